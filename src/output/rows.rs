//! A JSON array whose members are made as they are written, so that a long one is never in memory.

use serde::{Serialize, Serializer};

pub struct Rows<Make>(pub Make);

impl<Make: Fn() -> Members, Members: Iterator<Item: Serialize>> Serialize for Rows<Make> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
