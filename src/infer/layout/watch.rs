//! What a question needs the inference to watch: control dependence, and the names of a policy.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Layout;
use crate::groups::sorted;
use crate::infer::terms::{Mark, Mention};
use crate::ir::{Field, Form, Pattern, Point, Symbol, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Source,
    Sink,
    Sanitizer,
}

/// What a policy's name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    Mention(Mention),
    Field(Symbol),
    /// The value of one occurrence, such as an argument, or one field of that value.
    Value(Point, Option<Symbol>),
}

#[derive(Default)]
pub struct Watch {
    /// Whether to derive control edges, which slices and flows follow and δ does not.
    pub control: bool,
    /// A [`Mark`] is an index of this list.
    pub targets: Vec<(Target, Role)>,
}

/// The marks that each variable, function and field bears.
pub struct Marks {
    pub control: bool,
    roles: Vec<Role>,
    own: FxHashMap<Mention, Vec<Mark>>,
    /// By the form that marked variables are plain copies of.
    of_root: FxHashMap<Point, Vec<Mark>>,
    of_field: FxHashMap<Symbol, Vec<Mark>>,
    of_value: FxHashMap<Point, Vec<(Option<Symbol>, Mark)>>,
    /// Global functions with sanitizers' names, or copies of those. The name of an alias marks only
    /// what is called through that alias, since otherwise it would hide flows.
    sanitizers: FxHashMap<VariableId, Vec<Mark>>,
}

impl Marks {
    pub fn new(layout: &Layout, watch: &Watch) -> Self {
        let mut marks = Self {
            control: watch.control,
            roles: watch.targets.iter().map(|&(_, role)| role).collect(),
            own: FxHashMap::default(),
            of_root: FxHashMap::default(),
            of_field: FxHashMap::default(),
            of_value: FxHashMap::default(),
            sanitizers: FxHashMap::default(),
        };
        let parts = LazyCell::new(|| destructured(layout));
        for (index, &(target, role)) in watch.targets.iter().enumerate() {
            let mark = Mark::new(index);
            match target {
                Target::Field(name) => marks.of_field.entry(name).or_default().push(mark),
                Target::Value(point, field) => {
                    marks.of_value.entry(point).or_default().push((field, mark))
                }
                Target::Mention(mention) => {
                    marks.own.entry(mention).or_default().push(mark);
                    for root in roots(layout, &parts, mention, role) {
                        marks.of_root.entry(root).or_default().push(mark);
                    }
                }
            }
        }
        if marks.roles.contains(&Role::Sanitizer) {
            let variables = (0..layout.program.variable_count()).map(VariableId::new);
            for variable in variables.filter(|&it| layout.static_value(it).is_some()) {
                let chain =
                    std::iter::successors(Some(variable), |&it| match layout.copied(it)? {
                        Mention::Variable(next) => Some(next),
                        Mention::Point(_) => None,
                    });
                let found = sorted(chain.flat_map(|it| marks.of(it.into(), Role::Sanitizer)));
                if !found.is_empty() {
                    marks.sanitizers.insert(variable, found);
                }
            }
        }
        marks
    }

    pub fn is_empty(&self) -> bool {
        self.roles.is_empty()
    }

    /// Each mark, with the number of its table and with what bears it there.
    pub fn all(&self) -> impl Iterator<Item = (u8, Target, Mark)> {
        let Self { own, of_root, of_field, of_value, sanitizers, control: _, roles: _ } = self;
        let lists = (own.iter().map(|(&it, marks)| (0, Target::Mention(it), marks)))
            .chain(of_root.iter().map(|(&it, marks)| (1, Target::Mention(it.into()), marks)))
            .chain(sanitizers.iter().map(|(&it, marks)| (2, Target::Mention(it.into()), marks)))
            .chain(of_field.iter().map(|(&it, marks)| (3, Target::Field(it), marks)));
        let values = of_value.iter().flat_map(|(&point, marks)| {
            marks.iter().map(move |&(field, mark)| (4, Target::Value(point, field), mark))
        });
        lists
            .flat_map(|(table, it, marks)| marks.iter().map(move |&mark| (table, it, mark)))
            .chain(values)
    }

