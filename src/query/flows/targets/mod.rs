//! From the names of a policy to the places in a program's text that they stand for.
//!
//! Nothing here follows a value further than a plain copy. [`Resolver::resolve`] is the way in.

mod calls;
mod guards;
mod harmless;
mod name;
mod records;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Policy;
use super::names::{Directory, Matches, Wildcard};
use crate::groups::sorted;
use crate::infer::terms::Mention;
use crate::ir::{Field, Form, Point, Program, Symbol};
use crate::source::Site;
use calls::Calls;
pub use harmless::Harmless;
pub use name::Name;
use name::{CallPattern, Demand};

/// Names that several rules share, by the list's name.
pub type Lists = BTreeMap<String, Vec<String>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    High,
    Low,
    Sanitizer,
    Guard,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::High => "high",
            Self::Low => "low",
            Self::Sanitizer => "sanitizer",
            Self::Guard => "guard",
        }
    }
}

/// One value that a name picks out, such as an argument of one call.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub value: Mention,
    /// If only one field of the value is meant.
    pub field: Option<Symbol>,
    /// The call, or else the value itself.
    pub at: Point,
    pub name: String,
}

/// All that the names in one role stand for.
#[derive(Clone, Default)]
pub struct Targets<'a> {
    pub whole: Matches<'a>,
    pub spots: Vec<Spot>,
    /// Low functions that are passed on as values. Where the text does not show that a call is of
    /// one of them, all of its arguments are observed.
    pub passed_on: Matches<'a>,
    /// The calls that the text does show.
    pub shown_calls: Vec<Site>,
    /// The calls of functions that a `!name` takes away. No low field counts inside their models.
    pub excepted_calls: Vec<Site>,
}

pub struct Resolved<'a> {
    pub high: Targets<'a>,
    pub low: Targets<'a>,
    pub sanitizers: Targets<'a>,
    /// The occurrences that a guard clears, or that the policy declares harmless.
    pub cleared: Vec<Point>,
    /// Records from outside that have a high field.
    pub high_records: Vec<Spot>,
    /// Values in a high field that are no sources.
    pub sanitized: Vec<Point>,
}

/// A name that matches nothing.
pub struct Miss<'a> {
    pub role: Role,
    pub name: &'a str,
    pub list: Option<&'a str>,
}

pub struct Resolver<'a> {
    program: &'a Program,
    lists: &'a Lists,
    directory: Directory<'a>,
    calls: OnceCell<Calls<'a>>,
    resolved_lists: FxHashMap<(Role, &'a str), Targets<'a>>,
    harmless: Vec<(Harmless, Vec<Point>)>,
    /// Those not yet taken by the caller.
    pub misses: Vec<Miss<'a>>,
}

impl<'a> Resolver<'a> {
    pub fn new(program: &'a Program, lists: &'a Lists) -> Self {
        Self {
            program,
            lists,
            directory: Directory::new(program),
            calls: OnceCell::new(),
            resolved_lists: FxHashMap::default(),
            harmless: Vec::new(),
            misses: Vec::new(),
        }
    }

