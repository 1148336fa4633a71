//! Work whose cost a client chooses: queries, and reading posted documents.
//!
//! Oxigraph looks at its cancellation token only when it touches the store, so a join of `VALUES`,
//! a sort, a string function or the parser can run on, or take all memory. Such work therefore
//! goes to worker processes, which are killed at the time limit and watch their own memory.

mod job;
mod pool;
mod process;
mod published;
mod query;
mod wire;

use super::call::Call;
use super::message::{Refusal, Reply};
use crate::Result;
use job::Job;

pub use super::options::WorkerCommand;
pub(super) use job::Task;
pub(super) use pool::Pool;
pub use process::run_worker;
pub(super) use query::{GRAPH_FORMATS, Offer, QueryTask, ROW_FORMATS};

impl Call<'_> {
    /// Does a task, in its turn and within the limits.
    pub(super) fn work(&self, task: Task) -> Result<Reply, Refusal> {
        let options = &self.state.options;
        let job = Job {
            task,
            base: self.view.base.to_string(),
            result_bytes: options.result_bytes,
        };
        let _turn = self.state.heavy.enter()?;
        match &options.worker_command {
            Some(command) => self.snapshot.pool.run(job, command, options),
            None => job.run_here(self.view.cookbook, options.timeout),
        }
    }
}
