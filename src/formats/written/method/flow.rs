//! From a clause to a step: what goes in beside the foods that it names.

use super::bench::Bench;
use super::clauses::Clause;
use super::mentions::{MADE, Target};
use super::resolve::Pick;
use super::roles::Role;
use crate::formats::written::plan::{ItemId, Piece, Step};
use crate::formats::written::vocabulary::{Term, verb};
use crate::formats::written::words::stem;
use crate::model::Conditions;

/// Actions that put their object into or onto something else.
const ADDING: &str = "add stir-in fold swirl rub-in top season return deglaze pour tip spoon ladle drop nestle submerge lower layer spread brush dust serve";

/// Actions that are no step of their own when they only tend what is in hand.
const TENDING: &str = "stir cover uncover set-aside reduce-the-heat increase-the-heat remove-from-the-heat keep-warm check taste adjust repeat scrape discard store remove finish turn-off wait smooth make-a-well";

impl Bench<'_> {
    /// Reads one clause.
    pub fn follow(&mut self, clause: &Clause) {
        self.note_setting(clause);
        let picks = if clause.verb.is_some() || clause.mentions.iter().any(|m| m.is_marked) {
            self.picks(clause)
        } else {
            Vec::new()
        };
        let action = clause.verb.as_ref().map(|(action, _)| action.clone());
        let Some(action) = action.or_else(|| (!picks.is_empty()).then(|| verb("add"))) else {
            self.hint(clause, |_| true);
            return self.comment(clause);
        };
        if self.is_setting_up(clause, &action, &picks) {
            self.hint(clause, |_| true);
            self.empty_vessel = clause
                .vessel()
                .map(|(vessel, _)| vessel)
                .filter(|_| action.is_under("cook fill"))
                .or(self.empty_vessel);
            return self.keep(clause, None);
        }
        self.hint(clause, |role| role == Role::Aside);
        let understood = self.understood(clause, &action, &picks);
        let is_alone = picks
            .iter()
            .map(|pick| pick.item)
            .chain(understood.iter().copied())
            .all(|item| Some(item) == self.focus);
        if picks.is_empty() && understood.is_empty() {
            return self.keep(clause, None);
        }
        let is_last_word = action.is("serve")
            && self.open.len() == 1
            && (0..self.listed.len()).all(|food| !self.is_unused(food));
        let is_timed = clause.conditions.seconds.is_some() && action.is("stir wait cover");
        if is_alone && !is_timed && (action.is(TENDING) || is_last_word) {
            self.put_by(clause, &action);
            return self.comment(clause);
        }
        self.step(clause, action, &picks, understood);
    }

    /// Takes in what a clause says about the oven, the part being made and what is in hand.
    fn note_setting(&mut self, clause: &Clause) {
        if clause.says("oven preheat")
            || clause
                .verb
                .as_ref()
                .is_some_and(|(action, _)| action.is_under("bake roast"))
        {
            self.oven = clause.conditions.temperature.or(self.oven);
        }
        if (clause.purpose.is_some() || clause.starts_section) && clause.purpose != self.purpose {
            self.purpose.clone_from(&clause.purpose);
            let is_new_part = self
                .purpose
                .as_ref()
                .is_some_and(|part| part.split(' ').any(|word| MADE.has(word)));
            if let Some(item) = self.focus.filter(|_| is_new_part) {
                self.states[item].is_out = true;
            }
        }
        let is_keeping = clause.says("reserve reserving keep keeping save saving retain retaining");
        if is_keeping && clause.says("water liquid liquor juice juices") && !clause.says("add") {
            let said = clause
                .mentions
                .iter()
                .find_map(|mention| match &mention.target {
                    Target::Kept(word) => Some(word.clone()),
                    _ => None,
                });
            let word = said.unwrap_or_else(|| {
                format!(
                    "reserved {}",
                    if clause.says("water") {
                        "water"
                    } else {
                        "liquid"
                    }
                )
            });
            self.kept = Some((word.clone(), None));
            if self
                .plan
                .steps
                .last()
                .is_some_and(|step| step.action.is_under("drain strain"))
            {
                self.kept_liquid(&word);
            }
        }
        let settings = clause
            .mentions
            .iter()
            .filter(|mention| mention.role == Role::Setting);
        for mention in settings.filter(|_| clause.verb.is_some() && !clause.says("while whilst")) {
            if let Target::Food(foods) | Target::Made(_, foods) = &mention.target
                && let Some(&food) = foods.iter().find(|&&food| !self.is_unused(food))
            {
                self.focus = Some(self.latest(food));
            }
        }
    }

    /// Notes the unused foods that a clause names in passing.
    fn hint(&mut self, clause: &Clause, counts: impl Fn(Role) -> bool) {
        for mention in clause
            .mentions
            .iter()
            .filter(|mention| counts(mention.role))
        {
            if let Target::Food(foods) | Target::Class(foods) | Target::Part(foods, _) =
                &mention.target
            {
                for &food in foods {
                    self.progress[food]
                        .hinted
                        .get_or_insert(self.plan.steps.len());
                }
            }
        }
    }

    /// Whether the clause gets equipment ready and makes no food.
    fn is_setting_up(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
        let object = clause
            .mentions
            .iter()
            .find(|mention| mention.role == Role::Object);
        let tool = object.and_then(|object| match object.target {
            Target::Tool(tool) => Some((tool, object.is_new)),
            _ => None,
        });
        let only_greases = picks.iter().all(|pick| {
            pick.fresh.is_some()
                && !pick.mention.is_marked
                && self.is_under(pick.item, "fat-or-oil flour")
                || self.states[pick.item].alone.is_some() && pick.fresh.is_none()
        });
        if action.is_under("set-up") {
            return picks.is_empty() || (only_greases && !action.is("preheat"));
        } else if tool.is_some_and(|(tool, _)| tool.is_under("bakeware"))
            && action.is_under("coat prepare")
            && !action.is("cover")
        {
            return only_greases;
        }
        let follows_remark = !clause.starts_sentence
            && self
                .plan
                .pieces
                .last()
                .is_some_and(|piece| piece.step.is_none());
        let is_unlisted = object.is_some_and(|object| matches!(object.target, Target::Unlisted));
        picks.is_empty()
            && match tool {
                Some((tool, is_new)) => {
                    (is_new || tool.is_under("appliance") || action.is("heat prepare"))
                        && !tool.is("lid")
                        && !action.is("cover")
                }
                None if is_unlisted => {
                    action.is_under("cook")
                        || clause.vessel().is_some_and(|(_, vessel)| vessel.is_new)
                }
                None => {
                    (follows_remark && object.is_none())
                        || (action.is("prepare") && clause.purpose.is_some())
                }
            }
    }

    /// What goes into the step without being named.
    fn understood(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> Vec<ItemId> {
        let has = |role| picks.iter().any(|pick| pick.mention.role == role);
        let mut others = self.recent();
        others.retain(|item| picks.iter().all(|pick| pick.item != *item));
        let is_adding = action.is_under(ADDING)
            || (action.is_under("mix move cut sift separate")
                && clause.has_particle("in into over through"))
            || clause.says_pair("on over", "top")
            || clause.says_pair("the", "top");
        let vessel = clause
            .vessel()
            .filter(|(_, mention)| mention.role != Role::Object);
        let in_vessel = |others: &[ItemId]| {
            let (vessel, _) = vessel.filter(|(_, mention)| !mention.is_new)?;
            let holds = |item: &ItemId| {
                !self.states[*item].is_out
                    && self.states[*item]
                        .vessel
                        .is_some_and(|own| is_same_vessel(own, vessel))
            };
            others.iter().copied().find(holds)
        };
        let is_fresh = |pick: &Pick<'_>| !self.states[pick.item].is_started;
        if !has(Role::Object) {
            let is_new_start = !picks.is_empty()
                && picks.iter().all(is_fresh)
                && clause.has_particle("in")
                && self.empty_vessel.is_some();
            let has_own = picks.iter().filter(|pick| !is_fresh(pick)).count() > 1 || is_new_start;
            let subject = self.focus.filter(|item| others.contains(item) && !has_own);
            others.retain(|item| Some(*item) != subject);
            let is_moved = is_adding || action.is_under("move");
            let into = in_vessel(&others).filter(|_| is_moved && !has(Role::Place));
            let base = self.hot_base(&others).filter(|_| {
                action.is_under("cook-in-fat")
                    && subject.is_some_and(|item| !self.states[item].is_in_fat)
            });
            return into.or(base).into_iter().chain(subject).collect();
        }
        let is_served = action.is("serve") && picks.iter().all(is_fresh);
        let has_target = has(Role::Place)
            || (has(Role::With) && action.is_under("top season coat fill serve layer"));
        let is_new_vessel = vessel.is_some_and(|(_, mention)| mention.is_new);
        if !is_served && (has_target || is_new_vessel || clause.says("meanwhile separately")) {
            return Vec::new();
        }
        let objects_are_fresh = picks
            .iter()
            .filter(|pick| pick.mention.role == Role::Object)
            .all(is_fresh);
        let found = if let Some(item) = in_vessel(&others).filter(|_| !action.is_under("remove")) {
            Some(item)
        } else if is_adding {
            let is_elsewhere = vessel.is_some_and(|(vessel, _)| {
                !vessel.is_under("pan bowl") || !action.is_under("add stir-in return")
            });
            let needs_base = objects_are_fresh
                || action.is_under("add stir-in fold return top spread")
                || clause.says("over top in");
            let is_seasoned = action.is_under("season")
                && picks.iter().any(|pick| self.states[pick.item].is_bulky);
            self.destination(&others, vessel.map(|(vessel, _)| vessel), objects_are_fresh)
                .filter(|_| {
                    needs_base && !is_elsewhere && !is_seasoned && self.empty_vessel.is_none()
                })
        } else if action.is_under("cook") && !action.is_under("cook-with-dry-heat heat microwave")
            || action.is("place arrange")
        {
            self.hot_base(&others).or(self.focus.filter(|item| {
                others.contains(item)
                    && objects_are_fresh
                    && !clause.starts_sentence
                    && self.states[*item].is_started
                    && !self.states[*item].is_out
            }))
        } else {
            let goes_on = action.is_under("mix")
                && objects_are_fresh
                && !clause.starts_sentence
                && !clause.says("together");
            self.focus
                .filter(|item| goes_on && others.contains(item) && !self.states[*item].is_aside)
        };
        found.into_iter().collect()
    }

    /// Fat or water that has been heated for something.
    fn hot_base(&self, others: &[ItemId]) -> Option<ItemId> {
        let is_hot = |item: &ItemId| {
            let was_heated = self.plan.items[*item]
                .maker
                .is_some_and(|step| self.plan.steps[step].action.is_under("cook add season"));
            self.states[*item].is_background
                && self.states[*item].is_started
                && !self.states[*item].is_aside
                && was_heated
        };
        others.iter().copied().take(3).find(is_hot)
    }

    /// What something is added to when the text does not say.
    fn destination(
        &self,
        others: &[ItemId],
        vessel: Option<&Term>,
        is_fresh: bool,
    ) -> Option<ItemId> {
        if is_fresh
            && self
                .focus
                .is_some_and(|item| others.contains(&item) && self.states[item].is_out)
        {
            return None;
        }
        let may_be = |item: &&ItemId| {
            let state = &self.states[**item];
            let is_elsewhere = vessel
                .zip(state.vessel)
                .is_some_and(|(said, own)| said.is_under("pan") != own.is_under("pan"));
            !is_elsewhere && (state.is_started || (Some(**item) == self.focus && vessel.is_none()))
        };
        let rank = |item: &&ItemId| {
            (
                !self.states[**item].is_started,
                self.states[**item].is_out,
                self.states[**item].is_aside && Some(**item) != self.focus,
            )
        };
        others.iter().filter(may_be).min_by_key(rank).copied()
    }

    fn step(&mut self, clause: &Clause, action: Term, picks: &[Pick<'_>], understood: Vec<ItemId>) {
        let action = self.refined(clause, action);
        let mut inputs = understood;
        for pick in picks {
            let item = self.take(pick, clause);
            inputs.extend((!inputs.contains(&item)).then_some(item));
        }
        let mut conditions = Conditions::default();
        if action.is_under("cook wait cool mix knead dehydrate") {
            conditions.seconds = clause.conditions.seconds;
        }
        if action.is_under("cook") {
            conditions.temperature = clause
                .conditions
                .temperature
                .or(self.oven.filter(|_| action.is_under("bake roast")));
        }
        let tools = clause
            .tools()
            .filter(|(_, mention)| mention.role != Role::Aside)
            .map(|(tool, _)| tool.label.clone());
        let mut equipment = clause.equipment.clone();
        for tool in tools.filter(|_| clause.equipment.is_empty()) {
            equipment.extend((!equipment.contains(&tool)).then_some(tool));
        }
        let is_cooked_now = action.is_under("cook add combine place");
        let vessel = clause
            .vessel()
            .map(|(vessel, _)| vessel)
            .or(self.empty_vessel.filter(|_| is_cooked_now));
        if is_cooked_now || vessel.is_some() {
            self.empty_vessel = None;
        }
        let was_in_fat = inputs.iter().any(|&item| self.states[item].is_in_fat);
        let verb = clause
            .verb
            .as_ref()
            .map(|(_, bytes)| (clause.paragraph, bytes.clone()));
        let made = self.add(
            Step {
                action: action.clone(),
                conditions,
                inputs,
                verb,
                equipment,
                ..Step::default()
            },
            vessel,
        );
        self.keep(clause, Some(self.plan.steps.len() - 1));
        self.focus = Some(made);
        self.states[made].is_out = was_in_fat
            && action.is_under("transfer remove drain")
            && (vessel.is_some_and(|v| v.is_under("plate bowl")) || clause.says("slotted paper"));
        self.put_by(clause, &action);
        self.name_made(made, picks, &action);
    }

    /// The action that the verb stands for here: to put in the oven for a time is to bake.
    fn refined(&self, clause: &Clause, action: Term) -> Term {
        let is_timed = clause.conditions.seconds.is_some();
        let is_vague =
            action.is("cook") || (is_timed && action.is("place return transfer stand store"));
        match () {
            () if is_vague && clause.says("oven") && !clause.says("dutch") => verb("bake"),
            () if action.is("place return transfer stand store")
                && clause.says("fridge refrigerator") =>
            {
                verb("chill")
            }
            () if action.is("place return transfer") && clause.says("freezer") => verb("freeze"),
            () if action.is("cook prepare") && clause.says_pair("boiling salted", "water") => {
                verb("boil")
            }
            () if action.is("cook")
                && self.focus.is_some_and(|item| self.is_boiling(item))
                && clause.says("dente packet package") =>
            {
                verb("boil")
            }
            () if action.is("preheat") => verb("heat"),
            () if action.is("grease") => verb("coat"),
            () if action.is_under("set-up") => verb("layer"),
            () => action,
        }
    }

    fn is_boiling(&self, item: ItemId) -> bool {
        !self.states[item].is_in_fat
    }

    /// Gives a new food the word that its heading or its ingredients have, and leaves a by-product.
    fn name_made(&mut self, made: ItemId, picks: &[Pick<'_>], action: &Term) {
        let gathered = picks
            .iter()
            .filter(|pick| pick.fresh.is_some())
            .find_map(|pick| pick.word.clone());
        let is_whole = self
            .plan
            .steps
            .last()
            .is_some_and(|step| step.inputs.len() == picks.len())
            && picks.iter().all(|pick| pick.word == gathered);
        if let Some(word) = gathered.filter(|_| is_whole && picks.len() > 1) {
            self.named.insert(stem(&word), (made, false));
            self.states[made].word = Some(word.clone());
            self.plan.items[made].word = Some(word);
        }
        let part = self
            .purpose
            .as_ref()
            .and_then(|part| part.rsplit(' ').next())
            .filter(|word| MADE.has(word));
        if let Some(word) = part.map(stem) {
            let is_same_strand = self
                .named
                .get(&word)
                .copied()
                .is_none_or(|(item, is_divided)| !is_divided && self.latest(item) == made);
            if is_same_strand && self.states[made].is_started {
                self.named.insert(word, (made, false));
            }
        }
        if let Some((word, None)) = self
            .kept
            .clone()
            .filter(|_| action.is_under("drain strain"))
        {
            self.kept_liquid(&word);
        }
    }

    /// Notes that what is in hand has been put to one side.
    fn put_by(&mut self, clause: &Clause, action: &Term) {
        let is_kept_liquid = matches!(self.kept, Some((_, None))) && clause.says("water liquid");
        if let Some(item) = self.focus.filter(|_| !is_kept_liquid) {
            let state = &mut self.states[item];
            let is_lifted = action.is("remove")
                && clause.says("pan skillet pot wok slotted")
                && !clause.says("lid heat");
            state.is_aside |= action.is("set-aside keep-warm chill marinate");
            state.is_out |= state.is_in_fat && (action.is("set-aside keep-warm") || is_lifted);
        }
    }

    /// Keeps words that make no step: with the step that they follow, or else as a remark.
    fn comment(&mut self, clause: &Clause) {
        match self
            .plan
            .pieces
            .last_mut()
            .filter(|last| last.paragraph == clause.paragraph)
        {
            Some(last) => last.span.end = clause.span.end,
            None => self.keep(clause, None),
        }
    }

    fn keep(&mut self, clause: &Clause, step: Option<usize>) {
        match self.plan.pieces.last_mut() {
            Some(last)
                if step.is_none() && last.step.is_none() && last.paragraph == clause.paragraph =>
            {
                last.span.end = clause.span.end
            }
            _ => self.plan.pieces.push(Piece {
                paragraph: clause.paragraph,
                span: clause.span.clone(),
                step,
            }),
        }
    }
}

/// Whether two words may be for one vessel: "the pan" for a saucepan or a roasting tin.
fn is_same_vessel(own: &Term, said: &Term) -> bool {
    let both = |kind| own.is_under(kind) && said.is_under(kind);
    own.iri == said.iri
        || both("bowl")
        || (both("bakeware") && !said.is("wire-rack"))
        || (said.is("pan") && own.is_under("pan bakeware"))
        || (own.is("pan") && said.is_under("pan"))
        || (said.is("saucepan")
            && own.is_under("saucepan casserole-pot slow-cooker pressure-cooker"))
        || both("frying-pan")
}
