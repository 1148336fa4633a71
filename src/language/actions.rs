//! Actions with a time or a temperature. *bake at 180C for 45min* and *bake at 356F for 45 minutes*
//! are one type, a subtype of *bake*.

use crate::model::names::fold;
use crate::model::{BROAD, Conditions, Hierarchy, Kind, NameError, Temperature, Type};

impl Hierarchy {
    /// An action without its time and temperature, and those: *boil for 3 min* gives *boil*.
    pub fn plain_action(&self, action: &Type) -> (Type, Conditions) {
        self.remembered_action(action, || self.find_plain_action(action))
    }

    fn find_plain_action(&self, action: &Type) -> (Type, Conditions) {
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
        let mut spellings = match self.breadth(plain) {
            BROAD => self.likely_spellings(plain, conditions),
            _ => self.descendants(plain),
        };
        spellings.retain(|action| {
            let (their_words, theirs) = Conditions::split(&self.label(action));
            theirs == conditions && fold(&their_words) == words
        });
        spellings
    }

    /// A common action has thousands of created kinds. Those are labelled as
    /// [`action_with`](Self::action_with) does it, and so are found by name.
    fn likely_spellings(&self, plain: &Type, conditions: Conditions) -> Vec<Type> {
        let alike = conditions.temperature.into_iter().flat_map(|own| {
            let near = own.celsius().saturating_mul(9) / 5 + 32;
            let fahrenheit = (near - 2..=near + 2).map(Temperature::Fahrenheit);
            let all = fahrenheit.chain([Temperature::Celsius(own.celsius())]);
            all.filter(move |it| *it == own).map(Some)
        });
        let label = self.label(plain);
        let named = alike
            .chain([conditions.temperature])
            .flat_map(|temperature| {
                let spelled = Conditions {
                    temperature,
                    ..conditions
                };
                self.called(&format!("{label} {spelled}"))
            });
        let mut found: Vec<Type> = named.filter(|it| self.is_subtype(it, plain)).collect();
        let mut pending = vec![plain.clone()];
        let mut seen = rustc_hash::FxHashSet::from_iter([plain.clone()]);
        while let Some(next) = pending.pop() {
            let children = self.children(&next);
            let defined = children.iter().filter(|it| !it.is_minted());
            pending.extend(defined.filter(|&it| seen.insert(it.clone())).cloned());
            found.push(next);
        }
        found.retain(|it| it != plain);
        found.sort_by_cached_key(|it| (self.above(it).get(plain).copied(), it.clone()));
        found.dedup();
        found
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
