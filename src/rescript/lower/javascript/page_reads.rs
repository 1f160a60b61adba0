//! Lets a program read back what the page shows: see [`Lowering::link_page_reads`].
//!
//! To follow all that React renders is costly, and few programs read it back. So the models record
//! it with the primitive `#implicit:[[shown]]`, which does nothing unless the program has such a read.

use super::super::Lowering;
use super::super::emit::application;
use crate::ir::{Form, Point};

pub const SHOWN: &str = "[[shown]]";

/// The properties of a node that tell of the nodes inside it.
const PROPERTIES: [&str; 4] = ["textContent", "innerText", "innerHTML", "outerHTML"];

impl Lowering<'_> {
    /// Turns `node.textContent` into `Web_Page.withShown(node).textContent`, and says if there was any.
    pub(super) fn link_page_reads(&mut self) -> bool {
        let properties = PROPERTIES.map(|name| self.property(name));
        let reads =
            self.builder.forms().iter().enumerate().filter_map(|(index, form)| match *form {
                Form::Get { target, field, key: None } if properties.contains(&field) => {
                    Some((Point::new(index), target, field))
                }
                _ => None,
            });
        let reads: Vec<_> = reads.collect();
        for &(read, target, field) in &reads {
            let widened = application(self.model_function(&["Web_Page"], "withShown"), [target]);
            let target = self.glue(widened);
            self.builder.replace(read, Form::Get { target, field, key: None });
        }
        !reads.is_empty()
    }
}
