//! What stands around a word, and bears on whether it is a verb.

/// What the words since the last verb or mark are about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Order,
    /// "Until it browns and crisps", "to blend and thicken".
    Result,
    /// "Do not stir or shake", "the cookies will spread and crack".
    Statement,
}

/// What before a word lets it be a verb.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    /// The start of a sentence, a semicolon or "then".
    Start,
    /// A comma or "and", which may as well go on with a list.
    Joint,
    /// The end of an opening phrase, with or without a comma: "in a bowl *cream* the butter".
    AfterLead,
    /// Only the word itself: a mark is missing.
    RunOn,
}

/// What follows a word that may be a verb.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    Article,
    Number,
    /// A food or a tool.
    Name,
    /// "Until", "for".
    Time,
    /// An adverb or a preposition.
    Adverb,
    /// A mark or "and".
    End,
    Other,
}
