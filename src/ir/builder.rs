//! Making a core program, operands first.

use lasso::Rodeo;

use super::program::Placement;
use super::{
    Foreign, ForeignId, Form, Function, FunctionId, JsNames, Parameter, Pattern, Point, Program,
    Symbol, Syntax, Variable, VariableId,
};
use crate::source::{Site, Sources};

/// Each point may be the operand of one other at most. One that the root does not reach is dropped.
pub struct Builder {
    program: Program,
}

const NO_LABEL: u32 = u32::MAX;

impl Builder {
    pub fn new(syntax: Syntax) -> Self {
        let placeholder = Point::new(0);
        let top_level = Function {
            parameters: [].into(),
            body: placeholder,
            is_async: false,
            point: placeholder,
        };
        let program = Program {
            sources: Sources::default(),
            syntax,
            names: Rodeo::with_hasher(rustc_hash::FxBuildHasher),
            forms: Vec::new(),
            sites: Vec::new(),
            labels: Vec::new(),
            placements: Vec::new(),
            post_order: Vec::new(),
            variables: Vec::new(),
            functions: vec![top_level],
            foreigns: Vec::new(),
            warnings: Vec::new(),
            unread_files: Vec::new(),
            hints: Default::default(),
            paths: Vec::new(),
            javascript: JsNames::default(),
        };
        Self { program }
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        self.program.names.get_or_intern(text)
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.program.text(symbol)
    }

    pub fn form(&self, point: Point) -> &Form {
        self.program.form(point)
    }

    pub fn site(&self, point: Point) -> Option<Site> {
        self.program.site(point)
    }

    /// Adds an occurrence, hidden if it has no site.
    pub fn add(&mut self, form: Form, site: Option<Site>) -> Point {
        self.program.forms.push(form);
        self.program.sites.push(site);
        self.program.labels.push(NO_LABEL);
        Point::new(self.program.forms.len() - 1)
    }

    /// Gives an occurrence another form. Neither may be an abstraction.
    pub(crate) fn replace(&mut self, point: Point, form: Form) {
        self.program.forms[point.index()] = form;
    }

    pub(crate) fn hint(&mut self, point: Point, hint: super::Hint) -> Point {
        self.program.hints.insert(point, hint);
        point
    }

    pub(crate) fn forms(&self) -> &[Form] {
        &self.program.forms
    }

    pub(crate) fn javascript(&mut self) -> &mut JsNames {
        &mut self.program.javascript
    }

    /// Labels must differ, and be below 2³¹. Other points are numbered from one above the largest.
    pub fn set_label(&mut self, point: Point, label: u32) {
        self.program.labels[point.index()] = label;
    }

    pub fn variable(&mut self, name: Symbol, site: Option<Site>) -> VariableId {
        self.program.variables.push(Variable { name, site });
        VariableId::new(self.program.variables.len() - 1)
    }

    /// Records a qualified name by which a policy can name the variable.
    pub fn add_path(&mut self, path: Symbol, variable: VariableId) {
        self.program.paths.push((path, variable));
    }

    /// A hidden abstraction must hold only hidden points.
    pub fn abstraction(
        &mut self,
        parameters: Box<[Parameter]>,
        body: Point,
        is_async: bool,
        site: Option<Site>,
    ) -> Point {
        let point =
            self.add(Form::Abstraction(FunctionId::new(self.program.functions.len())), site);
        self.program.functions.push(Function { parameters, body, is_async, point });
        point
    }

    pub fn foreign(&mut self, foreign: Foreign) -> ForeignId {
        self.program.foreigns.push(foreign);
        ForeignId::new(self.program.foreigns.len() - 1)
    }

    pub(crate) fn set_unread_files(&mut self, names: Vec<String>) {
        self.program.unread_files = names;
    }

    pub(crate) fn set_warnings(&mut self, warnings: Vec<String>) {
        self.program.warnings = warnings;
    }

    /// The root must have a site.
    pub fn finish(self, root: Point, sources: Sources) -> Program {
        let mut program = self.program;
        program.sources = sources;
        program.functions[0].body = root;
        program.functions[0].point = root;
        place_points(&mut program);
        number_points(&mut program);
        if program.syntax == Syntax::Rescript {
            mark_unordered(&mut program);
        }
        program
    }
}

fn place_points(program: &mut Program) {
    let top = Placement { owner: FunctionId::TOP_LEVEL, shown_as: None, unordered: false };
    let mut placements = vec![top; program.point_count()];
    let mut order = Vec::with_capacity(program.point_count());
    let mut pending = vec![(program.root(), top)];
    while let Some((point, mut placement)) = pending.pop() {
        if program.site(point).is_some() {
            placement.shown_as = Some(point);
        }
        placements[point.index()] = placement;
        order.push(point);
        let form = program.form(point);
        form.for_each_operand(|operand| pending.push((operand, placement)));
        if let &Form::Abstraction(owner) = form {
            let shown_as = program.site(point).map(|_| point);
            pending.push((program.function(owner).body, Placement { owner, shown_as, ..top }));
        }
    }
    order.reverse();
    program.placements = placements;
    program.post_order = order;
}

fn number_points(program: &mut Program) {
    let given = program.labels.iter().filter(|&&label| label != NO_LABEL);
    let mut last = given.max().copied().unwrap_or(0);
    for point in &program.post_order {
        if program.sites[point.index()].is_some() && program.labels[point.index()] == NO_LABEL {
            last += 1;
            program.labels[point.index()] = last;
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    Reads,
    Acts,
}

/// Order matters where one operand may act and another may read or act.
fn mark_unordered(program: &mut Program) {
    let mut effects = vec![Effect::None; program.point_count()];
    for &point in &program.post_order {
        let form = &program.forms[point.index()];
        let (mut strongest, mut with_effect) = (Effect::None, 0);
        form.for_each_operand(|operand| {
            strongest = strongest.max(effects[operand.index()]);
            with_effect += usize::from(effects[operand.index()] != Effect::None);
        });
        effects[point.index()] = strongest.max(own_effect(form));
        program.placements[point.index()].unordered = strongest == Effect::Acts
            && with_effect > 1
            && program.placements[point.index()].shown_as.is_some()
            && matches!(
                form,
                Form::Operation { .. }
                    | Form::Application { .. }
                    | Form::Construct { .. }
                    | Form::Get { .. }
                    | Form::Set { .. }
            );
    }
}

fn own_effect(form: &Form) -> Effect {
    match form {
        Form::Application { .. } | Form::Set { .. } | Form::Throw(_) | Form::Await(_) => {
            Effect::Acts
        }
        Form::Let { pattern: Pattern::Any | Pattern::Bind(_), .. } => Effect::None,
        Form::Get { .. }
        | Form::Operation { .. }
        | Form::Let { .. }
        | Form::Case { .. }
        | Form::Try { .. }
        | Form::Construct { base: Some(_), .. } => Effect::Reads,
        _ => Effect::None,
    }
}
