//! Actions with a time or a temperature. *bake at 180C for 45min* and *bake at 356F for 45 minutes*
//! are one type, a subtype of *bake*.

use crate::model::names::fold;
use crate::model::{Conditions, Hierarchy, Kind, NameError, Type};

impl Hierarchy {
    /// An action without its time and temperature, and those: *boil for 3 min* gives *boil*.
    pub fn plain_action(&self, action: &Type) -> (Type, Conditions) {
        let (words, conditions) = Conditions::split(&self.label(action));
        let is_plain = |above: &Type| fold(&self.label(above)) == fold(&words);
        let plain = (!conditions.is_empty())
            .then(|| self.ancestors(action).into_iter().find(is_plain))
            .flatten();
        plain.map_or((action.clone(), Conditions::default()), |plain| {
            (plain, conditions)
        })
    }

    /// The known types that are `plain` under these conditions, in any spelling.
    pub(crate) fn spellings(&self, plain: &Type, conditions: Conditions) -> Vec<Type> {
        let words = fold(&self.label(plain));
        let mut spellings = self.descendants(plain);
        spellings.retain(|action| {
            let (their_words, theirs) = Conditions::split(&self.label(action));
            theirs == conditions && fold(&their_words) == words
        });
        spellings
    }

    /// The action `plain` under these conditions: a known type in any spelling, or else one that
    /// is created under `plain`.
    pub fn action_with(&self, plain: &Type, conditions: Conditions) -> Type {
        if conditions.is_empty() {
            return plain.clone();
        }
        let label = format!("{} {conditions}", self.label(plain));
        let same_spelling = self
            .called(&label)
            .into_iter()
            .find(|known| self.is_subtype(known, plain));
        let known = same_spelling.or_else(|| self.spellings(plain, conditions).into_iter().next());
        known.unwrap_or_else(|| self.create(&label, std::slice::from_ref(plain), |action| action))
    }

    /// The known actions of which `name` is another spelling.
    pub(super) fn respelled_action(&self, name: &str) -> Vec<Type> {
        let (words, conditions) = Conditions::split(name);
        if conditions.is_empty() || !Conditions::split(&words).1.is_empty() {
            return Vec::new();
        }
        let plain = self.find(&words, Some(Kind::Action));
        plain
            .iter()
            .filter_map(|plain| self.spellings(plain, conditions).into_iter().next())
            .collect()
    }

    /// As [`resolve_near`](Self::resolve_near) for an action, but a known action with a new time or
    /// temperature is created.
    pub fn resolve_action(&self, name: &str, near: Option<&Type>) -> Result<Type, NameError> {
        self.resolve_near(name, Some(Kind::Action), near)
            .or_else(|error| {
                let (words, conditions) = Conditions::split(name);
                let plain = self
                    .resolve_near(&words, Some(Kind::Action), near)
                    .map_err(|_| error)?;
                Ok(self.action_with(&plain, conditions))
            })
    }
}
