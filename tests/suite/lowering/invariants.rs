//! What holds of every lowered program: see [`assert_well_formed`].

use std::iter::successors;

use flowlog::ir::{Form, FunctionId, Program, Syntax, VariableId};
use flowlog::rescript::syntax::parse_implementation;
use flowlog::source::Site;
use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::kept_spans;

pub fn assert_well_formed(program: &Program) {
    let distinct: FxHashSet<_> = program.points().iter().collect();
    assert_eq!(distinct.len(), program.points().len(), "a point is the operand of two others");
    assert_variables_are_in_scope(program);
    for &point in program.points() {
        let owner = program.owner(point);
        if let Some(Site { file, span }) = program.site(point) {
            assert!(program.sources.file(file).text.get(span.range()).is_some(), "{span:?}");
            assert!(!program.is_hidden(owner), "a hidden function holds {span:?}");
        }
        if let Form::Await(_) = program.form(point) {
            assert!(owner == FunctionId::TOP_LEVEL || program.function(owner).is_async);
        }
    }
    if program.syntax == Syntax::Rescript {
        assert_nothing_is_dropped(program);
    }
}

fn assert_nothing_is_dropped(program: &Program) {
    let sites = program.points().iter().filter_map(|&point| program.site(point));
    let sites: FxHashSet<_> = sites.map(|site| (site.file, site.span)).collect();
    for (id, file) in program.sources.iter() {
        let arena = bumpalo::Bump::new();
        for span in kept_spans(parse_implementation(&file.text, &arena).unwrap_or_default()) {
            let (line, text) = (file.position(span.start).line, &file.text[span.range()]);
            assert!(sites.contains(&(id, span)), "{}:{line}: `{text}` is dropped", file.name);
        }
    }
}

/// The function in whose body each variable is bound.
fn binders(program: &Program) -> FxHashMap<VariableId, FunctionId> {
    let mut binders = FxHashMap::default();
    for &point in program.points() {
        let mut bind = |variable| _ = binders.insert(variable, program.owner(point));
        match program.form(point) {
            Form::Let { pattern, .. } => pattern.for_each_variable(bind),
            Form::LetRec { bindings, .. } => bindings.iter().for_each(|it| bind(it.0)),
            Form::Case { arms, .. } | Form::Try { arms, .. } => {
                arms.iter().for_each(|arm| arm.pattern.for_each_variable(&mut bind));
            }
            &Form::For { counter, .. } => bind(counter),
            &Form::Abstraction(id) => {
                binders.extend(program.function(id).parameters.iter().map(|it| (it.variable, id)));
            }
            _ => {}
        }
    }
    binders
}

fn assert_variables_are_in_scope(program: &Program) {
    let binders = binders(program);
    let outer = |&function: &FunctionId| {
        (function != FunctionId::TOP_LEVEL).then(|| program.owner(program.function(function).point))
    };
    for &point in program.points() {
        if let &Form::Variable(variable) = program.form(point) {
            let binder = binders.get(&variable);
            assert!(
                successors(Some(program.owner(point)), outer).any(|it| Some(&it) == binder),
                "`{}` is read outside its scope",
                program.text(program.variable(variable).name)
            );
        }
    }
}
