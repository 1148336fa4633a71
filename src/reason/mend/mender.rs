//! From some swaps to their plan of mends.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::case::{Case, Swap, kinds};
use super::plan::Plan;
use super::rule::{Effect, Rule};
use crate::language::dialect::Dialect;
use crate::language::edit::script::{
    GOES_WITH_IT, OTHER_TIME, Script, about, name_in_method, not_done_to,
};
use crate::model::{Hierarchy, Mend, MendKind, NodeId, Recipe, Type};
use crate::reason::accept::{Suit, Suits};
use crate::vocab::rg;

/// Plans the mends for swaps in one recipe.
pub(crate) struct Mender<'a> {
    /// The source, with its mentions.
    recipe: Recipe,
    types: &'a Hierarchy,
    suits: Suits<'a>,
    script: Script,
    dialect: Dialect,
    /// What each ingredient that is sure to stay counts as.
    foods: Vec<Vec<Type>>,
    rules: RefCell<FxHashMap<Type, Result<Rc<Rule>, String>>>,
}

impl<'a> Mender<'a> {
    /// `changing` are the nodes that will change, whether a plan is told to what or not.
    pub fn new(recipe: &Recipe, changing: &[NodeId], types: &'a Hierarchy) -> Self {
        let recipe = recipe.with_mentions(types);
        let mut foods = vec![Vec::new(); recipe.nodes().len()];
        for id in recipe.inputs().filter(|id| !changing.contains(id)) {
            foods[id] = kinds(&recipe[id].ty, recipe[id].details.text.as_deref(), types);
        }
        Self {
            script: Script::new(&recipe),
            dialect: Dialect::of(&recipe),
            recipe,
            types,
            suits: Suits::new(types),
            foods,
            rules: RefCell::default(),
        }
    }

    /// What is wrong with the rules that could not be used.
    pub fn warnings(&self) -> Vec<String> {
        let rules = self.rules.borrow();
        let fault = |(iri, rule): (&Type, &Result<_, String>)| {
            Some(format!(
                "the mend rule <{}> is not used: {}",
                iri.iri(),
                rule.as_ref().err()?
            ))
        };
        let mut warnings: Vec<String> = rules.iter().filter_map(fault).collect();
        warnings.sort();
        warnings
    }

    /// The rules for a swap, in order.
    fn rules_for(&self, swap: &Swap<'_>) -> Vec<Rc<Rule>> {
        let (types, own) = (self.types, &self.recipe[swap.node]);
        let old = kinds(&own.ty, own.details.text.as_deref(), types);
        let mut new = kinds(swap.new, Some(&types.label(swap.new)), types);
        new.extend(swap.substitute.and_then(|entry| entry.makes.clone()));
        let classes = old
            .iter()
            .flat_map(|ty| types.ancestors(ty))
            .chain(old.clone());
        let mut classes: Vec<Type> = classes.collect();
        classes.sort();
        classes.dedup();
        let mut known = self.rules.borrow_mut();
        let mut rules: Vec<Rc<Rule>> = Vec::new();
        for iri in classes
            .iter()
            .flat_map(|class| types.linking(rg::OLD_FOOD, class))
        {
            let entry = known
                .entry(iri)
                .or_insert_with_key(|iri| Rule::read(iri, types).map(Rc::new));
            if let Some(rule) = entry
                .clone()
                .ok()
                .filter(|rule| rule.is_for(&old, &new, types))
            {
                match rule.compile() {
                    Ok(()) => rules.push(rule),
                    Err(fault) => *entry = Err(fault),
                }
            }
        }
        rules.sort_by(|a, b| (a.position, &a.iri).cmp(&(b.position, &b.iri)));
        rules.dedup_by(|a, b| a.iri == b.iri);
        rules
    }

