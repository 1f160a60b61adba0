//! The sum of many comparisons: [`Total::of`].

use super::{Comparison, Findings, Verdict, engine_names};

#[derive(Default)]
pub struct Total {
    pub programs: u64,
    pub monomorphic: u64,
    pub points: u64,
    pub failures: u64,
    /// In the order of [`Comparison::engines`].
    pub engines: Vec<EngineTotal>,
}

#[derive(Default)]
pub struct EngineTotal {
    /// Over the programs that the engine finished. It keeps no examples.
    pub findings: Findings,
    /// How many programs had each of [`Verdict::ALL`].
    pub verdicts: [u64; Verdict::ALL.len()],
    pub over_a_limit: u64,
    /// Where flowlog lacks rows of this engine: the share of them that it lacks, in rising order.
    savings: Vec<f64>,
    /// Where flowlog has rows that this engine lacks: as a share of the engine's, likewise.
    excesses: Vec<f64>,
}

/// The median and the largest of some shares.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Spread {
    pub median: f64,
    pub largest: f64,
}

impl Total {
    pub fn of(comparisons: &[Comparison]) -> Self {
        let mut total = Self::default();
        let engines = comparisons.iter().map(|it| it.engines.len()).max();
        total.engines.resize_with(engines.unwrap_or(engine_names().count()), Default::default);
        for comparison in comparisons {
            total.programs += 1;
            total.monomorphic += u64::from(comparison.monomorphic);
            total.points += comparison.points as u64;
            total.failures += u64::from(comparison.fails());
            for (engine, findings) in total.engines.iter_mut().zip(&comparison.engines) {
                match findings {
                    Ok(findings) => engine.add(findings),
                    Err(_) => engine.over_a_limit += 1,
                }
            }
        }
        for engine in &mut total.engines {
            engine.savings.sort_by(f64::total_cmp);
            engine.excesses.sort_by(f64::total_cmp);
        }
        total
    }
}

impl EngineTotal {
    fn add(&mut self, findings: &Findings) {
        self.findings.time += findings.time;
        self.findings.missed += findings.missed;
        for (sum, count) in self.findings.counts.iter_mut().zip(findings.counts) {
            *sum += count;
        }
        let count = findings.count();
        self.verdicts[count.verdict() as usize] += 1;
        let share = |rows: u64| (rows > 0).then(|| rows as f64 / count.rows.max(1) as f64);
        self.savings.extend(share(count.only_baseline));
        self.excesses.extend(share(count.only_flowlog));
    }

    /// How many programs the engine was given.
    pub fn programs(&self) -> u64 {
        self.verdicts.iter().sum::<u64>() + self.over_a_limit
    }

    pub fn saving(&self) -> Option<Spread> {
        spread(&self.savings)
    }

    pub fn excess(&self) -> Option<Spread> {
        spread(&self.excesses)
    }
}

fn spread(sorted: &[f64]) -> Option<Spread> {
    Some(Spread { largest: *sorted.last()?, median: sorted[sorted.len() / 2] })
}
