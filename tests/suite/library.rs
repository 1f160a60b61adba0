//! Holds the models against the standard library's own declarations, which `scripts/list-library`
//! writes to `tests/library`.

use std::collections::HashMap;

use flowlog::ir::{Form, Pattern, Point, Program, Syntax, VariableId};
use flowlog::load;

fn definitions(program: &Program) -> HashMap<VariableId, Point> {
    let mut definitions = HashMap::new();
    for &point in program.points() {
        match program.form(point) {
            &Form::Let { pattern: Pattern::Bind(variable), bound, .. } => {
                definitions.insert(variable, bound);
            }
            Form::LetRec { bindings, .. } => definitions.extend(bindings.iter().copied()),
            _ => {}
        }
    }
    definitions
}

/// What is wrong with the model of a value whose parameters are `declared`.
fn fault(program: &Program, model: Point, declared: &[&str]) -> Option<String> {
    let function = match *program.form(model) {
        Form::Foreign(_) => return Some("has no model".to_owned()),
        Form::Abstraction(function) => program.function(function),
        _ => return None,
    };
    let spelled =
        |label: Option<_>| label.map_or("_".to_owned(), |it| format!("~{}", program.text(it)));
    let mut modelled: Vec<_> = function.parameters.iter().map(|it| spelled(it.label)).collect();
    let dropped = declared.iter().filter(|&&parameter| {
        let position = modelled.iter().position(|it| it == parameter);
        position.map(|position| modelled.remove(position)).is_none()
    });
    let dropped: Vec<_> = dropped.copied().collect();
    (!dropped.is_empty()).then(|| format!("drops {}", dropped.join(" ")))
}

fn faults(list: &str) -> Vec<String> {
    let list = std::fs::read_to_string(format!("tests/library/{list}")).unwrap();
    let values: Vec<Vec<_>> = list.lines().map(|line| line.split(' ').collect()).collect();
    let probes =
        values.iter().enumerate().map(|(index, it)| format!("let probe{index} = {}\n", it[0]));
    let text: String = probes.collect();
    let program = load::from_text("Main.res", &text, Some(Syntax::Rescript)).unwrap();
    let definitions = definitions(&program);
    let mut faults = Vec::new();
    for (&variable, &(mut model)) in &definitions {
        let name = program.text(program.variable(variable).name);
        let Some(index) = name.strip_prefix("probe") else { continue };
        while let Form::Variable(alias) = program.form(model) {
            model = definitions[alias];
        }
        let (name, declared) = values[index.parse::<usize>().unwrap()].split_first().unwrap();
        // A call with such a label goes to the model `nameWithLabel`.
        let has_own_model = |parameter: &str| {
            let wider = format!("{name}With{}", parameter.trim_start_matches('~'));
            parameter != "_" && values.iter().any(|it| it[0].eq_ignore_ascii_case(&wider))
        };
        let declared =
            &declared.iter().copied().filter(|it| !has_own_model(it)).collect::<Vec<_>>();
        faults.extend(fault(&program, model, declared).map(|fault| format!("{name} {fault}")));
    }
    faults.sort();
    faults
}

#[test]
fn each_value_of_rescript_12_has_a_model_with_its_parameters() {
    assert_eq!(faults("rescript-12.txt"), Vec::<String>::new());
}

#[test]
fn each_value_of_rescript_11_has_a_model_with_its_parameters() {
    assert_eq!(faults("rescript-11.txt"), Vec::<String>::new());
}
