//! Values as Node 20 prints them. [`console_line`] and [`show`] are the ways in.

use super::compiled::{self, Compiled};
use super::layout::{self, Alignment, LINE_WIDTH};
use super::{STRING_LIMIT, dates, numbers, strings};
use crate::evidence::interpreter::value::{Closure, Value};
use crate::ir::{Field, Form, Pattern, Program};

/// How many levels of nesting are shown below the outermost.
const DEPTH_LIMIT: usize = 2;
/// How many elements of an array, a map or a set are shown.
const ELEMENT_LIMIT: usize = 100;
/// A nested string is never broken at its line ends unless it is longer than this.
const SHORT_STRING: usize = 16;

/// What `console.log` prints for these operands, without the line end.
pub fn console_line<'a>(program: &'a Program, operands: &[Value<'a>]) -> String {
    let mut rest = operands.iter().copied();
    let mut line = match rest.next().map(|first| (first, Compiled::of(program, first))) {
        Some((_, Compiled::String(format))) if operands.len() > 1 => {
            fill(program, format, &mut rest)
        }
        Some((first, _)) => unquoted(program, first),
        None => String::new(),
    };
    for operand in rest {
        if line.len() <= STRING_LIMIT {
            line.extend([" ", &unquoted(program, operand)]);
        }
    }
    line
}

/// A ReScript program's value, as Node shows it inside another.
pub fn show<'a>(program: &'a Program, value: Value<'a>) -> String {
    Printer { program, around: Vec::new(), cycles: Vec::new(), bytes: 0 }.show(value)
}

fn unquoted<'a>(program: &'a Program, value: Value<'a>) -> String {
    match Compiled::of(program, value) {
        Compiled::String(text) => text.to_owned(),
        _ => show(program, value),
    }
}

/// Replaces `%s`, `%d` and their like by operands.
fn fill<'a>(
    program: &'a Program,
    mut format: &str,
    operands: &mut impl Iterator<Item = Value<'a>>,
) -> String {
    let mut line = String::new();
    while let Some((before, after)) = format.split_once('%')
        && line.len() <= STRING_LIMIT
    {
        let number = |value| compiled::to_number(program, value);
        let filled = match after.chars().next() {
            Some('%') => Some("%".to_owned()),
            Some('s') => operands.next().map(|value| unquoted(program, value)),
            Some('d' | 'f') => operands.next().map(|value| numbers::to_text(number(value))),
            Some('i') => operands.next().map(|value| numbers::to_text(number(value).trunc())),
            Some('o' | 'O') => operands.next().map(|value| show(program, value)),
            Some('c') => operands.next().map(|_| String::new()),
            _ => None,
        };
        format = if filled.is_some() { &after[1..] } else { after };
        line.extend([before, filled.as_deref().unwrap_or("%")]);
    }
    line + format
}

struct Printer<'a> {
    program: &'a Program,
    /// The addresses of the values that are being shown, outermost first.
    around: Vec<Option<usize>>,
    /// The addresses of those found inside themselves.
    cycles: Vec<Option<usize>>,
    /// Roughly how much has been shown. Shared parts could make it far more than the data's size.
    bytes: usize,
}

impl<'a> Printer<'a> {
    fn show(&mut self, value: Value<'a>) -> String {
        if self.bytes > STRING_LIMIT {
            return "...".to_owned();
        }
        let address = value.unboxed().address();
        if address.is_some() && self.around.contains(&address) {
            if !self.cycles.contains(&address) {
                self.cycles.push(address);
            }
            return format!("[Circular *{}]", self.cycle_number(address).unwrap_or_default());
        }
        self.around.push(address);
        let text = self.show_compiled(value);
        self.around.pop();
        self.bytes += text.len();
        match self.cycle_number(address) {
            Some(number) => format!("<ref *{number}> {text}"),
            None => text,
        }
    }

    fn cycle_number(&self, address: Option<usize>) -> Option<usize> {
        self.cycles.iter().position(|&other| other == address).map(|position| position + 1)
    }

    fn indent(&self) -> usize {
        2 * (self.around.len() - 1)
    }

    fn show_compiled(&mut self, value: Value<'a>) -> String {
        match Compiled::of(self.program, value) {
            Compiled::Number(number) if number == 0.0 && number.is_sign_negative() => {
                "-0".to_owned()
            }
            Compiled::BigInt(number) => format!("{number}n"),
            Compiled::String(text) => self.show_string(text),
            Compiled::Function(closure) => self.show_function(closure),
            Compiled::Date(time) => dates::to_iso_text(time),
            Compiled::Unknown => "[unknown]".to_owned(),
            Compiled::Array(items) => self.show_array(&items),
            Compiled::Object(fields) => self.nested("Object", "{", fields.len(), |printer| {
                fields
                    .iter()
                    .map(|(key, it)| format!("{}: {}", key_text(key), printer.show(*it)))
                    .collect()
            }),
            Compiled::Map(map) => {
                self.nested("Map", &format!("Map({}) {{", map.size()), map.size(), |printer| {
                    let entry =
                        |(key, it)| format!("{} => {}", printer.show(key), printer.show(it));
                    abridged(map.entries().map(entry), map.size())
                })
            }
            Compiled::Set(set) => {
                self.nested("Set", &format!("Set({}) {{", set.size()), set.size(), |printer| {
                    abridged(set.entries().map(|(member, _)| printer.show(member)), set.size())
                })
            }
            Compiled::Promise(promise) => self.nested("Promise", "Promise {", 1, |printer| {
                vec![match promise.outcome.get() {
                    None => "<pending>".to_owned(),
                    Some(Ok(result)) => printer.show(result.value),
                    Some(Err(thrown)) => format!("<rejected> {}", printer.show(thrown.value)),
                }]
            }),
            _ => compiled::to_text(self.program, value).into_owned(),
        }
    }

