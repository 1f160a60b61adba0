//! Each promise of the language server, on a project of two files.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::client::{Editor, framed, range};
use crate::harness::folder_with;

const MANIFEST: &str = r#"{"name": "app", "sources": "src"}"#;
const POLICY: &str = "high = [\"secret\"]\nlow = [\"Console.log\"]\n";
const CONFIG: &str = "let secret = \"s\"\nlet plain = \"p\"\n";
const MAIN: &str = "src/Main.res";
const LEAKS: &str = "let copy = Config.secret\nlet other = 1\nConsole.log(copy)\n";
const SAFE: &str = "let copy = Config.plain\nlet other = 1\nConsole.log(copy)\n";
const NONE: [&str; 0] = [];

fn project(main: &str) -> TempDir {
    let sources = [("src/Config.res", CONFIG), (MAIN, main)];
    folder_with(&[[("rescript.json", MANIFEST), ("flowlog.toml", POLICY)], sources].concat())
}

fn editing(main: &str) -> (TempDir, Editor) {
    let folder = project(main);
    let mut editor = Editor::start(folder.path());
    editor.open(MAIN, main);
    editor.settle();
    (folder, editor)
}

fn hover_text(editor: &mut Editor, line: u32, column: u32) -> String {
    editor.hover(MAIN, line, column)["contents"]["value"].as_str().unwrap().to_owned()
}

#[test]
fn a_finding_is_a_diagnostic_with_its_path() {
    let folder = project(LEAKS);
    let mut editor = Editor::start(folder.path());
    let diagnostic = editor.settle().shown()[MAIN][0].clone();
    assert_eq!(diagnostic["message"], "`secret` reaches `Console.log` as data");
    assert_eq!(diagnostic["range"], range((2, 0), (2, 17)));
    assert_eq!((&diagnostic["code"], &diagnostic["severity"]), (&json!("data-flow"), &json!(1)));
    let steps = diagnostic["relatedInformation"].as_array().unwrap();
    let lines = editor.lines(steps.iter().map(|it| &it["location"]));
    assert_eq!([&lines[0], lines.last().unwrap()], ["src/Config.res:0", "src/Main.res:2"]);
    // A client with no capabilities is asked nothing, and is sent no progress.
    assert!(editor.received.iter().all(|it| it["method"] == "textDocument/publishDiagnostics"));
}

#[test]
fn without_a_policy_the_built_in_rules_hold() {
    let folder = folder_with(&[("Main.res", "let f = user => Console.log(user[\"password\"])\n")]);
    assert_eq!(Editor::start(folder.path()).settle().marks(), ["Main.res:0:16"]);
}

#[test]
fn unsaved_text_counts_until_it_is_closed() {
    let (folder, mut editor) = editing(LEAKS);
    editor.change(MAIN, json!({ "range": range((0, 18), (0, 24)), "text": "plain" }));
    assert_eq!(editor.settle().marks(), NONE);
    assert_eq!(editor.received.last().unwrap()["params"]["diagnostics"], json!([]));
    editor.close(MAIN);
    assert_eq!(editor.settle().marks(), ["src/Main.res:2:0"]);

    editor.open("src/New.res", "Console.log(Config.secret)");
    assert_eq!(editor.settle().marks(), ["src/Main.res:2:0", "src/New.res:0:0"]);
    assert!(!folder.path().join("src/New.res").exists());
}

#[test]
fn columns_count_what_the_client_asks_for() {
    let text = "let a = 1\r\n/* é😀 */ Console.log(Config.secret)\r\n";
    let folder = project(text);
    for (asked, agreed, column) in [
        (json!(null), "utf-16", 10),
        (json!(["x", "utf-8"]), "utf-8", 13),
        (json!(["utf-32"]), "utf-32", 9),
    ] {
        let capabilities = json!({ "general": { "positionEncodings": asked } });
        let (mut editor, offer) = Editor::with(folder.path(), capabilities);
        assert_eq!(offer["positionEncoding"], agreed);
        editor.open(MAIN, &format!("\u{feff}{text}"));
        assert_eq!(editor.settle().marks(), [format!("{MAIN}:1:{column}")]);
        let name = range((1, column + 12), (1, column + 25));
        assert_eq!(editor.hover(MAIN, 1, column + 12)["range"], name);
        editor.change(MAIN, json!({ "range": name, "text": "Config.plain" }));
        assert_eq!(editor.settle().marks(), NONE);
    }
}

