//! Which members of a value an access may touch. Casts let fields and elements stand for each other.

use smallvec::{SmallVec, smallvec};

use super::{Frame, Identity};
use crate::infer::terms::{
    Access, Instance, Made, Member, MemberClass, Mention, Node, Sharing, Value,
};
use crate::ir::{Field, Form, Hint, Literal, Operator, Part, Point};

impl Frame<'_> {
    /// The member that a read or a write names.
    pub fn member(&self, field: &Field, key: &Option<Point>) -> Member {
        match (field, key) {
            (Field::Element, Some(key)) => self.element_under(*key),
            _ => self.layout.members.of(*field),
        }
    }

    /// What a read takes, and from which node.
    pub fn read_by(&self, point: &Point) -> Option<(Node, Member)> {
        let Form::Get { target, field, key } = self.form(point) else { return None };
        Some(match self.form(target) {
            Form::Construct { parts, .. }
                if *field == Field::Boxed
                    && self.program.hint(*point) == Some(Hint::NoFunction) =>
            {
                (self.at(&parts[0].value), Member::DATA)
            }
            _ => (self.at(target), self.member(field, key)),
        })
    }

    /// Elements stay apart if the text shows their key, or the parameter that brings it.
    fn element_under(&self, key: Point) -> Member {
        if self.program.hint(key) == Some(Hint::Index) {
            return Member::ITEMS;
        }
        let parameters = &self.program.function(self.function).parameters;
        let mut source = Some(self.layout.value_of(key));
        if let Some(Mention::Variable(variable)) = source {
            let holder = self.holder(&self.variable(&variable)).map(|it| self.identity(&it));
            let is_it = |it: &crate::ir::Parameter| holder == Some(Identity::Variable(it.variable));
            if let Some(index) = parameters.iter().position(is_it) {
                return Member::new(MemberClass::KeyedByParameter, index);
            }
            if self.layout.binder(variable).is_counter {
                return Member::ITEMS;
            }
            source = self.layout.binder(variable).root.map(Mention::Point);
        }
        match source {
            Some(Mention::Point(point)) => match *self.form(&point) {
                Form::Constant(Literal::String(key)) => Member::keyed(key),
                Form::Constant(Literal::Int(_))
                | Form::Get { field: Field::Size, .. }
                | Form::Operation { operator: Operator::Minus | Operator::Times, .. } => {
                    Member::ITEMS
                }
                _ => Member::ELEMENTS,
            },
            _ => Member::ELEMENTS,
        }
    }

    /// The members that a constructor gives, each with its node and whether it is mutable.
    pub fn constructed(&self, parts: &[Part]) -> impl Iterator<Item = (Member, Node, bool)> {
        parts.iter().enumerate().map(move |(index, part)| {
            let before = index.checked_sub(1).map(|it| parts[it]);
            let key = before.filter(|it| it.field == Field::Key).map(|it| it.value);
            (self.member(&part.field, &key).bound(), self.at(&part.value), part.mutable)
        })
    }

    /// A deferred access with the key that a call brings, or with any key if no call is known.
    pub fn keyed_by(&self, access: &Access, call: Option<&Node>, callee: &Instance) -> Access {
        let resolve = |member: Member| {
            let argument = call.and_then(|call| {
                self.argument_for(call, self.entry(callee).function, member.number())
            });
            match argument.map(|node| self.identity(&node)) {
                Some(Identity::Point(key)) => self.element_under(key),
                _ => Member::ELEMENTS,
            }
        };
        match *access {
            Access::Read(member) => Access::Read(resolve(member)),
            Access::Write(member) => Access::Write(resolve(member)),
            other => other,
        }
    }

    /// Whether an access can do anything to a value of this kind.
    #[inline]
    pub fn concerns(&self, access: &Access, value: &Value) -> bool {
        let made = self.made(value);
        match access {
            Access::Scalar => matches!(made, Made::Some | Made::Symbolic),
            Access::Call => !made.is_data(),
            _ => true,
        }
    }

    /// Whether an access takes a member that a value has.
    #[inline]
    pub fn selects(&self, access: &Access, value: &Value, stored: &Member) -> bool {
        match *access {
            Access::Contents | Access::Expose | Access::Show | Access::Read(Member::DATA) => false,
            // ReScript does not box `Some`, so any use of one is a use of its payload.
            _ if *stored == Member::BOXED => true,
            Access::Read(wanted) => {
                wanted == *stored || self.overlaps(value, wanted.here(), *stored)
            }
            Access::Spread | Access::Inspect => !stored.is_captured(),
            Access::Await => {
                (Member::RESULT..=Member::SETTLES).contains(stored) && stored.is_special()
            }
            _ => false,
        }
    }

    fn overlaps(&self, value: &Value, wanted: Member, stored: Member) -> bool {
        use MemberClass::{Keyed, Named, Numbered};
        match (wanted.class(), stored.class()) {
            (Named | Keyed, Named | Keyed) => wanted.number() == stored.number(),
            (Keyed, Numbered) => true,
            (_, Named | Numbered | Keyed) if wanted == Member::ELEMENTS => true,
            (_, Named | Numbered | Keyed) => {
                wanted.class() != stored.class() && self.is_index(wanted) && self.is_index(stored)
            }
            _ if wanted == Member::BOXED => false,
            _ if stored == Member::ELEMENTS && self.made(value) == Made::Array => {
                self.is_index(wanted)
            }
            _ if stored == Member::ELEMENTS => wanted != Member::KEYS && !wanted.is_payload(),
            _ if stored == Member::KEYS => {
                wanted.is_field() || wanted.class() == Keyed && self.made(value) == Made::Array
            }
            _ => stored == Member::REST && !self.declares(value, &wanted),
        }
    }

    /// Whether JavaScript may know the member by an integer, as it does the parts of a tuple.
    fn is_index(&self, member: Member) -> bool {
        let is_number = |name| self.program.text(name).starts_with(|it: char| it.is_ascii_digit());
        member == Member::ITEMS || member.is_position() || member.name().is_some_and(is_number)
    }

    /// The members that a write to `member` binds.
    pub fn written(&self, value: &Value, member: &Member) -> SmallVec<[Member; 2]> {
        let (member, named) = (member.here(), member.name());
        match (self.made(value), named) {
            _ if member == Member::ITEMS => smallvec![Member::ELEMENTS],
            (Made::Array | Made::Table, _) => {
                smallvec![named.map_or(Member::ELEMENTS, Member::keyed)]
            }
            (Made::Record | Made::Sealed, Some(name)) => {
                smallvec![self.layout.members.of(Field::Named(name))]
            }
            (Made::Record | Made::Sealed, None) if member == Member::ELEMENTS => {
                let fields = self.declared(value).iter().map(|it| self.layout.members.of(it.field));
                std::iter::once(member).chain(fields).collect()
            }
            _ => smallvec![member],
        }
    }

    /// Whether it is the member through which a component fills a ref.
    pub fn is_ref(&self, member: &Member) -> bool {
        member.name().is_some_and(|name| self.program.text(name) == "current")
    }

    pub fn is_writable(&self, value: &Value) -> bool {
        let made = self.made(value);
        !(matches!(made, Made::Some | Made::Symbolic | Made::Marker) || made.is_opaque())
    }

    fn declared(&self, value: &Value) -> &[Part] {
        match self.maker(value).map(|point| self.form(&point)) {
            Some(Form::Construct { parts, .. }) => parts,
            _ => &[],
        }
    }

    /// Whether the text that makes the value gives it the member.
    pub fn declares(&self, value: &Value, member: &Member) -> bool {
        self.declared(value).iter().any(|part| self.layout.members.of(part.field) == *member)
    }

    /// The node for a member that a spread copies, unless the new record has its own.
    pub fn inherited(&self, new: &Value, member: &Member) -> Option<Node> {
        (*member != Member::BOXED && !self.declares(new, member))
            .then(|| self.node(Identity::Inherited(*new, *member)))
    }

    /// Whether what an access finds in a shared value can depend on the caller.
    pub fn sharing_matters(&self, value: &Value, sharing: &Sharing, access: &Access) -> bool {
        let made = self.made(value);
        let is_mutable = |member| self.layout.members.is_mutable(member);
        match (*access, sharing) {
            _ if !made.is_data() => false,
            (Access::Read(Member::BOXED | Member::DATA), _) => false,
            (Access::Read(member), Sharing::Incomplete) => !self.declares(value, &member),
            (Access::Read(member), _) if member.is_field() && is_mutable(member) => true,
            (Access::Read(member), Sharing::Retained) => is_mutable(member),
            (Access::Read(_) | Access::Inspect | Access::Spread, _) => made != Made::Tuple,
            _ => false,
        }
    }
}

impl Member {
    /// The member as it is within a function that does not know its parameters.
    fn here(self) -> Self {
        if self.is_keyed_by_parameter() { Self::ELEMENTS } else { self }
    }

    /// The member under which a constructor keeps its part.
    fn bound(self) -> Self {
        if self == Self::ITEMS { Self::ELEMENTS } else { self.here() }
    }

    fn is_keyed_by_parameter(self) -> bool {
        self.class() == MemberClass::KeyedByParameter
    }

    fn is_special(self) -> bool {
        self.class() == MemberClass::Special
    }
}

impl Access {
    pub fn is_keyed_by_parameter(self) -> bool {
        matches!(self, Self::Read(member) | Self::Write(member) if member.is_keyed_by_parameter())
    }
}
