//! Numbering the fields that a program names, and telling which of them it ever changes.

use lasso::Key;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::terms::{Member, MemberClass};
use crate::ir::{Field, Form, Program, Symbol};

#[derive(PartialEq)]
pub struct Members {
    payloads: FxHashMap<Field, usize>,
    mutable: FxHashSet<Member>,
}

impl Members {
    pub fn new(program: &Program) -> Self {
        let (mut payloads, mut mutable) = (FxHashMap::default(), Vec::new());
        for &point in program.points() {
            match program.form(point) {
                Form::Set { field, .. } => mutable.push(*field),
                Form::Construct { parts, .. } => {
                    mutable.extend(parts.iter().filter(|it| it.mutable).map(|it| it.field));
                    for part in parts.iter().filter(|it| matches!(it.field, Field::Payload(..))) {
                        let next = payloads.len() + 1;
                        payloads.entry(part.field).or_insert(next);
                    }
                }
                _ => {}
            }
        }
        let mut members = Self { payloads, mutable: FxHashSet::default() };
        members.mutable = mutable.into_iter().map(|field| members.of(field)).collect();
        members
    }

    pub fn of(&self, field: Field) -> Member {
        let numbered = |number| Member::new(MemberClass::Numbered, number);
        match field {
            Field::Element => Member::ELEMENTS,
            Field::Key | Field::Size | Field::Has => Member::KEYS,
            Field::Boxed => Member::BOXED,
            Field::Contents => Member::CONTENTS,
            Field::Named(name) => Member::new(MemberClass::Named, name.into_usize()),
            Field::Position(position) => numbered(2 * position as usize + 1),
            // The payloads that nothing constructs share a number.
            Field::Payload(..) => numbered(2 * self.payloads.get(&field).unwrap_or(&0) + 2),
        }
    }

    /// Whether the time of a read can matter. If not, a read takes every binding that it finds.
    pub fn is_mutable(&self, member: Member) -> bool {
        match member.class() {
            MemberClass::Named | MemberClass::Numbered => self.mutable.contains(&member),
            _ => !matches!(member, Member::BOXED | Member::REST | Member::DATA),
        }
    }
}

impl Member {
    pub fn keyed(key: Symbol) -> Self {
        Self::new(MemberClass::Keyed, key.into_usize())
    }

    /// Whether it is a part of a tuple.
    pub fn is_position(self) -> bool {
        self.class() == MemberClass::Numbered && self.number() % 2 == 1
    }

    /// Whether it is a part of a constructor.
    pub fn is_payload(self) -> bool {
        self.class() == MemberClass::Numbered && !self.is_position() && self != Self::CONTENTS
    }

    /// The name of a field, or a constant key.
    pub fn name(self) -> Option<Symbol> {
        matches!(self.class(), MemberClass::Named | MemberClass::Keyed)
            .then(|| Symbol::try_from_usize(self.number()))?
    }
}
