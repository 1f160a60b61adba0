//! `flowlog check`: the inferred relations held against runs.

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use super::input::Input;
use super::{Format, Outcome, Status, watchdog, write_json};
use crate::evidence::check::{self, Agreement, Coverage, Observations, Summary, Violation, notion};
use crate::evidence::rows::Relation;
use crate::infer;
use crate::ir::Program;
use crate::load;
use crate::output::counted;
use crate::progress;
use crate::relations::ElementNames;

const EXAMPLES: &str = "Examples:
  flowlog check tests/calculus --runs 20 --seed 7
  flowlog check --random 1000";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file, a folder, or `-` for standard input; each is a program of its own
    #[arg(value_name = "PATH", required_unless_present = "random", conflicts_with = "random")]
    paths: Vec<PathBuf>,
    /// Check this many generated programs, and shrink those that fail
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// How often to run each program; runs after the first choose arms at random
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The seed of all random choices
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Show at most this many violations for each program
    #[arg(long, value_name = "N", default_value_t = 10)]
    show: usize,
    #[command(flatten)]
    load: load::Options,
    #[command(flatten)]
    _budget: super::analysis::Budget,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let (total, status) = match arguments.random {
        Some(count) => (arguments.check_random(count, out)?, Status::Clean),
        None => {
            let input = Input { paths: arguments.paths.clone(), options: arguments.load };
            let (programs, status) = input.load_each()?;
            (arguments.check_each(programs, out)?, status)
        }
    };
    Ok(if total.violations > 0 { status.max(Status::Found) } else { status })
}

fn judge(program: &Program, seen: &Observations) -> Agreement {
    check::hold(program, seen, &infer::infer(program, &infer::Options::default()).relations())
}

impl Arguments {
    fn check_each(
        &self,
        programs: &'static [load::Loaded],
        out: &mut dyn Write,
    ) -> io::Result<Summary> {
        let mut total = Summary::default();
        let mut entries = Vec::new();
        for load::Loaded { name, program, .. } in programs {
            watchdog::turn_to(program);
            let observations = check::observe(program, self.runs, self.seed);
            let agreement = judge(program, &observations);
            let summary = Summary::of(program, &observations, &agreement);
            total += summary;
            if self.format == Format::Json {
                let mut entry = summary_json(&summary);
                entry["name"] = json!(name);
                entry["missing"] = self.violations_json(program, &agreement.violations);
                entries.push(entry);
                continue;
            }
            self.write_violations(program, &agreement.violations, out)?;
            let (violations, ran) = (verdict(summary.violations), share(summary.points));
            writeln!(out, "{name}: {violations}; {ran} points ran")?;
            out.flush()?;
        }
        self.write_total(&total, ("checked", entries), out)?;
        Ok(total)
    }

    fn check_random(&self, count: usize, out: &mut dyn Write) -> io::Result<Summary> {
        let batch = progress::batch("checking", count as u64);
        let judge = |program: &_, _, seen: &_| judge(program, seen);
        let campaign = check::campaign(count, self.seed, self.runs, &judge, || batch.advance());
        drop(batch);
        let mut entries = Vec::new();
        for found in &campaign.counterexamples {
            if self.format == Format::Json {
                let missing = self.violations_json(&found.program, &found.violations);
                let (seed, source) = (found.seed, &found.source);
                entries.push(
                    json!({ "seed": seed, "budget": found.budget, "source": source, "missing": missing }),
                );
                continue;
            }
            writeln!(out, "{}", found.source.trim_end())?;
            writeln!(out, "// Shrunk. Check it with --seed {}\n", found.seed)?;
            self.write_violations(&found.program, &found.violations, out)?;
        }
        if self.format == Format::Text {
            writeln!(out, "{} of {count} generated programs had a violation", campaign.failures)?;
        }
        self.write_total(&campaign.summary, ("counterexamples", entries), out)?;
        Ok(campaign.summary)
    }

    fn write_violations(
        &self,
        program: &Program,
        violations: &[Violation],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let names = ElementNames::new(program);
        for violation in violations.iter().take(self.show) {
            writeln!(out, "violation of {}", notion(violation.relation))?;
            if let Some(site) = violation.site(program) {
                let (place, text) =
                    (program.sources.place(site), program.sources.excerpt(site, 60));
                writeln!(out, "  at       `{text}` at {place}")?;
            }
            writeln!(out, "  in a run {}", violation.explain(program, &names))?;
            writeln!(out, "  missing  {}\n", violation.missing_row(program, &names))?;
        }
        if violations.len() > self.show {
            writeln!(out, "… and {} more (see --show)\n", violations.len() - self.show)?;
        }
        Ok(())
    }

    fn violations_json(&self, program: &Program, violations: &[Violation]) -> serde_json::Value {
        let names = ElementNames::new(program);
        let entries = violations.iter().take(self.show).map(|violation| {
            json!({
                "agreement": notion(violation.relation),
                "relation": violation.relation.name(),
                "row": violation.row.text(program, &names),
                "place": violation.site(program).map(|site| program.sources.place(site)),
                "seen": violation.explain(program, &names),
            })
        });
        entries.collect()
    }

    /// The JSON also has `entries`, under `key`.
    fn write_total(
        &self,
        total: &Summary,
        (key, entries): (&str, Vec<serde_json::Value>),
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if self.format == Format::Json {
            let mut document = summary_json(total);
            document[key] = entries.into();
            return write_json(out, &document);
        }
        let Summary { runs, cut_off, failed, .. } = total;
        writeln!(out, "\nruns    {runs}: {cut_off} cut off by a limit, {failed} failed")?;
        writeln!(out, "points  {} ran", share(total.points))?;
        if total.points_in_functions.total > 0 {
            writeln!(out, "        {} of those in functions", share(total.points_in_functions))?;
        }
        writeln!(out, "\n{:23}{:10}inferred rows witnessed", "", "relation")?;
        for (relation, count) in Relation::ALL.into_iter().zip(total.rows) {
            let witnessed = share(Coverage { ran: count.witnessed, total: count.inferred });
            writeln!(out, "{:23}{:10}{witnessed}", notion(relation), relation.name())?;
        }
        writeln!(out, "\n{}", verdict(total.violations))
    }
}

fn summary_json(summary: &Summary) -> serde_json::Value {
    let rows = Relation::ALL.into_iter().zip(summary.rows);
    json!({
        "violations": summary.violations,
        "programs": summary.programs,
        "runs": summary.runs,
        "cut_off": summary.cut_off,
        "failed": summary.failed,
        "points": summary.points,
        "points_in_functions": summary.points_in_functions,
        "rows": rows.map(|(relation, count)| (relation.name(), json!(count))).collect::<serde_json::Value>(),
    })
}

fn verdict(violations: usize) -> String {
    match violations {
        0 => "no violation".to_owned(),
        _ => counted(violations, "violation"),
    }
}

/// The percentage is rounded down, so that 100% means all.
fn share(Coverage { ran, total }: Coverage) -> String {
    match (100 * ran).checked_div(total) {
        Some(percent) => format!("{ran} of {total} ({percent}%)"),
        None => "0 of 0".to_owned(),
    }
}
