//! Lowers syntax trees onto the core. [`lower`] is the way in.
//!
//! Names are resolved on the way, and no type is inferred: only declared types are followed. A file
//! is lowered when another first looks into it, which puts the files in dependency order.

mod calls;
mod constructors;
mod control;
mod coverage;
mod declared;
mod deferred;
mod dependencies;
mod emit;
mod exports;
mod expressions;
mod extensions;
mod externals;
mod functions;
mod items;
mod javascript;
mod jsx;
mod literals;
mod meaning;
mod modules;
mod names;
mod packing;
mod paths;
mod patterns;
mod primitives;
mod project_models;
mod records;
mod renames;
mod scope;
mod signatures;
mod statements;
mod type_declarations;
mod types;
mod units;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::project::{ModuleFileId, Workspace};
use super::project_models::ProjectModel;
use super::syntax::ast;
use crate::ir::{Builder, Point, Syntax, VariableId};
use crate::source::{Diagnostic, FileId, Sources};
use deferred::Deferred;
use emit::VariableFacts;
use javascript::JavaScript;
use meaning::{Module, Structure, Unit};
use paths::Paths;
use scope::Scope;
use statements::{Projections, Statement};
use types::{Ty, Types};
use units::{LoweredFile, UnitState};

/// A file that is analysed.
#[derive(Clone, Copy)]
pub struct Parsed<'a> {
    pub file: FileId,
    pub items: &'a [ast::Item<'a>],
    pub interface: Option<&'a [ast::SignatureItem<'a>]>,
}

/// Lowers the workspace's selected files, and gives the root. `files` has one entry for each, which
/// is `None` for a file that did not parse. At least one did.
pub fn lower(
    workspace: Workspace,
    files: &[Option<Parsed>],
    project_models: &[ProjectModel],
    sources: &Sources,
) -> Result<(Builder, Point), Diagnostic> {
    let arena = Bump::new();
    let mut lowering = Lowering {
        builder: Builder::new(Syntax::Rescript),
        arena: &arena,
        workspace,
        files,
        project_models,
        model_fault: None,
        sources,
        context: Context::new(Setting { unit: Unit::Model(0), origin: Origin::Model, path: "" }),
        units: FxHashMap::default(),
        structures: Vec::new(),
        deferred: Vec::new(),
        types: Types::default(),
        renamed_fields: renames::renamed_fields(files.iter().flatten()),
        variables: Vec::new(),
        point_types: Vec::new(),
        unknown_names: FxHashMap::default(),
        has_own_operators: false,
        paths: Paths::default(),
        exports: exports::Exports::default(),
        javascript: JavaScript::default(),
        projections: Vec::new(),
        prelude: Vec::new(),
        of_dependencies: Vec::new(),
        other_texts: FxHashMap::default(),
        lowered_files: Vec::new(),
    };
    lowering.read_project_models()?;
    for index in 0..files.len() {
        lowering.force_unit(Unit::File(ModuleFileId::new(index)));
    }
    lowering.link_javascript();
    lowering.name_renamed_fields();
    lowering.keep_declared_types();
    lowering.add_member_paths();
    lowering.builder.set_warnings(lowering.workspace.warnings());
    let unread = lowering.unread_files();
    lowering.builder.set_unread_files(unread);
    lowering.close_used_exports();
    let root = lowering.join_files();
    Ok((lowering.builder, root))
}

struct Lowering<'a> {
    builder: Builder,
    arena: &'a Bump,
    workspace: Workspace,
    files: &'a [Option<Parsed<'a>>],
    project_models: &'a [ProjectModel<'a>],
    /// The first name in those models that is not defined.
    model_fault: Option<Diagnostic>,
    sources: &'a Sources,
    context: Context<'a>,

    units: FxHashMap<Unit, UnitState<'a>>,
    structures: Vec<Structure<'a>>,
    deferred: Vec<Deferred<'a>>,
    types: Types<'a>,
    renamed_fields: renames::Renames<'a>,
    variables: Vec<VariableFacts<'a>>,
    /// The declared types of occurrences, up to the last that has one.
    point_types: Vec<Ty<'a>>,
    unknown_names: FxHashMap<&'a str, VariableId>,
    /// Whether anything defines a name such as `\"+"`. Until then, operators need no lookup.
    has_own_operators: bool,
    paths: Paths<'a>,
    exports: exports::Exports,
    javascript: JavaScript<'a>,

    projections: Vec<Projections<'a>>,
    /// Binds what is used of the models and of unknown code, before any file runs.
    prelude: Vec<Statement>,
    /// What the dependencies define and do, which comes next.
    of_dependencies: Vec<Statement>,
    /// The texts of the files that are not analysed.
    other_texts: FxHashMap<Unit, &'a str>,
    /// Each after those that it uses.
    lowered_files: Vec<LoweredFile>,
}

/// Where the text that is being lowered stands.
#[derive(Clone, Copy)]
struct Setting<'a> {
    unit: Unit,
    origin: Origin,
    /// The qualified name of the innermost module.
    path: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// Its occurrences are visible.
    Analysed(FileId),
    /// Read as an analysed file is, but its occurrences are hidden.
    Dependency,
    /// Read only for its modules, types and externals. Its values are unknown code.
    Declared,
    Model,
}

struct Context<'a> {
    setting: Setting<'a>,
    scope: Scope<'a>,
    /// What module names mean where the scope does not say.
    globals: FxHashMap<&'a str, Option<Module<'a>>>,
    /// Whether a `let` of a model or a dependency is a statement to lower, not a definition to defer.
    in_expression: bool,
    may_await: bool,
    /// The function that `@react.component` is about to turn into one of a props record.
    component: Option<&'a ast::Function<'a>>,
    /// The module whose functions JSX calls.
    jsx_module: &'a str,
}

impl<'a> Context<'a> {
    fn new(setting: Setting<'a>) -> Self {
        let (scope, globals) = Default::default();
        Self {
            setting,
            scope,
            globals,
            in_expression: false,
            may_await: true,
            component: None,
            jsx_module: jsx::REACT,
        }
    }
}

impl<'a> Lowering<'a> {
    fn in_context<T>(&mut self, context: Context<'a>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = crate::stack::grow(|| work(self));
        self.context = outer;
        result
    }

    fn in_setting<T>(&mut self, setting: Setting<'a>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context.setting, setting);
        let result = work(self);
        self.context.setting = outer;
        result
    }

    /// Forgets afterwards the names that `work` binds.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.context.scope.mark();
        let result = work(self);
        self.context.scope.leave(mark);
        result
    }

    /// As [`Self::scoped`], for the body of an abstraction.
    fn in_function<T>(&mut self, is_async: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context.may_await, is_async);
        let result = self.scoped(work);
        self.context.may_await = outer;
        result
    }

    fn is_analysed(&self) -> bool {
        matches!(self.context.setting.origin, Origin::Analysed(_))
    }

    /// Whether the text is code that runs, and neither a model nor mere declarations.
    fn is_program(&self) -> bool {
        matches!(self.context.setting.origin, Origin::Analysed(_) | Origin::Dependency)
    }
}

/// The attribute of that name, with or without the old prefix `bs.`.
fn attribute<'a>(attributes: ast::Attributes<'a>, name: &str) -> Option<&'a ast::Attribute<'a>> {
    attributes.iter().find(|it| it.name.text.strip_prefix("bs.").unwrap_or(it.name.text) == name)
}
