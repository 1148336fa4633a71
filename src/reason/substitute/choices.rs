//! What a primary node may become.

use rustc_hash::FxHashSet;

use super::amounts::scaled_time;
use super::preference::Preference;
use super::refusal::Grounds;
use super::{Choice, Primary, Question, Way, structure, versions};
use crate::language::edit::{offers_other_amount, restated};
use crate::model::{Hierarchy, Kind, NodeId, Position, Recipe, TupleIndex, Type};
use crate::reason::accept::{Evidence, Judge};
use crate::reason::diet::{Assay, Diet, Fit};
use crate::reason::distance::{
    Advice, Distance, HierarchyDistance, Setting, Substitute, SubstituteIndex,
};
use crate::vocab::rg;

/// How many replacements are weighed by analogy, unless more solutions are wanted.
const SHORTLIST: usize = 6;
/// The hierarchy's distance beyond which a relative is no stand-in.
const FURTHEST_RELATIVE: f64 = 0.45;
/// The distance at which an alternative in a line is taken for a misreading.
const FURTHEST_OFFERED: f64 = 0.99;

/// Finds the choices for the primary nodes of one recipe.
pub(crate) struct Chooser<'a> {
    recipe: &'a Recipe,
    types: &'a Hierarchy,
    question: &'a Question,
    judge: Judge<'a>,
    assay: Assay<'a>,
    advice: Advice<'a>,
    distance: &'a dyn Distance,
    settings: Vec<Setting>,
}

impl<'a> Chooser<'a> {
    /// `question` has its limits, and as yet no primary nodes.
    pub fn new(
        recipe: &'a Recipe,
        question: &'a Question,
        types: &'a Hierarchy,
        (tuples, substitutes): (&'a dyn TupleIndex, &'a dyn SubstituteIndex),
        distance: &'a dyn Distance,
    ) -> Self {
        Self {
            recipe,
            types,
            question,
            judge: Judge::new(types, tuples, question.evidence, None),
            assay: Assay::new(types),
            advice: Advice::new(types, substitutes),
            distance,
            settings: Setting::all(recipe, types),
        }
    }

    fn by_analogy(&self) -> bool {
        self.question.evidence == Evidence::Analogy
    }

