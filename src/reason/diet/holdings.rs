//! All that a food is or holds, whatever the diet.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::language::named::{Named, Role, Scanner};
use crate::model::{Exclusion, Hierarchy, Type};
use crate::vocab::{self, rg};

/// A food, or something in it.
#[derive(Debug)]
pub(super) struct Part {
    pub food: Type,
    /// What it is a kind of, in its own vocabulary and in the kitchen's.
    pub kinds: Vec<Type>,
    /// Whether every brand and kind has it.
    pub is_sure: bool,
}

/// Why a food may hold more than is known.
#[derive(Debug)]
pub(super) struct Doubt {
    /// The food of which too little is known.
    pub food: Type,
    /// What it could add. With none, anything.
    pub varies_in: Option<Vec<Type>>,
    /// What it is claimed to be free of.
    pub claims: Vec<Exclusion>,
    /// Whether its name is all that is known of it.
    pub is_unlinked: bool,
}

#[derive(Debug, Default)]
pub(super) struct Holdings {
    /// The food itself first, and then the nearest parts.
    pub parts: Vec<Part>,
    pub doubts: Vec<Doubt>,
}

/// How a food was reached.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Visit {
    ty: Type,
    /// The diets and foods that something on the way is free of.
    free_of: Vec<Type>,
    /// What the whole food is free of. That settles brands and kinds, but not what is stated of it.
    claimed: Vec<Type>,
    is_sure: bool,
    /// Whether a recipe names it, so that too little may be known of it.
    is_named: bool,
    /// Whether it is the ordinary version of the food before.
    is_original: bool,
}

impl Visit {
    fn to(&self, ty: &Type, is_sure: bool) -> Self {
        Self {
            ty: ty.clone(),
            free_of: self.free_of.clone(),
            claimed: self.claimed.clone(),
            is_sure: self.is_sure && is_sure,
            is_named: false,
            is_original: false,
        }
        .without(if is_sure { &[] } else { &self.claimed })
    }

    fn without(mut self, free_of: &[Type]) -> Self {
        self.free_of.extend_from_slice(free_of);
        self.free_of.sort();
        self.free_of.dedup();
        self
    }
}

struct Search<'a> {
    types: &'a Hierarchy,
    scanner: &'a Scanner<'a>,
    pending: VecDeque<Visit>,
    found: Holdings,
}

impl Holdings {
    /// Follows a food's ancestors, contents and ordinary versions at any depth. Time is linear in
    /// the number of those, for each set of claims on the way.
    pub fn of(ty: &Type, scanner: &Scanner<'_>) -> Self {
        let first = Visit {
            ty: ty.clone(),
            free_of: Vec::new(),
            claimed: Vec::new(),
            is_sure: true,
            is_named: true,
            is_original: false,
        };
        let mut search = Search {
            types: scanner.foods.types,
            scanner,
            pending: VecDeque::from([first]),
            found: Self::default(),
        };
        let mut seen = FxHashSet::default();
        while let Some(visit) = search.pending.pop_front() {
            if seen.insert(visit.clone()) {
                search.visit(&visit);
            }
        }
        search.found
    }
}

