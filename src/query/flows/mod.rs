//! Non-interference: whether anything high can reach anything low. [`answers`] is the way in.

mod endpoints;
mod inquiry;
mod names;
mod narrowing;
mod passages;
mod policy;
mod searches;
mod steps;
mod targets;

use super::graph::Kind;
use crate::infer::layout::Role::{Sanitizer, Sink, Source};
use crate::infer::{Inference, Watch};
use crate::source::Site;
use inquiry::Inquiry;
pub use narrowing::Narrowing;
pub use policy::Policy;
pub use steps::Step;
use targets::Resolved;
pub use targets::{Harmless, Lists, Name, Resolver, Role, Targets};

/// What a finding's path takes for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    /// It goes only through code that was read, models, and from an unknown call's arguments to its result.
    Traced,
    /// It needs unknown code to write to an argument, remember, call back or throw.
    Assumed,
}

impl Confidence {
    pub fn name(self) -> &'static str {
        match self {
            Self::Traced => "traced",
            Self::Assumed => "assumed",
        }
    }
}

/// A policy's names, resolved in one program.
pub struct Question<'a> {
    names: Resolved<'a>,
    most: Kind,
    least_sure: Confidence,
    narrowing: Narrowing,
    max_steps: usize,
    full_paths: bool,
}

pub struct Finding {
    pub high: String,
    pub low: String,
    /// The observing call or binding.
    pub site: Site,
    /// `Control` if every path of that confidence passes through a decision.
    pub kind: Kind,
    pub confidence: Confidence,
    /// The unknown code that an assumed finding rests on.
    pub assumes: Vec<String>,
    /// From the source to `site`.
    pub path: Vec<Step>,
    /// How many steps are left out of the middle of `path`.
    pub omitted: usize,
}

impl Finding {
    /// The index of the step before which some are left out.
    pub fn gap(&self) -> Option<usize> {
        (self.omitted > 0).then_some(self.path.len() / 2)
    }
}

#[derive(Default)]
pub struct Answer {
    /// In any order, and with those that a comment suppresses: `triage` sees to both.
    pub findings: Vec<Finding>,
    /// The calls and bindings that were observed.
    pub observed: Vec<Site>,
    /// Those of them that only paths of too many steps reach.
    pub distant: Vec<Site>,
    /// Those that only paths reach which the narrowing gives up, if they were counted.
    pub narrowed: Vec<Site>,
}

impl<'a> Question<'a> {
    pub fn new(names: Resolved<'a>, policy: &Policy) -> Self {
        Self {
            names,
            most: if policy.data_only { Kind::Data } else { Kind::Control },
            least_sure: if policy.traced_only { Confidence::Traced } else { Confidence::Assumed },
            narrowing: Narrowing::default(),
            max_steps: policy.max_steps.filter(|&it| it > 0).unwrap_or(usize::MAX),
            full_paths: policy.full_paths,
        }
    }

    pub fn narrowed(self, narrowing: Narrowing) -> Self {
        Self { narrowing, ..self }
    }

    pub fn has_source(&self) -> bool {
        !(self.names.high.is_empty() && self.names.high_records.is_empty())
    }
}

/// One finding for each question and observer: a traced one if there is one, and then one of data.
pub fn answers(
    questions: &[&Question],
    inference: &Inference,
    counts_left_out: bool,
) -> Vec<Answer> {
    let mut inquiries: Vec<_> = questions.iter().map(|it| Inquiry::new(it, inference)).collect();
    searches::find(inference, &mut inquiries);
    if counts_left_out {
        searches::count_left_out(inference, &mut inquiries);
    }
    inquiries.into_iter().map(Inquiry::into_answer).collect()
}

/// What one inference must watch to answer all the questions.
pub fn watch<'a>(questions: impl IntoIterator<Item = &'a Question<'a>>) -> Watch {
    let mut watch = Watch::default();
    for Question { names: Resolved { high, low, sanitizers, .. }, most, .. } in questions {
        watch.control |= *most == Kind::Control;
        let roles = [
            (&high.whole, Source),
            (&low.whole, Sink),
            (&low.passed_on, Sink),
            (&sanitizers.whole, Sanitizer),
        ];
        for (matches, role) in roles {
            watch.targets.extend(matches.targets().map(|target| (target, role)));
        }
        watch.targets.extend(low.spots.iter().filter_map(|spot| Some((spot.target()?, Sink))));
    }
    watch
}