    fn nested(
        &mut self,
        class: &str,
        open: &str,
        count: usize,
        entries: impl FnOnce(&mut Self) -> Vec<String>,
    ) -> String {
        let close = if open == "[" { "]" } else { "}" };
        if count == 0 {
            format!("{open}{close}")
        } else if self.around.len() > DEPTH_LIMIT + 1 {
            format!("[{class}]")
        } else {
            layout::bracketed(open, &entries(self), close, self.indent())
        }
    }

    fn show_array(&mut self, items: &[Value<'a>]) -> String {
        self.nested("Array", "[", items.len(), |printer| {
            let entries = abridged(items.iter().map(|&item| printer.show(item)), items.len());
            let is_numeric = |&item: &Value<'a>| {
                matches!(
                    Compiled::of(printer.program, item),
                    Compiled::Number(_) | Compiled::BigInt(_)
                )
            };
            let all_numeric = items.iter().take(entries.len()).all(is_numeric);
            let alignment = if all_numeric { Alignment::Right } else { Alignment::Left };
            let elements = items.len().min(ELEMENT_LIMIT);
            match layout::in_columns(&entries, elements, alignment, printer.indent()) {
                Some(rows) => vec![rows],
                None => entries,
            }
        })
    }

    fn show_string(&self, text: &str) -> String {
        let length = strings::length(text);
        if length <= SHORT_STRING || length + self.indent() + 4 <= LINE_WIDTH {
            return quoted(text);
        }
        let lines: Vec<_> = text.split_inclusive('\n').map(quoted).collect();
        lines.join(&format!(" +\n{}", " ".repeat(self.indent() + 2)))
    }

    /// JavaScript names a function after the variable or the field that it is written in.
    fn show_function(&self, closure: &Closure) -> String {
        let program = self.program;
        let function = program.function(closure.function);
        let name = program.points().iter().find_map(|&point| match program.form(point) {
            Form::Let { pattern: Pattern::Bind(variable), bound, .. }
                if *bound == function.point =>
            {
                Some(program.variable(*variable).name)
            }
            Form::LetRec { bindings, .. } => {
                let binding = bindings.iter().find(|&&(_, bound)| bound == function.point);
                binding.map(|&(variable, _)| program.variable(variable).name)
            }
            Form::Construct { parts, .. } => {
                match parts.iter().find(|part| part.value == function.point)?.field {
                    Field::Named(name) => Some(name),
                    _ => None,
                }
            }
            _ => None,
        });
        let class = if function.is_async { "AsyncFunction" } else { "Function" };
        match name {
            Some(name) => format!("[{class}: {}]", program.text(name)),
            None => format!("[{class} (anonymous)]"),
        }
    }
}

fn abridged(entries: impl Iterator<Item = String>, count: usize) -> Vec<String> {
    let more = match count.saturating_sub(ELEMENT_LIMIT) {
        0 => None,
        1 => Some("... 1 more item".to_owned()),
        more => Some(format!("... {more} more items")),
    };
    entries.take(ELEMENT_LIMIT).chain(more).collect()
}

fn key_text(key: &str) -> String {
    let is_name = key.starts_with(|first: char| !first.is_ascii_digit())
        && key.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    if is_name { key.to_owned() } else { quoted(key) }
}

/// In the first kind of quotes that needs no escape.
fn quoted(text: &str) -> String {
    let fits = |&quote: &char| !(text.contains(quote) || quote == '`' && text.contains("${"));
    let quote = ['\'', '"', '`'].into_iter().find(fits).unwrap_or('\'');
    let mut result = String::from(quote);
    for character in text.chars() {
        match character {
            '\n' => result.push_str("\\n"),
            '\t' => result.push_str("\\t"),
            '\r' => result.push_str("\\r"),
            '\u{8}' => result.push_str("\\b"),
            '\u{c}' => result.push_str("\\f"),
            _ if character == quote || character == '\\' => result.extend(['\\', character]),
            _ if character.is_control() => result.push_str(&format!("\\x{:02X}", character as u32)),
            _ => result.push(character),
        }
    }
    result.push(quote);
    result
}
