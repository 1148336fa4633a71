//! How well the default distance parts good substitutes from bad. Only totals are printed, so that
//! nobody is tempted to fit the kitchen to the pairs.

use std::collections::HashMap;
use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::reason::distance::Setting;
use mirepoix::store::ImportOptions;
use mirepoix::store::substitution::Measure;

use crate::Result;

pub fn report(corpora: &Path) -> Result<()> {
    let table = std::fs::read_to_string(corpora.join("substitutes/pairs.tsv"))?;
    let mut cookbook = Cookbook::kitchen()?;
    score("hierarchy alone", &table, &cookbook, &Measure::Hierarchy);
    score("default", &table, &cookbook, &Measure::Kitchen);
    let reported = std::fs::read_to_string(corpora.join("substitutes/reported.tsv"))?;
    ranks(&reported, &cookbook);
    let mut files = Input::files_under(&corpora.join("foodon"))?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "ttl"));
    let inputs = files
        .iter()
        .map(Input::from_path)
        .collect::<std::result::Result<Vec<_>, _>>()?;
    cookbook.import(inputs, &ImportOptions::default())?;
    score("default, with FoodOn", &table, &cookbook, &Measure::Kitchen);
    Ok(())
}

/// How often what a cook used instead is first among the similar types, and in the first ten. A
/// pair with an unknown name, or with two names for one food, is a miss.
fn ranks(table: &str, cookbook: &Cookbook) {
    let types = cookbook.hierarchy();
    let (mut foods, mut nearest) = (HashMap::new(), HashMap::new());
    let mut food = |name: &str| {
        let find = || {
            cookbook
                .find_food_or_type(&name.replace('_', " "), &types)
                .ok()
        };
        let found = foods.entry(name.to_owned()).or_insert_with(find);
        found.as_ref().map(|ty| types.food_of(ty))
    };
    let rank = |line: &str| {
        let (from, to) = line.split_once('\t')?;
        let (from, to) = (food(from)?, food(to)?);
        let similar = nearest.entry(from).or_insert_with_key(|from| {
            cookbook.similar(from, &Measure::Kitchen, &Setting::default(), &types)
        });
        similar.iter().position(|(ty, _)| *ty == to)
    };
    let ranks: Vec<Option<usize>> = table.lines().skip(1).map(rank).collect();
    let [first, ten] = [1, 10].map(|most| {
        let hits = ranks.iter().flatten().filter(|rank| **rank < most);
        100.0 * hits.count() as f64 / ranks.len() as f64
    });
    println!(
        "what cooks used: first for {first:.1}% of {} pairs, in the first ten for {ten:.1}%",
        ranks.len()
    );
}

fn score(name: &str, table: &str, cookbook: &Cookbook, measure: &Measure) {
    let types = cookbook.hierarchy();
    let distance = cookbook.distance(measure, &types);
    let judge = |line: &str| {
        let [from, to, verdict] = <[&str; 3]>::try_from(Vec::from_iter(line.split('\t'))).ok()?;
        let pair = cookbook.find_pair([from, to], &types).ok();
        let far = pair.map(|[from, to]| distance.between(&from, &to, &Setting::default()));
        Some((
            ["1", "true", "yes"].contains(&verdict.trim().to_lowercase().as_str()),
            far,
        ))
    };
    let pairs: Vec<(bool, Option<f64>)> = table.lines().skip(1).filter_map(judge).collect();
    let mut known: Vec<f64> = pairs.iter().filter_map(|pair| pair.1).collect();
    known.sort_by(f64::total_cmp);
    let median = known.get(known.len() / 2).copied().unwrap_or_default();
    let [good, bad] = [true, false].map(|verdict| {
        let judged = pairs.iter().filter(|pair| pair.0 == verdict);
        judged
            .map(|pair| pair.1.unwrap_or(median))
            .collect::<Vec<f64>>()
    });
    let wins = |good: &f64| {
        let each = bad
            .iter()
            .map(|bad| f64::from(bad.total_cmp(good) as i8 + 1) / 2.0);
        each.sum::<f64>()
    };
    let auc = good.iter().map(wins).sum::<f64>() / (good.len() * bad.len()) as f64;
    println!(
        "{name}: AUC {auc:.3}; both names known in {} of {} pairs ({} good)",
        known.len(),
        pairs.len(),
        good.len()
    );
}
