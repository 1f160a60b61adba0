//! The order in which functions are inferred: each after those whose summaries it may need.
//!
//! Those are the functions written inside it, and the global functions that it names. Global
//! functions that name each other form a recursive group. To a member, the others are inputs that a
//! caller brings, so no member waits for another.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Layout, Static};
use crate::groups::Groups;
use crate::ir::{Form, FunctionId};

pub struct Schedule {
    /// The functions of one wave need only those of earlier waves. The top level is in none.
    pub waves: Vec<Vec<FunctionId>>,
    groups: Vec<u32>,
}

impl Schedule {
    pub fn new(layout: &Layout) -> Self {
        let program = layout.program;
        let count = program.function_count();
        let (mut nested, mut named, mut inside_out) = (Vec::new(), Vec::new(), Vec::new());
        for &point in program.points() {
            let owner = program.owner(point).index();
            match *program.form(point) {
                Form::Abstraction(inner) => {
                    nested.push((owner, inner.index()));
                    inside_out.push(inner.index());
                }
                Form::Variable(variable) => {
                    if let Some(Static::Function(function)) = layout.static_value(variable) {
                        named.push((owner, function.index()));
                    }
                }
                _ => {}
            }
        }
        let mut graph = DiGraph::<(), ()>::with_capacity(count, nested.len() + named.len());
        (0..count).for_each(|_| _ = graph.add_node(()));
        for &(from, to) in nested.iter().chain(&named) {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
        let mut groups = vec![0; count];
        let components = kosaraju_scc(&graph);
        for (group, members) in components.iter().enumerate() {
            members.iter().for_each(|member| groups[member.index()] = group as u32);
        }

        // Components come callees first. Within one, inner functions come before outer ones.
        inside_out.sort_by_key(|&function| groups[function]);
        let [nested, named] = [nested, named].map(|edges| Groups::new(edges.iter().copied()));
        let (mut next_wave, mut wave_after_group) = (vec![0; count], vec![0; components.len()]);
        let mut waves: Vec<Vec<_>> = Vec::new();
        for function in inside_out {
            let group = groups[function] as usize;
            let others = nested.get(function).iter().chain(named.get(function));
            let others = others.map(|&it| groups[it] as usize).filter(|&it| it != group);
            let inner = nested.get(function).iter().map(|&it| next_wave[it]);
            let wave = others.map(|it| wave_after_group[it]).chain(inner).max().unwrap_or(0);
            next_wave[function] = wave + 1;
            wave_after_group[group] = wave_after_group[group].max(wave + 1);
            waves.resize_with(waves.len().max(wave + 1), Vec::new);
            waves[wave].push(FunctionId::new(function));
        }
        Self { waves, groups }
    }

    pub fn group(&self, function: FunctionId) -> u32 {
        self.groups[function.index()]
    }

    pub fn are_in_one_group(&self, first: FunctionId, second: FunctionId) -> bool {
        self.groups[first.index()] == self.groups[second.index()]
    }
}
