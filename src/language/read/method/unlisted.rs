//! The foods that only the method puts into the dish.

use super::clause::Clause;
use super::mention::Mention;
use super::phrase::Target;
use super::roles::Role;
use crate::language::foods::Foods;
use crate::language::lists::kinds;
use crate::language::lists::method::BATHS;
use crate::language::lists::verbs::{ADDING, COVERING, FETCHING};
use crate::language::read::kinds::is_among;
use crate::language::read::link::{Certainty, Link, Named};
use crate::language::read::plan::Listed;
use crate::language::read::recipe::Written;
use crate::language::tokens::{joined, words};
use crate::model::{NodeDetails, Type};
use crate::vocab::rg;

struct Pantry<'a> {
    written: &'a Written,
    foods: &'a Foods<'a>,
    listed: &'a mut Vec<Listed>,
    /// For each food of the author's list, whether some instruction names it.
    is_named: Vec<bool>,
    /// The words that have been taken for a food of the list, or for an unlisted one.
    meanings: Vec<(Type, usize)>,
}

/// Adds the unlisted foods to `listed`, and makes the mentions of them point there.
pub(super) fn add(
    written: &Written,
    clauses: &mut [Clause],
    listed: &mut Vec<Listed>,
    foods: &Foods<'_>,
) {
    let mut pantry = Pantry {
        written,
        foods,
        is_named: vec![false; listed.len()],
        listed,
        meanings: Vec::new(),
    };
    let told = clauses.iter().filter(|clause| clause.instructs());
    for mention in told.flat_map(|clause| {
        clause
            .mentions
            .iter()
            .filter(|it| !is_for_boiling(clause, it))
    }) {
        for &food in mention
            .target
            .foods()
            .iter()
            .filter(|_| mention.role.is_input())
        {
            pantry.is_named[food] = true;
        }
    }
    for clause in clauses.iter_mut().filter(|clause| clause.instructs()) {
        for place in 0..clause.mentions.len() {
            if pantry.is_only_around(clause, &clause.mentions[place]) {
                clause.mentions[place].role = Role::Aside;
            } else if let Some(food) = pantry.food_for(clause, &clause.mentions[place]) {
                clause.mentions[place].target = Target::Food(vec![food]);
            }
        }
    }
    for mention in clauses.iter_mut().flat_map(|clause| &mut clause.mentions) {
        pantry.point_back(mention);
    }
}

fn is_water(mention: &Mention) -> bool {
    matches!(&mention.words[..], [.., last] if last.is("water"))
}

/// Whether this is water in no set amount, to boil or soak something in.
fn is_for_boiling(clause: &Clause, mention: &Mention) -> bool {
    let fills = clause.does("fill cover") || (clause.says("cover") && mention.says("enough"));
    let is_plenty = mention.is_content || mention.says("salted") || fills;
    is_water(mention) && is_plenty && !mention.is_marked && mention.amount().is_none()
}

