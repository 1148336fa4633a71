//! What the name of a listed food points to: the food itself, more of it, or what it is now in.

use super::bench::Bench;
use super::clause::Clause;
use super::mention::Mention;
use super::roles::Role;
use super::state::{Pick, Progress, Standing};
use crate::language::lists::among;
use crate::language::lists::verbs::{BATHING, COVERING, TREATING, WORKING};
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;
use crate::language::tokens::words;

/// The most foods in a mixture that is still called by the name of one.
const FEW: usize = 5;

/// A mention, with its clause and what that has pointed to so far.
#[derive(Clone, Copy)]
pub(super) struct Asked<'a> {
    pub mention: &'a Mention,
    pub clause: &'a Clause,
    pub picks: &'a [Pick<'a>],
}

impl Asked<'_> {
    pub fn is_picked(&self, item: ItemId) -> bool {
        self.picks.iter().any(|pick| pick.item == item)
    }

    /// Whether the food is put into or onto something.
    pub fn is_added(&self) -> bool {
        let clause = self.clause;
        let is_laid = clause.adds() || clause.does(COVERING) || clause.does("pour spoon");
        let has_partner = clause.in_role(Role::With).next().is_some() && clause.does(COVERING);
        let has_place = clause
            .in_role(Role::Place)
            .any(|it| it.target.tool().is_none());
        match self.mention.role {
            Role::With => true,
            Role::Object => (is_laid || has_place) && !has_partner,
            _ => false,
        }
    }

    /// Whether the words do bring a food from the cupboard, unless it has become something else.
    fn is_brought(&self) -> bool {
        let clause = self.clause;
        let is_elsewhere =
            clause.vessel().is_some_and(|(_, it)| it.is_new()) || clause.says("meanwhile");
        let starts_anew = (is_elsewhere && !clause.does("move")) || clause.does("heat coat roll");
        self.is_added() || self.mention.is_portion() || starts_anew
    }

    /// Whether the words may bring a food from the cupboard, and need not point back.
    fn may_bring(&self) -> bool {
        let (mention, clause) = (self.mention, self.clause);
        let is_back = mention.is_echo || mention.is_attribute || mention.is_finished();
        let by_role = match mention.role {
            Role::Object => mention.is_portion() && !clause.does(WORKING) || !self.is_worked_on(),
            Role::Place => clause.does(BATHING),
            role => role == Role::With,
        };
        by_role && !is_back
    }

    /// Whether the object is what the verb is done to, and not something that it puts in.
    fn is_worked_on(&self) -> bool {
        let clause = self.clause;
        let is_left = clause
            .predicate
            .first()
            .is_some_and(|key| among(key, "let allow leave"));
        let is_covered = clause.does(COVERING) && clause.in_role(Role::With).next().is_some();
        let is_put_in = clause.does("sift") || (self.is_added() && !clause.does("return"));
        [
            is_left,
            is_covered,
            clause.does(TREATING),
            clause.does(WORKING) && !is_put_in,
        ]
        .contains(&true)
    }
}

