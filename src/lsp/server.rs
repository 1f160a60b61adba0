//! The loop that takes in changes, analyses, and answers requests, in that order of urgency.

use std::collections::{BTreeSet, VecDeque};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Initialized, Notification as _,
    ShowMessage,
};
use lsp_types::request::{
    CodeActionRequest, ExecuteCommand, HoverRequest, RegisterCapability, Request as _, Shutdown,
};
use lsp_types::{
    CodeActionParams, DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, ExecuteCommandParams, MessageType,
    ShowMessageParams, TextDocumentPositionParams,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::capabilities::Agreement;
use super::diagnostics::Published;
use super::documents::Documents;
use super::places::Places;
use super::project::Project;
use super::questions::{self, COMMANDS, Command};
use super::transport::{Client, Refusal};
use super::{hover, progress, suppression, uris};
use crate::infer::Outdated;
use crate::query::selection::Location;
use crate::rescript::project_root;

pub struct Server<'a> {
    client: &'a Client,
    waiting_edits: &'a AtomicUsize,
    agreement: Agreement,
    documents: Documents,
    projects: Vec<Project>,
    published: Published,
    /// The warnings and failures that still hold and have been told.
    told: BTreeSet<(bool, String)>,
    requests: VecDeque<(RequestId, Task)>,
}

enum Task {
    Hover(TextDocumentPositionParams),
    Command(Command, questions::Argument),
    CodeActions(CodeActionParams),
    Shutdown,
}

impl<'a> Server<'a> {
    pub fn new(client: &'a Client, waiting_edits: &'a AtomicUsize, agreement: Agreement) -> Self {
        let projects = agreement.folders.iter().cloned().map(Project::new).collect();
        let (documents, published, told, requests) = Default::default();
        Self { client, waiting_edits, agreement, documents, projects, published, told, requests }
    }

    /// Runs until it is shut down, or until no message can come and all is done.
    pub fn run(mut self, messages: &Receiver<Message>) {
        loop {
            messages.try_iter().for_each(|message| self.receive(message));
            let is_dirty = self.projects.iter().any(|it| it.is_dirty);
            let is_ending = matches!(self.requests.front(), Some((_, Task::Shutdown)));
            let request = if is_dirty && !is_ending { None } else { self.requests.pop_front() };
            match request {
                Some((id, Task::Shutdown)) => return self.client.respond(id, Ok(Value::Null)),
                Some((id, task)) => match self.perform(&task) {
                    Ok(outcome) => self.client.respond(id, outcome),
                    Err(Outdated) => self.requests.push_front((id, task)),
                },
                None if is_dirty => _ = self.refresh(),
                None => {
                    crate::progress::rest();
                    let pause = self.projects.iter().map(|it| it.stamps.pause()).min();
                    match messages.recv_timeout(pause.unwrap_or(Duration::MAX)) {
                        Ok(message) => self.receive(message),
                        Err(RecvTimeoutError::Timeout) => self.look_at_disk(),
                        Err(RecvTimeoutError::Disconnected) => return,
                    }
                }
            }
        }
    }

    fn receive(&mut self, message: Message) {
        self.waiting_edits.fetch_sub(outdates(&message).into(), SeqCst);
        match message {
            Message::Request(Request { id, method, params }) => match task(&method, params) {
                Ok(task) => self.requests.push_back((id, task)),
                Err(refusal) => self.client.respond(id, Err(refusal)),
            },
            Message::Notification(Notification { method, params }) => {
                if let Err(Refusal(_, cause)) = self.notice(&method, params) {
                    self.client.log(format!("`{method}` is ignored: {cause}"));
                }
            }
            Message::Response(_) => {}
        }
    }

