//! What the files offer to the outside, which is the code that is not analysed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::emit::construct;
use super::meaning::{Meaning, Module, Place, Unit, Value};
use super::primitives::Primitive;
use super::statements::Statement;
use crate::ir::{Form, Hint, Pattern, Point, Shape, VariableId};

#[derive(Default)]
pub struct Exports {
    all: Vec<Export>,
    /// The components that the program renders.
    pub rendered: FxHashSet<VariableId>,
}

struct Export {
    variable: VariableId,
    point: Point,
    is_of_application: bool,
}

impl<'a> Lowering<'a> {
    /// Offers a file's values to the outside. Another file that it has an alias of offers its own.
    pub(super) fn export(&mut self, module: Module<'a>, out: &mut Vec<Statement>) {
        let mut visited = FxHashSet::default();
        let mut variables = Vec::new();
        let mut pending = vec![Meaning::Module(module)];
        while let Some(meaning) = pending.pop() {
            match meaning {
                Meaning::Value(Value::Variable(variable)) => variables.push(variable),
                Meaning::Value(Value::Member(record, _))
                | Meaning::Module(Module::Record(record)) => match record.place {
                    Place::Variable(variable) => variables.push(variable),
                    Place::Member(outer, _) => pending.push(Meaning::Module(Module::Record(outer))),
                },
                Meaning::Module(Module::Structure(id)) if visited.insert(id) => {
                    let structure = &self.structures[id.index()];
                    pending.extend(structure.members.values());
                    pending.extend(structure.open_ends.iter().copied().map(Meaning::Module));
                }
                _ => {}
            }
        }
        variables.retain(|&variable| !self.facts(variable).is_inert);
        variables.sort_unstable();
        variables.dedup();
        let is_of_application = matches!(self.context.setting.unit,
            Unit::File(file) if self.workspace.manifest(file).is_application);
        for variable in variables {
            let value = self.read(variable);
            let export = self.glue(Form::Export(value));
            self.exports.all.push(Export { variable, point: export, is_of_application });
            out.push(Statement::effect(export));
        }
    }

    /// What the program uses itself gets its arguments from there, if it is a component or part of
    /// an application. Arguments from the outside would join all that its callers pass and get back.
    pub(super) fn close_used_exports(&mut self) {
        let Exports { all, rendered } = std::mem::take(&mut self.exports);
        let uses = count_uses(self.builder.forms());
        for Export { variable, point, is_of_application } in all {
            // The export itself is one use.
            if is_of_application && uses.get(&variable).is_some_and(|&count| count > 1) {
                self.builder.hint(point, Hint::Internal);
            }
            if rendered.contains(&variable) {
                let render = self.rendering_without_props(variable);
                self.builder.replace(point, Form::Export(render));
            }
        }
    }

    fn rendering_without_props(&mut self, component: VariableId) -> Point {
        let operands = vec![self.read(component), self.glue(construct(Shape::Record, []))];
        let (bound, body) = (self.primitive(Primitive::Render, operands), self.unit());
        let body = self.glue(Form::Let { pattern: Pattern::Any, bound, body });
        self.builder.abstraction([].into(), body, false, None)
    }
}

/// How often each variable is read, other than by its own recursive definition.
fn count_uses(forms: &[Form]) -> FxHashMap<VariableId, usize> {
    let mut defined_until = FxHashMap::default();
    for form in forms {
        if let Form::LetRec { bindings, .. } = form {
            let last = bindings.iter().map(|(_, bound)| bound.index()).max();
            defined_until.extend(bindings.iter().map(|&(variable, _)| (variable, last)));
        }
    }
    let mut uses = FxHashMap::default();
    for (index, form) in forms.iter().enumerate() {
        if let Form::Variable(variable) = form
            && defined_until.get(variable).is_none_or(|&last| Some(index) > last)
        {
            *uses.entry(*variable).or_default() += 1;
        }
    }
    uses
}
