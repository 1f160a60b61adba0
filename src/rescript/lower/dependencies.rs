//! A dependency is lowered as far as the program reaches it: a file when a name looks into it, and
//! a function when it is used. Its points are hidden, so results name the program's own call.

use super::meaning::{Module, Unit};
use super::{Lowering, Origin};
use crate::rescript::project::{self, ModuleFileId};
use crate::rescript::syntax::{self, ast};
use crate::source;

impl<'a> Lowering<'a> {
    /// Reads a file that is not analysed. If it is faulty, it is unknown code.
    pub(super) fn read_other_file(&mut self, file: ModuleFileId) -> Option<Module<'a>> {
        if file.index() < self.files.len() {
            return None;
        }
        if self.context.setting.origin == Origin::Dependency
            && let Some(module) = self.lower_dependency(file)
        {
            return Some(module);
        }
        self.workspace.warn_of_unread(file);
        self.context.setting.origin = Origin::Declared;
        Some(Module::Structure(match self.parse_interface_of(file) {
            Some(interface) => self.signature(interface),
            None => {
                let items = self.parse_implementation_of(file)?;
                self.structure(items, &mut Vec::new())
            }
        }))
    }

    fn lower_dependency(&mut self, file: ModuleFileId) -> Option<Module<'a>> {
        let items = self.parse_implementation_of(file)?;
        let module = Module::Structure(self.structure(items, &mut Vec::new()));
        let Some(interface) = self.parse_interface_of(file) else { return Some(module) };
        Some(self.constrain_to_interface(module, interface))
    }

    fn parse_implementation_of(&mut self, file: ModuleFileId) -> Option<&'a [ast::Item<'a>]> {
        let text = &*self.arena.alloc_str(&source::read_file(self.workspace.path(file)).ok()?.text);
        self.other_texts.insert(Unit::File(file), text);
        self.as_its_version_reads(text)
            .or_else(|| syntax::parse_implementation(text, self.arena).ok())
    }

    /// The items of the file at hand, if its compiler is an older one that may read them otherwise.
    pub(super) fn as_its_version_reads(&self, text: &'a str) -> Option<&'a [ast::Item<'a>]> {
        let Unit::File(file) = self.context.setting.unit else { return None };
        let version = Some(self.workspace.manifest(file).version);
        syntax::parse_version(text, self.arena, version.filter(|&it| syntax::differs_in(it, text))?)
            .ok()
    }

    fn parse_interface_of(&self, file: ModuleFileId) -> Option<&'a [ast::SignatureItem<'a>]> {
        let interface =
            source::read_file(&project::interface_of(self.workspace.path(file))?).ok()?;
        syntax::parse_interface(self.arena.alloc_str(&interface.text), self.arena).ok()
    }

    /// Whether an item here would be one of a dependency's top level.
    pub(super) fn is_atop_dependency(&self) -> bool {
        self.context.setting.origin == Origin::Dependency && !self.context.in_expression
    }

    /// A function waits until it is used. Any other item may have an effect, and runs at the start.
    pub(super) fn dependency_item(&mut self, item: &'a ast::Item<'a>) {
        let mut statements = Vec::new();
        match item.kind {
            ast::ItemKind::Let { bindings: bindings @ [only], .. } if is_function(only) => {
                self.defer_bindings(item, bindings);
            }
            ast::ItemKind::External(_) => self.item_here(item, &mut statements),
            ast::ItemKind::Module(binding) if is_plain(binding.body) => {
                self.item_here(item, &mut statements);
            }
            _ => {
                self.context.in_expression = true;
                self.item_here(item, &mut statements);
                self.context.in_expression = false;
            }
        }
        self.of_dependencies.append(&mut statements);
    }
}

fn is_function(binding: &ast::Binding) -> bool {
    matches!(binding.value.kind, ast::ExprKind::Function(_))
        && super::items::bound_name(binding.pattern).is_some()
}

/// Whether the module is only a list of items, so that its functions can wait too.
fn is_plain(mut module: &ast::Module) -> bool {
    while let ast::ModuleKind::Constraint(inner, _) = module.kind {
        module = inner;
    }
    matches!(module.kind, ast::ModuleKind::Structure(_))
}
