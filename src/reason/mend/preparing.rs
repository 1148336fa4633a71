//! Steps and ingredients that the new food needs: those of its substitute, and those of rules.

use super::case::Case;
use super::plan::{Addition, Extra, Place, Plan};
use super::rule::{Rule, is_among};
use crate::language::conversion::Conversion;
use crate::language::edit::script::{
    GO_TOGETHER, NEEDS_PREPARING, Owner, about, counted_name, making, name_in_method, purpose,
    with_count,
};
use crate::language::labels::says_cut;
use crate::language::quantity::Portion;
use crate::model::{Amount, Mend, MendKind, NodeId, Type};
use crate::reason::distance::{Part, Preparation};

/// A new step that takes this many seconds opens the method, so that no pan waits for it.
const WORTH_STARTING_WITH: u32 = 5 * 60;

impl Case<'_> {
    fn place(&self, seconds: Option<(u32, u32)>, plan: &Plan) -> Place {
        if seconds.is_some_and(|(_, most)| most >= WORTH_STARTING_WITH) {
            return Place::First;
        }
        let opener = self
            .path()
            .into_iter()
            .find_map(|step| plan.script.opener(step));
        match opener {
            Some(Owner::Steps(steps)) => Place::Before(self.recipe[steps[0]].details.position),
            Some(Owner::Remark(index)) => {
                Place::Before(self.recipe.details().remarks[*index].position)
            }
            None => Place::First,
        }
    }

    /// Puts in the further ingredients and the steps of the declared substitute.
    pub fn add_substitute(&self, plan: &mut Plan) {
        let Some(substitute) = self.swap.substitute else {
            return;
        };
        let (food, own) = (self.swap.node, &self.recipe[self.swap.node]);
        let is_several = own.details.amount.as_ref().is_none_or(Amount::is_several);
        let made = substitute.makes.as_ref();
        let made = made.map(|made| counted_name(made, is_several, self.dialect, self.types));
        let extra = |part: &Part| {
            let conversion = Conversion {
                ratio: Some(part.ratio),
                unit: part.unit.clone(),
                old: Portion::of(&own.ty, self.types),
                dialect: self.dialect,
                ..Conversion::default()
            };
            let amount = own.details.amount.as_ref();
            let is_its_food = |id: NodeId| {
                self.types
                    .same_branch(&self.types.food_of(&self.recipe[id].ty), &part.food)
            };
            let is_listed = self.recipe.inputs().any(is_its_food) && !substitute.steps.is_empty();
            Extra {
                food: part.food.clone(),
                amount: amount.and_then(|amount| conversion.apply(amount, false)),
                note: is_listed.then(|| purpose(made.as_ref().unwrap_or(&self.new_name()))),
            }
        };
        let mut extras: Vec<Extra> = substitute.also.iter().map(extra).collect();
        let reason = about(
            NEEDS_PREPARING,
            &[made.clone().unwrap_or_else(|| self.new_name())],
        );
        let steps = substitute.steps.iter();
        let steps: Vec<&Preparation> = steps
            .filter(|step| !self.is_cut_already(step, plan))
            .collect();
        let longest = steps.iter().filter_map(|step| step.seconds).max();
        let place = self.place(longest.map(|seconds| (seconds, seconds)), plan);
        for (done, step) in steps.iter().enumerate() {
            plan.additions.push(Addition {
                food,
                place,
                action: step.action.clone(),
                seconds: step.seconds.map(|seconds| (seconds, seconds)),
                wording: match made.as_ref().filter(|_| done == 0 && !extras.is_empty()) {
                    Some(made) => making(made, &step.text),
                    None => with_count(&step.text, own.details.amount.as_ref()),
                },
                extras: std::mem::take(&mut extras),
                makes: substitute.makes.clone().filter(|_| done + 1 == steps.len()),
                reason: reason.clone(),
            });
        }
        if !extras.is_empty() {
            let name = |food| name_in_method(food, self.dialect, self.types);
            let reason = about(GO_TOGETHER, &Vec::from_iter(substitute.foods().map(name)));
            plan.mends.push(Mend::new(MendKind::Add, &own.name, reason));
        }
        let placed = |extra| (food, extra, own.after.clone());
        plan.extras.extend(extras.into_iter().map(placed));
    }

    /// Whether a preparation only slices or dices the food, as the recipe does before it cooks it.
    fn is_cut_already(&self, preparation: &Preparation, plan: &Plan) -> bool {
        let cuts = ["action/slice", "action/cube"].map(Type::kitchen);
        let path = self.path().into_iter();
        let mut raw = path.take_while(|&step| !self.does(step, "cook"));
        let note = self.recipe[self.swap.node].details.note.as_deref();
        let is_listed_cut = note.is_some_and(says_cut);
        let cuts_it = |step: NodeId| {
            let is_retyped = |(id, action): &(NodeId, Type)| *id == step && cuts.contains(action);
            let is_sliced =
                self.recipe[step].details.text.is_some() && plan.retyped.iter().any(is_retyped);
            let is_cut = self.does(step, "cut")
                && !self.does(step, "halve quarter split score butterfly joint");
            !plan.dropped.contains(&step) && self.is_chief(step) && (is_sliced || is_cut)
        };
        cuts.contains(&preparation.action) && (is_listed_cut || raw.any(cuts_it))
    }

    /// Adds a rule's step, if the first cooking of the food calls for it and nothing does it yet.
    pub fn add_step(&self, rule: &Rule, plan: &mut Plan) {
        let (food, types) = (self.swap.node, self.types);
        let (Some(action), Some(wording)) = (&rule.new_action, &rule.wording) else {
            return;
        };
        let path = self.path();
        let cooking = path
            .iter()
            .copied()
            .find(|&step| self.does(step, "cook") && !plan.dropped.contains(&step));
        let mut actions = cooking.map(|step| self.action(step)).unwrap_or_default();
        let way = cooking
            .and_then(|step| plan.script.span_of(step))
            .and_then(|span| plan.script.way_of_cooking(span.end, types));
        if actions.contains(&Type::kitchen("action/cook")) {
            actions.extend(way);
        }
        let is_like = |other: &Addition| {
            let is_cooking = |action: &Type| {
                is_among(
                    std::slice::from_ref(action),
                    &[Type::kitchen("action/cook")],
                    types,
                )
            };
            other.food == food
                && (other.action == *action || (is_cooking(&other.action) && is_cooking(action)))
        };
        let has_extra = |(brought, _): &(Type, _)| {
            let mut extras = plan
                .additions
                .iter()
                .filter(|other| other.food == food || other.action == *action)
                .flat_map(|other| &other.extras);
            extras.any(|extra| extra.food == *brought)
        };
        let cooked = cooking.and_then(|step| plan.script.span_of(step));
        let cooked = cooked.map_or(usize::MAX, |span| {
            plan.script.sentence(span.start).end.max(span.end)
        });
        let is_done = plan.additions.iter().any(is_like)
            || rule.brings.as_ref().is_some_and(has_extra)
            || rule.except_cue().is_some_and(|cue| {
                plan.script
                    .find(cue, food)
                    .iter()
                    .any(|hit| hit.span.start < cooked)
            });
        let has_company = cooking
            .or(path.last().copied())
            .is_some_and(|step| self.has_company(rule, step));
        if is_done || !has_company || !rule.actions.admit(&actions, types) {
            return;
        }
        // What a later step was to get is in the pan by then.
        let brought = rule.brings.as_ref().map(|(brought, _)| brought);
        plan.extras
            .retain(|(beside, extra, _)| *beside != food || Some(&extra.food) != brought);
        plan.additions.push(Addition {
            food,
            place: self.place(rule.time, plan),
            action: action.clone(),
            seconds: rule.time,
            wording: wording.clone(),
            extras: Vec::from_iter(
                rule.brings
                    .clone()
                    .map(|(food, amount)| Extra::new(food, amount)),
            ),
            makes: None,
            reason: self.reason(rule),
        });
    }
}
