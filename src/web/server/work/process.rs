//! The life of a worker process.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread::{self, Thread};
use std::time::Duration;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::sparql::CancellationToken;

use super::job::Job;
use super::wire::{self, OUT_OF_MEMORY, Setup};
use crate::formats::rdf::Quads;
use crate::web::server::message::{Refusal, Reply};
use crate::{Cookbook, Error, Result};

/// Short enough that a query overshoots its memory by a few tens of megabytes at most.
const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

/// Makes this process a worker of a [`Server`](crate::web::Server), which talks to it through
/// standard input and output. It ends the process when the server goes, and returns only an error.
///
/// A program that serves the public calls this when it is started by its own [`WorkerCommand`]:
///
/// ```no_run
/// use mirepoix::web::{ServeOptions, Server, Source, WorkerCommand, run_worker};
///
/// if std::env::args().nth(1).as_deref() == Some("worker") {
///     return run_worker();
/// }
/// let mut options = ServeOptions::default();
/// options.worker_command = Some(WorkerCommand::this_program(["worker"])?);
/// Server::start(Source::Store("cookbook.trig".into()), options)?.wait()?;
/// # Ok::<(), mirepoix::Error>(())
/// ```
///
/// [`WorkerCommand`]: super::WorkerCommand
pub fn run_worker() -> Result<()> {
    let mut out = io::stdout().lock();
    let setup: Setup = wire::receive_json(&mut io::stdin())?;
    let cookbook = load(&setup, &mut io::stdin())?;
    let is_working = Arc::new(AtomicBool::new(false));
    let watchman = watch_memory(setup.memory_bytes, Arc::clone(&is_working));
    let (sender, jobs) = mpsc::channel::<Job>();
    // On a thread of its own, so that the server's end is noticed in the middle of a query too.
    thread::spawn(move || {
        while wire::receive_json(&mut io::stdin()).is_ok_and(|job| sender.send(job).is_ok()) {}
        std::process::exit(0);
    });
    wire::send_answer(&mut out, &Ok::<_, Refusal>(Reply::new("", "")))?;
    for job in jobs {
        is_working.store(true, Ordering::SeqCst);
        watchman.unpark();
        let answer = job.run(&cookbook, CancellationToken::new());
        is_working.store(false, Ordering::SeqCst);
        wire::send_answer(&mut out, &answer)?;
    }
    Ok(())
}

fn load(setup: &Setup, input: &mut impl Read) -> Result<Cookbook> {
    let mut quads = Quads::default();
    loop {
        let frame = wire::receive(input)?;
        if frame.is_empty() {
            break;
        }
        for quad in RdfParser::from_format(RdfFormat::NQuads)
            .lenient()
            .for_slice(&frame)
        {
            quads.push(quad.map_err(|error| Error::Storage(error.to_string()))?);
        }
    }
    for (prefix, namespace) in &setup.prefixes {
        quads.prefixes.declare(prefix, namespace);
    }
    match &setup.directory {
        Some(directory) => Cookbook::open(directory),
        None => Cookbook::over(quads),
    }
}

/// Ends the process if it grows by more than `allowed` bytes. The thread sleeps between jobs.
fn watch_memory(allowed: usize, is_working: Arc<AtomicBool>) -> Thread {
    let resident = || memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
    let ceiling = resident().saturating_add(allowed);
    let watch = move || {
        loop {
            if !is_working.load(Ordering::SeqCst) {
                thread::park();
            } else if resident() > ceiling {
                std::process::exit(OUT_OF_MEMORY);
            }
            thread::sleep(BETWEEN_LOOKS);
        }
    };
    thread::spawn(watch).thread().clone()
}
