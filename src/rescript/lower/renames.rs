//! Finds the record fields that `@as` renames: see [`renamed_fields`].
//!
//! Without inference, a read of a field may not know the record's type. So a field is renamed
//! everywhere or nowhere.

use rustc_hash::FxHashMap;

use super::{Parsed, attribute};
use crate::rescript::syntax::ast::{
    ConstructorPayload, Item, ItemKind, Module, ModuleKind, RecordDeclaration, TypeDefinition,
};

/// The props that the models of React read by name.
const MODELLED_PROPS: [&str; 4] = ["children", "fallback", "ref", "value"];

/// The names in JavaScript of the fields on which all declarations agree.
pub fn renamed_fields<'a>(
    files: impl Iterator<Item = &'a Parsed<'a>>,
) -> FxHashMap<&'a str, &'a str> {
    let mut names: FxHashMap<_, _> = MODELLED_PROPS.into_iter().map(|name| (name, name)).collect();
    for record in records(files.map(|file| file.items).collect()) {
        for field in record.fields {
            let name = field.name.text;
            let renamed = attribute(field.attributes, "as").and_then(|it| it.string());
            let is_free = |new: &&str| record.fields.iter().all(|other| other.name.text != *new);
            let renamed = renamed.filter(is_free).unwrap_or(name);
            let agreed = names.entry(name).or_insert(renamed);
            if *agreed != renamed {
                *agreed = name;
            }
        }
    }
    names.retain(|name, renamed| name != renamed);
    names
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
