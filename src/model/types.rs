//! Types, and the two kinds of node that they label.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use oxigraph::model::NamedNodeRef;
use rustc_hash::FxBuildHasher;

use super::names::name_of;
use crate::vocab::{self, rg};

/// A class in a type hierarchy, known by its IRI. Cheap to clone.
///
/// `==` compares IRIs. Ask [`Hierarchy::same`](super::Hierarchy::same) whether two IRIs are one type.
#[derive(Clone, Eq)]
pub struct Type {
    iri: Arc<str>,
    /// Types are looked up far more often than they are made.
    hash: u64,
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && (Arc::ptr_eq(&self.iri, &other.iri) || self.iri == other.iri)
    }
}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

impl Ord for Type {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iri.cmp(&other.iri)
    }
}

impl PartialOrd for Type {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Type {
    /// The type with this IRI.
    pub fn new(iri: impl Into<Arc<str>>) -> Self {
        let iri = iri.into();
        Self {
            hash: FxBuildHasher.hash_one(&iri),
            iri,
        }
    }

    /// A type of the built-in kitchen, by its path: `carrot`, `action/chop`.
    pub fn kitchen(path: &str) -> Self {
        Self::new(format!("{}{path}", vocab::KITCHEN))
    }

    /// The type's IRI.
    pub fn iri(&self) -> &str {
        &self.iri
    }

    /// The IRI's fragment, or else its last path segment.
    pub fn name(&self) -> &str {
        name_of(&self.iri)
    }

    /// Whether this is `rg:Comestible`, `rg:Action` or `rg:Equipment`.
    pub fn is_root(&self) -> bool {
        [rg::COMESTIBLE, rg::ACTION, rg::EQUIPMENT].contains(&self.as_node())
    }

    /// Whether the built-in kitchen defines this type.
    pub(crate) fn is_built_in(&self) -> bool {
        self.iri.starts_with(vocab::KITCHEN)
    }

    /// Whether its IRI is like those that a hierarchy gives the types that it creates.
    pub(crate) fn is_minted(&self) -> bool {
        (self.iri.strip_prefix(vocab::LOCAL)).is_some_and(|path| path.starts_with("type/"))
    }

    pub(crate) fn as_node(&self) -> NamedNodeRef<'_> {
        NamedNodeRef::new_unchecked(&self.iri)
    }
}

impl From<NamedNodeRef<'_>> for Type {
    fn from(node: NamedNodeRef<'_>) -> Self {
        Self::new(node.as_str())
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.iri)
    }
}

/// The two sides of a recipe graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// A food: an ingredient, an intermediate or a product.
    Comestible,
    /// A step.
    Action,
}

impl Kind {
    /// The type above all types of this kind.
    pub fn root(self) -> Type {
        use std::sync::LazyLock;
        static ROOTS: LazyLock<[Type; 2]> =
            LazyLock::new(|| [rg::COMESTIBLE.into(), rg::ACTION.into()]);
        ROOTS[self as usize].clone()
    }

    /// What a cook calls a type of this kind.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Comestible => "food",
            Self::Action => "action",
        }
    }
}
