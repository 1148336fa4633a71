//! The order `t ⪯ u` on types (section 2 of the paper).

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use oxigraph::model::NamedNodeRef;
use rustc_hash::FxHashMap;

use super::names::{slug, unused};
use super::type_source::TypeSource;
use super::{Conditions, Kind, LABELS, Makeup, Type, TypeDef, TypeTable};
use crate::vocab::{self, obo, owl, rdf, rdfs, rg};

/// Types that can be reached from one type, each with the fewest links that lead to it.
pub(crate) type Reach = FxHashMap<Type, u32>;

/// How many children are counted.
pub(crate) const BROAD: usize = 50;

/// The type hierarchy: a caching view of a [`TypeSource`], plus the types that were
/// [created](Self::create) since it was made.
///
/// A type may have several parents. Types joined by `owl:equivalentClass`, or by a subclass
/// cycle, are one type with several IRIs.
///
/// ```
/// use mirepoix::model::{Hierarchy, Kind, TypeTable};
///
/// let types = Hierarchy::new(TypeTable::default());
/// let vegetable = types.create("vegetable", &[Kind::Comestible.root()], |t| t);
/// let carrot = types.create("carrot", &[vegetable.clone()], |t| t);
/// assert!(types.is_subtype(&carrot, &vegetable));
/// assert_eq!(types.kind(&carrot), Some(Kind::Comestible));
/// ```
pub struct Hierarchy {
    source: Box<dyn TypeSource>,
    created: RefCell<TypeTable>,
    parents: RefCell<FxHashMap<Type, Arc<[Type]>>>,
    children: RefCell<FxHashMap<Type, Arc<[Type]>>>,
    ancestors: RefCell<FxHashMap<Type, Arc<Reach>>>,
    labels: RefCell<FxHashMap<Type, Arc<str>>>,
    makeups: RefCell<FxHashMap<Type, Arc<Makeup>>>,
    marks: RefCell<FxHashMap<Type, Arc<[Type]>>>,
    foods: RefCell<FxHashMap<Type, Type>>,
    plain_actions: RefCell<FxHashMap<Type, (Type, Conditions)>>,
    breadths: RefCell<FxHashMap<Type, usize>>,
    /// For each kind, whether a type is under its root.
    rooted: [RefCell<FxHashMap<Type, bool>>; 2],
}

impl Hierarchy {
    /// A hierarchy over `source`, which must not change while the hierarchy is in use.
    pub fn new(source: impl TypeSource + 'static) -> Self {
        Self {
            source: Box::new(source),
            created: RefCell::default(),
            parents: RefCell::default(),
            children: RefCell::default(),
            ancestors: RefCell::default(),
            labels: RefCell::default(),
            makeups: RefCell::default(),
            marks: RefCell::default(),
            foods: RefCell::default(),
            plain_actions: RefCell::default(),
            breadths: RefCell::default(),
            rooted: Default::default(),
        }
    }

    /// Asks the source and the created types the same question.
    pub(crate) fn ask<T>(&self, question: impl Fn(&dyn TypeSource) -> Vec<T>) -> Vec<T> {
        let mut answers = question(self.source.as_ref());
        let created = self.created.borrow();
        if !created.is_empty() {
            answers.extend(question(&*created));
        }
        answers
    }

    /// The types that `ty` itself links to by `property`, in IRI order.
    pub fn linked(&self, ty: &Type, property: NamedNodeRef<'_>) -> Vec<Type> {
        sorted(self.ask(|source| source.objects(ty, property)))
    }

    /// The types that link to `ty` by `property`, in IRI order.
    pub fn linking(&self, property: NamedNodeRef<'_>, ty: &Type) -> Vec<Type> {
        sorted(self.ask(|source| source.subjects(property, ty)))
    }

    /// The texts that `ty` itself has for `property`.
    pub fn texts(&self, ty: &Type, property: NamedNodeRef<'_>) -> Vec<String> {
        self.ask(|source| source.texts(ty, property))
    }

    /// Whether `ty` itself has a mark such as [`rg::GROUP`] or [`rg::CREATED_TYPE`].
    pub fn is_marked(&self, ty: &Type, mark: NamedNodeRef<'_>) -> bool {
        let marks = cached(&self.marks, ty, || self.linked(ty, rdf::TYPE).into());
        marks.iter().any(|t| t.as_node() == mark)
    }

    /// The food of a type, which `find` is asked for once.
    pub(crate) fn remembered_food(&self, ty: &Type, find: impl FnOnce() -> Type) -> Type {
        cached(&self.foods, ty, find)
    }

