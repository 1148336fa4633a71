//! Finding classes by name, where no index is kept.

use std::sync::{Arc, OnceLock};

use oxigraph::model::{NamedNodeRef, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Quads;
use super::classes::{CLASS_KINDS, CLASS_PROPERTIES, class_names, classes_of};
use super::lookup::{Lookup, named};
use crate::model::names::fold;
use crate::model::{LABELS, SYNONYMS, Type};
use crate::vocab::rdf;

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

/// A [`NameIndex`] of a store and some more quads, which scans only those.
pub(crate) struct NamesWith {
    stored: Arc<dyn NameIndex>,
    /// The stored triples and the added ones.
    all: Arc<dyn Lookup>,
    added: Arc<Quads>,
    names: OnceLock<FxHashMap<String, Vec<Type>>>,
}

impl NamesWith {
    pub(crate) fn new(stored: Arc<dyn NameIndex>, all: Arc<dyn Lookup>, added: Arc<Quads>) -> Self {
        let names = OnceLock::new();
        Self {
            stored,
            all,
            added,
            names,
        }
    }

    fn scan(&self) -> FxHashMap<String, Vec<Type>> {
        let (added, mut classes) = (&self.added, classes_of(&self.added));
        let as_type = |id| added.iri(id).map(Type::new);
        let is_naming = |it: NamedNodeRef<'_>| LABELS.contains(&it) || SYNONYMS.contains(&it);
        let mut names: FxHashMap<String, Vec<Type>> = FxHashMap::default();
        let mut add = |key: String, class: Type| {
            let classes = names.entry(key).or_default();
            classes.extend((classes.last() != Some(&class)).then_some(class));
        };
        // The store may have labels for what has only now become a class.
        for class in classes.iter().filter_map(|&id| as_type(id)) {
            add(fold(class.name()), class.clone());
            for quad in self.all.matching(Some(class.as_node().into()), None, None) {
                if is_naming(quad.predicate.as_ref())
                    && let Term::Literal(label) = &quad.object
                {
                    add(fold(label.value()), class.clone());
                }
            }
        }
        let naming = LABELS.into_iter().chain(SYNONYMS);
        let naming: Vec<_> = naming.filter_map(|property| added.id(property)).collect();
        let labels = (added.rows().iter()).filter(|row| naming.contains(&row.predicate));
        let mut others: Vec<_> = labels.map(|row| row.subject).collect();
        others.dedup();
        others.retain(|id| classes.binary_search(id).is_err());
        classes = others;
        let is_class = |ty: Type| self.stored.named(&fold(ty.name())).contains(&ty);
        classes.retain(|&id| as_type(id).is_some_and(is_class));
        for (key, class) in class_names(added, &classes) {
            as_type(class)
                .into_iter()
                .for_each(|it| add(key.clone(), it));
        }
        names
    }
}

impl NameIndex for NamesWith {
    fn named(&self, key: &str) -> Vec<Type> {
        let mut types = self.stored.named(key);
        let added = self.names.get_or_init(|| self.scan()).get(key);
        types.extend(added.into_iter().flatten().cloned());
        types
    }

    fn keys(&self) -> Vec<String> {
        let mut keys: FxHashSet<String> = self.stored.keys().into_iter().collect();
        keys.extend(self.names.get_or_init(|| self.scan()).keys().cloned());
        keys.into_iter().collect()
    }
}
