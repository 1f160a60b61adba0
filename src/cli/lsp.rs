//! `flowlog lsp`: the language server.

use std::io;

use super::{Outcome, Status};
use crate::source::Diagnostic;

#[derive(clap::Args)]
#[command(
    after_help = "An editor starts this command, and speaks to it on standard input and output."
)]
pub(super) struct Arguments {
    /// Some editors pass this, and it is the only way that there is.
    #[arg(long, hide = true)]
    stdio: bool,
}

pub(super) fn run(_: Arguments) -> Outcome {
    let was_shut_down = crate::lsp::serve(io::stdin().lock(), io::stdout())
        .map_err(|error| Diagnostic::new(format!("cannot serve the editor: {error}")))?;
    // The protocol asks for status 1 from a server that was not shut down first.
    Ok(if was_shut_down { Status::Clean } else { Status::Found })
}
