//! Each comparison agrees with its naive version on small random recipes.

use std::collections::HashMap;

use fastrand::Rng;
use mirepoix::model::{Draft, Kind, NodeId, Recipe};
use mirepoix::reason::compare::{Budget, Finding, Fingerprint, Relation, compare};
use mirepoix::reason::compose::subrecipe;

use super::kit::{Kit, ty};
use super::naive::Naive;

/// Checks pairs, and counts how often each relation held and failed.
#[derive(Default)]
struct Tally(HashMap<(Relation, bool), usize>);

impl Tally {
    fn check(&mut self, kit: &Kit, a: &Recipe, b: &Recipe) {
        let types = &kit.types;
        let comparison = compare(a, b, types, Budget::default());
        for &relation in Relation::ALL {
            for (a, b, finding) in [
                (a, b, comparison.forward(relation)),
                (b, a, comparison.backward(relation)),
            ] {
                let naive = Naive { a, b, types };
                let holds = naive.holds(relation);
                assert_eq!(
                    finding.holds(),
                    Some(holds),
                    "{relation:?}: {finding:?}\n{a:?}\n{b:?}"
                );
                if let (Finding::Holds(pairs), true) = (finding, relation != Relation::InOutAligned)
                {
                    let pairs: HashMap<&String, &String> =
                        pairs.iter().map(|(n, g)| (n, g)).collect();
                    let images = a
                        .nodes()
                        .iter()
                        .map(|node| b.node_named(pairs[&node.name]).unwrap());
                    assert!(
                        naive.is_witness(relation, &images.collect::<Vec<_>>()),
                        "{relation:?}"
                    );
                }
                *self.0.entry((relation, holds)).or_default() += 1;
            }
        }
        let says = |relation| comparison.forward(relation).holds() == Some(true);
        let [graphs, ends] =
            [Fingerprint::of_graph, Fingerprint::of_ends].map(|of| of(a, types) == of(b, types));
        assert_eq!(
            [graphs, ends],
            [says(Relation::Equivalent), says(Relation::InOutAligned)]
        );
    }

    #[track_caller]
    fn saw_both_answers(&self, relations: &[Relation]) {
        for key in relations
            .iter()
            .flat_map(|&relation| [(relation, true), (relation, false)])
        {
            assert!(
                self.0.get(&key).is_some_and(|&count| count >= 20),
                "{key:?} in {:?}",
                self.0
            );
        }
    }
}

/// The recipe with one input arc moved, dropped or added, if that is still a recipe.
fn mutated(kit: &Kit, rng: &mut Rng, recipe: &Recipe) -> Option<Recipe> {
    let mut draft = recipe.to_draft();
    let (food, step) = (
        rng.choice(Vec::from_iter(recipe.comestibles()))?,
        rng.choice(recipe.steps())?,
    );
    let old = (rng.choice(&recipe[step].before).copied()?, step);
    let way = rng.usize(..3);
    draft.arcs.retain(|&arc| way == 0 || arc != old);
    draft.arcs.extend((way < 2).then_some((food, step)));
    draft.build(&kit.types).ok()
}

/// The recipe without one of its ingredients or products, if that is still a recipe.
fn trimmed(kit: &Kit, rng: &mut Rng, recipe: &Recipe) -> Option<Recipe> {
    let gone = rng.choice(Vec::from_iter(recipe.inputs().chain(recipe.outputs())))?;
    let mut draft = recipe.to_draft();
    draft.nodes.remove(gone);
    draft.arcs.retain(|&(from, to)| from != gone && to != gone);
    let moved = |id: NodeId| id - usize::from(id > gone);
    draft
        .arcs
        .iter_mut()
        .for_each(|arc| *arc = (moved(arc.0), moved(arc.1)));
    draft.build(&kit.types).ok()
}

#[test]
fn copies_pieces_and_near_copies() {
    let (kit, mut rng, mut tally) = (Kit::new(&[]), Rng::with_seed(1), Tally::default());
    for round in 0..120 {
        let recipe = kit.random(&mut rng, "c", 1 + round % 3);
        let some_steps: Vec<NodeId> = recipe.actions().filter(|_| rng.bool()).collect();
        let others = [
            Some(recipe.clone()),
            Some(kit.random(&mut rng, "c", 1 + round % 3)),
            mutated(&kit, &mut rng, &recipe),
            trimmed(&kit, &mut rng, &recipe),
            subrecipe(&recipe, &some_steps, &kit.types).ok(),
        ];
        for other in others.iter().flatten() {
            tally.check(&kit, &recipe, &kit.shuffled(&mut rng, other));
        }
    }
    tally.saw_both_answers(Relation::ALL);
}

/// The recipe with its inputs and outputs typed by their number, so that many are aligned.
fn with_numbered_ends(kit: &Kit, recipe: &Recipe) -> Recipe {
    let mut draft = recipe.to_draft();
    for (role, ids) in [
        ("in", Vec::from_iter(recipe.inputs())),
        ("out", recipe.outputs().collect()),
    ] {
        for (number, id) in ids.into_iter().enumerate() {
            draft.nodes[id].types =
                vec![kit.of_kind(&format!("{role} {number}"), Kind::Comestible)];
        }
    }
    draft.build(&kit.types).unwrap()
}

