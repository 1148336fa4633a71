//! Timing whole processes.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::Outcome;

/// A command is run again until it has had this much time, or this many runs.
const ENOUGH: Duration = Duration::from_secs(4);
const MOST_RUNS: usize = 9;

#[derive(Debug, Clone, Copy)]
pub struct Measure {
    pub wall: f64,
    pub cpu: f64,
    pub peak_bytes: u64,
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} (CPU {}, {} MiB)",
            time(self.wall),
            time(self.cpu),
            self.peak_bytes >> 20
        )
    }
}

pub fn time(seconds: f64) -> String {
    if seconds < 0.01 {
        format!("{:.1} ms", seconds * 1e3)
    } else if seconds < 1.0 {
        format!("{:.0} ms", seconds * 1e3)
    } else {
        format!("{seconds:.1} s")
    }
}

impl Measure {
    /// How many times the other's time this took.
    pub fn over(self, other: Self) -> String {
        format!(
            "{:.2}× (CPU {:.2}×)",
            self.wall / other.wall,
            self.cpu / other.cpu
        )
    }
}

/// One run, which must end with one of `codes`.
pub fn once(command: &mut Command, codes: &[i32]) -> Outcome<Measure> {
    let messages = tempfile::NamedTempFile::new()?;
    command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(messages.reopen()?);
    let start = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let wall = start.elapsed().as_secs_f64();
    if !ended
        .status
        .code()
        .is_some_and(|code| codes.contains(&code))
    {
        return Err(format!(
            "{command:?} ended with {}:\n{}",
            ended.status,
            std::fs::read_to_string(messages)?
        )
        .into());
    }
    let cpu = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
    Ok(Measure {
        wall,
        cpu,
        peak_bytes: ended.rusage.maxrss,
    })
}

/// The median of several runs.
pub fn median(mut run: impl FnMut() -> Outcome<Measure>) -> Outcome<Measure> {
    let start = Instant::now();
    let mut runs = vec![run()?];
    while runs.len() < MOST_RUNS && start.elapsed() < ENOUGH {
        runs.push(run()?);
    }
    Ok(percentile(&mut runs, 50))
}

/// The run that this many in a hundred are quicker than.
pub fn percentile(runs: &mut [Measure], rank: usize) -> Measure {
    runs.sort_by(|a, b| a.wall.total_cmp(&b.wall));
    runs[(runs.len() - 1) * rank / 100]
}

/// The medians of two quick commands, which take turns so that both meet the same load.
pub fn in_turn(mut commands: [Command; 2], codes: &[i32]) -> Outcome<[Measure; 2]> {
    const TURNS: usize = 21;
    let mut runs = [Vec::new(), Vec::new()];
    for _ in 0..TURNS {
        for (command, runs) in commands.iter_mut().zip(&mut runs) {
            runs.push(once(command, codes)?);
        }
    }
    Ok(runs.map(|mut runs| percentile(&mut runs, 50)))
}

/// The median of several runs of a command that must succeed.
pub fn timed(mut command: Command) -> Outcome<Measure> {
    median(|| once(&mut command, &[0]))
}
