//! The thread on which z3 runs. The caller waits for it, and watches the budget meanwhile.

use std::cell::RefCell;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use riesz_core::limits::{Budget, Stop};
use z3::{Config, Context};

use super::linear::Incremental;

/// z3 recurses over its input. Only the pages that it touches cost memory.
const STACK_BYTES: usize = 256 << 20;
const POLL_INTERVAL: Duration = Duration::from_millis(5);
/// How long an interrupted z3 may take to stop, before the caller goes on without it.
const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Session<'z> {
    pub context: &'z Context,
    pub linear: Incremental<'z>,
}

type Job = Box<dyn FnOnce(&mut Session) + Send>;

struct Worker {
    /// The thread ends once both of these are dropped.
    channels: Option<(Sender<Job>, Sender<()>)>,
    thread: Option<JoinHandle<()>>,
}

thread_local! {
    /// Starting z3 takes milliseconds, so all problems of one thread share it.
    static WORKER: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

impl Worker {
    fn start() -> Result<Self, Stop> {
        let ((jobs, job_queue), (interrupts, interrupt_queue)) = (mpsc::channel::<Job>(), mpsc::channel());
        let serve = move || {
            let context = Context::new(&Config::new());
            let handle = context.handle();
            thread::scope(|scope| {
                let (_serving, served) = mpsc::channel::<()>();
                scope.spawn(move || {
                    interrupt_queue.iter().for_each(|()| handle.interrupt());
                    // The caller has gone. z3 may still be taking in a problem, and must not go on to solve it.
                    while served.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                        handle.interrupt();
                    }
                });
                let mut session = Session { context: &context, linear: Incremental::new(&context) };
                job_queue.iter().for_each(|job| job(&mut session));
            });
        };
        let thread = thread::Builder::new().name("z3".into()).stack_size(STACK_BYTES).spawn(serve);
        let thread = thread.map_err(|error| Stop::Backend(format!("cannot start z3: {error}")))?;
        Ok(Self { channels: Some((jobs, interrupts)), thread: Some(thread) })
    }
}

impl Drop for Worker {
    /// Waits for the thread, since z3 must not be at work while the process tears down its globals.
    fn drop(&mut self) {
        self.channels = None;
        _ = self.thread.take().map(JoinHandle::join);
    }
}

/// Runs a job in z3. After any failure the next job gets a new z3, since an interrupt leaves the old one in doubt.
pub(super) fn run<T: Send + 'static>(
    budget: &Budget,
    job: impl FnOnce(&mut Session) -> Result<T, Stop> + Send + 'static,
) -> Result<T, Stop> {
    budget.poll()?;
    let mut worker = WORKER.take().map_or_else(Worker::start, Ok)?;
    let (jobs, interrupts) = worker.channels.as_ref().expect("a worker has its channels until it is dropped");
    let (reply, replies) = mpsc::channel();
    _ = jobs.send(Box::new(move |session| _ = reply.send(job(session))));
    let stop = loop {
        match replies.recv_timeout(POLL_INTERVAL) {
            Ok(answer) => return answer.inspect(|_| WORKER.set(Some(worker))),
            Err(RecvTimeoutError::Disconnected) => return Err(Stop::Backend("z3 failed".into())),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(stop) = budget.poll() {
            break stop;
        }
    };
    // An interrupt that comes before the search has begun is lost, so it is repeated.
    let start = Instant::now();
    while interrupts.send(()).is_ok() && matches!(replies.recv_timeout(POLL_INTERVAL), Err(RecvTimeoutError::Timeout)) {
        if start.elapsed() > GRACE {
            worker.thread = None;
            break;
        }
    }
    Err(stop)
}
