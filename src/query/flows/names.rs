//! Which variables, unknown values and fields a policy's name stands for.

use wildmatch::WildMatchPattern;

use crate::groups::sorted;
use crate::infer::terms::Mention;
use crate::ir::{Field, Form, Pattern, Program, Symbol, VariableId};
use crate::source::Diagnostic;

/// No ReScript name has a NUL, so only `*` is special.
type Wildcard = WildMatchPattern<'*', '\0'>;

const SUGGESTIONS: usize = 3;
const LEAST_LIKENESS: f64 = 0.5;

/// What one name matches. Each has the shortest of its own names that does.
#[derive(Default)]
pub struct Matches<'a> {
    pub mentions: Vec<(Mention, &'a str)>,
    pub fields: Vec<Symbol>,
}

/// All that a policy can name in a program.
pub struct Directory<'a> {
    program: &'a Program,
    values: Vec<(Mention, Symbol)>,
    fields: Vec<Symbol>,
}

impl<'a> Directory<'a> {
    pub fn new(program: &'a Program) -> Self {
        let variables = (0..program.variable_count()).map(VariableId::new);
        let mut values: Vec<_> = (variables.filter(|&it| program.variable(it).site.is_some()))
            .map(|variable| (variable.into(), program.variable(variable).name))
            .chain(program.paths().iter().map(|&(path, variable)| (variable.into(), path)))
            .collect();
        let mut fields = Vec::new();
        for &point in program.points() {
            let form = program.form(point);
            if let &Form::Foreign(foreign) = form {
                values.push((point.into(), program.foreign(foreign).name));
            }
            for_each_field(form, |field| {
                if let Field::Named(name) = field {
                    fields.push(name);
                }
            });
        }
        Self { program, values, fields: sorted(fields) }
    }

    /// A name matches the end of a qualified one. Only a qualified name can match the library's.
    pub fn find(&self, name: &str) -> Matches<'a> {
        let program = self.program;
        if let Some(field) = name.strip_prefix('.') {
            let pattern = Wildcard::new(field);
            let fields = self.fields.iter().filter(|&&field| pattern.matches(program.text(field)));
            return Matches { fields: fields.copied().collect(), ..Matches::default() };
        }
        let (pattern, is_qualified) = (Wildcard::new(name), name.contains('.'));
        let fixed_end = name.rsplit('*').next().unwrap_or_default();
        let matching = self.values.iter().filter_map(|&(mention, symbol)| {
            let full = Some(program.text(symbol)).filter(|full| full.ends_with(fixed_end))?;
            let is_own = crate::query::selection::site_of(program, mention).is_some();
            let ends = full.rmatch_indices('.').map(|(dot, _)| &full[dot + 1..]).chain([full]);
            let mut ends = ends.take(if is_qualified { usize::MAX } else { usize::from(is_own) });
            Some((mention, ends.find(|end| pattern.matches(end))?))
        });
        let mut mentions = sorted(matching);
        mentions.dedup_by_key(|(mention, _)| *mention);
        Matches { mentions, ..Matches::default() }
    }

    /// As [`Directory::find`], but a name that matches nothing is an error.
    pub fn require(&self, role: &str, name: &str) -> Result<Matches<'a>, Diagnostic> {
        let matches = self.find(name);
        if matches.is_empty() {
            Err(Diagnostic::new(self.complaint(role, name)))
        } else {
            Ok(matches)
        }
    }

    pub fn complaint(&self, role: &str, name: &str) -> String {
        let text = |symbol| self.program.text(symbol);
        let last_parts = |full: &'a str| {
            full.rmatch_indices('.')
                .nth(name.matches('.').count())
                .map_or(full, |(dot, _)| &full[dot + 1..])
        };
        let values = self.values.iter().map(|&(_, symbol)| last_parts(text(symbol)).to_owned());
        let known =
            sorted(values.chain(self.fields.iter().map(|&field| format!(".{}", text(field)))));
        let wanted = name.replace('*', "").to_lowercase();
        let likeness =
            |other: &str| strsim::normalized_damerau_levenshtein(&wanted, &other.to_lowercase());
        let mut near: Vec<_> = known.iter().map(|other| (likeness(other), other)).collect();
        near.retain(|&(likeness, other)| likeness >= LEAST_LIKENESS && other != name);
        near.sort_by(|a, b| b.0.total_cmp(&a.0));
        let near: Vec<_> =
            near.iter().take(SUGGESTIONS).map(|(_, name)| format!("`{name}`")).collect();
        let advice = if near.is_empty() {
            String::new()
        } else {
            format!("; did you mean {}?", near.join(" or "))
        };
        format!("the {role} name `{name}` matches nothing that the program defines or uses{advice}")
    }
}

impl Matches<'_> {
    pub fn is_empty(&self) -> bool {
        self.mentions.is_empty() && self.fields.is_empty()
    }
}

fn for_each_field(form: &Form, mut visit: impl FnMut(Field)) {
    let mut in_pattern = |pattern: &Pattern| {
        pattern.walk(&mut |pattern| {
            if let Pattern::Parts(parts) = pattern {
                parts.iter().for_each(|part| visit(part.field));
            }
        });
    };
    match form {
        Form::Let { pattern, .. } => in_pattern(pattern),
        Form::Case { arms, .. } | Form::Try { arms, .. } => {
            arms.iter().for_each(|arm| in_pattern(&arm.pattern))
        }
        Form::Get { field, .. } | Form::Set { field, .. } => visit(*field),
        Form::Construct { parts, .. } => parts.iter().for_each(|part| visit(part.field)),
        _ => {}
    }
}
