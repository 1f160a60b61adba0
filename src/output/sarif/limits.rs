//! GitHub refuses a whole log that passes one of its limits, so the least pressing results give way.

use std::cmp::Reverse;
use std::io::{self, BufWriter};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::Log;
use crate::groups::sorted;
use crate::query::triage::State;

pub const MAX_STEPS: usize = 10_000;
pub const MAX_DESCRIPTION: usize = 1_024;
const MAX_RESULTS: usize = 25_000;
/// A twentieth below 10 MB, since the uploader compresses with another program.
const MAX_COMPRESSED_BYTES: usize = 9_500_000;

pub fn fit(log: &mut Log) -> io::Result<()> {
    fit_within(log, MAX_RESULTS, MAX_COMPRESSED_BYTES)
}

fn fit_within(log: &mut Log, most_results: usize, most_bytes: usize) -> io::Result<()> {
    let alerts = &log.triage.alerts;
    let mut by_urgency: Vec<_> = (0..alerts.len()).collect();
    by_urgency
        .sort_by_key(|&it| (alerts[it].state != State::Open, Reverse(alerts[it].rule.severity)));
    let mut count = alerts.len().min(most_results);
    loop {
        log.kept = sorted(by_urgency[..count].iter().copied());
        let size = compressed_size(log)?;
        if size <= most_bytes || count == 0 {
            return Ok(());
        }
        // Aiming a little low makes a third attempt rare.
        count = (count as f64 * 0.97 * most_bytes as f64 / size as f64) as usize;
    }
}

fn compressed_size(log: &Log) -> io::Result<usize> {
    let mut out = BufWriter::new(GzEncoder::new(Vec::new(), Compression::default()));
    log.write(&mut out)?;
    Ok(out.into_inner()?.finish()?.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::query::flows::{Answer, Confidence, Finding, Policy, Step};
    use crate::query::graph::Kind;
    use crate::query::rulebook::{Exclusions, PolicyFile, Rulebook};
    use crate::query::triage::Triage;

    /// Fits 300 results, of which only the last is an error. Gives those kept, the size and the message.
    fn fitted(most_results: usize, most_bytes: usize) -> (Vec<usize>, usize, Option<String>) {
        let program = crate::load::from_text("A.res", &"1\n".repeat(300), None).unwrap();
        let names = vec!["x".to_owned()];
        let flags = Policy { high: names.clone(), low: names, ..Policy::default() };
        let rulebook = Rulebook::new(&PolicyFile::empty(), &flags, &Exclusions::default()).unwrap();
        let sites = program.visible_points().filter_map(|point| program.site(point));
        let sites = sorted(sites.filter(|&site| program.sources.text(site) == "1"));
        let findings = sites.iter().map(|&site| {
            let kind = if Some(&site) == sites.last() { Kind::Data } else { Kind::Control };
            let path = vec![Step { site, kind, note: String::new() }];
            Finding {
                high: "x".into(),
                low: "x".into(),
                site,
                kind,
                confidence: Confidence::Traced,
                assumes: Vec::new(),
                path,
                omitted: 0,
            }
        });
        let answer = Answer { findings: findings.collect(), ..Answer::default() };
        let triage = Triage::new(&program, &rulebook, vec![(&rulebook.rules[0], answer)]);
        let mut log = Log::new(&triage, &[]).unwrap();
        fit_within(&mut log, most_results, most_bytes).unwrap();
        (log.kept.clone(), compressed_size(&log).unwrap(), log.shortfall())
    }

    #[test]
    fn too_many_results_lose_the_least_severe() {
        let (kept, _, message) = fitted(3, usize::MAX);
        assert_eq!(kept, [0, 1, 299]);
        assert!(message.unwrap().contains("297 results"));
    }

    #[test]
    fn too_many_bytes_lose_results_until_the_log_fits() {
        let (all, whole_size, message) = fitted(usize::MAX, usize::MAX);
        assert_eq!((all.len(), message), (300, None));
        let (kept, size, _) = fitted(usize::MAX, whole_size / 2);
        assert!(size <= whole_size / 2 && kept.len() > 75 && kept.contains(&299), "{kept:?}");
    }
}
