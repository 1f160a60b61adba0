//! Makes and matches variants. [`Lowering::resolve_constructor`] finds how one is laid out.
//!
//! The compiler may pick a constructor by an inferred type. Where that leaves a doubt, a value or
//! a pattern also gets the other layouts, as alternatives that analyses follow and no run takes.

use smallvec::SmallVec;

use super::calls::Operand;
use super::emit::{arm, both, construct, get, parts, present, tagged, tuple, variant};
use super::meaning::{Meaning, Namespace};
use super::patterns::Matcher;
use super::types::{Container, Definition, Ty};
use super::{Lowering, units};
use crate::ir::{Field, Form, Kind, Literal, Pattern, Point, Shape, Symbol, Test, VariableId};
use crate::rescript::syntax::ast::{self, Expr, ExprKind, Name, Path, PatternKind};
use crate::source::{Site, Span};

/// A test that no value passes.
pub const NEVER: Test = Test::Range(1, 0);
/// Each alternative layout repeats the patterns inside it, so their nesting is bounded.
const MAX_NESTED_DOUBTS: usize = 3;
const AS_PAYLOAD: Layout = Layout::Unboxed(Untagged::Always);
/// The models whose constructors programs use without naming the module.
const LIBRARY_VARIANTS: [&str; 2] = ["Nullable", "JSON"];

#[derive(Clone, Copy)]
pub struct Constructor<'a> {
    pub name: &'a str,
    pub layout: Layout,
    pub payload: &'a [Ty<'a>],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Constant(Literal),
    /// One payload. Several arguments make a tuple.
    Single(Symbol),
    Separate(Symbol, usize),
    /// The fields of its record are its own.
    Inline(Symbol),
    /// It is its payload.
    Unboxed(Untagged),
}

/// How an unboxed constructor is recognised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Untagged {
    Always,
    Kind(Kind),
    /// By being neither null nor undefined.
    AnyKind,
}

struct Resolved<'a> {
    constructor: Constructor<'a>,
    /// How many constructors its type has.
    size: Option<usize>,
    /// Its type, if that is sure.
    ty: Ty<'a>,
    rivals: SmallVec<[Layout; 1]>,
}

impl Layout {
    fn takes(self, arguments: usize) -> bool {
        match self {
            Self::Constant(_) => arguments == 0,
            Self::Separate(_, count) => arguments == 1 || arguments == count,
            Self::Inline(_) => arguments == 1,
            Self::Single(_) | Self::Unboxed(_) => arguments > 0,
        }
    }

    /// Whether arguments whose number it takes have the form that it needs.
    fn is_made_from(self, operands: &[Operand]) -> bool {
        let only = match operands {
            [Operand::Source(only)] => Some(only.kind),
            _ => None,
        };
        match self {
            Self::Separate(..) => operands.len() > 1 || matches!(only, Some(ExprKind::Tuple(_))),
            Self::Inline(_) => matches!(only, Some(ExprKind::Record { .. })),
            Self::Constant(_) | Self::Single(_) | Self::Unboxed(_) => true,
        }
    }
}