#[test]
fn a_file_that_does_not_parse_keeps_its_last_results() {
    let (_folder, mut editor) = editing(LEAKS);
    editor.replace(MAIN, &format!("let broken = (\n{LEAKS}// more\n"));
    assert_eq!(editor.settle().marks(), ["src/Main.res:3:0"]);
    let text = hover_text(&mut editor, 3, 13);
    assert!(text.contains("Main.res:2 `let copy") && text.contains("last text"), "{text}");
    assert_eq!(editor.hover(MAIN, 0, 5), Value::Null);
    editor.replace(MAIN, SAFE);
    assert_eq!(editor.settle().marks(), NONE);
}

#[test]
fn a_file_that_never_parsed_is_said_to_be_left_out() {
    let (_folder, editor) = editing("let broken = )\n");
    let message = editor.shown()[MAIN][0]["message"].to_string();
    assert!(message.contains("this file is not analysed"), "{message}");
}

#[test]
fn the_code_action_suppresses_a_finding() {
    for (text, line) in [
        ("let f = () => {\n  Console.log(Config.secret)\n}\n", 1),
        ("let text = `a\n b ${Console.log(Config.secret)->String.make}\n`\n", 1),
        ("let text = `a\n b ${Console.log(Config.secret)->String.make}`\n", 1),
    ] {
        let (_folder, mut editor) = editing(text);
        let mut params = editor.place(MAIN, 0, 0);
        params["context"] = json!({ "diagnostics": [] });
        params["range"] = range((0, 0), (0, 0));
        assert_eq!(editor.request("textDocument/codeAction", params.clone())["result"], json!([]));
        params["range"] = range((line, 0), (line, 0));
        let actions = editor.request("textDocument/codeAction", params);
        let edit = &actions["result"][0]["edit"]["changes"][editor.uri(MAIN)][0];
        editor.change(MAIN, json!({ "range": edit["range"], "text": edit["newText"] }));
        assert_eq!(editor.settle().marks(), NONE, "{edit}");
        assert!(!hover_text(&mut editor, 0, 4).contains("last text"));
    }
}

#[test]
fn a_hover_tells_origins_and_aliases() {
    let (_folder, mut editor) = editing("let a = ref(`x`)\nlet b = a\nb := Config.plain\n");
    assert_eq!(
        hover_text(&mut editor, 2, 7),
        "This value comes from:\n- Config.res:2 `let plain = \"p\"`"
    );
    let text = hover_text(&mut editor, 1, 4);
    let aliases = "- made at Main.res:1\n- named `a` at Main.res:1\n- written at Main.res:3";
    assert!(text.ends_with(aliases), "{text}");
    assert_eq!(editor.hover(MAIN, 40, 2), Value::Null);
}

#[test]
fn in_markdown_the_source_stays_text() {
    let folder = project("let a = `<b>`\nlet b = a\n");
    let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } });
    let text = hover_text(&mut Editor::with(folder.path(), capabilities).0, 1, 8);
    assert!(text.ends_with("`` let a = `<b>` ``"), "{text}");
}

#[test]
fn the_commands_give_locations() {
    let (_folder, mut editor) = editing(&format!("{LEAKS}let a = ref(1)\nlet b = a\nb := 2\n"));
    let mut lines = |command: &str, name, line, column| {
        let mut found = editor.command(command, editor.place(name, line, column));
        editor.lines(found["result"].as_array_mut().unwrap().iter())
    };
    let leak = ["src/Config.res:0", "src/Main.res:0", "src/Main.res:2"];
    assert_eq!(lines("flowlog.backwardSlice", MAIN, 2, 13), leak);
    assert_eq!(lines("flowlog.forwardSlice", "src/Config.res", 0, 4), leak);
    let mut aliases = lines("flowlog.aliases", MAIN, 4, 4);
    aliases.dedup();
    assert_eq!(aliases, ["src/Main.res:3", "src/Main.res:4", "src/Main.res:5"]);
}

