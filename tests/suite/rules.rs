//! What single rules must derive, where no run can tell.

use std::collections::{BTreeSet, HashMap};

use crate::flows::{POLICY, flows, lines_of};
use crate::harness::{flowlog_in, folder_with};
use crate::infer::rows;

/// The first two columns of an exported relation. A point is given as its name, or else its kind.
fn pairs(text: &str, relation: &str) -> BTreeSet<(String, String)> {
    let folder = folder_with(&[("Main.res", text)]);
    let arguments = ["infer", "Main.res", "--csv", "."];
    flowlog_in(folder.path(), arguments).expect_status(0);
    let labels: HashMap<_, _> = rows(folder.path(), "occurrence")
        .into_iter()
        .map(|row| (row[0].clone(), row[if row[2].is_empty() { 1 } else { 2 }].clone()))
        .collect();
    let label = |cell| labels.get(cell).unwrap_or(cell).clone();
    rows(folder.path(), relation).iter().map(|row| (label(&row[0]), label(&row[1]))).collect()
}

/// Runs cannot tell, as no stand-in for unknown code gives back what it was given.
#[test]
fn what_unknown_code_gives_back_may_be_a_location_that_it_got() {
    for found in [
        "Missing.same(cell)",
        "Missing.first((cell, 0))",
        "Missing.call(() => cell)",
        "Missing.same(Missing.same(cell))",
        "Missing.same(Date.now() > 0. ? ref(1) : Date.now() > 1. ? ref(2) : cell)",
    ] {
        let text = format!("let cell = ref(0)\nlet found = {found}\n(cell, found)");
        let classes: HashMap<_, _> = pairs(&text, "alias").into_iter().collect();
        assert_eq!(classes["found"], classes["cell"], "{text}");
        let kappa = pairs(&text, "kappa");
        for member in ["found", "nu:2"] {
            assert!(kappa.contains(&("found".into(), member.into())), "{text} {kappa:?}");
        }
    }
}

#[test]
fn what_unknown_code_makes_may_be_a_location_of_its_own() {
    let text = "let made = Missing.make()\nlet same = made";
    let classes: HashMap<_, _> = pairs(text, "alias").into_iter().collect();
    assert_eq!([&classes["made"], &classes["same"]], [&classes["nu:3"]; 2]);
}

/// `check` asks for no order across an `await`, or around a call that unknown code makes.
#[test]
fn the_order_goes_through_awaits_callbacks_and_handlers() {
    let callback = "let (f, g) = (() => a, () => b)\nMissing.call(Date.now() > 0. ? f : g, c)";
    for (text, from, to) in [
        ("let f = async () => { await 1; b }\nf()", "constant", "application"),
        ("let f = async () => { await a; b }\nf()", "let", "await"),
        ("let f = async () => throw(a)\nf()", "throw", "application"),
        ("let f = async () => try await a catch { | _ => b }", "a", "b"),
        ("let f = () => a", "let", "a"),
        ("try a() catch { | _ if b => 1 }", "constant", "b"),
        ("try { try a() catch { | _ if b => 1 } } catch { | _ => c }", "b", "c"),
        (callback, "c", "a"),
        (callback, "c", "b"),
        (callback, "b", "application"),
    ] {
        let before = pairs(&format!("let (a, b, c) = Missing.all\n{text}"), "before");
        assert!(before.contains(&(from.into(), to.into())), "{text}: {from}, {to} {before:?}");
    }
}

#[test]
fn an_observer_is_watched_among_other_functions() {
    for text in [
        "let (f, g) = (_ => (), _ => ())\nlet send = Date.now() > 0. ? f : g\nf(secret)\ng(secret)",
        "let (other, send) = (Missing.make(), Missing.make())\nlet now = Date.now() > 0.\n\
         let a = (now ? other : send)(secret)\nlet b = (now ? send : other)(secret)",
        "let (send, other) = (Missing.make(), Missing.make())\nlet now = Date.now() > 0.\n\
         let a = (now ? other : send)(secret)\nlet b = (now ? send : other)(secret)",
    ] {
        let policy = ["--high", "secret", "--low", "send", "--format", "json"];
        let found = flows(&format!("let secret = 1\n{text}"), &policy);
        assert!(lines_of(&found.json()).is_superset(&[4, 5].into()), "{text}");
    }
}

#[test]
fn what_a_deferred_function_throws_is_data_of_the_rejection() {
    let text = "let secret = 1\n\
        @val external defer: (unit => unit) => promise<unit> = \"defer\"\n\
        let pending = defer(() => Missing.fail(secret)->ignore)\n\
        let task = async () => try await pending catch { | error => Console.log(error) }";
    let found = flows(text, &[&POLICY[..], &["--data-only", "--format", "json"]].concat());
    assert_eq!(lines_of(&found.json()), [4].into());
}

#[test]
fn a_further_round_runs_only_if_it_can_remove_a_value() {
    for (text, rounds) in [
        (r"(let r (ref (\x. 1)) (let u (case 0 (0, _) ((r := (\x. 2)), ())) ((!r) 0)))", 1),
        (r"(let r (ref (\x. 1)) (let u (r := (\x. 2)) ((!r) 0)))", 2),
    ] {
        let folder = folder_with(&[("main.res", text)]);
        let done = flowlog_in(folder.path(), ["infer", "main.res", "--timings"]);
        let (_, top_level) = done.stderr.split_once("top level").unwrap();
        assert!(top_level.contains(&format!("values ×{rounds} ")), "{text}");
    }
}
