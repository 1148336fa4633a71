//! Making the step of a clause, once its inputs are known.

use super::bench::Bench;
use super::clause::Clause;
use super::phrase::{Likeness, Target};
use super::roles::Role;
use super::state::{Pick, Standing};
use crate::language::inflect::stem;
use crate::language::lists::verbs::{PREPARING, PULPING, TIMED};
use crate::language::read::kinds::Kind;
use crate::language::read::plan::{ItemId, Step};
use crate::language::vocabulary::{EQUIPMENT, Term};
use crate::model::Conditions;

/// A step with the clause's verb, and nothing else yet.
fn bare(clause: &Clause, action: &Term, inputs: Vec<ItemId>) -> Step {
    let verb = clause.verb.as_ref();
    Step {
        action: action.clone(),
        inputs,
        verb: verb.map(|(_, bytes)| (clause.paragraph, bytes.clone())),
        ..Step::default()
    }
}

fn equipment(clause: &Clause) -> Vec<String> {
    let mut equipment = clause.equipment.clone();
    for (tool, _) in clause.tools().filter(|_| clause.equipment.is_empty()) {
        equipment.extend((!equipment.contains(&tool.label)).then(|| tool.label.clone()));
    }
    equipment
}

/// Whether the foods stay apart: "chop the onion and the carrot", "put the flour in one bowl and
/// the crumbs in another".
fn is_for_each(clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
    let is_prepared =
        action.is_under(PREPARING) && !action.is_under(PULPING) && clause.vessel().is_none();
    let vessels = clause
        .tools()
        .filter(|(_, it)| it.role == Role::Place && it.is_new() && !it.is_choice);
    let is_set_out =
        action.is_under("place pour") && picks.len() > 1 && vessels.count() == picks.len();
    let is_in_separate =
        action.is_under("place") && clause.says("separate") && clause.says("bowls dishes plates");
    is_set_out
        || is_in_separate
        || (is_prepared && picks.iter().all(|pick| pick.mention.role == Role::Object))
}

