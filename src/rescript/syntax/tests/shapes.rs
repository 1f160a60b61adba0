//! Tests of the trees that the parser builds.

use bumpalo::Bump;

use crate::rescript::syntax::ast::*;
use crate::rescript::syntax::parse_implementation;

/// Writes the items of `text` as S-expressions. Leaves are quoted from the source, which tests their spans.
fn shape(text: &str) -> String {
    let arena = Bump::new();
    let items =
        parse_implementation(text, &arena).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
    items.iter().map(|item| item_shape(item, text)).collect::<Vec<_>>().join("; ")
}

fn item_shape(item: &Item, text: &str) -> String {
    match item.kind {
        ItemKind::Expr(expr) => expr_shape(expr, text),
        _ => text[item.span.range()].to_owned(),
    }
}

fn expr_shape(expr: &Expr, text: &str) -> String {
    let form = |head: &str, parts: &[&Expr]| {
        format!(
            "({head}{})",
            parts.iter().map(|part| format!(" {}", expr_shape(part, text))).collect::<String>()
        )
    };
    match expr.kind {
        ExprKind::Binary { operator_span, left, right, .. } => {
            form(&text[operator_span.range()], &[left, right])
        }
        ExprKind::Pipe(left, right) => form("->", &[left, right]),
        ExprKind::PipeLast(left, right) => form("|>", &[left, right]),
        ExprKind::Unary(operator, operand) => form(&format!("{operator:?}"), &[operand]),
        ExprKind::Await(operand) => form("await", &[operand]),
        ExprKind::Assert(operand) => form("assert", &[operand]),
        ExprKind::Constraint(operand, _) => form(":", &[operand]),
        ExprKind::If { condition, then, otherwise: Some(otherwise) } => {
            form("if", &[condition, then, otherwise])
        }
        ExprKind::Function(function) => {
            form(&format!("fun/{}", function.parameters.len()), &[function.body])
        }
        ExprKind::Field(record, field) => form(&format!(".{}", field.name.text), &[record]),
        ExprKind::SetField { record, value, .. } => form("set", &[record, value]),
        ExprKind::Index(array, index) => form("index", &[array, index]),
        ExprKind::Property(object, key) => form(&format!("property/{}", key.text), &[object]),
        ExprKind::Constructor(path, arguments) => form(path.name.text, &Vec::from_iter(arguments)),
        ExprKind::Tuple(elements) => form("tuple", &Vec::from_iter(elements)),
        ExprKind::Record { fields, .. } => {
            form("record", &Vec::from_iter(fields.iter().map(|field| field.value)))
        }
        ExprKind::Jsx(jsx) => {
            form("jsx", &Vec::from_iter(jsx.children.iter().map(|child| child.value)))
        }
        ExprKind::Call { callee, arguments, .. } => form(
            "call",
            &Vec::from_iter(
                [callee].into_iter().chain(arguments.iter().map(|argument| argument.value)),
            ),
        ),
        ExprKind::Block(items) => {
            format!(
                "{{{}}}",
                items.iter().map(|item| item_shape(item, text)).collect::<Vec<_>>().join("; ")
            )
        }
        _ => text[expr.span.range()].to_owned(),
    }
}

fn assert_shapes(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(shape(text), *expected, "{text}");
    }
}

fn only_item<'a>(text: &'a str, arena: &'a Bump) -> ItemKind<'a> {
    let [item] = parse_implementation(text, arena).unwrap() else {
        panic!("{text} is not one item")
    };
    item.kind
}

fn only_expr<'a>(text: &'a str, arena: &'a Bump) -> ExprKind<'a> {
    let ItemKind::Expr(expr) = only_item(text, arena) else { panic!("{text} is no expression") };
    expr.kind
}

#[test]
fn operators_group_as_in_the_compiler() {
    assert_shapes(&[
        (
            "a := b || c && d ||| e ^^^ f &&& g == h",
            "(:= a (|| b (&& c (||| d (^^^ e (&&& f (== g h)))))))",
        ),
        ("a < b << c + d * e ** f->g", "(< a (<< b (+ c (* d (** e (-> f g))))))"),
        ("a->b ** c % d ++ e >>> f >= g", "(>= (>>> (++ (% (** (-> a b) c) d) e) f) g)"),
        ("a - b - c / d / e", "(- (- a b) (/ (/ c d) e))"),
        ("a ** b ** c * d", "(* (** a (** b c)) d)"),
        ("a := b := c", "(:= (:= a b) c)"),
        ("a + b |> f && c", "(&& (|> (+ a b) f) c)"),
        ("-a ** b", "(** (Negate a) b)"),
        ("!a.b->f", "(-> (Not (.b a)) f)"),
        ("-1->f", "(-> -1 f)"),
        ("- -1", "(Negate -1)"),
        ("a->f(b).c", "(-> a (.c (call f b)))"),
        ("await a->f ** b", "(** (await (-> a f)) b)"),
        ("assert(a) + b", "(assert (+ a b))"),
        ("a + b.c = d + e", "(+ a (set b (+ d e)))"),
        ("a[\"b\"][c]", "(index (property/b a) c)"),
    ]);
}