    fn preference(&self, node: NodeId) -> Preference<'_> {
        Preference {
            recipe: self.recipe,
            node,
            setting: &self.settings[node],
            question: self.question,
            types: self.types,
        }
    }

    fn grounds(&self, node: NodeId) -> Grounds<'_> {
        Grounds {
            old: self.bare(&self.recipe[node].ty),
            setting: &self.settings[node],
            advice: &self.advice,
            types: self.types,
        }
    }

    /// The distance of a choice, and what a cook's preferences add to that.
    fn weigh(&self, node: NodeId, ty: &Type, way: &Way) -> (f64, f64) {
        let (old, setting) = (&self.recipe[node].ty, &self.settings[node]);
        let far = self.distance.between(old, ty, setting);
        match self.distance.weighs_preferences() {
            true => (far, self.preference(node).surcharge(ty, way, far)),
            false => (far, 0.0),
        }
    }

    /// The food of a form, or the plain action of a timed one.
    fn bare(&self, ty: &Type) -> Type {
        if self.types.is_a(ty, Kind::Action) {
            self.types.plain_action(ty).0
        } else {
            self.types.food_of(ty)
        }
    }

    /// The declared substitutes that work for a node. A step that only uses lacking equipment
    /// takes those of the actions that need it.
    fn applicable(&self, node: NodeId) -> Vec<Substitute> {
        let own = &self.recipe[node];
        let mut found = self
            .advice
            .applicable(&self.bare(&own.ty), &self.settings[node]);
        if found.is_empty() && own.kind == Kind::Action {
            let needing = |tool| self.types.linking(rg::NEEDS, tool).into_iter().next();
            for action in self.question.lacking.iter().filter_map(needing) {
                found.extend(self.advice.applicable(&action, &self.settings[node]));
            }
        }
        found
    }

    fn entry_for(&self, node: NodeId, new: &Type) -> Option<Substitute> {
        let new = self.bare(new);
        let new = self
            .types
            .kitchen_twin(&new)
            .into_iter()
            .chain([new])
            .collect::<Vec<_>>();
        let entries = self.applicable(node);
        let names = |entry: &&Substitute| new.iter().any(|new| entry.is_called(new));
        let covers =
            |entry: &&Substitute| new.iter().any(|n| self.types.is_subtype(n, &entry.with));
        entries
            .iter()
            .find(names)
            .or(entries.iter().find(covers))
            .cloned()
    }

    /// Whether `new` is what an entry makes from other foods.
    fn is_made(&self, entry: &Substitute, new: &Type) -> bool {
        entry.makes.as_ref() == Some(&self.bare(new)) && entry.with != self.bare(new)
    }

    /// Whether the declared substitutes have `new` for the node's food, but only elsewhere.
    fn is_misplaced(&self, node: NodeId, new: &Type) -> bool {
        let entries = self.advice.entries(&self.bare(&self.recipe[node].ty));
        let new = self.bare(new);
        let new = self.types.kitchen_twin(&new).unwrap_or(new);
        entries.iter().any(|entry| entry.is_called(&new)) && self.entry_for(node, &new).is_none()
    }

    /// Why `new` cannot work at a node, and what would.
    fn refusal(&self, node: NodeId, new: &Type) -> Option<String> {
        if self.entry_for(node, new).is_some() || !self.types.is_proposable(new) {
            return None;
        }
        let grounds = self.grounds(node);
        let why = grounds.against(&self.bare(new))?;
        let help = grounds.would_do().map(|foods| format!("; {foods} would"));
        Some(format!(
            "{} does not work here ({why}){}; to insist, replace the node {} by name",
            self.types.label(new),
            help.unwrap_or_default(),
            self.recipe[node].name
        ))
    }

    /// A warning for a replacement that was asked for by name, if it is doubtful.
    pub fn doubt(&self, node: NodeId, new: &Type) -> Option<String> {
        let old = &self.recipe[node].ty;
        let [from, to] = [old, new].map(|ty| self.types.label(&self.bare(ty)));
        if self.is_misplaced(node, new) {
            return Some(format!(
                "{to} stands in for {from} in some dishes, but not in this kind"
            ));
        }
        let tree = HierarchyDistance::new(self.types);
        let is_far = self.bare(old).is_built_in()
            && self.entry_for(node, new).is_none()
            && tree.between(old, new, &self.settings[node]) > 0.8;
        is_far.then(|| format!("{to} is not known to stand in for {from}"))
    }

    /// The node gets exactly `new`.
    pub fn exactly(&self, node: NodeId, new: &Type) -> Primary {
        let choice = Choice {
            substitute: self.entry_for(node, new).filter(|e| !self.is_made(e, new)),
            ..Choice::new(new.clone(), Way::Exactly)
        };
        self.unless_ruled_out(Primary::new(node, vec![choice]), new)
    }

    /// The node gets `new` or a subtype of it.
    pub fn under(&self, node: NodeId, new: &Type) -> Primary {
        let types = self.types;
        let mut primary = Primary::new(node, Vec::new());
        if !self.by_analogy() {
            let family = [new.clone()].into_iter().chain(types.descendants(new));
            let family = family.filter(|ty| types.is_proposable(ty) && self.is_new(node, ty));
            primary.choices = family.map(|ty| self.as_it_is(node, ty)).collect();
        } else if let Some(refusal) = self.refusal(node, new) {
            primary.advice = Some(refusal);
        } else if types.is_proposable(new) {
            let entry = self.entry_for(node, new);
            let first = entry.as_ref().filter(|entry| self.is_made(entry, new));
            let first = first.map_or(new, |entry| &entry.with).clone();
            primary.choices = vec![self.swap(node, &first, entry)];
        } else {
            let mut kinds = types.descendants(new);
            let old = self.bare(&self.recipe[node].ty);
            kinds.retain(|ty| {
                self.bare(ty) == *ty && !types.same_branch(ty, &old) && self.can_have(node, ty)
            });
            let kinds = kinds
                .iter()
                .map(|ty| (ty.clone(), self.entry_for(node, ty)));
            primary.choices = self.shortlist(node, kinds.collect());
        }
        self.unless_ruled_out(primary, new)
    }

    fn unless_ruled_out(&self, mut primary: Primary, new: &Type) -> Primary {
        let (question, node) = (self.question, primary.node);
        let had_some = !primary.choices.is_empty();
        primary
            .choices
            .retain(|c| !question.rules_out(self.recipe, node, &c.ty, self.types));
        if had_some && primary.choices.is_empty() {
            let new = self.types.label(new);
            primary.advice = Some(format!("{new} is itself ruled out by the request"));
        }
        primary
    }

    /// The node gets whatever suits. `makers` are recipes that make its food, each with that node.
    pub fn open(&self, node: NodeId, reason: String, makers: Vec<(Recipe, NodeId)>) -> Primary {
        let mut choices = if self.by_analogy() {
            self.sensible(node)
        } else {
            self.attested(node)
        };
        if self.by_analogy() && self.recipe[node].kind == Kind::Comestible {
            self.keep_vegetarian(&mut choices);
            let own = &self.recipe[node].ty;
            // A substitute that is made up in a step has the recipe's own amounts and units.
            let is_made_up = |choice: &Choice| {
                choice
                    .substitute
                    .as_ref()
                    .is_some_and(|it| !it.also.is_empty())
            };
            let is_written = self.recipe[node].details.position.is_some()
                && self.recipe[node].details.text.is_some();
            let has_quicker = is_written && choices.iter().any(is_made_up);
            for (maker, made) in makers.into_iter().filter(|_| !has_quicker) {
                let can_have = |id: NodeId| self.can_have(node, &maker[id].ty);
                let can_do =
                    |id: NodeId| self.question.lack_for(&maker[id].ty, self.types).is_none();
                if maker.inputs().all(can_have)
                    && maker.actions().all(can_do)
                    && structure::with_made(self.recipe, node, &maker, made, self.types).is_some()
                {
                    choices.push(Choice::new(own.clone(), Way::Make(Box::new(maker), made)));
                }
            }
            if structure::can_leave_out(self.recipe, node, self.types)
                || self.preference(node).is_dispensable()
            {
                choices.push(Choice {
                    surcharge: self.weigh(node, own, &Way::LeaveOut).1,
                    ..Choice::new(own.clone(), Way::LeaveOut)
                });
            }
        }
        let is_explained =
            choices.is_empty() && self.by_analogy() && self.question.pantry.is_none();
        Primary {
            reason,
            advice: is_explained
                .then(|| self.grounds(node).for_none())
                .flatten(),
            ..Primary::new(node, choices)
        }
    }

    /// Meat makes a vegetarian dish another dish, so it is chosen only where nothing else suits.
    fn keep_vegetarian(&self, choices: &mut Vec<Choice>) {
        let diet = Diet::declared(&Type::kitchen("diet/vegetarian"), self.types);
        let is_meatless =
            |ty: &Type| matches!(diet.judge(ty, self.types), Fit::Fits | Fit::Unknown);
        // Parmesan is not vegetarian, but it makes no meat dish of a risotto.
        let is_cheese = |ty: &Type| self.types.is_subtype(ty, &Type::kitchen("cheese"));
        let ingredients = self.recipe.inputs().map(|id| &self.recipe[id].ty);
        let mut ingredients = ingredients.filter(|ty| !is_cheese(ty));
        if choices.iter().any(|choice| is_meatless(&choice.ty)) && ingredients.all(is_meatless) {
            choices.retain(|choice| is_meatless(&choice.ty));
        }
    }

    fn is_new(&self, node: NodeId, ty: &Type) -> bool {
        !self.types.same(ty, &self.recipe[node].ty)
    }

    /// Whether the request allows a new ingredient or action. A food must be known to fit a diet.
    fn can_have(&self, node: NodeId, ty: &Type) -> bool {
        let mut diets = self.question.diets.iter();
        self.question.permits(self.recipe, node, ty, self.types)
            && (self.recipe[node].kind == Kind::Action
                || diets.all(|diet| self.assay.judge(ty, diet) == Fit::Fits))
    }

    /// Whether a food fits each diet with no caveat.
    fn is_clear(&self, ty: &Type) -> bool {
        let mut diets = self.question.diets.iter();
        !self.types.is_a(ty, Kind::Comestible) || diets.all(|it| self.assay.is_clear(ty, it))
    }

    /// A stand-in, or its free-from kind where only that is clear: vegan for vegetarian sausage.
    fn clearest(&self, ty: Type) -> Type {
        if self.is_clear(&ty) {
            return ty;
        }
        let is_version = |kind: &&Type| {
            let (own, wider) = (self.types.makeup(kind), self.types.makeup(&ty));
            let is_of_same = own
                .version_of
                .iter()
                .any(|it| wider.version_of.contains(it));
            is_of_same && self.is_clear(kind)
        };
        let kinds = self.types.children(&ty);
        (kinds.iter().filter(|kind| kind.is_built_in()))
            .find(is_version)
            .unwrap_or(&ty)
            .clone()
    }

    fn is_welcome(&self, node: NodeId, ty: &Type) -> bool {
        !self.types.is_subtype(&self.bare(&self.recipe[node].ty), ty)
            && self.can_have(node, ty)
            && !self.preference(node).is_beside_the_point(ty)
    }

    fn as_it_is(&self, node: NodeId, ty: Type) -> Choice {
        Choice {
            substitute: self.entry_for(node, &ty),
            ..Choice::new(ty, Way::Exactly)
        }
    }

    /// `new` in the state that the node is in: *fried onion* gives *fried shallot*, and *bake for
    /// 20 min* gives *air-fry for 16 min*.
    fn swap(&self, node: NodeId, new: &Type, substitute: Option<Substitute>) -> Choice {
        let (types, old) = (self.types, &self.recipe[node].ty);
        let ty = if self.bare(new) != *new {
            new.clone()
        } else if self.recipe[node].kind == Kind::Action {
            let ratio = substitute.as_ref().and_then(|entry| entry.ratio);
            let mut conditions = scaled_time(types.plain_action(old).1, ratio.unwrap_or(1.0));
            let dry = Type::kitchen("action/cook-with-dry-heat");
            if new.is_built_in() && !types.is_subtype(new, &dry) {
                conditions.temperature = None;
            }
            types.action_with(new, conditions)
        } else if types.food_of(old) == *old {
            types.known_as_bought(new).unwrap_or(new.clone())
        } else {
            restated(old, new, types).map_or_else(|| types.as_bought(new), |l| types.form(new, &l))
        };
        Choice {
            substitute,
            ..Choice::new(ty, Way::Swap)
        }
    }

    fn shortlist(&self, node: NodeId, foods: Vec<(Type, Option<Substitute>)>) -> Vec<Choice> {
        let weighed = |(ty, entry)| {
            let choice = self.swap(node, &ty, entry);
            let (far, surcharge) = self.weigh(node, &choice.ty, &choice.way);
            (
                far + surcharge,
                ty,
                Choice {
                    surcharge,
                    ..choice
                },
            )
        };
        let mut ranked: Vec<_> = foods.into_iter().map(weighed).collect();
        // Of two that are as near, the one that is made for the diet comes first.
        let is_general = |ty: &Type| {
            let label = self.types.label(ty);
            !self
                .question
                .diets
                .iter()
                .any(|diet| label.starts_with(&diet.label))
        };
        ranked.sort_by(|a, b| {
            a.0.total_cmp(&b.0)
                .then_with(|| is_general(&a.1).cmp(&is_general(&b.1)))
        });
        ranked.truncate(SHORTLIST.max(self.question.top));
        ranked.into_iter().map(|(_, _, choice)| choice).collect()
    }

    /// The author's own alternatives that the request allows. Each is taken one for one, unless a
    /// declared substitute has a ratio or the line gives it an amount of its own.
    fn offered(&self, node: NodeId) -> Vec<(Type, Option<Substitute>)> {
        let own = &self.recipe[node];
        let has_own_amount = own.details.text.as_deref().is_some_and(offers_other_amount);
        let entry = |food: &Type| {
            let entry = Substitute {
                ratio: (!has_own_amount).then_some(1.0),
                ..Substitute::new(self.bare(&own.ty), food.clone())
            };
            let declared = self.entry_for(node, food).filter(|_| has_own_amount);
            let note = Some("The author offers it as an alternative.".to_owned());
            (
                food.clone(),
                Some(Substitute {
                    note,
                    ..declared.unwrap_or(entry)
                }),
            )
        };
        let foods = own.details.alternatives.iter();
        let foods =
            foods.filter(|food| self.types.is_proposable(food) && self.is_welcome(node, food));
        // "Cookies (such as Bordeaux)" offers no wine.
        let is_plausible = |food: &&Type| {
            self.weigh(node, food, &Way::Exactly).0 < FURTHEST_OFFERED
                || !self.distance.weighs_preferences()
        };
        foods.filter(is_plausible).map(entry).collect()
    }

    /// What a cook would take: the author's alternatives, and else declared substitutes that suit the dish. Only for a food that has
    /// none at all do its near relatives count, and only for one with neither do known steps.
    fn sensible(&self, node: NodeId) -> Vec<Choice> {
        let (types, old) = (self.types, self.bare(&self.recipe[node].ty));
        let offered = self.offered(node);
        if !offered.is_empty() && self.question.top <= offered.len() {
            return self.shortlist(node, offered);
        }
        let mut foods = offered;
        let one_for_one = |ty: Type| {
            let entry = Substitute {
                ratio: Some(1.0),
                ..Substitute::new(old.clone(), ty.clone())
            };
            (ty, Some(entry))
        };
        foods.extend(versions::sold(&old, &self.question.diets, types).map(one_for_one));
        for entry in self.applicable(node) {
            if !entry
                .also
                .iter()
                .all(|part| self.can_have(node, &part.food))
            {
                continue;
            }
            let pantry = self.question.pantry.iter().flatten();
            let had = pantry.filter(|had| types.is_subtype(had, &entry.with));
            let with = had
                .min()
                .unwrap_or(&self.in_own_words(&entry.with, &old))
                .clone();
            foods.push((self.clearest(with), Some(entry)));
        }
        let mut seen = FxHashSet::default();
        foods.retain(|(ty, _)| self.is_welcome(node, ty) && seen.insert(ty.clone()));
        if foods.iter().any(|(ty, _)| self.is_clear(ty)) {
            foods.retain(|(ty, _)| self.is_clear(ty));
        }
        let (entries, preference) = (self.advice.entries(&old), self.preference(node));
        let is_advised = entries
            .iter()
            .any(|e| !preference.is_beside_the_point(&e.with));
        let is_guess = foods.is_empty();
        if is_guess && (!is_advised || self.question.pantry.is_some() || !old.is_built_in()) {
            let mut others = self.relatives(node);
            if others.is_empty() && !old.is_built_in() && !types.is_marked(&old, rg::UNLINKED_TYPE)
            {
                others = self
                    .seen_instead(node)
                    .iter()
                    .map(|ty| self.bare(ty))
                    .collect();
                others.sort();
                others.dedup();
            }
            others.retain(|ty| self.is_welcome(node, ty) && !self.is_misplaced(node, ty));
            let like_for_like = |ty: Type| {
                let entry = Substitute {
                    weight_ratio: Some(1.0),
                    ..Substitute::new(old.clone(), ty.clone())
                };
                let is_food = old.is_built_in() && self.recipe[node].kind == Kind::Comestible;
                (ty, is_food.then_some(entry))
            };
            foods.extend(others.into_iter().map(like_for_like));
        }
        let choices = self.shortlist(node, foods).into_iter();
        choices
            .map(|choice| Choice { is_guess, ..choice })
            .collect()
    }

    /// The type of the vocabulary of `near` that a built-in one stands for, or else the built-in one.
    fn in_own_words(&self, ty: &Type, near: &Type) -> Type {
        let namespace = |ty: &Type| crate::model::names::namespace_of(ty.iri()).to_owned();
        if !ty.is_built_in() || near.is_built_in() {
            return ty.clone();
        }
        let mut called = self.types.called(&self.types.label(ty)).into_iter();
        let twin = called.find(|other| {
            namespace(other) == namespace(near) && self.types.kind(other) == self.types.kind(ty)
        });
        twin.unwrap_or(ty.clone())
    }

    /// The foods beside the node's own in the hierarchy.
    fn relatives(&self, node: NodeId) -> Vec<Type> {
        let (types, old) = (self.types, self.bare(&self.recipe[node].ty));
        let tree = HierarchyDistance::new(types);
        let parents = types.parents(&old);
        // The kitchen's widest groups, such as "condiment", hold foods that have little in common.
        // So do its kinds of dish: one sauce is not another.
        let is_wide = |ty: &Type| {
            let is_top = |above: &Type| above.is_root() || *above == Type::kitchen("dish");
            ty.is_built_in() && types.parents(ty).iter().any(is_top)
        };
        let close = parents.iter().filter(|parent| {
            !parent.is_root() && !is_wide(parent) && parent.is_built_in() == old.is_built_in()
        });
        let mut found: Vec<Type> = close.flat_map(|p| types.children(p).to_vec()).collect();
        found.sort();
        found.dedup();
        found.retain(|ty| {
            *ty != old
                && self.bare(ty) == *ty
                && !types.is_marked(ty, rg::CREATED_TYPE)
                && tree.between(&old, ty, &Setting::default()) <= FURTHEST_RELATIVE
        });
        found
    }

    /// The types that known tuples have in the node's place, beside one of its neighbours.
    fn seen_instead(&self, node: NodeId) -> Vec<Type> {
        let mut found = Vec::new();
        for triple in self.recipe.triples() {
            let Some(place) = triple.iter().position(|&id| id == node) else {
                continue;
            };
            for (position, id) in Position::ALL.into_iter().zip(triple) {
                if id != node {
                    let known = self.judge.covering(position, &self.recipe[id].ty);
                    found.extend(known.iter().map(|cited| cited.tuple.types()[place].clone()));
                }
            }
        }
        found
    }

    /// Where evidence is the only test: the types seen in the node's place, and all the forms of
    /// its substitutes and relatives.
    fn attested(&self, node: NodeId) -> Vec<Choice> {
        let mut near: Vec<Type> = self.applicable(node).into_iter().map(|e| e.with).collect();
        near.extend(self.relatives(node));
        let mut found = self.seen_instead(node);
        if self.question.evidence == Evidence::Inferred {
            near.extend(found.iter().filter(|ty| !ty.is_root()).cloned());
        }
        near.sort();
        near.dedup();
        for ty in near {
            found.extend(self.types.descendants(&ty));
            found.push(ty);
        }
        let mut seen = FxHashSet::default();
        found.retain(|ty| {
            seen.insert(ty.clone()) && self.is_welcome(node, ty) && self.is_new(node, ty)
        });
        found
            .into_iter()
            .map(|ty| self.as_it_is(node, ty))
            .collect()
    }
}
