//! Lowers patterns: [`Lowering::pattern`] makes one, and [`Lowering::enter`] binds its names.

use smallvec::SmallVec;

use super::emit::{application, both, equals, parts, tagged};
use super::meaning::{Key, Meaning, Namespace, Value};
use super::statements::Statement;
use super::types::{Container, Ty};
use super::{Lowering, coverage};
use crate::ir::{Field, Literal, PartPattern, Pattern, Symbol, Test, VariableId};
use crate::rescript::syntax::ast::{self, Name, Path, PatternKind};

/// What the patterns of one `switch` or one binding have in common.
#[derive(Default)]
pub struct Matcher<'a> {
    /// The names that the current pattern binds. Its alternatives share them.
    names: SmallVec<[(Key<'a>, VariableId, Meaning<'a>); 2]>,
    /// Patterns for the values of lazy ones, which are forced once the rest has matched.
    lazy: Vec<(VariableId, &'a ast::Pattern<'a>)>,
    /// The tests that stand for constructors, and how many their types have.
    constructors: Vec<(Test, Option<usize>)>,
    /// The constructors with which the cases begin, and which are thus of one type.
    heads: Vec<&'a Path<'a>>,
    head_names: Vec<&'a str>,
    /// How many constructors around the current pattern have a layout that is in doubt.
    pub doubts: usize,
}

impl<'a> Matcher<'a> {
    /// A few heads tell types apart as well as many.
    const MAX_HEADS: usize = 8;

    pub fn for_cases(cases: &'a [ast::Case<'a>]) -> Self {
        let mut heads = Vec::new();
        let mut pending: Vec<_> = cases.iter().rev().map(|case| case.pattern).collect();
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::Constructor(path, _) => heads.push(path),
                PatternKind::Or(alternatives) => pending.extend(*alternatives),
                PatternKind::Alias(inner, _) => pending.push(inner),
                _ => {}
            }
        }
        let head_names = heads.iter().take(Self::MAX_HEADS).map(|path| path.name.text).collect();
        heads.sort_by_key(|path| path.name.span);
        Self { heads, head_names, ..Self::default() }
    }

    pub fn qualified_head(&self) -> Option<&'a Path<'a>> {
        self.heads.iter().copied().find(|path| !path.modules.is_empty())
    }

    pub fn siblings_of(&self, path: &Path) -> &[&'a str] {
        let is_head = self.heads.binary_search_by_key(&path.name.span, |head| head.name.span);
        if is_head.is_ok() { &self.head_names } else { &[] }
    }

    /// The lazy patterns of the last pattern, to be entered a second time.
    pub fn lazy_patterns(&self) -> Self {
        Self { lazy: self.lazy.clone(), ..Self::default() }
    }

    pub fn declare(&mut self, test: Test, size: Option<usize>) {
        self.constructors.push((test, size));
    }

    /// Matches a constructor without a payload.
    pub fn constant(&mut self, literal: Literal, size: Option<usize>) -> Pattern {
        let test = match literal {
            Literal::Tag(tag) => Test::Tag(tag),
            _ => Test::Literal(literal),
        };
        self.declare(test, size);
        Pattern::Test(test)
    }

    /// Whether some value is known to match none of the patterns.
    pub fn has_gap<'p>(&self, patterns: impl IntoIterator<Item = &'p Pattern>) -> bool {
        coverage::has_gap(patterns, &self.constructors)
    }
}

