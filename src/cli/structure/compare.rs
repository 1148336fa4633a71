use std::fmt::Write;

use mirepoix::Result;
use mirepoix::formats::text::columns;
use mirepoix::model::Recipe;
use mirepoix::reason::compare::{Budget, Comparison, Finding, Relation, compare};

use super::{mapping_text, summary};
use crate::cli::context::{Context, Verdict};

/// Say how two recipes are related, with a witness or a reason for each answer
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix compare carrot-soup buttered-spaghetti")]
pub struct Args {
    /// A recipe's name, title or IRI
    a: String,

    /// Another
    b: String,

    /// The steps that each search may take before it answers "undecided"
    #[arg(long, value_name = "STEPS", default_value_t = Budget::DEFAULT_STEPS)]
    budget: u64,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let (a, b) = (cookbook.recipe(&self.a)?, cookbook.recipe(&self.b)?);
        let comparison = compare(&a, &b, &cookbook.hierarchy(), Budget::steps(self.budget));
        let comparison = cookbook.checked(comparison)?;
        let json = || {
            let mut json = comparison.to_json();
            (json["a"], json["b"]) = (summary(&a), summary(&b));
            json
        };
        context.report(json, || text(&a, &b, &comparison))?;
        Ok(Verdict::Yes)
    }
}

fn text(a: &Recipe, b: &Recipe, comparison: &Comparison) -> String {
    let mut rows = Vec::new();
    for &relation in Relation::ALL {
        let phrase = relation.phrase();
        rows.push(row(format!("A {phrase} B"), comparison.forward(relation)));
        if !relation.is_symmetric() {
            rows.push(row(format!("B {phrase} A"), comparison.backward(relation)));
        }
    }
    let mut text = String::new();
    for (letter, recipe) in [("A", a), ("B", b)] {
        let _ = writeln!(text, "{letter} is {} ({})", recipe.title(), recipe.name());
    }
    format!("{text}\n{}", columns(rows))
}

fn row(claim: String, finding: &Finding) -> Vec<String> {
    const MOST_PAIRS: usize = 30;
    let (answer, detail) = match finding {
        Finding::Holds(pairs) if pairs.len() > MOST_PAIRS => (
            "yes",
            format!(
                "{}, … (--json gives all)",
                mapping_text(&pairs[..MOST_PAIRS])
            ),
        ),
        Finding::Holds(pairs) => ("yes", mapping_text(pairs)),
        Finding::Fails(reason) => ("no", reason.clone()),
        Finding::Undecided => (
            "undecided",
            "the search ran out of steps; raise --budget".to_owned(),
        ),
    };
    vec![claim, answer.to_owned(), detail]
}
