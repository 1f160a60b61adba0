//! `flows --watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;

use super::client::PATIENCE;
use crate::harness::{flowlog, flowlog_in, folder_with};

struct Stopped(Child);

impl Drop for Stopped {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn each_change_prints_what_a_fresh_run_would() {
    let folder = folder_with(&[("A.res", "let secret = 1\n"), ("B.res", "Console.log(2)\n")]);
    let arguments = ["flows", "--high", "secret", "--low", "Console.log"];
    let (reader, writer) = std::io::pipe().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_flowlog"));
    command.args(arguments).arg("--watch").current_dir(folder.path()).stdin(Stdio::null());
    let _process =
        Stopped(command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().try_for_each(|it| sender.send(it).ok())
    });
    let round = || {
        let lines = std::iter::repeat_with(|| lines.recv_timeout(PATIENCE).unwrap().unwrap());
        let lines: Vec<_> = lines.take_while(|line| line != "waiting for a change").collect();
        lines.join("\n").trim().to_owned()
    };
    // A rename is one step, so that no round sees half of a write.
    let write = |name: &str, text: &str| {
        std::fs::write(folder.path().join("draft"), text).unwrap();
        std::fs::rename(folder.path().join("draft"), folder.path().join(name)).unwrap();
    };
    let fresh = || flowlog_in(folder.path(), arguments).stdout.trim().to_owned();

    assert_eq!(round(), "0 flows in 1 observed place");
    write("B.res", "Console.log(A.secret)\n");
    let found = round();
    assert!(found == fresh() && found.ends_with("1 flow in 1 observed place"), "{found}");
    write("B.res", "Console.log(A.secret\n");
    let broken = round();
    assert!(broken.starts_with("error: ") && broken.ends_with(&found), "{broken}");
    write("flowlog.toml", "nonsense = ");
    assert!(round().contains("flowlog.toml:1:"));
    write("flowlog.toml", "");
    assert_eq!(round(), broken);
    write("B.res", "let copy = A.secret\nConsole.log(copy)\nConsole.log(3)\n");
    assert_eq!(round(), fresh());
}

#[test]
fn standard_input_cannot_be_watched() {
    let refused = flowlog(["flows", "-", "--watch"]).expect_status(2);
    assert!(refused.stderr.contains("cannot watch -"), "{}", refused.stderr);
}