#[test]
fn changes_on_disk_are_seen_without_the_client_s_help() {
    let folder = project(SAFE);
    let mut editor = Editor::start(folder.path());
    editor.settle();
    let mut write = |name: &str, text: &str, expected: &[&str]| {
        fs::create_dir_all(folder.path().join("more")).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
        editor.wait_until(|it| it.marks() == expected);
    };
    write("src/Other.res", "Console.log(Config.secret)", &["src/Other.res:0:0"]);
    write("flowlog.toml", &POLICY.replace("secret", "plain"), &["src/Main.res:2:0"]);
    write("flowlog.toml", "high = [", &["flowlog.toml:0:8"]);
    write("flowlog.toml", POLICY, &["src/Other.res:0:0"]);
    write("more/Far.res", "Console.log(Config.secret)", &["src/Other.res:0:0"]);
    write("rescript.json", "{\n  oops", &["rescript.json:1:2"]);
    let wider = r#"{"sources": ["src", "more"]}"#;
    write("rescript.json", wider, &["more/Far.res:0:0", "src/Other.res:0:0"]);
    fs::remove_file(folder.path().join("src/Other.res")).unwrap();
    editor.wait_until(|it| it.marks() == ["more/Far.res:0:0"]);
}

#[test]
fn a_policy_that_names_nothing_is_shown_once() {
    let (_folder, mut editor) = editing(LEAKS);
    editor.open("src/Config.res", "let plain = 1");
    editor.settle().replace(MAIN, SAFE);
    editor.settle().replace(MAIN, &format!("{SAFE}\n"));
    assert_eq!(editor.settle().marks(), NONE);
    let messages: Vec<_> = editor.all("window/showMessage").collect();
    assert!(matches!(messages[..], [it] if it.to_string().contains("secret")), "{messages:?}");
}