#[test]
fn aligned_recipes_of_other_shapes() {
    let (kit, mut rng, mut tally) = (Kit::new(&[]), Rng::with_seed(2), Tally::default());
    let mut checked = 0;
    while checked < 150 {
        let sizes = [rng.usize(2..=4), rng.usize(2..=3)];
        let [a, b] = sizes.map(|steps| with_numbered_ends(&kit, &kit.random(&mut rng, "c", steps)));
        if a.nodes().len() <= 10 && kit.holds(Relation::InOutAligned, &a, &b) {
            tally.check(&kit, &a, &b);
            checked += 1;
        }
    }
    tally.saw_both_answers(&[Relation::FinerGrained]);
}

/// Gives each food a new type under several of the recipe's foods, its own usually among them.
fn specialised(kit: &Kit, rng: &mut Rng, recipe: &Recipe, round: usize) -> Draft {
    let mut draft = recipe.to_draft();
    for food in recipe.comestibles() {
        let parents = recipe
            .comestibles()
            .filter(|&other| rng.usize(..10) < if other == food { 8 } else { 5 });
        let parents: Vec<_> = parents
            .map(|id| recipe[id].ty.clone())
            .chain([ty("food")])
            .collect();
        draft.nodes[food].types = vec![kit.define(&format!("kind {round} {food}"), &parents)];
    }
    for step in recipe.actions().filter(|_| rng.bool()) {
        draft.nodes[step].types = vec![ty("mix and heat")];
    }
    draft
}

#[test]
fn types_with_several_parents() {
    let kit = Kit::new(&["mix < action", "heat < action", "mix and heat < mix, heat"]);
    let (mut rng, mut tally) = (Rng::with_seed(3), Tally::default());
    let symmetric = [
        kit.recipe("star", &["c1 + c2 + c3 -> a1:mix -> c4 + c5"]),
        kit.recipe(
            "fork",
            &[
                "c1 -> a1:mix -> c2",
                "c1 -> a2:heat -> c3",
                "c1 -> a3:mix -> c4",
            ],
        ),
        kit.recipe(
            "ring",
            &[
                "c1 + c2 -> a1:mix -> c4",
                "c2 + c3 -> a2:mix -> c5",
                "c3 + c1 -> a3:heat -> c6",
            ],
        ),
    ];
    for round in 0..200 {
        let general = symmetric
            .get(round % 4)
            .cloned()
            .unwrap_or_else(|| kit.random(&mut rng, "c", 3));
        let specific = specialised(&kit, &mut rng, &general, round)
            .build(&kit.types)
            .unwrap();
        tally.check(&kit, &kit.shuffled(&mut rng, &specific), &general);
    }
    tally.saw_both_answers(&[Relation::MoreSpecific]);
}

#[test]
fn a_small_budget_gives_undecided_and_never_a_wrong_answer() {
    let (kit, mut rng) = (Kit::new(&[]), Rng::with_seed(4));
    let mut undecided = 0;
    for _ in 0..100 {
        let [a, b] =
            [4, 3].map(|steps| with_numbered_ends(&kit, &kit.random(&mut rng, "c", steps)));
        let twin = kit.random(&mut rng.clone(), "d", 4);
        for (a, b) in [(&a, &b), (&kit.random(&mut rng, "c", 4), &twin)] {
            for (&relation, steps) in Relation::ALL
                .iter()
                .flat_map(|r| [(r, 0), (r, 300), (r, 3000)])
            {
                match relation
                    .test(a, b, &kit.types, Budget::steps(steps))
                    .holds()
                {
                    Some(answer) => assert_eq!(answer, kit.holds(relation, a, b)),
                    None => undecided += 1,
                }
            }
        }
    }
    assert!(undecided > 100);
}

#[test]
fn two_iris_of_one_type_are_the_same_type() {
    let kit = Kit::new(&["aubergine < food, eggplant", "eggplant < aubergine"]);
    let a = kit.recipe("a", &["c1:aubergine -> a1:roast -> c2:dip"]);
    let b = kit.recipe("b", &["c1:eggplant -> a1:roast -> c2:dip"]);
    assert!(
        Relation::ALL
            .iter()
            .all(|&relation| kit.holds(relation, &a, &b) && kit.holds(relation, &b, &a))
    );
    assert_eq!(
        Fingerprint::of_graph(&a, &kit.types),
        Fingerprint::of_graph(&b, &kit.types)
    );
}

#[test]
fn two_spellings_of_one_action_are_the_same_type() {
    let kit = Kit::new(&[
        "bake < action",
        "bake at 180C < bake",
        "bake at 356F < bake",
        "bake at 200C < bake",
    ]);
    let [a, b, hotter] = ["180C", "356F", "200C"]
        .map(|heat| kit.recipe("r", &[&format!("dough -> a1:bake at {heat} -> loaf")]));
    assert!(
        Relation::ALL
            .iter()
            .all(|&relation| kit.holds(relation, &a, &b))
    );
    assert_eq!(
        Fingerprint::of_graph(&a, &kit.types),
        Fingerprint::of_graph(&b, &kit.types)
    );
    assert!(
        !kit.holds(Relation::Equivalent, &a, &hotter)
            && !kit.holds(Relation::MoreSpecific, &a, &hotter)
    );
}
