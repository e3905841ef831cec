//! Standard output. Results are buffered, but none waits longer than a blink.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

use crate::failure::Failure;
use crate::{interrupt, terminal};

const LONGEST_WAIT: Duration = Duration::from_millis(20);

static CURRENT: Mutex<Weak<Mutex<Stream>>> = Mutex::new(Weak::new());

/// Flushes the latest [`Results`], unless another thread is writing to them.
pub(super) fn flush_current() {
    let stream = CURRENT.lock().ok().and_then(|current| current.upgrade());
    if let Some(Ok(mut stream)) = stream.as_deref().map(Mutex::try_lock) {
        _ = stream.writer.flush();
    }
}

pub struct Results {
    stream: Arc<Mutex<Stream>>,
    is_coloured: bool,
    is_terminal: bool,
}

/// Standard output, which may share a terminal with the progress bar.
struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let write = || io::stdout().write_all(bytes).map(|()| bytes.len());
        if self.is_terminal { terminal::aside(write) } else { write() }
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

struct Stream {
    writer: BufWriter<Stdout>,
    /// What the timer met, kept for the next write to report.
    error: Option<io::Error>,
    writes: usize,
}

impl Results {
    pub fn new() -> Self {
        let is_terminal = io::stdout().is_terminal();
        let stream =
            Stream { writer: BufWriter::with_capacity(1 << 16, Stdout { is_terminal }), error: None, writes: 0 };
        let stream = Arc::new(Mutex::new(stream));
        *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(&stream);
        Self { stream, is_coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never, is_terminal }
    }

    /// Whether a person is reading, for whom long results may be abridged.
    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// The style to write with: none, unless this is a terminal that wants colour.
    pub fn style(&self, style: Style) -> Style {
        if self.is_coloured { style } else { Style::new() }
    }

    /// Writes whole lines.
    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let mut stream = lock(&self.stream);
        stream.writes += 1;
        // A run with one result never pays for the timer's thread.
        let flush_now = stream.writes == 1 || stream.writes == 2 && !self.start_timer();
        if flush_now && stream.writes == 2 {
            stream.writes = 1;
        }
        stream.error.take().map_or(Ok(()), Err).map_err(failed)?;
        stream.writer.write_all(text.as_bytes()).map_err(failed)?;
        if flush_now { stream.writer.flush().map_err(failed) } else { Ok(()) }
    }

    /// Flushes, and reports any error that has not been reported yet.
    pub fn finish(&self) -> Result<(), Failure> {
        let mut stream = lock(&self.stream);
        stream.error.take().map_or_else(|| stream.writer.flush(), Err).map_err(failed)
    }

    fn start_timer(&self) -> bool {
        let stream = Arc::downgrade(&self.stream);
        let timer = move || {
            std::thread::sleep(LONGEST_WAIT);
            while let Some(alive) = stream.upgrade() {
                let mut locked = lock(&alive);
                if let Err(error) = locked.writer.flush() {
                    locked.error = Some(error);
                    return interrupt::raise();
                }
                drop(locked);
                std::thread::sleep(LONGEST_WAIT);
            }
        };
        std::thread::Builder::new().spawn(timer).is_ok()
    }
}

impl Drop for Results {
    fn drop(&mut self) {
        _ = self.finish();
    }
}

fn lock(stream: &Mutex<Stream>) -> MutexGuard<'_, Stream> {
    stream.lock().unwrap_or_else(PoisonError::into_inner)
}

fn failed(cause: io::Error) -> Failure {
    Failure::Write { name: "standard output".into(), cause }
}
