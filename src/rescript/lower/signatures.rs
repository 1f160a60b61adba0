//! Reads module types into structures, and cuts modules down to them: see [`Lowering::constrain`].

use super::deferred::Definition;
use super::meaning::{Functor, Meaning, Module, Namespace, Record, Structure, StructureId};
use super::names::OpenEnds;
use super::{Lowering, Origin, Setting};
use crate::rescript::syntax::ast::{
    ModuleDeclaration, ModuleType, ModuleTypeKind, Name, SignatureItem, SignatureItemKind,
};

impl<'a> Lowering<'a> {
    pub(super) fn signature(&mut self, items: &'a [SignatureItem<'a>]) -> StructureId {
        self.collect_members(|this| items.iter().for_each(|item| this.signature_item(item)))
    }

    fn signature_item(&mut self, item: &'a SignatureItem<'a>) {
        match item.kind {
            SignatureItemKind::Value(name, ty) => {
                let ty = (!super::functions::is_component(item.attributes)).then_some(ty);
                self.bind_deferred(name.text, Definition::Declared(ty));
            }
            SignatureItemKind::External(external) => {
                self.bind_deferred(external.name.text, Definition::External(external));
            }
            SignatureItemKind::Types { recursive, declarations } => {
                self.declare_types(recursive, declarations);
                // What it derives is in the signature too, but is not written there.
                if declarations.iter().any(super::type_declarations::derives_values) {
                    self.include(Module::Unknown(self.context.setting.path));
                }
            }
            SignatureItemKind::TypeExtension(it) => self.declare_extensible(it.constructors),
            SignatureItemKind::Exception(it) => self.declare_extensible(std::slice::from_ref(it)),
            SignatureItemKind::Module(declaration) => self.declare_module(declaration),
            SignatureItemKind::RecursiveModules(declarations) => {
                self.declare_unknown_modules(declarations.iter().map(|it| it.name.text));
                declarations.iter().for_each(|&declaration| self.declare_module(declaration));
            }
            SignatureItemKind::ModuleType(name, ty) => self.declare_module_type(name, ty),
            SignatureItemKind::Open(path) => {
                let module = self.module_at(&path);
                self.open(module);
            }
            SignatureItemKind::Include(ty) => {
                let signature = self.module_type(ty);
                self.include(Module::Structure(signature));
            }
            SignatureItemKind::Extension(_) => {
                self.include(Module::Unknown(self.context.setting.path));
            }
            SignatureItemKind::Attribute(_) => {}
        }
    }

    fn declare_module(&mut self, ModuleDeclaration { name, ty }: ModuleDeclaration<'a>) {
        let module = match ty.kind {
            ModuleTypeKind::Alias(path) => self.module_at(&path),
            _ => Module::Structure(self.inside(name.text, |this| this.module_type(ty))),
        };
        self.bind((Namespace::Module, name.text), Meaning::Module(module));
    }

    pub(super) fn declare_module_type(&mut self, name: Name<'a>, ty: Option<&'a ModuleType<'a>>) {
        let signature = match ty {
            Some(ty) => self.module_type(ty),
            None => self.unknown_signature(),
        };
        self.bind((Namespace::ModuleType, name.text), Meaning::Signature(signature));
    }

    pub(super) fn module_type(&mut self, ty: &'a ModuleType<'a>) -> StructureId {
        let known = crate::stack::grow(|| match ty.kind {
            ModuleTypeKind::Path(path) => match self.find(Namespace::ModuleType, &path)? {
                Meaning::Signature(signature) => Some(signature),
                _ => None,
            },
            ModuleTypeKind::Signature(items) => Some(self.signature(items)),
            ModuleTypeKind::Functor(parameter, result) => Some(self.scoped(|this| {
                let signature = parameter.ty.map(|ty| this.module_type(ty));
                if let Some(signature) = signature {
                    let module = Meaning::Module(Module::Structure(signature));
                    this.bind((Namespace::Module, parameter.name.text), module);
                }
                let result = Some(this.module_type(result));
                this.functor_shape(Functor { parameter: signature, result })
            })),
            ModuleTypeKind::With(ty, _) => Some(self.module_type(ty)),
            ModuleTypeKind::Of(module) => {
                let setting = Setting { origin: Origin::Declared, ..self.context.setting };
                let module = self.in_setting(setting, |this| this.module(module, &mut Vec::new()));
                self.shape_of(module)
            }
            ModuleTypeKind::Alias(path) => {
                let module = self.module_at(&path);
                self.shape_of(module)
            }
            ModuleTypeKind::Extension(_) => None,
        });
        known.unwrap_or_else(|| self.unknown_signature())
    }

    fn unknown_signature(&mut self) -> StructureId {
        let path = self.context.setting.path;
        let open_ends = vec![Module::Unknown(path)];
        self.add_structure(Structure { path, open_ends, ..Structure::default() })
    }

    /// `(module: ty)`. A policy can still name what the signature hides.
    pub(super) fn constrain_to(
        &mut self,
        module: Module<'a>,
        ty: &'a ModuleType<'a>,
    ) -> Module<'a> {
        self.paths.modules.push((self.context.setting.path, module));
        let signature = self.module_type(ty);
        self.constrain(module, signature)
    }

    /// The module with only the members that the signature has. One that is partly unknown hides
    /// nothing.
    pub(super) fn constrain(&mut self, module: Module<'a>, signature: StructureId) -> Module<'a> {
        let declared = &self.structures[signature.index()];
        let (is_complete, is_functor) = (declared.open_ends.is_empty(), declared.functor.is_some());
        let members = declared.sorted_members();
        match self.forced(module) {
            Module::Record(record) if is_complete || record.shape.is_none() => {
                Module::Record(self.arena.alloc(Record { shape: Some(signature), ..*record }))
            }
            _ if is_functor || !is_complete => module,
            _ => {
                let mut structure =
                    Structure { path: self.path_of(module), ..Structure::default() };
                for (key, declared) in members {
                    let meaning =
                        crate::stack::grow(|| self.constrain_member(module, key, declared));
                    structure.members.insert(key, meaning);
                }
                Module::Structure(self.add_structure(structure))
            }
        }
    }

    fn constrain_member(
        &mut self,
        module: Module<'a>,
        key: (Namespace, &'a str),
        declared: Meaning<'a>,
    ) -> Meaning<'a> {
        match declared {
            Meaning::Value(_) => Meaning::Value(self.inner_value(module, key.1)),
            Meaning::Module(declared) => {
                let inner = self.inner_module(module, key.1);
                Meaning::Module(match declared {
                    Module::Structure(signature) => self.constrain(inner, signature),
                    _ => inner,
                })
            }
            Meaning::Signature(_) | Meaning::Type(_) => {
                self.member(module, key, &mut OpenEnds::new()).unwrap_or(declared)
            }
        }
    }
}
