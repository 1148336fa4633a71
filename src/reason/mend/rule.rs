//! The declared rules for mending: instances of `rg:MendRule`.

use std::cell::OnceCell;

use oxigraph::model::NamedNodeRef;

use crate::language::edit::script::Cue;
use crate::model::{Amount, Conditions, Hierarchy, MendKind, Type};
use crate::vocab::rg;

/// Some classes, less some others. With none, it is any.
#[derive(Debug, Clone, Default)]
pub(super) struct Classes {
    pub any_of: Vec<Type>,
    pub except: Vec<Type>,
}

/// Whether one of some types is under one of `classes`.
pub(super) fn is_among(own: &[Type], classes: &[Type], types: &Hierarchy) -> bool {
    own.iter()
        .any(|ty| classes.iter().any(|class| types.is_subtype(ty, class)))
}

impl Classes {
    pub fn admit(&self, own: &[Type], types: &Hierarchy) -> bool {
        (self.any_of.is_empty() || is_among(own, &self.any_of, types))
            && !is_among(own, &self.except, types)
    }
}

/// What a rule does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// No mend can save the method.
    Refuse,
    /// Words are left that no mend could change, and the cook is told.
    Warn,
    /// A sign of doneness changes.
    Sign,
    Mend(MendKind),
}

#[derive(Debug)]
pub(super) struct Rule {
    pub iri: Type,
    pub effect: Effect,
    pub position: u32,
    pub old: Classes,
    new: Classes,
    pub actions: Classes,
    /// The other ingredients that have gone in by the step.
    pub beside: Classes,
    patterns: [Vec<String>; 2],
    cues: OnceCell<[Option<Cue>; 2]>,
    pub wording: Option<String>,
    pub new_action: Option<Type>,
    /// The time of a new step, or the longest that an old one may take.
    pub time: Option<(u32, u32)>,
    pub least_time: Option<(u32, u32)>,
    pub time_factor: Option<f64>,
    pub liquid_factor: Option<f64>,
    pub brings: Option<(Type, Option<Amount>)>,
    pub reason: String,
}

impl Rule {
    /// The rule with this IRI, or what is wrong with it.
    pub fn read(iri: &Type, types: &Hierarchy) -> Result<Self, String> {
        let text = |property| types.texts(iri, property).into_iter().next();
        let link = |property| types.linked(iri, property).into_iter().next();
        let classes = |any_of, except| Classes {
            any_of: types.linked(iri, any_of),
            except: types.linked(iri, except),
        };
        let unread = |text: &str, what: &str| format!("\"{text}\" is no {what}");
        let time = |property: NamedNodeRef<'static>| {
            let read = |text: String| {
                Conditions::split(&text)
                    .1
                    .seconds
                    .ok_or_else(|| unread(&text, "time"))
            };
            text(property).map(read).transpose()
        };
        let factor = |property: NamedNodeRef<'static>| {
            let read = |text: String| {
                let factor = text
                    .parse()
                    .ok()
                    .filter(|factor| (0.01..=100.0).contains(factor));
                factor.ok_or_else(|| unread(&text, "factor from 0.01 to 100"))
            };
            text(property).map(read).transpose()
        };
        let effect = match text(rg::MEND_KIND).unwrap_or_default().as_str() {
            "refuse" => Effect::Refuse,
            "warn" => Effect::Warn,
            "sign" => Effect::Sign,
            name => {
                Effect::Mend(MendKind::named(name).ok_or_else(|| unread(name, "kind of mend"))?)
            }
        };
        let rule = Self {
            iri: iri.clone(),
            effect,
            position: text(rg::POSITION)
                .and_then(|text| text.parse().ok())
                .unwrap_or(0),
            old: classes(rg::OLD_FOOD, rg::EXCEPT_OLD),
            new: classes(rg::NEW_FOOD, rg::EXCEPT_NEW),
            actions: classes(rg::AT_ACTION, rg::EXCEPT_ACTION),
            beside: classes(rg::BESIDE, rg::EXCEPT_BESIDE),
            patterns: [rg::PATTERN, rg::EXCEPT_PATTERN].map(|property| types.texts(iri, property)),
            cues: OnceCell::new(),
            wording: text(rg::WORDING),
            new_action: link(rg::NEW_ACTION),
            time: time(rg::NEW_TIME)?,
            least_time: time(rg::LEAST_TIME)?,
            time_factor: factor(rg::TIME_FACTOR)?,
            liquid_factor: factor(rg::LIQUID_FACTOR)?,
            brings: link(rg::BRINGS).map(|food| {
                (
                    food,
                    text(rg::BRINGS_AMOUNT).and_then(|text| Amount::parse(&text)),
                )
            }),
            reason: text(rg::REASON).ok_or("it gives no reason")?,
        };
        let is_new_step = matches!(effect, Effect::Mend(MendKind::Add | MendKind::Move));
        if is_new_step && (rule.new_action.is_none() || rule.wording.is_none()) {
            return Err("its new step needs an action and a wording".to_owned());
        }
        Ok(rule)
    }

    /// Whether it is for these two foods. One that names no new food is for any outside the
    /// classes of the old.
    pub fn is_for(&self, old: &[Type], new: &[Type], types: &Hierarchy) -> bool {
        let is_alike = self.new.any_of.is_empty() && is_among(new, &self.old.any_of, types);
        self.old.admit(old, types) && self.new.admit(new, types) && !is_alike
    }

    /// Compiles its patterns, which only a rule that is used needs.
    pub fn compile(&self) -> Result<(), String> {
        if self.cues.get().is_none() {
            let cue = |patterns: &Vec<String>| {
                (!patterns.is_empty())
                    .then(|| Cue::new(patterns))
                    .transpose()
            };
            let [cue, except] = self
                .patterns
                .each_ref()
                .map(|patterns| cue(patterns).map_err(|error| error.to_string()));
            let _ = self.cues.set([cue?, except?]);
        }
        Ok(())
    }

    /// The words that it is about.
    pub fn cue(&self) -> Option<&Cue> {
        self.cues.get()?[0].as_ref()
    }

    /// The words that show that it is not needed.
    pub fn except_cue(&self) -> Option<&Cue> {
        self.cues.get()?[1].as_ref()
    }
}
