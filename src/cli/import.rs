use std::path::PathBuf;

use indexmap::IndexSet;
use mirepoix::formats::written::{Certainty, Link};
use mirepoix::formats::{Format, Input};
use mirepoix::store::{Assumptions, ImportOptions, ImportReport, Progress};
use mirepoix::{Error, Result};
use serde_json::{Value, json};

use super::context::{Context, Verdict, advise_if_taken, counted, note, warn_all};
use super::inputs::ReadArgs;
use super::progress::Meter;

/// The most items of one list that are printed.
const MOST_TOLD: usize = 10;

/// Add files or folders to the store: all of them, or else nothing
///
/// Reads Markdown and plain text, saved web pages, Cooklang, the exports of Paprika, Mealie, Tandoor,
/// Nextcloud Cookbook, RecipeSage, Mela and Meal-Master, data sets in JSON, JSON Lines or CSV, zip
/// archives of any of those, RDF, .steps, flow graphs in CoNLL-U, and ASP facts.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix import recipes/ foodon.owl.gz\n  mirepoix import pancakes.cook saved-page.html --keep-going\n  mirepoix import recipes.csv --field steps=Preparation\n  cat soup.txt | mirepoix import -"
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
        let mut files = self.read.collect(&self.paths, context.store_path())?;
        if let Some(error) = files.unreadable.first().filter(|_| !self.keep_going) {
            return Err(error.clone().into());
        }
        let formatted = |input| self.format.into_iter().fold(input, Input::with_format);
        let readable: Vec<Input> = files.inputs.into_iter().map(formatted).collect();
        let is_many = readable.len() > 1;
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
        let mut report = imported.map_err(|error| {
            if matches!(&error, Error::Read(error) if is_many || error.cause.starts_with("row ")) {
                note("note: nothing was imported; --keep-going leaves out what cannot be read");
            }
            advise_if_taken(error, "--replace puts the new in its place")
        })?;
        report.unreadable.append(&mut files.unreadable);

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
        let passed_over = &files.passed_over;
        context.report(
            || as_json(&report, passed_over),
            || as_text(&report, passed_over),
        )?;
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

/// How many files, rows and recipes were left out.
fn refused(report: &ImportReport) -> usize {
    let invalid: IndexSet<&String> = report.violations.iter().map(|it| &it.recipe).collect();
    report.unreadable.len() + report.taken.len() + invalid.len()
}

fn as_json(report: &ImportReport, passed_over: &[String]) -> Value {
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
        "refused": refused(report),
        "passed_over": passed_over,
        "taken": report.taken,
        "violations": report.violations,
        "assumptions": report.assumptions.iter().map(assumptions_json).collect::<Vec<_>>(),
        "warnings": report.warnings,
    })
}

fn as_text(report: &ImportReport, passed_over: &[String]) -> String {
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
    let mut text =
        format!("Imported {recipes}, {types} and {triples} from {files}. {gained}\n{names}");
    if refused(report) > 0 {
        text += &format!(
            "Refused {}, each named above with the cause.\n",
            refused(report)
        );
    }
    if !passed_over.is_empty() {
        // Those that may have been meant as recipes come first.
        let short = |path: &String| path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned();
        let mut names: Vec<String> = passed_over.iter().map(short).collect();
        names.sort_by_key(|name| Format::from_file_name(name).is_none());
        let count = counted(names.len(), "file");
        text += &format!(
            "Passed over {count} with no recipe that Mirepoix reads: {}\n",
            briefly(&names, ", ")
        );
    }
    text
}
