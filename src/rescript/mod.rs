//! The ReScript front end.
