//! Finding a type by what a person calls it.

use super::inflect::singulars;
use crate::model::names::{fold, namespace_of};
use crate::model::{Hierarchy, Kind, LABELS, NameError, SYNONYMS, Type};
use crate::vocab::{self, obo, rg};

impl Hierarchy {
    /// The other names of a type.
    pub fn synonyms(&self, ty: &Type) -> Vec<String> {
        SYNONYMS.iter().flat_map(|p| self.texts(ty, *p)).collect()
    }

    /// Every key by which some type can be found: lower case, with no accents or punctuation.
    pub(crate) fn name_keys(&self) -> Vec<String> {
        self.ask(|source| source.name_keys())
    }

    /// Every type with this name, label or synonym, in IRI order.
    pub(crate) fn called(&self, name: &str) -> Vec<Type> {
        let key = fold(name);
        let mut types = self.ask(|source| source.named(&key));
        types.sort();
        types.dedup();
        types
    }

    /// The types that `name` most plainly means. It is an IRI, a name, a label or a synonym, in
    /// any letter case, or the plural of one.
    ///
    /// A current type comes before a deprecated one, a cook's own or the kitchen's before one of
    /// a reference ontology such as FoodOn, a label before a synonym, and a defined type before a
    /// created one. So importing an ontology or a recipe makes no everyday name ambiguous.
    pub fn find(&self, name: &str, kind: Option<Kind>) -> Vec<Type> {
        let name = name.trim();
        let by_iri = Type::new(name.trim_start_matches('<').trim_end_matches('>'));
        if name.contains(':') && self.knows(&by_iri) {
            return vec![by_iri];
        }
        let key = fold(name);
        let mut ranked = Vec::new();
        for (spelling, key) in singulars(&key).into_iter().enumerate() {
            for ty in self.called(&key) {
                let is_placed = self.above(&ty).keys().any(Type::is_root);
                if kind.is_some_and(|kind| is_placed && !self.is_a(&ty, kind)) {
                    continue;
                }
                let mut labels = LABELS.iter().flat_map(|p| self.texts(&ty, *p));
                let by_synonym = fold(ty.name()) != key && !labels.any(|l| fold(&l) == key);
                let rank = (
                    self.is_deprecated(&ty),
                    !is_placed,
                    ty.iri().starts_with(obo::NAMESPACE),
                    ty.iri().starts_with(vocab::LOCAL),
                    spelling,
                    by_synonym,
                    self.is_marked(&ty, rg::AS_BOUGHT_FORM),
                );
                ranked.push((rank, ty));
            }
        }
        let best = ranked.iter().map(|(rank, _)| *rank).min();
        let mut found: Vec<Type> = Vec::new();
        for (rank, ty) in ranked {
            if Some(rank) == best && !found.iter().any(|known| self.same(known, &ty)) {
                found.push(ty);
            }
        }
        if found.is_empty() && kind != Some(Kind::Comestible) {
            found.extend(self.respelled_action(name));
        }
        found
    }

    /// The one type that `name` means; see [`find`](Self::find).
    pub fn resolve(&self, name: &str, kind: Option<Kind>) -> Result<Type, NameError> {
        self.resolve_near(name, kind, None)
    }

    /// As [`resolve`](Self::resolve), but where several vocabularies have the name, takes it from
    /// the vocabulary of `near`.
    pub fn resolve_near(
        &self,
        name: &str,
        kind: Option<Kind>,
        near: Option<&Type>,
    ) -> Result<Type, NameError> {
        let what = kind.map_or("type", Kind::noun);
        let mut found = self.find(name, kind);
        let mut prefer = |wanted: &dyn Fn(&Type) -> bool| {
            if found.iter().any(wanted) {
                found.retain(wanted);
            }
        };
        if let Some(near) = near {
            let food = self.food_of(near);
            prefer(&|ty| namespace_of(ty.iri()) == namespace_of(food.iri()));
        }
        prefer(&|ty| ty.name() == name);
        match found.as_slice() {
            [ty] => Ok(ty.clone()),
            [] => Err(NameError::unknown(what, name, self.name_keys())),
            _ => Err(NameError::Ambiguous {
                what,
                name: name.to_owned(),
                candidates: found.iter().map(|ty| self.describe(ty)).collect(),
            }),
        }
    }

    fn describe(&self, ty: &Type) -> String {
        let under = self
            .parents(ty)
            .first()
            .map(|p| format!(", under {}", self.label(p)));
        format!(
            "{}  ({}{})",
            ty.iri(),
            self.label(ty),
            under.unwrap_or_default()
        )
    }

    /// The types with a name, label or synonym that holds each word of `text`, closest first.
    pub fn search(&self, text: &str) -> Vec<Type> {
        let wanted = fold(text);
        let mut keys = self.name_keys();
        keys.retain(|key| wanted.split(' ').all(|word| key.contains(word)));
        keys.sort_by_cached_key(|key| {
            let whole_words = wanted
                .split(' ')
                .all(|word| key.split(' ').any(|w| w == word));
            (!whole_words, key.len(), key.clone())
        });
        let mut seen = rustc_hash::FxHashSet::default();
        let matching = keys.iter().flat_map(|key| self.called(key));
        let mut found: Vec<Type> = self.find(text, None).into_iter().chain(matching).collect();
        found.retain(|ty| seen.insert(ty.clone()));
        found.sort_by_cached_key(|ty| self.is_deprecated(ty));
        found
    }
}
