//! Times `compare`, which tests every relation in both directions, on highly symmetric recipes.
//!
//! `cargo bench --bench compare`

mod shapes;

use std::time::Instant;

use mirepoix::formats::text::columns;
use mirepoix::model::{Hierarchy, Invalid, TypeTable};
use mirepoix::reason::compare::{Budget, Comparison, Relation, compare};

fn main() -> Result<(), Invalid> {
    let mut rng = fastrand::Rng::with_seed(1);
    let heading = [
        "pair",
        "nodes",
        "isomorphic",
        "finer-grained",
        "undecided",
        "ms",
    ];
    let mut rows = vec![heading.map(String::from).to_vec()];
    for (name, first, second, is_isomorphic) in shapes::pairs() {
        let types = Hierarchy::new(TypeTable::default());
        let a = shapes::recipe(&first, "first", &mut rng, &types)?;
        let b = shapes::recipe(&second, "second", &mut rng, &types)?;
        let start = Instant::now();
        let comparison = compare(&a, &b, &types, Budget::default());
        let elapsed = start.elapsed();
        assert_eq!(
            comparison.forward(Relation::Isomorphic).holds(),
            Some(is_isomorphic),
            "{name}"
        );
        let all = Relation::ALL
            .iter()
            .flat_map(|&relation| answers(&comparison, relation));
        rows.push(vec![
            name.to_owned(),
            a.nodes().len().to_string(),
            answers(&comparison, Relation::Isomorphic)[0].to_owned(),
            answers(&comparison, Relation::FinerGrained).join("/"),
            all.filter(|answer| *answer == "?").count().to_string(),
            format!("{:.1}", elapsed.as_secs_f64() * 1000.0),
        ]);
    }
    print!("{}", columns(rows));
    Ok(())
}

fn answers(comparison: &Comparison, relation: Relation) -> [&'static str; 2] {
    let findings = [comparison.forward(relation), comparison.backward(relation)];
    findings.map(|finding| {
        finding
            .holds()
            .map_or("?", |holds| if holds { "yes" } else { "no" })
    })
}
