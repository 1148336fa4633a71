//! The worker processes of one state of the cookbook.

use std::io::{self, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::job::{Job, out_of_time};
use super::wire::{self, OUT_OF_MEMORY, Setup};
use crate::web::server::ServeOptions;
use crate::web::server::gate::locked;
use crate::web::server::message::{Refusal, Reply};
use crate::web::server::options::WorkerCommand;
use crate::{Cookbook, Result};

/// The longest that a worker may take to load the cookbook.
const TIME_TO_START: Duration = Duration::from_secs(120);

/// Workers start when they are first needed. Each is sent a copy of the cookbook, so it answers
/// from the same state as the pages whatever has become of the file.
pub(in crate::web::server) struct Pool {
    cookbook: Arc<Cookbook>,
    /// A RocksDB store, which workers open for themselves.
    directory: Option<PathBuf>,
    idle: Mutex<Vec<Worker>>,
}

impl Pool {
    pub(in crate::web::server) fn new(cookbook: Arc<Cookbook>, directory: Option<PathBuf>) -> Self {
        Self {
            cookbook,
            directory,
            idle: Mutex::default(),
        }
    }

    /// Has a worker do the job. One that does not answer in time is killed.
    pub(super) fn run(
        &self,
        job: Job,
        command: &WorkerCommand,
        options: &ServeOptions,
    ) -> Result<Reply, Refusal> {
        let mut worker = match self.take_idle() {
            Some(worker) => worker,
            None => self.start(command, options).map_err(|error| {
                (options.warn)(&format!(
                    "cannot start {}: {error}",
                    command.program.display()
                ));
                Refusal::unavailable("no worker could be started")
            })?,
        };
        let _ = worker.jobs.send(job);
        match worker.answers.recv_timeout(options.timeout) {
            Ok(answer) => {
                locked(&self.idle).push(worker);
                answer
            }
            Err(RecvTimeoutError::Timeout) => Err(out_of_time(options.timeout)),
            Err(_) if worker.end() == Some(OUT_OF_MEMORY) => Err(Refusal::unavailable(format!(
                "the request was stopped at the memory limit of {} MiB",
                options.query_memory_bytes >> 20
            ))),
            Err(_) => Err(Refusal::unavailable(
                "the request's worker ended before it answered",
            )),
        }
    }

    fn take_idle(&self) -> Option<Worker> {
        let mut idle = locked(&self.idle);
        idle.retain_mut(|worker| matches!(worker.child.try_wait(), Ok(None)));
        idle.pop()
    }

    fn start(&self, command: &WorkerCommand, options: &ServeOptions) -> io::Result<Worker> {
        let mut child = Command::new(&command.program)
            .args(&command.arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let ((jobs, next_job), (answered, answers)) = (mpsc::channel(), mpsc::channel());
        let worker = Worker {
            child,
            jobs,
            answers,
        };
        let pipes = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let prefixes = self.cookbook.prefixes().declared();
        let setup = Setup {
            directory: self.directory.clone(),
            prefixes: prefixes
                .map(|(p, n)| (p.to_owned(), n.to_owned()))
                .collect(),
            memory_bytes: options.query_memory_bytes,
        };
        let cookbook = Arc::clone(&self.cookbook);
        std::thread::Builder::new()
            .spawn(move || relay(pipes, &setup, cookbook, &next_job, &answered))?;
        match worker.answers.recv_timeout(TIME_TO_START) {
            Ok(_) => Ok(worker),
            Err(_) => Err(io::Error::other("it did not get ready")),
        }
    }
}

/// A process, and the channels to the thread that talks to it. A pipe has no time-out, and they do.
struct Worker {
    child: Child,
    jobs: Sender<Job>,
    answers: Receiver<Result<Reply, Refusal>>,
}

impl Worker {
    /// Kills the process unless it has ended, and gives its exit status.
    fn end(&mut self) -> Option<i32> {
        let _ = self.child.kill();
        self.child.wait().ok()?.code()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}

fn relay(
    (mut to, from): (ChildStdin, ChildStdout),
    setup: &Setup,
    cookbook: Arc<Cookbook>,
    jobs: &Receiver<Job>,
    answers: &Sender<Result<Reply, Refusal>>,
) -> io::Result<()> {
    wire::send_json(&mut to, setup)?;
    if setup.directory.is_none() {
        send_quads(&mut to, &cookbook)?;
    }
    drop(cookbook);
    wire::send(&mut to, &[])?;
    let mut from = BufReader::new(from);
    while answers.send(wire::receive_answer(&mut from)?).is_ok()
        && let Ok(job) = jobs.recv()
    {
        wire::send_json(&mut to, &job)?;
    }
    Ok(())
}

fn send_quads(to: &mut impl Write, cookbook: &Cookbook) -> io::Result<()> {
    const FRAME_BYTES: usize = 1 << 15;
    let mut frame = Vec::new();
    let mut quads = cookbook.source().find(Default::default()).peekable();
    while let Some(quad) = quads.next() {
        writeln!(frame, "{} .", quad.map_err(io::Error::other)?)?;
        if frame.len() >= FRAME_BYTES || quads.peek().is_none() {
            wire::send(to, &frame)?;
            frame.clear();
        }
    }
    Ok(())
}
