//! Claims such as "gluten-free", and the version of a food that meets one.

use super::foods::{Foods, Scope};
use super::lists::List;
use super::lists::lines::CLAIMS;
use super::lists::named::DIET_CLAIMS;
use super::tokens::{Token, joined};
use crate::model::names::fold;
use crate::model::{Kind, Type};
use crate::vocab::rg;

/// The longest entry of `list` that `tokens` start with: its number of tokens, and its value.
pub(crate) fn phrase_at(list: &List, tokens: &[Token]) -> Option<(usize, &'static str)> {
    let first = tokens.first()?;
    let mut phrase = first.key.clone();
    let mut found = list.get(&phrase).map(|value| (1, value));
    for (token, length) in tokens[1..].iter().zip(2..=3) {
        if token.is(".") {
            continue;
        }
        phrase.push(' ');
        phrase.push_str(&token.key);
        found = list.get(&phrase).map(|value| (length, value)).or(found);
    }
    found
}

/// The diet that `tokens` start by claiming, after the number of tokens that do.
pub(crate) fn diet_claimed(tokens: &[Token]) -> Option<(usize, Type)> {
    let (length, claim) = phrase_at(CLAIMS, tokens)?;
    let diet = DIET_CLAIMS.get(claim)?;
    Some((length, Type::kitchen(&format!("diet/{diet}"))))
}

impl Foods<'_> {
    /// The diet, or the food to be without, that `tokens` start by claiming, after the number of
    /// tokens that do: "GF", "Violife", "wheat-free".
    pub fn claim_at(&self, tokens: &[Token]) -> Option<(usize, Type)> {
        diet_claimed(tokens).or_else(|| {
            let is_free = |at: &usize| {
                tokens[*at].is("free")
                    && tokens[*at].is_joined
                    && !tokens.get(at + 1).is_some_and(|next| next.is("range"))
            };
            let at = (1..tokens.len().min(3)).find(is_free)?;
            let food = self.called(&joined(&tokens[..at]), Scope::Everyday)?;
            Some((at + 1, food))
        })
    }

    /// The version of `food` that meets a claim: the one that is known by that name, or else one
    /// that is created. That holds all that `food` does, apart from what the claim rules out.
    pub fn version(&self, food: &Type, claim: &Type) -> Type {
        let types = self.types;
        let exclusion = types.exclusion(claim);
        let meets = |version: &Type| {
            let own = types.makeup(version);
            let own: Vec<_> = own.free_of.iter().map(|c| types.exclusion(c)).collect();
            types.is_covered(&exclusion.classes, &own)
        };
        let ending = if types.is_marked(claim, rg::DIET) {
            ""
        } else {
            "-free"
        };
        let label = format!("{}{ending} {}", types.label(claim), types.label(food));
        if let Some(known) = self.called(&fold(&label), Scope::Everyday) {
            return known;
        } else if meets(food) || !types.knows(claim) {
            return food.clone();
        }
        // An imitation is made of what the nearest known one is; any other version may be too.
        let is_imitation = types.is_excluded(food, &exclusion);
        let wider = [food.clone()].into_iter().chain(types.ancestors(food));
        let mut versions = Vec::from_iter(wider.flat_map(|it| types.linking(rg::VERSION_OF, &it)));
        versions.retain(|version| !types.is_marked(version, rg::CREATED_TYPE));
        let is_alike = |it: &&Type| types.makeup(it).free_of == std::slice::from_ref(claim);
        let stricter = || versions.iter().find(|it| is_imitation && meets(it));
        let mut parents = Vec::from_iter((!is_imitation).then(|| food.clone()));
        parents.extend(versions.iter().find(is_alike).or_else(stricter).cloned());
        parents.extend(parents.is_empty().then(|| Kind::Comestible.root()));
        types.create(&label, &parents, |version| {
            version.link(rg::VERSION_OF, food).link(rg::FREE_OF, claim)
        })
    }
}
