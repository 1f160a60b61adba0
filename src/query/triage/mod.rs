//! From the findings of each rule to what a team must act on.
//!
//! A finding in an excluded file is dropped. One that a comment suppresses or a baseline records
//! is kept, and marked so. [`Triage::new`] is the way in.

mod baseline;
mod locations;
mod suppressions;

use super::flows::{Answer, Finding};
use super::rulebook::{Description, Rule, Rulebook, Severity};
use crate::ir::Program;
use crate::source::Site;
pub use baseline::{Baseline, Entry};
pub use locations::Locations;
use suppressions::Suppressions;

/// A finding, with the rule that it breaks.
pub struct Alert<'a> {
    pub rule: &'a Description,
    pub finding: Finding,
    pub state: State<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State<'a> {
    Open,
    /// By a comment, whose reason may be empty.
    Suppressed {
        reason: &'a str,
    },
    InBaseline,
}

pub struct Triage<'a> {
    pub program: &'a Program,
    pub rulebook: &'a Rulebook,
    pub locations: Locations,
    /// By file and place.
    pub alerts: Vec<Alert<'a>>,
    /// How many calls and bindings were observed.
    pub observed: usize,
    /// How many flows are left out because their paths have too many steps.
    pub distant: usize,
    /// How many others the rules' narrowing leaves out.
    pub narrowed: usize,
    pub unused_suppressions: Vec<Site>,
    /// The baseline's entries that were not found again, or `None` without a baseline.
    pub gone: Option<Vec<Entry>>,
}

impl<'a> Triage<'a> {
    pub fn new(
        program: &'a Program,
        rulebook: &'a Rulebook,
        answers: Vec<(&'a Rule, Answer)>,
    ) -> Self {
        let locations = Locations::new(&program.sources);
        let mut suppressions = Suppressions::new(program);
        let (mut alerts, mut observed, mut distant) = (Vec::new(), Vec::new(), 0);
        let mut narrowed = 0;
        for (rule, answer) in answers {
            observed.extend(answer.observed);
            let is_wanted = |site: Site| !rule.exclusions.contains(locations.path(site.file));
            for finding in answer.findings.into_iter().filter(|it| is_wanted(it.site)) {
                let rule = rule.description_of(finding.kind);
                let reason = suppressions.claim(finding.site, &rule.id);
                let state = reason.map_or(State::Open, |reason| State::Suppressed { reason });
                alerts.push(Alert { rule, finding, state });
            }
            narrowed += answer.narrowed.into_iter().filter(|&site| is_wanted(site)).count();
            let far = answer.distant.into_iter().filter(|&site| is_wanted(site));
            distant +=
                far.filter(|&it| suppressions.claim(it, &rule.description.id).is_none()).count();
        }
        alerts
            .sort_by_key(|it| (&program.sources.file(it.finding.site.file).name, it.finding.site));
        let observed = crate::groups::sorted(observed).len();
        let is_checked = |site: &Site| {
            rulebook.rules.iter().any(|rule| !rule.exclusions.contains(locations.path(site.file)))
        };
        let unused_suppressions = suppressions.unused(rulebook).filter(is_checked).collect();
        Self {
            program,
            rulebook,
            locations,
            alerts,
            observed,
            distant,
            narrowed,
            unused_suppressions,
            gone: None,
        }
    }

    pub fn open(&self) -> impl Iterator<Item = &Alert<'a>> {
        self.alerts.iter().filter(|alert| alert.state == State::Open)
    }

    pub fn suppressed_count(&self) -> usize {
        self.alerts.iter().filter(|it| matches!(it.state, State::Suppressed { .. })).count()
    }

    pub fn baseline_count(&self) -> usize {
        self.alerts.iter().filter(|it| it.state == State::InBaseline).count()
    }

    pub fn fails_at(&self, least: Severity) -> bool {
        self.open().any(|alert| alert.rule.severity >= least)
    }

    pub fn into_open_findings(self) -> Vec<Finding> {
        self.alerts.into_iter().filter(|it| it.state == State::Open).map(|it| it.finding).collect()
    }
}
