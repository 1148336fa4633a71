//! The stored recipes that fit some diets.

use indexmap::IndexSet;

use super::Cookbook;
use super::diet_table::Line;
use super::parallel::pipelined;
use crate::Result;
use crate::model::names::name_of;
use crate::model::{Hierarchy, Recipe};
use crate::reason::diet::{Assay, Diet, DietCheck};
use crate::report::diet::Fitting;
use crate::report::recipes::RecipeSummary;

/// Fewer recipes are judged anew each time.
const WORTH_KEEPING: usize = 100;

impl Cookbook {
    /// The recipes that are known to fit all of these diets, in order of name, each with its
    /// caveats. Every recipe is read once. A large store that is open for reading keeps the verdicts
    /// for every diet, until it next changes.
    ///
    /// ```
    /// let fitting = mirepoix::Cookbook::kitchen()?.fitting(&["vegan"])?;
    /// assert!(fitting.iter().any(|it| it.recipe.name == "carrot-soup"));
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn fitting(&self, diets: &[impl AsRef<str>]) -> Result<Vec<Fitting>> {
        let types = self.hierarchy();
        let diets = diets.iter().map(|name| self.diet(name.as_ref(), &types));
        let diets: Vec<Diet> = diets.collect::<Result<_>>()?;
        let (columns, lines) = match &self.diet_table {
            None => (diets.clone(), self.judged(&diets)?),
            Some(table) => {
                let all = self.diets(&types);
                let judge = || {
                    let lines = self.judged(&all)?;
                    (lines.len() >= WORTH_KEEPING).then(|| table.keep(&lines));
                    Ok::<_, crate::Error>(lines)
                };
                (all.clone(), table.read().map_or_else(judge, Ok)?)
            }
        };
        let column = |diet| columns.iter().position(|it| it == diet);
        let columns: Vec<Option<usize>> = diets.iter().map(column).collect();
        let fitting = |(iri, title, derived_from, verdicts): Line| {
            let mut caveats = IndexSet::new();
            for column in &columns {
                caveats.extend(verdicts.get((*column)?)?.clone()?);
            }
            Some(Fitting {
                recipe: RecipeSummary {
                    name: name_of(&iri).to_owned(),
                    iri,
                    title,
                    derived_from,
                },
                caveats: Vec::from_iter(caveats),
            })
        };
        self.checked(lines.into_iter().filter_map(fitting).collect())
    }

    fn judged(&self, diets: &[Diet]) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        self.judge_all(
            diets,
            |recipe, checks, types| {
                let caveats = |check: &DietCheck| {
                    let caveats = check.caveats().map(|it| it.describe(&recipe, types));
                    check.is_safe().then(|| caveats.collect())
                };
                let sources = recipe.derivation().map(|made| made.sources.clone());
                (
                    recipe.iri().to_owned(),
                    recipe.title().to_owned(),
                    sources.unwrap_or_default(),
                    checks.iter().map(caveats).collect(),
                )
            },
            |share, _| lines.extend(share),
        )?;
        Ok(lines)
    }

    /// Judges every valid recipe by `diets`, on every core. `take` gets what `make` makes of them, in
    /// order of name and a share at a time, with a hierarchy that knows that share's types well.
    pub(crate) fn judge_all<T: Send>(
        &self,
        diets: &[Diet],
        make: impl Fn(Recipe, Vec<DietCheck>, &Hierarchy) -> T + Sync,
        mut take: impl FnMut(Vec<T>, &Hierarchy),
    ) -> Result<()> {
        /// Each imported recipe brings types of its own, so a hierarchy's caches grow without end.
        const SHARE: usize = 750;
        let judge = |iris: &[String]| {
            let (types, mut made) = (self.hierarchy(), Vec::new());
            let assay = Assay::new(&types);
            for iri in iris {
                if let Ok(recipe) = self.draft(iri)?.build(&types) {
                    let checks = assay.check_all(&recipe, diets);
                    made.push(make(recipe, checks, &types));
                }
            }
            drop(assay);
            self.checked((made, types))
        };
        let iris = self.recipe_iris()?;
        std::thread::scope(|scope| {
            pipelined(scope, iris.chunks(SHARE), &judge)
                .try_for_each(|share| share.map(|(made, types)| take(made, &types)))
        })
    }
}
