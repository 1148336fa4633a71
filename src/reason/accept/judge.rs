//! Exact and inferred evidence, and bans.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::suits::{Suits, cached};
use super::{Citation, Evidence, Support};
use crate::model::names::fold;
use crate::model::{
    BROAD, Conditions, Hierarchy, Kind, KnownTuple, Position, Tuple, TupleIndex, TupleOrigin, Type,
};

type Citations = Rc<[Citation]>;

/// A type with more learned tuples than this is common. They show that it goes through anything.
const COMMON: usize = 200;

/// Judges triples of types, and remembers what it has looked up.
pub(crate) struct Judge<'a> {
    pub hierarchy: &'a Hierarchy,
    pub evidence: Evidence,
    pub suits: Suits<'a>,
    tuples: &'a dyn TupleIndex,
    /// The recipe whose own tuples do not count.
    left_out: Option<&'a str>,
    bans: Vec<Citation>,
    written: RefCell<FxHashMap<(Position, Type), Citations>>,
    telling: RefCell<FxHashMap<(Position, Type), Citations>>,
    covering: RefCell<FxHashMap<(Position, Type), Citations>>,
    between: RefCell<FxHashMap<[Type; 2], Citations>>,
    coverers: RefCell<FxHashMap<Type, Rc<[Type]>>>,
    spellings: RefCell<FxHashMap<Type, Rc<[Type]>>>,
    foods: RefCell<FxHashMap<Type, Type>>,
}

fn cite(known: KnownTuple, left_out: Option<&str>) -> Option<Citation> {
    let counts = |origin: &TupleOrigin| !matches!(origin, TupleOrigin::Recipe(iri) if Some(iri.as_str()) == left_out);
    Some(Citation {
        origin: known.origins.into_iter().find(counts)?,
        tuple: known.tuple,
    })
}

impl<'a> Judge<'a> {
    pub fn new(
        hierarchy: &'a Hierarchy,
        tuples: &'a dyn TupleIndex,
        evidence: Evidence,
        left_out: Option<&'a str>,
    ) -> Self {
        let bans = tuples.forbidden().into_iter();
        Self {
            hierarchy,
            evidence,
            suits: Suits::new(hierarchy).learning(tuples, left_out),
            tuples,
            left_out,
            bans: bans.filter_map(|ban| cite(ban, None)).collect(),
            written: RefCell::default(),
            telling: RefCell::default(),
            covering: RefCell::default(),
            between: RefCell::default(),
            coverers: RefCell::default(),
            spellings: RefCell::default(),
            foods: RefCell::default(),
        }
    }

    pub fn food_of(&self, ty: &Type) -> Type {
        cached(&self.foods, ty.clone(), || self.hierarchy.food_of(ty))
    }

    /// Every IRI that means `ty`: its equivalents, and other spellings of its time and temperature.
    pub fn spellings(&self, ty: &Type) -> Rc<[Type]> {
        cached(&self.spellings, ty.clone(), || {
            let types = self.hierarchy;
            let mut spellings = types.equivalents(ty);
            if types.is_a(ty, Kind::Action) {
                let (plain, conditions) = types.plain_action(ty);
                if conditions != Conditions::default() {
                    spellings.extend(types.spellings(&plain, conditions));
                }
            }
            spellings.sort();
            spellings.dedup();
            spellings.into()
        })
    }

    pub fn same(&self, t: &Type, u: &Type) -> bool {
        t == u || self.spellings(t).contains(u)
    }

    fn is_under(&self, t: &Type, u: &Type) -> bool {
        self.hierarchy.is_subtype(t, u) || self.same(t, u)
    }

    /// The known tuples that have `ty`, in any spelling, at `position`.
    pub fn written(&self, position: Position, ty: &Type) -> Citations {
        cached(&self.written, (position, ty.clone()), || {
            let spellings = self.spellings(ty);
            let known = spellings
                .iter()
                .flat_map(|ty| self.tuples.with(position, ty));
            self.cited(known).into()
        })
    }

