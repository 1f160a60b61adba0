//! `flowlog lsp` and `flows --watch`, as an editor and a user meet them.

mod client;
mod edits;
mod protocol;
mod watch;
