//! Recursion that follows the nesting of a user's program.

/// Runs one level of a recursion, on a new stack segment if the current one is nearly full.
#[inline]
pub fn grow<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 16 * 1024 * 1024, level)
}
