//! Lowers JSX to calls: see [`Lowering::jsx`].
//!
//! They go to the models of React, unless the program itself defines the functions that JSX calls.

use super::emit::{application, array, tuple};
use super::meaning::{Meaning, Module, Namespace, Value};
use super::names::OpenEnds;
use super::{Lowering, units};
use crate::ir::{Argument, Field, Form, Literal, Part, Point, Shape};
use crate::rescript::syntax::ast::{self, Expr, ExprKind, Jsx, JsxProp, JsxTag, Name, Path};

pub const REACT: &str = "React";

/// The props that `ReactDOM.jsxReadable` gives to an element's node, and those that lead to the node.
const READABLE_PROPS: [&str; 8] =
    ["value", "defaultValue", "checked", "defaultChecked", "href", "src", "title", "placeholder"];
const WAYS_BACK: [&str; 9] =
    ["id", "ref", "onClick", "onChange", "onInput", "onFocus", "onBlur", "onKeyDown", "onKeyUp"];
/// The props whose function gets what the controls of a form hold.
const FORM_PROPS: [&str; 3] = ["action", "formAction", "onSubmit"];

impl<'a> Lowering<'a> {
    /// Reads `@@jsxConfig({module_: "Name"})`.
    pub(super) fn configure_jsx(&mut self, attribute: &ast::Attribute<'a>) {
        if attribute.name.text == "jsxConfig"
            && let Some(&Expr { kind: ExprKind::Record { fields, .. }, .. }) = attribute.expr()
            && let Some(field) = fields.iter().find(|field| field.path.name.text == "module_")
            && let ExprKind::Literal(ast::Literal::String(module)) = field.value.kind
        {
            self.context.jsx_module = module;
        }
    }

    pub(super) fn jsx(&mut self, element: &'a Jsx<'a>) -> Form {
        let is_intrinsic = matches!(element.tag, JsxTag::Intrinsic(_));
        let library = self.module_named(self.context.jsx_module);
        let maker = match self.context.jsx_module {
            _ if !is_intrinsic => library,
            REACT => self.module_named("ReactDOM"),
            _ => self.inner_module(library, "Elements"),
        };
        let name = match (element.children.len() > 1, key_of(element).is_some()) {
            (false, false) => "jsx",
            (true, false) => "jsxs",
            (false, true) => "jsxKeyed",
            (true, true) => "jsxsKeyed",
        };
        match self.own_function(maker, name) {
            Some(function) => self.own_element(element, function, library, maker),
            None => self.modelled_element(element, if is_intrinsic { "ReactDOM" } else { REACT }),
        }
    }

    fn modelled_element(&mut self, element: &'a Jsx<'a>, model: &'a str) -> Form {
        let tag = self.tag(element.tag);
        if let Some(&Form::Variable(component)) = tag.map(|tag| self.builder.form(tag)) {
            self.exports.rendered.insert(component);
        }
        let tag = tag.unwrap_or_else(|| self.model_function(&[REACT, "Fragment"], "make"));
        let mut props = self.props(element, true, |this, children| match *children {
            [only] => only,
            // Nothing writes to the array of children, so it needs no location.
            _ => this.glue(tuple(children)),
        });
        let has = |name: &str| prop_of(element, name).is_some();
        if model != REACT && FORM_PROPS.into_iter().any(has) {
            let noted = application(self.model_function(&[model], "withForm"), [props]);
            props = self.glue(noted);
        }
        if model != REACT && READABLE_PROPS.into_iter().any(has) && WAYS_BACK.into_iter().any(has) {
            // An id that is computed may be any. With none, only a selector finds the element.
            let id = match prop_of(element, "id").map(|id| id.kind) {
                Some(ExprKind::Literal(ast::Literal::String(id))) => self.string(id),
                Some(_) => {
                    let any = application(self.model_function(&["Ecma_Calls"], "input"), []);
                    self.glue(any)
                }
                None => self.string(""),
            };
            return application(self.model_function(&[model], "jsxReadable"), [tag, props, id]);
        }
        let name = if model == REACT && has("key") { "jsxKeyed" } else { "jsx" };
        application(self.model_function(&[model], name), [tag, props])
    }