impl Pantry<'_> {
    fn is_staple(&self, food: &Type) -> bool {
        is_among(self.foods, food, kinds::STAPLES)
    }

    /// Whether this is water that stays outside the food: a water bath, or a rinse.
    fn is_only_around(&self, clause: &Clause, mention: &Mention) -> bool {
        let is_beneath = mention.role != Role::Object && clause.says("over under");
        let is_needed = mention.target.foods().iter().any(|&food| {
            let line = self.listed[food]
                .details
                .text
                .as_deref()
                .unwrap_or_default();
            mention.amount().is_some() || words(line).iter().any(|word| word.is(BATHS))
        });
        is_water(mention) && !mention.is_marked && !is_needed && (clause.has(BATHS) || is_beneath)
    }

    /// The food that a mention brings in, if the list has none by that name.
    fn food_for(&mut self, clause: &Clause, mention: &Mention) -> Option<usize> {
        let kind = match &mention.target {
            _ if !mention.role.is_input() || mention.is_choice => return None,
            Target::Other(kind) => kind.clone(),
            Target::Food(foods) if is_for_boiling(clause, mention) => {
                let is_measured = |food: usize| self.listed[food].details.amount.is_some();
                let is_for_more = foods
                    .iter()
                    .all(|&food| self.is_named[food] && is_measured(food));
                Some(self.listed[*foods.first()?].named.link.food.clone())
                    .filter(|_| is_for_more)?
            }
            _ => return None,
        };
        if let Some((_, food)) = self.meanings.iter().find(|(known, _)| *known == kind) {
            return Some(*food);
        }
        let food = match self.other_name_for(&kind) {
            Some(food) => food,
            None if self.goes_in(clause, mention, &kind) => self.append(clause, mention, &kind),
            None => return None,
        };
        self.meanings.push((kind, food));
        Some(food)
    }

    /// The listed food that no instruction names, and that is so like `kind` that it must be meant.
    fn other_name_for(&mut self, kind: &Type) -> Option<usize> {
        let types = self.foods.types;
        let classes = types.parents(kind);
        let is_like = |food: &Type| {
            let is_narrow =
                |class: &&Type| !class.is_root() && !types.parents(class).iter().all(Type::is_root);
            let mut shared = classes.iter().filter(is_narrow);
            let has_it = types.linked(food, rg::CONTAINS).contains(kind) && !self.is_staple(kind);
            has_it || shared.any(|class| types.is_subtype(food, class))
        };
        let is_seasoning = is_among(self.foods, kind, kinds::SEASONING);
        let mut unnamed = (0..self.is_named.len()).filter(|&food| !self.is_named[food]);
        let label = types.label(kind);
        let head = label.rsplit(' ').next().unwrap_or_default();
        let food = unnamed.find(|&food| {
            let link = &self.listed[food].named.link;
            let is_spelt_alike =
                link.certainty == Certainty::Unlinked && link.name.to_lowercase().contains(head);
            is_spelt_alike || is_like(&link.food)
        });
        food.filter(|_| !is_seasoning)
    }

    /// Whether a food that the list lacks is put into the dish here, and is not a suggestion or a
    /// word for something that the cook has made.
    fn goes_in(&self, clause: &Clause, mention: &Mention, kind: &Type) -> bool {
        let is_used = !clause.does("serve remove drain skim")
            && !(clause.verb.as_ref()).is_some_and(|(it, _)| it.is(FETCHING));
        if !is_used || clause.has("weights bath") || mention.is_attribute || mention.is_finished() {
            return false;
        } else if is_water(mention) && mention.role == Role::Place && mention.modifiers.is_empty() {
            return mention.is_content || clause.does("cook soak dissolve dip");
        } else if self.is_staple(kind) {
            let is_taken_out = clause.does("separate") && !clause.does("sift");
            return !mention.says("excess any") && !is_taken_out;
        }
        let is_added = match mention.role {
            Role::With => clause.does(COVERING) || clause.does("mix"),
            Role::Object => {
                clause.does(ADDING)
                    || clause.does("top mix sift brush spread")
                    || clause.is("combine")
            }
            _ => false,
        };
        let is_class = self.foods.types.is_marked(kind, rg::GROUP);
        let is_echo = mention.words.last().is_some_and(|head| {
            let lines = self.written.ingredients.iter().map(|line| &line.text);
            let mut texts = lines.chain([&self.written.title]);
            texts.any(|text| words(text).iter().any(|own| own.stem == head.stem))
        });
        let may_be_made = is_among(self.foods, kind, kinds::MADE);
        is_added && !is_class && !is_echo && !may_be_made
    }

    fn append(&mut self, clause: &Clause, mention: &Mention, kind: &Type) -> usize {
        let link = Link {
            name: joined(&mention.words),
            food: kind.clone(),
            label: self.foods.types.label(kind),
            certainty: Certainty::Sure,
            kind: None,
        };
        self.listed.push(Listed {
            line: self.written.ingredients.len(),
            named: Named {
                link,
                span: 0..0,
                stems: mention.words.iter().map(|word| word.stem.clone()).collect(),
            },
            preparation: Vec::new(),
            goes_with: None,
            details: NodeDetails {
                unlisted: true,
                optional: clause.has("desired optional optionally"),
                ..NodeDetails::default()
            },
        });
        self.listed.len() - 1
    }

    /// Makes any other mention of an unlisted food point to it.
    fn point_back(&self, mention: &mut Mention) {
        let meaning = |kind: &Type| self.meanings.iter().find(|(known, _)| known == kind);
        match &mut mention.target {
            Target::Other(kind) => {
                if let Some((_, food)) = meaning(kind) {
                    mention.target = Target::Food(vec![*food]);
                }
            }
            Target::Food(foods) if !mention.is_marked => {
                let first = foods
                    .first()
                    .map(|&food| &self.listed[food].named.link.food);
                let other = first.and_then(meaning).map(|(_, food)| *food);
                foods.extend(other.filter(|other| !foods.contains(other)));
            }
            _ => {}
        }
    }
}