    /// As [`written`](Self::written), but analogy passes over what recipes teach of a common type.
    pub fn telling(&self, position: Position, ty: &Type) -> Citations {
        cached(&self.telling, (position, ty.clone()), || {
            let spellings = self.spellings(ty);
            let known = spellings.iter().flat_map(|ty| self.told(position, ty));
            self.cited(known).into()
        })
    }

    fn told(&self, position: Position, ty: &Type) -> Vec<KnownTuple> {
        match self.evidence {
            Evidence::Analogy => self.tuples.with_few(position, ty, COMMON).0,
            _ => self.tuples.with(position, ty),
        }
    }

    /// Some related types. Of very many, analogy passes over those that imports created.
    pub fn thinned(&self, mut types: Vec<Type>) -> Vec<Type> {
        if self.evidence == Evidence::Analogy && types.len() > COMMON {
            types.retain(|ty| !ty.is_minted());
        }
        types
    }

    /// Whether [`written`](Self::written) has any.
    pub fn has_written(&self, position: Position, ty: &Type) -> bool {
        let counts = |known: &KnownTuple| cite(known.clone(), self.left_out).is_some();
        let spellings = self.spellings(ty);
        spellings
            .iter()
            .any(|ty| self.tuples.any(position, ty, &counts))
    }

    /// The tuples that count, in order.
    fn cited(&self, known: impl IntoIterator<Item = KnownTuple>) -> Vec<Citation> {
        let cited = known
            .into_iter()
            .filter_map(|known| cite(known, self.left_out));
        let mut cited: Vec<Citation> = cited.collect();
        cited.sort_by(|a, b| a.tuple.cmp(&b.tuple));
        cited
    }

    /// The types, other than `ty`, from which it may be inferred, nearest first.
    fn related(&self, ty: &Type) -> Vec<Type> {
        let types = self.hierarchy;
        let mut related = types.ancestors(ty);
        if !ty.is_root() {
            for ty in types.equivalents(ty) {
                related.extend(types.children(&ty).iter().cloned());
            }
        }
        related.retain(|other| !self.same(ty, other));
        related
    }

    /// Every IRI that a tuple which supports `ty` may have in its place.
    pub fn coverers(&self, ty: &Type) -> Rc<[Type]> {
        if self.evidence == Evidence::Exact {
            return self.spellings(ty);
        }
        cached(&self.coverers, ty.clone(), || {
            let types = self.hierarchy;
            let mut known = self.spellings(ty).to_vec();
            let children = known.iter().flat_map(|ty| types.children(ty).to_vec());
            let children: Vec<Type> = children.flat_map(|ty| types.equivalents(&ty)).collect();
            known.extend(children.into_iter().chain(types.ancestors(ty)));
            known.sort();
            known.dedup();
            known.into()
        })
    }

    /// The known tuples from whose foods those of `tuple` may be inferred, nearest output first.
    fn between(&self, tuple: &Tuple) -> Citations {
        cached(
            &self.between,
            [tuple.input.clone(), tuple.output.clone()],
            || {
                // Where the input has many kinds, the output's few tuples are sifted sooner.
                let is_broad = self.hierarchy.breadth(&tuple.input) == BROAD;
                let few = |output: &Type| {
                    is_broad.then(|| self.tuples.with_few(Position::Output, output, COMMON))
                };
                let making = |output: &Type| match few(output) {
                    Some((all, true)) => all,
                    _ => self.tuples.making(output, &self.coverers(&tuple.input)),
                };
                let (spellings, related) =
                    (self.spellings(&tuple.output), self.related(&tuple.output));
                let mut cited = self.cited(spellings.iter().flat_map(making));
                for other in &related {
                    cited.extend(self.cited(making(other)));
                }
                cited.into()
            },
        )
    }

    /// The known tuples from which `ty` may be inferred at `position`, nearest first.
    pub fn covering(&self, position: Position, ty: &Type) -> Citations {
        if self.evidence == Evidence::Exact {
            return self.written(position, ty);
        }
        cached(&self.covering, (position, ty.clone()), || {
            let mut cited = self.telling(position, ty).to_vec();
            for other in self.thinned(self.related(ty)) {
                cited.extend(self.cited(self.told(position, &other)));
            }
            cited.into()
        })
    }

