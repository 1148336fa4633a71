//! Distance by word vectors.

use rustc_hash::FxHashMap;

use super::{Distance, HierarchyDistance, Setting};
use crate::model::names::fold;
use crate::model::{Hierarchy, Type};

/// Word vectors, as [`formats::vectors`](crate::formats::vectors) reads them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Vectors(FxHashMap<String, Box<[f32]>>);

impl Vectors {
    /// Adds the vector of a word or phrase, unless it has one. Case and punctuation are ignored,
    /// so `Olive_Oil` is "olive oil".
    pub fn insert(&mut self, word: &str, vector: Vec<f32>) {
        self.0.entry(fold(word)).or_insert(vector.into());
    }

    /// The vector of a whole label, or else the sum of those of its words.
    fn of(&self, label: &str) -> Option<Vec<f64>> {
        let key = fold(label);
        let parts: Vec<&Box<[f32]>> = match self.0.get(&key) {
            Some(whole) => vec![whole],
            None => key.split(' ').filter_map(|word| self.0.get(word)).collect(),
        };
        let mut sum = vec![0.0; parts.first()?.len()];
        for part in parts {
            sum.iter_mut()
                .zip(part)
                .for_each(|(sum, x)| *sum += f64::from(*x));
        }
        sum.iter().any(|x| *x != 0.0).then_some(sum)
    }
}

/// `1 − cosine` of the vectors of two labels, from 0 to 2. Forms are as far apart as their foods.
/// Where a label has no known word, the [`HierarchyDistance`] stands in.
pub struct VectorDistance<'a> {
    hierarchy: &'a Hierarchy,
    vectors: &'a Vectors,
}

impl<'a> VectorDistance<'a> {
    /// The distance by these vectors.
    pub fn new(hierarchy: &'a Hierarchy, vectors: &'a Vectors) -> Self {
        Self { hierarchy, vectors }
    }

    fn vector(&self, ty: &Type) -> Option<Vec<f64>> {
        let synonyms = || {
            self.hierarchy
                .synonyms(ty)
                .iter()
                .find_map(|s| self.vectors.of(s))
        };
        self.vectors.of(&self.hierarchy.label(ty)).or_else(synonyms)
    }
}

impl Distance for VectorDistance<'_> {
    fn between(&self, from: &Type, to: &Type, _: &Setting) -> f64 {
        let tree = HierarchyDistance::new(self.hierarchy);
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        tree.lifted(from, to, |from, to| {
            match (self.vector(from), self.vector(to)) {
                (Some(a), Some(b)) => {
                    (1.0 - dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()).max(0.0)
                }
                _ => tree.path(from, to),
            }
        })
    }
}
