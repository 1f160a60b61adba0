//! A small editor that speaks to `flowlog lsp`.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs makes a test wait this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Child,
    incoming: Receiver<Value>,
    root: PathBuf,
    counter: i64,
    /// The requests and notifications that the server has sent.
    pub received: Vec<Value>,
}

impl Editor {
    /// Has not said `initialize` yet.
    pub fn spawn(root: &Path) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flowlog"));
        command.arg("lsp").current_dir(root).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (sender, incoming) = mpsc::channel();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").unwrap().trim();
                let mut rest = vec![0; "\r\n".len() + length.parse::<usize>().unwrap()];
                output.read_exact(&mut rest).unwrap();
                let _ = sender.send(serde_json::from_slice(&rest).unwrap());
                header.clear();
            }
        });
        Self { server, incoming, root: root.into(), counter: 0, received: Vec::new() }
    }

    /// With no capabilities.
    pub fn start(root: &Path) -> Self {
        Self::with(root, json!({})).0
    }

    /// Also gives the server's capabilities.
    pub fn with(root: &Path, capabilities: Value) -> (Self, Value) {
        let mut editor = Self::spawn(root);
        let params = json!({ "rootUri": editor.uri(""), "capabilities": capabilities });
        let offer = editor.request("initialize", params);
        editor.notify("initialized", json!({}));
        (editor, offer["result"]["capabilities"].clone())
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.root.join(name).display().to_string();
        format!("file://{}", path.replace(' ', "%20").replace('é', "%C3%A9"))
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        self.send_bytes(framed(body).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.counter += 1;
        let id = json!(self.counter);
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        self.response(id)
    }

    pub fn response(&mut self, id: Value) -> Value {
        loop {
            let message = self.next();
            if message.get("method").is_none() {
                assert_eq!(message["id"], id, "{message}");
                return message;
            }
        }
    }

    fn next(&mut self) -> Value {
        let message = self.incoming.recv_timeout(PATIENCE).expect("the server says something");
        self.received.extend(message.get("method").map(|_| message.clone()));
        message
    }

    /// Listens, and says nothing, until the condition holds.
    pub fn wait_until(&mut self, holds: impl Fn(&Self) -> bool) {
        while !holds(self) {
            self.next();
        }
    }

    /// The server answers a request only when it has published all that earlier messages cause.
    pub fn settle(&mut self) -> &mut Self {
        self.hover("Nowhere.res", 0, 0);
        self
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let item =
            json!({ "uri": self.uri(name), "languageId": "rescript", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn replace(&mut self, name: &str, text: &str) {
        self.change(name, json!({ "text": text }));
    }

    pub fn change(&mut self, name: &str, change: Value) {
        let message = self.changing(name, change);
        self.send(message);
    }

    pub fn changing(&mut self, name: &str, change: Value) -> Value {
        self.counter += 1;
        let document = json!({ "uri": self.uri(name), "version": self.counter });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params })
    }

    pub fn files_changed(&mut self) {
        self.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    }

    pub fn place(&self, name: &str, line: u32, character: u32) -> Value {
        let position = json!({ "line": line, "character": character });
        json!({ "textDocument": { "uri": self.uri(name) }, "position": position })
    }

    pub fn hover(&mut self, name: &str, line: u32, character: u32) -> Value {
        let response = self.request("textDocument/hover", self.place(name, line, character));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    pub fn command(&mut self, command: &str, place: Value) -> Value {
        self.request(
            "workspace/executeCommand",
            json!({ "command": command, "arguments": [place] }),
        )
    }

    /// The parameters of each message with this method.
    pub fn all(&self, method: &str) -> impl Iterator<Item = &Value> {
        self.received.iter().filter(move |it| it["method"] == method).map(|it| &it["params"])
    }

    /// What the editor shows now, by file.
    pub fn shown(&self) -> BTreeMap<String, Vec<Value>> {
        let lists = self
            .all("textDocument/publishDiagnostics")
            .map(|list| (self.name(&list["uri"]), list["diagnostics"].as_array().unwrap().clone()));
        let mut shown = BTreeMap::new();
        shown.extend(lists);
        shown.retain(|_, list: &mut Vec<_>| !list.is_empty());
        shown
    }

    /// Where the diagnostics start, each as `FILE:LINE:COLUMN` from 0.
    pub fn marks(&self) -> Vec<String> {
        let mark = |name: &str, it: &Value| {
            let start = &it["range"]["start"];
            format!("{name}:{}:{}", start["line"], start["character"])
        };
        let shown = self.shown();
        shown.iter().flat_map(|(name, list)| list.iter().map(|it| mark(name, it))).collect()
    }

    /// Each as `FILE:LINE` from 0.
    pub fn lines<'a>(&self, locations: impl IntoIterator<Item = &'a Value>) -> Vec<String> {
        let line =
            |it: &Value| format!("{}:{}", self.name(&it["uri"]), it["range"]["start"]["line"]);
        locations.into_iter().map(line).collect()
    }

    fn name(&self, uri: &Value) -> String {
        uri.as_str().unwrap().strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    /// Closes the server's input, and gives its exit status.
    pub fn leave(mut self) -> i32 {
        drop(self.server.stdin.take());
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

pub fn framed(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn range(from: (u32, u32), to: (u32, u32)) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(from), "end": position(to) })
}