    fn notice(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        match method {
            Initialized::METHOD => {
                if let Some(registration) = self.agreement.file_watching() {
                    self.client.ask::<RegisterCapability>(registration);
                }
            }
            DidOpenTextDocument::METHOD => self.open(parse(params)?),
            DidChangeTextDocument::METHOD => self.change(parse(params)?),
            DidCloseTextDocument::METHOD => {
                let DidCloseTextDocumentParams { text_document } = parse(params)?;
                if let Some(document) = self.documents.close(&text_document.uri) {
                    self.touch(&document.path);
                }
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => self.look_at_disk(),
            DidChangeWorkspaceFolders::METHOD => self.change_folders(parse(params)?),
            Cancel::METHOD => {
                let id: RequestId = parse(params["id"].clone())?;
                self.give_up(ErrorCode::RequestCanceled, "it was cancelled", |it, _| *it == id);
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        let Some(document) = self.documents.open(params.text_document) else { return };
        let path = document.path.clone();
        // An editor that names no folder is served each file's own project.
        if self.agreement.folders.is_empty() && !self.projects.iter().any(|it| it.may_have(&path)) {
            self.projects.push(Project::new(project_root(&path).unwrap_or_else(|| path.clone())));
        }
        // Opening a file as it was analysed changes nothing.
        let has_same_text = |project: &Project| {
            let sources = &project.session.loaded().filter(|_| !project.is_dirty)?.program.sources;
            let (file, document) = (sources.file(sources.at(&path)?), self.documents.at(&path)?);
            let is_spelled_alike = uris::from_path(Path::new(&file.name)) == document.uri;
            let is_broken = project.session.broken_text(&file.name).is_some();
            Some(is_spelled_alike && !is_broken && file.text == document.source.text)
        };
        if matches!(&self.projects[..], [only] if has_same_text(only) == Some(true)) {
            self.publish();
        } else {
            self.touch(&path);
        }
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) {
        let uri = &params.text_document.uri;
        let Some(document) = self.documents.get_mut(uri) else { return };
        document.version = params.text_document.version;
        for change in params.content_changes {
            document.change(change, self.agreement.encoding);
        }
        let path = document.path.clone();
        self.touch(&path);
        self.give_up(ErrorCode::ContentModified, "the file has changed", |_, task| match task {
            Task::Hover(place) | Task::Command(_, questions::Argument { place, .. }) => {
                place.text_document.uri == *uri
            }
            Task::CodeActions(params) => params.text_document.uri == *uri,
            Task::Shutdown => false,
        });
    }

    fn change_folders(&mut self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<lsp_types::WorkspaceFolder>| {
            Vec::from_iter(folders.iter().filter_map(|it| uris::to_path(it.uri.as_str())))
        };
        let (removed, added) = (paths(params.event.removed), paths(params.event.added));
        self.projects.retain(|it| !removed.contains(&it.root));
        self.projects.extend(added.into_iter().map(Project::new));
        if !self.projects.iter().any(|it| it.is_dirty) {
            self.publish();
        }
    }

    fn touch(&mut self, file: &Path) {
        self.projects.iter_mut().for_each(|it| it.is_dirty = it.is_dirty || it.may_have(file));
    }

    fn look_at_disk(&mut self) {
        self.projects.iter_mut().for_each(|it| it.is_dirty |= it.stamps.have_changed());
    }

    fn give_up(&mut self, code: ErrorCode, cause: &str, is_it: impl Fn(&RequestId, &Task) -> bool) {
        self.requests.retain(|(id, task)| {
            let goes = is_it(id, task);
            if goes {
                self.client.respond(id.clone(), Err(Refusal(code, cause.to_owned())));
            }
            !goes
        });
    }

    /// Does work that may be long, with its progress shown.
    fn work<T>(&mut self, work: impl FnOnce(&mut Self, &(dyn Fn() -> bool + Sync)) -> T) -> T {
        let (client, waiting_edits) = (self.client, self.waiting_edits);
        let is_first = self.projects.iter().any(|it| it.is_dirty && it.session.loaded().is_none());
        let delay = if is_first { Duration::ZERO } else { progress::AFTER_AN_EDIT };
        let shows_progress = self.agreement.shows_progress;
        let work = || work(self, &|| waiting_edits.load(SeqCst) > 0);
        if shows_progress { progress::shown(client, delay, work) } else { work() }
    }

    fn refresh(&mut self) -> Result<(), Outdated> {
        self.work(|server, is_outdated| {
            for project in server.projects.iter_mut().filter(|it| it.is_dirty) {
                project.refresh(&mut server.documents, server.agreement.encoding, is_outdated)?;
            }
            if is_outdated() {
                // Nothing is published, so the next round must not find the work done.
                server.projects.iter_mut().for_each(|it| it.is_dirty = true);
                return Err(Outdated);
            }
            server.publish();
            Ok(())
        })
    }

    fn publish(&mut self) {
        let Self { projects, documents, client, .. } = self;
        let is_analysed = |file: &Path| projects.iter().any(|it| it.has(file));
        let diagnostics = projects.iter().flat_map(|it| &it.diagnostics);
        self.published.replace(diagnostics, documents, is_analysed, client);

        // A folder with no ReScript in it fails too, but that deserves no alarm.
        let notes = projects.iter().flat_map(|project| {
            let is_in_use = documents.iter().any(|it| project.may_have(&it.path));
            let failure = project.failure.iter().map(move |it| (is_in_use, it.clone()));
            failure.chain(project.warnings.iter().map(|it| (false, it.clone())))
        });
        let notes: BTreeSet<_> = notes.collect();
        for (is_urgent, note) in notes.difference(&self.told) {
            if *is_urgent {
                let message = format!("flowlog checks nothing: {note}");
                client
                    .notify::<ShowMessage>(ShowMessageParams { typ: MessageType::ERROR, message });
            } else {
                client.log(note.clone());
            }
        }
        self.told = notes;
    }

    fn perform(&mut self, task: &Task) -> Result<Result<Value, Refusal>, Outdated> {
        let place = match task {
            Task::Hover(place) | Task::Command(_, questions::Argument { place, .. }) => place,
            Task::CodeActions(params) => return Ok(Ok(self.code_actions(params))),
            Task::Shutdown => return Ok(Ok(Value::Null)),
        };
        let uri = place.text_document.uri.as_str();
        let path = uris::to_path(uri).unwrap_or_default();
        let Some(index) = self.projects.iter().position(|it| it.has(&path)) else {
            let message = format!("{uri} is not among the files analysed");
            let is_hover = matches!(task, Task::Hover(_));
            let refusal = Refusal(ErrorCode::RequestFailed, message);
            return Ok(if is_hover { Ok(Value::Null) } else { Err(refusal) });
        };
        self.work(|server, is_outdated| server.projects[index].session.prepare(is_outdated))?;
        let nothing = if matches!(task, Task::Hover(_)) { Value::Null } else { json!([]) };
        Ok(Ok(self.ask(&self.projects[index], task, &path, place.position).unwrap_or(nothing)))
    }

    fn ask(
        &self,
        project: &Project,
        task: &Task,
        path: &Path,
        position: lsp_types::Position,
    ) -> Option<Value> {
        let places = Places::new(&project.session, &self.documents, self.agreement.encoding)?;
        let (inference, sources) = (project.session.inference()?, &places.program.sources);
        let file = sources.at(path)?;
        let offset = places.offset(file, position)?;
        let selection = Location::at(sources.file(file), offset).select(places.program).ok()?;
        Some(match task {
            Task::Command(command, argument) => {
                json!(questions::answer(
                    *command,
                    argument.data_only,
                    inference,
                    &selection,
                    &places
                ))
            }
            _ => {
                let is_markdown = self.agreement.shows_markdown;
                json!(hover::hover(inference, &selection, offset, &places, is_markdown))
            }
        })
    }

    fn code_actions(&self, params: &CodeActionParams) -> Value {
        let uri = &params.text_document.uri;
        let actions = self.documents.iter().find(|it| it.uri == *uri).map(|document| {
            suppression::actions(params, document, self.published.of(uri), self.agreement.encoding)
        });
        json!(actions.unwrap_or_default())
    }
}

/// Whether the analysis that is running is of no use after this message.
pub fn outdates(message: &Message) -> bool {
    match message {
        Message::Notification(it) => it.method == DidChangeTextDocument::METHOD,
        Message::Request(it) => it.method == Shutdown::METHOD,
        Message::Response(_) => false,
    }
}

fn task(method: &str, params: Value) -> Result<Task, Refusal> {
    match method {
        HoverRequest::METHOD => parse(params).map(Task::Hover),
        CodeActionRequest::METHOD => parse(params).map(Task::CodeActions),
        ExecuteCommand::METHOD => {
            let ExecuteCommandParams { command, arguments, .. } = parse(params)?;
            let Some(&(_, known)) = COMMANDS.iter().find(|it| it.0 == command) else {
                let message = format!("there is no command `{command}`");
                return Err(Refusal(ErrorCode::InvalidParams, message));
            };
            Ok(Task::Command(known, parse(arguments.into_iter().next().unwrap_or(json!({})))?))
        }
        Shutdown::METHOD => Ok(Task::Shutdown),
        _ => Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
    }
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| {
        Refusal(ErrorCode::InvalidParams, format!("the parameters are not valid: {error}"))
    })
}
