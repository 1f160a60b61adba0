//! The progress bar is drawn on a terminal only, and gives way to whatever the command prints.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::progress::Snapshot;

/// The bar appears once the command has printed nothing for this long.
const PATIENCE: Duration = Duration::from_millis(300);

static SCREEN: Mutex<Screen> =
    Mutex::new(Screen { bar: None, writers: 0, last_write: None, is_closed: false });

struct Screen {
    /// Dropping the bar clears its line.
    bar: Option<ProgressBar>,
    /// How many writes are under way. One to a pager lasts for as long as the user reads.
    writers: usize,
    last_write: Option<Instant>,
    is_closed: bool,
}

fn screen() -> MutexGuard<'static, Screen> {
    SCREEN.lock().expect("nothing panics while it draws")
}

pub fn draw(started: Instant, Snapshot { phase, steps_done, total_steps }: Snapshot) {
    let mut screen = screen();
    let is_quiet = screen.writers == 0
        && screen.last_write.unwrap_or(started).max(started).elapsed() > PATIENCE;
    if screen.is_closed || !is_quiet || !io::stderr().is_terminal() {
        return;
    }
    let bar = screen.bar.get_or_insert_with(|| {
        let bar = ProgressBar::no_length().with_elapsed(started.elapsed());
        bar.with_finish(ProgressFinish::AndClear)
    });
    let template = match total_steps {
        0 => "{elapsed:>4} {msg}",
        _ => "{elapsed:>4} {msg:12} {bar:30} {percent}%",
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.set_message(phase);
    bar.update(|state| {
        state.set_len(total_steps);
        state.set_pos(steps_done);
    });
}

/// Clears the bar for good.
pub fn remove() {
    let mut screen = screen();
    (screen.bar, screen.is_closed) = (None, true);
}

/// A stream that clears the bar before it writes.
pub struct AroundBar<W>(pub W);

impl<W: Write> Write for AroundBar<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        without_bar(|| self.0.write(bytes))
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        without_bar(|| self.0.write_all(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        without_bar(|| self.0.flush())
    }
}

fn without_bar<T>(write: impl FnOnce() -> T) -> T {
    let mut before = screen();
    (before.bar, before.writers) = (None, before.writers + 1);
    drop(before);
    let outcome = write();
    let mut after = screen();
    (after.last_write, after.writers) = (Some(Instant::now()), after.writers - 1);
    outcome
}
