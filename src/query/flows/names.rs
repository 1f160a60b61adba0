//! Which variables, unknown values and fields a policy's name stands for.
//!
//! A name can be ReScript's or JavaScript's. Either way it covers every binding of that JavaScript,
//! so `Console.log` and `console.log` both cover `Js.log`.

use rustc_hash::FxHashMap;
use wildmatch::WildMatchPattern;

use crate::groups::sorted;
use crate::infer::terms::Mention;
use crate::ir::{Field, Form, JsBinding, Literal, Named, Pattern, Program, Symbol, VariableId};

/// No ReScript name has a NUL, so only `*` is special.
pub type Wildcard = WildMatchPattern<'*', '\0'>;

const SUGGESTIONS: usize = 3;
const LEAST_LIKENESS: f64 = 0.5;

/// What one name matches. Each has the shortest of its own names that does.
#[derive(Clone, Default)]
pub struct Matches<'a> {
    pub mentions: Vec<(Mention, &'a str)>,
    pub fields: Vec<Symbol>,
}

/// All that a policy can name in a program.
pub struct Directory<'a> {
    program: &'a Program,
    /// By the last part of their names.
    values: FxHashMap<&'a str, Vec<(Mention, Symbol)>>,
    bindings: Vec<JsBinding>,
    /// Each name of a field, with the field.
    fields: Vec<(Symbol, Symbol)>,
}

impl<'a> Directory<'a> {
    pub fn new(program: &'a Program) -> Self {
        let javascript = &program.javascript;
        let variables = (0..program.variable_count()).map(VariableId::new);
        let mut values: Vec<_> = (variables.filter(|&it| program.variable(it).site.is_some()))
            .map(|variable| (variable.into(), program.variable(variable).name))
            .chain(program.paths().iter().map(|&(path, variable)| (variable.into(), path)))
            .chain(javascript.labels.iter().map(|&(label, variable)| (variable.into(), label)))
            .collect();
        let mut fields = javascript.keys.clone();
        fields.extend(javascript.records.iter().flat_map(|record| &record.fields));
        for &point in program.points() {
            let form = program.form(point);
            if let &Form::Foreign(foreign) = form {
                values.push((point.into(), program.foreign(foreign).name));
            }
            for_each_field(program, form, |name| fields.push(name));
        }
        let fields = fields.into_iter().map(|field| (field, field));
        let fields = sorted(fields.chain(javascript.fields.iter().copied()));
        let is_used = |binding: &&JsBinding| match binding.named {
            Named::Point(point) => program.shown_as(point).is_some(),
            Named::Variable(_) => true,
        };
        let bindings = javascript.bindings.iter().filter(is_used).copied().collect();
        let mut by_last_part = FxHashMap::<_, Vec<_>>::default();
        for value in values {
            by_last_part.entry(last_part(program.text(value.1))).or_default().push(value);
        }
        Self { program, values: by_last_part, bindings, fields }
    }

    /// A name matches the end of a qualified one, or the whole of a JavaScript name. Only a
    /// qualified name can match the library's. `.name` matches fields and methods.
    pub fn find(&self, name: &str) -> Matches<'a> {
        let program = self.program;
        let pattern = Wildcard::new(name);
        if let Some(field) = name.strip_prefix('.') {
            let field = Wildcard::new(field);
            let fields = self.fields.iter().filter(|it| field.matches(program.text(it.0)));
            let methods = self.bindings.iter().map(|it| (mention_of(it), program.text(it.name)));
            let mentions = sorted(methods.filter(|(_, name)| pattern.matches(name)));
            return Matches { mentions, fields: sorted(fields.map(|it| it.1)) };
        }
        let is_qualified = name.contains('.');
        let fixed = name.split('*').max_by_key(|piece| piece.len()).unwrap_or_default();
        let matching_end = |symbol, is_own: bool| {
            let full = Some(program.text(symbol)).filter(|full| full.contains(fixed))?;
            let ends = full.rmatch_indices('.').map(|(dot, _)| &full[dot + 1..]).chain([full]);
            let mut ends = ends.take(if is_qualified { usize::MAX } else { usize::from(is_own) });
            ends.find(|end| pattern.matches(end))
        };
        let mut mentions =
            sorted(self.candidates(name).into_iter().flatten().filter_map(|&(mention, symbol)| {
                let is_own = crate::query::selection::site_of(program, mention).is_some();
                Some((mention, matching_end(symbol, is_own)?))
            }));
        mentions.dedup_by_key(|(mention, _)| *mention);

