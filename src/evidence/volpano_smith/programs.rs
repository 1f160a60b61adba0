//! Programs of the imperative language: [`random`] makes one, and [`of_size`] lists them all.

use fastrand::Rng;

use super::language::{Command, Expression, Operator, Variable};

const NUMBERS: [i32; 2] = [0, 1];
const MOST_NESTING: u32 = 3;

pub fn random(seed: u64) -> Command {
    random_command(&mut Rng::with_seed(seed), MOST_NESTING)
}

fn random_command(random: &mut Rng, nesting: u32) -> Command {
    let both = |random: &mut Rng| Box::new([(); 2].map(|()| random_command(random, nesting - 1)));
    let variable = Variable::ALL[random.usize(..Variable::ALL.len())];
    let choices = match nesting {
        0 => 0..6,
        MOST_NESTING => 6..16,
        _ => 0..16,
    };
    match random.u8(choices) {
        0 => Command::Skip,
        1..6 => Command::Assign(variable, random_expression(random, 2)),
        6..12 => Command::Sequence(both(random)),
        12..14 => Command::If(random_expression(random, 1), both(random)),
        14 => {
            Command::While(random_expression(random, 1), random_command(random, nesting - 1).into())
        }
        // A loop with any guard seldom ends, so every other loop counts down.
        _ => {
            let counter = Expression::Variable(variable);
            let less = Expression::Operation(
                Operator::Minus,
                [counter.clone(), Expression::Number(1)].into(),
            );
            let body = [random_command(random, nesting - 1), Command::Assign(variable, less)];
            Command::While(counter, Command::Sequence(body.into()).into())
        }
    }
}

fn random_expression(random: &mut Rng, nesting: u32) -> Expression {
    if nesting == 0 || random.u8(..3) > 0 {
        return random.choice(expressions_of_size(1)).expect("there are some");
    }
    let operator = Operator::ALL[random.usize(..Operator::ALL.len())];
    Expression::Operation(operator, [(); 2].map(|()| random_expression(random, nesting - 1)).into())
}

/// Every program with this [`Command::size`].
pub fn of_size(size: usize) -> Vec<Command> {
    if size == 1 {
        return vec![Command::Skip];
    }
    let rest = size - 1;
    let two = |size| pairs(size, of_size, of_size);
    let assign = |it| expressions_of_size(rest).into_iter().map(move |e| Command::Assign(it, e));
    let mut all: Vec<_> = Variable::ALL.into_iter().flat_map(assign).collect();
    all.extend(two(rest).into_iter().map(|both| Command::Sequence(Box::new(both.into()))));
    let branches = pairs(rest, expressions_of_size, two);
    all.extend(branches.into_iter().map(|(guard, both)| Command::If(guard, Box::new(both.into()))));
    let loops = pairs(rest, expressions_of_size, of_size);
    all.extend(loops.into_iter().map(|(guard, body)| Command::While(guard, body.into())));
    all
}

fn expressions_of_size(size: usize) -> Vec<Expression> {
    if size == 1 {
        let variables = Variable::ALL.map(Expression::Variable);
        return NUMBERS.map(Expression::Number).into_iter().chain(variables).collect();
    }
    let operands = pairs(size - 1, expressions_of_size, expressions_of_size);
    let with = |it| {
        operands.iter().map(move |both| Expression::Operation(it, Box::new(both.clone().into())))
    };
    Operator::ALL.into_iter().flat_map(with).collect()
}

/// Every pair whose sizes add up to `size`.
fn pairs<A: Clone, B: Clone>(
    size: usize,
    firsts: impl Fn(usize) -> Vec<A>,
    seconds: impl Fn(usize) -> Vec<B>,
) -> Vec<(A, B)> {
    let mut pairs = Vec::new();
    for first_size in 1..size {
        let seconds = seconds(size - first_size);
        for first in firsts(first_size) {
            pairs.extend(seconds.iter().map(|second| (first.clone(), second.clone())));
        }
    }
    pairs
}
