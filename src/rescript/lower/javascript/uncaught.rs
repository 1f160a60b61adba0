//! Lets a listener for uncaught exceptions get what is thrown: see [`Lowering::link_uncaught`].
//!
//! ```rescript
//! @scope("process") external on: (string, exn => unit) => unit = "on"
//! on("unhandledRejection", Console.log)
//! ```

use super::super::Lowering;
use super::super::emit::application;
use crate::ir::{Form, JsParameter, Literal, Point};

const CHANNELS: [&str; 3] = ["uncaughtException", "unhandledRejection", "unhandledrejection"];

impl Lowering<'_> {
    /// In a program that has such a listener, makes each `throw` note its exception for it. Whether
    /// something catches the exception first is not worked out.
    pub(super) fn link_uncaught(&mut self) {
        if !self.listens_for_uncaught() {
            return;
        }
        let forms = self.builder.forms().iter().enumerate();
        let throws = forms.filter_map(|(index, form)| match *form {
            Form::Throw(exception) => Some((Point::new(index), exception)),
            _ => None,
        });
        for (throw, exception) in throws.collect::<Vec<_>>() {
            let noted =
                application(self.model_function(&["Ecma_Calls"], "noteThrown"), [exception]);
            let noted = self.glue(noted);
            self.builder.replace(throw, Form::Throw(noted));
        }
    }

    fn listens_for_uncaught(&mut self) -> bool {
        let channels = CHANNELS.map(|name| Literal::String(self.builder.intern(name)));
        let is_written = self.builder.forms().iter().enumerate().any(|(index, form)| {
            matches!(form, Form::Constant(text) if channels.contains(text))
                && self.builder.site(Point::new(index)).is_some()
        });
        let mut declared = self.builder.javascript().parameters.values().flatten();
        is_written
            || self.javascript.listens_for_errors
            || declared.any(
                |it| matches!(it, JsParameter::Constant(Some(text)) if channels.contains(text)),
            )
    }
}
