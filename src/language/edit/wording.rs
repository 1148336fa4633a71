//! What a new food is called, in a line, a step and a title.

use rustc_hash::FxHashSet;

use super::lexicon::{Mention, Use, names_of};
use super::title::unqualified;
use super::version::{Version, can_qualify};
use crate::language::conversion::Conversion;
use crate::language::dialect::Dialect;
use crate::language::inflect::{plural, stem};
use crate::language::labels::{self, bare};
use crate::language::lists::among;
use crate::language::lists::edit::{
    COUNTED, GENERAL_MEATS, MANY, QUALIFIERS, SAME_IN_PLURAL, SPARE_IN_TITLES, VAGUE,
};
use crate::language::tokens::{stemmed, words as words_of};
use crate::model::names::fold;
use crate::model::{Amount, Hierarchy, Kind, Type};
use crate::vocab::rg;

/// The kitchen's classes of meat and fish, and of what else comes from animals.
const FLESH: &str = "meat seafood";
const OF_ANIMALS: &str =
    "dairy egg-or-egg-product butter margarine animal-fat honey gelatine stock";

/// What takes an ingredient's place in the words of a recipe.
#[derive(Debug, Clone)]
pub(crate) struct Wording {
    pub(super) name: String,
    /// The names that are as true of the new food as of the old: "pasta", "cheese".
    shared: FxHashSet<String>,
    synonyms: Vec<String>,
    /// The wider names of the old food. With [`QUALIFIERS`], they are true again: "vegan cheese".
    wider: FxHashSet<String>,
    /// Whether the new food is a version of the old, and so comes in the same pieces.
    pub is_version: bool,
    /// What it claims, if its name is only the old food's after a claim.
    pub same_food: Option<Version>,
    /// Whether the old name alone would be read as meat, fish, egg or dairy.
    was_animal: bool,
    pub was_flesh: bool,
    /// Whether the old food was a cut of meat or fish, and no product such as a sausage.
    pub was_cut: bool,
    /// Whether it is made to look like meat or fish.
    is_imitation: bool,
    /// Whether the method has named it, so that the author's own words will now do.
    is_known: bool,
    /// Whether the two are of one sort, so that what is done to one can be done to the other.
    pub is_akin: bool,
    /// Whether the new food is a spice or a dried herb.
    pub is_powder: bool,
    /// Whether it stands for several foods that together make the old one.
    is_made_up: bool,
    /// Whether the new food is too small to be cut.
    pub is_small: bool,
    /// Whether the new food is meat or fish.
    pub is_flesh: bool,
    /// Whether the list has just one of it.
    pub(super) is_single: bool,
    pub conversion: Box<Conversion>,
}

/// What becomes of an ingredient's mentions.
#[derive(Debug, Clone)]
pub(crate) enum Fate {
    Stays,
    Goes,
    Becomes(Wording),
}

impl Wording {
    pub fn new(old: &Type, new: &Type, conversion: Conversion, types: &Hierarchy) -> Self {
        let food = types.food_of(new);
        let name = types.label(if food == types.food_of(old) {
            new
        } else {
            &food
        });
        let name = bare(&name);
        let is_akin = are_akin(&types.food_of(old), &food, types);
        let is_under = |food: &Type, classes: &str| {
            let mut classes = classes.split(' ');
            classes.any(|class| types.is_subtype(food, &Type::kitchen(class)))
        };
        let is_flesh = is_under(&food, FLESH);
        let is_powder = is_under(&food, "spice dried-herb") && !is_under(&food, "vegetable");
        let is_small = is_under(&food, "pulse seed grain");
        let is_imitation = is_under(&food, "meat-substitute");
        let parents = types.parents(&food);
        let mut wider = types.ancestors(&food);
        wider.push(food);
        let mut shared: FxHashSet<String> = wider.iter().flat_map(|t| names_of(t, types)).collect();
        let head = name.rsplit(' ').next().unwrap_or_default();
        let old = types.food_of(old);
        // "The peppers" are green ones as well as red.
        let is_sibling = labels::head(&types.label(&old)) == labels::head(name)
            && types
                .parents(&old)
                .iter()
                .any(|it| parents.contains(it) && !types.is_marked(it, rg::GROUP));
        if is_sibling || types.find(head, Some(Kind::Comestible)).is_empty() {
            shared.insert(stemmed(&words_of(head)));
        }
        let kinds = types
            .ancestors(&old)
            .into_iter()
            .filter(|ty| ty.is_built_in() && !types.is_marked(ty, rg::GROUP));
        let mut wider: FxHashSet<String> = kinds.flat_map(|ty| names_of(&ty, types)).collect();
        let own = names_of(&old, types);
        wider.retain(|name| !own.contains(name));
        let noun = stem(&fold(head));
        Self {
            name: name.to_owned(),
            same_food: Version::of(name, &old, types),
            was_animal: is_under(&old, FLESH) || is_under(&old, OF_ANIMALS),
            was_flesh: is_under(&old, FLESH),
            was_cut: is_under(&old, FLESH)
                && !is_under(&old, "sausage-or-sausage-meat cured-sausage"),
            is_imitation,
            is_known: false,
            is_powder,
            is_made_up: false,
            is_small,
            is_akin,
            is_flesh,
            is_version: own
                .iter()
                .chain(&wider)
                .any(|own| own.rsplit(' ').next() == Some(&noun)),
            wider,
            synonyms: names_of(&types.food_of(new), types),
            shared,
            is_single: false,
            conversion: Box::new(conversion),
        }
    }

