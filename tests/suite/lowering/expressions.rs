//! Lists the expressions of a syntax tree that a core program must keep: see [`kept_spans`].

use flowlog::rescript::syntax::ast::{
    Case, Expr, ExprKind, Item, ItemKind, JsxProp, Module, ModuleKind, Payload,
};
use flowlog::source::Span;

/// Calls of these become forms of the core, with no occurrence for the name.
const FORMS: [&str; 5] = ["ref", "throw", "raise", "ignore", "lazy"];

#[derive(Default)]
struct Walk<'a> {
    items: Vec<&'a Item<'a>>,
    expressions: Vec<&'a Expr<'a>>,
    spans: Vec<Span>,
}

/// The spans of all names, literals, functions and extensions. What lies around an occurrence is
/// kept with it, so these stand for the rest.
pub fn kept_spans<'a>(items: &'a [Item<'a>]) -> Vec<Span> {
    let mut walk = Walk { items: items.iter().collect(), ..Walk::default() };
    loop {
        if let Some(expr) = walk.expressions.pop() {
            walk.expr(expr);
        } else if let Some(item) = walk.items.pop() {
            walk.item(item);
        } else {
            return walk.spans;
        }
    }
}

impl<'a> Walk<'a> {
    fn push(&mut self, expressions: impl IntoIterator<Item = &'a Expr<'a>>) {
        self.expressions.extend(expressions);
    }

    fn item(&mut self, item: &'a Item<'a>) {
        match item.kind {
            ItemKind::Expr(expr) => self.push([expr]),
            ItemKind::Let { bindings, .. } => self.push(bindings.iter().map(|it| it.value)),
            ItemKind::Module(binding) => self.module(binding.body),
            ItemKind::RecursiveModules(all) => all.iter().for_each(|it| self.module(it.body)),
            ItemKind::Include(module) => self.module(module),
            ItemKind::Extension(extension) => {
                if let (Payload::Items(items), None) = (extension.payload, extension.string()) {
                    self.items.extend(items);
                }
            }
            ItemKind::External(_)
            | ItemKind::Types { .. }
            | ItemKind::TypeExtension(_)
            | ItemKind::Exception(_)
            | ItemKind::ModuleType(..)
            | ItemKind::Open(_)
            | ItemKind::Attribute(_) => {}
        }
    }

    fn module(&mut self, module: &'a Module<'a>) {
        match module.kind {
            ModuleKind::Path(_) => {}
            ModuleKind::Structure(items) => self.items.extend(items),
            ModuleKind::Functor(_, inner)
            | ModuleKind::Constraint(inner, _)
            | ModuleKind::Await(inner) => self.module(inner),
            ModuleKind::Apply(functor, argument) => {
                self.module(functor);
                self.module(argument);
            }
            ModuleKind::Unpack(expr) => self.push([expr]),
            ModuleKind::Extension(_) => self.spans.push(module.span),
        }
    }

    fn cases(&mut self, cases: &'a [Case<'a>]) {
        self.push(cases.iter().flat_map(|case| case.guard.into_iter().chain([case.body])));
    }

    fn target(&mut self, target: &'a Expr<'a>) {
        match target.kind {
            ExprKind::Path(path) if FORMS.contains(&path.name.text) => {}
            ExprKind::Tuple(targets) => targets.iter().for_each(|it| self.target(it)),
            _ => self.push([target]),
        }
    }

    fn expr(&mut self, expr: &'a Expr<'a>) {
        use ExprKind::*;
        match expr.kind {
            Literal(_) | Path(_) | Regex { .. } | Extension(_) => self.spans.push(expr.span),
            Placeholder => {}
            Function(function) => {
                self.spans.push(expr.span);
                self.push(function.parameters.iter().filter_map(|it| it.default));
                self.push([function.body]);
            }
            Template { holes: all, .. } | Constructor(_, all) | Variant(_, all) | Tuple(all) => {
                self.push(all);
            }
            Array(elements) | List(elements) => self.push(elements.iter().map(|it| it.value)),
            Dict(entries) | Object(entries) => self.push(entries.iter().map(|it| it.value)),
            Record { spread, fields } => self.push(fields.iter().map(|it| it.value).chain(spread)),
            Field(only, _) | Property(only, _) | Unary(_, only) => self.push([only]),
            Assert(only) | Lazy(only) | Await(only) => self.push([only]),
            Constraint(only, _) | Coerce(only, _) => self.push([only]),
            SetField { record: first, value: second, .. }
            | SetProperty { object: first, value: second, .. }
            | Index(first, second)
            | Binary { left: first, right: second, .. }
            | While { condition: first, body: second } => self.push([first, second]),
            SetIndex { array, index, value } => self.push([array, index, value]),
            For { from, to, body, .. } => self.push([from, to, body]),
            If { condition, then, otherwise } => {
                self.push([condition, then].into_iter().chain(otherwise));
            }
            Call { callee, arguments, .. } => {
                self.target(callee);
                self.push(arguments.iter().map(|it| it.value));
            }
            Pipe(value, target) | PipeLast(value, target) => {
                self.push([value]);
                self.target(target);
            }
            Block(items) => self.items.extend(items),
            Switch(first, cases) | Try(first, cases) => {
                self.push([first]);
                self.cases(cases);
            }
            Pack(module, _) => self.module(module),
            Jsx(element) => {
                self.push(element.children.iter().map(|child| child.value));
                self.push(element.props.iter().map(|prop| match *prop {
                    JsxProp::Named { value, .. } | JsxProp::Spread(value) => value,
                }));
            }
        }
    }
}
