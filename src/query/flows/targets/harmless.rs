//! The occurrences that a rule can declare harmless, whatever they are computed from.

use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::super::names::mention_of;
use super::calls::Calls;
use super::name::CallPattern;
use crate::ir::{Field, Form, Literal, Operator, Point, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Harmless {
    Booleans,
    /// Also a position in a text or an array.
    Lengths,
    /// Constants that stand in for a secret, such as `""`, `"***"` and `None`.
    Placeholders,
    /// An object that unknown code makes and of which the program sees only methods, such as a
    /// client that was given a password.
    Handles,
    /// What is appended to an address whose host is already fixed.
    UrlPaths,
    /// What is posted to a window. Any listener may get it, and takes it apart by keys that the
    /// copy no longer shows.
    Messages,
    /// What the program reads back from an address that it has sent the browser to. The address is
    /// one whole to the analysis, so a query would seem to come out of its path.
    Addresses,
}

/// The last parts of the primitives' names.
const TESTS: [&str; 9] = [
    "!",
    "compare",
    "localeCompare",
    "includes",
    "startsWith",
    "endsWith",
    "isNaN",
    "isFinite",
    "isValid",
];
const MEASURES: [&str; 4] = ["length", "indexOf", "lastIndexOf", "search"];
/// These parts of the address start with `/`, `?` or `#` themselves.
const AFTER_HOST: [&str; 3] = ["location.pathname", "location.search", "location.hash"];
const OWN_HOST: [&str; 3] = ["location.origin", "location.protocol", "location.host"];
const POST: &str = "postMessage";
/// The field in which a listener finds what was posted.
const MESSAGE: &str = "data";
/// The fields in which the models keep the page's address.
const ADDRESSES: [&str; 2] = ["href", "[[address]]"];

impl Harmless {
    pub(super) fn points(self, calls: &Calls) -> Vec<Point> {
        let program = calls.program();
        let all = program.points().iter().copied();
        match self {
            Self::Booleans => {
                let declared = program.javascript.booleans.iter().copied();
                let mut points: FxHashSet<_> = declared.collect();
                all.filter(|it| points.remove(it) || is_test(program, *it)).collect()
            }
            Self::Lengths => all.filter(|&it| is_length(program, it)).collect(),
            Self::Placeholders => all.filter(|&it| is_placeholder(program, it)).collect(),
            // Their makers count as sanitizers, since a handle's parts are no occurrences.
            Self::Handles => Vec::new(),
            Self::UrlPaths => url_paths(calls),
            Self::Messages => messages(calls),
            Self::Addresses => copies_by_models(calls, &ADDRESSES),
        }
    }
}

fn is_primitive(program: &Program, operator: Operator, names: &[&str]) -> bool {
    let Operator::Builtin(name) = operator else { return false };
    program.text(name).rsplit('.').next().is_some_and(|last| names.contains(&last))
}

fn is_test(program: &Program, point: Point) -> bool {
    use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual, Same};
    match *program.form(point) {
        Form::Operation { operator, .. } => {
            matches!(
                operator,
                Equal | NotEqual | Less | Greater | LessOrEqual | GreaterOrEqual | Same
            ) || is_primitive(program, operator, &TESTS)
        }
        Form::Get { field, .. } => field == Field::Has,
        _ => false,
    }
}

fn is_length(program: &Program, point: Point) -> bool {
    match *program.form(point) {
        Form::Operation { operator, .. } => is_primitive(program, operator, &MEASURES),
        Form::Get { field: Field::Named(name), .. } => program.text(name) == "length",
        Form::Get { field, .. } => field == Field::Size,
        _ => false,
    }
}

fn is_placeholder(program: &Program, point: Point) -> bool {
    match *program.form(point) {
        Form::Constant(Literal::String(text)) => {
            let letters = program.text(text).replace(|it: char| !it.is_alphanumeric(), "");
            ["", "redacted", "hidden", "masked"].iter().any(|it| letters.eq_ignore_ascii_case(it))
        }
        Form::Constant(literal) => {
            matches!(literal, Literal::Unit | Literal::Null | Literal::Bool(_) | Literal::Tag(_))
        }
        _ => false,
    }
}

fn messages(calls: &Calls) -> Vec<Point> {
    let (program, pattern) = (calls.program(), CallPattern::every_argument(POST));
    let bindings = program.javascript.bindings.iter();
    let posts = bindings.filter(|it| program.text(it.name).rsplit('.').next() == Some(POST));
    let functions = posts.flat_map(|it| calls.of_function(mention_of(it)));
    let methods = program.symbol(POST).into_iter().flat_map(|it| calls.of_method(it));
    let arguments = functions.chain(methods).filter_map(|&call| calls.picked(call, &pattern));
    // The model copies all that is inside the argument, so its copy has to be cleared too.
    arguments.flatten().map(|it| it.value).chain(copies_by_models(calls, &[MESSAGE])).collect()
}

/// What the models compute to put in these fields.
fn copies_by_models(calls: &Calls, fields: &[&str]) -> Vec<Point> {
    let program = calls.program();
    let fields = fields.iter().filter_map(|it| program.symbol(it));
    let is_copy = |it: &Point| {
        program.site(*it).is_none()
            && matches!(program.form(*it), Form::Operation { .. } | Form::Application { .. })
    };
    fields.flat_map(|it| calls.fillings(it)).copied().filter(is_copy).collect()
}

/// The operands of a concatenation that lie past the end of the host.
fn url_paths(calls: &Calls) -> Vec<Point> {
    let program = calls.program();
    let (mut past_host, mut paths) = (FxHashSet::default(), FxHashSet::default());
    let is_one_of = |names: [&str; 3]| {
        let bindings = program.javascript.bindings.iter();
        let named = bindings.filter(|it| names.contains(&program.text(it.name)));
        let named: FxHashSet<_> = named.map(mention_of).collect();
        move |point: &Point| calls.origins(*point).any(|it| named.contains(&it))
    };
    let (is_after_host, is_own_host) = (is_one_of(AFTER_HOST), is_one_of(OWN_HOST));
    for &point in program.points() {
        let Form::Operation { operator, ref operands } = *program.form(point) else { continue };
        if !is_primitive(program, operator, &["++"]) {
            continue;
        }
        let ends_host = |(index, operand): (usize, &Point)| match calls.maker(*operand) {
            Some(&Form::Constant(Literal::String(text))) => {
                ends_host(program.text(text), index == 0)
            }
            _ => past_host.contains(operand) || index > 0 && is_after_host(operand),
        };
        if let Some(last) = operands.iter().enumerate().position(ends_host) {
            let is_path_itself = last > 0 && is_after_host(&operands[last]);
            let (host, path) = operands.split_at(last + usize::from(!is_path_itself));
            // A concatenation looks into its operands itself, so it has to be cleared with them.
            let is_fixed = |it: &Point| {
                matches!(calls.maker(*it), Some(Form::Constant(_)))
                    || is_own_host(it)
                    || paths.contains(it)
            };
            let whole = host.iter().all(is_fixed).then_some(point);
            paths.extend(path.iter().copied().chain(whole));
            past_host.insert(point);
        }
    }
    crate::groups::sorted(paths)
}

/// A `/` at the very start is not enough, since one more would begin a host.
fn ends_host(text: &str, is_first: bool) -> bool {
    let after_scheme = text.split_once("//").map_or(text, |(_, rest)| rest);
    after_scheme.contains(['/', '?', '#']) && !(is_first && text == "/")
}
