//! What the text of a `throw` or a `try` says about an exception.

use crate::infer::terms::Exception;
use crate::ir::{Arm, Form, Literal, Pattern, Shape, Symbol, Test};

pub fn thrown_by(operand: &Form) -> Exception {
    match *operand {
        Form::Constant(Literal::Tag(tag)) | Form::Construct { shape: Shape::Variant(tag), .. } => {
            Exception::Constructor(tag)
        }
        _ => Exception::Any,
    }
}

/// Whether some arm is sure to match every exception with the constructor, or every one at all.
pub fn catches(arms: &[Arm], constructor: Option<Symbol>) -> bool {
    arms.iter().any(|arm| arm.guard.is_none() && covers(&arm.pattern, constructor))
}

fn covers(pattern: &Pattern, constructor: Option<Symbol>) -> bool {
    crate::stack::grow(|| match pattern {
        Pattern::Any | Pattern::Bind(_) => true,
        &Pattern::Test(Test::Tag(tag) | Test::Literal(Literal::Tag(tag))) => {
            constructor == Some(tag)
        }
        Pattern::Test(_) => false,
        Pattern::Parts(parts) => parts.iter().all(|part| covers(&part.pattern, None)),
        Pattern::All(patterns) => patterns.iter().all(|pattern| covers(pattern, constructor)),
        Pattern::Either(patterns) => patterns.iter().any(|pattern| covers(pattern, constructor)),
    })
}
