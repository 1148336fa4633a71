//! A node's own type with the primary swaps followed through: *chopped carrot* becomes *chopped
//! parsnip*. Types that this needs are found, or else created.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Way;
use super::amounts::conversion;
use super::space::Task;
use super::timing::{Retiming, retiming};
use crate::language::edit::{Fate, Lexicon, Mention, Wording, names_food, relabelled, with_action};
use crate::model::names::fold;
use crate::model::{Kind, NodeId, Type};
use crate::vocab::rg;

/// The most analogues of one node. Where its label names so many changing foods that their choices
/// would give more, only the first choices of each count.
const MOST_ANALOGUES: usize = 256;

/// A primary node, and the index of one of its choices.
type Pick = (NodeId, usize);

/// A choice at each of some primary nodes.
pub(super) type Choices = Vec<Pick>;

pub(super) struct Analogy<'a> {
    task: &'a Task<'a>,
    pub lexicon: Lexicon<'a>,
    /// For each primary ingredient, what each choice does to its mentions.
    fates: FxHashMap<NodeId, Vec<Fate>>,
    /// For each step, the choices that change its time.
    retimings: FxHashMap<NodeId, Vec<(Pick, Retiming)>>,
    /// The primary nodes, in order.
    primaries: Vec<NodeId>,
}

impl<'a> Analogy<'a> {
    pub fn new(task: &'a Task<'a>) -> Self {
        let (recipe, types) = (task.recipe, task.types);
        let mut fates: FxHashMap<NodeId, Vec<Fate>> = FxHashMap::default();
        let mut retimings: FxHashMap<NodeId, Vec<_>> = FxHashMap::default();
        let primaries = || task.question.primary.iter();
        for primary in primaries().filter(|primary| recipe[primary.node].before.is_empty()) {
            let node = primary.node;
            let choices = primary.choices.iter().filter(|_| task.by_analogy());
            for (index, choice) in choices.enumerate() {
                let conversion = conversion(
                    choice.substitute.as_ref(),
                    [&recipe[node].ty, &choice.ty],
                    types,
                );
                let fate = match choice.way {
                    Way::LeaveOut => Fate::Goes,
                    Way::Make(..) => Fate::Stays,
                    _ => Fate::Becomes(Wording::new(
                        &recipe[node].ty,
                        &choice.ty,
                        conversion,
                        types,
                    )),
                };
                if let (Fate::Becomes(_), Some(new)) = (&fate, retiming(task, node, &choice.ty)) {
                    retimings
                        .entry(new.step)
                        .or_default()
                        .push(((node, index), new));
                }
                fates.entry(node).or_default().push(fate);
            }
        }
        Self {
            task,
            lexicon: Lexicon::new(
                recipe,
                types,
                fates.keys().copied().collect::<FxHashSet<_>>(),
            ),
            fates,
            retimings,
            primaries: primaries().map(|primary| primary.node).collect(),
        }
    }

    fn fate(&self, node: NodeId, choices: &[(NodeId, usize)]) -> &Fate {
        let choice = choices.iter().find(|choice| choice.0 == node);
        let fate = choice.and_then(|&(node, index)| self.fates.get(&node)?.get(index));
        fate.unwrap_or(&Fate::Stays)
    }

    fn mentions(&self, node: NodeId, label: &str) -> Vec<Mention> {
        let mut mentions = self.lexicon.mentions(label, Some(node), false);
        if self.task.recipe[node].kind == Kind::Action {
            mentions.retain(|mention| mention.span.start > 0);
        }
        mentions
    }

    /// Whether a type, at a node, would name a food that goes whichever choice is made.
    pub fn names_removed(&self, node: NodeId, ty: &Type) -> bool {
        let goes = |mention: &Mention| {
            let mut fates = self.fates.get(&mention.node).into_iter().flatten();
            fates.all(|fate| fate.touches(mention))
        };
        self.mentions(node, &self.task.types.label(ty))
            .iter()
            .any(goes)
    }

