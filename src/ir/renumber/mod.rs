//! Giving a program the ids of its earlier version, so that what was inferred of that still holds.
//!
//! Take `let f = x => x + 1` edited to `let f = x => x + 2`. Lowering numbers all points anew. After
//! [`Program::numbered_like`], every point but the constant has its old id, and so has every
//! variable, function and symbol.
//!
//! Whatever keeps an id keeps its *head*: all that its form says but for its operands, and its place
//! among functions and visible points. What is new gets an id that the earlier version did not use.
//! Ids that are left over stay in the tables as hidden fillers, which the root does not reach.

mod matching;
mod renaming;

use fixedbitset::FixedBitSet;
use lasso::{Key, Rodeo};

use super::program::Placement;
use super::{
    Foreign, Form, Function, FunctionId, Literal, Parameter, Point, Program, Symbol, Variable,
    VariableId,
};
use matching::Matching;
use renaming::{Ids, Renaming};

/// No name in a program starts so.
const FILLER: &str = "\0unused ";

/// The ids that the root reaches.
#[derive(Default)]
pub(crate) struct InUse {
    pub points: FixedBitSet,
    pub variables: FixedBitSet,
    functions: FixedBitSet,
    foreigns: FixedBitSet,
}

/// By a program's own ids, the new ones.
struct Numbers {
    points: Vec<usize>,
    variables: Vec<usize>,
    functions: Vec<usize>,
    foreigns: Vec<usize>,
    symbols: Vec<usize>,
}

impl Program {
    pub(crate) fn in_use(&self) -> InUse {
        let mut used = InUse::default();
        used.functions.grow_and_insert(FunctionId::TOP_LEVEL.index());
        for &point in self.points() {
            used.points.grow_and_insert(point.index());
            variables_of(self, point, |it| used.variables.grow_and_insert(it.index()));
            match *self.form(point) {
                Form::Abstraction(it) => used.functions.grow_and_insert(it.index()),
                Form::Foreign(it) => used.foreigns.grow_and_insert(it.index()),
                _ => {}
            }
        }
        used
    }

    /// Whether a point that both programs use is the same in both, operands included.
    pub(crate) fn agrees_at(&self, other: &Self, point: Point) -> bool {
        self.form(point) == other.form(point)
            && self.is_unordered(point) == other.is_unordered(point)
            && self.hint(point) == other.hint(point)
    }

    /// The same program, with the ids of `earlier` for all that both have. The first version needs
    /// this too, so that its unused variables lie where those of later versions do.
    pub(crate) fn numbered_like(mut self, earlier: Option<&Self>) -> Self {
        if let Some(earlier) = earlier {
            let kept = self.names.strings().map(|text| earlier.symbol(text).map(Key::into_usize));
            let taken = earlier.names.iter().filter(|(_, text)| !text.starts_with(FILLER));
            let symbols = completed(kept, &taken.map(|(it, _)| it.into_usize()).collect());
            let (kept, taken) = (Matching::new(&self, earlier, &symbols), earlier.in_use());
            self.renumber(&Numbers {
                points: completed(kept.points.new_to_old, &taken.points),
                variables: completed(kept.variables.new_to_old, &taken.variables),
                functions: completed(kept.functions.new_to_old, &taken.functions),
                foreigns: completed(kept.foreigns.new_to_old, &taken.foreigns),
                symbols,
            });
        }
        self.set_aside_unused_variables();
        self
    }

    fn renumber(&mut self, numbers: &Numbers) {
        let Self {
            sources: _,
            syntax: _,
            warnings: _,
            unread_files: _,
            names,
            forms,
            sites,
            labels,
            placements,
            post_order,
            variables,
            functions,
            foreigns,
            hints,
            paths,
            javascript,
        } = self;
        let old_names = std::mem::replace(names, Rodeo::with_hasher(rustc_hash::FxBuildHasher));
        let mut texts: Vec<_> = old_names.strings().map(Some).collect();
        move_to(&mut texts, &numbers.symbols, None);
        for (index, text) in texts.into_iter().enumerate() {
            names.get_or_intern(text.map_or_else(|| format!("{FILLER}{index}"), str::to_owned));
        }
        let name = names.get_or_intern(FILLER);

        (&mut *forms, &mut *placements, post_order).rename(numbers);
        (&mut *variables, &mut *functions, &mut *foreigns).rename(numbers);
        (hints, paths, javascript).rename(numbers);

        let root = functions[FunctionId::TOP_LEVEL.index()].body;
        let outside = Placement { owner: FunctionId::TOP_LEVEL, shown_as: None, unordered: false };
        move_to(forms, &numbers.points, Form::Constant(Literal::Unit));
        move_to(sites, &numbers.points, None);
        move_to(labels, &numbers.points, u32::MAX);
        move_to(placements, &numbers.points, outside);
        move_to(variables, &numbers.variables, Variable { name, site: None });
        move_to(functions, &numbers.functions, empty_function(root));
        let foreign = Foreign { name, parameters: [].into(), scalar_result: false };
        move_to(foreigns, &numbers.foreigns, foreign);
    }

    /// A variable that nothing binds would count as the top level's, which would then change with
    /// every such variable. So they become the parameters of a function that is never made.
    fn set_aside_unused_variables(&mut self) {
        let used = self.in_use().variables;
        let unused = (0..self.variable_count()).filter(|&it| !used.contains(it));
        let parameters = unused.map(|it| Parameter { label: None, variable: VariableId::new(it) });
        let function = Function { parameters: parameters.collect(), ..empty_function(self.root()) };
        self.functions.push(function);
    }
}

fn empty_function(body: Point) -> Function {
    Function { parameters: [].into(), body, is_async: false, point: body }
}

/// Visits the variables that a point reads or binds, in an order that its head fixes.
fn variables_of(program: &Program, point: Point, mut visit: impl FnMut(VariableId)) {
    match *program.form(point) {
        Form::Variable(variable) => visit(variable),
        Form::Abstraction(function) => {
            program.function(function).parameters.iter().for_each(|it| visit(it.variable));
        }
        ref form => form.bound_variables().into_iter().for_each(|it| visit(it.0)),
    }
}

/// Fills each gap with the next id that is not taken.
fn completed(kept: impl IntoIterator<Item = Option<usize>>, taken: &FixedBitSet) -> Vec<usize> {
    let mut free = (0..).filter(|&id| !taken.contains(id));
    kept.into_iter().map(|id| id.or_else(|| free.next()).expect("ids do not run out")).collect()
}

fn move_to<T: Clone>(table: &mut Vec<T>, numbers: &[usize], filler: T) {
    let mut moved = vec![filler; numbers.iter().max().map_or(0, |last| last + 1)];
    std::mem::take(table).into_iter().zip(numbers).for_each(|(item, &at)| moved[at] = item);
    *table = moved;
}

fn symbol(index: usize) -> Symbol {
    Symbol::try_from_usize(index).expect("symbols do not run out")
}

impl Renaming for Numbers {
    fn point(&self, index: usize) -> usize {
        self.points[index]
    }

    fn variable(&self, index: usize) -> usize {
        self.variables[index]
    }

    fn function(&self, index: usize) -> usize {
        self.functions[index]
    }

    fn foreign(&self, index: usize) -> usize {
        self.foreigns[index]
    }

    fn symbol(&self, index: usize) -> usize {
        self.symbols[index]
    }
}
