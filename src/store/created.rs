//! Giving one IRI to each type that was created, where several hierarchies created them apart.

use rustc_hash::FxHashMap;
use siphasher::sip128::SipHasher13;

use crate::model::names::{namespace_of, slug, unused};
use crate::model::{Hierarchy, Type, TypeDef};
use crate::vocab::rdfs;

/// For the hash of each IRI that was given out, the hash of that type's label and parents.
#[derive(Default)]
pub(super) struct Created(FxHashMap<[u64; 2], u64>);

/// What becomes of the types of one hierarchy.
#[derive(Default)]
pub(super) struct Settled {
    /// The lasting IRI of each.
    pub iris: FxHashMap<Type, Type>,
    /// The lasting IRIs of those that an earlier hierarchy had too.
    pub repeated: Vec<Type>,
}

impl Created {
    /// Does what [`Hierarchy::create`] would have done, had it known the earlier types: one with the
    /// same label and parents is the same type, and any other with its IRI gets a number.
    pub(super) fn settle(&mut self, definitions: &[TypeDef], stored: &Hierarchy) -> Settled {
        let by_type: FxHashMap<&Type, &TypeDef> =
            definitions.iter().map(|it| (&it.ty, it)).collect();
        let mut settled = Settled::default();
        let mut pending: Vec<&TypeDef> = definitions.iter().rev().collect();
        while let Some(definition) = pending.pop() {
            // A type is created after its parents, so this ends.
            let is_open = |ty: &&Type| !settled.iris.contains_key(ty);
            if let Some(parent) = parents(definition)
                .filter(is_open)
                .find_map(|it| by_type.get(it))
            {
                pending.extend([definition, parent]);
            } else if is_open(&&definition.ty) {
                self.settle_one(definition, stored, &mut settled);
            }
        }
        settled
    }

    fn settle_one(&mut self, definition: &TypeDef, stored: &Hierarchy, settled: &mut Settled) {
        let hash = |text: &str| SipHasher13::new().hash(text.as_bytes());
        let own = &definition.ty;
        let label = (definition.texts.first()).map_or(own.name(), |(_, label)| label);
        let lasting = parents(definition).map(|it| settled.iris.get(it).unwrap_or(it).iri());
        let mut lasting: Vec<&str> = lasting.collect();
        lasting.sort_unstable();
        let meaning = hash(&format!("{} {}", lasting.join(" "), label.to_lowercase())).h1;
        let mut is_repeated = false;
        let plain = format!("{}{}", namespace_of(own.iri()), slug(label));
        let iri = unused(&plain, |iri| {
            let key = hash(iri).as_u64().into();
            if let Some(&known) = self.0.get(&key) {
                is_repeated = known == meaning;
                return !is_repeated;
            }
            let is_stored = || {
                !stored
                    .linked(&Type::new(iri), rdfs::SUB_CLASS_OF)
                    .is_empty()
            };
            let is_taken = iri != own.iri() && is_stored();
            self.0.extend((!is_taken).then_some((key, meaning)));
            is_taken
        });
        let ty = Type::new(iri);
        settled.repeated.extend(is_repeated.then(|| ty.clone()));
        settled.iris.insert(own.clone(), ty);
    }
}

fn parents(definition: &TypeDef) -> impl Iterator<Item = &Type> {
    let links = definition.links.iter();
    links.filter_map(|(property, to)| (*property == rdfs::SUB_CLASS_OF).then_some(to))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, TypeTable};

    #[test]
    fn types_created_apart_get_the_iris_that_one_hierarchy_would_give() {
        let new = || Hierarchy::new(TypeTable::default());
        let create = |types: &Hierarchy, kind: Kind| {
            let parent = types.create("toast", &[kind.root()], |it| it);
            types.create("dry toast", &[parent], |it| it)
        };
        let (mut created, mut found) = (Created::default(), Vec::new());
        for kind in [
            Kind::Comestible,
            Kind::Action,
            Kind::Comestible,
            Kind::Action,
        ] {
            let types = new();
            let child = create(&types, kind);
            let settled = created.settle(&types.created_for([&child]), &new());
            let parent = &types.parents(&child)[0];
            let names = [parent, &child].map(|ty| settled.iris[ty].name().to_owned());
            found.push(format!("{} {}", names.join(" "), settled.repeated.len()));
        }
        let [food, action] = ["toast dry-toast", "toast-2 dry-toast-2"];
        let expected = [(food, 0), (action, 0), (food, 2), (action, 2)];
        assert_eq!(
            found,
            expected.map(|(names, count)| format!("{names} {count}"))
        );
    }
}
