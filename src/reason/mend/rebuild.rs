//! Carrying a plan out on the graph of the result.

use std::str::FromStr;

use oxsdatatypes::Duration;
use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::plan::{Addition, Extra, Place, Plan};
use crate::language::dialect::Dialect;
use crate::language::edit::merge::total;
use crate::language::edit::script::{filled, made_label, name_in_method, new_line, without_state};
use crate::language::quantity::Portion;
use crate::model::{
    Conditions, Draft, Hierarchy, Kind, Mend, MendKind, NodeId, Recipe, Remark, Type,
};

/// The room that is made between two positions for new steps.
const ROOM: u32 = 1000;

struct Builder<'a> {
    graph: Graph<'a>,
    source: &'a Recipe,
    types: &'a Hierarchy,
    dialect: Dialect,
    /// For each ingredient of the source, the node that now holds it, ready for use or lifted out.
    holders: FxHashMap<NodeId, NodeId>,
    /// The steps that prepare a food, by that food and their action.
    prepared: FxHashMap<(Type, Type), NodeId>,
    /// How many steps have been added.
    added: u32,
}

impl Plan {
    /// `result`, which has its new foods and words, with its new steps, and all the mends.
    pub fn rebuild(
        &self,
        source: &Recipe,
        result: &Recipe,
        types: &Hierarchy,
    ) -> (Draft, Vec<Mend>) {
        let mut builder = Builder {
            graph: Graph::new(result, source, types),
            source,
            types,
            dialect: Dialect::of(source),
            holders: FxHashMap::default(),
            prepared: FxHashMap::default(),
            added: 0,
        };
        let mut mends = self.mends.clone();
        self.retyped
            .iter()
            .for_each(|(step, action)| builder.change(*step, Some(action), None));
        self.retimed
            .iter()
            .for_each(|(step, seconds)| builder.change(*step, None, Some(*seconds)));
        for (beside, extra, steps) in &self.extras {
            let steps: Vec<NodeId> = steps.iter().filter_map(|&step| builder.now(step)).collect();
            if !steps.is_empty() {
                let food = builder.ingredient(*beside, extra);
                builder
                    .graph
                    .draft
                    .arcs
                    .extend(steps.into_iter().map(|step| (food, step)));
            }
        }
        if !self.additions.is_empty() {
            builder.graph.each_position(|position| {
                *position = position.saturating_add(1).saturating_mul(ROOM)
            });
            mends.extend(
                self.additions
                    .iter()
                    .filter_map(|addition| builder.add(addition)),
            );
            builder.renumber();
        }
        self.dropped
            .iter()
            .for_each(|&step| builder.drop_step(step));
        let mut draft = builder.graph.finish();
        let added = self
            .additions
            .iter()
            .filter_map(|addition| Some((addition.place, i64::from(addition.seconds?.1))));
        let (first, later): (Vec<_>, Vec<_>) = added.partition(|(place, _)| *place == Place::First);
        let [first, later] =
            [first, later].map(|steps| steps.iter().map(|(_, seconds)| seconds).sum::<i64>());
        let details = &mut draft.details;
        lengthen(&mut details.prep_time, first);
        lengthen(&mut details.cook_time, later + self.longer);
        lengthen(&mut details.total_time, first + later + self.longer);
        Mend::settle(&mut mends);
        (draft, mends)
    }
}

/// Adds seconds to an ISO 8601 duration. One that would be nothing was wrong, and goes.
fn lengthen(time: &mut Option<String>, seconds: i64) {
    let Some(old) = time
        .as_deref()
        .and_then(|text| Duration::from_str(text).ok())
        .filter(|_| seconds != 0)
    else {
        return;
    };
    let hours = old.days().saturating_mul(24).saturating_add(old.hours());
    let minutes = hours
        .saturating_mul(60)
        .saturating_add(old.minutes() + seconds / 60);
    *time = match (minutes / 60, minutes % 60) {
        _ if minutes <= 0 => None,
        (0, minutes) => Some(format!("PT{minutes}M")),
        (hours, 0) => Some(format!("PT{hours}H")),
        (hours, minutes) => Some(format!("PT{hours}H{minutes}M")),
    };
}