#[test]
fn a_deleted_or_foreign_file_gets_nothing_or_an_error() {
    let (folder, mut editor) = editing(LEAKS);
    editor.open("../Elsewhere.res", LEAKS);
    fs::remove_file(folder.path().join(MAIN)).unwrap();
    editor.files_changed();
    assert_eq!(editor.settle().marks(), NONE);
    for name in [MAIN, "../Elsewhere.res", "rescript.json"] {
        assert_eq!(editor.hover(name, 0, 5), Value::Null);
        let refusal = editor.command("flowlog.aliases", editor.place(name, 0, 5));
        assert_eq!(refusal["error"]["code"], -32803);
    }
    assert!(editor.hover("src/Config.res", 0, 5).is_object());
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let (_folder, mut editor) = editing(LEAKS);
    for (body, id, code) in [
        ("{not json", json!(null), -32700),
        ("", json!(null), -32700),
        ("[1, 2]", json!(null), -32600),
        (r#"{"id": 1.5, "method": "shutdown"}"#, json!(1.5), -32600),
        (r#"{"id": "a", "method": "no/such"}"#, json!("a"), -32601),
        (r#"{"id": "b", "method": "textDocument/hover", "params": 3}"#, json!("b"), -32602),
        (r#"{"id": "c", "method": "initialize", "params": {}}"#, json!("c"), -32600),
    ] {
        editor.send(body);
        assert_eq!(editor.response(id)["error"]["code"], code, "{body}");
    }
    assert_eq!(editor.command("flowlog.nothing", json!({}))["error"]["code"], -32602);
    editor.send_bytes(b"\xff noise\r\n\r\nContent-Length: many\r\n\r\n{}");
    editor.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    editor.replace("src/Unopened.res", "");
    editor.change(MAIN, json!({ "range": range((90, 9), (0, 0)), "text": "// end" }));
    assert_eq!(editor.settle().marks(), ["src/Main.res:2:0"]);
}

#[test]
fn the_protocol_begins_and_ends_in_order() {
    let folder = project(LEAKS);
    let mut editor = Editor::spawn(folder.path());
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(editor.leave(), 1);

    let mut editor = Editor::start(folder.path());
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.command("flowlog.aliases", json!({}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), 0);
}

#[test]
fn a_client_that_names_no_folder_gets_the_project_of_its_file() {
    let files = [("rescript.json", MANIFEST), ("flowlog.toml", POLICY), (MAIN, SAFE)];
    let folder = folder_with(&[]);
    let root = folder.path().join("my café");
    for (name, text) in files.into_iter().chain([("src/Config.res", CONFIG)]) {
        fs::create_dir_all(root.join("src")).unwrap();
        fs::write(root.join(name), text).unwrap();
    }
    let mut editor = Editor::spawn(&root);
    editor.request("initialize", json!({}));
    editor.open(MAIN, LEAKS);
    assert_eq!(editor.settle().marks(), ["src/Main.res:2:0"]);
}

#[test]
fn workspace_folders_come_and_go() {
    let folder = folder_with(&[
        ("a/flowlog.toml", POLICY),
        ("a/A.res", "let secret = 1\nConsole.log(secret)"),
    ]);
    let mut editor = Editor::spawn(folder.path());
    editor.request("initialize", json!({}));
    let folders = json!([{ "uri": editor.uri("a"), "name": "a" }]);
    for (added, removed, marks) in [(&folders, &json!([]), 1), (&json!([]), &folders, 0)] {
        let event = json!({ "event": { "added": added, "removed": removed } });
        editor.notify("workspace/didChangeWorkspaceFolders", event);
        assert_eq!(editor.settle().marks().len(), marks);
    }
}

#[test]
fn a_capable_client_is_shown_progress_and_asked_to_watch() {
    let folder = project(LEAKS);
    let capabilities = json!({
        "window": { "workDoneProgress": true },
        "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } },
    });
    let mut editor = Editor::with(folder.path(), capabilities).0;
    editor.settle();
    let token = &editor.all("window/workDoneProgress/create").next().unwrap()["token"];
    let steps: Vec<_> = editor.all("$/progress").filter(|it| it["token"] == *token).collect();
    assert_eq!(
        [&steps[0]["value"]["kind"], &steps.last().unwrap()["value"]["kind"]],
        ["begin", "end"]
    );
    assert_eq!(editor.all("client/registerCapability").count(), 1);
}

#[test]
fn a_burst_of_edits_drops_outdated_work_and_requests() {
    let filler: String =
        (0..400).map(|it| format!("let f{it} = x => [x]->Array.map(y => y)\n")).collect();
    let (_folder, mut editor) = editing(&format!("{SAFE}{filler}"));
    let hover = |id: &str, place: &Value| {
        framed(json!({ "id": id, "method": "textDocument/hover", "params": place }))
    };
    let mut burst = framed(editor.changing(MAIN, json!({ "text": format!("{LEAKS}{filler}") })));
    burst += &hover("cancelled", &editor.place("src/Config.res", 0, 5));
    burst += &framed(json!({ "method": "$/cancelRequest", "params": { "id": "cancelled" } }));
    burst += &hover("outdated", &editor.place(MAIN, 0, 5));
    for _ in 0..20 {
        burst +=
            &framed(editor.changing(MAIN, json!({ "range": range((0, 0), (0, 0)), "text": "\n" })));
    }
    editor.received.clear();
    editor.send_bytes(burst.as_bytes());
    assert_eq!(editor.response(json!("cancelled"))["error"]["code"], -32800);
    assert_eq!(editor.response(json!("outdated"))["error"]["code"], -32801);
    assert_eq!(editor.settle().marks(), ["src/Main.res:22:0"]);
    assert!(editor.all("textDocument/publishDiagnostics").count() < 20);
}