    fn own_element(
        &mut self,
        element: &'a Jsx<'a>,
        function: Point,
        library: Module<'a>,
        maker: Module<'a>,
    ) -> Form {
        let tag = self.tag(element.tag).unwrap_or_else(|| {
            let fragment = self.inner_value(library, "jsxFragment");
            self.read_value(fragment, None)
        });
        let props = self.props(element, false, |this, children| {
            let (wrapper, value) = match (&*children, element.tag) {
                (&[only], JsxTag::Intrinsic(_)) => (this.own_function(maker, "someElement"), only),
                (&[only], _) => (None, only),
                _ => (this.own_function(library, "array"), this.glue(array(children))),
            };
            wrapper.map_or(value, |wrapper| this.glue(application(wrapper, [value])))
        });
        let mut arguments = [tag, props].map(|value| Argument { label: None, value }).to_vec();
        if let Some(key) = key_of(element) {
            let label = Some(self.builder.intern("key"));
            arguments.push(Argument { label, value: self.expr(key) });
        }
        Form::Application { function, arguments: arguments.into() }
    }

    /// A read of the module's function, if the program defines it, and not as an external.
    fn own_function(&mut self, module: Module<'a>, name: &'a str) -> Option<Point> {
        if units::is_model(module) {
            return None;
        }
        let value = match self.member(module, (Namespace::Value, name), &mut OpenEnds::new())? {
            Meaning::Value(value @ Value::Variable(it)) if !self.facts(it).is_inert => value,
            Meaning::Value(value @ Value::Member(..)) => value,
            _ => return None,
        };
        Some(self.read_value(value, None))
    }

    /// `None` for a fragment.
    fn tag(&mut self, tag: JsxTag<'a>) -> Option<Point> {
        Some(match tag {
            JsxTag::Fragment => return None,
            JsxTag::Intrinsic(name) => {
                let text = Literal::String(self.builder.intern(name.text));
                self.add(Form::Constant(text), name.span)
            }
            JsxTag::Value(path) => self.path_expr(&path, path.span()),
            JsxTag::Module(path) => {
                let modules = self.arena.alloc_slice_copy(&[path.modules, &[path.name]].concat());
                let make = Path { modules, name: Name { text: "make", span: path.name.span } };
                self.path_expr(&make, path.span())
            }
        })
    }

    /// The record of the props. `join` makes one value of the children, if there are any.
    fn props(
        &mut self,
        element: &'a Jsx<'a>,
        with_key: bool,
        join: impl FnOnce(&mut Self, Vec<Point>) -> Point,
    ) -> Point {
        let (mut base, mut parts) = (None, Vec::new());
        let mut add = |field, value| parts.push(Part { field, mutable: false, value });
        for (prop, position) in element.props.iter().zip(0..) {
            match *prop {
                JsxProp::Named { name, .. } if name.text == "key" && !with_key => {}
                JsxProp::Named { name, value, .. } => {
                    add(self.record_field(name.text), self.expr(value))
                }
                JsxProp::Spread(props) if base.is_none() => base = Some(self.expr(props)),
                // The compiler allows one spread.
                JsxProp::Spread(props) => add(Field::Position(position), self.expr(props)),
            }
        }
        if !element.children.is_empty() {
            let children = element.children.iter().map(|child| self.expr(child.value)).collect();
            add(self.property("children"), join(self, children));
        }
        self.glue(Form::Construct { shape: Shape::Record, base, parts: parts.into() })
    }
}

fn key_of<'a>(element: &Jsx<'a>) -> Option<&'a Expr<'a>> {
    prop_of(element, "key")
}

fn prop_of<'a>(element: &Jsx<'a>, wanted: &str) -> Option<&'a Expr<'a>> {
    element.props.iter().find_map(|prop| match *prop {
        JsxProp::Named { name, value, .. } if name.text == wanted => Some(value),
        _ => None,
    })
}