    /// The mends for some swaps, or why none can save the method. `steps` are those that have
    /// another type already, each with it.
    pub fn plan(&self, swaps: &[Swap<'_>], steps: &[(NodeId, Type)]) -> Result<Plan, String> {
        let mut foods = self.foods.clone();
        for swap in swaps {
            foods[swap.node] = kinds(swap.new, None, self.types);
        }
        let mut plan = Plan {
            script: self.script.clone(),
            ..Plan::default()
        };
        let settled = self.note_times(swaps, steps, &mut plan);
        for swap in swaps {
            let case = Case::new(&self.recipe, self.types, *swap, &foods, self.dialect);
            let rules = self.rules_for(swap);
            let refusal = self.follow(&case, &rules, &settled, &mut plan);
            let unsuited = self.drop_unsuited(&case, &settled, &mut plan);
            match refusal.or(unsuited) {
                Some(reason) if swap.is_insisted => plan.doubts.push(reason),
                Some(reason) => return Err(reason),
                None => {}
            }
        }
        let makes = |swap: &Swap<'_>| swap.substitute.and_then(|entry| entry.makes.clone());
        for made in swaps.iter().filter_map(makes) {
            let alike = swaps
                .iter()
                .filter(|swap| makes(swap).as_ref() == Some(&made));
            plan.script
                .merge(&alike.map(|swap| swap.node).collect::<Vec<_>>());
        }
        self.drop_emptied(&mut plan);
        Ok(plan)
    }

    /// Records the times that the search has changed, and gives the steps that it has settled.
    fn note_times(
        &self,
        swaps: &[Swap<'_>],
        steps: &[(NodeId, Type)],
        plan: &mut Plan,
    ) -> Vec<NodeId> {
        let mut settled = Vec::new();
        for (step, new) in steps {
            let [old, new] =
                [&self.recipe[*step].ty, new].map(|ty| self.types.plain_action(ty).1.seconds);
            let Some((old, new)) = old.zip(new).filter(|(old, new)| old != new) else {
                continue;
            };
            settled.push(*step);
            plan.longer += i64::from(new.1) - i64::from(old.1);
            // Where a step has no words, its binding says all that there is to say.
            if self.recipe[*step].details.text.is_none() {
                continue;
            }
            let upstream = self.recipe.upstream(*step);
            if let Some(swap) = swaps.iter().find(|swap| upstream.contains(&swap.node)) {
                let reason = about(
                    OTHER_TIME,
                    &[name_in_method(swap.new, self.dialect, self.types)],
                );
                plan.mends.push(Mend::new(
                    MendKind::Retime,
                    &self.recipe[*step].name,
                    reason,
                ));
            }
        }
        settled
    }

    /// Follows the rules for one swap. Gives the reason of one that refuses it.
    fn follow(
        &self,
        case: &Case<'_>,
        rules: &[Rc<Rule>],
        settled: &[NodeId],
        plan: &mut Plan,
    ) -> Option<String> {
        let those = |effect: Effect| rules.iter().filter(move |rule| rule.effect == effect);
        let refuses =
            |rule: &&Rc<Rule>| case.is_cued(rule, plan) || !case.own_steps(rule).is_empty();
        let refusal = those(Effect::Refuse)
            .find(refuses)
            .map(|rule| case.reason(rule));
        for rule in rules {
            match rule.effect {
                Effect::Sign => case.change_signs(rule, rules, plan),
                Effect::Mend(MendKind::Drop) => case.drop_clauses(rule, plan),
                Effect::Mend(kind @ (MendKind::Reword | MendKind::Retype)) => {
                    case.reword(kind, rule, plan)
                }
                _ => {}
            }
        }
        let moving = those(Effect::Mend(MendKind::Move))
            .find_map(|rule| Some((rule, case.long_step(rule, plan)?)));
        case.retime(
            &those(Effect::Mend(MendKind::Retime)).collect::<Vec<_>>(),
            settled,
            plan,
        );
        case.add_substitute(plan);
        those(Effect::Mend(MendKind::Add)).for_each(|rule| case.add_step(rule, plan));
        if let Some((rule, long)) = moving {
            case.move_after(rule, long, plan);
        }
        those(Effect::Warn).for_each(|rule| case.warn(rule, plan));
        refusal
    }

    /// Drops the steps that no rule has mended, and that take from the new food a part that it
    /// lacks. Gives the reason against any other that does not suit it.
    fn drop_unsuited(
        &self,
        case: &Case<'_>,
        settled: &[NodeId],
        plan: &mut Plan,
    ) -> Option<String> {
        let (old, new) = (&self.recipe[case.swap.node].ty, case.swap.new);
        let made = case.swap.substitute.and_then(|entry| entry.makes.as_ref());
        let mut refusal = None;
        let (with_others, with_more) =
            (case.joined(|_| true), case.joined(|id| !case.is_minor(id)));
        for step in case
            .path()
            .into_iter()
            .filter(|step| !with_more.contains(step))
        {
            let is_mended = plan.dropped.contains(&step)
                || plan.script.is_edited(step)
                || settled.contains(&step)
                || plan.retyped.iter().any(|(id, _)| *id == step);
            let action = &case.action(step)[0];
            // A step that does not suit the old food either was misread.
            if is_mended || self.suits.of(old, action) == Suit::Unsuited {
                continue;
            }
            // Where the food is itself fat or seasoning, it is chief only by itself.
            let is_alone = !with_others.contains(&step);
            let is_minor = case.is_minor(case.swap.node);
            match self.suits.of(made.unwrap_or(new), action) {
                Suit::Unsuited if is_alone || !is_minor => {
                    let reason = not_done_to(&self.types.label(action), &case.new_name());
                    let is_implied = self.recipe[step].details.text.is_none()
                        && self.recipe[case.swap.node].details.text.is_some();
                    if is_alone && (is_implied || case.does(step, "separate clean")) {
                        case.drop_step(step, reason, plan);
                    } else if case.swap.substitute.is_some() {
                        plan.is_unproven = true;
                    } else {
                        refusal.get_or_insert(reason);
                    }
                }
                Suit::Unknown => plan.is_unproven = true,
                _ => {}
            }
        }
        refusal
    }

    /// Drops the steps that have no words left, and records each step that goes as dropped.
    fn drop_emptied(&self, plan: &mut Plan) {
        plan.dropped.extend(plan.script.emptied());
        plan.dropped.sort_unstable();
        plan.dropped.dedup();
        let gone: Vec<&String> = plan
            .dropped
            .iter()
            .map(|&step| &self.recipe[step].name)
            .collect();
        for mend in plan
            .mends
            .iter_mut()
            .filter(|mend| gone.contains(&&mend.node))
        {
            mend.kind = MendKind::Drop;
        }
        for name in gone {
            if plan.mends.iter().all(|mend| mend.node != *name) {
                plan.mends
                    .push(Mend::new(MendKind::Drop, name, GOES_WITH_IT));
            }
        }
        Mend::settle(&mut plan.mends);
        plan.mends
            .dedup_by(|a, b| a.kind == MendKind::Drop && (a.kind, &a.node) == (b.kind, &b.node));
    }
}
