//! The language server. [`serve`] is the way in.
//!
//! One thread reads messages and sees to the protocol's beginning and end. Another, the
//! [`Server`], owns the documents and the analyses. The first counts the edits that it has queued,
//! and the second drops its analysis when it sees that one is waiting.

mod capabilities;
mod diagnostics;
mod documents;
mod hover;
mod places;
mod positions;
mod progress;
mod project;
mod questions;
mod server;
mod suppression;
mod transport;
mod uris;

use std::io::{self, BufRead, Write};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use lsp_server::{ErrorCode, Message};
use lsp_types::notification::{Exit, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};

use capabilities::Agreement;
use server::Server;
use transport::{Client, Incoming, Refusal};

/// How long the last requests may take once the input has ended.
const PATIENCE: Duration = Duration::from_secs(5);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Serves one editor to the end, and says whether it asked for a shutdown before it left.
pub fn serve(mut input: impl BufRead, output: impl Write + Send + 'static) -> io::Result<bool> {
    let client = Arc::new(Client::new(output));
    let Some(agreement) = initialize(&mut input, &client)? else { return Ok(false) };

    let waiting_edits = Arc::new(AtomicUsize::new(0));
    let ((queue, messages), (finished, finishing)) = (mpsc::channel(), mpsc::channel());
    let shared = (client.clone(), waiting_edits.clone());
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        Server::new(&shared.0, &shared.1, agreement).run(&messages);
        let _ = finished.send(());
    })?;

    let mut is_shut_down = false;
    while let Some(message) = next_message(&mut input, &client)? {
        if let Message::Request(request) = &message {
            if is_shut_down || request.method == Initialize::METHOD {
                let state = if is_shut_down { "shut down" } else { "initialized" };
                let refusal = Refusal(ErrorCode::InvalidRequest, format!("the server is {state}"));
                client.respond(request.id.clone(), Err(refusal));
                continue;
            }
            is_shut_down = request.method == Shutdown::METHOD;
        }
        waiting_edits.fetch_add(server::outdates(&message).into(), SeqCst);
        let _ = queue.send(message);
    }
    drop(queue);
    let _ = finishing.recv_timeout(PATIENCE);
    Ok(is_shut_down)
}

/// Waits for `initialize`, and answers it.
fn initialize(input: &mut impl BufRead, client: &Client) -> io::Result<Option<Agreement>> {
    while let Some(message) = next_message(input, client)? {
        let Message::Request(request) = message else { continue };
        if request.method == Initialize::METHOD {
            let agreement = Agreement::new(&request.params);
            client.respond(request.id, Ok(agreement.offer()));
            return Ok(Some(agreement));
        }
        let message = "the first request must be `initialize`".to_owned();
        client.respond(request.id, Err(Refusal(ErrorCode::ServerNotInitialized, message)));
    }
    Ok(None)
}

/// Nothing, at `exit` and at the end of the input.
fn next_message(input: &mut impl BufRead, client: &Client) -> io::Result<Option<Message>> {
    loop {
        match transport::read(input)? {
            Some(Incoming::Malformed(id, refusal)) => client.reject(id, refusal),
            Some(Incoming::Message(Message::Notification(it))) if it.method == Exit::METHOD => {
                return Ok(None);
            }
            Some(Incoming::Message(message)) => return Ok(Some(message)),
            None => return Ok(None),
        }
    }
}
