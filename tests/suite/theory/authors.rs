//! The 27 recipes of the paper's authors.

use mirepoix::model::Recipe;
use mirepoix::reason::compare::{Budget, Relation};
use mirepoix::reason::compose::{Join, decompose, union};
use mirepoix::store::Contents;
use mirepoix::store::search::Likeness;

use crate::support::corpus_cookbook;

#[test]
fn composing_a_decomposition_gives_an_equivalent_recipe() {
    let Some(cookbook) = corpus_cookbook("recipe-graphs", Contents::Empty) else {
        return;
    };
    let types = cookbook.hierarchy();
    let recipes: Vec<Recipe> = cookbook.recipes().unwrap().map(Result::unwrap).collect();
    assert_eq!(recipes.len(), 27);
    for recipe in &recipes {
        let mut parts = decompose(recipe);
        fastrand::Rng::with_seed(1).shuffle(&mut parts);
        for join in [Join::Type, Join::Name, Join::Subtype] {
            let again = union(&parts, join, &types).unwrap();
            let finding = Relation::Equivalent.test(&again, recipe, &types, Budget::default());
            assert_eq!(
                finding.holds(),
                Some(true),
                "{}: {finding:?}",
                recipe.name()
            );
        }
    }
}

#[test]
fn searches_of_the_store_agree_with_comparing_every_pair() {
    let Some(cookbook) = corpus_cookbook("recipe-graphs", Contents::Empty) else {
        return;
    };
    let types = cookbook.hierarchy();
    let recipes: Vec<Recipe> = cookbook.recipes().unwrap().map(Result::unwrap).collect();
    let related = |relation: Relation, a: &Recipe| -> Vec<String> {
        let holds = |b: &&Recipe| {
            relation
                .test(a, b, &types, Budget::default())
                .holds()
                .unwrap()
        };
        recipes
            .iter()
            .filter(holds)
            .map(|b| b.iri().to_owned())
            .collect()
    };
    for part in recipes.iter().flat_map(decompose) {
        let found = cookbook.containing(&part).unwrap();
        let found: Vec<&str> = found.iter().map(|found| found.recipe.iri()).collect();
        assert_eq!(found, related(Relation::Subrecipe, &part));
    }
    for (likeness, relation) in [
        (Likeness::Equivalent, Relation::Equivalent),
        (Likeness::Aligned, Relation::InOutAligned),
    ] {
        let groups = cookbook.groups(likeness).unwrap();
        for recipe in &recipes {
            let group = groups
                .iter()
                .find(|group| group.iter().any(|member| member.iri == recipe.iri()));
            assert_eq!(group.map_or(1, Vec::len), related(relation, recipe).len());
        }
    }
}
