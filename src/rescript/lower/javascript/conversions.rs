//! Follows the methods that JavaScript calls by itself, such as `toJSON` in `JSON.stringify`.
//!
//! Few programs define one, and to look for it in all data is costly. So the primitive
//! `#implicit:toJSON` is a cast, unless the program has a field of that name. Then it is a call of
//! the model named `implicit toJSON`.

use rustc_hash::FxHashSet;

use super::super::Lowering;
use super::super::emit::application;
use super::page_reads::SHOWN;
use crate::ir::{Field, Form, Pattern, Point, Shape, Symbol};

/// Each use of the primitive: its occurrence, its operand, and the method's name.
pub type Conversions = Vec<(Point, Point, Symbol)>;

impl Lowering<'_> {
    pub(in super::super) fn conversion(&mut self, method: Symbol, value: Point) -> Point {
        let bound = self.unit();
        let point = self.glue(Form::Let { pattern: Pattern::Any, bound, body: value });
        self.javascript.conversions.push((point, value, method));
        point
    }

    pub(super) fn link_conversions(&mut self, reads_page: bool) {
        if self.javascript.conversions.is_empty() {
            return;
        }
        let mut defined = FxHashSet::default();
        defined.extend(reads_page.then(|| self.property(SHOWN)));
        for (index, form) in self.builder.forms().iter().enumerate() {
            match form {
                Form::Construct { shape: Shape::Record, parts, .. }
                    if self.builder.site(Point::new(index)).is_some() =>
                {
                    defined.extend(parts.iter().map(|part| part.field));
                }
                &Form::Set { field, .. } => _ = defined.insert(field),
                _ => {}
            }
        }
        while let Some((point, value, method)) = self.javascript.conversions.pop() {
            let name = format!("implicit {}", self.builder.text(method));
            if defined.contains(&Field::Named(method))
                && let Some(model) = self.javascript_model(&name)
            {
                let convert = self.model_variable(model);
                let call = application(self.read(convert), [value]);
                self.builder.replace(point, call);
            }
        }
    }
}
