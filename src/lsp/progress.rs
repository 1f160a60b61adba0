//! Showing in the editor how far an analysis has come.

use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};

use super::transport::Client;
use crate::progress::{self, Snapshot};

/// Quicker work would only make the display flicker.
pub const AFTER_AN_EDIT: Duration = Duration::from_millis(500);
const BETWEEN_REPORTS: Duration = Duration::from_millis(200);

/// Does the work, and reports on it from the time that `delay` has passed.
pub fn shown<T>(client: &Client, delay: Duration, work: impl FnOnce() -> T) -> T {
    let (working, end) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if delay.is_zero() || goes_on(&end, delay) {
                report(client, &end);
            }
        });
        let outcome = work();
        drop(working);
        outcome
    })
}

fn goes_on(end: &Receiver<()>, wait: Duration) -> bool {
    end.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)
}

fn report(client: &Client, end: &Receiver<()>) {
    static TOKENS: AtomicI32 = AtomicI32::new(0);
    let token = ProgressToken::String(format!("flowlog/{}", TOKENS.fetch_add(1, Relaxed)));
    client.ask::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() });
    let send = |step| {
        let value = ProgressParamsValue::WorkDone(step);
        client.notify::<Progress>(ProgressParams { token: token.clone(), value });
    };
    let title = "flowlog".to_owned();
    send(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, ..Default::default() }));
    while goes_on(end, BETWEEN_REPORTS) {
        let Snapshot { phase, steps_done, total_steps } = progress::snapshot();
        let share = (100 * steps_done).checked_div(total_steps);
        let message = Some(share.map_or(phase.to_owned(), |it| format!("{phase}, {it}%")));
        send(WorkDoneProgress::Report(WorkDoneProgressReport { message, ..Default::default() }));
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
}
