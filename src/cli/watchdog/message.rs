//! A run that a limit ends says where it was, and which functions took its time.

use std::time::Duration;

use super::memory::{MIB, MemoryLimit};
use crate::ir::{FunctionId, Program};
use crate::progress::{Cost, Snapshot};
use crate::source::Site;

pub enum Exceeded {
    Time(Duration),
    Memory(MemoryLimit),
}

pub fn describe(
    exceeded: Exceeded,
    Snapshot { phase, steps_done, total_steps }: Snapshot,
    program: Option<&Program>,
    costs: &[Cost],
) -> String {
    let (limit, advice) = match exceeded {
        Exceeded::Time(time) => {
            (format!("time limit of {} s", time.as_secs_f64()), "Raise --timeout".to_owned())
        }
        Exceeded::Memory(MemoryLimit { bytes, reason }) => (
            format!("memory limit of {} MiB", bytes / MIB),
            reason.map_or("Raise --max-memory".to_owned(), |reason| {
                format!("The limit is {reason}. Set another with --max-memory")
            }),
        ),
    };
    let share = (100 * steps_done).checked_div(total_steps).map(|it| format!(", {it}% done"));
    let share = share.unwrap_or_default();
    let mut lines = vec![format!("error: stopped at the {limit}, in the phase `{phase}`{share}")];
    if let Some(program) = program.filter(|_| !costs.is_empty()) {
        lines.push("The costliest functions so far:".to_owned());
        lines.extend(costs.iter().map(|cost| {
            let state = if cost.is_running { " (unfinished)" } else { "" };
            format!("{:8.3} s  {}{state}", cost.time.as_secs_f64(), place(program, cost.function))
        }));
    }
    lines.push(format!("{advice}, or name a smaller part of the project."));
    lines.join("\n")
}

/// With the line on which the function starts, since that usually has its name.
fn place(program: &Program, function: FunctionId) -> String {
    let sources = &program.sources;
    match program.site(program.function(function).point) {
        _ if function == FunctionId::TOP_LEVEL => "the top level".to_owned(),
        None => "a function of a library".to_owned(),
        Some(site) => {
            let span = sources.file(site.file).line(sources.start(site).line).unwrap_or(site.span);
            format!("{}  `{}`", sources.place(site), sources.excerpt(Site { span, ..site }, 50))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_message_names_the_phase_and_the_functions() {
        let program = crate::load::from_text("A.res", "\nlet twice = x => x * 2", None).unwrap();
        let cost = |index, milliseconds, is_running| Cost {
            function: FunctionId::new(index),
            time: Duration::from_millis(milliseconds),
            is_running,
        };
        let snapshot = Snapshot { phase: "values", steps_done: 1, total_steps: 3 };
        let costs = [cost(1, 1500, true), cost(0, 20, false)];
        assert_eq!(
            describe(Exceeded::Time(Duration::from_secs(2)), snapshot, Some(&program), &costs),
            "error: stopped at the time limit of 2 s, in the phase `values`, 33% done\n\
             The costliest functions so far:\n   \
             1.500 s  A.res:2:13  `let twice = x => x * 2` (unfinished)\n   \
             0.020 s  the top level\n\
             Raise --timeout, or name a smaller part of the project."
        );
    }
}
