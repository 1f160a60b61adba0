//! What no program can show: `tests/programs` holds the builtins' results against Node's.

use std::collections::BTreeSet;

use bumpalo::Bump;

use super::{Refusal, call, console_line};
use crate::evidence::interpreter::value::Value;
use crate::ir::{Program, Shape};
use crate::load::from_text;

include!("../../../../models/index.rs");

fn any_program() -> Program {
    from_text("unit.res", "(1)", None).expect("a program")
}

/// The builtins of the library's modules, which have a dot in their name.
fn builtins_in_models() -> BTreeSet<&'static str> {
    let after_hashes = MODELS.iter().flat_map(|(_, text)| text.split("\"#").skip(1));
    let names = after_hashes.filter_map(|rest| rest.split('"').next());
    names.map(|name| name.trim_start_matches("new:")).filter(|name| name.contains('.')).collect()
}

#[test]
fn each_builtin_exists_and_survives_any_operands() {
    let (program, arena) = (any_program(), Bump::new());
    let pattern = [Value::String("(a)|"), Value::String("g")];
    let mut operands = vec![
        Value::Unit,
        Value::Null,
        Value::OpaqueScalar,
        Value::big_int(i128::MIN, &arena),
        Value::array([Value::Int(1), Value::Unit], &arena),
        Value::table(Shape::Dict, [(Value::String("key"), Value::Null)], &arena),
        call(&program, "RegExp.fromString", &pattern, &arena).ok().expect("a pattern"),
    ];
    operands.extend([0, -1, 7].map(Value::Int));
    operands.extend([f64::NAN, f64::INFINITY, -1e300, 5e-324, 0.1].map(Value::Float));
    operands.extend(["", "å😀a", "$1$😀$", "%", "-", "1e", "1-1T+å"].map(Value::String));

    let operators =
        ["/", "%", "**", "<<", ">>", ">>>", "~-", "~~~", "++", "!", "compare", "typeof"];
    let mut rng = fastrand::Rng::with_seed(1);
    for name in builtins_in_models().into_iter().chain(operators) {
        for _ in 0..500 {
            let chosen = [(); 4].map(|()| operands[rng.usize(..operands.len())]);
            let outcome = call(&program, name, &chosen, &arena);
            assert!(!matches!(outcome, Err(Refusal::NoSuchBuiltin)), "{name} does not exist");
        }
    }
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let (program, arena) = (any_program(), Bump::new());
    let (text, many) = (Value::String("ab"), Value::Int(i32::MAX));
    let long = Value::string(&"x".repeat(1 << 20), &arena);
    let shared = (0..40).fold(long, |inner, _| Value::array([inner, inner], &arena));
    for (name, operands) in [
        ("String.repeat", vec![text, many]),
        ("String.padEnd", vec![text, many, text]),
        ("Number.range", vec![Value::Int(0), many]),
        ("Array.join", vec![shared, text]),
        ("JSON.stringify", vec![shared]),
    ] {
        let outcome = call(&program, name, &operands, &arena);
        assert!(matches!(outcome, Err(Refusal::TooLarge)), "{name} gave a result");
    }
}

#[test]
fn a_percent_sign_without_an_operand_stays() {
    let operands = ["%s: 5%, %d%", "load"].map(Value::String);
    assert_eq!(console_line(&any_program(), &operands), "load: 5%, %d%");
}
