//! Large and symmetric recipes are decided within the default budget.

#[path = "../../../benches/compare/shapes.rs"]
mod shapes;

use fastrand::Rng;
use mirepoix::model::{Kind, Recipe};
use mirepoix::reason::compare::{Budget, Relation, compare};
use mirepoix::reason::compose::{Join, decompose, union};
use mirepoix::reason::rewrite::Rewrite;

use super::kit::Kit;

#[test]
fn every_relation_of_the_benchmark_is_decided() {
    let mut rng = Rng::with_seed(7);
    for (name, first, second, is_isomorphic) in shapes::pairs() {
        let kit = Kit::new(&[]);
        let a = shapes::recipe(&first, "first", &mut rng, &kit.types).unwrap();
        let b = shapes::recipe(&second, "second", &mut rng, &kit.types).unwrap();
        let comparison = compare(&a, &b, &kit.types, Budget::default());
        assert_eq!(
            comparison.forward(Relation::Isomorphic).holds(),
            Some(is_isomorphic),
            "{name}"
        );
        for &relation in Relation::ALL {
            let answers = [
                comparison.forward(relation).holds(),
                comparison.backward(relation).holds(),
            ];
            assert!(!answers.contains(&None), "{name}: {relation:?}");
        }
    }
}

#[test]
fn too_many_ingredients_under_too_few_types_are_found_by_matching() {
    let kit = Kit::new(&[]);
    let general: Vec<_> = (0..40)
        .map(|n| kit.of_kind(&format!("g{n}"), Kind::Comestible))
        .collect();
    let star = |prefix: &str| {
        let inputs: Vec<String> = (0..40).map(|n| format!("{prefix}{n}")).collect();
        kit.recipe(
            prefix,
            &[&format!("{} -> mix -> salad", inputs.join(" + "))],
        )
    };
    for (prefix, crowded, expected) in [("fit", 20, true), ("crowd", 21, false)] {
        for n in 0..40 {
            kit.define(
                &format!("{prefix}{n}"),
                &general[..if n < crowded { 20 } else { 40 }],
            );
        }
        assert_eq!(
            kit.holds(Relation::MoreSpecific, &star(prefix), &star("g")),
            expected
        );
    }
}

#[test]
fn a_chain_of_ten_thousand_steps_needs_no_deep_stack() {
    let (kit, mut rng) = (Kit::new(&[]), Rng::with_seed(8));
    let shape: shapes::Shape = (0..10_000).map(|step| vec![step - 1]).collect();
    let [a, b]: [Recipe; 2] =
        ["first", "second"].map(|name| shapes::recipe(&shape, name, &mut rng, &kit.types).unwrap());
    assert!(kit.holds(Relation::Isomorphic, &a, &b) && kit.holds(Relation::FinerGrained, &a, &b));
    let parts = decompose(&a);
    assert!(kit.holds(
        Relation::Equivalent,
        &union(&parts, Join::Type, &kit.types).unwrap(),
        &a
    ));
    let same = Rewrite::steps([&a[a.steps()[5000]].name], parts[5000].clone());
    assert!(kit.holds(Relation::Equivalent, &kit.rewrite(&a, &[same]).unwrap(), &a));
}
