//! The forms of an occurrence, each with what it does to dependencies.
//!
//! `D(a)` is the set of atoms that a run gives to the value of `a`. To *inspect* a value is to take
//! the `D` of everything reachable from it: of each immutable part and, for each location `ℓ`, the
//! `D` kept with it and `ℓ^q` for its last binding `q`. Inspecting never calls a function.

use super::{ForeignId, FunctionId, Pattern, Point, Symbol, VariableId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// `D = ∅`.
    Constant(Literal),
    /// The `D` kept with the variable, and `x^p`.
    Variable(VariableId),
    /// The `D` of every operand, each inspected if [`Operator::inspects`].
    Operation { operator: Operator, operands: Box<[Point]> },
    /// `D = ∅`.
    Abstraction(FunctionId),
    /// `D(function) ∪ D(body)`. Binds each parameter at its argument's point; one with no argument
    /// is bound to unit at the application. [`Program::argument_for`](super::Program::argument_for)
    /// pairs them. Applying an opaque value is a call of unknown code: see [`Form::Foreign`].
    Application { function: Point, arguments: Box<[Argument]> },
    /// `D(body)`. Binds the pattern's variables at `bound`. The pattern's tests are not made.
    Let { pattern: Pattern, bound: Point, body: Point },
    /// `D(body)`. Binds each variable at its own bound occurrence, where all of them are in scope.
    LetRec { bindings: Box<[(VariableId, Point)]>, body: Point },
    /// The `D` of the arm taken, of the scrutinee, of each part that any pattern tests, and of each
    /// guard that ran. Binds at the scrutinee. If no arm matches, the run fails.
    Case { scrutinee: Point, arms: Box<[Arm]> },
    /// `D = ∅`; each part keeps its own `D`. A mutable part is a new location, bound here.
    /// Each field of `base` that `parts` lacks is copied as by [`Form::Get`], and stays mutable if
    /// it was. `ref a` is a record with the mutable field [`Field::Contents`].
    Construct { shape: Shape, base: Option<Point>, parts: Box<[Part]> },
    /// `D(target) ∪ D(key)` and the `D` kept with the field. If the field is a location `ℓ`, also
    /// `ℓ^p` and `ℓ^q` for its last binding `q`. A field that is not there gives unit.
    Get { target: Point, field: Field, key: Option<Point> },
    /// `D(target)`. Binds the field's location here, keeping `D(value)`. A cast can get a write to
    /// an immutable or absent field, which is a location from then on. With a key it also binds
    /// [`Field::Key`], keeping `D(key)`. With no value it removes the key.
    Set { target: Point, field: Field, key: Option<Point>, value: Option<Point> },
    /// `D = ∅`.
    While { condition: Point, body: Point },
    /// `D = ∅`. Binds the counter at `from` on each turn, keeping `D(from) ∪ D(to)`.
    For { counter: VariableId, from: Point, to: Point, downward: bool, body: Point },
    /// Finishes, then passes its operand and that operand's `D` to the nearest handler.
    Throw(Point),
    /// `D(body)`, or as a [`Form::Case`] on the exception that binds at `body`. An exception that no
    /// arm matches is thrown on.
    Try { body: Point, arms: Box<[Arm]> },
    /// Lets other code run, then gives a promise's result or throws its exception, adding
    /// `D(operand)`. Any other value stands for itself. Only in an `async` function or the top level.
    Await(Point),
    /// `D = ∅`. An *opaque* value, made by unknown code. Each part of it is opaque too.
    ///
    /// Applying an opaque value, or writing to one, *exposes* the operands to unknown code, which
    /// may then inspect them, write opaque values to the mutable data in them, and call the
    /// functions in them with opaque arguments, now or later. The result is opaque, depends on all
    /// of that, and stands for any of it. It may throw an opaque value that depends on the same.
    /// The value of this form keeps nothing from one call to the next; other opaque functions do.
    Foreign(ForeignId),
    /// `D = ∅`. Once the top level has run, the outside may call each function reachable from the
    /// operand, any number of times, with opaque arguments of its own; and so on for the results.
    Export(Point),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    /// Also `None` and `undefined`.
    Unit,
    Null,
    Bool(bool),
    /// Also a character.
    Int(i32),
    /// The bits of an `f64`.
    Float(u64),
    BigInt(Symbol),
    String(Symbol),
    /// A constructor without a payload.
    Tag(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    /// Evaluates both operands, as does `Or`.
    And,
    Or,
    /// Physical equality.
    Same,
    /// Its operand, which a declared type says is a number, string, Boolean or unit.
    Scalar,
    /// A primitive, by name, that changes no memory and gives a value without parts.
    Builtin(Symbol),
    /// As `Builtin`, but gives new data of any shape, which the analyses take as opaque.
    Decoder(Symbol),
}

impl Operator {
    pub fn inspects(self) -> bool {
        !matches!(self, Self::Same | Self::Scalar)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub label: Option<Symbol>,
    pub value: Point,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Point>,
    pub body: Point,
}

impl Arm {
    /// The first of its occurrences to run.
    pub(crate) fn start(&self) -> Point {
        self.guard.unwrap_or(self.body)
    }
}

/// What a model says of one of its occurrences, beyond its form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Hint {
    /// An application that renders a component. Its value is not used.
    Render,
    /// An operation whose operand later runs of the same code may find changed.
    Retain,
    /// A record whose parts unknown code and the outside can read, but neither change nor call.
    Sealed,
    /// The unwrapping of a `Some` made just for this, whose payload is known to be no function.
    NoFunction,
    /// A key whose type is `int`.
    Index,
    /// The export of what an application uses itself, and to which the outside brings no arguments.
    Internal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Tuple,
    /// Also a reference, an object and a module.
    Record,
    /// A constructor with a payload, a list cell or an exception.
    Variant(Symbol),
    /// `Some`, with the one field [`Field::Boxed`]. ReScript does not box it, and casts rely on
    /// that, so every use but taking `Boxed` and telling it from `None` sees through to the payload,
    /// and adds the payload's `D`.
    Some,
    /// The tables. Each is one location, bound when it is made. Its parts are mutable: an array's
    /// are `Element`s, and the others' alternate between `Key` and `Element`.
    Array,
    Dict,
    Map,
    Set,
}

impl Shape {
    pub fn is_table(self) -> bool {
        matches!(self, Self::Array | Self::Dict | Self::Map | Self::Set)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub field: Field,
    pub mutable: bool,
    pub value: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    /// The field of a reference.
    Contents,
    Named(Symbol),
    /// A part of a tuple.
    Position(u32),
    /// A part of one constructor's payload.
    Payload(Symbol, u32),
    /// The payload of `Some`. Taken from any other value, it is that value.
    Boxed,
    /// The element of a table under the key. Through a cast, any field can be read or written as
    /// an element, and an element as any field.
    Element,
    /// A table's key, at the position given as the key.
    Key,
    /// How many keys a table has. Reads the `D` kept with its keys, as does `Has`.
    Size,
    /// Whether a table has the key.
    Has,
}

impl Form {
    /// Visits the direct sub-occurrences, left to right. An abstraction's body is not among them.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Point)) {
        match self {
            Self::Constant(_) | Self::Variable(_) | Self::Abstraction(_) | Self::Foreign(_) => {}
            Self::Operation { operands, .. } => operands.iter().copied().for_each(visit),
            Self::Application { function, arguments } => {
                visit(*function);
                arguments.iter().for_each(|argument| visit(argument.value));
            }
            Self::Let { bound: first, body, .. } | Self::While { condition: first, body } => {
                visit(*first);
                visit(*body);
            }
            Self::LetRec { bindings, body } => {
                bindings.iter().for_each(|&(_, bound)| visit(bound));
                visit(*body);
            }
            Self::Case { scrutinee: first, arms } | Self::Try { body: first, arms } => {
                visit(*first);
                arms.iter().flat_map(|arm| arm.guard.into_iter().chain([arm.body])).for_each(visit);
            }
            Self::Construct { base, parts, .. } => {
                base.iter().copied().chain(parts.iter().map(|part| part.value)).for_each(visit);
            }
            Self::Get { target, key, .. } => {
                [Some(*target), *key].into_iter().flatten().for_each(visit);
            }
            Self::Set { target, key, value, .. } => {
                [Some(*target), *key, *value].into_iter().flatten().for_each(visit);
            }
            Self::For { from, to, body, .. } => [*from, *to, *body].into_iter().for_each(visit),
            Self::Throw(operand) | Self::Await(operand) | Self::Export(operand) => visit(*operand),
        }
    }

    pub fn operands(&self) -> smallvec::SmallVec<[Point; 4]> {
        let mut operands = smallvec::SmallVec::new();
        self.for_each_operand(|operand| operands.push(operand));
        operands
    }

    /// The operands that run whenever the form does, before any arm or loop body.
    pub(crate) fn strict_operands(&self) -> smallvec::SmallVec<[Point; 4]> {
        match *self {
            Self::Case { scrutinee: first, .. }
            | Self::Try { body: first, .. }
            | Self::While { condition: first, .. } => smallvec::smallvec![first],
            Self::For { from, to, .. } => smallvec::smallvec![from, to],
            _ => self.operands(),
        }
    }

    /// The guards, the key, the condition or the bounds.
    pub(crate) fn scalar_operands(&self) -> impl Iterator<Item = Point> {
        let (arms, operands) = match *self {
            Self::Case { ref arms, .. } | Self::Try { ref arms, .. } => (&arms[..], [None, None]),
            Self::Get { key, .. } | Self::Set { key, .. } => (&[][..], [key, None]),
            Self::While { condition, .. } => (&[][..], [Some(condition), None]),
            Self::For { from, to, .. } => (&[][..], [Some(from), Some(to)]),
            _ => (&[][..], [None, None]),
        };
        arms.iter().map(|arm| arm.guard).chain(operands).flatten()
    }

    /// The variables that the form binds, but for parameters, each with the point that it binds at.
    pub(crate) fn bound_variables(&self) -> smallvec::SmallVec<[(VariableId, Point); 2]> {
        let mut all = smallvec::SmallVec::new();
        match self {
            Self::Let { pattern, bound, .. } => {
                pattern.for_each_variable(|it| all.push((it, *bound)))
            }
            Self::LetRec { bindings, .. } => all.extend_from_slice(bindings),
            Self::Case { scrutinee: at, arms } | Self::Try { body: at, arms } => {
                arms.iter().for_each(|arm| arm.pattern.for_each_variable(|it| all.push((it, *at))));
            }
            Self::For { counter, from, .. } => all.push((*counter, *from)),
            _ => {}
        }
        all
    }

    /// The form's name in `occurrence.csv`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Constant(_) => "constant",
            Self::Variable(_) => "variable",
            Self::Operation { .. } => "operation",
            Self::Abstraction(_) => "abstraction",
            Self::Application { .. } => "application",
            Self::Let { .. } => "let",
            Self::LetRec { .. } => "letrec",
            Self::Case { .. } => "case",
            Self::Construct { shape, parts, .. } => match shape {
                Shape::Record if matches!(**parts, [Part { field: Field::Contents, .. }]) => "ref",
                Shape::Record => "record",
                Shape::Tuple => "tuple",
                Shape::Variant(_) | Shape::Some => "variant",
                Shape::Array | Shape::Dict | Shape::Map | Shape::Set => "collection",
            },
            Self::Get { field: Field::Contents, .. } => "read",
            Self::Get { .. } => "field",
            Self::Set { .. } => "write",
            Self::While { .. } | Self::For { .. } => "loop",
            Self::Throw(_) => "throw",
            Self::Try { .. } => "try",
            Self::Await(_) => "await",
            Self::Foreign(_) => "unknown",
            Self::Export(_) => "export",
        }
    }
}
