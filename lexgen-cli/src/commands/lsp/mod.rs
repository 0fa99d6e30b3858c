//! `lexgen lsp`
//!
//! The main thread only keeps the documents. One worker reads specs and answers what a reading can
//! answer, and another builds automata, so that neither a request nor an edit waits for those.
//!
//! ```text
//! server -> workspace -> reading -> analysis -> features -> client
//! ```

mod analysis;
mod board;
mod client;
mod code_words;
mod features;
mod names;
mod positions;
mod reading;
mod requests;
mod server;
mod uri;
mod vocabulary;
mod worker;
mod workspace;

use crate::failure::{Failure, Outcome};
use crate::load::{SpecFlags, WarningFlags};
use client::Client;
use lexgen_core::internal::diagnostic::Diagnostic;
use lsp_server::Message;
use server::Server;
use std::io::{self, ErrorKind};

/// Run the language server for `.l` files, on stdin and stdout
#[derive(Debug, clap::Args)]
#[command(after_help = "\
An editor starts this. Its flags are those of `lexgen check`.

Examples:
  lexgen lsp
  lexgen lsp --flex -A unused-definition")]
pub struct Args {
    // Many clients add it by themselves.
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    flags: SpecFlags,
    #[command(flatten)]
    warnings: WarningFlags,
}

pub fn run(args: &Args) -> Outcome {
    let client = Client::on_stdout();
    let mut server = Server::new(client.clone(), args.warnings.settings(&args.flags));
    let mut input = io::stdin().lock();
    let cause = loop {
        match Message::read(&mut input) {
            Ok(Some(Message::Notification(note))) if note.method == "exit" => {
                break "the client said `exit` before `shutdown`".into();
            }
            Ok(Some(message)) => server.take(message),
            Ok(None) => break "the input ended before the client said `shutdown`".into(),
            // After a body that is not JSON, the next message starts where it should.
            Err(error) if error.kind() == ErrorKind::InvalidData && server.has_started() => {
                client.refuse_unreadable();
            }
            Err(_) => break "the input is not in the Language Server Protocol".to_owned(),
        }
    };
    client.flush();
    match server.is_shut_down() {
        true => Ok(()),
        false => Err(Failure::from(Diagnostic::error(cause))),
    }
}
