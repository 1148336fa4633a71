//! The propositions on structure, as ruled, on seeded random recipes.

use std::collections::BTreeSet;

use fastrand::Rng;
use mirepoix::model::{Draft, Kind, NodeId, Recipe};
use mirepoix::reason::compare::Relation;
use mirepoix::reason::compose::{Join, closure, compose, decompose, subrecipe, union};
use mirepoix::reason::rewrite::{Rewrite, front};

use super::kit::{Kit, graph, ty};

fn each_recipe(seed: u64, mut check: impl FnMut(&Kit, &mut Rng, &Recipe)) {
    let (kit, mut rng) = (Kit::new(&[]), Rng::with_seed(seed));
    for round in 0..200 {
        let recipe = kit.random(&mut rng, "c", 1 + round % 6);
        check(&kit, &mut rng, &recipe);
    }
}

/// Some steps that hang together, and their subrecipe.
fn piece(kit: &Kit, rng: &mut Rng, recipe: &Recipe) -> (Vec<NodeId>, Recipe) {
    loop {
        let steps: Vec<NodeId> = recipe.actions().filter(|_| rng.bool()).collect();
        if let Ok(part) = subrecipe(recipe, &steps, &kit.types) {
            return (steps, part);
        }
    }
}

/// `In`, `Mid`, `Out` and `Acts`.
fn roles(recipe: &Recipe) -> [BTreeSet<String>; 4] {
    let named = |ids: Vec<NodeId>| ids.iter().map(|&id| recipe[id].name.clone()).collect();
    [
        recipe.inputs().collect(),
        recipe.intermediates().collect(),
        recipe.outputs().collect(),
        recipe.steps(),
    ]
    .map(named)
}

#[test]
fn propositions_1_and_2_a_composition_is_a_recipe_with_the_stated_nodes() {
    let mut composed = 0;
    each_recipe(1, |kit, rng, recipe| {
        for _ in 0..10 {
            let (first, second) = (piece(kit, rng, recipe).1, piece(kit, rng, recipe).1);
            let ([in1, mid1, out1, acts1], [in2, mid2, out2, acts2]) =
                (roles(&first), roles(&second));
            let joints = &out1 & &in2;
            // The pieces are of one recipe, so two nodes have one type exactly when they have one name.
            let allowed = !joints.is_empty()
                && acts1.is_disjoint(&acts2)
                && (&in1 | &mid1).is_disjoint(&(&mid2 | &out2));
            let result = compose(&first, &second, Join::Name, &kit.types);
            assert_eq!(result.is_ok(), allowed);
            let Ok(result) = result else { continue };
            composed += 1;
            assert_eq!(result.to_draft().violations(&kit.types), []);
            assert!(compose(&second, &first, Join::Name, &kit.types).is_err());
            let [inputs, mid, outputs, _] = roles(&result);
            // As printed, Proposition 2 forgets an intermediate of the first that the second takes.
            assert_eq!(inputs, &(&(&in1 | &in2) - &joints) - &mid1);
            assert_eq!(mid, &(&joints | &mid1) | &mid2);
            assert_eq!(outputs, &(&out1 | &out2) - &joints);
            let by_type =
                compose(&first, &kit.shuffled(rng, &second), Join::Type, &kit.types).unwrap();
            assert!(kit.holds(Relation::Equivalent, &by_type, &result));
        }
    });
    assert!(composed > 50, "{composed}");
}

#[test]
fn propositions_3_and_5_a_recipe_is_the_union_of_its_atomic_parts() {
    each_recipe(2, |kit, rng, recipe| {
        let mut parts = decompose(recipe);
        assert!(
            parts.iter().all(|part| part.steps().len() == 1
                && kit.holds(Relation::UntrimmedSubrecipe, part, recipe))
        );
        rng.shuffle(&mut parts);
        assert_eq!(
            graph(&union(&parts, Join::Name, &kit.types).unwrap()),
            graph(recipe)
        );
        let renamed: Vec<Recipe> = parts.iter().map(|part| kit.shuffled(rng, part)).collect();
        assert!(kit.holds(
            Relation::Equivalent,
            &union(&renamed, Join::Type, &kit.types).unwrap(),
            recipe
        ));
    });
}

#[test]
fn proposition_4_the_closure_is_finite_and_has_each_recipe_without_a_fork() {
    let mut unforked = 0;
    each_recipe(3, |kit, _, recipe| {
        let all = closure(
            &decompose(recipe),
            Join::Type,
            1 << recipe.steps().len(),
            &kit.types,
        );
        assert!(all.is_complete);
        assert!(
            all.recipes
                .iter()
                .all(|member| kit.holds(Relation::Subrecipe, member, recipe))
        );
        if recipe
            .comestibles()
            .all(|food| recipe[food].after.len() < 2)
        {
            unforked += 1;
            assert!(all.recipes.iter().any(|member| kit.holds(
                Relation::Equivalent,
                member,
                recipe
            )));
        }
    });
    assert!(unforked > 30);
}