impl Bench<'_> {
    /// Makes the step, and gives its place. "Chop the onion and the carrot" is a step for each, of
    /// which the last has the words.
    pub fn step(
        &mut self,
        clause: &Clause,
        action: &Term,
        picks: &[Pick<'_>],
        understood: Vec<ItemId>,
    ) -> usize {
        let mut inputs = understood;
        let count = inputs.len();
        let is_each = is_for_each(clause, action, picks);
        for pick in picks {
            let item = self.take(pick, clause);
            // What the others go into comes first, and gives them its vessel.
            let place = if pick.mention.role == Role::Place {
                0
            } else {
                inputs.len()
            };
            if !inputs.contains(&item) {
                inputs.insert(place, item);
            }
        }
        self.also_in_hand.clear();
        if is_each && inputs.len() > 1 && (picks.is_empty() || count == 0) {
            for input in inputs.drain(..inputs.len() - 1).collect::<Vec<_>>() {
                let vessel = clause.vessel().map(|(vessel, _)| vessel);
                let made = self.add(bare(clause, action, vec![input]), vessel);
                self.also_in_hand.extend(vessel.is_none().then_some(made));
            }
        }
        let vessel = self.vessel_for(clause, action);
        let step = Step {
            conditions: self.conditions(clause, action),
            equipment: equipment(clause),
            ..bare(clause, action, inputs.clone())
        };
        let made = self.add(step, vessel);
        (self.focus, self.is_put_by) = (Some(made), false);
        self.keep_remainders(clause, picks);
        if let [source] = inputs[..] {
            self.split_off(clause, picks, source, made);
        }
        self.note_egg_parts(picks, made);
        self.name(made, picks, action);
        self.plan.steps.len() - 1
    }

    /// Greases a vessel with `picks`, and gives the step's place.
    pub fn line_vessel(&mut self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> usize {
        let is_lining = |item: &ItemId| self.states[*item].standing == Standing::Lining;
        let earlier = self
            .open
            .last()
            .copied()
            .filter(|it| is_lining(it) && clause.vessel().is_none());
        let vessel = clause
            .vessel()
            .map(|(vessel, _)| vessel)
            .or(self.last_vessel);
        // A pan that is greased and not heated is for the oven.
        let vessel = if vessel.is_some_and(|it| it.is("pan")) {
            EQUIPMENT.called("tin")
        } else {
            vessel
        };
        let mut inputs = Vec::from_iter(earlier);
        for pick in picks {
            // A food that has its own use later is not used up, or prepared, for the vessel.
            let is_borrowed = pick.fresh.is_some_and(|food| self.is_wanted_later(food));
            inputs.push(if is_borrowed {
                pick.item
            } else {
                self.take(pick, clause)
            });
        }
        let step = Step {
            equipment: equipment(clause),
            ..bare(clause, action, inputs)
        };
        let before = self.progress.clone();
        let made = self.add(step, vessel);
        self.progress = before;
        for pick in picks
            .iter()
            .filter(|pick| pick.fresh.is_some_and(|food| self.is_unused(food)))
            .collect::<Vec<_>>()
        {
            self.states[pick.item].next = None;
        }
        self.states[made].standing = Standing::Lining;
        self.plan.steps.len() - 1
    }

    fn vessel_for(&mut self, clause: &Clause, action: &Term) -> Option<&'static Term> {
        let is_put_in = action.is_under("cook add stir-in place pour");
        let rest = clause.tools().find(|(tool, it)| {
            it.role == Role::Place && tool.is("chopping-board work-surface kitchen-paper colander")
        });
        let said = clause
            .vessel()
            .or(rest.filter(|_| action.is_under("move")))
            .map(|(vessel, _)| vessel);
        let readied = self.last_vessel.take().filter(|_| !clause.starts_sentence);
        let vessel = said.or(self.empty_vessel.filter(|_| is_put_in)).or(readied);
        if vessel.is_some() {
            self.empty_vessel = None;
        }
        vessel
    }

    fn conditions(&self, clause: &Clause, action: &Term) -> Conditions {
        let oven = self.oven.filter(|_| action.is_under("bake roast"));
        Conditions {
            seconds: clause.conditions.seconds.filter(|_| action.is_under(TIMED)),
            temperature: (clause.conditions.temperature.or(oven))
                .filter(|_| action.is_under("cook")),
        }
    }

    /// Notes that a step takes `pick`, and gives the item that goes in.
    fn take(&mut self, pick: &Pick<'_>, clause: &Clause) -> ItemId {
        let mention = pick.mention;
        let Some(food) = pick.fresh else {
            self.call(pick, clause);
            return pick.item;
        };
        let key = (clause.paragraph, mention.span().start);
        self.taken.entry(key).or_default().push(food);
        self.prepare(food, clause.verb.as_ref().map(|(action, _)| action));
        let line = self.line(food);
        let is_bought_so = |action: &Term| {
            let done = action
                .participle
                .as_deref()
                .and_then(|it| it.rsplit(' ').next());
            done.is_some_and(|done| line.contains(done))
        };
        let listed = &self.listed[food];
        let is_plain = listed.preparation.is_empty() && !listed.details.unlisted;
        for (action, bytes) in mention
            .done()
            .filter(|(it, _)| is_plain && !is_bought_so(it))
        {
            let verb = Some((clause.paragraph, bytes));
            self.prepare_by(
                food,
                Step {
                    action: action.clone(),
                    verb,
                    ..Step::default()
                },
            );
        }
        let is_all = self.is_whole_amount(food, mention)
            || (listed.details.amount.is_none() && mention.amount().is_some());
        let progress = &mut self.progress[food];
        progress.first_step = Some(self.plan.steps.len());
        progress.is_divided = (mention.is_portion() && !is_all) || line.contains("divided");
        if let Target::Part(_, part) = &mention.target {
            (progress.part, progress.is_divided) = (Some(part.clone()), true);
        }
        progress.ready
    }

    /// Notes where the yolks or the whites of whole eggs have gone.
    fn note_egg_parts(&mut self, picks: &[Pick<'_>], made: ItemId) {
        for pick in picks {
            if let Target::Part(foods, part) = &pick.mention.target
                && ["yolk", "white"].contains(&part.as_str())
                && !pick.mention.is_portion()
            {
                let held = foods
                    .iter()
                    .filter(|food| self.states[pick.item].holds.contains(food));
                self.parts
                    .extend(held.map(|&food| ((food, part.clone()), made)));
            }
        }
    }

    /// Keeps at hand what the step took only some of.
    fn keep_remainders(&mut self, clause: &Clause, picks: &[Pick<'_>]) {
        for pick in picks.iter().filter(|pick| pick.fresh.is_none()) {
            let state = &self.states[pick.item];
            let is_applied = clause.does("dip dredge brush baste roll")
                && pick.mention.role != Role::Object
                && !self.has(pick.item, Kind::Protein);
            let is_some = pick.mention.is_portion() && !pick.mention.is_rest();
            if state.is_started && (is_some || is_applied) && !self.open.contains(&pick.item) {
                self.states[pick.item].standing = Standing::Remainder;
                self.open.insert(self.open.len() - 1, pick.item);
            }
        }
    }

    /// Gives a new food the word that its heading or its ingredients have.
    fn name(&mut self, made: ItemId, picks: &[Pick<'_>], action: &Term) {
        let word = picks.first().and_then(|first| first.word.clone());
        let is_gathered =
            picks.len() > 1 && picks.iter().all(|it| it.fresh.is_some() && it.word == word);
        let is_whole = self.states[made].holds.len() == picks.len();
        if let Some(word) = word.filter(|_| is_gathered && is_whole) {
            self.states[made].word = Some(word.clone());
            self.plan.items[made].word = Some(word);
        }
        let part = self
            .purpose
            .as_deref()
            .and_then(|part| part.rsplit(' ').next());
        let is_begun =
            picks.iter().any(|it| it.fresh.is_some()) && self.states[made].holds.len() > 1;
        let state = &mut self.states[made];
        if let Some(part) = part.filter(|it| {
            Likeness::of(it).is_some() && is_begun && state.word.is_none() && !state.is_baked
        }) {
            state.word = Some(part.to_owned());
            state.words.push(stem(part));
        }
        if let [egg] = self.states[made].holds[..]
            && action.is("separate")
            && self.is_under(egg, "egg")
        {
            self.separate(egg, made);
        }
    }
}