        let is_named =
            |it: &JsBinding| mentions.binary_search_by_key(&mention_of(it), |it| it.0).is_ok();
        let javascript = Wildcard::new(&canonical(name));
        let is_spelled = |it: &JsBinding| {
            let text = program.text(it.name);
            !text.starts_with('.')
                && (is_qualified || !text.contains('.'))
                && javascript.matches(text)
        };
        let bound =
            self.bindings.iter().filter(|it| (it.is_whole && is_named(it)) || is_spelled(it));
        let spellings = program.javascript.spellings.iter();
        let spellings = spellings.filter(|&&(path, _)| matching_end(path, false).is_some());
        let covered = sorted(bound.map(|it| it.name).chain(spellings.map(|it| it.1)));
        let others = (self.bindings.iter())
            .filter(|it| covered.binary_search(&it.name).is_ok() && !is_named(it))
            .map(|it| (mention_of(it), program.text(it.name)));
        let mut mentions = sorted(others.chain(mentions.iter().copied()));
        mentions.dedup_by_key(|(mention, _)| *mention);
        Matches { mentions, ..Matches::default() }
    }

    /// The values whose last part allows them to match, so that most names cost one lookup.
    fn candidates(&self, name: &str) -> Vec<&[(Mention, Symbol)]> {
        let (last, pattern) = (last_part(name), Wildcard::new(name));
        if !last.contains('*') {
            return Vec::from_iter(self.values.get(last).map(Vec::as_slice));
        }
        let groups = self.values.iter().filter(|it| name.contains('.') || pattern.matches(it.0));
        groups.map(|(_, values)| values.as_slice()).collect()
    }

    pub fn complaint(&self, role: &str, name: &str) -> String {
        let text = |symbol| self.program.text(symbol);
        let last_parts = |full: &'a str| {
            full.rmatch_indices('.')
                .nth(name.matches('.').count())
                .map_or(full, |(dot, _)| &full[dot + 1..])
        };
        let values =
            self.values.values().flatten().map(|&(_, symbol)| last_parts(text(symbol)).to_owned());
        let bindings = self.bindings.iter().map(|binding| text(binding.name).to_owned());
        let fields = self.fields.iter().map(|&(field, _)| format!(".{}", text(field)));
        let known = sorted(values.chain(bindings).chain(fields));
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

/// A JavaScript name as the program's bindings have it, so that `window.fetch` is `fetch`.
fn canonical(name: &str) -> String {
    let prefixes = ["window.", "globalThis.", "self.", "global.", "node:"];
    let rest = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix));
    match rest.filter(|rest| !rest.starts_with('*')).unwrap_or(name) {
        "document.URL" | "document.documentURI" => "location.href".to_owned(),
        name => name.replacen("document.location", "location", 1),
    }
}

fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

pub fn mention_of(binding: &JsBinding) -> Mention {
    match binding.named {
        Named::Variable(variable) => variable.into(),
        Named::Point(point) => point.into(),
    }
}

/// Visits the names of the fields and the constant keys that an occurrence reads or writes.
fn for_each_field(program: &Program, form: &Form, mut visit: impl FnMut(Symbol)) {
    let mut visit = |field, key| {
        if let (Field::Named(name), _) | (_, Some(Literal::String(name))) = (field, key) {
            visit(name);
        }
    };
    let constant = |point| match *program.form(point) {
        Form::Constant(literal) => Some(literal),
        _ => None,
    };
    let mut in_pattern = |pattern: &Pattern| {
        pattern.walk(&mut |pattern| {
            if let Pattern::Parts(parts) = pattern {
                parts.iter().for_each(|part| visit(part.field, part.key));
            }
        });
    };
    match form {
        Form::Let { pattern, .. } => in_pattern(pattern),
        Form::Case { arms, .. } | Form::Try { arms, .. } => {
            arms.iter().for_each(|arm| in_pattern(&arm.pattern))
        }
        Form::Get { field, key, .. } | Form::Set { field, key, .. } => {
            visit(*field, key.and_then(constant))
        }
        // A helper of the program's may use any string that it is given as a key.
        Form::Application { arguments, .. } => {
            arguments.iter().for_each(|it| visit(Field::Element, constant(it.value)))
        }
        Form::Construct { parts, .. } => parts.iter().for_each(|part| {
            visit(part.field, constant(part.value).filter(|_| part.field == Field::Key))
        }),
        _ => {}
    }
}
