//! Mirepoix and its peers, side by side: `cargo bench --features rocksdb --bench peers [-- JOB…]`.
//!
//! It prints a Markdown table. `docs/performance.md` describes the jobs.

mod baseline;
mod bench;
mod jobs;
mod measure;

use std::error::Error;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    if let Some(outcome) = baseline::run(&arguments) {
        return outcome;
    }
    if let Some(unknown) = arguments
        .iter()
        .find(|name| !jobs::ALL.iter().any(|job| job.0 == **name))
    {
        let names: Vec<&str> = jobs::ALL.iter().map(|job| job.0).collect();
        return Err(format!(
            "there is no job {unknown}; the jobs are {}",
            names.join(", ")
        )
        .into());
    }
    let bench = bench::Bench::new()?;
    println!("| job | Mirepoix | against | ratio |\n| --- | --- | --- | --- |");
    let chosen = jobs::ALL
        .iter()
        .filter(|(name, _)| arguments.is_empty() || arguments.contains(name));
    chosen.into_iter().try_for_each(|(_, job)| job(&bench))
}
