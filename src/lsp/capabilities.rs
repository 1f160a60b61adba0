//! What the editor and the server agree on at the start.

use std::path::PathBuf;

use lsp_types::notification::{DidChangeWatchedFiles, Notification as _};
use lsp_types::{CodeActionKind, Registration, RegistrationParams, TextDocumentSyncKind};
use serde_json::{Value, json};

use super::positions::Encoding;
use super::{questions, uris};

const WATCHED_FILES: &str =
    "**/{*.res,*.resi,rescript.json,bsconfig.json,package.json,flowlog.toml}";

pub struct Agreement {
    pub folders: Vec<PathBuf>,
    pub encoding: Encoding,
    pub shows_markdown: bool,
    pub shows_progress: bool,
    watches_files: bool,
}

impl Agreement {
    /// Reads only what it needs, so that an odd capability elsewhere does no harm.
    pub fn new(params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let path = |uri: &Value| uris::to_path(uri.as_str()?);
        let mut folders: Vec<_> =
            list(&params["workspaceFolders"]).iter().filter_map(|it| path(&it["uri"])).collect();
        if folders.is_empty() {
            let root_path = || params["rootPath"].as_str().map(PathBuf::from);
            folders.extend(path(&params["rootUri"]).or_else(root_path));
        }
        let encodings = list(&capabilities["general"]["positionEncodings"]);
        let encoding = encodings.iter().find_map(|name| Encoding::named(name.as_str()?));
        let formats = list(&capabilities["textDocument"]["hover"]["contentFormat"]);
        let watching = &capabilities["workspace"]["didChangeWatchedFiles"];
        Self {
            folders,
            encoding: encoding.unwrap_or(Encoding::Utf16),
            shows_markdown: formats.first().is_some_and(|format| format == "markdown"),
            shows_progress: capabilities["window"]["workDoneProgress"] == true,
            watches_files: watching["dynamicRegistration"] == true,
        }
    }

    /// The result of `initialize`.
    pub fn offer(&self) -> Value {
        let sync = TextDocumentSyncKind::INCREMENTAL;
        json!({
            "capabilities": {
                "positionEncoding": self.encoding.name(),
                "textDocumentSync": { "openClose": true, "change": sync, "save": true },
                "hoverProvider": true,
                "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX] },
                "executeCommandProvider": { "commands": questions::COMMANDS.map(|it| it.0) },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
            "serverInfo": { "name": "flowlog", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    /// An editor that watches files tells of a change sooner than the server would see it.
    pub fn file_watching(&self) -> Option<RegistrationParams> {
        let registration = Registration {
            id: "files".to_owned(),
            method: DidChangeWatchedFiles::METHOD.to_owned(),
            register_options: Some(json!({ "watchers": [{ "globPattern": WATCHED_FILES }] })),
        };
        self.watches_files.then(|| RegistrationParams { registrations: vec![registration] })
    }
}