    /// The changing ingredient of whose food a node is a form.
    fn form_of(&self, node: NodeId) -> Option<NodeId> {
        let (task, ty) = (self.task, &self.task.recipe[node].ty);
        let food = task.judge.food_of(ty);
        let is_its_food = |&ingredient: &NodeId| {
            let own = task.judge.food_of(&task.recipe[ingredient].ty);
            let is_form = task.types.is_subtype(ty, &own)
                || (food != *ty && task.types.is_subtype(&own, &food));
            is_form && self.lexicon.is_upstream(ingredient, node)
        };
        let mut ingredients = self
            .primaries
            .iter()
            .copied()
            .filter(|p| self.fates.contains_key(p));
        ingredients.find(is_its_food)
    }

    /// The primary actions whose participle is in a food's label: *baked* potato.
    fn actions_named(&self, node: NodeId, label: &str) -> Vec<NodeId> {
        let (recipe, types) = (self.task.recipe, self.task.types);
        let is_named = |&step: &NodeId| {
            let plain = || types.plain_action(&recipe[step].ty).0;
            recipe[step].kind == Kind::Action
                && with_action(label, [&plain(), &Kind::Action.root()], false, types) != label
                && self.lexicon.is_upstream(step, node)
        };
        self.primaries
            .iter()
            .copied()
            .filter(is_named)
            .take(1)
            .collect()
    }

    /// Each analogue of a node, with the choices that it takes for granted.
    pub fn of(&self, node: NodeId) -> Vec<(Type, Choices)> {
        let (task, own) = (self.task, &self.task.recipe[node]);
        if own.before.is_empty() {
            return vec![(own.ty.clone(), Vec::new())];
        }
        let label = task.types.label(&own.ty);
        let mentions = self.mentions(node, &label);
        let mut touching: Vec<NodeId> = mentions.iter().map(|mention| mention.node).collect();
        let form_of = (own.kind == Kind::Comestible)
            .then(|| self.form_of(node))
            .flatten();
        touching.extend(form_of);
        let retimings = self.retimings.get(&node).into_iter().flatten();
        touching.extend(retimings.map(|((ingredient, _), _)| *ingredient));
        if own.kind == Kind::Comestible {
            touching.extend(self.actions_named(node, &label));
        }
        touching.sort_unstable();
        touching.dedup();
        let analogue = |choices: Choices| {
            let label = relabelled(&label, &mentions, |ingredient| {
                self.fate(ingredient, &choices)
            });
            let ty = match own.kind {
                Kind::Action => self.action(node, &label, &choices),
                Kind::Comestible => {
                    self.food(node, &self.with_actions(label, &choices), form_of, &choices)
                }
            };
            (ty, choices)
        };
        self.combinations(&touching)
            .into_iter()
            .map(analogue)
            .collect()
    }

    fn combinations(&self, primaries: &[NodeId]) -> Vec<Choices> {
        let count = |node: &NodeId| self.task.primaries.get(node).map_or(0, |p| p.choices.len());
        let size = |most: usize| {
            primaries
                .iter()
                .fold(1_usize, |n, p| n.saturating_mul(count(p).min(most)))
        };
        let most = (2..=MOST_ANALOGUES)
            .take_while(|&most| size(most) <= MOST_ANALOGUES)
            .last();
        let most = if primaries.len() == 1 {
            usize::MAX
        } else {
            most.unwrap_or(1)
        };
        let mut combinations = vec![Vec::new()];
        for primary in primaries {
            let longer = |choices: &Choices| {
                let with = |index| [choices.as_slice(), &[(*primary, index)]].concat();
                (0..count(primary).min(most)).map(with).collect::<Vec<_>>()
            };
            combinations = combinations.iter().flat_map(longer).collect();
        }
        combinations
    }

    fn chosen(&self, (node, index): (NodeId, usize)) -> Option<&Type> {
        Some(&self.task.primaries.get(&node)?.choices.get(index)?.ty)
    }

    /// A label with the participles of the chosen actions.
    pub fn with_actions(&self, label: String, choices: &[(NodeId, usize)]) -> String {
        let (recipe, types) = (self.task.recipe, self.task.types);
        let steps = choices
            .iter()
            .filter(|(node, _)| recipe[*node].kind == Kind::Action);
        steps.fold(label, |label, &choice| {
            let old = &recipe[choice.0].ty;
            let [old, new] =
                [old, self.chosen(choice).unwrap_or(old)].map(|ty| types.plain_action(ty).0);
            if old == new {
                label
            } else {
                with_action(&label, [&old, &new], false, types)
            }
        })
    }