    fn in_role<'a>(
        &'a self,
        marks: Option<&'a Vec<Mark>>,
        role: Role,
    ) -> impl Iterator<Item = Mark> + Clone + 'a {
        marks.into_iter().flatten().copied().filter(move |mark| self.roles[mark.index()] == role)
    }

    pub fn of(&self, mention: Mention, role: Role) -> impl Iterator<Item = Mark> + Clone {
        self.in_role(self.own.get(&mention), role)
    }

    pub fn of_root(&self, root: Point, role: Role) -> impl Iterator<Item = Mark> + Clone {
        self.in_role(self.of_root.get(&root), role)
    }

    pub fn of_field(&self, name: Symbol, role: Role) -> impl Iterator<Item = Mark> + Clone {
        self.in_role(self.of_field.get(&name), role)
    }

    /// The sinks that observe an occurrence, each with the field to which it is confined.
    pub fn of_value(&self, point: Point) -> &[(Option<Symbol>, Mark)] {
        self.of_value.get(&point).map_or(&[], Vec::as_slice)
    }

    pub fn sanitizers_of_static(&self, variable: VariableId) -> &[Mark] {
        self.sanitizers.get(&variable).map_or(&[], Vec::as_slice)
    }

    /// Whether the variable is a source or a sink whose values only the analysis can find.
    pub fn needs_marker(&self, layout: &Layout, variable: VariableId) -> bool {
        let is_marked = |role| self.of(variable.into(), role).next().is_some();
        (is_marked(Role::Source) || is_marked(Role::Sink))
            && !layout.is_function(variable.into())
            && layout.static_value(variable).is_none()
    }

    /// The names in one role that the text of an application gives its function, or its method.
    pub fn of_call(&self, layout: &Layout, application: Point, role: Role) -> Vec<Mark> {
        let Form::Application { function, .. } = *layout.program.form(application) else {
            return Vec::new();
        };
        let mut marks: Vec<_> = self.of(function.into(), role).collect();
        match layout.value_of(function) {
            Mention::Point(callee) => {
                if let Form::Get { field: Field::Named(name), .. } = *layout.program.form(callee) {
                    marks.extend(self.of_field(name, role));
                }
            }
            variable => marks.extend(self.of(variable, role)),
        }
        marks
    }
}

/// The occurrence that each variable gets where a `let` takes a literal apart.
fn destructured(layout: &Layout) -> FxHashMap<VariableId, Point> {
    let lets = (0..layout.program.point_count()).map(|it| layout.program.form(Point::new(it)));
    let mut pending: Vec<_> = lets
        .filter_map(|form| match form {
            Form::Let { pattern, bound, .. } => Some((pattern, *bound)),
            _ => None,
        })
        .collect();
    let mut found = FxHashMap::default();
    while let Some((pattern, value)) = pending.pop() {
        match (pattern, layout.program.form(value)) {
            (Pattern::Bind(variable), _) => _ = found.insert(*variable, value),
            (Pattern::All(all), _) => pending.extend(all.iter().map(|it| (it, value))),
            (Pattern::Parts(wanted), Form::Construct { parts, .. }) => {
                pending.extend(wanted.iter().flat_map(|wanted| {
                    let given = parts.iter().filter(|it| it.field == wanted.field);
                    given.map(|it| (&wanted.pattern, it.value))
                }));
            }
            _ => {}
        }
    }
    found
}

/// The forms that the text says a marked point or variable may be, through copies, the parts of
/// literals and the arms of a `case`. A sanitizer's name covers only the function that it defines.
fn roots(
    layout: &Layout,
    parts: &FxHashMap<VariableId, Point>,
    mention: Mention,
    role: Role,
) -> Vec<Point> {
    if let (Mention::Variable(variable), Role::Sanitizer) = (mention, role) {
        return match layout.copied(variable) {
            Some(Mention::Point(root)) => vec![root],
            _ => Vec::new(),
        };
    }
    let (mut pending, mut seen, mut roots) = (vec![mention], FxHashSet::default(), Vec::new());
    while let Some(mention) = pending.pop() {
        match mention {
            _ if !seen.insert(mention) => {}
            Mention::Variable(variable) => {
                let binder = layout.binder(variable);
                let from = binder.root.or(binder.definition).or(parts.get(&variable).copied());
                pending.extend(from.map(|it| layout.value_of(it)));
            }
            Mention::Point(root) => {
                roots.push(root);
                if let Form::Case { arms, .. } = layout.program.form(root) {
                    pending.extend(arms.iter().map(|arm| layout.value_of(arm.body)));
                }
            }
        }
    }
    sorted(roots)
}
