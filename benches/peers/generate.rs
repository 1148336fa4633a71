//! Seeded cookbooks of any size.
//!
//! Each recipe has eight steps in two branches that meet. Foods are drawn by Zipf's law, so a few
//! are in most recipes, and in one recipe of three an intermediate feeds two steps. The first
//! recipes are the same at every size.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

const GROUPS: usize = 30;
const FOODS: usize = 600;
const DISHES: usize = 400;
const MIXTURES: usize = 150;

const CUTS: [(&str, &str); 4] = [
    ("chop", "chopped"),
    ("slice", "sliced"),
    ("grate", "grated"),
    ("peel", "peeled"),
];
const HEATS: [(&str, &str); 4] = [
    ("fry", "fried"),
    ("boil", "boiled"),
    ("roast", "roasted"),
    ("steam", "steamed"),
];
const JOINS: [&str; 4] = ["mix", "whisk", "toss", "fold"];
const STAGES: [&str; 3] = ["base", "sauce", "filling"];

/// The label of the nth commonest food: a made-up word.
pub fn food(number: usize) -> String {
    const SYLLABLES: [&str; 10] = ["ba", "ko", "mi", "ru", "te", "sa", "lo", "ni", "vu", "de"];
    [number / 100, number / 10, number]
        .map(|digit| SYLLABLES[digit % 10])
        .concat()
        + "x"
}

/// Another food of the same group.
pub fn sibling(label: &str) -> Option<String> {
    (0..FOODS)
        .find(|&number| food(number) == label)
        .map(|number| food((number + GROUPS) % FOODS))
}

pub fn cookbook(path: &Path, recipes: usize) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "@prefix rg: <https://w3id.org/mirepoix/ns#> .")?;
    writeln!(
        out,
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
    )?;
    writeln!(out, "@prefix t: <https://example.org/type/> .")?;
    writeln!(out, "@base <https://example.org/recipe/> .")?;
    types(&mut out)?;
    let mut random = fastrand::Rng::with_seed(1);
    (0..recipes).try_for_each(|number| recipe(&mut out, number, &mut random))?;
    out.flush()
}

fn types(out: &mut impl Write) -> io::Result<()> {
    let mut define = |name: &str, parent: &str| {
        writeln!(
            out,
            "t:{name} rdfs:label \"{}\" ; rdfs:subClassOf {parent} .",
            name.replace('-', " ")
        )
    };
    for (group, actions) in [
        ("cut", CUTS.map(|cut| cut.0)),
        ("heat", HEATS.map(|heat| heat.0)),
        ("join", JOINS),
    ] {
        define(group, "rg:Action")?;
        actions
            .iter()
            .try_for_each(|action| define(action, &format!("t:{group}")))?;
    }
    (0..GROUPS).try_for_each(|group| define(&format!("group-{group}"), "rg:Comestible"))?;
    for (number, food) in (0..FOODS).map(food).enumerate() {
        define(&food, &format!("t:group-{}", number % GROUPS))?;
        let forms = CUTS
            .iter()
            .chain(&HEATS)
            .map(|(_, form)| *form)
            .chain(["raw"]);
        forms
            .into_iter()
            .try_for_each(|form| define(&format!("{form}-{food}"), &format!("t:{food}")))?;
    }
    for (kind, count) in STAGES
        .map(|stage| (stage, MIXTURES))
        .into_iter()
        .chain([("dish", DISHES)])
    {
        define(kind, "rg:Comestible")?;
        (0..count)
            .try_for_each(|number| define(&format!("{kind}-{number}"), &format!("t:{kind}")))?;
    }
    Ok(())
}

/// A number below `count`, with a chance that falls as one over the number.
fn zipf(random: &mut fastrand::Rng, count: usize) -> usize {
    ((count as f64 + 1.0).powf(random.f64()) as usize - 1).min(count - 1)
}

fn recipe(out: &mut impl Write, number: usize, random: &mut fastrand::Rng) -> io::Result<()> {
    let mut foods: Vec<String> = Vec::new();
    while foods.len() < 8 {
        let next = food(zipf(random, FOODS));
        foods.extend((!foods.contains(&next)).then_some(next));
    }
    let cuts = [(); 3].map(|()| CUTS[zipf(random, CUTS.len())]);
    let heats = [(); 2].map(|()| HEATS[zipf(random, HEATS.len())]);
    let joins = [(); 3].map(|()| JOINS[zipf(random, JOINS.len())]);
    let dish = zipf(random, DISHES);
    // Like dishes are made through like mixtures.
    let mixtures = STAGES.map(|stage| format!("{stage}-{}", (dish + zipf(random, 5)) % MIXTURES));

    let mut comestibles: Vec<String> = foods.iter().map(|food| format!("raw-{food}")).collect();
    comestibles.extend((0..3).map(|n| format!("{}-{}", cuts[n].1, foods[n])));
    comestibles.push(format!("{}-{}", heats[0].1, foods[0]));
    comestibles.extend(mixtures);
    comestibles.push(format!("dish-{dish}"));
    let last: &[usize] = if random.usize(..3) == 0 {
        &[14, 7, 11]
    } else {
        &[14, 7]
    };
    let steps: [(&str, &[usize]); 8] = [
        (cuts[0].0, &[0]),
        (cuts[1].0, &[1]),
        (cuts[2].0, &[2]),
        (heats[0].0, &[8]),
        (joins[0], &[11, 9, 3]),
        (joins[1], &[10, 4, 5]),
        (heats[1].0, &[12, 13, 6]),
        (joins[2], last),
    ];

    let node = |kind: char, place: usize| format!("<r{number}#{kind}{place}>");
    let list = |kind: char, places: &[usize]| {
        places
            .iter()
            .map(|&place| node(kind, place))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let all_steps = list('a', &[0, 1, 2, 3, 4, 5, 6, 7]);
    writeln!(
        out,
        "<r{number}> a rg:Recipe ; rdfs:label \"Recipe {number}\" ; rg:step {all_steps} ."
    )?;
    for (place, (action, inputs)) in steps.into_iter().enumerate() {
        let (step, inputs, output) = (node('a', place), list('c', inputs), node('c', place + 8));
        writeln!(
            out,
            "{step} rg:type t:{action} ; rg:input {inputs} ; rg:output {output} ."
        )?;
    }
    comestibles
        .iter()
        .enumerate()
        .try_for_each(|(place, ty)| writeln!(out, "{} rg:type t:{ty} .", node('c', place)))
}
