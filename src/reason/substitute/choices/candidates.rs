//! Where the choices for a node come from, when the request names none.

use rustc_hash::FxHashSet;

use super::Chooser;
use crate::language::edit::offers_other_amount;
use crate::model::{Kind, NodeId, Position, Type};
use crate::reason::accept::Evidence;
use crate::reason::distance::{Distance, HierarchyDistance, Setting, Substitute};
use crate::reason::substitute::{Choice, Way, versions};
use crate::vocab::rg;

/// How many replacements are weighed by analogy, unless more solutions are wanted.
const SHORTLIST: usize = 6;
/// The hierarchy's distance beyond which a relative is no stand-in.
const FURTHEST_RELATIVE: f64 = 0.45;
/// The distance at which an alternative in a line is taken for a misreading.
const FURTHEST_OFFERED: f64 = 0.99;

impl Chooser<'_> {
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

    pub(super) fn shortlist(
        &self,
        node: NodeId,
        foods: Vec<(Type, Option<Substitute>)>,
    ) -> Vec<Choice> {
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

    /// What a cook would take: the author's alternatives, and else declared substitutes that suit the
    /// dish. Only for a food that has none at all do its near relatives count, and only for one
    /// with neither do known steps.
    pub(super) fn sensible(&self, node: NodeId) -> Vec<Choice> {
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
    pub(super) fn attested(&self, node: NodeId) -> Vec<Choice> {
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