impl<'a> Lowering<'a> {
    fn constructor_of(&self, ty: Ty<'a>, name: &str) -> Option<Resolved<'a>> {
        let Definition::Variant { constructors, size, .. } = self.types.definition(ty)? else {
            return None;
        };
        let constructor = *constructors.iter().find(|constructor| constructor.name == name)?;
        Some(Resolved { constructor, size, ty, rivals: SmallVec::new() })
    }

    /// The type that a constructor's path leads to by scope alone.
    pub(super) fn owner_in_scope(&mut self, namespace: Namespace, path: &Path<'a>) -> Ty<'a> {
        match self.find(namespace, path) {
            Some(Meaning::Type(id)) => Ty::Named(id),
            _ => Ty::Unknown,
        }
    }

    pub(super) fn constructor_in_scope(&mut self, path: &Path<'a>) -> Option<Constructor<'a>> {
        let ty = self.owner_in_scope(Namespace::Constructor, path);
        Some(self.constructor_of(ty, path.name.text)?.constructor)
    }

    /// `siblings` are other constructors that the type is known to have.
    fn resolve_constructor(
        &mut self,
        path: &Path<'a>,
        arguments: usize,
        expected: Ty<'a>,
        siblings: &[&str],
    ) -> Resolved<'a> {
        let name = path.name.text;
        let in_scope = self.owner_in_scope(Namespace::Constructor, path);
        let resolved = match path.modules {
            [] => (self.constructor_of(expected, name))
                .or_else(|| self.guess_constructor(name, arguments, in_scope, siblings)),
            _ => self.constructor_of(in_scope, name),
        };
        resolved.filter(|it| it.constructor.layout.takes(arguments)).unwrap_or_else(|| {
            let tag = self.builder.intern(name);
            let layout = match arguments {
                0 => Layout::Constant(Literal::Tag(tag)),
                _ => Layout::Single(tag),
            };
            let constructor = Constructor { name, layout, payload: &[] };
            Resolved { constructor, size: None, ty: Ty::Unknown, rivals: SmallVec::new() }
        })
    }

    fn guess_constructor(
        &mut self,
        name: &str,
        arguments: usize,
        in_scope: Ty<'a>,
        siblings: &[&str],
    ) -> Option<Resolved<'a>> {
        if matches!(in_scope, Ty::Unknown) {
            LIBRARY_VARIANTS
                .into_iter()
                .filter_map(units::model)
                .for_each(|it| _ = self.forced(it));
        }
        let fit = |ty| {
            let found = self.constructor_of(ty, name)?;
            let has_siblings = found.size == Some(usize::MAX)
                || siblings.iter().all(|sibling| self.constructor_of(ty, sibling).is_some());
            (has_siblings && found.constructor.layout.takes(arguments)).then_some(found)
        };
        let others = self.types.owners(name).iter().rev().map(|&id| Ty::Named(id));
        let mut fitting = std::iter::once(in_scope).chain(others).filter_map(fit);
        let mut best = fitting.next()?;
        // A constant carries no flow, so its layout is no matter of soundness.
        let layouts = self.types.layouts(name).iter();
        let possible = layouts.filter(|it| arguments > 0 && it.takes(arguments)).count();
        while best.rivals.len() + 1 < possible
            && let Some(rival) = fitting.next().map(|it| it.constructor.layout)
        {
            if rival != best.constructor.layout && !best.rivals.contains(&rival) {
                best.rivals.push(rival);
            }
        }
        best.constructor.payload = &[];
        Some(Resolved { ty: Ty::Unknown, ..best })
    }

    pub(super) fn constructor_expr(
        &mut self,
        path: &Path<'a>,
        operands: &[Operand<'a>],
        expected: Ty<'a>,
        span: Span,
    ) -> Point {
        match (path.name.text, operands) {
            ("None", []) => self.add(Form::Constant(Literal::Unit), span),
            ("Some", [_, ..]) => {
                let ty = self.types.content(expected, Container::Option);
                let payload = self.single_payload(operands, ty);
                let some = self.add(construct(Shape::Some, [(Field::Boxed, payload)]), span);
                self.typed(some, expected)
            }
            _ => {
                let Resolved { mut constructor, ty, mut rivals, .. } =
                    self.resolve_constructor(path, operands.len(), expected, &[]);
                rivals.retain(|rival| rival.is_made_from(operands));
                if !constructor.layout.is_made_from(operands) && !rivals.is_empty() {
                    let first = std::mem::replace(&mut constructor.layout, rivals.remove(0));
                    // `C(fields)` passes on what the pattern `C(fields)` bound.
                    rivals.extend(matches!(first, Layout::Inline(_)).then_some(AS_PAYLOAD));
                }
                if rivals.is_empty() {
                    let value = self.build_constructor(constructor, operands, self.site(span));
                    return self.typed(value, ty);
                }
                let bound = self.single_payload(operands, Ty::Unknown);
                let payload = self.hidden_variable("payload");
                let rivals = rivals.into_iter().map(|layout| (Pattern::Test(NEVER), layout));
                let arms = (rivals.chain([(Pattern::Any, constructor.layout)]))
                    .map(|(pattern, layout)| arm(pattern, self.laid_out(layout, payload)))
                    .collect();
                let scrutinee = self.unit();
                let body = self.glue(Form::Case { scrutinee, arms });
                self.add(Form::Let { pattern: Pattern::Bind(payload), bound, body }, span)
            }
        }
    }

    /// A constructor around a variable that holds its arguments as one value.
    fn laid_out(&mut self, layout: Layout, payload: VariableId) -> Point {
        let form = match layout {
            Layout::Constant(literal) => Form::Constant(literal),
            Layout::Unboxed(_) => Form::Variable(payload),
            Layout::Single(tag) => variant(tag, [self.read(payload)]),
            Layout::Separate(tag, count) => {
                let part = |position| {
                    let whole = self.read(payload);
                    self.glue(get(whole, Field::Position(position)))
                };
                variant(tag, (0..count as u32).map(part))
            }
            Layout::Inline(tag) => {
                let base = Some(self.read(payload));
                Form::Construct { shape: Shape::Variant(tag), base, parts: [].into() }
            }
        };
        self.glue(form)
    }

    pub(super) fn build_constructor(
        &mut self,
        Constructor { layout, payload, .. }: Constructor<'a>,
        operands: &[Operand<'a>],
        site: Option<Site>,
    ) -> Point {
        let ty = |index| payload.get(index).copied().unwrap_or_default();
        let form = match (layout, operands) {
            (Layout::Constant(literal), _) => Form::Constant(literal),
            (
                Layout::Inline(tag),
                &[Operand::Source(&Expr { kind: ExprKind::Record { spread, fields }, .. })],
            ) => self.record_form(Shape::Variant(tag), spread, fields, ty(0)).0,
            (Layout::Inline(_) | Layout::Unboxed(_), _) => {
                return self.single_payload(operands, ty(0));
            }
            (Layout::Single(tag), _) => variant(tag, [self.single_payload(operands, ty(0))]),
            (
                Layout::Separate(tag, _),
                &[Operand::Source(&Expr { kind: ExprKind::Tuple(parts), .. })],
            ) => {
                variant(tag, parts.iter().enumerate().map(|(at, part)| self.expr_as(part, ty(at))))
            }
            (Layout::Separate(tag, _), _) => {
                variant(tag, operands.iter().enumerate().map(|(at, &it)| self.operand(it, ty(at))))
            }
        };
        self.builder.add(form, site)
    }

    fn single_payload(&mut self, operands: &[Operand<'a>], expected: Ty<'a>) -> Point {
        if let &[only] = operands {
            return self.operand(only, expected);
        }
        let parts = tuple(operands.iter().map(|&operand| self.operand(operand, Ty::Unknown)));
        self.glue(parts)
    }

    /// A polymorphic variant's tag. `#1` is the number.
    fn tag_constant(&mut self, name: &str) -> Literal {
        name.parse().map_or_else(|_| Literal::Tag(self.polymorphic_tag(name)), Literal::Int)
    }

    pub(super) fn polymorphic_tag(&mut self, name: &str) -> Symbol {
        self.builder.intern(&format!("#{name}"))
    }

    pub(super) fn variant_expr(
        &mut self,
        name: Name,
        operands: &[Operand<'a>],
        span: Span,
    ) -> Point {
        let form = match operands {
            [] => Form::Constant(self.tag_constant(name.text)),
            _ => variant(
                self.polymorphic_tag(name.text),
                [self.single_payload(operands, Ty::Unknown)],
            ),
        };
        self.add(form, span)
    }

    pub(super) fn variant_pattern(
        &mut self,
        name: &str,
        arguments: &'a [ast::Pattern<'a>],
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        if arguments.is_empty() {
            return matcher.constant(self.tag_constant(name), None);
        }
        let payload = self.single_pattern(arguments, Ty::Unknown, matcher);
        tagged(self.polymorphic_tag(name), [payload])
    }

    pub(super) fn constructor_pattern(
        &mut self,
        path: &Path<'a>,
        arguments: &'a [ast::Pattern<'a>],
        expected: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let siblings = matcher.siblings_of(path);
        let resolved = match (path.name.text, arguments) {
            ("None", []) => return matcher.constant(Literal::Unit, Some(2)),
            ("Some", [_, ..]) => {
                let ty = self.types.content(expected, Container::Option);
                return present(self.single_pattern(arguments, ty, matcher));
            }
            _ => self.resolve_constructor(path, arguments.len(), expected, siblings),
        };
        let Resolved { constructor, size, rivals, .. } = resolved;
        if rivals.is_empty() || matcher.doubts == MAX_NESTED_DOUBTS {
            return self.layout_pattern(constructor, size, arguments, matcher);
        }
        matcher.doubts += 1;
        let mut alternatives = vec![self.layout_pattern(constructor, size, arguments, matcher)];
        for layout in rivals {
            let pattern = self.layout_pattern(
                Constructor { layout, ..constructor },
                size,
                arguments,
                matcher,
            );
            alternatives.push(both(Pattern::Test(NEVER), pattern));
        }
        matcher.doubts -= 1;
        Pattern::Either(alternatives.into())
    }

    /// With no arguments, it matches any payload.
    fn layout_pattern(
        &mut self,
        Constructor { layout, payload, .. }: Constructor<'a>,
        size: Option<usize>,
        arguments: &'a [ast::Pattern<'a>],
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let ty = |index| payload.get(index).copied().unwrap_or_default();
        if let Layout::Single(tag) | Layout::Separate(tag, _) | Layout::Inline(tag) = layout {
            matcher.declare(Test::Tag(tag), size);
        }
        match layout {
            Layout::Constant(literal) => matcher.constant(literal, size),
            Layout::Single(tag) => tagged(tag, [self.single_pattern(arguments, ty(0), matcher)]),
            Layout::Separate(tag, _) => {
                let arguments = match arguments {
                    &[ast::Pattern { kind: PatternKind::Tuple(parts), .. }] => parts,
                    _ => arguments,
                };
                tagged(
                    tag,
                    arguments.iter().enumerate().map(|(at, it)| self.pattern(it, ty(at), matcher)),
                )
            }
            Layout::Inline(tag) => {
                both(tagged(tag, []), self.single_pattern(arguments, ty(0), matcher))
            }
            Layout::Unboxed(untagged) => {
                both(untagged_pattern(untagged), self.single_pattern(arguments, ty(0), matcher))
            }
        }
    }

    fn single_pattern(
        &mut self,
        arguments: &'a [ast::Pattern<'a>],
        expected: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        match arguments {
            [only] => self.pattern(only, expected, matcher),
            _ => {
                let patterns = arguments.iter().map(|it| self.pattern(it, Ty::Unknown, matcher));
                parts((0..).map(Field::Position).zip(patterns))
            }
        }
    }

    /// `...t` and `#...t`: any constructor of the type.
    pub(super) fn spread_pattern(&mut self, path: &Path<'a>, matcher: &mut Matcher<'a>) -> Pattern {
        let ty = self.named_type(path, &[]);
        Pattern::Either(match self.types.definition(ty) {
            Some(Definition::Variant { constructors: all @ [_, ..], size: Some(_), .. }) => {
                all.iter().map(|&it| self.layout_pattern(it, None, &[], matcher)).collect()
            }
            Some(Definition::Tags { names: all @ [_, ..], .. }) => {
                all.iter().map(|name| self.variant_pattern(name, &[], matcher)).collect()
            }
            _ => return Pattern::Test(Test::Unknown),
        })
    }
}

fn untagged_pattern(untagged: Untagged) -> Pattern {
    use Kind::{Array, BigInt, Bool, Function, Number, Object, String};
    let test = |kind| Pattern::Test(Test::Kind(kind));
    match untagged {
        Untagged::Always => Pattern::Any,
        Untagged::Kind(kind) => test(kind),
        Untagged::AnyKind => Pattern::Either(
            [Object, String, Number, Bool, Array, Function, BigInt].map(test).into(),
        ),
    }
}
