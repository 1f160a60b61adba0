//! `flowlog schemes`: polymorphic types.

use std::collections::BTreeSet;

use flowlog::generate::{Fragment, random_program};
use serde_json::Value;

use crate::harness::{Finished, flowlog_in, folder_with};

fn run(text: &str, arguments: &[&str]) -> Finished {
    let folder = folder_with(&[("Main.res", text)]);
    flowlog_in(folder.path(), [arguments, &["Main.res"]].concat())
}

fn schemes(text: &str, flags: &[&str]) -> String {
    run(text, &[&["schemes"], flags].concat()).expect_status(0).stdout
}

#[test]
fn a_scheme_is_the_same_whatever_calls_the_function() {
    let expected = "id = λ2\n  ∀δ1 κ1. x: (δ1, κ1) → (δ1 ∪ {x^1}, κ1)\n";
    for body in ["0", "(id s)", "(let u (id (ref s)) (id s))"] {
        assert_eq!(schemes(&format!("(let s 1 (let id (\\x. x^1)^2 {body}))"), &[]), expected);
    }
}

#[test]
fn a_global_variable_is_not_generalised() {
    let shown = schemes("(let r (ref 0) (let get (\\u. (!r^1)^2)^3 (get 0)))", &[]);
    assert!(shown.contains("(δ2 ∪ δ(r) ∪ {r^1}, κ2)\n  reads κ(r), giving (δ2, κ2)"), "{shown}");
}

#[test]
fn a_callee_and_a_local_reference_leave_no_clause() {
    let text =
        "(let id (\\x. x^1) (\\y. (let r (ref 0)^2 (let u (r := (id^3 y^4))^5 (!r^6)^7)))^8)";
    let expected = "λ8\n  ∀δ1 κ1. y: (δ1, κ1) → (δ1 ∪ {x^1, id^3, y^4, ν2^5, r^6, ν2^7}, κ1)\n";
    assert_eq!(schemes(text, &["--at", "8"]), expected);
}

#[test]
fn a_place_means_its_function_or_the_one_around_it() {
    let text = "let limit = 3\nlet first = (a, _b) => {\n  a\n}\nlet other = first\n";
    let shown = schemes(text, &[]);
    for place in ["Main.res:2", "Main.res:2:5", "Main.res:3", "Main.res:5"] {
        assert_eq!(schemes(text, &["--at", place]), shown);
    }
    let refused = run(text, &["schemes", "--at", "Main.res:1"]).expect_status(2);
    assert!(refused.stderr.contains("Main.res:1:13 is no function"), "{}", refused.stderr);
}

#[test]
fn a_long_list_must_be_asked_for() {
    let text = "let f = x => x\n".repeat(201);
    assert!(run(&text, &["schemes"]).expect_status(2).stderr.contains("201 functions"));
    assert_eq!(schemes(&text, &["--all"]).matches('∀').count(), 201);
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn atoms(r#type: &Value) -> BTreeSet<(&str, u64)> {
    let atoms = list(&r#type["depends"]).iter();
    let without_calls = |it: &'_ Value| it["element"].as_str().unwrap().find('/');
    atoms
        .map(|it| {
            let name = it["element"].as_str().unwrap();
            (&name[..without_calls(it).unwrap_or(name.len())], it["at"].as_u64().unwrap())
        })
        .collect()
}

/// `infer` gives a body the union of its δ over all calls. That has the scheme's atoms. Where the scheme
/// has no clause, the rest is the δ of the variables whose δ it names.
#[test]
fn instantiating_a_scheme_gives_the_inferred_dependencies() {
    let mut exact = 0;
    for seed in 0..20 {
        let text = random_program(seed, Fragment::Full).to_string();
        let inferred = run(&text, &["infer", "--all", "--format", "json"]).json();
        let at = |point: u64| list(&inferred["occurrences"]).iter().find(|it| it["point"] == point);
        let schemes = run(&text, &["schemes", "--format", "json"]).expect_status(0).json();
        let is_called =
            |it: &&Value| list(&inferred["calls"]).iter().any(|call| call[1] == it["point"]);
        for scheme in list(&schemes["schemes"]).iter().filter(is_called) {
            let result = &scheme["result"];
            let inputs = list(&scheme["parameters"]).iter().chain(list(&scheme["captured"]));
            let is_named = |variable: &Value| list(&result["variables"]).contains(variable);
            let brought: Vec<_> = inputs.filter(|it| is_named(&it["variables"][0])).collect();
            let uses = atoms(result).into_iter().filter(|(name, _)| {
                brought.iter().any(|it| it["name"] == *name)
                    || is_named(&format!("δ({name})").into())
            });
            let mut instance = atoms(result);
            instance.extend(uses.flat_map(|(_, point)| atoms(at(point).unwrap())));

            let abstraction = at(scheme["point"].as_u64().unwrap()).unwrap();
            let body = atoms(&abstraction["arrows"][0]["result"]);
            assert!(atoms(result).is_subset(&body), "seed {seed}: {scheme}");
            if list(&scheme["clauses"]).is_empty()
                && !result["variables"].to_string().contains("inside")
            {
                assert!(body.is_subset(&instance), "seed {seed}: {scheme}");
                exact += 1;
            }
        }
    }
    assert!(exact > 0);
}
