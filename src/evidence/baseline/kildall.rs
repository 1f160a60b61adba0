//! Kildall's worklist algorithm over the interprocedural control-flow graph: [`solve`].
//!
//! For each basic block `b` it finds the least solution of
//! `out(b) = transfer_b(in(b))` and `in(b) = ⋃ out(a)` over the edges `a → b`.
//! The edges of calls and returns are added as the callees are found.

use std::ops::Range;

use smallvec::SmallVec;

use super::agenda::Agenda;
use super::code::{Address, Code, InstanceId, TOP_LEVEL};
use super::limits::Exceeded;
use super::machine::{Machine, State};

struct Block {
    instructions: Range<usize>,
    instance: InstanceId,
    successors: SmallVec<[u32; 2]>,
    /// `None` while control is not known to get there.
    input: Option<State>,
    output: Option<State>,
}

#[derive(Default)]
struct Graph {
    blocks: Vec<Block>,
    block_of: Vec<u32>,
    worklist: Agenda,
}

pub fn solve(machine: &mut Machine<'_>) -> Result<(), Exceeded> {
    let mut graph = Graph::default();
    graph.add_new_code(&machine.code);
    graph.flow_into(graph.block(machine.code.instance(TOP_LEVEL).entry), &State::default());
    while let Some(block) = graph.worklist.pop() {
        let output = transfer(machine, &graph.blocks[block])?;
        graph.add_new_code(&machine.code);
        if let Some(output) = output {
            graph.leave(block, output);
        }
        for (from, to) in machine.new_links.drain(..) {
            graph.add_edge(graph.block(from), graph.block(to));
        }
        for (to, state) in machine.side_exits.drain(..) {
            graph.flow_into(graph.block(to), &state);
        }
        while let Some(stale) = machine.next_stale() {
            let block = graph.block(stale);
            graph.worklist.push(block, graph.blocks[block].instance);
        }
        machine.bytes_of_solver = size_of_val(&*graph.blocks) + size_of_val(&*graph.block_of);
    }
    Ok(())
}

fn transfer(machine: &mut Machine<'_>, block: &Block) -> Result<Option<State>, Exceeded> {
    let mut state = block.input.clone().expect("only a block that is reached is pending");
    for address in block.instructions.clone() {
        if !machine.execute(Address::new(address), &mut state)? {
            return Ok(None);
        }
    }
    Ok(Some(state))
}

impl Graph {
    fn block(&self, address: Address) -> usize {
        self.block_of[address.index()] as usize
    }

    /// Splits the functions that were laid out since the last time into blocks.
    fn add_new_code(&mut self, code: &Code<'_>) {
        let first_new = self.blocks.len();
        let mut start = self.block_of.len();
        for (address, instruction) in code.instructions.iter().enumerate().skip(start) {
            self.block_of.push(self.blocks.len() as u32);
            if !instruction.falls_through() {
                self.blocks.push(Block {
                    instructions: start..address + 1,
                    instance: instruction.instance,
                    successors: SmallVec::new(),
                    input: None,
                    output: None,
                });
                start = address + 1;
            }
        }
        for block in &mut self.blocks[first_new..] {
            let targets = &code.instructions[block.instructions.end - 1].targets;
            block.successors = targets.iter().map(|target| self.block_of[target.index()]).collect();
        }
    }

    fn add_edge(&mut self, from: usize, to: usize) {
        // A block that has just been built has the edge already.
        if self.blocks[from].successors.last() != Some(&(to as u32)) {
            self.blocks[from].successors.push(to as u32);
        }
        if let Some(output) = self.blocks[from].output.clone() {
            self.flow_into(to, &output);
        }
    }

    fn leave(&mut self, block: usize, output: State) {
        if output.merge_into(&mut self.blocks[block].output) {
            for edge in 0..self.blocks[block].successors.len() {
                self.flow_into(self.blocks[block].successors[edge] as usize, &output);
            }
        }
    }

    fn flow_into(&mut self, block: usize, state: &State) {
        if state.merge_into(&mut self.blocks[block].input) {
            self.worklist.push(block, self.blocks[block].instance);
        }
    }
}
