//! Acceptability tuples (section 4 of the paper).

use rustc_hash::FxHashMap;

use super::draft::NodeId;
use super::names::name_of;
use super::{Recipe, Type};

/// `(input, action, output)`: this action turns this food into that one.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tuple {
    /// The type of the food that goes in.
    pub input: Type,
    /// The type of the action.
    pub action: Type,
    /// The type of the food that comes out.
    pub output: Type,
}

/// One of the three places of a [`Tuple`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Position {
    /// The food that goes in.
    Input,
    /// The action.
    Action,
    /// The food that comes out.
    Output,
}

impl Position {
    /// The places, in order.
    pub const ALL: [Self; 3] = [Self::Input, Self::Action, Self::Output];
}

impl Tuple {
    /// A tuple of these types.
    pub fn new(input: Type, action: Type, output: Type) -> Self {
        Self {
            input,
            action,
            output,
        }
    }

    /// The type at one place.
    pub fn at(&self, position: Position) -> &Type {
        self.types()[position as usize]
    }

    /// The three types, in order.
    pub fn types(&self) -> [&Type; 3] {
        [&self.input, &self.action, &self.output]
    }
}

/// Why a tuple is known.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum TupleOrigin {
    /// It was declared as an `rg:Tuple`, in the file of this name if that is known.
    Declared(Option<String>),
    /// It occurs in the imported recipe with this IRI.
    Recipe(String),
}

impl TupleOrigin {
    /// The name of the recipe or the file.
    pub fn source(&self) -> &str {
        match self {
            Self::Recipe(iri) => name_of(iri),
            Self::Declared(file) => file.as_deref().unwrap_or("the store"),
        }
    }
}

/// A tuple with its evidence.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct KnownTuple {
    /// The tuple.
    pub tuple: Tuple,
    /// Where it comes from, declarations first. Of its recipes an index need keep only two, which
    /// is enough to leave any one recipe out.
    pub origins: Vec<TupleOrigin>,
}

/// The tuples that are known, looked up by the IRIs that they were written with.
pub trait TupleIndex {
    /// The declared and learned tuples that have exactly `ty` at `position`.
    fn with(&self, position: Position, ty: &Type) -> Vec<KnownTuple>;
    /// The same and `true`, unless recipes teach more than `most` of them. Then it is only the
    /// declared ones, and `false`.
    fn with_few(&self, position: Position, ty: &Type, most: usize) -> (Vec<KnownTuple>, bool) {
        let mut known = self.with(position, ty);
        let is_learned =
            |it: &&KnownTuple| matches!(it.origins.last(), Some(TupleOrigin::Recipe(_)));
        let is_all = known.iter().filter(is_learned).count() <= most;
        known.retain(|it| is_all || matches!(it.origins.first(), Some(TupleOrigin::Declared(_))));
        (known, is_all)
    }
    /// Whether one of the tuples [`with`](Self::with) `ty` at `position` passes `test`.
    fn any(&self, position: Position, ty: &Type, test: &dyn Fn(&KnownTuple) -> bool) -> bool {
        self.with(position, ty).iter().any(test)
    }
    /// The declared and learned tuples that make exactly `output` from one of `inputs`.
    fn making(&self, output: &Type, inputs: &[Type]) -> Vec<KnownTuple> {
        let mut known = self.with(Position::Output, output);
        known.retain(|known| inputs.contains(&known.tuple.input));
        known
    }
    /// Exactly this tuple, if it is declared or learned.
    fn get(&self, tuple: &Tuple) -> Option<KnownTuple>;
    /// Every declared and learned tuple. This is a scan.
    fn all(&self) -> Vec<KnownTuple>;
    /// Every forbidden tuple.
    fn forbidden(&self) -> Vec<KnownTuple>;
}

/// A [`TupleIndex`] in memory.
#[derive(Debug, Clone, Default)]
pub struct TupleSet {
    known: Vec<KnownTuple>,
    places: FxHashMap<Tuple, usize>,
    by_type: [FxHashMap<Type, Vec<usize>>; 3],
    forbidden: Vec<KnownTuple>,
}

impl TupleSet {
    /// Adds a tuple, or another origin of one.
    pub fn insert(&mut self, tuple: Tuple, origin: TupleOrigin) {
        let place = *self.places.entry(tuple).or_insert_with_key(|tuple| {
            for (index, ty) in self.by_type.iter_mut().zip(tuple.types()) {
                index.entry(ty.clone()).or_default().push(self.known.len());
            }
            self.known.push(KnownTuple {
                tuple: tuple.clone(),
                origins: Vec::new(),
            });
            self.known.len() - 1
        });
        let origins = &mut self.known[place].origins;
        if let Err(at) = origins.binary_search(&origin) {
            origins.insert(at, origin);
            let declared = origins.partition_point(|o| matches!(o, TupleOrigin::Declared(_)));
            origins.truncate(declared + 2);
        }
    }

    /// Adds the tuples of a recipe, unless Mirepoix derived it: guesses must not become evidence.
    pub fn learn(&mut self, recipe: &Recipe) {
        if recipe.derivation().is_none() {
            for triple in recipe.triples() {
                self.insert(
                    recipe.tuple(triple),
                    TupleOrigin::Recipe(recipe.iri().to_owned()),
                );
            }
        }
    }

    fn having(&self, position: Position, ty: &Type) -> impl Iterator<Item = &KnownTuple> {
        let places = self.by_type[position as usize].get(ty);
        places
            .into_iter()
            .flatten()
            .map(|&place| &self.known[place])
    }

    /// Adds a forbidden tuple.
    pub fn forbid(&mut self, tuple: Tuple, origin: TupleOrigin) {
        self.forbidden.push(KnownTuple {
            tuple,
            origins: vec![origin],
        });
    }
}

impl TupleIndex for TupleSet {
    fn with(&self, position: Position, ty: &Type) -> Vec<KnownTuple> {
        self.having(position, ty).cloned().collect()
    }

    fn making(&self, output: &Type, inputs: &[Type]) -> Vec<KnownTuple> {
        let known = self.having(Position::Output, output);
        known
            .filter(|known| inputs.contains(&known.tuple.input))
            .cloned()
            .collect()
    }

    fn get(&self, tuple: &Tuple) -> Option<KnownTuple> {
        self.places
            .get(tuple)
            .map(|&place| self.known[place].clone())
    }

    fn all(&self) -> Vec<KnownTuple> {
        self.known.clone()
    }

    fn forbidden(&self) -> Vec<KnownTuple> {
        self.forbidden.clone()
    }
}

impl Recipe {
    /// The types along one of the [`triples`](Self::triples).
    pub fn tuple(&self, triple: [NodeId; 3]) -> Tuple {
        let [input, action, output] = triple.map(|id| self[id].ty.clone());
        Tuple::new(input, action, output)
    }
}