impl<'a> Lowering<'a> {
    /// Brings the names of the last pattern into scope.
    pub(super) fn enter(&mut self, matcher: &mut Matcher<'a>, out: &mut Vec<Statement>) {
        for (key, _, meaning) in std::mem::take(&mut matcher.names) {
            self.bind(key, meaning);
        }
        for (suspended, pattern) in std::mem::take(&mut matcher.lazy) {
            let (force, suspended) = (self.model_function(&["Lazy"], "get"), self.read(suspended));
            let value = self.add(application(force, [suspended]), pattern.span);
            crate::stack::grow(|| self.bind_pattern(pattern, value, None, out));
        }
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &'a ast::Pattern<'a>,
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        crate::stack::grow(|| match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(ast::Literal::Unit) => Pattern::Any,
            &PatternKind::Variable(name) => self.variable_pattern(name, ty, matcher),
            &PatternKind::Literal(literal) => equals(self.literal(literal)),
            &PatternKind::Range(first, last) => match (self.literal(first), self.literal(last)) {
                (Literal::Int(first), Literal::Int(last)) => {
                    Pattern::Test(Test::Range(first.min(last), first.max(last)))
                }
                _ => Pattern::Test(Test::Unknown),
            },
            PatternKind::Constructor(path, arguments) => {
                self.constructor_pattern(path, arguments, ty, matcher)
            }
            PatternKind::Variant(name, arguments) => {
                self.variant_pattern(name.text, arguments, matcher)
            }
            PatternKind::VariantSpread(path) | PatternKind::ConstructorSpread(path) => {
                self.spread_pattern(path, matcher)
            }
            PatternKind::Tuple(patterns) => parts(patterns.iter().enumerate().map(|(at, part)| {
                (
                    Field::Position(at as u32),
                    self.pattern(part, self.types.position(ty, at), matcher),
                )
            })),
            PatternKind::Array(elements) => self.array_pattern(elements, ty, matcher),
            PatternKind::List(elements, rest) => self.list_pattern(elements, *rest, ty, matcher),
            PatternKind::Record(fields) => self.record_pattern(fields, ty, matcher),
            PatternKind::Dict(entries) => self.dict_pattern(entries, ty, matcher),
            PatternKind::Or(alternatives) => Pattern::Either(
                alternatives.iter().map(|it| self.pattern(it, ty, matcher)).collect(),
            ),
            &PatternKind::Alias(inner, name) => {
                both(self.pattern(inner, ty, matcher), self.variable_pattern(name, ty, matcher))
            }
            PatternKind::Constraint(inner, annotation) => {
                let declared = self.resolve_type(annotation);
                self.pattern(
                    inner,
                    if matches!(declared, Ty::Unknown) { ty } else { declared },
                    matcher,
                )
            }
            PatternKind::Exception(inner) => self.pattern(inner, Ty::Unknown, matcher),
            PatternKind::Lazy(inner) => {
                let suspended = self.hidden_variable("lazy");
                matcher.lazy.push((suspended, inner));
                Pattern::Bind(suspended)
            }
            &PatternKind::Unpack(name, signature) => {
                self.unpack_pattern(name, signature, ty, matcher)
            }
            PatternKind::Extension(_) => Pattern::Test(Test::Unknown),
        })
    }

    fn variable_pattern(
        &mut self,
        name: Name<'a>,
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let key = (Namespace::Value, name.text);
        if let Some(&(_, variable, _)) = matcher.names.iter().find(|(other, ..)| *other == key) {
            return Pattern::Bind(variable);
        }
        let variable = self.variable(name);
        self.facts(variable).ty = ty;
        self.facts(variable).is_declared_scalar = self.is_program() && self.types.is_scalar(ty);
        matcher.names.push((key, variable, Meaning::Value(Value::Variable(variable))));
        Pattern::Bind(variable)
    }

    fn unpack_pattern(
        &mut self,
        name: Name<'a>,
        signature: Option<&'a ast::ModuleType<'a>>,
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let key = (Namespace::Module, name.text);
        if let Some(&(_, variable, _)) = matcher.names.iter().find(|(other, ..)| *other == key) {
            return Pattern::Bind(variable);
        }
        let shape = signature.map(|it| self.module_type(it)).or(self.package_shape(ty));
        let variable = self.variable(name);
        let module = self.inside(name.text, |this| this.record_in(variable, shape, None));
        matcher.names.push((key, variable, Meaning::Module(module)));
        Pattern::Bind(variable)
    }

    fn array_pattern(
        &mut self,
        elements: &'a [ast::Pattern<'a>],
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let ty = self.types.content(ty, Container::Array);
        let length = equals(Literal::Int(elements.len() as i32));
        let size = PartPattern { field: Field::Size, key: None, pattern: length };
        let elements = elements.iter().zip(0..).map(|(element, index)| PartPattern {
            field: Field::Element,
            key: Some(Literal::Int(index)),
            pattern: self.pattern(element, ty, matcher),
        });
        Pattern::Parts(std::iter::once(size).chain(elements).collect())
    }

    fn dict_pattern(
        &mut self,
        entries: &'a [ast::FieldPattern<'a>],
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let ty = self.types.content(ty, Container::Dict);
        let entry = |entry: &'a ast::FieldPattern<'a>| PartPattern {
            field: Field::Element,
            key: Some(Literal::String(self.builder.intern(entry.path.name.text))),
            pattern: match entry.optional {
                true => self.pattern(entry.pattern, self.container(Container::Option, ty), matcher),
                false => {
                    both(Pattern::Test(Test::Present), self.pattern(entry.pattern, ty, matcher))
                }
            },
        };
        Pattern::Parts(entries.iter().map(entry).collect())
    }

    /// The tags of a list's cell and of the empty list.
    pub(super) fn list_tags(&mut self) -> (Symbol, Symbol) {
        (self.builder.intern("::"), self.builder.intern("[]"))
    }

    fn list_pattern(
        &mut self,
        elements: &'a [ast::Pattern<'a>],
        rest: Option<&'a ast::Pattern<'a>>,
        ty: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let (cell, empty) = self.list_tags();
        matcher.declare(Test::Tag(cell), Some(2));
        let element = self.types.content(ty, Container::List);
        let heads: Vec<_> = elements.iter().map(|it| self.pattern(it, element, matcher)).collect();
        let tail = match rest {
            Some(rest) => self.pattern(rest, ty, matcher),
            None => matcher.constant(Literal::Tag(empty), Some(2)),
        };
        heads.into_iter().rfold(tail, |tail, head| tagged(cell, [head, tail]))
    }
}
