//! Work on another thread, which R waits for in short spells.
//!
//! Between spells R is free to draw a progress bar and to take an interrupt in its usual way.
//! Workers never touch R: they hand back a closure that builds the result on R's thread.

use crate::convert::Checked;
use ddsbm_core::{Cancellable, Control, Tuning};
use extendr_api::prelude::*;
use std::sync::mpsc::{channel, Receiver, RecvTimeoutError};
use std::sync::Arc;
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

const SPELL: Duration = Duration::from_millis(50);

type Finish = Box<dyn FnOnce() -> Robj + Send>;

#[derive(Debug)]
pub struct Running {
    control: Arc<Control>,
    outcome: Receiver<Finish>,
    worker: Checked<JoinHandle<()>>,
}

/// Empty once stopped.
pub type Job = ExternalPtr<Option<Running>>;

pub fn start<T: Send + 'static>(
    work: impl FnOnce(&Control) -> Cancellable<T> + Send + 'static,
    to_r: impl FnOnce(T) -> Robj + Send + 'static,
) -> Job {
    start_tuned(Tuning::default(), work, to_r)
}

pub fn start_tuned<T: Send + 'static>(
    tuning: Tuning,
    work: impl FnOnce(&Control) -> Cancellable<T> + Send + 'static,
    to_r: impl FnOnce(T) -> Robj + Send + 'static,
) -> Job {
    let control = Arc::new(Control::new(tuning));
    let (sender, outcome) = channel::<Finish>();
    let shared = Arc::clone(&control);
    let worker = Builder::new().spawn(move || {
        if let Ok(value) = work(&shared) {
            // If R has stopped listening, the result is not wanted.
            let _ = sender.send(Box::new(move || to_r(value)));
        }
    });
    let worker = worker.map_err(|refusal| refusal.to_string());
    ExternalPtr::new(Some(Running { control, outcome, worker }))
}

/// The job that `open` starts, or one that has failed for the reason that it gives.
pub fn checked(open: impl FnOnce() -> Checked<Job>) -> Job {
    open().unwrap_or_else(|fault| {
        let (control, outcome) = (Arc::default(), channel().1);
        ExternalPtr::new(Some(Running { control, outcome, worker: Err(fault) }))
    })
}

/// Cancels the work and waits for its threads. Gives the reason, if it had failed.
fn stop(job: &mut Job) -> Option<String> {
    let running = job.addr_mut().take()?;
    running.control.cancel();
    match running.worker {
        Err(refusal) => Some(refusal),
        Ok(worker) => worker.join().err().map(|panic| {
            let text = panic.downcast_ref::<&str>().map(|text| text.to_string());
            text.or_else(|| panic.downcast_ref::<String>().cloned()).unwrap_or_default()
        }),
    }
}

// Waits one spell, and gives a list of `value`, of `error`, or of the steps `done` and `expected`.
// Errors travel as data because extendr would hand their text to R as a printf format.
#[extendr]
fn rust_job_wait(mut job: Job) -> List {
    let Some(running) = job.addr() else { return list!(error = "the work was stopped") };
    match running.outcome.recv_timeout(SPELL) {
        Ok(finish) => list!(value = finish()),
        Err(RecvTimeoutError::Timeout) => {
            list!(
                done = running.control.done() as f64,
                expected = running.control.expected() as f64
            )
        }
        Err(RecvTimeoutError::Disconnected) => list!(error = stop(&mut job).unwrap_or_default()),
    }
}

#[extendr]
fn rust_job_stop(mut job: Job) {
    stop(&mut job);
}

extendr_module! {
    mod job;
    fn rust_job_wait;
    fn rust_job_stop;
}
