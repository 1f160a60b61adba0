//! Lowers the items of files, modules and blocks into statements: see [`Lowering::item`].

use super::deferred::Definition;
use super::emit::arm;
use super::meaning::{Meaning, Module, Namespace, Structure, StructureId, Value};
use super::patterns::Matcher;
use super::scope::Mark;
use super::statements::Statement;
use super::types::Ty;
use super::{Lowering, Origin, Setting, functions, units};
use crate::ir::{Form, Operator, Pattern, Point};
use crate::rescript::syntax::ast::{self, Binding, Item, ItemKind, Name, PatternKind};
use crate::source::Span;

impl<'a> Lowering<'a> {
    /// Flattens a module's items into `out`, and gives its members.
    pub(super) fn structure(
        &mut self,
        items: &'a [Item<'a>],
        out: &mut Vec<Statement>,
    ) -> StructureId {
        let id = self.collect_members(|this| items.iter().for_each(|item| this.item(item, out)));
        let Setting { origin, path, .. } = self.context.setting;
        // The library has more members than its model.
        if origin == Origin::Model && path != units::PERVASIVES {
            self.structures[id.index()].open_ends.insert(0, Module::Unknown(path));
            self.structures[id.index()].is_belt = path.starts_with("Belt");
        }
        id
    }

    /// Makes a structure of the names that `work` binds.
    pub(super) fn collect_members(&mut self, work: impl FnOnce(&mut Self)) -> StructureId {
        let mark = self.context.scope.mark();
        work(self);
        let mut structure = Structure { path: self.context.setting.path, ..Structure::default() };
        for entry in self.context.scope.since(mark).filter(|entry| entry.is_public) {
            match (entry.key.0, entry.meaning) {
                (Namespace::Opened, Meaning::Module(module)) => structure.open_ends.push(module),
                _ => _ = structure.members.entry(entry.key).or_insert(entry.meaning),
            }
        }
        self.context.scope.leave(mark);
        self.add_structure(structure)
    }

    pub(super) fn add_structure(&mut self, structure: Structure<'a>) -> StructureId {
        self.structures.push(structure);
        StructureId::new(self.structures.len() - 1)
    }

    /// Keeps the names bound since `mark` in scope, but out of the module.
    pub(super) fn make_private(&mut self, mark: Mark<'a>) {
        let entries: Vec<_> = self.context.scope.since(mark).collect();
        self.context.scope.leave(mark);
        for entry in entries.into_iter().rev() {
            if let Meaning::Value(Value::Variable(variable)) = entry.meaning {
                self.add_path(self.join(self.context.setting.path, entry.key.1), variable);
            }
            self.context.scope.bind(entry.key, entry.meaning, false, self.arena);
        }
    }

    pub(super) fn block(&mut self, items: &'a [Item<'a>], expected: Ty<'a>, span: Span) -> Point {
        self.scoped(|this| {
            let (leading, last) = match items {
                [leading @ .., Item { kind: ItemKind::Expr(last), .. }] => (leading, Some(last)),
                _ => (items, None),
            };
            let mut statements = Vec::new();
            leading.iter().for_each(|item| this.item(item, &mut statements));
            let value = match last {
                Some(last) => this.expr_as(last, expected),
                None => this.unit(),
            };
            let block = this.nest(statements, value, items.last().map_or(span, |item| item.span));
            this.typed(block, this.type_of(value))
        })
    }

    pub(super) fn item(&mut self, item: &'a Item<'a>, out: &mut Vec<Statement>) {
        if self.is_atop_dependency() {
            self.dependency_item(item)
        } else {
            self.item_here(item, out)
        }
    }

    pub(super) fn item_here(&mut self, item: &'a Item<'a>, out: &mut Vec<Statement>) {
        let runs = self.is_analysed() || self.context.in_expression;
        match item.kind {
            ItemKind::Expr(expr) if runs => out.push(Statement::effect(self.expr(expr))),
            ItemKind::Let { .. } if runs => self.let_item(item, out),
            ItemKind::Let { bindings, .. } => self.defer_bindings(item, bindings),
            ItemKind::External(external) if runs => {
                let (variable, bound) = (self.variable(external.name), self.external(external));
                self.facts(variable).ty = self.type_of(bound);
                self.facts(variable).is_inert = true;
                self.declare_binding(external, variable, bound);
                self.bind_value(external.name.text, Value::Variable(variable));
                let site = self.site(item.span);
                out.push(Statement::Let { pattern: Pattern::Bind(variable), bound, site });
            }
            ItemKind::External(external) => {
                let value = self.defer(external.name.text, Definition::External(external));
                if self.context.setting.origin == Origin::Model {
                    self.register_model(external.name.text, external.attributes, value);
                }
                self.bind_value(external.name.text, value);
            }
            ItemKind::Types { recursive, declarations } => {
                self.declare_types(recursive, declarations);
                if runs {
                    declarations.iter().for_each(|it| self.derive_accessors(it, out));
                }
            }
            ItemKind::TypeExtension(extension) => self.declare_extensible(extension.constructors),
            ItemKind::Exception(exception) => {
                self.declare_extensible(std::slice::from_ref(exception));
            }
            ItemKind::Module(binding) => self.module_binding(binding, out),
            ItemKind::RecursiveModules(bindings) => {
                self.recursive_modules(bindings, item.span, out)
            }
            ItemKind::ModuleType(name, ty) => self.declare_module_type(name, ty),
            ItemKind::Open(path) => {
                let module = self.module_at(&path);
                self.open(module);
            }
            ItemKind::Include(module) => {
                let module = self.module(module, out);
                self.include(module);
            }
            ItemKind::Extension(extension) => self.extension_item(extension, item.span, out),
            ItemKind::Attribute(attribute) => self.configure_jsx(attribute),
            ItemKind::Expr(_) => {}
        }
    }

    pub(super) fn include(&mut self, module: Module<'a>) {
        let module = self.forced(module);
        let shape = self.shape_of(module).map(|shape| &self.structures[shape.index()]);
        let members = shape.map(Structure::sorted_members).unwrap_or_default();
        let open_ends = match (module, shape) {
            (Module::Structure(_), Some(structure)) => structure.open_ends.clone(),
            (_, Some(shape)) if shape.open_ends.is_empty() => Vec::new(),
            (Module::Either(modules), _) => modules.to_vec(),
            _ => vec![module],
        };
        for end in open_ends.into_iter().rev() {
            self.bind((Namespace::Opened, ""), Meaning::Module(end));
        }
        for (key, meaning) in members {
            let meaning = match module {
                Module::Record(record) => self.record_member(record, key.1, meaning),
                _ => meaning,
            };
            self.bind(key, meaning);
        }
    }

    pub(super) fn defer_bindings(&mut self, item: &'a Item<'a>, bindings: &'a [Binding<'a>]) {
        let is_model = self.context.setting.origin == Origin::Model;
        let values: Vec<_> = (bindings.iter())
            .filter_map(|binding| {
                let name = bound_name(binding.pattern)?.text;
                let definition = match is_model || self.is_atop_dependency() {
                    true => Definition::Let(item),
                    false => Definition::Declared(binding.annotation),
                };
                let value = self.defer(name, definition);
                if is_model {
                    self.register_model(name, binding.attributes, value);
                }
                Some((name, value))
            })
            .collect();
        values.into_iter().for_each(|(name, value)| self.bind_value(name, value));
    }

    pub(super) fn let_item(&mut self, item: &'a Item<'a>, out: &mut Vec<Statement>) {
        let ItemKind::Let { recursive, unwrap, bindings } = item.kind else { return };
        if recursive {
            return self.let_rec(bindings, item.span, out);
        }
        let values: smallvec::SmallVec<[_; 1]> =
            bindings.iter().map(|binding| self.bound_value(binding)).collect();
        for (index, (binding, bound)) in bindings.iter().zip(values).enumerate() {
            let span = if index == 0 { item.span } else { binding.span };
            match unwrap {
                true => self.unwrap(binding.pattern, bound, span, out),
                false => self.bind_pattern(binding.pattern, bound, Some(span), out),
            }
        }
    }

    fn bound_value(&mut self, binding: &'a Binding<'a>) -> Point {
        if functions::is_component(binding.attributes) {
            self.context.component = functions::component_function(binding.value);
            return self.expr(binding.value);
        }
        let Some(annotation) = binding.annotation else { return self.expr(binding.value) };
        let ty = self.resolve_type(annotation);
        let value = self.scoped(|this| {
            if let ast::TypeKind::Quantified(names, _) = annotation.kind {
                this.declare_abstract(names);
            }
            this.expr_as(binding.value, ty)
        });
        self.typed(value, ty)
    }

    /// Binds a pattern as `let` does: a value that does not match throws.
    pub(super) fn bind_pattern(
        &mut self,
        source: &'a ast::Pattern<'a>,
        bound: Point,
        visible_at: Option<Span>,
        out: &mut Vec<Statement>,
    ) {
        let site = visible_at.and_then(|span| self.site(span));
        let mut matcher = Matcher::default();
        let pattern = self.pattern(source, self.type_of(bound), &mut matcher);
        if let Pattern::Bind(variable) = pattern {
            let is_scalar = match self.builder.form(bound) {
                Form::Operation { operator, .. } => !matches!(operator, Operator::Decoder(_)),
                form => matches!(form, Form::Constant(_)),
            };
            self.facts(variable).is_inert = is_scalar;
            self.facts(variable).is_declared_scalar &= !is_scalar;
            self.note_alias(variable, bound);
        }
        let can_fail = matcher.has_gap([&pattern]);
        let mut chooses = false;
        pattern.walk(&mut |part| chooses |= matches!(part, Pattern::Either(_)));
        out.push(if can_fail || chooses {
            let otherwise = can_fail.then(|| self.match_failure(source.span));
            Statement::Match { pattern, bound, otherwise, site }
        } else {
            Statement::Let { pattern, bound, site }
        });
        self.enter(&mut matcher, out);
    }

    /// `let? Ok(x) = e`: a value that does not match is the block's.
    fn unwrap(
        &mut self,
        source: &'a ast::Pattern<'a>,
        bound: Point,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let mut matcher = Matcher::default();
        let pattern = self.pattern(source, self.type_of(bound), &mut matcher);
        let other = self.hidden_variable("other");
        let otherwise = Some(arm(Pattern::Bind(other), self.read(other)));
        out.push(Statement::Match { pattern, bound, otherwise, site: self.site(span) });
        self.enter(&mut matcher, out);
    }

    fn let_rec(&mut self, bindings: &'a [Binding<'a>], span: Span, out: &mut Vec<Statement>) {
        let declare = |binding: &'a Binding<'a>| {
            let Some(name) = bound_name(binding.pattern) else {
                return self.hidden_variable("recursive");
            };
            let variable = self.variable(name);
            self.facts(variable).ty = self.recursive_type(binding);
            self.bind_value(name.text, Value::Variable(variable));
            variable
        };
        let variables: Vec<_> = bindings.iter().map(declare).collect();
        let define = |(binding, &variable)| {
            let bound = self.bound_value(binding);
            self.facts(variable).ty = self.type_of(bound);
            (variable, bound)
        };
        let defined = bindings.iter().zip(&variables).map(define).collect();
        out.push(Statement::LetRec { bindings: defined, site: self.site(span) });
        for (binding, variable) in bindings.iter().zip(variables) {
            if bound_name(binding.pattern).is_none() {
                let bound = self.read(variable);
                self.bind_pattern(binding.pattern, bound, None, out);
            }
        }
    }
}

/// The variable that a pattern is, under any annotations.
pub fn bound_name<'a>(mut pattern: &ast::Pattern<'a>) -> Option<Name<'a>> {
    loop {
        match pattern.kind {
            PatternKind::Variable(name) => return Some(name),
            PatternKind::Constraint(inner, _) => pattern = inner,
            _ => return None,
        }
    }
}
