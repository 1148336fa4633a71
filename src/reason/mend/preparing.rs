//! Steps and ingredients that the new food needs: those of its substitute, and those of rules.

use super::case::Case;
use super::plan::{Addition, Extra, Place, Plan};
use super::rule::{Rule, is_among};
use crate::language::conversion::Conversion;
use crate::language::dialect::Dialect;
use crate::language::edit::script::{GO_TOGETHER, NEEDS_PREPARING, Owner, about};
use crate::language::quantity::Portion;
use crate::model::{Mend, MendKind, Type};
use crate::reason::distance::Part;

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
        let extra = |part: &Part| {
            let conversion = Conversion {
                ratio: Some(part.ratio),
                unit: part.unit.clone(),
                old: Portion::of(&own.ty, self.types),
                dialect: Dialect::of(self.recipe),
                ..Conversion::default()
            };
            let amount = own
                .details
                .amount
                .as_ref()
                .and_then(|amount| conversion.apply(amount, false));
            Extra {
                food: part.food.clone(),
                amount,
            }
        };
        let mut extras: Vec<Extra> = substitute.also.iter().map(extra).collect();
        let reason = about(NEEDS_PREPARING, &[self.new_name()]);
        let longest = substitute
            .steps
            .iter()
            .filter_map(|step| step.seconds)
            .max();
        let place = self.place(longest.map(|seconds| (seconds, seconds)), plan);
        for (done, step) in substitute.steps.iter().enumerate() {
            plan.additions.push(Addition {
                food,
                place,
                action: step.action.clone(),
                seconds: step.seconds.map(|seconds| (seconds, seconds)),
                wording: step.text.clone(),
                extras: std::mem::take(&mut extras),
                makes: substitute
                    .makes
                    .clone()
                    .filter(|_| done + 1 == substitute.steps.len()),
                reason: reason.clone(),
            });
        }
        for extra in extras {
            let names = [self.new_name(), self.types.label(&extra.food)];
            let reason = about(GO_TOGETHER, &names);
            plan.mends.push(Mend::new(MendKind::Add, &own.name, reason));
            plan.extras.push((food, extra, own.after.clone()));
        }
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
                .filter(|other| other.food == food)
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
                    .map(|(food, amount)| Extra { food, amount }),
            ),
            makes: None,
            reason: self.reason(rule),
        });
    }
}
