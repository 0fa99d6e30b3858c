//! Sending to the editor, from any thread and without waiting for it.

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

/// What a request comes to.
pub type Answer = Result<Value, (ErrorCode, String)>;

#[derive(Clone)]
pub struct Client {
    outbox: Sender<Outgoing>,
    /// The requests that have had no answer yet.
    pending: Arc<Mutex<HashSet<RequestId>>>,
}

enum Outgoing {
    Message(Message),
    /// A whole message that `lsp_server` has no type for.
    Json(Value),
    /// Dropped when all that came before it has been written.
    Flush(Sender<()>),
}

impl Client {
    pub fn on_stdout() -> Self {
        let (outbox, queue) = mpsc::channel();
        thread::spawn(move || {
            let mut stdout = io::stdout().lock();
            // If the editor has gone, the end of the input will stop the server.
            for outgoing in queue {
                match outgoing {
                    Outgoing::Message(message) => _ = message.write(&mut stdout),
                    Outgoing::Json(value) => {
                        let body = value.to_string();
                        _ = write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len());
                        _ = stdout.flush();
                    }
                    Outgoing::Flush(signal) => drop(signal),
                }
            }
        });
        Self { outbox, pending: Arc::default() }
    }

    pub fn notify<N: lsp_types::notification::Notification>(&self, params: N::Params) {
        let note = Notification::new(N::METHOD.into(), params);
        _ = self.outbox.send(Outgoing::Message(note.into()));
    }

    pub fn owe_answer(&self, id: &RequestId) {
        self.pending().insert(id.clone());
    }

    pub fn awaits(&self, id: &RequestId) -> bool {
        self.pending().contains(id)
    }

    /// Only the first answer to a request is sent: it may have been cancelled meanwhile.
    pub fn answer(&self, id: RequestId, answer: Answer) {
        if self.pending().remove(&id) {
            let response = match answer {
                Ok(result) => Response::new_ok(id, result),
                Err((code, message)) => Response::new_err(id, code as i32, message),
            };
            _ = self.outbox.send(Outgoing::Message(response.into()));
        }
    }

    /// Answers a message that has no id, since it could not be read.
    pub fn refuse_unreadable(&self) {
        let error = json!({ "code": ErrorCode::ParseError as i32, "message": "not JSON-RPC" });
        _ = self
            .outbox
            .send(Outgoing::Json(json!({ "jsonrpc": "2.0", "id": null, "error": error })));
    }

    pub fn flush(&self) {
        let (signal, written) = mpsc::channel();
        _ = self.outbox.send(Outgoing::Flush(signal));
        _ = written.recv();
    }

    fn pending(&self) -> MutexGuard<'_, HashSet<RequestId>> {
        self.pending.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