    pub fn resolve(&mut self, policy: &'a Policy) -> Resolved<'a> {
        let mut high = self.targets(Role::High, &policy.high, None);
        let low = self.targets(Role::Low, &policy.low, None);
        let mut sanitizers = self.targets(Role::Sanitizer, &policy.sanitizer, None);
        if policy.harmless.contains(&Harmless::Handles) {
            let makers = &self.program.javascript.handle_makers;
            sanitizers.whole.mentions.extend(makers.iter().map(|&it| (it.into(), "a handle")));
            high.whole.mentions.retain(|it| !self.calls().is_result_of(it.0, makers));
        }
        let mut checks = FxHashMap::<_, Vec<_>>::default();
        for spot in self.targets(Role::Guard, &policy.guard, None).spots {
            if let (Mention::Point(checked), None) = (spot.value, spot.field) {
                checks.entry(spot.at).or_default().push(checked);
            }
        }
        let mut cleared = Vec::new();
        if !(high.is_empty() || low.is_empty()) {
            if !checks.is_empty() {
                cleared = guards::cleared(self.calls(), &checks);
            }
            policy.harmless.iter().for_each(|&kind| cleared.extend(self.harmless(kind)));
        }
        let (mut high_records, mut sanitized) = (Vec::new(), Vec::new());
        if let fields @ [_, ..] = high.whole.fields.as_slice() {
            high_records = records::from_outside(self.calls(), fields);
            sanitized =
                records::harmless_fillings(self.calls(), fields, &sanitizers.whole.mentions);
        }
        cleared.extend(sanitizers.spots.iter().map(|it| it.at));
        cleared.extend(sanitizers.whole.fields.iter().flat_map(|&it| self.calls().of_method(it)));
        Resolved { high, low, sanitizers, cleared, high_records, sanitized }
    }

    pub fn complaint(&self, miss: &Miss) -> String {
        let function = miss.name.split('(').next().unwrap_or_default();
        if self.directory.find(function).is_empty() {
            self.directory.complaint(miss.role.name(), function)
        } else {
            format!("the {} name `{}` matches no argument of any call", miss.role.name(), miss.name)
        }
    }

    pub fn is_called(&self, function: Mention) -> bool {
        !self.calls().of_function(function).is_empty()
    }

    /// The names must have been checked with [`Name::parse`].
    pub fn targets(
        &mut self,
        role: Role,
        names: &'a [String],
        list: Option<&'a str>,
    ) -> Targets<'a> {
        let (mut all, mut exceptions) = (Targets::default(), Vec::new());
        let is_withdrawn =
            |text: &String| names.iter().any(|it| it.strip_prefix('!') == Some(text));
        for text in names.iter().filter(|text| !is_withdrawn(text)) {
            let targets = match Name::parse(text).unwrap_or(Name::Plain(text)) {
                Name::Except(name) => {
                    exceptions.push(Wildcard::new(name));
                    if role == Role::Low {
                        all.excepted_calls.extend(self.calls_of(name));
                    }
                    continue;
                }
                Name::List(list) => {
                    all.extend(self.list(role, list));
                    continue;
                }
                Name::Plain(function) if role == Role::Guard => {
                    self.at_calls(role, &CallPattern::every_argument(function))
                }
                Name::Plain(name) => self.plain(role, name),
                Name::Call(pattern) => self.at_calls(role, &pattern),
            };
            if targets.is_empty() {
                self.misses.push(Miss { role, name: text, list });
            }
            all.extend(targets);
        }
        all.retain(self.program, |name| !exceptions.iter().any(|it| it.matches(name)));
        all
    }

    fn list(&mut self, role: Role, list: &'a str) -> Targets<'a> {
        if !self.resolved_lists.contains_key(&(role, list)) {
            let names = self.lists.get(list).map_or(&[][..], Vec::as_slice);
            let targets = self.targets(role, names, Some(list));
            self.resolved_lists.insert((role, list), targets);
        }
        self.resolved_lists[&(role, list)].clone()
    }

    fn harmless(&mut self, kind: Harmless) -> &[Point] {
        let index = self.harmless.iter().position(|it| it.0 == kind).unwrap_or_else(|| {
            self.harmless.push((kind, kind.points(self.calls())));
            self.harmless.len() - 1
        });
        &self.harmless[index].1
    }

    fn calls(&self) -> &Calls<'a> {
        self.calls.get_or_init(|| Calls::new(self.program))
    }

    fn calls_of(&self, function: &str) -> Vec<Site> {
        let mentions = self.directory.find(function).mentions;
        let calls = mentions.iter().flat_map(|it| self.calls().of_function(it.0));
        calls.filter_map(|&call| self.program.site(call)).collect()
    }

