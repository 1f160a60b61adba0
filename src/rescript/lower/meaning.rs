//! What a name can stand for.

use rustc_hash::FxHashMap;

use super::deferred::DeferredId;
use super::statements::ProjectionsId;
use super::types::TypeId;
use crate::ir::VariableId;
use crate::rescript::project::{ModuleFileId, PackageId};

crate::ir::index! {
    /// A [`Structure`].
    StructureId
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Namespace {
    Value,
    Module,
    ModuleType,
    Type,
    Constructor,
    Field,
    /// The modules that are open, all under the empty name.
    Opened,
}

pub type Key<'a> = (Namespace, &'a str);

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Value(Value<'a>),
    Module(Module<'a>),
    Signature(StructureId),
    /// A type, or the type that a constructor or a field belongs to.
    Type(TypeId),
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Variable(VariableId),
    Deferred(DeferredId),
    Member(&'a Record<'a>, &'a str),
    /// One of these, where several modules with unknown members are open.
    Either(&'a [Value<'a>]),
}

/// A file or a model, which is not read until something looks into it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unit {
    File(ModuleFileId),
    Model(usize),
}

#[derive(Clone, Copy)]
pub enum Module<'a> {
    Unit(Unit),
    Namespace(PackageId),
    Structure(StructureId),
    Record(&'a Record<'a>),
    /// Unknown code, by its qualified name.
    Unknown(&'a str),
    /// One of these, each unknown or a record with unknown members.
    Either(&'a [Module<'a>]),
}

/// The members of a module that is flattened into variables, or of a signature.
#[derive(Default)]
pub struct Structure<'a> {
    pub path: &'a str,
    pub members: FxHashMap<Key<'a>, Meaning<'a>>,
    /// Included modules whose members are not known. Any other name may be theirs.
    pub open_ends: Vec<Module<'a>>,
    pub functor: Option<Functor>,
    /// Whether it is the model of one of Belt's modules.
    pub is_belt: bool,
}

impl<'a> Structure<'a> {
    pub fn sorted_members(&self) -> Vec<(Key<'a>, Meaning<'a>)> {
        let mut members: Vec<_> = self.members.iter().map(|(&key, &it)| (key, it)).collect();
        members.sort_unstable_by_key(|&(key, _)| key);
        members
    }
}

#[derive(Clone, Copy)]
pub struct Functor {
    pub parameter: Option<StructureId>,
    pub result: Option<StructureId>,
}

/// A module that exists at run time: a functor, its parameter or result, or one that is first-class
/// or recursive.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub place: Place<'a>,
    pub path: &'a str,
    /// Gives the names and types of the members, not their values.
    pub shape: Option<StructureId>,
    /// Where members can be given variables of their own, for policies to name.
    pub projections: Option<ProjectionsId>,
}

#[derive(Clone, Copy)]
pub enum Place<'a> {
    Variable(VariableId),
    Member(&'a Record<'a>, &'a str),
}
