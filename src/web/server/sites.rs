//! A server's index of pages, which may still be in the making.

use std::ops::Deref;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, mpsc};
use std::thread;
use std::time::Duration;

use crate::web::site::{Entry, Site};
use crate::{Error, Result};

pub(super) struct Sites {
    whole: LazyLock<Site, Box<dyn FnOnce() -> Site + Send>>,
    is_made: Arc<AtomicBool>,
    /// What serves some pages until then.
    pub outline: Option<Box<Site>>,
}

impl Sites {
    /// Waits for `make` no longer than `patience`. A later failure is a warning, and leaves no pages.
    pub(super) fn within(
        patience: Duration,
        warn: fn(&str),
        make: impl FnOnce() -> Result<Site> + Send + 'static,
    ) -> Result<Self> {
        let ((sender, made), is_made) = (mpsc::channel(), Arc::<AtomicBool>::default());
        let flag = Arc::clone(&is_made);
        let make = move || {
            let _ = sender.send(make());
            flag.store(true, Ordering::Release);
        };
        (thread::Builder::new().spawn(make))
            .map_err(|error| Error::Request(format!("cannot start a thread: {error}")))?;
        let early = made.recv_timeout(patience).ok().transpose()?;
        if early.is_none() {
            warn(
                "some pages will wait until every recipe has been read; SPARQL and the API will not",
            );
        }
        let failed = move |error: &Error| warn(&format!("the store has no pages: {error}"));
        let late = move || made.recv().ok()?.inspect_err(failed).ok();
        Ok(Self {
            whole: LazyLock::new(Box::new(|| early.or_else(late).unwrap_or_default())),
            is_made,
            outline: None,
        })
    }

    /// The site for a request. If only the whole will do, its first use waits.
    pub(super) fn for_request(&self, path: &str, query: &str) -> &dyn Deref<Target = Site> {
        let serves = |outline: &Site| {
            let (folder, _) = path.rsplit_once('/').unwrap_or_default();
            let is_recipe = |path| matches!(outline.at(path), Some(Entry::Recipe(_)));
            (matches!(path, "" | "index.html") && query.is_empty())
                || path == "substitute"
                || folder == "assets"
                || is_recipe(path)
                || is_recipe(folder)
        };
        match &self.outline {
            Some(outline) if !self.is_made.load(Ordering::Acquire) && serves(outline) => outline,
            _ => &self.whole,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cookbook;

    #[test]
    fn an_outline_serves_recipes_and_the_first_page_while_the_rest_waits() {
        let (go, told) = mpsc::channel();
        let make = move || {
            let mut site = Site::default();
            site.recipes_by_title.extend(told.recv());
            Ok(site)
        };
        let mut sites = Sites::within(Duration::ZERO, |_| {}, make).unwrap();
        let (kitchen, base) = (
            Cookbook::kitchen().unwrap(),
            "http://e.org/".parse().unwrap(),
        );
        sites.outline = Some(Box::new(Site::outline(&kitchen, &base).unwrap()));
        let cards = |site: &Site| {
            let recipes = site.recipes_by_title.iter().map(|&at| &site.recipes[at]);
            Vec::from_iter(recipes.map(|it| {
                let foods = Vec::from_iter(it.ingredients.iter().map(|&ty| &site.types[ty].label));
                format!("{} {} {} {foods:?}", it.title, it.folder, it.steps)
            }))
        };
        let whole = cards(&Site::new(&kitchen, &base).unwrap());
        for path in ["", "recipe/carrot-soup", "recipe/carrot-soup/picture.svg"] {
            assert_eq!(cards(sites.for_request(path, "")), whole);
        }
        go.send(7).unwrap();
        assert_eq!(sites.for_request("", "q=leek").recipes_by_title, [7]);
    }

    #[test]
    fn an_early_failure_is_an_error() {
        let sites = Sites::within(Duration::MAX, |_| {}, || Err(Error::ReadOnly));
        assert!(matches!(sites, Err(Error::ReadOnly)));
    }
}
