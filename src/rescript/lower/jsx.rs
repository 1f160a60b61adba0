//! Lowers JSX to calls of the models of React: see [`Lowering::jsx`].

use super::Lowering;
use super::emit::{application, tuple};
use crate::ir::{Field, Form, Literal, Part, Point, Shape};
use crate::rescript::syntax::ast::{Jsx, JsxProp, JsxTag, Name, Path};

impl<'a> Lowering<'a> {
    pub(super) fn jsx(&mut self, element: &'a Jsx<'a>) -> Form {
        let (model, tag) = match element.tag {
            JsxTag::Fragment => ("React", self.model_function(&["React", "Fragment"], "make")),
            JsxTag::Intrinsic(name) => {
                let text = Literal::String(self.builder.intern(name.text));
                ("ReactDOM", self.add(Form::Constant(text), name.span))
            }
            JsxTag::Value(path) => ("React", self.path_expr(&path, path.span())),
            JsxTag::Module(path) => {
                let modules = self.arena.alloc_slice_copy(&[path.modules, &[path.name]].concat());
                let make = Path { modules, name: Name { text: "make", span: path.name.span } };
                ("React", self.path_expr(&make, path.span()))
            }
        };
        let props = self.props(element);
        application(self.model_function(&[model], "jsx"), [tag, props])
    }

    fn props(&mut self, element: &'a Jsx<'a>) -> Point {
        let (mut base, mut parts) = (None, Vec::new());
        let mut add = |field, value| parts.push(Part { field, mutable: false, value });
        for (prop, position) in element.props.iter().zip(0..) {
            match *prop {
                JsxProp::Named { name, value, .. } => {
                    add(self.record_field(name.text), self.expr(value))
                }
                JsxProp::Spread(props) if base.is_none() => base = Some(self.expr(props)),
                // The compiler allows one spread.
                JsxProp::Spread(props) => add(Field::Position(position), self.expr(props)),
            }
        }
        match element.children {
            [] => {}
            [only] => add(self.property("children"), self.expr(only.value)),
            // Nothing writes to the array of children, so it needs no location.
            several => {
                let children = tuple(several.iter().map(|child| self.expr(child.value)));
                add(self.property("children"), self.glue(children));
            }
        }
        self.glue(Form::Construct { shape: Shape::Record, base, parts: parts.into() })
    }
}
