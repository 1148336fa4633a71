use std::path::PathBuf;

use indexmap::IndexSet;
use mirepoix::Result;
use mirepoix::formats::Format;
use mirepoix::formats::written::{Certainty, Link};
use mirepoix::store::{Assumptions, ImportOptions, ImportReport, Progress};
use serde_json::{Value, json};

use super::context::{Context, Verdict, advise_if_taken, counted, note, warn_all};
use super::inputs::{self, ReadArgs};
use super::progress::Meter;

/// The most items of one list that are printed.
const MOST_TOLD: usize = 10;

/// Add files or folders to the store: all of them, or else nothing
///
/// Reads RDF, .steps, Cooklang, schema.org recipes in JSON-LD or saved web pages, flow graphs in
/// CoNLL-U, and ASP facts.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix import recipes/ foodon.owl.gz\n  mirepoix import pancakes.cook saved-page.html --keep-going\n  cat soup.ttl | mirepoix import -"
)]
pub struct Args {
    /// Files and folders; - is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Let a stored recipe give way to other content under its name
    #[arg(long)]
    replace: bool,

    /// Import what can be imported, and report the rest
    #[arg(long)]
    keep_going: bool,

    /// The format of the files [default: told from the content]
    #[arg(long)]
    format: Option<Format>,

    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let (mut readable, mut unreadable) = (Vec::new(), Vec::new());
        for path in inputs::expand(&self.paths, context.store_path())? {
            match inputs::read(&path, self.format) {
                Ok(input) => readable.push(input),
                Err(error) if self.keep_going => unreadable.push(error),
                Err(error) => return Err(error.into()),
            }
        }
        let meter = Meter::new();
        let progress = |progress: Progress<'_>| meter.show(progress);
        let mut options = ImportOptions::default();
        options.read = self.read.options();
        options.read.progress = Some(&progress);
        options.replace = self.replace;
        options.keep_going = self.keep_going;
        let imported = context.write(|cookbook| {
            let imported = cookbook.import(readable, &options);
            meter.clear();
            imported
        });
        let mut report = imported
            .map_err(|error| advise_if_taken(error, "--replace puts the new in its place"))?;
        report.unreadable.append(&mut unreadable);

        warn_all(&report.warnings);
        tell_assumptions(&report.assumptions);
        report
            .unreadable
            .iter()
            .for_each(|error| note(format!("left out: {error}")));
        report
            .violations
            .iter()
            .for_each(|violation| note(format!("left out: {violation}")));
        for iri in &report.taken {
            note(format!(
                "left out: <{iri}> is stored with other content; --replace puts the new in its place"
            ));
        }
        context.report(|| as_json(&report), || as_text(&report))?;
        if report.unreadable.is_empty() && report.taken.is_empty() {
            Ok(report.violations.is_empty().into())
        } else {
            Ok(Verdict::Trouble)
        }
    }
}

/// The first few items, and how many more there are.
fn briefly(items: &[String], separator: &str) -> String {
    let mut text = items[..items.len().min(MOST_TOLD)].join(separator);
    if items.len() > MOST_TOLD {
        text += &format!(
            "{separator}and {} more (--json lists all)",
            items.len() - MOST_TOLD
        );
    }
    text
}

fn name(iri: &str) -> &str {
    iri.rsplit(['/', '#']).next().unwrap_or(iri)
}

fn tell_assumptions(all: &[Assumptions]) {
    let each = |one: &Assumptions| -> Vec<String> {
        one.warnings
            .iter()
            .map(|warning| format!("{}: {warning}", name(&one.recipe)))
            .collect()
    };
    // Of many recipes, those that fell back are told in one line.
    let told = all.iter().filter(|one| !one.is_fallback || all.len() == 1);
    let warnings: Vec<String> = told.flat_map(each).collect();
    if !warnings.is_empty() {
        note(format!("warning: {}", briefly(&warnings, "\nwarning: ")));
    }
    let links = |certainty: Certainty, show: fn(&Link) -> String| {
        let links = all.iter().flat_map(|one| &one.guesses);
        let shown: IndexSet<String> = links
            .filter(|link| link.certainty == certainty)
            .map(show)
            .collect();
        Vec::from_iter(shown)
    };
    let fallbacks = all.iter().filter(|one| one.is_fallback && all.len() > 1);
    let fallbacks: Vec<String> = fallbacks.map(|one| name(&one.recipe).to_owned()).collect();
    let guessed = links(Certainty::Guessed, |link| {
        format!("\"{}\" is {}", link.name, link.label)
    });
    let unlinked = links(Certainty::Unlinked, |link| format!("\"{}\"", link.name));
    let lists = [
        ("fallback, read as one chain", &fallbacks),
        ("guessed", &guessed),
        ("unlinked", &unlinked),
    ];
    for (what, items) in lists.into_iter().filter(|(_, items)| !items.is_empty()) {
        note(format!("{what}: {}", briefly(items, ", ")));
    }
    if !guessed.is_empty() || !unlinked.is_empty() {
        note("note: `mirepoix link` corrects a link, and keeps the correction");
    }
}

fn assumptions_json(one: &Assumptions) -> Value {
    let links = |certainty: Certainty| -> Vec<Value> {
        let links = one
            .guesses
            .iter()
            .filter(|link| link.certainty == certainty);
        links.map(|link| json!({"name": link.name, "type": {"iri": link.food.iri(), "label": link.label}})).collect()
    };
    json!({
        "recipe": one.recipe,
        "file": one.file,
        "guessed": links(Certainty::Guessed),
        "unlinked": links(Certainty::Unlinked),
        "fallback": one.is_fallback,
        "warnings": one.warnings,
    })
}

fn as_json(report: &ImportReport) -> Value {
    let unreadable = report
        .unreadable
        .iter()
        .map(|e| json!({"file": e.file, "line": e.line, "cause": e.cause}));
    json!({
        "files": report.files,
        "recipes": report.recipes,
        "replaced": report.replaced,
        "unchanged": report.unchanged,
        "types": report.types,
        "triples": report.triples,
        "new_triples": report.new_triples,
        "skipped_triples": report.skipped_triples,
        "unreadable": unreadable.collect::<Vec<_>>(),
        "taken": report.taken,
        "violations": report.violations,
        "assumptions": report.assumptions.iter().map(assumptions_json).collect::<Vec<_>>(),
        "warnings": report.warnings,
    })
}

fn as_text(report: &ImportReport) -> String {
    let mut recipes = counted(
        report.recipes.len() + report.replaced.len() + report.unchanged.len(),
        "recipe",
    );
    let others = [
        (report.replaced.len(), "replaced"),
        (report.unchanged.len(), "stored already"),
    ];
    for (count, what) in others.into_iter().filter(|(count, _)| *count > 0) {
        recipes += &format!(" ({count} {what})");
    }
    let gained = match report.new_triples {
        0 if report.replaced.is_empty() => "Nothing was new.".to_owned(),
        new => format!("The store gained {}.", counted(new, "triple")),
    };
    let [types, triples, files] = [
        (report.types, "type"),
        (report.triples, "triple"),
        (report.files, "file"),
    ]
    .map(|(n, noun)| counted(n, noun));
    let names: Vec<String> = report
        .assumptions
        .iter()
        .map(|one| name(&one.recipe).to_owned())
        .collect();
    let names = if names.is_empty() {
        String::new()
    } else {
        format!("  {}\n", briefly(&names, "\n  "))
    };
    format!("Imported {recipes}, {types} and {triples} from {files}. {gained}\n{names}")
}
