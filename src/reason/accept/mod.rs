//! Acceptability (Definition 4): whether each step of a recipe has evidence.

mod analogy;
mod contents;
mod counts;
mod evidence;
mod judge;
mod outside;
mod suits;

use crate::model::{Hierarchy, NodeId, Recipe, Tuple, TupleIndex};

pub use contents::Contents;
pub use evidence::{Citation, Evidence, Ground, Support};
pub(crate) use judge::Judge;
pub(crate) use outside::Outside;
pub use suits::{ActionKind, Suit, Suits};

/// The verdict on one path input → action → output.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The input, the action and the output.
    pub triple: [NodeId; 3],
    /// Why it passes or fails.
    pub support: Support,
}

/// The verdicts on a recipe.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Acceptability {
    /// One for each of [`Recipe::triples`].
    pub verdicts: Vec<Verdict>,
}

impl Acceptability {
    /// Whether every triple passes.
    pub fn is_acceptable(&self) -> bool {
        self.verdicts.iter().all(|verdict| verdict.support.passes())
    }
}

/// Judges each step of a recipe. What the recipe itself taught is left out, since any recipe would
/// pass on its own word.
///
/// Each triple costs one look-up under exact evidence, and else one for each ancestor and child of
/// its types.
///
/// ```
/// use mirepoix::reason::accept::{Evidence, check};
///
/// let cookbook = mirepoix::Cookbook::kitchen()?;
/// let (soup, types) = (cookbook.recipe("carrot soup")?, cookbook.hierarchy());
/// assert!(check(&soup, &types, cookbook.tuples()?, Evidence::Analogy).is_acceptable());
/// # Ok::<(), mirepoix::Error>(())
/// ```
pub fn check(
    recipe: &Recipe,
    hierarchy: &Hierarchy,
    tuples: &dyn TupleIndex,
    evidence: Evidence,
) -> Acceptability {
    let judge = Judge::new(hierarchy, tuples, evidence, Some(recipe.iri()));
    let foods = recipe.inputs().map(|id| hierarchy.food_of(&recipe[id].ty));
    let analogies = analogy::Analogies::new(&judge, foods.collect());
    let contents = Contents::of(recipe, hierarchy);
    let outside = Outside {
        types: hierarchy,
        suits: &judge.suits,
        contents: &contents,
        swaps: &[],
    };
    let by_analogy = |[input, step, _]: [NodeId; 3], tuple: &Tuple| {
        let ground = outside.ground(input, step, &tuple.action);
        if ground.suit == Suit::Unsuited {
            Support::Unsuited(ground)
        } else if ground.suit.is_supported() && outside.can_make(step, &tuple.output) {
            Support::Suited(ground, None)
        } else {
            analogies.support(tuple)
        }
    };
    let verdict = |triple| {
        let tuple = recipe.tuple(triple);
        let support = match judge.support(&tuple) {
            Support::Lacking if evidence == Evidence::Analogy => by_analogy(triple, &tuple),
            support => support,
        };
        Verdict { triple, support }
    };
    Acceptability {
        verdicts: recipe.triples().map(verdict).collect(),
    }
}