impl Bench<'_> {
    /// What a word for one of `foods` points to.
    pub fn food(&mut self, foods: &[usize], asked: Asked<'_>) -> Vec<ItemId> {
        let fresh = self.best_unused(foods, asked);
        let used = foods.iter().copied().filter(|&food| !self.is_unused(food));
        let used = used.max_by_key(|&food| {
            (
                self.fit(food, asked.mention),
                self.open.contains(&self.progress[food].ready) && asked.mention.role == Role::Place,
                self.progress[food].first_step,
            )
        });
        match (fresh, used) {
            (Some(food), None) => self.with_its_like(food, foods, asked),
            (Some(food), Some(used)) if self.is_next_line(food, used, asked) => vec![food],
            (_, Some(used)) => Vec::from_iter(self.used(used, asked)),
            (None, None) => Vec::new(),
        }
    }

    /// How well the amount and the words before a mention agree with a food's line.
    fn fit(&self, food: usize, mention: &Mention) -> usize {
        let line = words(&self.line(food));
        let is_telling =
            |key: &str| key.len() > 3 && crate::model::Amount::unit_called(key).is_none();
        let modifiers = mention
            .modifiers
            .iter()
            .filter(|word| is_telling(&word.key));
        let shared = modifiers.filter(|word| line.iter().any(|own| own.key == word.key));
        shared.count() + 2 * usize::from(self.is_whole_amount(food, mention))
    }

    pub fn is_whole_amount(&self, food: usize, mention: &Mention) -> bool {
        let both = mention
            .amount()
            .zip(self.listed[food].details.amount.as_ref());
        both.is_some_and(|(said, own)| {
            said.quantity == own.quantity && (said.unit.is_none() || said.unit == own.unit)
        })
    }

    pub fn is_wanted_later(&self, food: usize) -> bool {
        self.progress[food].last_singled_out > Some(self.now)
    }

    fn best_unused(&self, foods: &[usize], asked: Asked<'_>) -> Option<usize> {
        let is_free = |&food: &usize| self.is_unused(food) && !asked.is_picked(food);
        let rank = |&food: &usize| {
            let is_for_now = self.purpose.is_some() && self.sections[food] == self.purpose;
            let is_for_vessel = self.line(food).contains("greas") != asked.clause.does("set-up");
            (
                self.is_wanted_later(food) && !self.line(food).contains("divided"),
                std::cmp::Reverse(self.fit(food, asked.mention)),
                !is_for_now,
                is_for_vessel,
            )
        };
        let best = foods.iter().copied().filter(is_free).min_by_key(rank);
        best.filter(|_| !asked.mention.is_echo)
    }

    /// A food, with the others of its name that are listed near it and never named: "the sugar",
    /// of white and brown.
    fn with_its_like(&self, food: usize, foods: &[usize], asked: Asked<'_>) -> Vec<ItemId> {
        let mention = asked.mention;
        let is_plural = mention
            .words
            .last()
            .is_some_and(|word| word.key != word.stem)
            || mention.says("each");
        let is_near = |other: usize| match self.listed[other].named.link.food
            == self.listed[food].named.link.food
        {
            true => other.abs_diff(food) == 1,
            false => is_plural || other.abs_diff(food) <= 2,
        };
        let sort = |food: usize| (&self.sections[food], self.kinds[food].weight());
        let is_free = |other: usize| self.is_spare(other) && !self.is_for_serving(other);
        let goes_too = |&other: &usize| {
            other != food && is_near(other) && sort(other) == sort(food) && is_free(other)
        };
        let is_exact = mention.amount().is_some() || mention.is_marked;
        let others = foods
            .iter()
            .copied()
            .filter(|other| !is_exact && goes_too(other));
        std::iter::once(food).chain(others).collect()
    }

    /// Whether a name means the unused `food`, though it also fits one that is `used`.
    fn is_next_line(&mut self, food: usize, used: usize, asked: Asked<'_>) -> bool {
        let mention = asked.mention;
        let (own, other) = (self.fit(food, mention), self.fit(used, mention));
        let is_spare = self.is_spare(food);
        if own != other {
            own > other
        } else if self.is_wanted_later(food) || mention.is_attribute {
            false
        } else if mention.is_rest() {
            is_spare || !self.progress[used].is_divided
        } else if is_spare && asked.is_added() {
            true
        } else {
            let now = self.whereabouts(used, asked);
            let is_due = is_spare || !self.is_waiting(used, now) || self.is_turn_of(food, asked);
            asked.may_bring() && is_due && !self.is_recalled(now, asked)
        }
    }

    /// Whether `now` is still at hand, and known by the name of `food`.
    fn is_waiting(&self, food: usize, now: ItemId) -> bool {
        let is_lost =
            self.states[now].holds.len() > FEW && self.kinds[food].weight() > Weight::Main;
        self.open.contains(&now) && self.stands_for(food, now) && !is_lost
    }

    /// Whether the words only recall `now`: "melt the butter, and fry the onion in *the butter*".
    fn is_recalled(&self, now: ItemId, asked: Asked<'_>) -> bool {
        let Asked {
            mention, clause, ..
        } = asked;
        let is_new_start = clause.starts_sentence || clause.vessel().is_some();
        match mention.role {
            _ if mention.is_portion() => false,
            Role::Place if self.is_all(now, Kind::Background) => self.states[now].is_started,
            _ => Some(now) == self.focus && !asked.is_added() && !is_new_start,
        }
    }

    /// Whether the clause takes a food from a line beside that of `food`.
    fn is_turn_of(&self, food: usize, asked: Asked<'_>) -> bool {
        let mut others = asked
            .clause
            .mentions
            .iter()
            .flat_map(|it| it.target.foods());
        others.any(|&other| other.abs_diff(food) == 1 && self.is_unused(other))
    }

    /// Whether a cook would call `item` by the name of `food`.
    fn stands_for(&self, food: usize, item: ItemId) -> bool {
        let (holds, weight) = (&self.states[item].holds, self.kinds[food].weight());
        let is_chief = holds
            .iter()
            .all(|&other| self.kinds[other].weight() >= weight);
        let is_lost = self.states[item].is_baked || holds.len() > FEW || self.is_wetted(food, item);
        holds.len() == 1
            || self.kinds[food].is_substantial()
            || (is_chief && !is_lost && weight != Weight::Seasoning)
    }

    /// Whether flour or the like has become a dough or a batter.
    fn is_wetted(&self, food: usize, item: ItemId) -> bool {
        let is_wet =
            |other: &usize| self.kinds[*other].has(Kind::Wet) && !self.kinds[*other].has(Kind::Dry);
        self.kinds[food].has(Kind::Greasing)
            && self.kinds[food].has(Kind::Dry)
            && self.states[item].holds.iter().any(is_wet)
    }

    /// What a used food is now in.
    pub fn whereabouts(&mut self, food: usize, asked: Asked<'_>) -> ItemId {
        let rank = |&item: &ItemId| {
            let state = &self.states[item];
            let is_wanted = match state.standing {
                Standing::Remainder => asked.mention.is_rest() || asked.is_added(),
                Standing::Lining => false,
                Standing::Residue => {
                    self.kinds[food].has(Kind::Fat) || asked.mention.says("reserved same")
                }
                _ => true,
            };
            let is_old = state.standing != Standing::Remainder && asked.mention.is_rest();
            (!is_wanted, asked.is_picked(item), is_old)
        };
        let holders = self
            .recent()
            .into_iter()
            .filter(|&item| self.states[item].holds.contains(&food));
        holders
            .min_by_key(rank)
            .unwrap_or_else(|| self.latest(food))
    }

    /// More of a food that has been used, or else what it is now in.
    fn used(&mut self, food: usize, asked: Asked<'_>) -> Option<ItemId> {
        let now = self.whereabouts(food, asked);
        let Progress {
            ready, prepared, ..
        } = self.progress[food];
        let maker = self.plan.items[ready]
            .maker
            .map(|step| &self.plan.steps[step]);
        let is_melted = maker.is_some_and(|step| step.action.is("melt"));
        let is_all_gone =
            self.states[ready].next.is_some() && self.states[ready].is_cooked && !is_melted;
        if let Some(portion) = self.prepared_portion(food, asked) {
            return Some(portion);
        } else if self.is_more(food, now, asked) {
            return Some(if is_all_gone { prepared } else { ready });
        }
        let is_said = asked
            .picks
            .iter()
            .any(|pick| pick.fresh.is_none() && self.states[pick.item].holds.contains(&food));
        (!is_said || asked.mention.role != Role::Object).then_some(now)
    }

    /// Some of a food that has been cut, grated or squeezed, and waits by itself.
    pub fn prepared_portion(&self, food: usize, asked: Asked<'_>) -> Option<ItemId> {
        let waits = |&item: &ItemId| {
            let state = &self.states[item];
            state.holds == [food] && !state.is_started && !asked.is_picked(item)
        };
        let is_other = asked.mention.is_rest() && !asked.is_added();
        self.recent()
            .into_iter()
            .find(waits)
            .filter(|_| !is_other && !asked.clause.does("cut separate"))
    }

    /// Whether `item` waits to be used, and is little more than `food`: "the polenta", "the yoghurt".
    fn leads(&self, food: usize, item: ItemId) -> bool {
        let is_waiting = self.open.contains(&item) && self.states[item].is_proper();
        is_waiting
            && self.is_chief(food, item)
            && self.kinds[food].weight() <= Weight::Ordinary
            && !self.is_under(food, "flour")
    }

    /// "Lay a slice of bread on the spinach", where `now` has both.
    fn goes_on_itself(&self, now: ItemId, asked: Asked<'_>) -> bool {
        let mut places = asked
            .clause
            .in_role(Role::Place)
            .flat_map(|it| it.target.foods());
        asked.mention.role == Role::Object
            && asked.is_added()
            && places.any(|food| self.states[now].holds.contains(food))
            && Some(now) == self.focus
    }

    /// "Spread the almonds on a tray", where nothing else is named.
    fn is_set_down(&self, food: usize, asked: Asked<'_>) -> bool {
        let mut others = asked
            .clause
            .mentions
            .iter()
            .filter(|it| it.role.is_input() && it.target.tool().is_none());
        let is_alone = others.nth(1).is_none() && asked.mention.role == Role::Object;
        let is_plain =
            self.kinds[food].weight() <= Weight::Ordinary && !self.is_under(food, "flour");
        is_alone && is_plain && asked.clause.has_tool_as_place() && !asked.mention.is_portion()
    }

    /// Whether the words can only mean more from the cupboard, whatever the food is now in.
    fn is_surely_more(&self, food: usize, now: ItemId, asked: Asked<'_>) -> bool {
        let mention = asked.mention;
        let is_seasoning = self.kinds[food].has(Kind::Seasoning)
            && !self.is_all_minor(now)
            && mention.role != Role::Place;
        // Only the juice of the tinned fruit has been used.
        let is_other_part = self.progress[food].part.as_deref() == Some("juice")
            && mention.target.foods().len() == 1
            && mention.words.iter().all(|it| !it.is("juice"))
            && asked.is_added();
        !mention.is_attribute
            && !mention.is_echo
            && (is_seasoning || is_other_part || mention.says("more additional extra"))
    }

    fn is_more(&self, food: usize, now: ItemId, asked: Asked<'_>) -> bool {
        let (mention, is_divided) = (asked.mention, self.progress[food].is_divided);
        let (is_in_hand, is_own) = (Some(now) == self.focus, self.stands_for(food, now));
        let is_compound = asked
            .picks
            .last()
            .is_some_and(|it| it.mention.is_attribute && it.item == now);
        let is_poured_away = self.kinds[food].has(Kind::Water)
            && mention.role != Role::Source
            && !mention.says("reserved same");
        let is_fresh_fat = mention.role == Role::With
            && asked.clause.does(COVERING)
            && !mention.says("reserved same")
            && !asked.clause.says("from");
        let state = &self.states[now];
        match state.standing {
            Standing::Remainder if is_own && !is_divided => false,
            _ if self.is_surely_more(food, now, asked) => true,
            Standing::Lining => true,
            Standing::Residue if is_poured_away || is_fresh_fat => true,
            standing if mention.is_rest() => {
                is_divided || standing != Standing::Residue || asked.is_added()
            }
            _ if mention.says("reserved") => {
                is_divided && !(is_own && state.is_cooked && !is_in_hand)
            }
            _ if is_divided && mention.is_portion() && !is_own && asked.clause.does("cut") => true,
            _ if !asked.may_bring() || is_compound => false,
            _ if mention.role == Role::Place && self.is_recalled(now, asked) => false,
            _ if mention.is_portion() && (is_divided || self.goes_on_itself(now, asked)) => true,
            _ if is_own => is_in_hand && self.is_topped_with_itself(food, now, asked),
            _ if is_in_hand => asked.is_brought() && (is_divided || !self.is_set_down(food, asked)),
            _ if !is_divided && self.leads(food, now) => false,
            _ => asked.is_brought() || is_divided || self.kinds[food].weight() > Weight::Ordinary,
        }
    }

    /// "Top with cheese", of what is in hand and has cheese in it.
    fn is_topped_with_itself(&self, food: usize, now: ItemId, asked: Asked<'_>) -> bool {
        let has_other = self.recent().into_iter().any(|item| {
            item != now && self.states[item].is_proper() && self.states[item].is_started
        });
        let is_mixed = self.states[now].holds.len() > 1 && self.kinds[food].weight() > Weight::Main;
        let has_no_object = asked.clause.in_role(Role::Object).next().is_none();
        is_mixed && !has_other && has_no_object && asked.mention.role == Role::With
    }
}