    /// The plain form of an action, likewise.
    pub(crate) fn remembered_action(
        &self,
        action: &Type,
        find: impl FnOnce() -> (Type, Conditions),
    ) -> (Type, Conditions) {
        cached(&self.plain_actions, action, find)
    }

    /// What to call a type: its label, or else its name.
    pub fn label(&self, ty: &Type) -> String {
        let label = cached(&self.labels, ty, || {
            let first = LABELS
                .iter()
                .find_map(|p| self.texts(ty, *p).into_iter().next());
            first.as_deref().unwrap_or(ty.name()).into()
        });
        label.as_ref().to_owned()
    }

    /// What `class` itself says of the make-up of its foods.
    pub(crate) fn makeup(&self, class: &Type) -> Arc<Makeup> {
        cached(&self.makeups, class, || {
            Arc::new(Makeup {
                contains: self.linked(class, rg::CONTAINS),
                may_contain: self.linked(class, rg::MAY_CONTAIN),
                may_be: self.linked(class, rg::MAY_BE),
                varies_in: self.linked(class, rg::VARIES_IN),
                version_of: self.linked(class, rg::VERSION_OF),
                free_of: self.linked(class, rg::FREE_OF),
                is_vague: self.is_marked(class, rg::VAGUE),
            })
        })
    }

    /// The types one link above `ty`. A declared equivalent is both a parent and a child.
    pub fn parents(&self, ty: &Type) -> Arc<[Type]> {
        cached(&self.parents, ty, || {
            self.with_equivalents(ty, self.linked(ty, rdfs::SUB_CLASS_OF))
        })
    }

    /// The types one link below `ty`.
    pub fn children(&self, ty: &Type) -> Arc<[Type]> {
        cached(&self.children, ty, || {
            self.with_equivalents(ty, self.linking(rdfs::SUB_CLASS_OF, ty))
        })
    }

    /// The number of [`children`](Self::children), or [`BROAD`] if there are more.
    pub(crate) fn breadth(&self, ty: &Type) -> usize {
        cached(&self.breadths, ty, || {
            match self.source.has_subjects(rdfs::SUB_CLASS_OF, ty, BROAD) {
                true => BROAD,
                false => self.children(ty).len().min(BROAD),
            }
        })
    }

    fn with_equivalents(&self, ty: &Type, mut types: Vec<Type>) -> Arc<[Type]> {
        types.extend(self.linked(ty, owl::EQUIVALENT_CLASS));
        types.extend(self.linking(owl::EQUIVALENT_CLASS, ty));
        types.retain(|t| t != ty);
        sorted(types).into()
    }

    /// `ty` and all types above it, each with its number of links from `ty`.
    pub(crate) fn above(&self, ty: &Type) -> Arc<Reach> {
        cached(&self.ancestors, ty, || {
            Arc::new(reach(ty, |t| self.parents(t)))
        })
    }

    /// The types above `ty`, nearest first, without `ty`.
    pub fn ancestors(&self, ty: &Type) -> Vec<Type> {
        nearest_first(&self.above(ty))
    }

    /// The types below `ty`, nearest first, without `ty`.
    pub fn descendants(&self, ty: &Type) -> Vec<Type> {
        nearest_first(&reach(ty, |t| self.children(t)))
    }

    /// `t ⪯ u`: whether `t` is `u` or a subtype of it.
    pub fn is_subtype(&self, t: &Type, u: &Type) -> bool {
        t == u || self.above(t).contains_key(u)
    }

    /// `t ≃ u`: whether one is a subtype of the other.
    pub fn same_branch(&self, t: &Type, u: &Type) -> bool {
        self.is_subtype(t, u) || self.is_subtype(u, t)
    }

    /// Whether two IRIs are one type.
    pub fn same(&self, t: &Type, u: &Type) -> bool {
        self.is_subtype(t, u) && self.is_subtype(u, t)
    }

    /// Every IRI of the type `ty`, its own included, in IRI order.
    pub fn equivalents(&self, ty: &Type) -> Vec<Type> {
        let above = self.above(ty);
        let mut below: FxHashMap<Type, Vec<Type>> = FxHashMap::default();
        for child in above.keys() {
            for parent in self.parents(child).iter() {
                below.entry(parent.clone()).or_default().push(child.clone());
            }
        }
        let cycle = reach(ty, |t| below.get(t).map_or(&[][..], Vec::as_slice).into());
        sorted(cycle.into_keys().collect())
    }

