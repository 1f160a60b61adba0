//! Which calls are told apart. [`Instances::choose`] is the policy.
//!
//! Each call of each closure gets an instance of its own, but in recursion and past the budget.
//! There it shares one, which merges what the calls bring and so stays sound.

use rustc_hash::FxHashSet;

use super::nesting::Outline;
use super::tree::Tree;
use crate::infer::storage::RowMap;
use crate::infer::terms::{Caller, Instance, Node, Value};
use crate::ir::{FunctionId, Point, Program};

/// How many callers up a call is compared with, to see whether it is recursive.
const LOOKBACK: usize = 128;
/// In a large program most of the budget is kept for functions up to this size, which gain the most.
const SMALL_FUNCTION: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entrance {
    Call(Node),
    From(Caller),
}

/// A closure about to be run.
#[derive(Clone, Copy)]
pub struct Invocation {
    pub function: FunctionId,
    pub closure: Value,
    /// The instance that made the closure.
    pub parent: Instance,
    pub entrance: Entrance,
    /// The instance of the call; with no call, the parent.
    pub caller: Instance,
    /// The point of the call; with no call, of the abstraction.
    pub site: Point,
    /// What results name for `site`.
    pub origin: Point,
    pub is_model: bool,
}

#[derive(Clone, Copy)]
pub struct Record {
    /// The first that came here.
    pub invocation: Invocation,
    pub first_node: Node,
    /// The start of an unfolding that may never end, within which each closure gets one instance.
    region: Option<Instance>,
}

/// A closure, and for a model its origin too.
type SharingKey = (Value, Option<Point>);

pub struct Instances {
    records: Vec<Record>,
    /// Each instance under its parent.
    pub scopes: Tree,
    /// By the call, or with none by the closure.
    chosen: RowMap<(Node, Entrance, Value), Instance>,
    /// Each closure's first instance.
    shared: RowMap<SharingKey, Instance>,
    /// Each closure's instance in a region.
    regional: RowMap<(Instance, SharingKey), Instance>,
    has_run: Vec<bool>,
    budget: usize,
    /// The part of the budget, from its start, that functions of any size may use.
    for_large: usize,
    spent: usize,
    model_points_left: usize,
    /// The calls that had to share only because the budget was spent.
    pub over_budget: FxHashSet<(Node, Instance)>,
}

enum Choice {
    Existing(Instance),
    New { region: Option<Instance> },
}

impl Instances {
    pub fn new(top_level: Invocation, program: &Program, budget: usize, for_models: usize) -> Self {
        let mut scopes = Tree::default();
        scopes.push(None);
        Self {
            records: vec![Record { invocation: top_level, first_node: Node::FIRST, region: None }],
            scopes,
            chosen: RowMap::default(),
            shared: RowMap::default(),
            regional: RowMap::default(),
            has_run: vec![false; program.function_count()],
            budget,
            for_large: budget.saturating_sub(program.point_count()).max(budget / 16),
            spent: 0,
            model_points_left: for_models,
            over_budget: FxHashSet::default(),
        }
    }

    pub fn count(&self) -> usize {
        self.records.len()
    }

    pub fn get(&self, instance: Instance) -> &Record {
        &self.records[instance.index()]
    }

    /// The same invocation always gets the same instance. `add_nodes` runs if that is a new one.
    pub fn instance_for(
        &mut self,
        invocation: Invocation,
        outline: Outline,
        add_nodes: impl FnOnce(Instance) -> Node,
    ) -> Instance {
        let Invocation { entrance, closure, .. } = invocation;
        let at = if let Entrance::Call(call) = entrance { call } else { closure.node() };
        let key = (at, entrance, closure);
        if let Some(instance) = self.chosen.get(key) {
            return instance;
        }
        let _working = crate::progress::working_on(invocation.function);
        let instance = match self.choose(&invocation, outline) {
            Choice::Existing(instance) => instance,
            Choice::New { region } => {
                let instance = Instance::new(self.records.len());
                self.records.push(Record { invocation, first_node: add_nodes(instance), region });
                self.scopes.push(Some(invocation.parent.index()));
                self.has_run[invocation.function.index()] = true;
                if let Some(region) = region {
                    self.regional.get_or_insert((region, invocation.sharing_key()), || instance);
                }
                if !invocation.is_entry_point() {
                    self.shared.get_or_insert(invocation.sharing_key(), || instance);
                }
                instance
            }
        };
        self.chosen.get_or_insert(key, || instance)
    }

    fn choose(&mut self, call: &Invocation, outline: Outline) -> Choice {
        let mut region = self.get(call.caller).region;
        if call.is_entry_point() || !self.has_run[call.function.index()] {
            return Choice::New { region };
        }
        for (instance, earlier) in self.runs_of(call.function, call.caller) {
            let same_origin = earlier.origin == call.origin;
            let same_site = same_origin && earlier.site == call.site;
            let recurs = outline.is_recursive && (same_origin || !call.is_model);
            if earlier.closure == call.closure && (same_site || recurs) {
                return Choice::Existing(instance);
            }
            region = region.or(same_site.then_some(instance));
        }
        // A closure that comes back to the call that made it can make another there, for ever.
        let mut makers = self.runs_of(call.function, call.parent);
        let maker = makers.find(|(_, it)| (it.origin, it.site) == (call.origin, call.site));
        region = region.or(maker.map(|(it, _)| self.get(it).region.unwrap_or(it)));
        drop(makers);

        if let Some(near) = region.and_then(|it| self.regional.get((it, call.sharing_key()))) {
            return Choice::Existing(near);
        }
        match self.shared.get(call.sharing_key()) {
            Some(shared) if !self.pay(call, outline.size) => {
                if let Entrance::Call(node) = call.entrance {
                    self.over_budget.insert((node, shared));
                }
                Choice::Existing(shared)
            }
            _ => Choice::New { region },
        }
    }

    /// The instances of a function among `from` and its first callers.
    fn runs_of(
        &self,
        function: FunctionId,
        from: Instance,
    ) -> impl Iterator<Item = (Instance, &Invocation)> {
        std::iter::successors(Some(from), |&instance| Some(self.get(instance).invocation.caller))
            .take_while(|&instance| instance != Instance::TOP_LEVEL)
            .take(LOOKBACK)
            .map(|instance| (instance, &self.get(instance).invocation))
            .filter(move |(_, invocation)| invocation.function == function)
    }

    fn pay(&mut self, call: &Invocation, size: usize) -> bool {
        if call.is_model {
            self.model_points_left = self.model_points_left.saturating_sub(size);
            return self.model_points_left > 0;
        }
        let limit = if size <= SMALL_FUNCTION { self.budget } else { self.for_large };
        let is_affordable = self.spent + size <= limit;
        self.spent += if is_affordable { size } else { 0 };
        is_affordable
    }
}

impl Invocation {
    /// Its opaque arguments must never mix with those of the program's own calls.
    fn is_entry_point(&self) -> bool {
        matches!(self.entrance, Entrance::From(_)) && self.parent == Instance::TOP_LEVEL
    }

    fn sharing_key(&self) -> SharingKey {
        (self.closure, self.is_model.then_some(self.origin))
    }
}