impl Builder<'_> {
    /// The id that a node of the source has now.
    fn now(&self, id: NodeId) -> Option<NodeId> {
        self.graph.named(&self.source[id].name)
    }

    fn ty(&self, id: NodeId) -> &Type {
        &self.graph.draft.nodes[id].types[0]
    }

    fn change(&mut self, step: NodeId, action: Option<&Type>, seconds: Option<(u32, u32)>) {
        let Some(step) = self.now(step) else { return };
        let (plain, mut conditions) = self.types.plain_action(self.ty(step));
        conditions.seconds = seconds
            .filter(|_| conditions.seconds.is_some())
            .or(conditions.seconds);
        self.graph.draft.nodes[step].types =
            vec![self.types.action_with(action.unwrap_or(&plain), conditions)];
    }

    /// Drops a step. Words of its own that are left become a remark, and a line no longer implies it.
    fn drop_step(&mut self, step: NodeId) {
        if self.source[step].details.text.is_none() {
            let (action, _) = self.types.plain_action(&self.source[step].ty);
            let listed = self
                .source
                .upstream(step)
                .into_iter()
                .filter(|&id| self.source[id].before.is_empty());
            for food in listed.filter_map(|id| self.now(id)).collect::<Vec<_>>() {
                let details = &mut self.graph.draft.nodes[food].details;
                for (words, is_line) in [(&mut details.text, true), (&mut details.note, false)] {
                    let left = words
                        .as_deref()
                        .map(|words| without_state(words, is_line, &action, self.types));
                    *words = left.filter(|left| !left.is_empty());
                }
            }
        }
        if let Some(step) = self.now(step).filter(|&step| self.graph.bypass(step)) {
            let draft = &mut self.graph.draft;
            let details = &mut draft.nodes[step].details;
            let (text, position) = (details.text.take(), details.position);
            let is_shared = draft
                .nodes
                .iter()
                .any(|other| other.details.text == text && other.details.position == position);
            draft.details.remarks.extend(
                text.filter(|_| !is_shared)
                    .map(|text| Remark::new(text, position)),
            );
        }
    }

    fn name(&self, food: &Type) -> String {
        name_in_method(food, self.dialect, self.types)
    }

    /// A new ingredient's name, with its amount where another line has that food too.
    fn name_in_step(&self, extra: &Extra) -> String {
        match extra.amount.as_ref().filter(|_| extra.note.is_some()) {
            Some(amount) => new_line(Some(amount), &self.name(&extra.food), None, self.dialect),
            None => self.name(&extra.food),
        }
    }

    /// Adds an ingredient, whose line stands after that of `beside`.
    fn ingredient(&mut self, beside: NodeId, extra: &Extra) -> NodeId {
        let id = self
            .graph
            .add_food(Some(&extra.food), self.types.label(&extra.food));
        let (line, beside) = (
            new_line(
                extra.amount.as_ref(),
                &self.name(&extra.food),
                extra.note.as_deref(),
                self.dialect,
            ),
            &self.source[beside].details,
        );
        let section =
            self.graph.draft.nodes.iter().find(|node| {
                node.kind == Kind::Comestible && node.details.position == beside.position
            });
        let section = section.and_then(|node| node.details.section.clone());
        let details = &mut self.graph.draft.nodes[id].details;
        details.text = beside.text.is_some().then_some(line);
        (details.amount, details.note) = (extra.amount.clone(), extra.note.clone());
        (details.position, details.section, details.optional) =
            (beside.position, section, beside.optional);
        id
    }

    /// The node that holds an ingredient as the method first takes it: "2 onions, chopped".
    fn as_listed(&self, mut food: NodeId) -> NodeId {
        let nodes = &self.graph.draft.nodes;
        let has_words = nodes
            .iter()
            .any(|node| node.kind == Kind::Action && node.details.text.is_some());
        while let [step] = self.graph.after(food)[..]
            && has_words
            && nodes[step].details.position.is_none()
            && nodes[step].details.text.is_none()
            && self.graph.before(step).len() == 1
            && let [made] = self.graph.after(step)[..]
            && !self.graph.after(made).is_empty()
        {
            food = made;
        }
        food
    }

    fn add(&mut self, addition: &Addition) -> Option<Mend> {
        let listed = self.now(addition.food)?;
        let held = self
            .holders
            .get(&addition.food)
            .copied()
            .unwrap_or_else(|| self.as_listed(listed));
        let food = self.types.food_of(self.ty(listed));
        let mut names = vec![self.name(self.ty(listed))];
        names.extend(addition.extras.iter().map(|extra| self.name_in_step(extra)));
        let earlier = match addition.place {
            Place::Instead { after: step, .. } | Place::LiftOut(step) | Place::Return(step) => {
                Some(self.now(step)?)
            }
            Place::First | Place::Before(_) => None,
        };
        let key = (food.clone(), addition.action.clone());
        if let Some(&step) = self
            .prepared
            .get(&key)
            .filter(|_| addition.place == Place::First)
        {
            self.share(step, held, addition);
            return None;
        }
        let conditions = Conditions {
            seconds: addition.seconds,
            ..Conditions::default()
        };
        let step = self.graph.add(
            Kind::Action,
            self.types.action_with(&addition.action, conditions),
        );
        let label = made_label(&addition.action, Some(&food), self.types);
        self.added += 1;
        let position = match (earlier, addition.place) {
            (Some(earlier), place) => {
                self.follow_on(earlier, step);
                if let Place::LiftOut(_) = place {
                    let lifted = self.graph.add_food(Some(&food), label);
                    self.graph.draft.arcs.push((step, lifted));
                    self.holders.insert(addition.food, lifted);
                } else {
                    let held = self.take_from(place, listed).unwrap_or(held);
                    self.graph.draft.arcs.push((held, step));
                }
                self.graph.draft.nodes[earlier]
                    .details
                    .position
                    .map(|position| position.saturating_add(self.added))
            }
            (None, place) => {
                let made = match &addition.makes {
                    Some(made) => self.graph.add_food(Some(made), self.types.label(made)),
                    None => self.graph.add_food(Some(&food), label),
                };
                self.graph.hand_over(held, made);
                self.graph.draft.arcs.extend([(held, step), (step, made)]);
                self.holders.insert(addition.food, made);
                self.prepared
                    .extend((place == Place::First).then_some((key, step)));
                let next = if let Place::Before(position) = place {
                    position
                } else {
                    None
                };
                let is_ordered = self
                    .source
                    .actions()
                    .any(|step| self.source[step].details.position.is_some());
                is_ordered.then(|| {
                    next.map_or(0, |next| next.saturating_mul(ROOM).saturating_add(ROOM / 2))
                        .saturating_add(self.added)
                })
            }
        };
        for extra in &addition.extras {
            let extra = self.ingredient(addition.food, extra);
            self.graph.draft.arcs.push((extra, step));
        }
        let nodes = &mut self.graph.draft.nodes;
        let others = nodes
            .iter()
            .filter(|node| node.kind == Kind::Action)
            .map(|node| &node.details);
        let later = others
            .filter(|other| other.position > position)
            .min_by_key(|other| other.position);
        let section = earlier
            .map(|id| &nodes[id].details)
            .or(later)
            .and_then(|near| near.section.clone());
        let own = &mut nodes[step];
        (own.details.position, own.details.section) = (position, section);
        own.details.text = Some(filled(&addition.wording, &names));
        let kind = if earlier.is_some() {
            MendKind::Move
        } else {
            MendKind::Add
        };
        Some(Mend::new(kind, &own.name, &addition.reason))
    }

    /// Has a step that prepares one ingredient prepare another of the same food as well.
    fn share(&mut self, step: NodeId, held: NodeId, addition: &Addition) {
        if !self.graph.before(step).contains(&held) {
            let mut last = step;
            while let [next] = self.graph.after(last)[..]
                && (self.graph.draft.nodes[next].kind == Kind::Comestible
                    || self.prepared.values().any(|&own| own == next))
            {
                last = next;
            }
            self.graph.hand_over(held, last);
            self.graph.draft.arcs.push((held, step));
        }
        self.holders.extend(
            self.graph
                .after(step)
                .first()
                .map(|&made| (addition.food, made)),
        );
        for extra in &addition.extras {
            if self.top_up(step, extra).is_none() {
                let extra = self.ingredient(addition.food, extra);
                self.graph.draft.arcs.push((extra, step));
            }
        }
    }

    /// Adds an amount to that of the same food, if a step takes it already.
    fn top_up(&mut self, step: NodeId, extra: &Extra) -> Option<()> {
        let mut inputs = self.graph.before(step).into_iter();
        let same = inputs.find(|&input| self.types.food_of(self.ty(input)) == extra.food)?;
        let (name, dialect) = (self.name(&extra.food), self.dialect);
        let details = &mut self.graph.draft.nodes[same].details;
        let amounts = [details.amount.as_ref()?, extra.amount.as_ref()?];
        let sum = total(
            &amounts,
            &Portion::of(&extra.food, self.types),
            dialect.is_american,
        )?;
        let [old, new] =
            [amounts[0], &sum].map(|amount| new_line(Some(amount), &name, None, dialect));
        let line = new_line(Some(&sum), &name, details.note.as_deref(), dialect);
        details.text = details.text.as_ref().map(|_| line);
        details.amount = Some(sum);
        if let Some(words) = &mut self.graph.draft.nodes[step].details.text {
            *words = words.replacen(&old, &new, 1);
        }
        Some(())
    }

    /// Puts `step` between `earlier` and what that made.
    fn follow_on(&mut self, earlier: NodeId, step: NodeId) {
        let (action, _) = self.types.plain_action(self.ty(earlier));
        let between = self
            .graph
            .add_food(None, made_label(&action, None, self.types));
        self.graph.hand_over(earlier, step);
        self.graph
            .draft
            .arcs
            .extend([(earlier, between), (between, step)]);
    }

    /// Takes the food that is to go in later from the step that had it, and gives its node.
    fn take_from(&mut self, place: Place, ingredient: NodeId) -> Option<NodeId> {
        let Place::Instead { from, .. } = place else {
            return None;
        };
        let (from, mut food) = (self.now(from)?, ingredient);
        for _ in 0..self.graph.draft.nodes.len() {
            let takers = self.graph.after(food);
            if takers.contains(&from) {
                self.graph.draft.arcs.retain(|&arc| arc != (food, from));
                return Some(food);
            }
            food = *self.graph.after(*takers.first()?).first()?;
        }
        None
    }

    /// Counts the positions from 1 again.
    fn renumber(&mut self) {
        let mut used = Vec::new();
        self.graph.each_position(|position| used.push(*position));
        used.sort_unstable();
        used.dedup();
        self.graph.each_position(|position| {
            *position = used.partition_point(|other| other <= position) as u32
        });
    }
}
