//! Packed quads as the rest of the store asks for them.

use oxigraph::model::{
    GraphName, GraphNameRef, LiteralRef, NamedNode, NamedNodeRef, NamedOrBlankNode,
    NamedOrBlankNodeRef, Quad, Term, TermRef,
};
use oxigraph::store::StorageError;
use rustc_hash::FxHashMap;

use super::layout::{
    INGREDIENTS, KEYS, ListsAt, NO_RECIPE, RECIPES_BY_KEY, TERMS, TUPLES, TYPES_BY_KEY,
};
use super::read::{Packed, equal, partition};
use crate::formats::rdf::{DEFAULT_GRAPH, Id, Lookup, NameIndex, Quads, Row, Terms, ranked_text};
use crate::model::{KnownTuple, Tuple, TupleOrigin, Type};
use crate::store::sparql::{Found, Pattern, QuadSource};
use crate::store::summary::{Ingredients, Summary};

impl Packed {
    fn rows(&self, pattern: Pattern<'_>) -> impl Iterator<Item = Row> + use<'_> {
        let id = |term: Option<TermRef<'_>>| term.map_or(Some(None), |it| self.id(it).map(Some));
        let ids = || {
            let graph = match pattern.graph {
                Some(GraphNameRef::DefaultGraph) => Some(DEFAULT_GRAPH),
                Some(GraphNameRef::NamedNode(name)) => Some(self.id(name)?),
                Some(GraphNameRef::BlankNode(name)) => Some(self.id(name)?),
                None => None,
            };
            let subject = id(pattern.subject.map(TermRef::from))?;
            let predicate = id(pattern.predicate.map(TermRef::from))?;
            Some([subject, predicate, id(pattern.object)?, graph])
        };
        ids().map(|ids| self.fitting(ids)).into_iter().flatten()
    }

    fn values<'a>(
        &'a self,
        subject: NamedOrBlankNodeRef<'_>,
        predicate: NamedNodeRef<'_>,
    ) -> impl Iterator<Item = Id> + use<'a> {
        let rows = self.rows(Pattern::of(Some(subject), Some(predicate), None));
        rows.map(|row| row.object)
    }

    fn resource(&self, id: Id) -> Option<NamedOrBlankNode> {
        self.term(id).try_into().ok()
    }

    fn quad(&self, row: Row) -> Option<Quad> {
        Some(Quad {
            subject: self.resource(row.subject)?,
            predicate: NamedNode::try_from(self.term(row.predicate)).ok()?,
            object: self.term(row.object),
            graph_name: match row.graph {
                DEFAULT_GRAPH => GraphName::DefaultGraph,
                name => self.resource(name)?.into(),
            },
        })
    }

    fn as_type(&self, id: Id) -> Option<Type> {
        self.spelled(TERMS, id, |it| match it.term() {
            TermRef::NamedNode(node) => Some(node.into()),
            _ => None,
        })
    }

    fn called(&self, lists: ListsAt, key: &str) -> impl Iterator<Item = Type> {
        let key = self.id_among(KEYS, LiteralRef::from(key).into());
        let places = key.map_or(0..0, |key| self.list(lists, key));
        places.filter_map(move |at| self.as_type(self.member(lists, at)))
    }

    /// The quads of a named graph.
    pub fn graph(&self, name: NamedNodeRef<'_>) -> Quads {
        let (mut terms, mut ids) = (Terms::default(), FxHashMap::default());
        let mut copy = |id: Id| {
            let intern = || self.spelled(TERMS, id, |term| terms.intern(term));
            *ids.entry(id).or_insert_with(intern)
        };
        let rows = self.rows(Pattern {
            graph: Some(name.into()),
            ..Pattern::default()
        });
        let rows = rows.map(|row| row.map(&mut copy)).collect();
        Quads::from_parts(terms, rows)
    }
}

impl Lookup for Packed {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        let rows = self.rows(Pattern::of(subject, predicate, object));
        rows.filter_map(|row| self.quad(row)).collect()
    }

    fn objects(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Term> {
        let values = self.values(subject, predicate);
        values.map(|id| self.term(id)).collect()
    }

    fn subjects(&self, predicate: NamedNodeRef<'_>, object: TermRef<'_>) -> Vec<NamedOrBlankNode> {
        let rows = self.rows(Pattern::of(None, Some(predicate), Some(object)));
        rows.filter_map(|row| self.resource(row.subject)).collect()
    }
}

impl QuadSource for Packed {
    fn find(&self, pattern: Pattern<'_>) -> Found<'_> {
        Box::new(self.rows(pattern).filter_map(|row| self.quad(row).map(Ok)))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        let (mut names, mut start) = (Vec::new(), 0);
        while start < self.len() {
            let graph = self.row(start).graph;
            names.extend(
                (graph != DEFAULT_GRAPH)
                    .then(|| self.resource(graph))
                    .flatten(),
            );
            start = partition(start + 1..self.len(), |at| self.row(at).graph == graph);
        }
        Ok(names)
    }
}

impl NameIndex for Packed {
    fn named(&self, key: &str) -> Vec<Type> {
        self.called(TYPES_BY_KEY, key).collect()
    }

    fn keys(&self) -> Vec<String> {
        let keys = 0..self.count(KEYS.0 + 1, 8) as Id;
        let text = |key| self.spelled(KEYS, key, |it| Some(ranked_text(it.term())?.1.to_owned()));
        keys.filter(|&key| !self.list(TYPES_BY_KEY, key).is_empty())
            .filter_map(text)
            .collect()
    }
}

impl Summary for Packed {
    fn ingredients(&self) -> Option<Ingredients> {
        let mut numbers = (0..self.count(INGREDIENTS, 4)).map(|at| self.number(INGREDIENTS, at));
        let (mut types, mut lists) = (FxHashMap::default(), Vec::new());
        while let (Some(recipe), Some(count)) = (numbers.next(), numbers.next()) {
            let named = |id| (types.entry(id).or_insert_with(|| self.as_type(id))).clone();
            let list = numbers
                .by_ref()
                .take(count as usize)
                .filter_map(named)
                .collect();
            lists.extend(self.as_type(recipe).map(|it| (it.iri().to_owned(), list)));
        }
        Some(lists)
    }

    fn recipes_named(&self, key: &str) -> Vec<String> {
        let recipes = self.called(RECIPES_BY_KEY, key);
        recipes.map(|recipe| recipe.iri().to_owned()).collect()
    }

    fn learned(&self, position: usize, start: &[&Type], most: usize) -> Vec<KnownTuple> {
        let field = |at: usize, field: usize| self.number(TUPLES + position, at * 5 + field);
        let mut places = 0..self.count(TUPLES + position, 20);
        for (place, ty) in start.iter().enumerate() {
            let id = self.id(ty.as_node());
            places = id.map_or(0..0, |id| equal(places, id, |at| field(at, place)));
        }
        let mut types = FxHashMap::default();
        let mut named = |id: Id| (types.entry(id).or_insert_with(|| self.as_type(id))).clone();
        let known = |at: usize| {
            let [input, action, output] =
                [0, 1, 2].map(|place| named(field(at, (place + 3 - position) % 3)));
            let recipes = [field(at, 3), field(at, 4)].into_iter();
            let recipes = recipes.filter(|&id| id != NO_RECIPE).filter_map(&mut named);
            let origins = recipes.map(|recipe| TupleOrigin::Recipe(recipe.iri().to_owned()));
            Some(KnownTuple {
                origins: origins.collect(),
                tuple: Tuple::new(input?, action?, output?),
            })
        };
        places.take(most).filter_map(known).collect()
    }
}
