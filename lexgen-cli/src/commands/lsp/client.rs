//! Sending to the editor, from any thread and without waiting for it.

use super::uri::Spellings;
use super::wire;
use lsp_server::{ErrorCode, Notification, Request, RequestId, Response};
use lsp_types::notification::ShowMessage;
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::io;
use std::sync::atomic::{AtomicI32, Ordering};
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
    /// How many requests the server has made.
    asked: Arc<AtomicI32>,
    spellings: Spellings,
}

enum Outgoing {
    Message(Value),
    /// Dropped when all that came before it has been written.
    Flush(Sender<()>),
}

impl Client {
    pub fn on_stdout() -> Self {
        let (outbox, queue) = mpsc::channel();
        let spellings = Spellings::default();
        let known = spellings.clone();
        thread::spawn(move || {
            let mut stdout = io::stdout().lock();
            // If the editor has gone, the end of the input will stop the server.
            for outgoing in queue {
                match outgoing {
                    Outgoing::Message(mut message) => {
                        known.to_editors(&mut message);
                        _ = wire::write(&mut stdout, &message);
                    }
                    Outgoing::Flush(signal) => drop(signal),
                }
            }
        });
        Self { outbox, pending: Arc::default(), asked: Arc::default(), spellings }
    }

    pub fn spellings(&self) -> &Spellings {
        &self.spellings
    }

    /// A request whose response is of no interest.
    pub fn ask(&self, method: &str, params: Value) {
        let id = format!("lexgen-{}", self.asked.fetch_add(1, Ordering::Relaxed));
        self.send(json!(Request::new(id.into(), method.into(), params)));
    }

    pub fn show_error(&self, text: &str) {
        let params = ShowMessageParams { typ: MessageType::ERROR, message: text.into() };
        self.notify::<ShowMessage>(params);
    }

    pub fn notify<N: lsp_types::notification::Notification>(&self, params: N::Params) {
        self.send(json!(Notification::new(N::METHOD.into(), params)));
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
            self.send(json!(response));
        }
    }

    /// Answers a message that has no id, since it could not be read.
    pub fn refuse_unreadable(&self) {
        let error = json!({ "code": ErrorCode::ParseError as i32, "message": "not JSON-RPC" });
        self.send(json!({ "id": null, "error": error }));
    }

    pub fn flush(&self) {
        let (signal, written) = mpsc::channel();
        _ = self.outbox.send(Outgoing::Flush(signal));
        _ = written.recv();
    }

    fn send(&self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        _ = self.outbox.send(Outgoing::Message(message));
    }

    fn pending(&self) -> MutexGuard<'_, HashSet<RequestId>> {
        self.pending.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
