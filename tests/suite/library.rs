//! Holds the models against the standard library's own declarations, which `scripts/list-library`
//! writes to `tests/library`.

use std::collections::{HashMap, HashSet};

use flowlog::ir::{Form, Pattern, Point, Program, VariableId};
use flowlog::load;

use crate::harness::{flowlog_in, folder_with, programs_in};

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

fn listed(list: &str) -> String {
    std::fs::read_to_string(format!("tests/library/{list}")).unwrap()
}

fn faults(list: &str, compiler: &str) -> Vec<String> {
    let list = listed(list);
    let values: Vec<Vec<_>> = list.lines().map(|line| line.split(' ').collect()).collect();
    let probes =
        values.iter().enumerate().map(|(index, it)| format!("let probe{index} = {}\n", it[0]));
    let text: String = probes.collect();
    let package = format!(r#"{{"dependencies": {{"rescript": "{compiler}"}}}}"#);
    let folder = folder_with(&[("package.json", &package), ("Main.res", &text)]);
    let program = load::load(&[folder.path().into()], &Default::default()).unwrap().program;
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
    assert_eq!(faults("rescript-12.txt", "12"), Vec::<String>::new());
}

#[test]
fn each_value_of_rescript_11_has_a_model_with_its_parameters() {
    // The list is that of a project with `@rescript/core`, whose modules are those of 12.
    assert_eq!(faults("rescript-11.txt", "12"), Vec::<String>::new());
    assert_eq!(faults("ocaml.txt", "11"), Vec::<String>::new());
}

#[test]
fn each_model_of_react_has_its_parameters() {
    // Unknown code serves these as well as a model would.
    let unmodelled =
        ["ReactDOM.FormData.", "ReactDOM.pre", "ReactDOM.useFormStatus", "ReactDOMServer."];
    let mut faults = faults("react.txt", "12");
    faults.retain(|it| {
        !(it.ends_with("no model") && unmodelled.iter().any(|&start| it.starts_with(start)))
    });
    assert_eq!(faults, Vec::<String>::new());
}

/// The names that the lines of a model's top level define.
fn defined_in(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with([' ', '/'])).filter_map(|line| {
        let mut words = line.split([' ', ':']).skip_while(|it| !["let", "external"].contains(it));
        words.by_ref().skip(1).find(|&word| word != "rec")
    })
}

#[test]
fn an_open_model_hides_only_the_names_that_the_library_has() {
    let lists =
        ["rescript-11.txt", "rescript-12.txt", "react.txt", "ocaml.txt"].map(listed).concat();
    let names: HashSet<_> = lists.lines().filter_map(|line| line.split(' ').next()).collect();
    let (mut program, mut expected) = (String::new(), String::new());
    for path in programs_in("models") {
        let module = path.file_stem().unwrap().to_str().unwrap().replace('_', ".");
        // These also serve other modules, which have more.
        let is_shared = module == "TypedArray" || module.starts_with("Belt.Mutable");
        if is_shared || !names.iter().any(|it| it.rsplit_once('.').is_some_and(|it| it.0 == module))
        {
            continue;
        }
        for name in defined_in(&std::fs::read_to_string(&path).unwrap()) {
            let full = format!("{module}.{name}");
            if !names.contains(full.as_str()) {
                program +=
                    &format!("Console.log({{ let {name} = {full:?}; open {module}; {name} }})\n");
                expected += &format!("{full}\n");
            }
        }
    }
    let folder = folder_with(&[("Main.res", &program)]);
    assert_eq!(flowlog_in(folder.path(), ["run", "--quiet", "Main.res"]).stdout, expected);
    assert!(expected.contains("JSON.decode"), "{expected}");
}