    /// The same in a recipe's own English and units.
    pub fn in_dialect(mut self, dialect: Dialect) -> Self {
        self.name = dialect.say(&self.name);
        self.conversion.dialect = dialect;
        // Like for like is one for one, unless something else is known.
        let conversion = &mut self.conversion;
        if conversion.ratio.is_none()
            && conversion.weight_ratio.is_none()
            && (self.is_akin || self.is_version)
        {
            conversion.weight_ratio = Some(1.0);
        }
        self
    }

    /// The same, for several foods that together make the old one.
    pub fn made_up(self) -> Self {
        Self {
            is_made_up: true,
            ..self
        }
    }

    /// The same, where the list has this amount of the new food.
    pub fn listed_as(self, amount: Option<&Amount>) -> Self {
        let is_single = amount.is_some_and(|it| it.unit.is_none() && !it.is_several());
        Self { is_single, ..self }
    }

    /// The wording for after the food has been named once: "tofu", for "firm tofu". `is_taken` says
    /// whether a stem heads the name of another ingredient, or named the old one.
    pub fn brief(&self, is_taken: impl Fn(&str) -> bool) -> Self {
        let noun = stem(&self.head());
        let is_true = self.shared.contains(&noun) && unqualified(&self.name) == self.name;
        let is_clear = is_true && !self.is_version && !is_taken(&noun) && !VAGUE.has(&noun);
        Self {
            name: if is_clear {
                self.head()
            } else {
                self.name.clone()
            },
            is_known: self.is_version && !self.was_animal && unqualified(&self.name) != self.name,
            ..self.clone()
        }
    }

    /// The wording for a title. One that starts with a diet need not say it again, nor rename what
    /// has only become a version for it. Any other must not seem to claim one.
    pub fn for_title(&self, names_diet: bool) -> Fate {
        if self.is_made_up {
            return Fate::Stays;
        }
        let plain = match self.name.split_once(' ') {
            Some((first, rest)) if SPARE_IN_TITLES.has(first) => rest,
            _ => unqualified(&self.name),
        };
        let mut shared = self.shared.clone();
        if names_diet {
            let is_qualified = |name: &&String| {
                QUALIFIERS
                    .iter()
                    .any(|word| name.starts_with(&stemmed(&words_of(word))))
            };
            let heads = self
                .synonyms
                .iter()
                .filter(is_qualified)
                .filter_map(|name| name.rsplit(' ').next());
            shared.extend(heads.map(str::to_owned).chain([stemmed(&words_of(plain))]));
            let general = self.wider.iter().cloned().chain([stem(&self.head())]);
            shared.extend(general.filter(|_| self.is_version));
        }
        let is_mock =
            !names_diet && self.was_animal && self.name.starts_with("veg") && plain != self.name;
        Fate::Becomes(Self {
            name: if is_mock {
                format!("mock {plain}")
            } else {
                plain.to_owned()
            },
            shared,
            wider: FxHashSet::default(),
            is_known: match self.same_food {
                Some(_) => names_diet || !self.was_animal,
                None => names_diet && self.is_imitation && plain.contains(' '),
            },
            ..self.clone()
        })
    }

