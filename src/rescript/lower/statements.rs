//! Bindings that wait for their body. [`Lowering::nest`] nests them without recursion.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::emit::arm;
use crate::ir::{Arm, Form, Pattern, Point, VariableId};
use crate::source::{Site, Span};

crate::ir::index! {
    /// A [`Projections`].
    ProjectionsId
}

pub enum Statement {
    Let {
        pattern: Pattern,
        bound: Point,
        site: Option<Site>,
    },
    LetRec {
        bindings: Box<[(VariableId, Point)]>,
        site: Option<Site>,
    },
    /// A `let` whose pattern has to be tested.
    Match {
        pattern: Pattern,
        bound: Point,
        otherwise: Option<Arm>,
        site: Option<Site>,
    },
    Projections(ProjectionsId),
}

/// The members of a module at run time that are in use. More are added as long as it is in scope.
#[derive(Default)]
pub struct Projections<'a> {
    pub variables: FxHashMap<&'a str, VariableId>,
    pub statements: Vec<Statement>,
}

impl Statement {
    pub fn glue(variable: VariableId, bound: Point) -> Self {
        Self::Let { pattern: Pattern::Bind(variable), bound, site: None }
    }

    pub fn effect(bound: Point) -> Self {
        Self::Let { pattern: Pattern::Any, bound, site: None }
    }
}

impl Lowering<'_> {
    /// Puts the statements around `body`. A visible one then reaches to the end of `within`.
    pub(super) fn nest(&mut self, statements: Vec<Statement>, body: Point, within: Span) -> Point {
        statements.into_iter().rfold(body, |body, statement| {
            let (form, site) = match statement {
                Statement::Let { pattern, bound, site } => {
                    (Form::Let { pattern, bound, body }, site)
                }
                Statement::LetRec { bindings, site } => (Form::LetRec { bindings, body }, site),
                Statement::Match { pattern, bound, otherwise, site } => {
                    let arms = std::iter::once(arm(pattern, body)).chain(otherwise).collect();
                    (Form::Case { scrutinee: bound, arms }, site)
                }
                Statement::Projections(id) => {
                    let projections = std::mem::take(&mut self.projections[id.index()]);
                    return self.nest(projections.statements, body, within);
                }
            };
            self.builder.add(form, site.map(|site| Site { span: site.span.to(within), ..site }))
        })
    }

    pub(super) fn add_projections(&mut self, out: &mut Vec<Statement>) -> ProjectionsId {
        let id = ProjectionsId::new(self.projections.len());
        self.projections.push(Projections::default());
        out.push(Statement::Projections(id));
        id
    }
}
