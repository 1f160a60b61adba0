//! `--timeout`, `--max-memory` and Ctrl-C. No test here depends on how fast the work is: each
//! waits on an input that never ends, or on a file that has appeared.

use std::process::{Command, Stdio};

use crate::harness::{flowlog, folder_with};

const FLOWLOG: &str = env!("CARGO_BIN_EXE_flowlog");

/// What a command says on standard error, when its standard input stays open until it has ended.
fn stopped(command: &mut Command) -> String {
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let _input = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{stderr}");
    stderr
}

#[test]
fn every_command_that_analyses_stops_at_either_limit() {
    let commands = [
        "infer -",
        "flows - --high a --low b",
        "slice /dev/stdin:1",
        "aliases /dev/stdin:1",
        "report - -o never.html",
        "check -",
        "compare -",
    ];
    for command in commands.into_iter().filter(|it| cfg!(unix) || !it.contains("/dev/")) {
        for (flag, limit) in [
            ("--timeout=20ms", "time limit of 0.02 s"),
            ("--max-memory=1", "memory limit of 1 MiB"),
        ] {
            let stderr = stopped(Command::new(FLOWLOG).args(command.split(' ')).arg(flag));
            assert!(stderr.contains(limit) && stderr.contains("in the phase `"), "{stderr}");
        }
    }
    let stderr = stopped(Command::new(FLOWLOG).args(["run", "-", "--timeout=0.02"]));
    assert!(stderr.contains("time limit of 0.02 s"), "{stderr}");
}

#[test]
fn a_run_within_its_limits_is_unchanged() {
    let command = ["infer", "tests/calculus/paper-write-then-read.res"];
    let limited = flowlog([command, ["--timeout=1h", "--max-memory=1.5G"]].concat());
    assert_eq!(limited.expect_status(0).stdout, flowlog(command).stdout);
}

#[test]
fn a_limit_that_is_no_quantity_is_refused() {
    for flag in
        ["--timeout=0", "--timeout=soon", "--timeout=1e30", "--max-memory=-1", "--max-memory=2T"]
    {
        let stderr = flowlog(["infer", "-", flag]).expect_status(2).stderr;
        assert!(stderr.contains("expected a number of"), "{stderr}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_memory_limit_comes_before_the_system_refuses() {
    let folder =
        folder_with(&[("Grow.res", "let rec grow = xs => grow(list{xs, ...xs})\ngrow(list{})")]);
    let script = "ulimit -d 300000 && exec \"$0\" check Grow.res --runs 1000";
    let stderr = stopped(Command::new("sh").args(["-c", script, FLOWLOG]).current_dir(&folder));
    assert!(stderr.contains("half of what `ulimit` leaves free"), "{stderr}");
}

#[cfg(unix)]
#[test]
fn an_interrupted_export_leaves_only_the_earlier_files() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    // δ of a chain is quadratic, so its export takes far longer than its analysis.
    let chain = (1..3000).map(|n| format!("let x{n} = x{} + 1\n", n - 1)).collect::<String>();
    let source = format!("let x0 = 0\n{chain}");
    for signal in [Signal::INT, Signal::TERM] {
        let folder = folder_with(&[("Chain.res", &source), ("out/depends.csv", "earlier")]);
        let out = folder.path().join("out");
        let files = || out.read_dir().unwrap().count();
        let arguments = ["infer", "Chain.res", "--csv=out", "--relations=depends"];
        let mut child = Command::new(FLOWLOG).args(arguments).current_dir(&folder).spawn().unwrap();
        while files() == 1 {
            assert_eq!(child.try_wait().unwrap(), None, "the export has not begun");
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(files(), 1);
        assert_eq!(std::fs::read_to_string(out.join("depends.csv")).unwrap(), "earlier");
    }
}