    /// As a source, `request.query` is also each read of that field from a variable of that name.
    fn plain(&self, role: Role, name: &str) -> Targets<'a> {
        let mut targets = Targets { whole: self.directory.find(name), ..Targets::default() };
        if let (Role::High, Some((variable, field))) = (role, name.split_once('.'))
            && let (Some(variable), Some(field)) =
                (self.program.symbol(variable), self.program.symbol(field))
        {
            let reads = self.calls().reads(variable, Field::Named(field)).iter();
            let spot = |&at: &Point| Spot { value: at.into(), field: None, at, name: name.into() };
            targets.spots.extend(reads.map(spot));
        }
        targets
    }

    fn at_calls(&self, role: Role, pattern: &CallPattern) -> Targets<'a> {
        let (program, calls) = (self.program, self.calls());
        let Matches { mentions, fields } = self.directory.find(pattern.function);
        let of_functions =
            mentions.iter().map(|&(it, name)| (calls.of_function(it), name.to_owned()));
        let of_methods =
            fields.iter().map(|&it| (calls.of_method(it), format!(".{}", program.text(it))));
        let mut targets = Targets::default();
        for (shown, name) in of_functions.chain(of_methods) {
            for &call in shown {
                let spot = |(value, field)| Spot { value, field, at: call, name: name.clone() };
                targets.spots.extend(self.values_at(role, call, pattern).into_iter().map(spot));
            }
            targets.shown_calls.extend(shown.iter().filter_map(|&call| program.site(call)));
        }
        if role == Role::Low && !pattern.has_constant() {
            targets.passed_on.mentions =
                mentions.into_iter().filter(|it| calls.is_passed_on(it.0)).collect();
        }
        targets
    }

    /// A pattern with no `$` means the call's result as a source, and all arguments otherwise.
    fn values_at(
        &self,
        role: Role,
        call: Point,
        pattern: &CallPattern,
    ) -> Vec<(Mention, Option<Symbol>)> {
        let (program, calls) = (self.program, self.calls());
        let Some(picked) = calls.picked(call, pattern) else { return Vec::new() };
        let chooses = pattern.slots.iter().any(|it| matches!(it.demand, Demand::Chosen { .. }));
        match (role, program.form(call)) {
            (Role::Sanitizer, _) => vec![(call.into(), None)],
            (Role::High, _) if !chooses => vec![(call.into(), None)],
            (Role::High, _) => {
                let parameters = picked.iter().flat_map(|it| calls.first_parameters(it.value));
                parameters.map(|it| (it.into(), None)).collect()
            }
            (_, Form::Application { arguments, .. }) if !chooses => {
                arguments.iter().map(|it| (it.value.into(), None)).collect()
            }
            _ => (picked.iter())
                .filter_map(|it| {
                    match it.field.map(|field| (calls.field_of_literal(it.value, field), field)) {
                        None => Some((it.value.into(), None)),
                        Some((Some(part), _)) => Some((part?.into(), None)),
                        Some((None, field)) => Some((it.value.into(), program.symbol(field))),
                    }
                })
                .collect(),
        }
    }
}

impl<'a> Targets<'a> {
    pub fn is_empty(&self) -> bool {
        self.whole.is_empty() && self.spots.is_empty() && self.passed_on.is_empty()
    }

    fn extend(&mut self, other: Self) {
        self.whole.mentions.extend(other.whole.mentions);
        self.whole.fields.extend(other.whole.fields);
        self.spots.extend(other.spots);
        self.passed_on.mentions.extend(other.passed_on.mentions);
        self.shown_calls.extend(other.shown_calls);
        self.excepted_calls.extend(other.excepted_calls);
    }

    /// Keeps the targets whose names are wanted, each once.
    fn retain(&mut self, program: &Program, is_wanted: impl Fn(&str) -> bool) {
        let Self { whole, spots, passed_on, shown_calls, excepted_calls } = std::mem::take(self);
        let is_wanted_field = |&field: &Symbol| is_wanted(&format!(".{}", program.text(field)));
        self.whole.fields = sorted(whole.fields.into_iter().filter(is_wanted_field));
        self.whole.mentions = sorted(whole.mentions.into_iter().filter(|it| is_wanted(it.1)));
        self.spots = sorted(spots.into_iter().filter(|it| is_wanted(&it.name)));
        self.passed_on.mentions =
            sorted(passed_on.mentions.into_iter().filter(|it| is_wanted(it.1)));
        self.shown_calls = sorted(shown_calls);
        self.excepted_calls = sorted(excepted_calls);
    }
}
