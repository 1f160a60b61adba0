//! A direct interpreter of the core program. [`run`] is the way in.
//!
//! It is a machine with an explicit continuation, so a deep recursion needs no native stack.
//! Scopes, values and dependency sets live in one arena, which is freed when the run ends.

pub mod atoms;
pub mod builtins;
mod calls;
pub mod comparison;
mod explorer;
mod layout;
mod loops;
mod machine;
mod memory;
mod observer;
mod operators;
mod outside;
mod patterns;
mod printing;
mod reach;
mod sets;
mod stop;
mod table;
mod tasks;
mod top_level;
mod trace;
mod unknown;
pub mod value;

use std::io;

use bumpalo::Bump;

pub use self::explorer::Explorer;
pub use self::layout::Layout;
use self::machine::Machine;
pub use self::observer::Observer;
pub use self::sets::{Kept, SetId, Sets};
pub use self::stop::{Cause, Stop};
pub use self::trace::Trace;
use crate::ir::Program;
use crate::relations::Atom;

/// What ends a program that would not end.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: u64,
    pub mebibytes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Errors,
}

/// Takes each line that the program prints.
pub type Console<'a> = &'a mut dyn FnMut(Stream, &str) -> io::Result<()>;

/// What a program that ran to its end gave.
pub struct Answer {
    /// The value, as printed.
    pub value: String,
    /// Its `D` with that of all its immutable parts, sorted. Empty if there was no observer.
    pub depends: Vec<Atom>,
}

/// Runs the program as written. Without an observer, dependencies are not followed.
pub fn run(
    program: &Program,
    limits: Limits,
    observer: Option<&mut dyn Observer>,
    console: Console,
) -> Result<Answer, Stop> {
    let (layout, arena) = (Layout::new(program), Bump::new());
    let mut machine = Machine::new(program, &layout, &arena, limits);
    machine.observer = observer.map(|observer| observer as _);
    machine.console = Some(console);
    let result = machine.run()?;
    Ok(Answer {
        value: printing::show(program, result.value),
        depends: result.reported(&arena).to_vec(),
    })
}

/// Runs the program silently, with stand-ins for unknown code and for the outside.
/// Gives what ended the run early, or else the first failure of the top level.
pub fn explore(
    program: &Program,
    layout: &Layout,
    limits: Limits,
    explorer: &mut Explorer,
    observer: &mut dyn Observer,
) -> Option<Stop> {
    let arena = Bump::new();
    let mut machine = Machine::new(program, layout, &arena, limits);
    machine.observer = Some(observer);
    machine.explorer = Some(explorer);
    let stop = machine.run().err();
    stop.or(machine.top_level.failure)
}
