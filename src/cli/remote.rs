//! `push`, `pull`, and what `query --endpoint` shares with them.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::ErrorKind;
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use mirepoix::remote::{Credentials, PullReport, PushOptions, PushReport, Remote, RemoteOptions};
use mirepoix::web::Base;
use mirepoix::{Cookbook, Error, Result};
use serde_json::json;

use super::context::{Context, Verdict, advise_if_taken, counted, note};

/// The most items of one list that are printed.
const MOST_TOLD: usize = 10;

const BETWEEN_LINES: Duration = Duration::from_secs(2);

const LOGIN: &str = "A server that wants a login gets MIREPOIX_REMOTE_USER and MIREPOIX_REMOTE_PASSWORD, or MIREPOIX_REMOTE_TOKEN.";

#[derive(clap::Subcommand)]
pub enum Command {
    Push(Push),
    Pull(Pull),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Push(args) => args.run(context),
            Self::Pull(args) => args.run(context),
        }
    }
}

#[derive(clap::Args)]
pub struct Connection {
    /// How often to repeat a request to the server after a fault that may pass
    #[arg(long, value_name = "N", default_value_t = RemoteOptions::default().retries, requires = "url")]
    retries: u32,

    /// How long the server may be silent
    #[arg(long, value_name = "SECONDS", default_value_t = RemoteOptions::default().timeout.as_secs(), value_parser = clap::value_parser!(u64).range(1..), requires = "url")]
    timeout: u64,
}

impl Connection {
    pub fn to(&self, url: &str) -> Result<Remote> {
        let mut options = RemoteOptions::default();
        options.credentials = Credentials::from_env()?;
        options.retries = self.retries;
        options.timeout = Duration::from_secs(self.timeout);
        options.warn = |warning| note(format!("warning: {warning}"));
        Remote::new(url, options)
    }
}

/// Send the store to a triple store: only what changed, and never over another's graph
#[derive(clap::Args)]
#[command(after_help = format!("Examples:
  mirepoix push http://localhost:7878/store --base https://example.org/cookbook/
  mirepoix push http://localhost:8890/sparql-graph-crud-auth --base https://example.org/cookbook/ --part soups

{LOGIN}"))]
pub struct Push {
    /// The server's SPARQL 1.1 Graph Store
    #[arg(value_name = "URL")]
    url: String,

    /// The IRIs that the store minted move under this address
    #[arg(long, value_name = "BASE")]
    base: Base,

    /// The name under which the server records what this store wrote [default: a random one, kept in STORE.part]
    #[arg(long, value_name = "NAME")]
    part: Option<String>,

    /// Say what would change, and write nothing
    #[arg(long)]
    dry_run: bool,

    /// Also send this part's graphs that have not changed, to undo edits made on the server
    #[arg(long)]
    again: bool,

    /// Remove what the store no longer has, even if that is most of the part
    #[arg(long)]
    prune: bool,

    /// How many requests to make at once
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = clap::value_parser!(u8).range(1..=32))]
    jobs: u8,

    #[command(flatten)]
    connection: Connection,
}

impl Push {
    fn run(self, context: &Context) -> Result<Verdict> {
        let remote = self.connection.to(&self.url)?;
        let cookbook = context.read()?;
        let part = match self.part {
            Some(part) => part,
            None => part_of(context.store_path(), self.dry_run)?,
        };
        let mut options = PushOptions::new(self.base, part);
        (options.dry_run, options.again, options.prune) = (self.dry_run, self.again, self.prune);
        options.jobs = self.jobs.into();
        options.progress = tell_progress;
        let report = remote.push(&cookbook, &options).inspect_err(|error| {
            let is_passing = matches!(
                error,
                Error::Unreachable { .. }
                    | Error::CutShort { .. }
                    | Error::Refused { status: 500.., .. }
            );
            if is_passing && !self.dry_run {
                note("note: the push stopped; the same command goes on from where it did");
            }
        })?;
        tell_taken(&report);
        let as_json = || {
            let mut json = json!(report);
            json["part"] = json!(options.part);
            json["dry_run"] = json!(options.dry_run);
            json
        };
        context.report(as_json, || pushed(&report, &remote, &options))?;
        Ok(if report.taken.is_empty() {
            Verdict::Yes
        } else {
            Verdict::Trouble
        })
    }
}

/// The store's own part, which a file beside it keeps. The file also has the store's path, since
/// a copy that pushed as the same part would remove the original's recipes.
fn part_of(store: &Path, is_dry_run: bool) -> Result<String> {
    let fault = |action, path: &Path| {
        let path = path.to_owned();
        move |source| Error::File {
            action,
            path,
            source,
        }
    };
    let store = (fs::canonicalize(store).or_else(|_| std::path::absolute(store)))
        .map_err(fault("read", store))?;
    let place = store.display().to_string();
    let mut file = store.into_os_string();
    file.push(".part");
    let file = Path::new(&file);
    match fs::read_to_string(file) {
        Ok(text) => {
            let mut lines = text.lines().map(str::trim);
            let part = lines.next().unwrap_or_default();
            match lines
                .next()
                .filter(|known| !known.is_empty() && *known != place)
            {
                None => Ok(part.to_owned()),
                Some(known) => Err(Error::Request(format!(
                    "this store pushed as the part {part} when it was {known}. If it has moved, give --part {part}. \
                     If it is a copy, delete {} to make it a part of its own",
                    file.display()
                ))),
            }
        }
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let part = format!("{:016x}", RandomState::new().hash_one(&place));
            if !is_dry_run {
                fs::write(file, format!("{part}\n{place}\n")).map_err(|error| {
                    Error::Request(format!(
                        "{}; give --part NAME instead",
                        fault("write", file)(error)
                    ))
                })?;
            }
            Ok(part)
        }
        Err(error) => Err(fault("read", file)(error)),
    }
}

