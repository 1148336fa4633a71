//! Where a hierarchy gets its types.

use oxigraph::model::NamedNodeRef;

use super::Type;

/// Where a [`Hierarchy`](super::Hierarchy) finds what is said about types. Each call is one look-up,
/// so a source may be far larger than what a question needs.
pub trait TypeSource: Send {
    /// The types that `subject` has for `property`.
    fn objects(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<Type>;
    /// The types that have `object` for `property`.
    fn subjects(&self, property: NamedNodeRef<'_>, object: &Type) -> Vec<Type>;
    /// Whether at least `count` types have `object` for `property`. A source may answer `false`
    /// where it cannot tell sooner than by [`subjects`](Self::subjects).
    fn has_subjects(&self, _property: NamedNodeRef<'_>, _object: &Type, _count: usize) -> bool {
        false
    }
    /// The texts that `subject` has for `property`, English and untagged ones first.
    fn texts(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<String>;
    /// The types with a name, label or synonym that is `key` in lower case, without accents, and
    /// with one space for each run of punctuation.
    fn named(&self, key: &str) -> Vec<Type>;
    /// Every key that [`named`](Self::named) knows.
    fn name_keys(&self) -> Vec<String>;
}
