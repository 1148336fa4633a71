//! What a primary node may become.

mod candidates;

use super::amounts::scaled_time;
use super::preference::Preference;
use super::refusal::Grounds;
use super::{Choice, Primary, Question, Way, structure};
use crate::language::edit::restated;
use crate::model::{Hierarchy, Kind, NodeId, Recipe, TupleIndex, Type};
use crate::reason::accept::{Evidence, Judge};
use crate::reason::diet::{Assay, Diet, Fit};
use crate::reason::distance::{
    Advice, Distance, HierarchyDistance, Setting, Substitute, SubstituteIndex,
};
use crate::vocab::rg;

/// Added for following another recipe, where a substitute is made up in one step.
const SLOWER: f64 = 0.25;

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
            for (maker, made) in makers {
                let can_have = |id: NodeId| self.can_have(node, &maker[id].ty);
                let can_do =
                    |id: NodeId| self.question.lack_for(&maker[id].ty, self.types).is_none();
                if maker.inputs().all(can_have)
                    && maker.actions().all(can_do)
                    && structure::with_made(self.recipe, node, &maker, made, self.types).is_some()
                {
                    choices.push(Choice {
                        surcharge: if has_quicker { SLOWER } else { 0.0 },
                        ..Choice::new(own.clone(), Way::Make(Box::new(maker), made))
                    });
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
}