/// A line every few seconds.
fn tell_progress(done: usize, total: usize) {
    static LAST: Mutex<Option<Instant>> = Mutex::new(None);
    if let Ok(mut last) = LAST.lock()
        && last.get_or_insert_with(Instant::now).elapsed() >= BETWEEN_LINES
    {
        *last = Some(Instant::now());
        note(format!("graph {done} of {total}"));
    }
}

fn tell_taken(report: &PushReport) {
    for taken in report.taken.iter().take(MOST_TOLD) {
        let whose = match &taken.part {
            Some(part) => format!("has other content from the part {part}"),
            None => "is on the server, and no push wrote it".to_owned(),
        };
        note(format!("left out: <{}> {whose}", taken.graph));
    }
    if report.taken.len() > MOST_TOLD {
        note(format!(
            "left out: {} more (--json lists all)",
            report.taken.len() - MOST_TOLD
        ));
    }
    if !report.taken.is_empty() {
        note(
            "note: another --base gives this store's minted recipes other IRIs; if that part is this store, give it as --part",
        );
    }
}

fn listed(heading: &str, iris: &[String]) -> String {
    let mut text: String = iris
        .iter()
        .take(MOST_TOLD)
        .map(|iri| format!("  {heading} {iri}\n"))
        .collect();
    if iris.len() > MOST_TOLD {
        text += &format!("  and {} more (--json lists all)\n", iris.len() - MOST_TOLD);
    }
    text
}

fn pushed(report: &PushReport, remote: &Remote, options: &PushOptions) -> String {
    let (send, remove) = if options.dry_run {
        ("Would send", "remove")
    } else {
        ("Sent", "removed")
    };
    let mut text = format!(
        "{send} {} with {} to {}",
        counted(report.sent.len(), "graph"),
        counted(report.triples, "triple"),
        remote.url()
    );
    if !report.removed.is_empty() {
        text += &format!(", and {remove} {}", report.removed.len());
    }
    text += &format!("; {} unchanged", report.unchanged);
    if !report.taken.is_empty() {
        text += &format!(", {} left out", report.taken.len());
    }
    // The pieces of the default graph have names that say nothing.
    let named = |iris: &[String]| -> Vec<String> {
        iris.iter()
            .filter(|iri| !iri.starts_with("urn:x-mirepoix:"))
            .cloned()
            .collect()
    };
    format!(
        "{text}.\n{}{}",
        listed("+", &named(&report.sent)),
        listed("-", &named(&report.removed))
    )
}

/// Bring recipes, with their types, from a triple store: all that are named, or else none
#[derive(clap::Args)]
#[command(after_help = format!("Examples:
  mirepoix pull http://localhost:7878/query leek-soup \"Apple pie\"
  mirepoix pull http://localhost:8890/sparql --all --base https://example.org/cookbook/

{LOGIN}"))]
pub struct Pull {
    /// The server's SPARQL query service, or the URL that `push` was given
    #[arg(value_name = "URL")]
    url: String,

    /// Recipes on the server, by name, title or IRI
    #[arg(value_name = "RECIPE", required_unless_present = "all")]
    recipes: Vec<String>,

    /// Bring every recipe
    #[arg(long, conflicts_with = "recipes")]
    all: bool,

    /// The base that they were pushed with; IRIs under it become the store's minted ones again
    #[arg(long, value_name = "BASE")]
    base: Option<Base>,

    /// Let a stored recipe give way to other content under its IRI
    #[arg(long)]
    replace: bool,

    /// Say what would change, and write nothing
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    connection: Connection,
}

impl Pull {
    fn run(self, context: &Context) -> Result<Verdict> {
        let remote = self.connection.to(&self.url)?;
        let names = if self.all {
            remote.recipes()?
        } else {
            self.recipes
        };
        let pulled = remote.pull(&names, self.base.as_ref())?;
        let report = if !self.dry_run {
            context.write(|cookbook| pulled.store(cookbook, self.replace))
        } else if Cookbook::exists(context.store_path()) {
            pulled.preview(&*context.read()?, self.replace)
        } else {
            pulled.preview(&Cookbook::kitchen()?, self.replace)
        };
        let report = report
            .map_err(|error| advise_if_taken(error, "--replace puts the server's in its place"))?;
        let as_json = || {
            let mut json = json!(report);
            json["dry_run"] = json!(self.dry_run);
            json
        };
        context.report(as_json, || brought(&report, &remote, self.dry_run))?;
        Ok(Verdict::Yes)
    }
}

fn brought(report: &PullReport, remote: &Remote, is_dry_run: bool) -> String {
    let (pull, gain) = if is_dry_run {
        ("Would pull", "would gain")
    } else {
        ("Pulled", "gained")
    };
    let new = [report.recipes.as_slice(), &report.replaced].concat();
    let mut recipes = counted(new.len() + report.unchanged.len(), "recipe");
    for (count, what) in [
        (report.replaced.len(), "replaced"),
        (report.unchanged.len(), "stored already"),
    ] {
        if count > 0 {
            recipes += &format!(" ({count} {what})");
        }
    }
    let gained = match report.new_triples {
        0 if new.is_empty() => "Nothing was new.".to_owned(),
        triples => format!(
            "The store {gain} {} and {}.",
            counted(report.types, "type"),
            counted(triples, "triple")
        ),
    };
    format!(
        "{pull} {recipes} from {}. {gained}\n{}",
        remote.url(),
        listed("+", &new)
    )
}
