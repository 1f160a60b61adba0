//! The nodes at which secrets arise, are observed, and are declassified.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::names::Matches;
use crate::groups::sorted;
use crate::infer::Inference;
use crate::infer::facts::{Cause, Role};
use crate::infer::terms::{Access, Caller, Instance, Made, Mention, Node, Value};
use crate::ir::{Field, Form, Symbol};
use crate::query::graph::Kind;
use crate::query::heap::Heap;
use crate::query::selection::site_of;
use crate::source::Site;

pub struct Source {
    pub node: Node,
    pub name: String,
    pub site: Site,
}

pub struct Sink {
    pub node: Node,
    pub name: String,
    pub site: Site,
    /// How the node bears on what is observed.
    pub kind: Kind,
}

pub struct Endpoints<'a> {
    inference: &'a Inference<'a>,
    heap: Heap<'a>,
}

impl<'a> Endpoints<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        Self { inference, heap: Heap::new(inference) }
    }

    /// A high variable's value, a high function's results, and what a high field stores or gives.
    pub fn sources(&self, high: &Matches) -> Vec<Source> {
        let source = |node, name: &str, site| Source { node, name: name.to_owned(), site };
        let mut sources = Vec::new();
        for &(mention, name) in &high.mentions {
            let site = |node| {
                site_of(self.inference.program(), mention).unwrap_or_else(|| self.site(node))
            };
            let data = self.inference.nodes(mention).filter(|&node| !self.is_function(node));
            sources.extend(data.map(|node| source(node, name, site(node))));
        }
        let results = self.results(&self.values(high)).into_iter();
        sources.extend(results.map(|(node, name)| source(node, name, self.site(node))));
        let fields = self.stored(&high.fields).into_iter().chain(self.read(&high.fields));
        sources.extend(
            fields.map(|(node, field)| source(node, &self.field_name(field), self.site(node))),
        );
        sources
    }

    /// What a low function is called with, and what a low variable or field holds.
    pub fn sinks(&self, low: &Matches) -> Vec<Sink> {
        let Inference { facts, found, scope, types, .. } = self.inference;
        let mut functions = self.values(low);
        // A call of an opaque crowd is not relayed, and counts as a call of any function in it.
        let crowds = scope.observes.iter().map(|row| row.2).filter(|it| facts.is_crowd(it));
        for crowd in sorted(crowds) {
            let name = self
                .inference
                .individuals(&[crowd])
                .iter()
                .find_map(|it| functions.get(it).copied());
            functions.extend(name.map(|name| (crowd, name)));
        }
        let sink = |node, name: &str, site, kind| Sink { node, name: name.to_owned(), site, kind };
        let calls = scope.observes.iter().filter_map(|(given, call, function)| {
            Some(sink(*given, functions.get(function)?, self.site(*call), Kind::Data))
        });
        let mut sinks: Vec<_> = calls.collect();

        // Unknown code that has the function may call it with anything that it knows.
        let exposed = found.exposed.iter().filter(|(value,)| self.is_callable(value));
        let inputs: FxHashMap<_, _> = exposed
            .filter_map(|(it,)| Some((*functions.get(it)?, it)))
            .map(|(name, it)| (facts.input(it), name))
            .collect();
        let givers = types.shares.iter().filter(|_| !inputs.is_empty());
        sinks.extend(givers.filter_map(|(input, giver)| {
            Some(sink(*giver, inputs.get(input)?, self.site(*giver), Kind::Data))
        }));

        let mut observe = |node: Node, name: &str, site, guards: &[Node]| {
            let contents = self.heap.values(node).iter().map(|value| facts.contents(value));
            sinks.extend(contents.chain([node]).map(|node| sink(node, name, site, Kind::Data)));
            sinks.extend(guards.iter().map(|&guard| sink(guard, name, site, Kind::Control)));
        };
        let mut variables = FxHashMap::default();
        for &(mention, name) in &low.mentions {
            let (Mention::Variable(_), Some(site)) = (mention, site_of(facts.program, mention))
            else {
                continue;
            };
            for node in self.inference.nodes(mention).filter(|&node| !self.is_function(node)) {
                let called = facts.cause(&facts.instance_of(&node), Cause::Called);
                variables.insert(node, (name, site, vec![called]));
            }
        }
        if !variables.is_empty() {
            for (variable, from) in &types.copies {
                variables
                    .entry(*variable)
                    .and_modify(|(_, _, guards)| guards.push(facts.guard(from)));
            }
        }
        variables
            .iter()
            .for_each(|(&node, (name, site, guards))| observe(node, name, *site, guards));
        for (node, field) in self.stored(&low.fields) {
            observe(node, &self.field_name(field), self.site(node), &[facts.guard(&node)]);
        }
        sinks
    }

    /// The results of the sanitizers, and the members of what they made for those results.
    pub fn declassified(&self, sanitizers: &Matches) -> FixedBitSet {
        let Inference { facts, found, .. } = self.inference;
        let functions = self.values(sanitizers);
        if functions.is_empty() {
            return FixedBitSet::new();
        }
        let results: Vec<_> = self.results(&functions).into_iter().map(|(node, _)| node).collect();
        // A caller is numbered before the instances that it was the first to call.
        let mut inside = FixedBitSet::with_capacity(facts.instance_count());
        for instance in (1..facts.instance_count()).map(Instance::new) {
            let invocation = facts.invocation(&instance);
            let is_inside =
                functions.contains_key(&invocation.closure) || inside[invocation.caller.index()];
            inside.set(instance.index(), is_inside);
        }
        for (call, callee) in &found.calls {
            let is_sanitizer = functions.contains_key(&facts.invocation(callee).closure);
            if !is_sanitizer && !inside[facts.instance_of(call).index()] {
                inside.remove(callee.index());
            }
        }
        let made_inside = |value: &usize| inside[facts.instance_of(&Node::new(*value)).index()];
        let mut made: FixedBitSet =
            self.heap.reachable(results.iter().copied()).ones().filter(made_inside).collect();
        let unknown =
            found.calls_unknown.iter().filter(|(_, callee)| functions.contains_key(callee));
        made.extend(unknown.map(|(call, _)| call.index()));

        // Later writes by the caller are secret as ever, so of a cell only the bindings made inside go.
        let parts =
            found.part.iter().filter(|(_, value, _)| made.contains(value.index())).map(|row| row.0);
        let bindings = found.binding.iter().filter(|(_, write, cell)| {
            made.contains(facts.cell_parts(cell).0.index())
                && inside[facts.instance_of(write).index()]
        });
        let mut blocked: Vec<_> =
            results.into_iter().chain(parts).chain(bindings.map(|row| row.0)).collect();
        let opaque = made.ones().map(Value::new).filter(|value| facts.is_opaque(value));
        blocked.extend(opaque.map(|value| facts.contents(&value)));
        blocked.iter().map(|node| node.index()).collect()
    }

    /// The values that the named variables may hold.
    fn values<'n>(&self, matches: &Matches<'n>) -> FxHashMap<Value, &'n str> {
        let mut values = FxHashMap::default();
        for &(mention, name) in &matches.mentions {
            for value in self.heap.individuals(self.inference.nodes(mention)) {
                values.entry(value).or_insert(name);
            }
        }
        values
    }

    /// The calls of the functions, and their results to unknown code.
    fn results<'n>(&self, functions: &FxHashMap<Value, &'n str>) -> Vec<(Node, &'n str)> {
        let Inference { facts, found, .. } = self.inference;
        let calls = found
            .meets
            .iter()
            .filter(|(_, _, how)| *how == Access::Call)
            .map(|&(call, it, _)| (call, it));
        let callbacks = found.entered.iter().filter(|(_, caller, _)| *caller == Caller::Unknown);
        let callbacks = callbacks.map(|(it, ..)| (facts.result(it), facts.invocation(it).closure));
        let externals =
            found.exposed.iter().filter(|(it,)| functions.contains_key(it) && facts.is_opaque(it));
        let all = calls.chain(callbacks).chain(externals.map(|(it,)| (facts.contents(it), *it)));
        all.filter_map(|(node, function)| Some((node, *functions.get(&function)?))).collect()
    }

    /// What records are made with and written with in the fields.
    fn stored(&self, fields: &[Symbol]) -> Vec<(Node, Symbol)> {
        let Inference { facts, found, .. } = self.inference;
        let mut stored = Vec::new();
        let instances = found.instance.iter().filter(|_| !fields.is_empty());
        for (node, point) in instances.flat_map(|(instance,)| facts.actions(instance)) {
            let mut add = |field, value| {
                stored.extend(among(fields, field).map(|name| (facts.at(&node, &value), name)))
            };
            match *facts.form(&point) {
                Form::Construct { ref parts, .. } => {
                    parts.iter().for_each(|it| add(it.field, it.value))
                }
                Form::Set { field, value: Some(value), .. } => add(field, value),
                _ => {}
            }
        }
        stored
    }

    fn read(&self, fields: &[Symbol]) -> impl Iterator<Item = (Node, Symbol)> {
        let Inference { facts, found, .. } = self.inference;
        let accesses = found.accesses.iter().filter(|_| !fields.is_empty());
        accesses.filter_map(|&(node, _, how)| {
            let Access::Read(member) = how else { return None };
            Some((node, among(fields, facts.field(member))?))
        })
    }

    fn is_function(&self, node: Node) -> bool {
        let (facts, values) = (&self.inference.facts, self.heap.values(node));
        let is_declared = |value| match facts.made(value) {
            Made::Foreign(foreign) => !facts.program.foreign(foreign).parameters.is_empty(),
            made => matches!(made, Made::Closure(_)),
        };
        !values.is_empty() && values.iter().all(is_declared)
    }

    fn is_callable(&self, value: &Value) -> bool {
        matches!(self.inference.facts.made(value), Made::Closure(_) | Made::Foreign(_))
    }

    fn site(&self, node: Node) -> Site {
        let facts = &self.inference.facts;
        let own = match facts.role(&node) {
            Some(Role::Variable(variable)) => facts.program.variable(variable).site,
            _ => None,
        };
        own.or(facts.program.site(facts.shown(&node))).expect("a point that is shown has a site")
    }

    fn field_name(&self, field: Symbol) -> String {
        format!(".{}", self.inference.program().text(field))
    }
}

fn among(fields: &[Symbol], field: Field) -> Option<Symbol> {
    let Field::Named(name) = field else { return None };
    fields.contains(&name).then_some(name)
}
