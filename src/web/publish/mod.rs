//! A static site.

mod folder;

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::folders::{join, own_path};
use super::site::{RECIPES_PER_HIERARCHY, Site};
use super::view::{Topic, View};
use super::{Base, DEFAULT_TITLE, dataset};
use crate::model::names::{counted, listed};
use crate::{Cookbook, Error, Result};
use folder::Folder;

pub use folder::PublishReport;

/// The files of a recipe, which can be planned without reading it.
const RECIPE_FILES: [&str; 4] = ["index.html", "index.ttl", "index.jsonld", "picture.svg"];

const FOLDERS_PER_REPORT: usize = 5000;

/// How to [`publish`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PublishOptions {
    /// The address that the folder will have.
    pub base: Base,
    /// The site's name.
    pub title: String,
    /// Whether pages show the recipes' photographs, and so load them from other hosts.
    pub images: bool,
    /// Is told, now and then on a large site, how many folders have been begun and of how many.
    pub progress: fn(usize, usize),
}

impl PublishOptions {
    /// The usual options for a site at `base`.
    pub fn new(base: Base) -> Self {
        Self {
            base,
            title: DEFAULT_TITLE.to_owned(),
            images: false,
            progress: |_, _| {},
        }
    }
}

/// Writes the cookbook to `folder` as a static site, one recipe at a time on each core.
///
/// It removes the stale files that an earlier call wrote. It never removes or replaces any other
/// file, and writes nothing if one is in the way.
pub fn publish(
    cookbook: &Cookbook,
    folder: impl AsRef<Path>,
    options: &PublishOptions,
) -> Result<PublishReport> {
    let site = Box::new(Site::new(cookbook, &options.base)?);
    let new_view = || View {
        cookbook,
        site: &site,
        base: &options.base,
        title: &options.title,
        hierarchy: cookbook.hierarchy(),
        served_depth: None,
        loads_images: options.images,
    };
    let view = new_view();
    let mut report = PublishReport {
        recipes: site.recipes.len(),
        types: site.types.len(),
        warnings: warnings(&view)?,
        ..PublishReport::default()
    };
    let folder = Folder::prepare(folder.as_ref(), plan(&view), &mut report)?;
    let recipes = (cookbook.recipes()?).map(|recipe| Ok(Topic::Recipe(Box::new(recipe?))));
    let total = site.recipes.len() + other_topics(&site).count();
    let topics = (1..)
        .zip(recipes.chain(other_topics(&site).map(Ok)))
        .map(|(begun, topic)| {
            if begun % FOLDERS_PER_REPORT == 0 {
                (options.progress)(begun, total);
            }
            topic
        });
    in_parallel(topics, new_view, |view, topic| {
        view.render(topic, &view.forms(topic), |form, bytes| {
            folder.write(&join(view.folder(topic), &form.file_name(topic)), &bytes)
        })
    })?;
    for path in dataset::paths(&view) {
        folder.write(&path, &dataset::file(&view, &path)?.unwrap_or_default())?;
    }
    report.files = folder.finish()?;
    Ok(report)
}

fn other_topics(site: &Site) -> impl Iterator<Item = Topic> + Send + '_ {
    let types = site.types.keys().cloned().map(Topic::Type);
    types.chain([Topic::Types, Topic::Vocabulary, Topic::Cookbook])
}

/// The path of every file of the site.
fn plan<'a>(view: &'a View<'a>) -> impl Iterator<Item = String> + 'a {
    let recipes = view.site.recipes.values();
    let of_recipes = recipes.flat_map(|entry| RECIPE_FILES.map(|file| join(&entry.folder, file)));
    let of_others = other_topics(view.site).flat_map(move |topic| {
        let forms = view.forms(&topic).into_iter();
        forms.map(move |form| join(view.folder(&topic), &form.file_name(&topic)))
    });
    of_recipes.chain(of_others).chain(dataset::paths(view))
}

/// Runs `work` for each topic, on every core, until one fails.
fn in_parallel<'a>(
    topics: impl Iterator<Item = Result<Topic>> + Send,
    new_view: impl Fn() -> View<'a> + Sync,
    work: impl Fn(&View<'a>, &Topic) -> Result<()> + Sync,
) -> Result<()> {
    const MOST_THREADS: usize = 8;
    let queue: Mutex<Result<_, Error>> = Mutex::new(Ok(topics));
    let locked = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || locked().as_mut().ok()?.next();
    let run = || {
        let mut view = new_view();
        for (done, topic) in (1..).zip(std::iter::from_fn(next)) {
            if let Err(error) = topic.and_then(|topic| work(&view, &topic)) {
                *locked() = Err(error);
            } else if done % RECIPES_PER_HIERARCHY == 0 {
                view = new_view();
            }
        }
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| (0..threads.min(MOST_THREADS)).for_each(|_| _ = scope.spawn(run)));
    let outcome = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    outcome.map(drop)
}

fn warnings(view: &View<'_>) -> Result<Vec<String>> {
    const MOST_NAMED: usize = 3;
    let mut warnings = Vec::from_iter(view.cookbook.kitchen_warning());
    let invalid = view.cookbook.list()?.len() - view.site.recipes.len();
    if invalid > 0 {
        warnings.push(format!(
            "left out {}; `mirepoix validate` says what is wrong",
            counted(invalid, "invalid recipe")
        ));
    }
    let moved: Vec<String> = (view.site.recipes.iter())
        .filter(|(iri, entry)| own_path(iri, view.base).is_some_and(|path| path != entry.folder))
        .map(|(iri, entry)| format!("<{}> (at {}/)", view.base.iri(iri), entry.folder))
        .collect();
    if !moved.is_empty() {
        warnings.push(format!(
            "the pages of {} are not at their IRIs, which not every file system could hold or \
             tell from another: see {}",
            counted(moved.len(), "recipe"),
            listed(moved.iter().take(MOST_NAMED))
        ));
    }
    Ok(warnings)
}
