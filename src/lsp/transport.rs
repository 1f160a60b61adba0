//! Messages on a stream of bytes. Unlike the crate's own reader, this one goes on after a bad message.

use std::io::{self, BufRead, Read, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{LogMessageParams, MessageType, notification, request};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

/// Why a request gets no result.
pub struct Refusal(pub ErrorCode, pub String);

pub enum Incoming {
    Message(Message),
    /// With the id that it bears, or else null.
    Malformed(Value, Refusal),
}

/// The next message, or nothing at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let Some(length) = read_headers(input)? else { return Ok(None) };
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Ok(None);
    }
    Ok(Some(parse(&body)))
}

/// Skips whatever stands before a length, such as the rest of a message whose length was wrong.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once(LENGTH_HEADER) {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if line.trim().is_empty() && length.is_some() => return Ok(length),
            None => {}
        }
    }
}

fn parse(body: &[u8]) -> Incoming {
    let json: Value = match serde_json::from_slice(body) {
        Ok(json) => json,
        Err(error) => {
            let message = format!("the message is not JSON: {error}");
            return Incoming::Malformed(Value::Null, Refusal(ErrorCode::ParseError, message));
        }
    };
    let id = json.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    match serde_json::from_value(json) {
        // A request whose id cannot be read would pass for a notification, and never be answered.
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => {
            Incoming::Message(message)
        }
        _ => {
            let message = "the message is no request, response or notification".to_owned();
            Incoming::Malformed(id.unwrap_or_default(), Refusal(ErrorCode::InvalidRequest, message))
        }
    }
}

/// The way to the editor, from any thread. A write fails only if the editor is gone, and then the
/// input ends too.
pub struct Client {
    output: Mutex<Box<dyn Write + Send>>,
    requests_sent: AtomicI32,
}

impl Client {
    pub fn new(output: impl Write + Send + 'static) -> Self {
        Self { output: Mutex::new(Box::new(output)), requests_sent: AtomicI32::new(0) }
    }

    pub fn respond(&self, id: RequestId, outcome: Result<Value, Refusal>) {
        self.send(match outcome {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    /// The crate's responses cannot bear a null id.
    pub fn reject(&self, id: Value, Refusal(code, message): Refusal) {
        let error = json!({ "code": code as i32, "message": message });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        self.write(|out| write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify<N: notification::Notification>(&self, params: N::Params) {
        self.send(Notification::new(N::METHOD.to_owned(), params));
    }

    /// Sends a request whose response does not matter.
    pub fn ask<R: request::Request>(&self, params: R::Params) {
        let id = self.requests_sent.fetch_add(1, Relaxed).into();
        self.send(Request::new(id, R::METHOD.to_owned(), params));
    }

    pub fn log(&self, message: String) {
        self.notify::<notification::LogMessage>(LogMessageParams {
            typ: MessageType::WARNING,
            message,
        });
    }

    fn send(&self, message: impl Into<Message>) {
        self.write(|out| message.into().write(out));
    }

    fn write(&self, write: impl FnOnce(&mut Box<dyn Write + Send>) -> io::Result<()>) {
        let mut output = self.output.lock().expect("nothing panics while it writes");
        let _ = write(&mut output).and_then(|()| output.flush());
    }
}
