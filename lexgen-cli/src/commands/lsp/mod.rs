//! `lexgen lsp`
//!
//! The main thread only keeps the documents. One worker reads specs and answers what a reading can
//! answer, and another builds automata, so that neither a request nor an edit waits for those.
//!
//! ```text
//! server -> workspace -> reading -> analysis -> features -> client
//! ```

mod abilities;
mod analysis;
mod board;
mod client;
mod conditions;
mod declarations;
mod edits;
mod features;
mod names;
mod positions;
mod reading;
mod requests;
mod server;
mod uri;
mod vocabulary;
mod watch;
mod wire;
mod worker;
mod workspace;

use crate::failure::{Failure, Outcome};
use crate::load::{SpecFlags, WarningFlags};
use client::Client;
use lexgen_core::internal::diagnostic::Diagnostic;
use lsp_server::Message;
use server::Server;
use std::io;
use wire::Fault;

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
        let message = wire::read(&mut input).and_then(|mut message| {
            client.spellings().to_standard(&mut message);
            serde_json::from_value(message).map_err(|_| Fault::NotJson)
        });
        match message {
            Ok(Message::Notification(note)) if note.method == "exit" => {
                break "the client said `exit` before `shutdown`".into();
            }
            Ok(message) => server.take(message),
            Err(Fault::End) => break "the input ended before the client said `shutdown`".into(),
            Err(Fault::NotJson) if server.has_started() => client.refuse_unreadable(),
            // It may have changed a document, and edits for the old text would damage that.
            Err(Fault::TooLarge(cause)) => {
                client.show_error(&format!("lexgen stops: {cause}"));
                break cause;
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