impl Search<'_> {
    fn visit(&mut self, visit: &Visit) {
        let types = self.types;
        let food = types.food_of(&visit.ty);
        let kinds = kinds(&visit.ty, &food, types);
        let claims = self.exclusions(&visit.free_of);
        let is_dropped = (kinds.iter()).any(|it| claims.iter().any(|c| types.is_excluded(it, c)));
        if is_dropped && !visit.is_original {
            return;
        }
        let mut classes: Vec<Type> = (kinds.iter())
            .flat_map(|kind| types.above(kind).keys().cloned().collect::<Vec<_>>())
            .collect();
        classes.sort();
        classes.dedup();
        let mut visit = visit.clone();
        if visit.is_named {
            (visit.claimed).extend(
                classes
                    .iter()
                    .flat_map(|it| types.makeup(it).free_of.clone()),
            );
            visit.claimed.sort();
            visit.claimed.dedup();
        }
        let visit = &visit;
        self.follow_classes(visit, &food, &classes);
        if is_dropped {
            return;
        }
        // A type from outside the kitchen that says nothing of itself may be any of its parents' kinds.
        let own = types.makeup(&food);
        let mut generic = vec![food.clone()];
        if !food.is_built_in() && own.contains.is_empty() {
            generic.extend(types.parents(&food).iter().chain(&kinds[2..]).cloned());
        }
        // A maker picks a plain kind of a condiment: ketchup's vinegar is not malt.
        let is_picked = !visit.is_named && types.is_subtype(&food, &Type::kitchen("condiment"));
        let open = generic
            .iter()
            .filter(|_| !is_picked)
            .flat_map(|it| types.makeup(it).may_be.clone());
        (self.pending).extend(open.map(|kind| visit.to(&kind, false).without(&own.free_of)));
        let is_unlinked = types.is_marked(&food, rg::UNLINKED_TYPE);
        let is_made = (kinds[1..].iter()).any(|kind| self.follow_recipes(visit, kind));
        if visit.is_named || is_unlinked {
            self.weigh(visit, &kinds, is_unlinked, is_made);
        }
        self.found.parts.push(Part {
            food,
            kinds,
            is_sure: visit.is_sure,
        });
    }

    fn exclusions(&self, claims: &[Type]) -> Vec<Exclusion> {
        claims.iter().map(|it| self.types.exclusion(it)).collect()
    }

    /// Queues what the classes of a food say that it holds.
    fn follow_classes(&mut self, visit: &Visit, food: &Type, classes: &[Type]) {
        let types = self.types;
        let said: Vec<_> = classes.iter().map(|it| (it, types.makeup(it))).collect();
        for (class, makeup) in &said {
            if makeup.contains.len() + makeup.may_contain.len() + makeup.version_of.len() == 0 {
                continue;
            }
            let below = said
                .iter()
                .filter(|(it, _)| it != class && types.is_subtype(it, class));
            let free_of: Vec<Type> = below.clone().flat_map(|it| it.1.free_of.clone()).collect();
            // Peanut butter's "nut" is the peanut.
            let is_narrowed = |part: &Type| {
                let mut narrower = below.clone().flat_map(|(_, it)| &it.contains);
                !types.makeup(part).may_be.is_empty()
                    && narrower.any(|it| it != part && types.is_subtype(it, part))
            };
            let sure = makeup.contains.iter().filter(|part| !is_narrowed(part));
            let parts = sure.map(|part| visit.to(part, true));
            let parts = parts.chain(makeup.may_contain.iter().map(|part| visit.to(part, false)));
            let originals = makeup.version_of.iter().map(|original| Visit {
                is_original: true,
                is_named: visit.is_named && *class == food && !food.is_built_in(),
                ..visit.to(original, true).without(&makeup.free_of)
            });
            (self.pending).extend(parts.chain(originals).map(|next| next.without(&free_of)));
        }
    }

    /// Finds what the name and the recipes of a food add, and how much is still unknown.
    fn weigh(&mut self, visit: &Visit, kinds: &[Type], is_unlinked: bool, is_made: bool) {
        let (types, food) = (self.types, &kinds[1]);
        let own = types.makeup(food);
        let visit = &visit.clone().without(&own.free_of);
        let placed = placed_under(kinds, types);
        let is_explained = self.follow_label(visit, food, is_unlinked, placed.is_some());
        let is_unknown_kind = !types.texts(&visit.ty, rg::UNEXPLAINED).is_empty()
            || types.is_marked(food, rg::GROUP)
            || (kinds.len() > 2 && types.kitchen_twin(food).is_none());
        let is_declared = || {
            let above = types.above(food);
            let says = |it: &Type| !it.is_built_in() && !types.makeup(it).contains.is_empty();
            above.keys().any(says) && !food.iri().starts_with(vocab::obo::NAMESPACE)
        };
        let has_original = |it: &Type| {
            let claims = self.exclusions(&own.free_of);
            !claims.iter().any(|claim| types.is_excluded(it, claim))
        };
        let varies_in = match placed {
            _ if is_explained || is_made => return,
            _ if is_unlinked => None,
            Some(class) if is_unknown_kind => varies_in(&class, types),
            Some(_) => return,
            None if is_declared() || own.version_of.iter().any(has_original) => return,
            None => None,
        };
        self.found.doubts.push(Doubt {
            food: food.clone(),
            varies_in,
            claims: self.exclusions(&[&visit.free_of[..], &visit.claimed].concat()),
            is_unlinked,
        });
    }

    /// Queues the foods in the label of a type from outside the kitchen: "pizza (beef)". Gives
    /// whether that explains an unlinked food in full.
    fn follow_label(
        &mut self,
        visit: &Visit,
        food: &Type,
        is_unlinked: bool,
        is_placed: bool,
    ) -> bool {
        let types = self.types;
        let ty = if is_unlinked { food } else { &visit.ty };
        let mut label = types.label(ty);
        let is_local = ty.iri().starts_with(vocab::LOCAL) && !is_unlinked;
        if is_local {
            // The brackets tell portions apart: "sugar (caramel)".
            label.truncate(label.find(" (").unwrap_or(label.len()));
        }
        let is_plain = is_local && label == types.label(food);
        if ty.is_built_in() || is_plain || !types.makeup(food).version_of.is_empty() {
            return false;
        }
        let slots = self.scanner.in_line(&label);
        let is_explained = is_unlinked && self.scanner.explains(&label, &slots);
        // Whoever put a food under one of the kitchen's has said what the head of its name means.
        let is_head_settled = is_placed && types.above(food).keys().any(Type::is_built_in);
        // A dish before an unknown word may only say what that is for: "sushi zorblax".
        let is_purpose = |named: &Named| {
            let is_dish = types.is_subtype(&named.food, &Type::kitchen("dish"));
            is_unlinked && !is_explained && is_dish && named.span.end < label.len()
        };
        for (place, slot) in slots.iter().enumerate() {
            // Nobody chooses among what a class's label gives: "with beef fat or beef extract".
            let is_sure =
                !is_unlinked || (slot.options.len() == 1 && slot.role == Role::Ingredient);
            for option in &slot.options {
                let count = option.len() - usize::from(place == 0 && is_head_settled);
                let named = option[..count].iter().map(|named| Visit {
                    is_named: is_explained,
                    ..visit.to(&named.food, is_sure && !is_purpose(named))
                });
                self.pending.extend(named);
            }
        }
        if is_unlinked && !is_explained {
            let claims = self.exclusions(&Scanner::claims_of(&label));
            let claims = [claims, self.exclusions(&visit.free_of)].concat();
            self.found.doubts.push(Doubt {
                food: food.clone(),
                varies_in: None,
                claims,
                is_unlinked,
            });
        }
        is_unlinked
    }

    /// Queues the ingredients of the stored recipes that make a dish, and gives whether there are any.
    fn follow_recipes(&mut self, visit: &Visit, food: &Type) -> bool {
        let types = self.types;
        let is_dish = types.is_subtype(food, &Type::kitchen("dish"));
        let (own, may_be_made) = (
            types.makeup(food),
            is_dish || !food.is_built_in() && visit.is_named,
        );
        if !may_be_made || own.is_vague || !own.contains.is_empty() || !own.version_of.is_empty() {
            return false;
        }
        let mut pending = types.linking(rg::TYPE, food);
        pending.retain(|node| !types.linking(rg::OUTPUT, node).is_empty());
        let is_made = !pending.is_empty();
        let mut seen: FxHashSet<Type> = pending.iter().cloned().collect();
        while let Some(node) = pending.pop() {
            let makers = types.linking(rg::OUTPUT, &node);
            let inputs = makers.iter().flat_map(|step| types.linked(step, rg::INPUT));
            pending.extend(inputs.filter(|input| seen.insert(input.clone())));
            let ingredient = types
                .linked(&node, rg::TYPE)
                .pop()
                .filter(|_| makers.is_empty());
            self.pending.extend(ingredient.map(|ty| Visit {
                is_named: true,
                ..visit.to(&ty, true)
            }));
        }
        is_made
    }
}

