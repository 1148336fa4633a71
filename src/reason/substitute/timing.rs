//! Cooking times that follow the food: fresh spaghetti boils for 3 minutes, and dried for 11.
//!
//! A food's time for an action is that of the nearest declared tuple with a timed action.

use super::space::Task;
use crate::model::{Kind, NodeId, Position, TupleOrigin, Type};
use crate::reason::accept::Citation;

/// How many steps after an ingredient its cooking is looked for.
const FURTHEST_STEP: usize = 8;

/// A step whose time changes with an ingredient.
#[derive(Debug, Clone)]
pub(super) struct Retiming {
    pub step: NodeId,
    pub seconds: (u32, u32),
    /// The tuple that gives the time.
    pub cited: Citation,
}

/// The step that cooks an ingredient, if the ingredient's new type needs another time there.
pub(super) fn retiming(task: &Task<'_>, ingredient: NodeId, new: &Type) -> Option<Retiming> {
    let (recipe, types) = (task.recipe, task.types);
    let old = &recipe[ingredient].ty;
    // A free-from version cooks as its ordinary food does.
    if !types.makeup(&types.food_of(new)).free_of.is_empty() {
        return None;
    }
    let mut food = ingredient;
    for _ in 0..FURTHEST_STEP {
        let step = *recipe[food].after.first()?;
        let (plain, conditions) = types.plain_action(&recipe[step].ty);
        if let (Some((least, most)), Some((seconds, cited))) =
            (conditions.seconds, time_of(task, new, &plain))
        {
            let usual = time_of(task, old, &plain).map(|(usual, _)| usual);
            let is_alone = types.same_branch(&types.food_of(&recipe[food].ty), &types.food_of(old));
            let is_wanted = match usual {
                // The author's own time stands between foods that cook alike.
                Some(usual) if usual == seconds => return None,
                // A time far from the old food's own is for something else.
                Some(usual) => 2 * most >= usual.0 && least <= 2 * usual.1,
                None => is_alone || most < seconds.0,
            };
            if is_wanted {
                let seen = task.judge.written(Position::Input, new);
                let is_seen = seen
                    .iter()
                    .any(|cited| task.judge.same(&recipe[step].ty, &cited.tuple.action));
                let is_right = is_seen || (least <= seconds.1 && seconds.0 <= most);
                return (!is_right).then_some(Retiming {
                    step,
                    seconds,
                    cited,
                });
            }
        }
        // Once it is cooked, later times are for the dish.
        let is_cooked = conditions.seconds.is_none()
            && types.is_subtype(&plain, &Type::kitchen("action/drain"));
        food = *recipe[step].after.first().filter(|_| !is_cooked)?;
    }
    None
}

fn time_of(task: &Task<'_>, food: &Type, plain: &Type) -> Option<((u32, u32), Citation)> {
    let types = task.types;
    let in_water = ["action/boil", "action/simmer"].map(Type::kitchen);
    let plain = [plain.clone()]
        .into_iter()
        .chain(types.kitchen_twin(plain))
        .collect::<Vec<_>>();
    let is_in_water = plain
        .iter()
        .any(|p| in_water.contains(p) || *p == Type::kitchen("action/cook"));
    let twin = types
        .kitchen_twin(food)
        .filter(|_| types.is_a(food, Kind::Comestible));
    let known = [food].into_iter().chain(&twin).flat_map(|food| {
        let wider = [food.clone()].into_iter().chain(types.ancestors(food));
        wider.map(|ty| task.judge.telling(Position::Input, &ty))
    });
    for cited in known {
        let declared = cited
            .iter()
            .filter(|c| matches!(c.origin, TupleOrigin::Declared(_)));
        for cited in declared {
            let (theirs, conditions) = types.plain_action(&cited.tuple.action);
            let is_same = plain.contains(&theirs) || (is_in_water && in_water.contains(&theirs));
            if let Some(seconds) = conditions.seconds.filter(|_| is_same) {
                return Some((seconds, cited.clone()));
            }
        }
    }
    None
}