#[test]
fn colons_and_arrows_go_to_the_right_owner() {
    assert_shapes(&[
        ("a := b ? c : d", "(if (:= a b) c d)"),
        ("a ? b : c ? d : e", "(if a b (if c d e))"),
        ("a ? b ? c : d : e", "(if a (if b c d) e)"),
        ("a ? (b) : c => d", "(if a b (fun/1 d))"),
        ("a ? (b, c) => d : e", "(if a (fun/2 d) e)"),
        ("(a): b<c => d> => e", "(fun/1 e)"),
        ("(a: b => c)", "(: a)"),
        ("a => b => c + d", "(fun/1 (fun/1 (+ c d)))"),
        ("async(a)", "(call async a)"),
        ("if a {b} else if c {d} else {e}", "(if a b (if c d e))"),
    ]);
}

#[test]
fn line_breaks_decide_between_a_statement_and_a_continuation() {
    assert_shapes(&[
        ("a\n-b", "a; (Negate b)"),
        ("a\n- b", "(- a b)"),
        ("a -b", "(- a b)"),
        ("a\n+b", "(+ a b)"),
        ("a\n(b)", "a; b"),
        ("A\n(b)", "(A); b"),
        ("a /*\n*/ [b]", "a; [b]"),
        ("a\n`b`", "a; `b`"),
        ("a\n<b />", "a; (jsx)"),
        ("a\n< b", "(< a b)"),
        ("a\n%b", "a; %b"),
        ("a\n% b", "(% a b)"),
        ("a\n/b/ c", "(/ (/ a b) c)"),
        ("open A\n/b/->c", "open A; (-> /b/ c)"),
    ]);
}

#[test]
fn brackets_hold_what_the_compiler_sees_in_them() {
    assert_shapes(&[
        ("{a}", "a"),
        ("{a,}", "(record a)"),
        ("{M.a: b}", "(record b)"),
        ("{let a = b; c; d}", "{let a = b; c; d}"),
        ("f()", "(call f ())"),
        ("A()", "(A ())"),
        ("A(b, c)", "(A b c)"),
        ("A((b, c))", "(A (tuple b c))"),
        ("<a b=c(d)> e(f) g.h <i/> </a>", "(jsx e f (.h g) (jsx))"),
    ]);
}

#[test]
fn literals_are_decoded() {
    let arena = Bump::new();
    for (text, expected) in [
        (r#""a\n\"\\\x41\065\u00e9\u{1F600}\ud83d\ude00\q""#, Literal::String("a\n\"\\AAé😀😀q")),
        (r"'\o101'", Literal::Char('A')),
        (r"'\''", Literal::Char('\'')),
        ("- 0xFF", Literal::Int("-0xFF")),
        ("-.1e3", Literal::Float("-1e3")),
        ("1_0n", Literal::BigInt("1_0")),
    ] {
        assert!(
            matches!(only_expr(text, &arena), ExprKind::Literal(literal) if literal == expected),
            "{text}"
        );
    }
    assert!(matches!(
        only_expr(r"`a\`${b}\${c}`", &arena),
        ExprKind::Template { texts: ["a`", "${c}"], holes: [_], .. }
    ));
    assert!(matches!(
        only_expr("/[/]a/gi", &arena),
        ExprKind::Regex { pattern: "[/]a", flags: "gi" }
    ));
    assert!(
        matches!(only_expr(r#"\"a b""#, &arena), ExprKind::Path(path) if path.name.text == "a b")
    );
}

#[test]
fn an_alias_binds_tighter_than_an_alternative() {
    let arena = Bump::new();
    let ExprKind::Switch(_, [case]) = only_expr("switch a {| A | B as c => 1}", &arena) else {
        panic!()
    };
    assert!(matches!(
        case.pattern.kind,
        PatternKind::Or([_, Pattern { kind: PatternKind::Alias(..), .. }])
    ));
}

#[test]
fn an_external_keeps_its_attributes_labels_and_primitive() {
    let arena = Bump::new();
    let text = r#"@module("m") external f: (@as(1) _, ~a: int=?) => int => int = "g""#;
    let ItemKind::External(external) = only_item(text, &arena) else { panic!() };
    let TypeKind::Arrow([fixed, optional], result) = external.ty.kind else { panic!() };
    assert_eq!((external.attributes[0].string(), external.primitive), (Some("m"), "g"));
    assert_eq!(fixed.attributes[0].name.text, "as");
    assert!(matches!((optional.label, result.kind), (Label::Optional(_), TypeKind::Arrow([_], _))));
}

#[test]
fn an_inline_record_keeps_its_fields_apart() {
    let arena = Bump::new();
    let ItemKind::Types { declarations, .. } =
        only_item("type t = A({mutable b: int, c?: int}) | ...u", &arena)
    else {
        panic!()
    };
    let TypeDefinition::Variant { constructors: [only], spreads: [_] } = declarations[0].definition
    else {
        panic!()
    };
    let ConstructorPayload::Record(record) = only.payload else { panic!() };
    let fields = Vec::from_iter(
        record.fields.iter().map(|field| (field.name.text, field.mutable, field.optional)),
    );
    assert_eq!(fields, [("b", true, false), ("c", false, true)]);
}