    /// One IRI that stands for all the [`equivalents`](Self::equivalents) of `ty`.
    pub fn canonical(&self, ty: &Type) -> Type {
        if self
            .parents(ty)
            .iter()
            .any(|parent| self.is_subtype(parent, ty))
        {
            self.equivalents(ty).swap_remove(0)
        } else {
            ty.clone()
        }
    }

    /// Whether `ty` is under the root of `kind`.
    pub fn is_a(&self, ty: &Type, kind: Kind) -> bool {
        let mut rooted = self.rooted[kind as usize].borrow_mut();
        if let Some(&known) = rooted.get(ty) {
            return known;
        }
        // Settle all that is above `ty` at once, or listing a deep hierarchy takes quadratic time.
        let open = reach(ty, |t| {
            if rooted.contains_key(t) {
                Arc::default()
            } else {
                self.parents(t)
            }
        });
        let mut below: FxHashMap<Type, Vec<&Type>> = FxHashMap::default();
        let mut pending = Vec::new();
        for child in open.keys() {
            if !rooted.contains_key(child) {
                self.parents(child)
                    .iter()
                    .for_each(|parent| below.entry(parent.clone()).or_default().push(child));
            }
            if *rooted.entry(child.clone()).or_insert(*child == kind.root()) {
                pending.push(child);
            }
        }
        while let Some(parent) = pending.pop() {
            for child in below.remove(parent).unwrap_or_default() {
                rooted.insert(child.clone(), true);
                pending.push(child);
            }
        }
        rooted.get(ty) == Some(&true)
    }

    /// The kind whose root is above `ty`, if there is one.
    pub fn kind(&self, ty: &Type) -> Option<Kind> {
        [Kind::Comestible, Kind::Action]
            .into_iter()
            .find(|kind| self.is_a(ty, *kind))
    }

    /// Whether anything is said about `ty`.
    pub fn knows(&self, ty: &Type) -> bool {
        ty.is_root()
            || !self.parents(ty).is_empty()
            || !self.linked(ty, rdf::TYPE).is_empty()
            || !self.texts(ty, rdfs::LABEL).is_empty()
            || !self.children(ty).is_empty()
    }

    /// Whether `ty` is marked `owl:deprecated`. Such a type is never proposed.
    pub fn is_deprecated(&self, ty: &Type) -> bool {
        self.texts(ty, owl::DEPRECATED)
            .iter()
            .any(|v| v == "true" || v == "1")
    }

    /// What replaces a deprecated type.
    pub fn replacement(&self, ty: &Type) -> Option<Type> {
        let as_text = || {
            self.texts(ty, obo::REPLACED_BY)
                .into_iter()
                .find_map(obo_reference)
        };
        self.linked(ty, obo::REPLACED_BY)
            .into_iter()
            .next()
            .or_else(as_text)
    }

    /// The type with this label directly under `parents`, made now unless it was made before.
    /// `describe` adds what else there is to say. The type is marked [`rg::CREATED_TYPE`], and is
    /// stored with the first recipe that uses it.
    pub fn create(
        &self,
        label: &str,
        parents: &[Type],
        describe: impl FnOnce(TypeDef) -> TypeDef,
    ) -> Type {
        let folder = match parents.first().filter(|parent| !parent.is_root()) {
            Some(parent) => format!("{}/", slug(parent.name())),
            None => String::new(),
        };
        let parents = sorted(parents.to_vec());
        let iri = format!("{}type/{folder}{}", vocab::LOCAL, slug(label));
        let mut exists = false;
        let ty = Type::new(unused(&iri, |iri| {
            let ty = Type::new(iri);
            let theirs = self.linked(&ty, rdfs::SUB_CLASS_OF);
            exists = theirs == parents && self.label(&ty).to_lowercase() == label.to_lowercase();
            !exists && !theirs.is_empty()
        }));
        if !exists {
            let definition = TypeDef::new(ty.clone(), label).marked(rg::CREATED_TYPE);
            self.define(describe(parents.iter().fold(definition, TypeDef::under)));
        }
        ty
    }

    /// Adds a definition under an IRI of the caller's choice. Like a [created](Self::create)
    /// type, it is stored with the first recipe that uses it.
    pub fn define(&self, definition: TypeDef) {
        let ty = &definition.ty;
        let equates = definition
            .links
            .iter()
            .any(|(p, _)| *p == owl::EQUIVALENT_CLASS);
        if equates || self.parents.borrow().contains_key(ty) {
            self.parents.borrow_mut().clear();
            self.ancestors.borrow_mut().clear();
            self.foods.borrow_mut().clear();
            self.plain_actions.borrow_mut().clear();
            self.rooted
                .iter()
                .for_each(|rooted| rooted.borrow_mut().clear());
        }
        self.forget(&definition);
        self.created.borrow_mut().insert(definition);
    }