#[test]
fn a_union_with_a_subrecipe_changes_nothing() {
    each_recipe(4, |kit, rng, recipe| {
        for join in [Join::Name, Join::Type] {
            let parts = [recipe.clone(), piece(kit, rng, recipe).1, recipe.clone()];
            assert_eq!(
                graph(&union(&parts, join, &kit.types).unwrap()),
                graph(recipe)
            );
        }
    });
}

/// One step from the inputs of `recipe` to its outputs.
fn atomic(kit: &Kit, recipe: &Recipe) -> Recipe {
    let mut draft = Draft::new("https://example.org/recipe/atomic");
    let [inputs, outputs] =
        [Vec::from_iter(recipe.inputs()), recipe.outputs().collect()].map(|ids| {
            Vec::from_iter(
                ids.iter()
                    .map(|&id| draft.comestible(&recipe[id].name, recipe[id].ty.clone())),
            )
        });
    draft.step(
        "all",
        kit.of_kind("do it all", Kind::Action),
        &inputs,
        &outputs,
    );
    draft.build(&kit.types).unwrap()
}

#[test]
fn a_recipe_is_finer_grained_than_itself_and_than_an_aligned_atomic_recipe() {
    each_recipe(5, |kit, _, recipe| {
        assert!(kit.holds(Relation::FinerGrained, recipe, recipe));
        assert!(kit.holds(Relation::FinerGrained, recipe, &atomic(kit, recipe)));
    });
}

fn replacing(recipe: &Recipe, steps: &[NodeId], with: &Recipe, join: Join) -> Rewrite {
    let mut rewrite = Rewrite::steps(steps.iter().map(|&step| &recipe[step].name), with.clone());
    rewrite.join = join;
    rewrite
}

#[test]
fn proposition_8_a_rewrite_gives_a_recipe_and_is_reflexive_and_reversible() {
    let (mut done, mut refused) = (0, 0);
    each_recipe(6, |kit, rng, recipe| {
        let (steps, old) = piece(kit, rng, recipe);
        let same = kit
            .rewrite(recipe, &[replacing(recipe, &steps, &old, Join::Type)])
            .unwrap();
        assert_eq!(graph(&same), graph(recipe));
        let new = atomic(kit, &old);
        let Ok(result) = kit.rewrite(recipe, &[replacing(recipe, &steps, &new, Join::Type)]) else {
            return refused += 1;
        };
        done += 1;
        assert_eq!(result.to_draft().violations(&kit.types), []);
        assert!(kit.holds(Relation::UntrimmedSubrecipe, &new, &result));
        assert!(kit.holds(Relation::InOutAligned, &result, recipe));
        assert!(
            front(recipe, &steps)
                .iter()
                .all(|&food| result.node_named(&recipe[food].name).is_some())
        );
        let back = kit
            .rewrite(&result, &[Rewrite::subrecipe(new, old)])
            .unwrap();
        assert_eq!(graph(&back), graph(recipe));
    });
    assert!(done > 100 && refused > 10, "{done} {refused}");
}

#[test]
fn proposition_9_any_recipe_can_be_rewritten_into_any_other() {
    each_recipe(7, |kit, rng, recipe| {
        let other = kit.random(rng, "d", 3);
        let result = kit
            .rewrite(recipe, &[Rewrite::subrecipe(recipe.clone(), other.clone())])
            .unwrap();
        assert_eq!(graph(&result), graph(&other));
    });
}

#[test]
fn proposition_10_a_type_substitution_is_a_rewrite() {
    each_recipe(8, |kit, rng, recipe| {
        let (steps, part) = piece(kit, rng, recipe);
        let changed = &part[rng.usize(..part.nodes().len())];
        kit.of_kind(&format!("new {:?}", changed.kind), changed.kind);
        let [whole, part] = [recipe, &part].map(|recipe| {
            let mut draft = recipe.to_draft();
            draft.nodes[recipe.node_named(&changed.name).unwrap()].types =
                vec![ty(&format!("new {:?}", changed.kind))];
            draft.build(&kit.types).unwrap()
        });
        let result = kit
            .rewrite(recipe, &[replacing(recipe, &steps, &part, Join::Name)])
            .unwrap();
        assert_eq!(graph(&result), graph(&whole));
    });
}
