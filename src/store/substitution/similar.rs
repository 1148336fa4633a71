//! The types that are nearest to one.

use crate::Result;
use crate::formats::written::{Certainty, link};
use crate::model::{Conditions, Hierarchy, Kind, Type};
use crate::reason::distance::{Advice, Setting, Substitute, SubstituteIndex, scarcity};
use crate::reason::substitute::Measure;
use crate::store::Cookbook;
use crate::vocab::rg;

/// The handicap of a food that is only related, so that what is declared to stand in comes first.
const UNDECLARED: f64 = 0.15;

impl Cookbook {
    /// As [`find_type`](Self::find_type), but a name that no type has is read as an ingredient
    /// line would be, so that "fresh basil leaves" finds basil.
    pub fn find_food_or_type(&self, name: &str, hierarchy: &Hierarchy) -> Result<Type> {
        let expanded = self.prefixes.expand(name);
        let found = hierarchy.find(&expanded, None);
        let foods = hierarchy.find(&expanded, Some(Kind::Comestible));
        let is_timed = !Conditions::split(name).1.is_empty();
        let guess = match (found.as_slice(), foods.as_slice()) {
            ([], _) if is_timed => hierarchy.resolve_action(name, None).ok(),
            ([], _) if !name.contains(':') => {
                // Linking creates a type for an unknown name, which must not outlast it.
                let link = link(name, &self.hierarchy());
                (link.certainty != Certainty::Unlinked).then_some(link.food)
            }
            ([_, _, ..], [food]) => Some(food.clone()),
            _ => None,
        };
        Ok(self.checked(guess.map_or_else(|| hierarchy.resolve(&expanded, None), Ok))??)
    }

    /// Two types by name, of one kind if the names allow: "toast" is a food beside "bread".
    pub fn find_pair(&self, names: [&str; 2], hierarchy: &Hierarchy) -> Result<[Type; 2]> {
        let [from, to] = names.map(|name| self.find_food_or_type(name, hierarchy));
        let beside = |name: &str, other: &Type| {
            let name = self.prefixes.expand(name);
            let kind = hierarchy.kind(other);
            hierarchy.find(&name, kind).first()?;
            hierarchy.resolve_near(&name, kind, Some(other)).ok()
        };
        let from = match (from, &to) {
            (Ok(from), Ok(to)) if hierarchy.kind(&from) == hierarchy.kind(to) => from,
            (from, Ok(to)) => beside(names[0], to).map_or(from, Ok)?,
            (from, Err(_)) => from?,
        };
        let to = beside(names[1], &from).map_or(to, Ok)?;
        Ok([from, to])
    }

    /// The foods or actions nearest to `ty`, nearest first, each with its distance. By the
    /// kitchen's measure, a food is put a little further off if few kitchens have it, or no
    /// substitute names it.
    ///
    /// They are sought among its declared substitutes, either way, and its relatives up to two
    /// links up and down. With word vectors, all types of its kind are compared.
    pub fn similar(
        &self,
        ty: &Type,
        measure: &Measure,
        setting: &Setting,
        types: &Hierarchy,
    ) -> Vec<(Type, f64)> {
        let own = types.food_of(&types.plain_action(ty).0);
        let entries = Advice::new(types, self).entries(&own);
        let name = |entry: &Substitute| entry.makes.as_ref().unwrap_or(&entry.with).clone();
        let mut near: Vec<Type> = entries.iter().map(name).collect();
        near.extend(self.offering(&own).into_iter().map(|entry| entry.replaces));
        let above = types.above(&own);
        for (wider, _) in above
            .iter()
            .filter(|(wider, links)| **links <= 2 && (**links == 1 || !wider.is_root()))
        {
            for child in types.children(wider).iter() {
                near.push(child.clone());
                near.extend(
                    types
                        .children(child)
                        .iter()
                        .filter(|_| !wider.is_root())
                        .cloned(),
                );
            }
        }
        if let (Measure::Vectors(_), Some(kind)) = (measure, types.kind(ty)) {
            near = types.descendants(&kind.root());
        }
        near.sort();
        near.dedup();
        near.retain(|other| {
            (!above.contains_key(other) || entries.iter().any(|entry| entry.with == *other))
                && types.is_proposable(other)
                && !types.is_marked(other, rg::CREATED_TYPE)
                && types.food_of(&types.plain_action(other).0) == *other
        });
        let distance = self.distance(measure, types);
        let mut ranked: Vec<(Type, f64)> = near
            .into_iter()
            .map(|other| {
                let far = distance.between(&own, &other, setting);
                let is_declared = entries.iter().any(|entry| entry.is_called(&other));
                let doubt = if is_declared { 0.0 } else { UNDECLARED };
                let handicap = match distance.weighs_preferences() {
                    true => scarcity(&other, types) + doubt,
                    false => 0.0,
                };
                (other, far + handicap * (1.0 - far).max(0.0))
            })
            .collect();
        ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
        ranked
    }
}
