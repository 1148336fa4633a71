//! Types as RDF: a [`TypeSource`] over any set of triples.

use std::sync::{Arc, OnceLock};

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, Term, TermRef};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Quads, Row};
use crate::model::names::fold;
use crate::model::{LABELS, SYNONYMS, Type, TypeSource};
use crate::vocab::{obo, owl, rdf, rdfs, rg};

/// The properties that the order of types depends on.
pub(crate) const STRUCTURAL_TYPE_PROPERTIES: [NamedNodeRef<'static>; 5] = [
    rdfs::SUB_CLASS_OF,
    owl::EQUIVALENT_CLASS,
    owl::INTERSECTION_OF,
    rdf::FIRST,
    rdf::REST,
];

/// Quads that can be looked up by pattern, in all graphs at once.
pub(crate) trait Lookup: Send + Sync {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad>;

    fn objects(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Term> {
        self.matching(Some(subject), Some(predicate), None)
            .into_iter()
            .map(|q| q.object)
            .collect()
    }

    fn subjects(&self, predicate: NamedNodeRef<'_>, object: TermRef<'_>) -> Vec<NamedOrBlankNode> {
        self.matching(None, Some(predicate), Some(object))
            .into_iter()
            .map(|q| q.subject)
            .collect()
    }

    /// The IRIs that `subject` has for `predicate`, in order.
    fn types(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Type> {
        let mut types: Vec<Type> = self
            .objects(subject, predicate)
            .iter()
            .filter_map(named)
            .collect();
        types.sort();
        types.dedup();
        types
    }

    /// The literals that `subject` has for `predicate`: untagged, then English, then the rest.
    fn texts(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<String> {
        let objects = self.objects(subject, predicate);
        let mut texts: Vec<(u8, &str)> = objects.iter().filter_map(ranked_text).collect();
        texts.sort_unstable();
        texts.into_iter().map(|(_, text)| text.to_owned()).collect()
    }

    /// What is said about `subject`, and about the blank nodes that it leads to.
    fn description(&self, subject: NamedOrBlankNodeRef<'_>) -> Vec<Quad> {
        let mut quads = self.matching(Some(subject), None, None);
        let mut seen = FxHashSet::default();
        let mut done = 0;
        while let Some(quad) = quads.get(done) {
            if let Term::BlankNode(blank) = quad.object.clone()
                && seen.insert(blank.clone())
            {
                quads.extend(self.matching(Some(blank.as_ref().into()), None, None));
            }
            done += 1;
        }
        quads
    }
}

/// A literal's text, after a rank by which the best language sorts first.
pub(crate) fn ranked_text(term: &Term) -> Option<(u8, &str)> {
    let Term::Literal(literal) = term else {
        return None;
    };
    let rank = match literal.language() {
        None => 0,
        Some(tag) if tag == "en" || tag.starts_with("en-") => 1,
        Some(_) => 2,
    };
    Some((rank, literal.value()))
}

fn named(term: &Term) -> Option<Type> {
    match term {
        Term::NamedNode(node) => Some(node.as_ref().into()),
        _ => None,
    }
}

impl Lookup for Quads {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        let wanted = [
            subject.map(TermRef::from),
            predicate.map(TermRef::from),
            object,
        ];
        let ids = wanted.map(|term| term.map(|term| self.id(term)));
        if ids.contains(&Some(None)) {
            return Vec::new();
        }
        let [subject, predicate, object] = ids.map(Option::flatten);
        let keep = |row: &Row| {
            let fits = predicate.is_none_or(|id| id == row.predicate)
                && object.is_none_or(|id| id == row.object);
            fits.then(|| self.quad(row)).flatten().map(Quad::from)
        };
        match (subject, predicate, object) {
            (Some(subject), ..) => self.about(subject).filter_map(keep).collect(),
            (None, Some(predicate), Some(object)) => {
                self.having(predicate, object).filter_map(keep).collect()
            }
            (None, None, Some(object)) => self.pointing_at(object).filter_map(keep).collect(),
            (None, _, None) => self.rows().iter().filter_map(keep).collect(),
        }
    }
}

/// The properties whose subjects and objects are classes.
pub(crate) const CLASS_PROPERTIES: [NamedNodeRef<'static>; 4] = [
    rdfs::SUB_CLASS_OF,
    owl::EQUIVALENT_CLASS,
    owl::INTERSECTION_OF,
    owl::DEPRECATED,
];

/// The classes of classes.
pub(crate) const CLASS_KINDS: [NamedNodeRef<'static>; 2] = [owl::CLASS, rdfs::CLASS];

/// Classes by the key of each name that they have; see [`TypeSource::named`].
pub(crate) trait NameIndex: Send + Sync {
    fn named(&self, key: &str) -> Vec<Type>;
    fn keys(&self) -> Vec<String>;
}

/// A [`NameIndex`] that scans the classes and their labels when it is first asked.
pub(crate) struct ScannedNames {
    triples: Arc<dyn Lookup>,
    names: OnceLock<FxHashMap<String, Vec<Type>>>,
}

impl ScannedNames {
    pub(crate) fn new(triples: Arc<dyn Lookup>) -> Self {
        Self {
            triples,
            names: OnceLock::new(),
        }
    }

    fn scan(&self) -> FxHashMap<String, Vec<Type>> {
        let mut classes: FxHashSet<Type> = FxHashSet::default();
        for property in CLASS_PROPERTIES {
            for quad in self.triples.matching(None, Some(property), None) {
                classes.extend([quad.subject.into(), quad.object].iter().filter_map(named));
            }
        }
        for kind in CLASS_KINDS {
            let members = self.triples.subjects(rdf::TYPE, kind.into());
            classes.extend(
                members
                    .into_iter()
                    .filter_map(|member| named(&member.into())),
            );
        }
        let mut names: FxHashMap<String, Vec<Type>> = FxHashMap::default();
        let mut add = |name: &str, class: &Type| {
            let classes = names.entry(fold(name)).or_default();
            if classes.last() != Some(class) {
                classes.push(class.clone());
            }
        };
        classes.iter().for_each(|class| add(class.name(), class));
        for property in LABELS.into_iter().chain(SYNONYMS) {
            for quad in self.triples.matching(None, Some(property), None) {
                let class = named(&quad.subject.into()).and_then(|class| classes.get(&class));
                if let (Some(class), Term::Literal(label)) = (class, &quad.object) {
                    add(label.value(), class);
                }
            }
        }
        names
    }
}

impl NameIndex for ScannedNames {
    fn named(&self, key: &str) -> Vec<Type> {
        self.names
            .get_or_init(|| self.scan())
            .get(key)
            .cloned()
            .unwrap_or_default()
    }

    fn keys(&self) -> Vec<String> {
        self.names
            .get_or_init(|| self.scan())
            .keys()
            .cloned()
            .collect()
    }
}

/// The properties by which an `owl:someValuesFrom` restriction says what a food has in it.
const HOLDING_PROPERTIES: [NamedNodeRef<'static>; 7] = [
    rg::CONTAINS,
    obo::HAS_PART,
    obo::DERIVES_FROM,
    obo::HAS_SUBSTANCE_ADDED,
    obo::HAS_PRIMARY_SUBSTANCE_ADDED,
    obo::HAS_INGREDIENT,
    obo::HAS_DEFINING_INGREDIENT,
];

/// The types that some triples define.
///
/// A class's parents are the named classes that `rdfs:subClassOf`, `owl:equivalentClass` and
/// membership of an `owl:intersectionOf` lead to, directly or through anonymous classes.
pub(crate) struct TypesIn {
    pub triples: Arc<dyn Lookup>,
    pub names: Arc<dyn NameIndex>,
}

impl TypesIn {
    pub(crate) fn new(triples: Arc<dyn Lookup>) -> Self {
        Self {
            names: Arc::new(ScannedNames::new(Arc::clone(&triples))),
            triples,
        }
    }

    /// The classes, named or not, that are one link above or below `class`.
    fn neighbours(&self, class: NamedOrBlankNodeRef<'_>, upward: bool) -> Vec<NamedOrBlankNode> {
        let resources = |terms: Vec<Term>| {
            terms
                .into_iter()
                .filter_map(|t| NamedOrBlankNode::try_from(t).ok())
        };
        let follow =
            |from: NamedOrBlankNodeRef<'_>, property, forward: bool| -> Vec<NamedOrBlankNode> {
                if forward {
                    resources(self.triples.objects(from, property)).collect()
                } else {
                    self.triples.subjects(property, from.into())
                }
            };
        let mut found = follow(class, rdfs::SUB_CLASS_OF, upward);
        found.extend(follow(class, owl::EQUIVALENT_CLASS, true));
        found.extend(follow(class, owl::EQUIVALENT_CLASS, false));
        let [entry, exit] = if upward {
            [owl::INTERSECTION_OF, rdf::FIRST]
        } else {
            [rdf::FIRST, owl::INTERSECTION_OF]
        };
        let mut cells = follow(class, entry, upward);
        let mut seen = FxHashSet::default();
        while let Some(cell) = cells.pop() {
            if seen.insert(cell.clone()) {
                found.extend(follow(cell.as_ref(), exit, upward));
                cells.extend(follow(cell.as_ref(), rdf::REST, upward));
            }
        }
        found
    }

    /// What the OWL restrictions on a class say that it has in it.
    fn restricted_to(&self, class: &Type) -> Vec<Type> {
        let is_holding = |property: &Type| {
            let wider = self
                .triples
                .types(property.as_node().into(), rdfs::SUB_PROPERTY_OF);
            let mut all = wider.iter().chain([property]);
            all.any(|property| HOLDING_PROPERTIES.contains(&property.as_node()))
        };
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = self.neighbours(class.as_node().into(), true);
        while let Some(next) = pending.pop() {
            if !next.is_blank_node() || !seen.insert(next.clone()) {
                continue;
            }
            pending.extend(self.neighbours(next.as_ref(), true));
            let properties = self.triples.types(next.as_ref(), owl::ON_PROPERTY);
            if !properties.iter().any(is_holding) {
                continue;
            }
            for filler in self.triples.objects(next.as_ref(), owl::SOME_VALUES_FROM) {
                found.extend(named(&filler));
                if let Term::BlankNode(both) = &filler {
                    let members = self.neighbours(both.as_ref().into(), true).into_iter();
                    found.extend(members.filter_map(|member| named(&member.into())));
                }
            }
        }
        found
    }

    fn named_neighbours(&self, class: &Type, upward: bool) -> Vec<Type> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = self.neighbours(class.as_node().into(), upward);
        while let Some(next) = pending.pop() {
            match next {
                NamedOrBlankNode::NamedNode(node) if node != class.as_node() => {
                    found.push(node.as_ref().into())
                }
                NamedOrBlankNode::BlankNode(blank) if seen.insert(blank.clone()) => {
                    pending.extend(self.neighbours(blank.as_ref().into(), upward));
                }
                _ => {}
            }
        }
        found
    }
}

impl TypeSource for TypesIn {
    fn objects(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<Type> {
        match property {
            rdfs::SUB_CLASS_OF => self.named_neighbours(subject, true),
            // Equivalents are among both the parents and the children.
            owl::EQUIVALENT_CLASS => Vec::new(),
            rg::CONTAINS if !subject.is_built_in() => {
                let stated = self.triples.types(subject.as_node().into(), property);
                [stated, self.restricted_to(subject)].concat()
            }
            _ => self.triples.types(subject.as_node().into(), property),
        }
    }

    fn subjects(&self, property: NamedNodeRef<'_>, object: &Type) -> Vec<Type> {
        match property {
            rdfs::SUB_CLASS_OF => self.named_neighbours(object, false),
            owl::EQUIVALENT_CLASS => Vec::new(),
            _ => {
                let subjects = self.triples.subjects(property, object.as_node().into());
                subjects
                    .into_iter()
                    .filter_map(|subject| named(&subject.into()))
                    .collect()
            }
        }
    }

    fn texts(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<String> {
        self.triples.texts(subject.as_node().into(), property)
    }

    fn named(&self, key: &str) -> Vec<Type> {
        self.names.named(key)
    }

    fn name_keys(&self) -> Vec<String> {
        self.names.keys()
    }
}
