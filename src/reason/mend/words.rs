//! Mends that a rule's pattern or action finds: clauses that go, and words and signs that change.

use std::rc::Rc;

use super::case::Case;
use super::plan::{Extra, Plan};
use super::rule::{Effect, Rule, is_among};
use crate::language::edit::script::{Hit, left_over};
use crate::model::{Mend, MendKind, NodeId};

impl Case<'_> {
    /// The places where a rule's pattern is found and holds.
    pub fn hits(&self, rule: &Rule, plan: &Plan, is_strict: bool) -> Vec<Hit> {
        let (script, food) = (&plan.script, self.swap.node);
        let mut hits = rule
            .cue()
            .map(|cue| script.find(cue, food))
            .unwrap_or_default();
        if hits.is_empty() {
            return hits;
        }
        let exceptions = rule
            .except_cue()
            .map(|cue| script.find(cue, food))
            .unwrap_or_default();
        hits.retain(|hit| {
            let clause = script.clause(&hit.span);
            self.is_subject(rule, script, &hit.span, is_strict)
                && !exceptions
                    .iter()
                    .any(|other| clause.contains(&other.span.start))
        });
        hits
    }

    /// Whether a rule's pattern is found anywhere, unless it may be for an ingredient that stays.
    pub fn is_cued(&self, rule: &Rule, plan: &Plan) -> bool {
        if self.recipe.inputs().any(|other| self.is_rival(rule, other)) {
            return !self.hits(rule, plan, false).is_empty();
        }
        rule.cue()
            .is_some_and(|cue| !plan.script.find(cue, self.swap.node).is_empty())
    }

    /// Calls `mend` for each hit, from the last to the first, with the text as it then is.
    fn each_hit(
        &self,
        rule: &Rule,
        plan: &mut Plan,
        is_strict: bool,
        mut mend: impl FnMut(&mut Plan, &Hit, &[Hit]),
    ) {
        let mut done = usize::MAX;
        loop {
            let hits = self.hits(rule, plan, is_strict);
            let Some(hit) = hits.iter().rfind(|hit| hit.span.start < done) else {
                return;
            };
            done = hit.span.start;
            mend(plan, hit, &hits);
        }
    }

    /// The steps with one of a rule's actions that take the food by itself.
    pub fn own_steps(&self, rule: &Rule) -> Vec<NodeId> {
        let mut steps = self.path();
        steps.retain(|&step| {
            is_among(&self.action(step), &rule.actions.any_of, self.types)
                && self.others(step).is_empty()
        });
        steps
    }

    pub fn drop_clauses(&self, rule: &Rule, plan: &mut Plan) {
        self.each_hit(rule, plan, true, |plan, hit, _| {
            let step = plan.script.step(hit.span.start);
            plan.script.cut(&hit.span, self.swap.node);
            plan.mends.push(self.mend(MendKind::Reword, rule, step));
        });
        for step in self.own_steps(rule) {
            self.drop_step(step, self.reason(rule), plan);
        }
    }

    /// Notes the words that a rule still finds, once all is mended.
    pub fn warn(&self, rule: &Rule, plan: &mut Plan) {
        for hit in self.hits(rule, plan, false) {
            let note = left_over(plan.script.words(hit.span), &self.reason(rule));
            plan.cautions.push(note);
        }
    }

    /// Drops a step, with the clause that has its verb.
    pub fn drop_step(&self, step: NodeId, reason: String, plan: &mut Plan) {
        let span = plan
            .script
            .span_of(step)
            .filter(|_| !plan.script.is_edited(step));
        if let Some(span) = span {
            let Some(verb) = plan.script.verb(span, &self.action(step)[0]) else {
                return;
            };
            // The graph may be misread, and the words for another food.
            if plan
                .script
                .names(plan.script.clause(&verb))
                .any(|(_, id)| id != self.swap.node)
            {
                return;
            }
            plan.script.cut(&verb, self.swap.node);
        }
        plan.dropped.push(step);
        let name = &self.recipe[step].name;
        plan.mends.push(Mend::new(MendKind::Reword, name, reason));
    }

    /// Changes the signs that a rule finds. If it has no wording, one of `all` that has no pattern gives it.
    pub fn change_signs(&self, rule: &Rule, all: &[Rc<Rule>], plan: &mut Plan) {
        self.each_hit(rule, plan, false, |plan, hit, hits| {
            let script = &mut plan.script;
            let steps = script.steps(script.sentence(hit.span.start).start..hit.span.end);
            let mut actions: Vec<_> = steps.iter().flat_map(|&step| self.action(step)).collect();
            actions.extend(script.way_of_cooking(hit.span.start, self.types));
            let holds = |other: &&Rc<Rule>| {
                other.effect == Effect::Sign
                    && other.cue().is_none()
                    && other.actions.admit(&actions, self.types)
                    && steps
                        .last()
                        .is_none_or(|&step| self.has_company(other, step))
            };
            let wording = rule
                .wording
                .as_ref()
                .or_else(|| all.iter().find(holds)?.wording.as_ref());
            if let Some((sign, wording)) = script.sign(hit.span.start).zip(wording) {
                script.resign(sign, hits, wording);
                plan.mends
                    .push(self.mend(MendKind::Reword, rule, steps.last().copied()));
            }
        });
    }

    /// Changes the words that a rule finds, and with them the action or the ingredients of their step.
    pub fn reword(&self, kind: MendKind, rule: &Rule, plan: &mut Plan) {
        self.each_hit(rule, plan, false, |plan, hit, _| {
            let step = plan.script.step(hit.span.start);
            let wording = hit.expand(rule.wording.as_deref().unwrap_or_default());
            plan.script.reword(hit.span.clone(), &wording);
            plan.mends.push(self.mend(kind, rule, step));
            let Some(step) = step else { return };
            if rule.actions.admit(&self.action(step), self.types) {
                plan.retyped
                    .extend(rule.new_action.clone().map(|action| (step, action)));
                plan.retimed.extend(rule.time.map(|time| (step, time)));
            }
            if let Some((food, amount)) = rule.brings.clone() {
                match plan
                    .extras
                    .iter_mut()
                    .find(|(_, extra, _)| extra.food == food)
                {
                    Some((.., steps)) => steps.push(step),
                    None => {
                        plan.extras
                            .push((self.swap.node, Extra::new(food, amount), vec![step]))
                    }
                }
            }
        });
        let Some(action) = &rule.new_action else {
            return;
        };
        for step in self.own_steps(rule) {
            let details = &self.recipe[step].details;
            if details.text.is_none() && !plan.dropped.contains(&step) {
                plan.retyped.push((step, action.clone()));
                plan.mends.push(self.mend(kind, rule, Some(step)));
            }
        }
    }
}
