//! The standards' own test suites, run through the product. `docs/conformance.md` lists the cases
//! that fail, and exactly those must.

mod cooklang;
mod manifest;
mod sparql;
mod syntax;

use std::collections::BTreeSet;

const DOC: &str = include_str!("../../../docs/conformance.md");

/// A case's name, and why it failed if it did.
type Outcome = (String, Result<(), String>);

/// Checks the failures against the first column under `heading`, and the score against the summary.
fn assert_as_listed(heading: &str, outcomes: Vec<Outcome>) {
    let section = DOC.split("\n## ").find(|s| s.starts_with(heading));
    let rows = section.unwrap_or_default().lines();
    let cells = rows.filter_map(|row| row.strip_prefix('|')?.split('|').next());
    let listed: BTreeSet<&str> = cells
        .flat_map(|c| c.split('`').skip(1).step_by(2))
        .collect();
    let mut faults = Vec::new();
    let mut failed = BTreeSet::new();
    for (name, outcome) in &outcomes {
        if let Err(why) = outcome {
            failed.insert(name.as_str());
            faults.extend((!listed.contains(name.as_str())).then(|| format!("{name}: {why:.600}")));
        }
    }
    faults.extend((listed.difference(&failed)).map(|name| format!("{name} is listed, but passes")));
    let passed = outcomes
        .iter()
        .filter(|(_, outcome)| outcome.is_ok())
        .count();
    let score = format!("| {heading} | {passed} of {} |", outcomes.len());
    faults.extend((!DOC.contains(&score)).then(|| format!("the summary lacks {score}")));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn expect(holds: bool, why: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(why()) }
}
