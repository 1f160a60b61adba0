//! Reducing a program that shows a fault to one that a person can read.

use super::term::{Head, Term};
use crate::calculus;
use crate::source::SourceFile;

/// A smaller program on which `still_fails` holds, and from which no one step leads to another.
///
/// `still_fails` sees only well-typed programs. They may fail to match, or never end.
pub fn shrink(mut term: Term, mut still_fails: impl FnMut(&Term) -> bool) -> Term {
    loop {
        let before = term.clone();
        let mut index = 0;
        while let Some(subterm) = nth(&mut term, &mut index.clone()) {
            let smaller = simpler(subterm).into_iter().find_map(|replacement| {
                let mut candidate = term.clone();
                *nth(&mut candidate, &mut index.clone())? = replacement;
                (is_well_typed(&candidate) && still_fails(&candidate)).then_some(candidate)
            });
            match smaller {
                Some(smaller) => term = smaller,
                None => index += 1,
            }
        }
        if term == before {
            return term;
        }
    }
}

/// The subterm after skipping some in pre-order.
fn nth<'a>(term: &'a mut Term, skip: &mut usize) -> Option<&'a mut Term> {
    if *skip == 0 {
        return Some(term);
    }
    *skip -= 1;
    term.operands.iter_mut().find_map(|operand| nth(operand, skip))
}

/// What could take a term's place, the boldest first. Each has fewer points or fewer variables.
fn simpler(term: &Term) -> Vec<Term> {
    let constants = ["0", "true", "()"].map(Term::atom);
    if constants.contains(term) {
        return Vec::new();
    }
    let mut candidates = constants.to_vec();
    candidates.extend(term.operands.iter().rev().cloned());
    candidates.extend(term.operands.iter().flat_map(|operand| &operand.operands).cloned());
    match (&term.head, term.operands.as_slice()) {
        (Head::Let(name), [bound, body]) => candidates.push(substitute(body, name, bound)),
        (Head::Application, [Term { head: Head::Abstraction(name), operands }, argument]) => {
            candidates.push(Head::Let(name.clone()).of([argument.clone(), operands[0].clone()]));
        }
        (Head::Case(patterns), _) if patterns.len() > 1 => {
            candidates.extend((0..patterns.len()).map(|arm| {
                let (mut patterns, mut operands) = (patterns.clone(), term.operands.clone());
                patterns.remove(arm);
                operands.remove(arm + 1);
                Head::Case(patterns).of(operands)
            }));
        }
        _ => {}
    }
    candidates.push(Head::Ref.of([Term::atom(0)]));
    let size = term.size();
    candidates.retain(|candidate| candidate.size() < size || constants.contains(candidate));
    candidates
}

/// Generated binders have distinct names, so nothing is captured.
fn substitute(term: &Term, name: &str, value: &Term) -> Term {
    if matches!(&term.head, Head::Atom(atom) if atom == name) {
        return value.clone();
    }
    let operands = term.operands.iter().map(|operand| substitute(operand, name, value));
    term.head.clone().of(operands.collect::<Vec<_>>())
}

fn is_well_typed(term: &Term) -> bool {
    calculus::load_text(SourceFile::new(String::new(), term.to_string())).is_ok()
}
