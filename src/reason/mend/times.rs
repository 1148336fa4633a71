//! Mends of time: a step that is too long or too short, and a food that should go in later.

use std::rc::Rc;

use super::case::Case;
use super::plan::{Addition, Place, Plan};
use super::rule::Rule;
use crate::language::edit::script::{LIFT_OUT, Timing, time_words};
use crate::language::quantity::Units;
use crate::language::scale::{Larder, Resize, scaled_line};
use crate::model::{MendKind, NodeId, Type};

/// How many times longer than a rule's time a step must be before it is shortened.
const TOO_LONG: f64 = 1.4;
/// The least time of cooking, in seconds, that a food is kept out of.
const WORTH_MOVING: u32 = 30 * 60;

impl Case<'_> {
    /// Whether a rule holds for the step that has a time.
    fn is_timed_by(&self, rule: &Rule, timing: &Timing, plan: &Plan) -> bool {
        let script = &plan.script;
        let Some(step) = script.step(timing.span.start) else {
            return false;
        };
        let mut named = script.names(script.sentence(timing.span.start));
        rule.actions
            .admit(std::slice::from_ref(&timing.action), self.types)
            && (self.reaches(step) || named.any(|(_, id)| id == self.swap.node))
            && self.has_company(rule, step)
            && !self
                .others(step)
                .iter()
                .any(|&other| self.is_rival(rule, other))
    }

    /// Gives each step the longest time that any of `rules` asks for. Those in `settled` keep theirs.
    pub fn retime(&self, rules: &[&Rc<Rule>], settled: &[NodeId], plan: &mut Plan) {
        let timings = if rules.is_empty() {
            Vec::new()
        } else {
            plan.script.timings(self.types)
        };
        let mut changes = Vec::new();
        let mut is_cooked = false;
        for timing in timings {
            let (old, step) = (timing.seconds, plan.script.step(timing.span.start));
            let wanted = |rule: &Rule| match (rule.least_time, rule.time, rule.time_factor) {
                (Some(least), ..) if old.1 < least.0 && !is_cooked => least,
                (_, Some(most), _) if f64::from(old.0) < TOO_LONG * f64::from(most.1) => old,
                (.., Some(factor)) => {
                    let times = |seconds: u32| {
                        (f64::from(seconds) * factor / 1800.0).round().max(1.0) as u32
                    };
                    (
                        times(old.0).saturating_mul(1800),
                        times(old.1).saturating_mul(1800),
                    )
                }
                (_, most, _) => most.unwrap_or(old),
            };
            let holding = rules
                .iter()
                .filter(|rule| self.is_timed_by(rule, &timing, plan));
            let Some((new, rule)) = holding
                .map(|rule| (wanted(rule), rule))
                .max_by_key(|(new, _)| new.1)
            else {
                continue;
            };
            if let (Some(factor), Some(step), false) = (rule.liquid_factor, step, is_cooked) {
                self.change_liquid(rule, factor, step, plan);
            }
            is_cooked = true;
            if let Some(step) = step.filter(|step| new != old && !settled.contains(step)) {
                changes.push((timing, step, new, rule));
            }
        }
        for (place, (timing, step, new, rule)) in changes.iter().enumerate().rev() {
            plan.script
                .replace(timing.span.clone(), &self.dialect.numbers(time_words(*new)));
            // A second time in one step is the same cooking at another heat.
            if changes[..place].iter().all(|earlier| earlier.1 != *step) {
                plan.longer += i64::from(new.1) - i64::from(timing.seconds.1);
                plan.retimed.push((*step, *new));
                plan.mends
                    .push(self.mend(MendKind::Retime, rule, Some(*step)));
            }
        }
    }

    /// Changes the amount of the water or stock that the food takes up in a step.
    fn change_liquid(&self, rule: &Rule, factor: f64, step: NodeId, plan: &mut Plan) {
        let mut liquids = self.others(step);
        liquids.retain(|&other| {
            self.is_under(other, "water liquid-stock")
                && self.recipe[other].details.amount.is_some()
        });
        let [liquid] = liquids[..] else { return };
        let (own, mut larder) = (&self.recipe[liquid], Larder::new(self.types));
        let (line, amount) = (own.details.text.as_deref(), own.details.amount.as_ref());
        let place = larder.add(&own.ty, line.unwrap_or_default(), amount);
        let resize = Resize {
            factor,
            units: Units {
                is_estimate: true,
                ..Units::default()
            },
        };
        let (line, amount) =
            match line.map(|line| scaled_line(line, amount, (&larder, place), resize)) {
                Some((line, amount)) => (Some(line), amount),
                None => (None, amount.map(|amount| amount.times(factor))),
            };
        if let Some((old, new)) = own.details.amount.as_ref().zip(amount.as_ref()) {
            plan.script.restate(liquid, old, &self.dialect.amount(new));
        }
        plan.lines.push((liquid, line, amount));
        plan.mends
            .push(self.mend(MendKind::Retime, rule, Some(liquid)));
    }

    /// The one long step that a rule would keep the food out of.
    pub fn long_step(&self, rule: &Rule, plan: &Plan) -> Option<NodeId> {
        let mut timings = plan.script.timings(self.types);
        timings.retain(|timing| {
            timing.seconds.1 >= WORTH_MOVING && self.is_timed_by(rule, timing, plan)
        });
        plan.script.step(timings.last()?.span.start)
    }

    /// Has the food go in after the step `long`, where the words allow that.
    pub fn move_after(&self, rule: &Rule, long: NodeId, plan: &mut Plan) -> Option<()> {
        let (food, script) = (self.swap.node, &mut plan.script);
        let end = script
            .span_of(long)
            .filter(|_| script.closes(long) && self.reaches(long))?
            .end;
        let (name, _) = script.names(0..end).rfind(|(_, id)| *id == food)?;
        let from = script
            .step(name.start)
            .filter(|&from| from != long && self.reaches(from))?;
        let step = |place, wording: Option<&String>, seconds| {
            Some(Addition {
                food,
                place,
                action: rule.new_action.clone()?,
                seconds,
                wording: wording?.clone(),
                extras: Vec::new(),
                makes: None,
                reason: self.reason(rule),
            })
        };
        let is_alone = |&input: &NodeId| self.reaches(input) && self.others(input).is_empty();
        let inputs = &self.recipe[from].before;
        let place = if self.does(from, "cook-in-fat") && self.is_chief(from) && script.closes(from)
        {
            let mut lifting = step(Place::LiftOut(from), Some(&LIFT_OUT.to_owned()), None)?;
            lifting.action = Type::kitchen("action/remove");
            plan.additions.push(lifting);
            Place::Return(long)
        } else if inputs.len() > 1
            && inputs.iter().any(is_alone)
            && !self.does(from, "cook-in-fat")
            && script.unlist(&name)
        {
            Place::Instead { from, after: long }
        } else {
            return None;
        };
        plan.additions
            .push(step(place, rule.wording.as_ref(), rule.time)?);
        Some(())
    }
}