    /// Whether `ty` is `known`, a subtype of it, or its direct parent and no root.
    pub fn covers(&self, known: &Type, ty: &Type) -> bool {
        let types = self.hierarchy;
        let is_parent = || {
            let spellings = self.spellings(known);
            let mut parents = spellings
                .iter()
                .flat_map(|known| types.parents(known).to_vec());
            !ty.is_root() && parents.any(|parent| types.same(&parent, ty))
        };
        self.is_under(ty, known) || is_parent()
    }

    /// The tuple as it is known, if it is.
    pub fn seen(&self, tuple: &Tuple) -> Option<Citation> {
        let [inputs, actions, outputs] = tuple.types().map(|ty| self.spellings(ty));
        for input in inputs.iter() {
            for action in actions.iter() {
                for output in outputs.iter() {
                    let spelled = Tuple::new(input.clone(), action.clone(), output.clone());
                    let known = self.tuples.get(&spelled);
                    if let Some(cited) = known.and_then(|known| cite(known, self.left_out)) {
                        return Some(cited);
                    }
                }
            }
        }
        None
    }

    /// The verdict by exact and inferred evidence. A ban beats all but a tuple that is known as it
    /// stands, or declared and more specific.
    pub fn support(&self, tuple: &Tuple) -> Support {
        let seen = self.seen(tuple);
        let is_declared = |cited: &Citation| matches!(cited.origin, TupleOrigin::Declared(_));
        let mut bans = self
            .bans
            .iter()
            .filter(|ban| self.within(tuple, &ban.tuple));
        let unbeaten = bans.find(|ban| {
            let beats = |cited: &Citation| {
                self.within(&cited.tuple, &ban.tuple) && !self.within(&ban.tuple, &cited.tuple)
            };
            let covers = |cited: &Citation| is_declared(cited) && self.within(tuple, &cited.tuple);
            let declared = self.covering(Position::Input, &tuple.input);
            !seen.as_ref().is_some_and(beats) && !declared.iter().any(|c| covers(c) && beats(c))
        });
        match (unbeaten, seen) {
            (Some(ban), _) => Support::Forbidden(ban.clone()),
            (None, Some(cited)) => Support::Seen(cited),
            (None, None) if self.evidence == Evidence::Exact => Support::Lacking,
            (None, None) => self
                .inferred(tuple)
                .map_or(Support::Lacking, Support::Inferred),
        }
    }

    /// Whether each type of `tuple` is under that of `general`.
    fn within(&self, tuple: &Tuple, general: &Tuple) -> bool {
        let mut pairs = tuple.types().into_iter().zip(general.types());
        pairs.all(|(ty, general)| self.is_under(ty, general))
    }

    fn inferred(&self, tuple: &Tuple) -> Option<Citation> {
        let known = self.between(tuple);
        let follows = |cited: &&Citation| {
            let mut pairs = cited.tuple.types().into_iter().zip(tuple.types());
            pairs.all(|(known, ty)| self.covers(known, ty))
                && (!self.keeps_food(&cited.tuple) || self.keeps_food(tuple))
        };
        known.iter().find(follows).cloned()
    }

    /// Whether the output is a form of the input's food, or of a wider or narrower one.
    fn keeps_food(&self, tuple: &Tuple) -> bool {
        let types = self.hierarchy;
        let [input, output] = [&tuple.input, &tuple.output].map(|ty| self.food_of(ty));
        // Data may put "chopped carrot" under "chopped vegetable" alone. Then its label tells.
        let names = |food: &Type| {
            let label = fold(&types.label(&tuple.output));
            label.ends_with(&format!(" {}", fold(&types.label(food))))
        };
        let mut wider = std::iter::once(input.clone()).chain(types.ancestors(&input));
        let is_named = |food: Type| !food.is_root() && names(&food);
        types.same_branch(&input, &output) || wider.any(is_named)
    }
}
