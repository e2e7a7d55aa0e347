//! [`Job`]: work on another thread. Dropping the job drops its result.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

pub struct Job<T> {
    result: Receiver<T>,
}

pub enum Progress<T> {
    Running,
    Done(T),
    /// The thread ended without a result.
    Lost,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> Job<T> {
        let (sender, result) = channel();
        std::thread::spawn(move || sender.send(work()));
        Job { result }
    }

    pub fn progress(&self) -> Progress<T> {
        match self.result.try_recv() {
            Ok(result) => Progress::Done(result),
            Err(TryRecvError::Empty) => Progress::Running,
            Err(TryRecvError::Disconnected) => Progress::Lost,
        }
    }
}
