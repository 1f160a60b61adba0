//! Finds the record fields that `@as` renames: see [`renamed_fields`].
//!
//! Without inference, a read of a field may not know the record's type. Where declarations disagree
//! on a field's name, a new record has it under the name that its type gives, if that is sure, and
//! an access tries each name.

use rustc_hash::FxHashMap;

use super::emit::{arm, both, get, parts, set};
use super::types::FieldType;
use super::{Lowering, Origin, Parsed, attribute};
use crate::ir::{Field, Form, Pattern, Point, Test};
use crate::rescript::syntax::ast::{
    ConstructorPayload, FieldDeclaration, Item, ItemKind, Module, ModuleKind, RecordDeclaration,
    TypeDefinition,
};

/// The props that the models of React read by name.
const MODELLED_PROPS: [&str; 4] = ["children", "fallback", "ref", "value"];

/// For each field that some declaration renames, the names that it has in JavaScript. Its own name
/// is the first, unless all declarations agree on another.
pub type Renames<'a> = FxHashMap<&'a str, Vec<&'a str>>;

pub fn renamed_fields<'a>(files: impl Iterator<Item = &'a Parsed<'a>>) -> Renames<'a> {
    let mut names: Renames = MODELLED_PROPS.into_iter().map(|name| (name, vec![name])).collect();
    for record in records(files.map(|file| file.items).collect()) {
        for field in record.fields {
            let known = names.entry(field.name.text).or_default();
            let renamed = javascript_name(record, field);
            if !known.contains(&renamed) {
                known.push(renamed);
            }
        }
    }
    for (&name, known) in names.iter_mut().filter(|(_, known)| known.len() > 1) {
        known.retain(|&other| other != name);
        known.insert(0, name);
    }
    names.retain(|&name, known| *known != [name]);
    names
}

pub fn javascript_name<'a>(
    record: &RecordDeclaration<'a>,
    field: &FieldDeclaration<'a>,
) -> &'a str {
    let renamed = attribute(field.attributes, "as").and_then(|it| it.string());
    let is_free = |new: &&str| record.fields.iter().all(|other| other.name.text != *new);
    renamed.filter(is_free).unwrap_or(field.name.text)
}

impl<'a> Lowering<'a> {
    /// The models use JavaScript's own names, whatever the program renames.
    fn names_of_field(&self, name: &str) -> Option<&[&'a str]> {
        let names = self.renamed_fields.get(name)?;
        (self.context.setting.origin != Origin::Model).then_some(names)
    }

    /// The name of a field where the record's type is not known.
    pub(super) fn record_field(&mut self, name: &str) -> Field {
        self.property(self.names_of_field(name).map_or(name, |names| names[0]))
    }

