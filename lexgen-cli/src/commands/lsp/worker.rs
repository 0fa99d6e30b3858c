//! A thread that runs jobs in order.

use lexgen_core::internal::pipeline::on_big_stack;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};
use std::thread;

type Job = Box<dyn FnOnce() + Send>;

/// Nobody waits for the thread: when the server ends, its work is of no use.
#[derive(Clone)]
pub struct Worker(Sender<Job>);

impl Worker {
    pub fn start() -> Self {
        let (sender, jobs) = mpsc::channel::<Job>();
        let jobs = Mutex::new(jobs);
        thread::spawn(move || {
            on_big_stack(|| {
                for job in jobs.lock().iter().flat_map(|jobs| jobs.iter()) {
                    // A bug that one text brings out must not end the service for the next.
                    _ = catch_unwind(AssertUnwindSafe(job));
                }
            });
        });
        Self(sender)
    }

    pub fn queue(&self, job: impl FnOnce() + Send + 'static) {
        _ = self.0.send(Box::new(job));
    }
}
