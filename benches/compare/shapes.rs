//! Pairs of highly symmetric recipes of about 200 nodes.

use fastrand::Rng;
use mirepoix::model::{Draft, Hierarchy, Invalid, Kind, Recipe};

/// The inputs of each step. The food `-1 - n` is an ingredient, and the food `n` is what step `n` makes.
pub type Shape = Vec<Vec<i32>>;

/// A name, two shapes, and whether they are isomorphic.
pub fn pairs() -> Vec<(&'static str, Shape, Shape, bool)> {
    let same = |name, shape: Shape| (name, shape.clone(), shape, true);
    vec![
        same("star", vec![(-198..0).collect()]),
        same("star of chains", chains(&[2; 49])),
        (
            "star of chains, two uneven",
            chains(&[2; 49]),
            chains(&[&[2; 47][..], &[1, 3]].concat()),
            false,
        ),
        (
            "star of chains, longer and fewer",
            chains(&[2; 48]),
            chains(&[3; 32]),
            false,
        ),
        (
            "star of chains, one step fewer",
            chains(&[3; 33]),
            chains(&[&[3; 32][..], &[2]].concat()),
            false,
        ),
        same("binary tree", tree()),
        (
            "binary tree, one leaf moved",
            tree(),
            moved(tree(), 0, 31),
            false,
        ),
        same("grid", grid(10, 10, &[10])),
        (
            "grid, one arc moved",
            grid(10, 10, &[10]),
            rewired(grid(10, 10, &[10]), 55, 43),
            false,
        ),
        (
            "grid, last layer in two rings",
            grid(10, 10, &[10]),
            grid(10, 10, &[5, 5]),
            false,
        ),
        (
            "wide grid, last layer in two rings",
            grid(33, 3, &[33]),
            grid(33, 3, &[16, 17]),
            false,
        ),
        same("rings", grid(48, 2, &[6; 8])),
        (
            "rings, one split in two",
            grid(48, 2, &[6; 8]),
            grid(48, 2, &[6, 6, 6, 6, 6, 6, 6, 3, 3]),
            false,
        ),
        same("complete layers", complete(10, 10)),
        (
            "complete layers, one arc fewer",
            complete(10, 10),
            rewired(complete(10, 10), 55, 49),
            false,
        ),
        same(
            "all but one",
            (0..66)
                .map(|step| (-66..0).filter(|food| *food != -1 - step).collect())
                .collect(),
        ),
    ]
}

/// Chains of these lengths from one ingredient to one last step.
fn chains(lengths: &[i32]) -> Shape {
    let (mut shape, mut ends) = (Shape::new(), Vec::new());
    for &length in lengths {
        let first = shape.len() as i32;
        shape.extend((0..length).map(|step| vec![if step == 0 { -1 } else { first + step - 1 }]));
        ends.push(first + length - 1);
    }
    shape.push(ends);
    shape
}

/// 64 ingredients, mixed two by two.
fn tree() -> Shape {
    let leaves = (0..32).map(|step| vec![-1 - 2 * step, -2 - 2 * step]);
    leaves
        .chain((0..31).map(|step| vec![2 * step, 2 * step + 1]))
        .collect()
}

fn moved(mut shape: Shape, from: usize, to: usize) -> Shape {
    let food = shape[from].remove(0);
    shape[to].push(food);
    shape
}

fn rewired(mut shape: Shape, step: usize, food: i32) -> Shape {
    shape[step][0] = food;
    shape
}

/// Layers between one ingredient and one last step. Each step takes from two neighbours in a ring;
/// the last layer has rings of the sizes `rings`.
fn grid(width: i32, layers: i32, rings: &[i32]) -> Shape {
    let mut shape: Shape = (0..width).map(|_| vec![-1]).collect();
    for layer in 1..layers {
        let mut first = (layer - 1) * width;
        for &ring in if layer + 1 == layers {
            rings
        } else {
            std::slice::from_ref(&width)
        } {
            shape.extend((0..ring).map(|place| vec![first + place, first + (place + 1) % ring]));
            first += ring;
        }
    }
    shape.push(((layers - 1) * width..layers * width).collect());
    shape
}

/// Layers in which each step takes all that the layer before makes.
fn complete(width: i32, layers: i32) -> Shape {
    let inputs = |step: i32| (step / width - 1) * width..step / width * width;
    (0..=width * layers)
        .map(|step| inputs(step).collect())
        .collect()
}

/// The recipe of a shape, with its nodes in random order and every step of one type.
///
/// Recipes share the types of their ingredients and products, so that they are aligned. Each
/// `variety` has its own intermediates, so that types do not give a mapping away.
pub fn recipe(
    shape: &Shape,
    variety: &str,
    rng: &mut Rng,
    types: &Hierarchy,
) -> Result<Recipe, Invalid> {
    let new =
        |label: &str, kind: Kind| types.create(label, &[kind.root()], |definition| definition);
    let taken: std::collections::BTreeSet<i32> = shape.iter().flatten().copied().collect();
    let mut foods: Vec<i32> = taken
        .range(..0)
        .copied()
        .chain(0..shape.len() as i32)
        .collect();
    rng.shuffle(&mut foods);
    let mut draft = Draft::new(format!("https://example.org/recipe/{variety}"));
    let mut ids = std::collections::HashMap::new();
    for &food in &foods {
        let label = match food {
            ..0 => format!("ingredient {}", -food),
            _ if taken.contains(&food) => format!("{variety} {food}"),
            _ => format!("product {}", shape.len() as i32 - food),
        };
        ids.insert(
            food,
            draft.comestible(format!("c{}", ids.len()), new(&label, Kind::Comestible)),
        );
    }
    for food in foods.iter().filter(|food| **food >= 0) {
        let inputs: Vec<usize> = shape[*food as usize]
            .iter()
            .map(|input| ids[input])
            .collect();
        draft.step(
            format!("a{}", ids[food]),
            new("mix", Kind::Action),
            &inputs,
            &[ids[food]],
        );
    }
    draft.build(types)
}
