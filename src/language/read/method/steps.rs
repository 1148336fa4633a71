//! Making the step of a clause, once its inputs are known.

use super::bench::Bench;
use super::clause::Clause;
use super::mention::Mention;
use super::phrase::{Likeness, Target};
use super::roles::Role;
use super::state::{Pick, Standing};
use crate::language::inflect::stem;
use crate::language::lists::method::LEAVINGS;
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

/// "The peach syrup", "the clam juices".
fn is_liquid_of_tin(mention: &Mention) -> bool {
    let is_of_food = matches!(mention.target, Target::Made(..) | Target::Left(..));
    is_of_food && mention.words.last().is_some_and(|it| it.is(LEAVINGS))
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
    let is_in_separate = action.is_under("place beat whisk whip")
        && clause.says("separate")
        && clause.says("bowls dishes plates")
        && picks.len() < 4;
    let is_left_alone = action.is_under("cool set-aside")
        && clause.vessel().is_none()
        && picks
            .iter()
            .all(|it| it.fresh.is_none() && it.mention.role == Role::Object);
    is_set_out
        || is_left_alone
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
        for input in &mut inputs {
            if *input < self.listed.len() && self.is_unused(*input) {
                let ready = self.prepare(*input, Some(action));
                self.progress[*input].first_step = Some(self.plan.steps.len());
                *input = ready;
            }
        }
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
        (self.focus, self.is_put_by, self.is_new_part) = (Some(made), false, false);
        self.note_spare(clause, &inputs, made);
        self.keep_remainders(clause, picks);
        if let [source] = inputs[..] {
            self.split_off(clause, picks, source, made);
        }
        self.note_egg_parts(picks, made);
        self.name(made, picks, action);
        self.note_wanted(clause, picks);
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
        let is_put_in = action.is_under("cook add stir-in place pour swirl drizzle");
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
        let key = (clause.paragraph, mention.span().start);
        let Some(food) = pick.fresh else {
            if let Some(food) = self.still_meant(pick) {
                self.taken.entry(key).or_default().push(food);
            }
            self.call(pick, clause);
            return pick.item;
        };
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
        } else if is_liquid_of_tin(mention) {
            progress.part = Some("juice".to_owned());
        }
        progress.ready
    }

    /// The bought sauce or pastry that "the sauce" or "the pastry" still names, after its first step.
    fn still_meant(&self, pick: &Pick<'_>) -> Option<usize> {
        let Target::Either(word, foods) = &pick.mention.target else {
            return None;
        };
        let holds = &self.states[pick.item].holds;
        let is_it = |&food: &usize| {
            let is_named_so = self.listed[food].named.stems.last() == Some(&stem(word));
            holds.contains(&food)
                && (holds.len() == 1 || (is_named_so && self.kinds[food].has(Kind::Starch)))
        };
        foods.iter().copied().find(is_it)
    }

    /// Notes where the yolks or the whites of whole eggs have gone.
    fn note_egg_parts(&mut self, picks: &[Pick<'_>], made: ItemId) {
        for pick in picks {
            if let Target::Part(foods, part) = &pick.mention.target
                && ["yolk", "white"].contains(&part.as_str())
                && !pick.mention.is_portion()
            {
                let source = self.states[pick.item].clone();
                for &egg in foods.iter().filter(|food| source.holds.contains(food)) {
                    let is_first = self.parts.insert((egg, part.clone()), made).is_none();
                    if is_first && part == "yolk" && source.is_cooked && source.is_shaped {
                        self.leave_whites(egg);
                    }
                }
            }
        }
    }

    /// Notes the parts that the last step names and did not find, as they may be made later.
    fn note_wanted(&mut self, clause: &Clause, picks: &[Pick<'_>]) {
        for mention in clause.mentions.iter().filter(|it| it.role.is_input()) {
            let (Target::Made(word, _) | Target::Either(word, _)) = &mention.target else {
                continue;
            };
            let is_it = |it: &Pick<'_>| std::ptr::eq(it.mention, mention);
            let is_alone = self
                .plan
                .steps
                .last()
                .is_some_and(|it| it.inputs.len() == 1);
            if !picks.iter().any(is_it) || is_alone {
                self.wanted.push((self.plan.steps.len() - 1, stem(word)));
            }
        }
    }

    /// Notes whether "the remaining" or "the other half" may later be what a step has made.
    fn note_spare(&mut self, clause: &Clause, inputs: &[ItemId], made: ItemId) {
        let is_divided =
            clause.is("divide halve") && self.states[made].is_started && clause.vessel().is_none();
        let is_kept = matches!(inputs, [input] if self.states[*input].standing == Standing::Remainder)
            && clause.does("cool");
        self.reserved
            .extend((is_divided || is_kept).then_some(made));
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
        let is_taken = |part: &&str| {
            let has_it = |item: &ItemId| self.states[*item].word.as_deref() == Some(part);
            Likeness::of(part) == Some(Likeness::Sauce)
                && self.has(made, Kind::Protein)
                && self.recent().iter().any(has_it)
        };
        let part = part.filter(|part| !is_taken(part));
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
