//! Whether `check`, with only the kitchen as evidence, accepts real recipes and rejects absurd ones.

use mirepoix::Cookbook;
use mirepoix::formats::written::{Written, interpret};
use mirepoix::model::{Hierarchy, Kind, NodeId, Recipe, Type};
use mirepoix::reason::accept::{ActionKind, Contents, Evidence, Suits, check};
use mirepoix::vocab::rg;

use crate::Result;

#[derive(Default)]
struct Share(usize, usize);

impl Share {
    fn add(&mut self, is_hit: bool) {
        self.0 += usize::from(is_hit);
        self.1 += 1;
    }

    fn print(&self, what: &str) {
        let percent = 100.0 * self.0 as f64 / self.1.max(1) as f64;
        println!("{what}: {} of {} ({percent:.1}%)", self.0, self.1);
    }
}

/// Each accepted recipe is spoilt twice: at any selective step, and at one that is not mere cutting,
/// which most solid foods bear.
pub fn report(recipes: &[Written], seed: u64, shows_misses: bool) -> Result<()> {
    let kitchen = Cookbook::kitchen()?;
    let (tuples, pantry) = (kitchen.tuples()?, foods(&kitchen.hierarchy()));
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut accepted, mut rejected) = (Share::default(), [Share::default(), Share::default()]);
    for written in recipes {
        let types = kitchen.hierarchy();
        let Some(recipe) = read(written, &types) else {
            accepted.add(false);
            continue;
        };
        let verdicts = check(&recipe, &types, tuples, Evidence::Analogy);
        accepted.add(verdicts.is_acceptable());
        if let Some(miss) = verdicts.verdicts.iter().find(|it| !it.support.passes()) {
            if shows_misses {
                let triple = miss.triple.map(|id| types.label(&recipe[id].ty));
                let words = recipe[miss.triple[1]].details.text.as_deref();
                let why = miss.support.describe(&types);
                println!("rejected\t{why}\t{triple:?}\t{}", words.unwrap_or_default());
            }
            continue;
        }
        for (share, with_cutting) in rejected.iter_mut().zip([true, false]) {
            let mut steps = selective_steps(&recipe, &types);
            steps.retain(|(step, _)| with_cutting || !is_cutting(&recipe[*step].ty, &types));
            let Some((step, old)) = random.choice(steps) else {
                continue;
            };
            let theirs = groups(&old, &types);
            let is_other = |new: &&Type| groups(new, &types).iter().all(|it| !theirs.contains(it));
            let draws = std::iter::repeat_with(|| &pantry[random.usize(..pantry.len())]);
            let spoilt = (draws.filter(is_other).take(20))
                .find_map(|new| Some((new, swapped(&recipe, &old, new, &types)?)));
            let Some((new, spoilt)) = spoilt else {
                continue;
            };
            let passes = check(&spoilt, &types, tuples, Evidence::Analogy).is_acceptable();
            share.add(!passes);
            if passes && shows_misses {
                let [action, old, new] = [&recipe[step].ty, &old, new].map(|ty| types.label(ty));
                println!("accepted\t{action}\t{old} > {new}");
            }
        }
    }
    accepted.print("accepted as published");
    rejected[0].print("rejected with a swap at any selective step");
    rejected[1].print("rejected with a swap at one that is not mere cutting");
    Ok(())
}

fn read(written: &Written, types: &Hierarchy) -> Option<Recipe> {
    interpret(written, "urn:page", types)
        .ok()?
        .draft
        .build(types)
        .ok()
}

/// The kitchen's foods, without its groups, forms and dishes.
fn foods(types: &Hierarchy) -> Vec<Type> {
    let mut foods = types.descendants(&Kind::Comestible.root());
    foods.retain(|food| {
        !types.is_marked(food, rg::GROUP)
            && types.food_of(food) == *food
            && !types.is_subtype(food, &Type::kitchen("dish"))
    });
    foods
}

/// The classes of a food that are directly under the root, such as produce and dairy.
fn groups(food: &Type, types: &Hierarchy) -> Vec<Type> {
    let mut groups = types.ancestors(food);
    groups.retain(|group| types.parents(group).contains(&Kind::Comestible.root()));
    groups
}

/// Whether an action is selective only as all cutting is.
fn is_cutting(action: &Type, types: &Hierarchy) -> bool {
    let mut line = [action.clone()].into_iter().chain(types.ancestors(action));
    line.find(|it| types.is_marked(it, rg::SELECTIVE_ACTION)) == Some(Type::kitchen("action/cut"))
}

/// Each selective step, with each single food that it takes and is meant for.
fn selective_steps(recipe: &Recipe, types: &Hierarchy) -> Vec<(NodeId, Type)> {
    let (suits, contents) = (Suits::new(types), Contents::of(recipe, types));
    let mut steps = Vec::new();
    for step in recipe.actions() {
        let action = &recipe[step].ty;
        if suits.kind(action) == Some(ActionKind::Selective) {
            let foods = recipe[step]
                .before
                .iter()
                .filter_map(|&it| contents.alone(it));
            let meant = foods.filter(|food| suits.of(food, action).is_supported());
            steps.extend(meant.map(|food| (step, food.clone())));
        }
    }
    steps
}

/// The recipe with each form of `old` turned into one of `new`, if that is a recipe.
fn swapped(recipe: &Recipe, old: &Type, new: &Type, types: &Hierarchy) -> Option<Recipe> {
    let mut draft = recipe.to_draft();
    for id in recipe.comestibles() {
        if types.food_of(&recipe[id].ty) == *old {
            let label = format!("{} ({})", types.label(new), recipe[id].name);
            draft.nodes[id].types = vec![types.form(new, &label)];
        }
    }
    draft.build(types).ok()
}
