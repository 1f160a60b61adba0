//! Data-flow analysis by abstract execution, after Mohnen's graph-free method: [`solve`].
//!
//! A program counter runs over the instructions with one current state. No blocks and no edges are
//! built, and a state is kept only where control joins: after branches, at loop heads, and at the
//! entries and returns of functions. Execution restarts from a join whose state has grown.

use rustc_hash::FxHashMap;

use super::agenda::Agenda;
use super::code::{Action, Address, Code, TOP_LEVEL};
use super::limits::Exceeded;
use super::machine::{Machine, State};

#[derive(Default)]
struct Execution {
    kept: FxHashMap<Address, Option<State>>,
    working_set: Agenda,
    /// For each instruction that has run, the join from which execution gets to it.
    restarts: Vec<Address>,
    /// The branches that the current run has yet to follow.
    branches: Vec<(Address, State)>,
}

pub fn solve(machine: &mut Machine<'_>) -> Result<(), Exceeded> {
    let mut execution = Execution::default();
    execution.arrive(&machine.code, machine.code.instance(TOP_LEVEL).entry, &State::default());
    while let Some(join) = execution.working_set.pop() {
        execution.run_from(machine, Address::new(join))?;
        for (from, to) in machine.new_links.drain(..) {
            // A new caller gets what its callee is already known to return.
            if matches!(machine.code.at(from).action, Action::Jump)
                && let Some(state) = execution.state_at(from)
            {
                execution.arrive(&machine.code, to, &state);
            }
        }
        for (to, state) in machine.side_exits.drain(..) {
            execution.arrive(&machine.code, to, &state);
        }
        while let Some(stale) = machine.next_stale() {
            let join = execution.restarts[stale.index()];
            execution.working_set.push(join.index(), machine.code.at(join).instance);
        }
        machine.bytes_of_solver = execution.kept.capacity() * size_of::<(Address, Option<State>)>()
            + size_of_val(&*execution.restarts);
    }
    Ok(())
}

impl Execution {
    fn state_at(&self, join: Address) -> Option<State> {
        self.kept.get(&join)?.clone()
    }

    /// Executes every path from `join` up to the next joins.
    fn run_from(&mut self, machine: &mut Machine<'_>, join: Address) -> Result<(), Exceeded> {
        self.restarts.resize(machine.code.instructions.len(), join);
        self.branches.extend(self.state_at(join).map(|state| (join, state)));
        while let Some((mut counter, mut state)) = self.branches.pop() {
            loop {
                self.restarts[counter.index()] = join;
                if !machine.execute(counter, &mut state)? {
                    break;
                }
                let instruction = machine.code.at(counter);
                if !instruction.falls_through() {
                    for &target in instruction.targets.iter().rev() {
                        self.arrive(&machine.code, target, &state);
                    }
                    break;
                }
                counter = Address::new(counter.index() + 1);
            }
        }
        Ok(())
    }

    fn arrive(&mut self, code: &Code<'_>, target: Address, state: &State) {
        let instruction = code.at(target);
        if !instruction.is_join {
            self.branches.push((target, state.clone()));
        } else if state.merge_into(self.kept.entry(target).or_default()) {
            self.working_set.push(target.index(), instruction.instance);
        }
    }
}
