//! Type definitions held in memory.

use oxigraph::model::NamedNodeRef;
use rustc_hash::FxHashMap;

use super::names::fold;
use super::{Type, TypeSource};
use crate::vocab::{rdf, rdfs, skos};

/// Everything that is said about one type.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TypeDef {
    /// The type that is defined.
    pub ty: Type,
    /// Its links to other types: parents, its food, what it contains.
    pub links: Vec<(NamedNodeRef<'static>, Type)>,
    /// Its label, synonyms and other texts.
    pub texts: Vec<(NamedNodeRef<'static>, String)>,
}

impl TypeDef {
    /// A type with a label and, so far, no parent.
    pub fn new(ty: Type, label: impl Into<String>) -> Self {
        Self {
            ty,
            links: Vec::new(),
            texts: vec![(rdfs::LABEL, label.into())],
        }
    }

    /// Adds a parent.
    #[must_use]
    pub fn under(self, parent: &Type) -> Self {
        self.link(rdfs::SUB_CLASS_OF, parent)
    }

    /// Adds a mark such as [`rg::UNLINKED_TYPE`](crate::vocab::rg::UNLINKED_TYPE).
    #[must_use]
    pub fn marked(self, mark: NamedNodeRef<'_>) -> Self {
        self.link(rdf::TYPE, &mark.into())
    }

    /// Adds a link such as [`rg::CONTAINS`](crate::vocab::rg::CONTAINS).
    #[must_use]
    pub fn link(mut self, property: NamedNodeRef<'static>, to: &Type) -> Self {
        self.links.push((property, to.clone()));
        self
    }

    /// Adds another name.
    #[must_use]
    pub fn synonym(mut self, name: impl Into<String>) -> Self {
        self.texts.push((skos::ALT_LABEL, name.into()));
        self
    }
}

type Links = Vec<(NamedNodeRef<'static>, Type)>;

/// A [`TypeSource`] in memory.
#[derive(Debug, Clone, Default)]
pub struct TypeTable {
    definitions: FxHashMap<Type, TypeDef>,
    incoming: FxHashMap<Type, Links>,
    by_name: FxHashMap<String, Vec<Type>>,
}

impl TypeTable {
    /// Adds a definition, to whatever is already said about its type.
    pub fn insert(&mut self, definition: TypeDef) {
        let TypeDef { ty, links, texts } = definition;
        let names = texts.iter().map(|(_, text)| text.as_str());
        for name in names.chain([ty.name()]) {
            let named = self.by_name.entry(fold(name)).or_default();
            if !named.contains(&ty) {
                named.push(ty.clone());
            }
        }
        let known = self
            .definitions
            .entry(ty.clone())
            .or_insert_with(|| TypeDef {
                ty: ty.clone(),
                links: Vec::new(),
                texts: Vec::new(),
            });
        for link in links {
            if !known.links.contains(&link) {
                let incoming = self.incoming.entry(link.1.clone()).or_default();
                incoming.push((link.0, ty.clone()));
                known.links.push(link);
            }
        }
        for text in texts {
            if !known.texts.contains(&text) {
                known.texts.push(text);
            }
        }
    }

    /// The definition of a type.
    pub fn get(&self, ty: &Type) -> Option<&TypeDef> {
        self.definitions.get(ty)
    }

    #[cfg(feature = "server")]
    pub(super) fn into_definitions(self) -> impl Iterator<Item = TypeDef> {
        self.definitions.into_values()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.definitions.is_empty()
    }
}

impl FromIterator<TypeDef> for TypeTable {
    fn from_iter<I: IntoIterator<Item = TypeDef>>(definitions: I) -> Self {
        let mut table = Self::default();
        definitions.into_iter().for_each(|d| table.insert(d));
        table
    }
}

fn values<T: Clone>(
    pairs: Option<&Vec<(NamedNodeRef<'static>, T)>>,
    property: NamedNodeRef<'_>,
) -> Vec<T> {
    let matching = pairs.into_iter().flatten().filter(|(p, _)| *p == property);
    matching.map(|(_, value)| value.clone()).collect()
}

impl TypeSource for TypeTable {
    fn objects(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<Type> {
        values(self.get(subject).map(|d| &d.links), property)
    }

    fn subjects(&self, property: NamedNodeRef<'_>, object: &Type) -> Vec<Type> {
        values(self.incoming.get(object), property)
    }

    fn texts(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<String> {
        values(self.get(subject).map(|d| &d.texts), property)
    }

    fn named(&self, key: &str) -> Vec<Type> {
        self.by_name.get(key).cloned().unwrap_or_default()
    }

    fn name_keys(&self) -> Vec<String> {
        self.by_name.keys().cloned().collect()
    }
}
