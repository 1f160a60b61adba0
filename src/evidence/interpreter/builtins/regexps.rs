//! Regular expressions, and the searches that take one or a plain string. See [`apply`] and
//! [`search`].

use std::fmt;
use std::ops::Range;

use super::{ARRAY_LIMIT, Call, Outcome, Refusal, found, strings, within_string_limit};
use crate::evidence::interpreter::value::Value;
use crate::ir::{Field, Shape};

const SOURCE: Field = Field::Position(0);
const FLAGS: Field = Field::Position(1);

/// As a value it is a record with positions for fields, which no program can build.
#[derive(Clone, Copy)]
pub struct RegExp<'a> {
    source: &'a str,
    flags: &'a str,
}

impl<'a> RegExp<'a> {
    pub fn of(value: Value<'a>) -> Option<Self> {
        match value {
            Value::Record(record) if record.shape == Shape::Record => Some(Self {
                source: record.part(SOURCE)?.as_str()?,
                flags: record.part(FLAGS)?.as_str()?,
            }),
            _ => None,
        }
    }

    fn compile(self) -> Option<regress::Regex> {
        regress::Regex::with_flags(self.source, self.flags).ok()
    }
}

impl fmt::Display for RegExp<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "/{}/{}", self.source, self.flags)
    }
}

struct Match {
    whole: Range<usize>,
    groups: Vec<Option<Range<usize>>>,
}

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let pattern = RegExp::of(call.operand(0));
    match name {
        "fromString" => {
            let flags = call.operand(1).as_str().unwrap_or_default();
            let parts = [(SOURCE, call.string(&call.text(0))?), (FLAGS, Value::String(flags))];
            Ok(Value::record(Shape::Record, &parts, call.arena))
        }
        "isValid" => Ok(Value::Bool(pattern.and_then(RegExp::compile).is_some())),
        "source" => Ok(Value::String(pattern.map_or("", |pattern| pattern.source))),
        "flags" => Ok(Value::String(pattern.map_or("", |pattern| pattern.flags))),
        "exec" => {
            let text = call.text(1);
            with_groups(&text, matches(&text, 0, 1, call)?.first(), call)
        }
        _ => Err(Refusal::NoSuchBuiltin),
    }
}

/// A function of `String` whose second operand is what to look for.
pub fn search<'a>(name: &str, text: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let is_global = RegExp::of(call.operand(1)).is_some_and(|pattern| pattern.flags.contains('g'));
    let wants_all = is_global || matches!(name, "split" | "replaceAll");
    let matches = matches(text, 1, if wants_all { ARRAY_LIMIT + 1 } else { 1 }, call)?;
    match name {
        "search" => Ok(found(matches.first().map(|it| strings::length(&text[..it.whole.start])))),
        "match" if is_global => pieces(text, matches.into_iter().map(|it| Some(it.whole)), call),
        "match" => with_groups(text, matches.first(), call),
        "split" => {
            let limit = call.clamped(2, ARRAY_LIMIT).unwrap_or(usize::MAX);
            pieces(text, between(text, matches).into_iter().take(limit), call)
        }
        _ => replace(text, &matches, call),
    }
}

/// The first matches of the operand at `index`. A malformed expression matches nothing.
fn matches<'a>(
    text: &str,
    index: usize,
    limit: usize,
    call: Call<'a, '_>,
) -> Result<Vec<Match>, Refusal<'a>> {
    let matches: Vec<_> = match RegExp::of(call.operand(index)).map(RegExp::compile) {
        Some(None) => Vec::new(),
        Some(Some(regex)) => {
            let matches = regex.find_iter(text).take(limit);
            matches.map(|it| Match { whole: it.range, groups: it.captures }).collect()
        }
        None => {
            let sought = call.text(index);
            let starts = text.match_indices(&*sought).take(limit).map(|(start, _)| start);
            starts.map(|at| Match { whole: at..at + sought.len(), groups: Vec::new() }).collect()
        }
    };
    if matches.len() > ARRAY_LIMIT { Err(Refusal::TooLarge) } else { Ok(matches) }
}

/// An array of parts of the text, with unit for a group that took no part.
fn pieces<'a>(
    text: &str,
    ranges: impl Iterator<Item = Option<Range<usize>>>,
    call: Call<'a, '_>,
) -> Outcome<'a> {
    let text = &*call.arena.alloc_str(text);
    call.array(ranges.map(|range| range.map_or(Value::Unit, |range| Value::String(&text[range]))))
}

fn with_groups<'a>(text: &str, first: Option<&Match>, call: Call<'a, '_>) -> Outcome<'a> {
    let ranges = |it: &Match| [vec![Some(it.whole.clone())], it.groups.clone()].concat();
    pieces(text, first.map(ranges).unwrap_or_default().into_iter(), call)
}

/// What `split` gives: the text between the matches, and their groups.
fn between(text: &str, matches: Vec<Match>) -> Vec<Option<Range<usize>>> {
    if text.is_empty() && !matches.is_empty() {
        return Vec::new();
    }
    let mut ranges = Vec::new();
    let mut start = 0;
    for Match { whole, groups } in matches {
        if whole.end != start && whole.start != text.len() {
            ranges.push(Some(start..whole.start));
            ranges.extend(groups);
            start = whole.end;
        }
    }
    ranges.push(Some(start..text.len()));
    ranges
}

fn replace<'a>(text: &str, matches: &[Match], call: Call<'a, '_>) -> Outcome<'a> {
    let template = call.text(2);
    let mut result = String::new();
    let mut copied = 0;
    for found in matches {
        result.push_str(&text[copied..found.whole.start]);
        copied = found.whole.end;
        let mut rest = &*template;
        while let Some((before, after)) = rest.split_once('$') {
            let reference = after.chars().next().and_then(|sign| referred_to(sign, found, text));
            result.extend([before, reference.unwrap_or("$")]);
            rest = if reference.is_some() { &after[1..] } else { after };
            within_string_limit(result.len())?;
        }
        result.push_str(rest);
        within_string_limit(result.len())?;
    }
    call.string(&(result + &text[copied..]))
}

/// What `$` and this sign stand for in a replacement.
fn referred_to<'t>(sign: char, found: &Match, text: &'t str) -> Option<&'t str> {
    Some(match sign {
        '$' => "$",
        '&' => &text[found.whole.clone()],
        '`' => &text[..found.whole.start],
        '\'' => &text[found.whole.end..],
        _ => {
            let group = found.groups.get((sign.to_digit(10)? as usize).checked_sub(1)?)?;
            &text[group.clone().unwrap_or_default()]
        }
    })
}