    /// The time that the chosen foods need at a step: the longest, if there are several.
    pub fn retiming(&self, step: NodeId, choices: &[(NodeId, usize)]) -> Option<&Retiming> {
        let retimings = self.retimings.get(&step)?.iter();
        let chosen = retimings.filter(|(choice, _)| choices.contains(choice));
        chosen
            .map(|(_, retiming)| retiming)
            .max_by_key(|retiming| retiming.seconds)
    }

    fn action(&self, node: NodeId, label: &str, choices: &Choices) -> Type {
        let (types, own) = (self.task.types, &self.task.recipe[node].ty);
        let (plain, mut conditions) = types.plain_action(own);
        let Some(retiming) = self.retiming(node, choices) else {
            return self.called(own, label, choices);
        };
        conditions.seconds = Some(retiming.seconds);
        let plain_label = types.label(&plain);
        let mentions = self.mentions(node, &plain_label);
        let label = relabelled(&plain_label, &mentions, |food| self.fate(food, choices));
        types.action_with(&self.called(&plain, &label, choices), conditions)
    }

    fn food(&self, node: NodeId, label: &str, form_of: Option<NodeId>, choices: &Choices) -> Type {
        let (task, own) = (self.task, &self.task.recipe[node].ty);
        let food = task.judge.food_of(own);
        let choice = choices.iter().find(|choice| Some(choice.0) == form_of);
        let Some(&choice) = choice else {
            return self.called(own, label, choices);
        };
        let new = task.judge.food_of(self.chosen(choice).unwrap_or(own));
        let is_unchanged = label == task.types.label(own);
        match self.fate(choice.0, choices) {
            Fate::Goes => own.clone(),
            Fate::Becomes(_) if !task.types.is_subtype(&new, &food) => task.types.form(&new, label),
            _ if is_unchanged => own.clone(),
            _ => task.types.form(&food, label),
        }
    }

    /// The type with this label that stands where `own` does: a known one, or else a new one.
    fn called(&self, own: &Type, label: &str, choices: &Choices) -> Type {
        let types = self.task.types;
        if label == types.label(own) || label.is_empty() {
            return own.clone();
        }
        let food = self.task.judge.food_of(own);
        if food != *own {
            return types.form(&food, label);
        }
        let parents = self.parents_after(own, choices);
        let mut known = types.called(label);
        known.retain(|ty| {
            types.is_proposable(ty)
                && fold(&types.label(ty)) == fold(label)
                && types.kind(ty) == types.kind(own)
                && (ty.is_built_in() == own.is_built_in() || types.is_marked(ty, rg::CREATED_TYPE))
        });
        let is_placed = |ty: &&Type| parents.iter().all(|parent| types.is_subtype(ty, parent));
        let is_defined = |ty: &&Type| !types.is_marked(ty, rg::CREATED_TYPE);
        let found = known
            .iter()
            .find(is_placed)
            .or(known.iter().find(is_defined));
        found
            .cloned()
            .unwrap_or_else(|| types.create(label, &parents, |ty| ty))
    }

    /// The nearest types above `own` that name no food that goes: *soup*, not *chicken soup*.
    fn parents_after(&self, own: &Type, choices: &Choices) -> Vec<Type> {
        let (task, types) = (self.task, self.task.types);
        let is_stale = |ty: &Type| {
            let mut going = choices
                .iter()
                .filter(|c| matches!(self.fate(c.0, choices), Fate::Becomes(_)));
            let label = types.label(ty);
            !ty.is_root()
                && going
                    .any(|c| names_food(&label, &task.judge.food_of(&task.recipe[c.0].ty), types))
        };
        let mut parents: Vec<Type> = Vec::new();
        for parent in types
            .parents(own)
            .iter()
            .filter(|parent| !types.same(parent, own))
        {
            let wider = [parent.clone()].into_iter().chain(types.ancestors(parent));
            let mut placed = wider.filter(|ty| types.kind(ty).is_some() && !is_stale(ty));
            parents.extend(placed.next().filter(|ty| !parents.contains(ty)));
        }
        parents.extend(
            types
                .kind(own)
                .map(Kind::root)
                .filter(|_| parents.is_empty()),
        );
        parents
    }
}
