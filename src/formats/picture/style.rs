//! The colours and lines that all three languages share.

pub(super) const ARC_COLOUR: &str = "#857f75";

/// What a box stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Ingredient,
    Step,
    Intermediate,
    Product,
    Broader,
    Subject,
    Narrower,
}

/// How a box of a derived recipe came to change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    Primary,
    Secondary,
}

/// How to paint a box.
#[derive(Debug, Clone, Copy)]
pub(super) struct Paint {
    pub fill: &'static str,
    pub text: &'static str,
    pub stroke: &'static str,
    pub stroke_width: f64,
    pub is_dashed: bool,
}

impl Style {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Ingredient => "ingredient",
            Self::Step => "step",
            Self::Intermediate => "intermediate",
            Self::Product => "product",
            Self::Broader => "broader",
            Self::Subject => "subject",
            Self::Narrower => "narrower",
        }
    }

    /// Styles differ in lightness, and marks in their line, so that neither depends on hue.
    pub(super) fn paint(self, mark: Option<Mark>) -> Paint {
        let (fill, text, stroke) = match self {
            Self::Ingredient | Self::Narrower => ("#e1eed7", "#22301c", "#6f9660"),
            Self::Step => ("#f1ece2", "#2a2723", "#5c564d"),
            Self::Intermediate | Self::Broader => ("#ffffff", "#2a2723", "#aaa397"),
            Self::Product | Self::Subject => ("#35573f", "#ffffff", "#35573f"),
        };
        Paint {
            fill,
            text,
            stroke: mark.map_or(stroke, |_| "#d9620f"),
            stroke_width: match mark {
                Some(Mark::Primary) => 3.0,
                Some(Mark::Secondary) => 2.0,
                None => 1.0,
            },
            is_dashed: mark == Some(Mark::Secondary),
        }
    }
}

impl Mark {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Primary => "primary",
            Self::Secondary => "secondary",
        }
    }

    /// What a cook calls it.
    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Primary => "replaced",
            Self::Secondary => "also changed",
        }
    }
}