    /// The other names that the field may have in a record of one of these declarations, or of any
    /// if there is none.
    fn rival_fields(&mut self, name: &str, declared: &[&FieldType<'a>]) -> Vec<Field> {
        let Some([_, rivals @ ..]) = self.names_of_field(name) else {
            return Vec::new();
        };
        let is_possible = |rival: &&str| {
            declared.is_empty() || declared.iter().any(|it| it.javascript_name == *rival)
        };
        let rivals: Vec<_> = rivals.iter().copied().filter(is_possible).collect();
        rivals.into_iter().map(|rival| self.property(rival)).collect()
    }

    /// The name under which a new record of one of these declarations keeps the field.
    pub(super) fn made_field(&mut self, name: &str, declared: &[&FieldType<'a>]) -> Field {
        match *self.rival_fields(name, declared) {
            [only]
                if !declared.is_empty() && declared.iter().all(|it| it.javascript_name != name) =>
            {
                only
            }
            _ => self.record_field(name),
        }
    }

    /// Reads the field under the first of its names that the record has.
    pub(super) fn get_field(
        &mut self,
        record: Point,
        name: &str,
        declared: Option<&FieldType<'a>>,
    ) -> Form {
        self.with_each_name(record, name, declared, |_, record, field| get(record, field))
    }

    pub(super) fn set_field(
        &mut self,
        record: Point,
        name: &str,
        declared: Option<&FieldType<'a>>,
        value: Point,
    ) -> Form {
        if self.rival_fields(name, declared.as_slice()).is_empty() {
            return set(record, self.record_field(name), None, value);
        }
        let written = self.hidden_variable("value");
        let form = self.with_each_name(record, name, declared, |this, record, field| {
            set(record, field, None, this.read(written))
        });
        Form::Let { pattern: Pattern::Bind(written), bound: value, body: self.glue(form) }
    }

    fn with_each_name(
        &mut self,
        record: Point,
        name: &str,
        declared: Option<&FieldType<'a>>,
        mut access: impl FnMut(&mut Self, Point, Field) -> Form,
    ) -> Form {
        let (own, rivals) = (self.record_field(name), self.rival_fields(name, declared.as_slice()));
        if rivals.is_empty() {
            return access(self, record, own);
        }
        let variable = self.hidden_variable("record");
        let mut arm_for = |(field, pattern)| {
            let record = self.read(variable);
            let form = access(self, record, field);
            arm(pattern, self.glue(form))
        };
        let tested = std::iter::once(own).chain(rivals).map(|field| (field, has(field)));
        let arms = tested.chain([(own, Pattern::Any)]).map(&mut arm_for).collect();
        let case = Form::Case { scrutinee: self.read(variable), arms };
        Form::Let { pattern: Pattern::Bind(variable), bound: record, body: self.glue(case) }
    }

    /// Matches the field under the first of its names that the record has.
    pub(super) fn field_pattern(
        &mut self,
        name: &str,
        declared: &[&FieldType<'a>],
        pattern: Pattern,
    ) -> Pattern {
        let (own, rivals) = (self.record_field(name), self.rival_fields(name, declared));
        let under = |field| parts([(field, pattern.clone())]);
        let renamed = rivals.into_iter().map(|field| both(has(field), under(field)));
        Pattern::Either(renamed.chain([under(own)]).collect())
    }

    pub(super) fn has_rival_names(&mut self, name: &str, declared: &[&FieldType<'a>]) -> bool {
        !self.rival_fields(name, declared).is_empty()
    }

    /// Lets a policy name a renamed field by its name in ReScript.
    pub(super) fn name_renamed_fields(&mut self) {
        for (name, renamed) in crate::groups::sorted(self.renamed_fields.clone()) {
            for renamed in renamed {
                let names = (self.builder.intern(name), self.builder.intern(renamed));
                self.builder.javascript().fields.push(names);
            }
        }
    }
}

fn has(field: Field) -> Pattern {
    parts([(field, Pattern::Test(Test::Present))])
}

fn records<'a>(mut pending: Vec<&'a [Item<'a>]>) -> Vec<&'a RecordDeclaration<'a>> {
    let mut records = Vec::new();
    while let Some(items) = pending.pop() {
        for item in items {
            match item.kind {
                ItemKind::Types { declarations, .. } => {
                    declarations.iter().for_each(|it| add_records(it.definition, &mut records));
                }
                ItemKind::Module(binding) => pending.extend(items_of(binding.body)),
                ItemKind::RecursiveModules(bindings) => {
                    pending.extend(bindings.iter().filter_map(|binding| items_of(binding.body)));
                }
                ItemKind::Include(module) => pending.extend(items_of(module)),
                _ => {}
            }
        }
    }
    records
}

fn add_records<'a>(definition: TypeDefinition<'a>, records: &mut Vec<&'a RecordDeclaration<'a>>) {
    match definition {
        TypeDefinition::Record(record) => records.push(record),
        TypeDefinition::Variant { constructors, .. } => {
            records.extend(constructors.iter().filter_map(|it| match it.payload {
                ConstructorPayload::Record(record) => Some(record),
                _ => None,
            }));
        }
        TypeDefinition::None | TypeDefinition::Extensible => {}
    }
}

fn items_of<'a>(mut module: &'a Module<'a>) -> Option<&'a [Item<'a>]> {
    loop {
        match module.kind {
            ModuleKind::Structure(items) => return Some(items),
            ModuleKind::Functor(_, inner)
            | ModuleKind::Constraint(inner, _)
            | ModuleKind::Apply(_, inner) => module = inner,
            _ => return None,
        }
    }
}
