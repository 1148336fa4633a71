//! From a clause to a step, a remark, or more words for the step before.

use super::bench::Bench;
use super::clauses::Clause;
use super::resolve::Pick;
use super::roles::Role;
use super::targets::Target;
use crate::language::inflect::stem;
use crate::language::lists::method::MADE;
use crate::language::read::plan::{ItemId, Piece, Step};
use crate::language::vocabulary::{Term, verb};
use crate::model::Conditions;

/// Actions that are no step of their own when they only tend what is in hand.
const TENDING: &str = "stir cover uncover set-aside reduce-the-heat increase-the-heat remove-from-the-heat keep-warm check taste adjust repeat scrape discard store remove finish prepare open turn-off wait smooth make-a-well";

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
        self.was_setting_up = self.is_setting_up(clause, &action, &picks);
        if self.was_setting_up {
            self.hint(clause, |_| true);
            let vessel = clause.vessel().map(|(vessel, _)| vessel);
            self.empty_vessel = vessel
                .filter(|_| action.is_under("cook fill"))
                .or(self.empty_vessel);
            return self.keep(clause, None);
        }
        self.hint(clause, |role| role == Role::Aside);
        let action = self.refined(clause, action);
        let understood = self.understood(clause, &action, &picks);
        let is_only_fetched = action.is("remove discard measure weigh bring-to-room-temperature")
            && picks
                .iter()
                .all(|pick| pick.fresh.is_some() && !pick.mention.is_marked);
        if is_only_fetched
            && !picks.is_empty()
            && !clause.says("skin skins seeds stems stalks fat core peel bones")
        {
            self.hint(clause, |_| true);
            self.was_setting_up = self.focus.is_none();
            return self.comment(clause);
        }
        if picks.is_empty() && (understood.is_empty() || action.iri.is_empty())
            || self.is_afterword(clause, &picks)
        {
            return self.comment(clause);
        }
        let mut inputs = picks
            .iter()
            .map(|pick| pick.item)
            .chain(understood.iter().copied());
        if inputs.all(|item| Some(item) == self.focus) && self.only_tends(clause, &action) {
            self.put_by(clause, &action);
            return self.comment(clause);
        }
        let is_preparing = action.is_under("cut peel core deseed trim stone clean pat-dry")
            && !action.is_under("puree mash grind");
        let mut inputs = picks
            .iter()
            .map(|pick| pick.item)
            .chain(understood.iter().copied());
        let is_each = is_preparing
            && inputs.all(|item| !self.states[item].is_started)
            && picks.iter().all(|pick| pick.mention.role == Role::Object)
            && clause.vessel().is_none();
        if is_each && picks.len() + understood.len() > 1 {
            return self.step_for_each(clause, action, &picks, understood);
        }
        self.also_in_hand.clear();
        self.step(clause, action, &picks, understood);
    }

    /// "Chop the onion and the carrot" is a step for each. The last has the words.
    fn step_for_each(
        &mut self,
        clause: &Clause,
        action: Term,
        picks: &[Pick<'_>],
        mut inputs: Vec<ItemId>,
    ) {
        inputs.extend(picks.iter().map(|pick| self.take(pick, clause)));
        let last = Vec::from_iter(inputs.pop());
        let verb = clause
            .verb
            .as_ref()
            .map(|(_, bytes)| (clause.paragraph, bytes.clone()));
        let step = |input| Step {
            action: action.clone(),
            inputs: vec![input],
            verb: verb.clone(),
            ..Step::default()
        };
        self.also_in_hand = inputs
            .into_iter()
            .map(|input| self.add(step(input), None))
            .collect();
        self.step(clause, action, &[], last);
    }

    /// Whether doing this to what is in hand, and to nothing else, is too slight to be a step.
    fn only_tends(&self, clause: &Clause, action: &Term) -> bool {
        if action.is("serve") {
            return self.open.len() == 1
                && !(0..self.listed.len())
                    .any(|food| self.is_unused(food) && self.is_for_serving(food));
        }
        let is_timed = clause.conditions.seconds.is_some() && action.is("stir wait cover");
        let goes_nowhere = action.is("add place transfer return turn")
            && clause
                .vessel()
                .is_none_or(|(_, vessel)| vessel.role == Role::Object);
        goes_nowhere || (action.is(TENDING) && !is_timed)
    }

    /// Whether the clause is advice on keeping the finished dish.
    fn is_afterword(&mut self, clause: &Clause, picks: &[Pick<'_>]) -> bool {
        let is_keeping = clause.says("leftover leftovers airtight")
            || (clause.says_pair("up", "to") && clause.says("days week weeks month months"));
        self.is_over |= is_keeping
            && self.open.len() == 1
            && (0..self.listed.len())
                .all(|food| !self.is_unused(food) || self.progress[food].last_named.is_none());
        self.is_over
            && !clause
                .verb
                .as_ref()
                .is_some_and(|(action, _)| action.is_under("bake roast") && self.is_unbaked())
            && picks.iter().all(|pick| pick.fresh.is_none())
    }

    fn is_unbaked(&self) -> bool {
        self.focus.is_some_and(|item| !self.states[item].is_bulky)
    }

    /// Takes in what a clause says about the oven, the part being made and what is in hand.
    fn note_setting(&mut self, clause: &Clause) {
        if clause.says("oven preheat")
            || (clause.says("temperature") && clause.says("lower reduce increase raise"))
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
            for &food in mention.target.foods() {
                self.progress[food]
                    .hinted
                    .get_or_insert(self.plan.steps.len());
            }
        }
    }

    fn step(&mut self, clause: &Clause, action: Term, picks: &[Pick<'_>], understood: Vec<ItemId>) {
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
            () if action.is("cook") && clause.says("dente") => verb("boil"),
            () if action.is("preheat") => verb("heat"),
            () if action.is("grease") => verb("coat"),
            () if action.is_under("set-up") => verb("layer"),
            () => action,
        }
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
        if let Some(egg) = self.states[made]
            .alone
            .filter(|&food| action.is("separate") && self.is_under(food, "egg"))
        {
            self.separate(egg, made);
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
            None => {
                self.keep(clause, None);
                self.is_leading_in = true;
            }
        }
    }

    fn keep(&mut self, clause: &Clause, step: Option<usize>) {
        let leads_in = std::mem::take(&mut self.is_leading_in);
        match self.plan.pieces.last_mut() {
            Some(last)
                if step.is_none() && last.step.is_none() && last.paragraph == clause.paragraph =>
            {
                last.span.end = clause.span.end
            }
            // "Reduce the heat" is no step, and reads best with the "and simmer" that follows.
            Some(last)
                if last.step.is_none()
                    && !clause.starts_sentence
                    && !self.plan.steps.is_empty()
                    && leads_in =>
            {
                (last.span.end, last.step) = (clause.span.end, step)
            }
            _ => self.plan.pieces.push(Piece {
                paragraph: clause.paragraph,
                span: clause.span.clone(),
                step,
            }),
        }
    }
}
