//! From a path of nodes to the steps that a reader follows.

use crate::infer::facts::{Cause, Derived, Facts, Identity, Role};
use crate::infer::terms::Node;
use crate::ir::{Field, Form, Point};
use crate::query::graph::Kind;
use crate::query::selection::is_sequence;
use crate::source::Site;

pub struct Step {
    pub site: Site,
    /// How the secret got here from the step before.
    pub kind: Kind,
    pub note: String,
}

/// The nodes that stand in the user's code, with the kinds of the edges in between carried along.
pub fn steps(facts: &Facts, path: &[(Node, Kind)]) -> (Vec<Step>, Kind) {
    let mut steps: Vec<Step> = Vec::new();
    let mut kind = Kind::Data;
    for &(node, edge) in path {
        kind = kind.max(edge);
        if let Some((site, note)) = describe(facts, node)
            && steps
                .last()
                .is_none_or(|last| last.site != site || kind == Kind::Control && last.kind != kind)
        {
            steps.push(Step { site, kind: std::mem::replace(&mut kind, Kind::Data), note });
        }
    }
    (steps, kind)
}

fn describe(facts: &Facts, node: Node) -> Option<(Site, String)> {
    let program = facts.program;
    let at = |point: Point, note: &str| {
        Some((
            program.site(point).filter(|_| !is_sequence(program, point.into()))?,
            note.to_owned(),
        ))
    };
    match facts.identity(&node) {
        Identity::Derived(Derived::Binding(write, _)) => at(facts.shown(&write), "stored"),
        Identity::Derived(Derived::Input(value)) if facts.is_opaque(&value) => {
            facts.role(&value.node()).and_then(|_| at(facts.shown(&node), "given to unknown code"))
        }
        Identity::Derived(Derived::Guard(instance, guard)) => match facts.cause_of(guard)? {
            Cause::Chooses(point) => at(facts.shown_in(&instance, point), "decides what runs"),
            Cause::Throws(point) => {
                at(facts.shown_in(&instance, point), "decides whether this throws")
            }
            Cause::Called => {
                at(facts.invocation(&instance).origin, "decides whether this is called")
            }
            Cause::Unwinds | Cause::Resumes => None,
        },
        Identity::Derived(_) => None,
        Identity::Place(..) => match facts.role(&node)? {
            Role::Variable(variable) => {
                let variable = program.variable(variable);
                Some((variable.site?, format!("bound to {}", program.text(variable.name))))
            }
            Role::Point(point) => at(
                point,
                match program.form(point) {
                    Form::Variable(_) => "used",
                    Form::Application { .. } => "returned",
                    Form::Case { .. } => "chosen",
                    Form::Try { .. } => "caught",
                    Form::Get {
                        field: Field::Contents | Field::Element | Field::Named(_), ..
                    } => "read",
                    Form::Await(_) => "awaited",
                    _ => "computed",
                },
            ),
            _ => None,
        },
    }
}