    /// "vegan cheese" for "cheese", where the new food is vegan cheddar.
    pub(super) fn qualified(&self, mention: &Mention, old: &str) -> Option<String> {
        if let Some(version) = &self.same_food
            && mention.usage == Use::Noun
            && !self.was_cut
            && self.name.starts_with(&version.claim)
            && can_qualify(&version.claim, old)
            && old.contains(char::is_lowercase)
        {
            let is_proper = self.name.contains(char::is_uppercase) || !mention.starts_sentence;
            let old = if is_proper {
                old.to_owned()
            } else {
                old.to_lowercase()
            };
            return Some(format!("{} {old}", version.claim));
        }
        let qualifier = self
            .name
            .split(' ')
            .next()
            .filter(|word| among(word, QUALIFIERS))?;
        let is_other_animal = self.was_cut && !GENERAL_MEATS.has(&mention.key);
        let is_wider =
            mention.usage == Use::Noun && self.wider.contains(&mention.key) && !is_other_animal;
        let qualified = format!("{qualifier} {}", old.to_lowercase());
        // Where that is only another name of the new food, the list's own name is clearer.
        (is_wider && !self.synonyms.contains(&stemmed(&words_of(&qualified)))).then_some(qualified)
    }

    /// Whether the author's words are as true of the new food.
    fn is_true_of(&self, mention: &Mention) -> bool {
        let noun = stem(&self.head());
        let is_its_noun = mention.key == noun
            || self.same_food.is_some()
            || (self.is_imitation && GENERAL_MEATS.has(&mention.key));
        let is_dusting = mention.usage != Use::Noun && mention.key == "flour" && noun == "flour";
        self.shared.contains(&mention.key) || is_dusting || (self.is_known && is_its_noun)
    }

    fn head(&self) -> String {
        let name = fold(&self.name);
        name.rsplit(' ').next().unwrap_or_default().to_owned()
    }

    /// The amount of the new food for an amount of the old, if it is known.
    pub fn convert(&self, amount: &Amount) -> Option<Amount> {
        self.conversion.apply(amount, self.is_counted())
    }

    /// Whether one can ask for two of it.
    pub fn is_counted(&self) -> bool {
        among(&self.head(), COUNTED) && !self.is_powder && !self.name.contains("liquid")
    }

    /// The name for some pieces that a step counts: "each *piece of tofu*".
    pub(super) fn pieces(&self, is_several: bool) -> String {
        match (self.is_counted() || among(&self.head(), MANY), is_several) {
            (true, true) => self.name(true),
            (true, false) => self.name.clone(),
            (false, true) => format!("pieces of {}", self.name),
            (false, false) => format!("piece of {}", self.name),
        }
    }

    /// The name for several pieces, or else for one piece or some quantity.
    pub fn name(&self, is_several: bool) -> String {
        let head = self.head();
        if among(&head, SAME_IN_PLURAL) {
            self.name.clone()
        } else if among(&head, MANY) || head.ends_with("berry") || (is_several && self.is_counted())
        {
            plural(&self.name)
        } else {
            self.name.clone()
        }
    }
}

impl Fate {
    /// Whether a mention would be untrue if it were left.
    pub fn touches(&self, mention: &Mention) -> bool {
        match self {
            Self::Stays => false,
            Self::Goes => true,
            Self::Becomes(wording) => !wording.is_true_of(mention),
        }
    }
}

/// Whether two foods stand near each other under something narrower than the kitchen's widest
/// groups, and neither is a dried form where the other is not.
fn are_akin(old: &Type, new: &Type, types: &Hierarchy) -> bool {
    let is_wide = |ty: &Type| ty.is_root() || types.parents(ty).iter().any(Type::is_root);
    let (above_old, above_new) = (types.above(old), types.above(new));
    let is_near = |(ty, links): (&Type, &u32)| {
        let is_kitchens = ty.is_built_in() == old.is_built_in();
        above_new.get(ty).is_some_and(|theirs| links + theirs <= 4) && is_kitchens && !is_wide(ty)
    };
    let is_dried = |ty: &Type| {
        words_of(&types.label(ty))
            .iter()
            .any(|word| word.is("dried powder paste extract cube ground"))
    };
    above_old.iter().any(is_near) && is_dried(old) == is_dried(new)
}
