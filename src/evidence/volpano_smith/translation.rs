//! From the imperative language into the calculus: [`translate`].
//!
//! Each variable becomes a reference, a sequence a `let`, an `if` a `case`, and a loop a `let rec`.

use super::language::{Command, Expression, Memory};

/// The variable that holds the first value of `h`.
pub const SECRET: &str = "secret";
/// The variable that holds the final values of `l` and `m`, which are also the program's value.
pub const PUBLIC: &str = "public";

/// The first values must not be negative, since the calculus has no such literal.
pub fn translate(program: &Command, [h, l, m]: Memory) -> String {
    format!(
        "(let {SECRET} {h} (let h (ref {SECRET}) (let l (ref {l}) (let m (ref {m})\n\
         (let _ {}\n\
         (let {PUBLIC} ((!l), (!m)) {PUBLIC}))))))",
        command(program)
    )
}

fn command(it: &Command) -> String {
    match it {
        Command::Skip => "()".to_owned(),
        Command::Assign(variable, value) => format!("({variable} := {})", expression(value)),
        Command::Sequence(both) => format!("(let _ {} {})", command(&both[0]), command(&both[1])),
        Command::If(guard, branches) => {
            branch(guard, &command(&branches[0]), &command(&branches[1]))
        }
        Command::While(guard, body) => {
            let turn = branch(guard, &format!("(let _ {} (loop ()))", command(body)), "()");
            format!(r"(let rec loop (\_. {turn}) (loop ()))")
        }
    }
}

fn branch(guard: &Expression, then: &str, otherwise: &str) -> String {
    format!("(case {} (0, _) ({otherwise}, {then}))", expression(guard))
}

fn expression(it: &Expression) -> String {
    match it {
        Expression::Number(number) => number.to_string(),
        Expression::Variable(variable) => format!("(!{variable})"),
        Expression::Operation(operator, operands) => {
            let [left, right] = operands.each_ref().map(expression);
            format!("({} {left} {right})", ["PLUS", "MINUS", "TIMES"][*operator as usize])
        }
    }
}
