//! A small imperative language, with Volpano and Smith's type system for it and its semantics.
//!
//! A program has one secret variable, `h`, and two public ones, `l` and `m`. It is secure if the
//! final values of `l` and `m` never tell anything about the first value of `h`.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    H,
    L,
    M,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Number(i32),
    Variable(Variable),
    Operation(Operator, Box<[Expression; 2]>),
}

/// A guard holds if it is not 0.
#[derive(Clone, Debug)]
pub enum Command {
    Skip,
    Assign(Variable, Expression),
    Sequence(Box<[Command; 2]>),
    If(Expression, Box<[Command; 2]>),
    While(Expression, Box<Command>),
}

/// The value of each of [`Variable::ALL`].
pub type Memory = [i32; 3];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Low,
    High,
}

impl Variable {
    pub const ALL: [Self; 3] = [Self::H, Self::L, Self::M];

    fn level(self) -> Level {
        if self == Self::H { Level::High } else { Level::Low }
    }
}

impl Operator {
    pub const ALL: [Self; 3] = [Self::Plus, Self::Minus, Self::Times];
}

impl Expression {
    /// The least τ with `e : τ`, which is the highest level among its variables.
    fn level(&self) -> Level {
        match self {
            Self::Number(_) => Level::Low,
            Self::Variable(variable) => variable.level(),
            Self::Operation(_, operands) => operands[0].level().max(operands[1].level()),
        }
    }

    fn value(&self, memory: &Memory) -> i32 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(variable) => memory[*variable as usize],
            Self::Operation(operator, operands) => {
                let [left, right] = operands.each_ref().map(|it| it.value(memory));
                match operator {
                    Operator::Plus => left.wrapping_add(right),
                    Operator::Minus => left.wrapping_sub(right),
                    Operator::Times => left.wrapping_mul(right),
                }
            }
        }
    }

    fn size(&self) -> usize {
        match self {
            Self::Operation(_, operands) => 1 + operands[0].size() + operands[1].size(),
            _ => 1,
        }
    }
}

impl Command {
    pub fn is_typable(&self) -> bool {
        self.level().is_some()
    }

    /// The greatest τ with `c : τ cmd`, which says that `c` assigns only at level τ and above.
    fn level(&self) -> Option<Level> {
        let of_both = |both: &[Self; 2]| Some(both[0].level()?.min(both[1].level()?));
        let (read, assigned) = match self {
            Self::Skip => (Level::Low, Level::High),
            Self::Assign(variable, value) => (value.level(), variable.level()),
            Self::Sequence(both) => (Level::Low, of_both(both)?),
            Self::If(guard, branches) => (guard.level(), of_both(branches)?),
            Self::While(guard, body) => (guard.level(), body.level()?),
        };
        (read <= assigned).then_some(assigned)
    }

    /// The final memory, or `None` if the loops take more than `turns` turns in all.
    pub fn run(&self, mut memory: Memory, mut turns: u32) -> Option<Memory> {
        self.execute(&mut memory, &mut turns).map(|()| memory)
    }

    fn execute(&self, memory: &mut Memory, turns: &mut u32) -> Option<()> {
        match self {
            Self::Skip => {}
            Self::Assign(variable, value) => memory[*variable as usize] = value.value(memory),
            Self::Sequence(both) => both.iter().try_for_each(|it| it.execute(memory, turns))?,
            Self::If(guard, branches) => {
                branches[usize::from(guard.value(memory) == 0)].execute(memory, turns)?;
            }
            Self::While(guard, body) => {
                while guard.value(memory) != 0 {
                    *turns = turns.checked_sub(1)?;
                    body.execute(memory, turns)?;
                }
            }
        }
        Some(())
    }

    /// The number of commands and expressions in it.
    pub fn size(&self) -> usize {
        1 + match self {
            Self::Skip => 0,
            Self::Assign(_, value) => value.size(),
            Self::Sequence(both) => both[0].size() + both[1].size(),
            Self::If(guard, branches) => guard.size() + branches[0].size() + branches[1].size(),
            Self::While(guard, body) => guard.size() + body.size(),
        }
    }
}

impl Display for Variable {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(["h", "l", "m"][*self as usize])
    }
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Variable(variable) => write!(out, "{variable}"),
            Self::Operation(operator, operands) => {
                let [left, right] = operands.each_ref().map(|it| match it {
                    Self::Operation(..) => format!("({it})"),
                    _ => it.to_string(),
                });
                write!(out, "{left} {} {right}", ["+", "-", "*"][*operator as usize])
            }
        }
    }
}

impl Display for Command {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Skip => write!(out, "skip"),
            Self::Assign(variable, value) => write!(out, "{variable} := {value}"),
            Self::Sequence(both) => write!(out, "{}; {}", both[0], both[1]),
            Self::If(guard, it) => write!(out, "if {guard} then {} else {} end", it[0], it[1]),
            Self::While(guard, body) => write!(out, "while {guard} do {body} end"),
        }
    }
}
