//! The flags that say what a cook lacks or avoids.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use mirepoix::formats::vectors;
use mirepoix::reason::accept::Evidence;
use mirepoix::reason::substitute::{Aggregate, Measure, Request};
use mirepoix::{Error, Result};

/// `--distance` and `--vectors`.
#[derive(clap::Args)]
pub struct DistanceArgs {
    /// kitchen (declared substitutes and the hierarchy), hierarchy, unit (1 for each change), or vectors [default: kitchen]
    #[arg(long, value_name = "MEASURE")]
    distance: Option<String>,

    /// Measure by the word vectors in this word2vec or GloVe text file
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,
}

impl DistanceArgs {
    pub fn measure(&self) -> Result<Measure> {
        let read = |path: &Path| Ok(Measure::Vectors(Arc::new(vectors::from_path(path)?)));
        let refuse = |text: &str| Err(Error::Request(text.to_owned()));
        match (self.distance.as_deref(), &self.vectors) {
            (None | Some("vectors"), Some(path)) => read(path),
            (Some("vectors"), None) => refuse("--distance vectors needs --vectors FILE"),
            (Some(_), Some(_)) => refuse("--vectors goes only with --distance vectors"),
            (Some(name), None) => name.parse().map_err(Error::Request),
            (None, None) => Ok(Measure::default()),
        }
    }
}

/// The flags that do not name a recipe's nodes.
#[derive(clap::Args)]
pub struct LimitArgs {
    /// Do without a food, a group (nuts), an action or a piece of equipment (oven)
    #[arg(long, value_name = "TYPE")]
    without: Vec<String>,

    /// Fit a diet: vegan, vegetarian, pescatarian, gluten-free, dairy-free, egg-free, nut-free, or your own
    #[arg(long, value_delimiter = ',')]
    diet: Vec<String>,

    /// Take replacements only from these foods, parted by commas
    #[arg(long, value_name = "FOODS", value_delimiter = ',')]
    have: Vec<String>,

    /// What supports a step: exact, inferred or analogy
    #[arg(long, default_value_t)]
    evidence: Evidence,

    #[command(flatten)]
    distance: DistanceArgs,

    /// Rank by the sum of the changes' costs, or by their max
    #[arg(long, value_name = "sum|max", default_value = "sum")]
    cost: Aggregate,

    /// Stop searching after this long, and give the best so far
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    budget: Duration,
}

impl LimitArgs {
    pub fn request(&self) -> Result<Request> {
        let mut request = Request::default();
        request.without.clone_from(&self.without);
        request.diets.clone_from(&self.diet);
        request.have = self
            .have
            .iter()
            .filter(|name| !name.trim().is_empty())
            .cloned()
            .collect();
        request.evidence = self.evidence;
        request.distance = self.distance.measure()?;
        request.aggregate = self.cost;
        request.budget = Some(self.budget);
        Ok(request)
    }
}

/// The flags of a request about one recipe.
#[derive(clap::Args)]
pub struct RequestArgs {
    /// Give a node (c1) exactly a new type, or swap a food or action wherever the recipe takes it
    #[arg(long, value_name = "OLD=NEW", value_parser = pair)]
    replace: Vec<(String, String)>,

    /// You have run out of these foods, parted by commas: replace them or leave them out
    #[arg(long, value_name = "FOODS", value_delimiter = ',')]
    lack: Vec<String>,

    /// Leave this node, or this ingredient, as it is
    #[arg(long, value_name = "NODE")]
    keep: Vec<String>,

    #[command(flatten)]
    limits: LimitArgs,
}

impl RequestArgs {
    pub fn request(&self) -> Result<Request> {
        let mut request = self.limits.request()?;
        request.replace.clone_from(&self.replace);
        request.lack.clone_from(&self.lack);
        request.keep.clone_from(&self.keep);
        Ok(request)
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let pair = text
        .split_once('=')
        .map(|(old, new)| (old.trim(), new.trim()));
    let pair = pair.filter(|(old, new)| !old.is_empty() && !new.is_empty());
    pair.map(|(old, new)| (old.to_owned(), new.to_owned()))
        .ok_or("write OLD=NEW, as in carrot=parsnip")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds")
}