    /// Forgets what a definition bears on, apart from the order of types.
    fn forget(&self, TypeDef { ty, links, .. }: &TypeDef) {
        self.labels.borrow_mut().remove(ty);
        self.makeups.borrow_mut().remove(ty);
        self.marks.borrow_mut().remove(ty);
        self.foods.borrow_mut().remove(ty);
        self.plain_actions.borrow_mut().remove(ty);
        for changed in links.iter().map(|(_, to)| to).chain([ty]) {
            self.children.borrow_mut().remove(changed);
            self.breadths.borrow_mut().remove(changed);
        }
    }

    /// The hierarchy as it was made, with all that it has learned of its source since. There is none
    /// if a definition changed what the source says, or if it has grown large.
    #[cfg(feature = "server")]
    pub(crate) fn for_reuse(mut self) -> Option<Self> {
        const MOST_TYPES: usize = 50_000;
        for definition in self.created.take().into_definitions() {
            let (ty, source) = (&definition.ty, &self.source);
            let is_leaf = source.objects(ty, rdfs::SUB_CLASS_OF).is_empty()
                && source.subjects(rdfs::SUB_CLASS_OF, ty).is_empty()
                && (definition.links.iter()).all(|(link, _)| *link != owl::EQUIVALENT_CLASS);
            is_leaf.then_some(())?;
            self.parents.get_mut().remove(ty);
            self.ancestors.get_mut().remove(ty);
            (self.rooted.iter_mut()).for_each(|rooted| _ = rooted.get_mut().remove(ty));
            self.forget(&definition);
        }
        let size = self.parents.get_mut().len() + self.labels.get_mut().len();
        (size < MOST_TYPES).then_some(self)
    }

    /// The definitions added to this hierarchy that `types` need, their own included.
    pub fn created_for<'a>(&self, types: impl IntoIterator<Item = &'a Type>) -> Vec<TypeDef> {
        let created = self.created.borrow();
        let mut needed: FxHashMap<Type, TypeDef> = FxHashMap::default();
        let mut pending: Vec<Type> = types.into_iter().cloned().collect();
        while let Some(ty) = pending.pop() {
            if let Some(definition) = created.get(&ty).filter(|_| !needed.contains_key(&ty)) {
                pending.extend(definition.links.iter().map(|(_, to)| to.clone()));
                needed.insert(ty, definition.clone());
            }
        }
        let mut needed: Vec<TypeDef> = needed.into_values().collect();
        needed.sort_by(|a, b| a.ty.cmp(&b.ty));
        needed
    }
}

/// The class that an OBO annotation names in a string: a whole IRI, or `FOODON:00001002`.
fn obo_reference(text: String) -> Option<Type> {
    let iri = match text.split_once(':')? {
        (_, rest) if rest.starts_with("//") => text,
        (ontology, id) => format!("{}{ontology}_{id}", obo::NAMESPACE),
    };
    NamedNodeRef::new(&iri).ok().map(Type::from)
}

fn cached<V: Clone>(cache: &RefCell<FxHashMap<Type, V>>, ty: &Type, make: impl FnOnce() -> V) -> V {
    if let Some(value) = cache.borrow().get(ty) {
        return value.clone();
    }
    let value = make();
    cache.borrow_mut().insert(ty.clone(), value.clone());
    value
}

fn sorted(mut types: Vec<Type>) -> Vec<Type> {
    types.sort();
    types.dedup();
    types
}

/// Breadth-first search, so a hierarchy of any depth uses no stack.
fn reach(start: &Type, next: impl Fn(&Type) -> Arc<[Type]>) -> Reach {
    let mut found = Reach::from_iter([(start.clone(), 0)]);
    let mut queue = VecDeque::from([(start.clone(), 0)]);
    while let Some((ty, links)) = queue.pop_front() {
        for neighbour in next(&ty).iter() {
            if !found.contains_key(neighbour) {
                found.insert(neighbour.clone(), links + 1);
                queue.push_back((neighbour.clone(), links + 1));
            }
        }
    }
    found
}

fn nearest_first(reach: &Reach) -> Vec<Type> {
    let mut types: Vec<(u32, &Type)> = reach.iter().map(|(ty, links)| (*links, ty)).collect();
    types.sort();
    types
        .into_iter()
        .skip(1)
        .map(|(_, ty)| ty.clone())
        .collect()
}
