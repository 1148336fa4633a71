//! The distances.

use std::sync::Arc;

use mirepoix::Cookbook;
use mirepoix::formats::vectors;
use mirepoix::model::Type;
use mirepoix::reason::distance::Setting;
use mirepoix::store::substitution::Measure;

use super::KITCHEN;
use crate::support::{cookbook, types};

fn far(cookbook: &Cookbook, measure: &Measure, names: [&str; 2], setting: &Setting) -> f64 {
    let types = cookbook.hierarchy();
    let [from, to] = cookbook.find_pair(names, &types).unwrap();
    cookbook
        .distance(measure, &types)
        .between(&from, &to, setting)
}

fn roots() -> Cookbook {
    cookbook(&types(&[
        "vegetable < food",
        "carrot < vegetable",
        "parsnip < vegetable",
        "sugar < food",
        "raw carrot < carrot",
        "raw parsnip < parsnip",
        "raw vegetable < vegetable",
    ]))
}

#[test]
fn a_sibling_is_nearer_than_an_ancestor() {
    let roots = roots();
    for (cookbook, lead) in [(&*KITCHEN, ""), (&roots, ""), (&roots, "raw ")] {
        for measure in [Measure::Hierarchy, Measure::Kitchen] {
            let to = |name: &str| {
                far(
                    cookbook,
                    &measure,
                    [&format!("{lead}carrot"), name],
                    &Setting::default(),
                )
            };
            let [same, parsnip, vegetable] =
                ["carrot", "parsnip", "vegetable"].map(|n| to(&format!("{lead}{n}")));
            assert!(same == 0.0 && parsnip > 0.0 && parsnip < vegetable && vegetable < to("sugar"));
        }
    }
}

#[test]
fn a_substitute_is_one_way_and_keeps_to_its_context() {
    let within = |dish, names| {
        far(
            &KITCHEN,
            &Measure::Kitchen,
            names,
            &Setting::in_dish(Type::kitchen(dish)),
        )
    };
    let in_cake = within("cake", ["egg", "aquafaba"]);
    assert!(in_cake + 0.3 < within("omelette", ["egg", "aquafaba"]));
    assert!(in_cake < within("cake", ["aquafaba", "egg"]));
}

#[test]
fn names_are_forgiven_but_not_invented() {
    let types = KITCHEN.hierarchy();
    assert_eq!(
        KITCHEN
            .find_food_or_type("finely chopped walnuts", &types)
            .unwrap()
            .name(),
        "walnut"
    );
    assert!(KITCHEN.find_food_or_type("zzyzx", &types).is_err());
}

#[test]
fn word_vectors_give_one_minus_the_cosine() {
    for head in ["", "3 2\n"] {
        let text = format!("{head}Carrot 1 0\nparsnip 3 4\nsugar -2 0\n");
        let measure = Measure::Vectors(Arc::new(vectors::read("v.txt", text.as_bytes()).unwrap()));
        let to = |name| far(&roots(), &measure, ["carrot", name], &Setting::default());
        assert!((to("parsnip") - 0.4).abs() < 1e-6 && (to("sugar") - 2.0).abs() < 1e-6);
    }
}

#[test]
fn a_bad_vector_file_is_refused_with_its_line() {
    for text in [
        "a 1 2\nb 1\n",
        "a 1 2\nb 1 x\n",
        "a 1 2\nb 1 NaN\n",
        "a 1 2\nb 0.1 0.2 0.3\n",
    ] {
        assert_eq!(
            vectors::read("v.txt", text.as_bytes()).unwrap_err().line,
            Some(2),
            "{text}"
        );
    }
    assert!(vectors::read("v.txt", &b""[..]).is_err());
}