/// A type and its food, and then the kitchen's food that stands for one of another vocabulary.
fn kinds(ty: &Type, food: &Type, types: &Hierarchy) -> Vec<Type> {
    let mut kinds = vec![ty.clone(), food.clone()];
    if !types.above(food).keys().any(Type::is_built_in) && !types.is_marked(food, rg::UNLINKED_TYPE)
    {
        let mut wider = [food.clone()].into_iter().chain(types.ancestors(food));
        kinds.extend(wider.find_map(|class| types.kitchen_twin(&class)));
    }
    kinds
}

/// The nearest of the kitchen's classes above a food, if that says what the food holds.
fn placed_under(kinds: &[Type], types: &Hierarchy) -> Option<Type> {
    let food = kinds.last()?;
    let mut wider = [food.clone()].into_iter().chain(types.ancestors(food));
    let class = wider.find(Type::is_built_in)?;
    (!types.is_vague(&class)).then_some(class)
}

/// What an unknown kind of a food could add, by the lowest classes that say so.
fn varies_in(food: &Type, types: &Hierarchy) -> Option<Vec<Type>> {
    let above = types.above(food);
    let says = |class: &&Type| !types.makeup(class).varies_in.is_empty();
    let saying: Vec<&Type> = above.keys().filter(says).collect();
    let is_lowest = |class: &&&Type| {
        !saying
            .iter()
            .any(|it| it != *class && types.is_subtype(it, class))
    };
    let lowest = saying.iter().filter(is_lowest);
    let foods: Vec<Type> = lowest
        .flat_map(|it| types.makeup(it).varies_in.clone())
        .collect();
    let is_open = foods.is_empty() || foods.iter().any(Type::is_root);
    (!is_open).then_some(foods)
}
