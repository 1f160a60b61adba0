//! Numbering the fields that a program names.

use super::Facts;
use crate::infer::storage::Row;
use crate::infer::terms::{Access, Made, Member, Value};
use crate::ir::{Field, Form, Shape};

impl Row for Field {
    fn leading(self) -> usize {
        use lasso::Key;
        match self {
            Self::Named(name) | Self::Payload(name, _) => 2 * name.into_usize() + 2,
            Self::Position(position) => 2 * position as usize + 1,
            _ => 0,
        }
    }
}

impl Facts<'_> {
    pub fn member(&self, field: &Field) -> Member {
        match field {
            Field::Element => Member::ELEMENTS,
            Field::Key | Field::Size | Field::Has => Member::KEYS,
            Field::Boxed => Member::BOXED,
            _ => Member::new(Member::FIRST_FIELD + self.fields.borrow_mut().insert(*field).0),
        }
    }

    /// The field that a member stands for. All that a table has counts as its elements.
    pub fn field(&self, member: Member) -> Field {
        let number = member.index().checked_sub(Member::FIRST_FIELD);
        number.map_or(Field::Element, |number| self.fields.borrow().row(number))
    }

    /// Whether reading `wanted` of the value may give its member `stored`.
    pub fn overlaps(&self, value: &Value, wanted: &Member, stored: &Member) -> bool {
        match (*wanted, *stored) {
            _ if wanted == stored => true,
            _ if wanted.is_optional_wrapper() => false,
            (Member::ELEMENTS, _) if stored.is_field() => true,
            (_, Member::ELEMENTS | Member::KEYS) => wanted.is_field(),
            (_, Member::REST) => !self.declares(value, wanted),
            _ => false,
        }
    }

    /// Whether a read or a spread of the value may take its member.
    pub fn takes_member(&self, value: &Value, how: &Access, member: &Member) -> bool {
        !matches!(how, Access::Read(wanted) if !self.overlaps(value, wanted, member))
    }

    /// The members that a write to `member` binds. Through a cast, an element may be any field.
    pub fn written(&self, value: &Value, member: &Member) -> impl Iterator<Item = Member> {
        let parts = match (self.made(value), self.form_at(&value.node())) {
            (Made::Data(Shape::Record), Some(Form::Construct { parts, .. }))
                if *member == Member::ELEMENTS =>
            {
                &parts[..]
            }
            _ => &[],
        };
        let own = if self.is_table(value) { Member::ELEMENTS } else { *member };
        std::iter::once(own).chain(parts.iter().map(|part| self.member(&part.field)))
    }

    /// Whether the text that makes the value gives it the member.
    pub fn declares(&self, value: &Value, member: &Member) -> bool {
        let Some(Form::Construct { parts, .. }) = self.form_at(&value.node()) else { return false };
        let field = self.field(*member);
        parts.iter().any(|part| part.field == field)
    }
}
