//! From a clause to a step, a remark, or more words for a step beside it.

use super::bench::Bench;
use super::clause::Clause;
use super::phrase::{Likeness, Target};
use super::pieces::Outcome;
use super::roles::Role;
use super::said::Said;
use super::sentences::Mood;
use super::state::{Pick, Standing};
use super::stock::Asked;
use crate::language::lists::kinds;
use crate::language::read::kinds::Kind;
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::{Term, verb};

impl Bench<'_> {
    /// Reads the next clause.
    pub fn follow(&mut self, clause: &Clause) -> Outcome {
        self.now += 1;
        self.is_under_way &= !clause.starts_sentence;
        self.note_setting(clause);
        let outcome = self.act(clause);
        self.note_reserving(clause);
        let is_step = matches!(outcome, Outcome::Step(_));
        self.is_under_way |= is_step;
        let passing = clause
            .mentions
            .iter()
            .filter(|it| !is_step || it.role == Role::Aside);
        for &food in passing.flat_map(|mention| mention.target.foods()) {
            self.progress[food]
                .hinted
                .get_or_insert(self.plan.steps.len());
        }
        outcome
    }

    fn act(&mut self, clause: &Clause) -> Outcome {
        let is_marked = clause.mentions.iter().any(|mention| mention.is_marked);
        if !clause.instructs() && !is_marked {
            self.note_keeping(clause);
            let is_apart = matches!(clause.mood, Mood::Heading | Mood::Aside);
            return if is_apart {
                Outcome::Remark
            } else {
                Outcome::Tending
            };
        }
        let action = clause
            .verb
            .as_ref()
            .map_or_else(|| verb("add"), |(action, _)| action.clone());
        let picks = self.picks(clause);
        self.note_keeping(clause);
        self.was_setting_up = self.is_setting_up(clause, &action, &picks);
        if self.was_setting_up {
            return self.set_up(clause, &action, &picks);
        } else if self.only_fetches(clause, &picks) || self.is_afterword(clause, &picks) {
            return Outcome::Tending;
        }
        let understood = self.understood(clause, &picks);
        let named = picks.iter().map(|pick| pick.item);
        let inputs: Vec<ItemId> = understood.iter().copied().chain(named).collect();
        if inputs.is_empty() {
            return Outcome::Tending;
        }
        let outcome = match self.only_tends(clause, &action, &picks, &inputs) {
            true => Outcome::Tending,
            false => Outcome::Step(self.step(clause, &on_food(action.clone()), &picks, understood)),
        };
        if outcome == Outcome::Tending {
            self.tend(clause, &action, &picks, &inputs);
        } else if action.is("chill marinate") {
            self.put_by(self.focus);
        }
        outcome
    }

    /// What goes into the step without being named.
    fn understood(&self, clause: &Clause, picks: &[Pick<'_>]) -> Vec<ItemId> {
        let mut others = self.recent();
        others.retain(|item| picks.iter().all(|pick| pick.item != *item));
        let vessel = clause.vessel();
        let said = Said {
            clause,
            picks,
            vessel,
            others,
        };
        let mut items = if said.has(Role::Object) {
            Vec::from_iter(self.receiver(&said))
        } else {
            self.in_hand(&said)
        };
        if items.is_empty() {
            items.extend(self.other_party(&said));
        }
        if !items.is_empty() || !picks.is_empty() {
            items.extend(self.lining(&said));
        }
        items
    }

    /// Gets a vessel ready. That is a step only if it uses a food that nothing else does.
    fn set_up(&mut self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> Outcome {
        let vessel = clause.vessel().map(|(vessel, _)| vessel);
        self.last_vessel = vessel.or(self.last_vessel.filter(|_| !clause.starts_sentence));
        if vessel.is_some_and(|it| it.is_under("bowl")) {
            // From here on, "the bowl" is this one.
            for item in self.recent() {
                self.states[item].vessel.take_if(|it| it.is_under("bowl"));
            }
        }
        let is_heated = action.is_under("cook fill preheat place wipe return")
            || vessel.is_some_and(|it| !it.is("pan"));
        if let Some(vessel) = vessel.filter(|it| is_heated && it.is_under(kinds::ON_HEAT)) {
            self.empty_vessel = Some(vessel);
        }
        if action.is("wipe clean rinse wash")
            || clause.vessel().is_some_and(|(_, it)| it.is_new()) && self.empty_vessel.is_some()
        {
            let is_residue = |item: &ItemId| {
                self.states[*item].standing == Standing::Residue
                    && self.states[*item].vessel.is_some()
            };
            Vec::from_iter(self.recent().into_iter().filter(is_residue))
                .into_iter()
                .for_each(|item| self.close(item));
        }
        let is_for_it = |pick: &Pick<'_>| {
            let is_own = pick.fresh.is_some_and(|food| {
                self.is_spare(food)
                    || self.line(food).contains("greas")
                    || self.listed[food].details.unlisted
            });
            let is_in_pan = self.empty_vessel.is_some() && self.has(pick.item, Kind::Fat);
            is_own || is_in_pan || pick.mention.is_marked || pick.mention.amount().is_some()
        };
        if !picks.iter().any(is_for_it) {
            return Outcome::Remark;
        } else if self.empty_vessel.is_some() {
            return Outcome::Step(self.step(clause, action, picks, Vec::new()));
        }
        Outcome::Step(self.line_vessel(clause, action, picks))
    }

    /// Takes in a clause that is too slight to be a step.
    fn tend(&mut self, clause: &Clause, action: &Term, picks: &[Pick<'_>], inputs: &[ItemId]) {
        let is_about_other = clause
            .in_role(Role::Object)
            .any(|it| it.is_portion() || matches!(it.target, Target::Left(..) | Target::Other(_)));
        let is_taken_up = action.is("remove remove-from-the-heat uncover return open make-a-well")
            && inputs.len() == 1;
        for pick in picks.iter().filter(|_| !action.is("repeat")) {
            self.call(pick, clause);
        }
        let is_taken_up = is_taken_up || (action.is("scrape") && picks.len() == 1);
        let is_spare = action.is("cover") && matches!(picks, [pick] if pick.mention.is_rest());
        let is_in_hand = is_spare || (is_taken_up && self.states[inputs[0]].is_proper());
        if is_in_hand && self.open.contains(&inputs[0]) {
            self.focus = Some(inputs[0]);
        } else if action.is("set-aside keep-warm") && !is_about_other {
            inputs.iter().for_each(|&item| self.put_by(Some(item)));
        } else if action.is("set-aside") {
            let portions = picks.iter().filter(|it| it.mention.is_portion());
            self.reserved.extend(portions.map(|it| it.item));
        } else if action.is("discard") {
            let is_left = |item: &&ItemId| self.states[**item].standing > Standing::Lifted;
            Vec::from_iter(inputs.iter().filter(is_left))
                .into_iter()
                .for_each(|&item| self.close(item));
        }
    }

    /// Notes that a food has been put to one side. What was fried leaves its pan.
    fn put_by(&mut self, item: Option<ItemId>) {
        let Some(item) = item.filter(|&item| self.states[item].is_proper()) else {
            return;
        };
        let state = &self.states[item];
        let is_sauteed = state.is_cooked
            && !state.is_baked
            && self.has(item, Kind::Fat)
            && state.vessel.is_none();
        let is_dry = !self.has(item, Kind::Liquid);
        let is_fried =
            state.is_in("frying-pan wok") || (is_dry && (state.is_in("pan") || is_sauteed));
        let state = &mut self.states[item];
        if is_fried {
            (state.standing, state.vessel) = (Standing::Lifted, None);
        }
        state.standing = state.standing.max(Standing::Aside);
        self.is_put_by |= Some(item) == self.focus;
    }

    /// Takes in what a clause says about the oven, the part being made and what is in hand.
    fn note_setting(&mut self, clause: &Clause) {
        let is_about_oven = clause.says("oven preheat")
            || clause.does("bake roast reduce-the-heat increase-the-heat");
        if is_about_oven && clause.mood != Mood::Aside {
            self.oven = clause.conditions.temperature.or(self.oven);
        }
        if clause.purpose.is_some() && clause.purpose != self.purpose {
            self.purpose.clone_from(&clause.purpose);
            if self.purpose.as_deref().is_some_and(|part| {
                !self
                    .for_part(part.rsplit(' ').next().unwrap_or(part))
                    .is_empty()
                    || part.split(' ').any(|word| Likeness::of(word).is_some())
            }) {
                self.put_by(self.focus);
                self.is_new_part = true;
            }
        }
        if !clause.instructs()
            || clause
                .opening
                .iter()
                .any(|key| key == "while" || key == "whilst")
        {
            return;
        }
        for mention in clause.in_role(Role::Setting) {
            let asked = Asked {
                mention,
                clause,
                picks: &[],
            };
            let item = match &mention.target {
                Target::Food(foods) => foods
                    .iter()
                    .find(|&&it| !self.is_unused(it))
                    .map(|&food| self.whereabouts(food, asked)),
                Target::Made(word, foods) | Target::Either(word, foods) => {
                    self.made(word, foods, asked)
                }
                _ => None,
            };
            if let Some(item) =
                item.filter(|&it| self.states[it].is_proper() && self.states[it].next.is_none())
            {
                (self.is_put_by, self.focus) = (false, Some(item));
                break;
            }
        }
    }
}

/// What a verb for equipment means when it is done to a food.
fn on_food(action: Term) -> Term {
    match () {
        () if action.is("preheat") => verb("heat"),
        () if action.is("grease") => verb("coat"),
        () if action.is("line") => verb("layer"),
        () if action.is("adjust taste") => verb("season"),
        () => action,
    }
}
