//! Ranks unknown code by the assumed findings that rest on it, and then by its calls.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::flows::Confidence;
use super::summary::{Calls, Summary};
use super::triage::Triage;
use crate::infer::Inference;
use crate::infer::link::Callee;
use crate::ir::{Point, Unmodelled};
use crate::source::Site;

pub struct Unknowns {
    pub ranked: Vec<Unknown>,
    pub assumed_findings: usize,
    pub calls: Calls,
}

/// One piece of unknown code, however many externals bind it.
pub struct Unknown {
    /// The name that its model would have. What is no external goes by its ReScript name or its text.
    pub name: String,
    pub externals: BTreeSet<String>,
    /// Its first declaration, or else its first call.
    pub site: Option<Site>,
    pub findings: usize,
    pub calls: usize,
}

#[derive(Default)]
struct Uses {
    findings: BTreeSet<usize>,
    calls: BTreeSet<Point>,
}

impl Unknowns {
    pub fn new(inference: &Inference, triage: &Triage) -> Self {
        let program = inference.program();
        let unmodelled = &program.javascript.unmodelled;
        let external = |it: &Unmodelled| program.text(program.foreign(it.foreign).name);
        let model_names: BTreeMap<_, _> =
            unmodelled.iter().map(|it| (external(it), program.text(it.model))).collect();
        let name_of = |name: &str| model_names.get(name).copied().unwrap_or(name).to_owned();

        let mut uses = BTreeMap::<String, Uses>::new();
        let assumed: Vec<_> =
            triage.open().filter(|it| it.finding.confidence == Confidence::Assumed).collect();
        for (index, alert) in assumed.iter().enumerate() {
            for name in &alert.finding.assumes {
                uses.entry(name_of(name)).or_default().findings.insert(index);
            }
        }
        for &(call, callee) in &inference.calls.others {
            if let (Callee::Unknown(Some(foreign)), Some(_)) = (callee, program.site(call)) {
                let name = name_of(program.text(program.foreign(foreign).name));
                uses.entry(name).or_default().calls.insert(call);
            }
        }

        let describe = |(name, uses): (String, Uses)| {
            let externals = unmodelled.iter().filter(|it| program.text(it.model) == name);
            let declared = externals.clone().filter_map(|it| it.site).min();
            Unknown {
                externals: externals.map(|it| external(it).to_owned()).collect(),
                site: declared
                    .or_else(|| uses.calls.iter().filter_map(|&it| program.site(it)).min()),
                findings: uses.findings.len(),
                calls: uses.calls.len(),
                name,
            }
        };
        let mut ranked: Vec<_> = uses.into_iter().map(describe).collect();
        ranked.sort_by_key(|it| Reverse((it.findings, it.calls)));
        Self { ranked, assumed_findings: assumed.len(), calls: Summary::new(inference).calls }
    }
}
