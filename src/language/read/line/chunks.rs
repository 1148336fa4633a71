//! Cutting a line at the words and marks that join its phrases.

use crate::language::foods::{Foods, Scope};
use crate::language::lists::lines::JOINTS;
use crate::language::tokens::{Token, joined};
use crate::vocab::rg;

/// How a phrase hangs on what stands before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    /// It opens the line or a bracket.
    Start,
    /// A comma or a dash.
    Mark,
    And,
    Or,
    /// "Plus", "with", "soaked in".
    With,
    /// "Such as", "preferably".
    Example,
    /// "From 2 lemons".
    Source,
    /// "For the sauce", "not margarine", "cut into chips": what follows is no ingredient.
    Aside,
}

impl Joint {
    fn called(name: &str) -> Option<Self> {
        Some(match name {
            "mark" => Self::Mark,
            "and" => Self::And,
            "or" => Self::Or,
            "with" => Self::With,
            "example" => Self::Example,
            "source" => Self::Source,
            "aside" => Self::Aside,
            _ => return None,
        })
    }
}

/// The words between two joints.
#[derive(Debug, Clone)]
pub(super) struct Chunk {
    pub joint: Joint,
    /// Whether a mark stands before it, which ends an aside.
    pub follows_mark: bool,
    /// The words of the joint.
    pub joining: Vec<Token>,
    pub tokens: Vec<Token>,
    /// What stands in each bracket in or after it.
    pub brackets: Vec<Vec<Chunk>>,
}

impl Chunk {
    fn new(joint: Joint, follows_mark: bool) -> Self {
        Self {
            joint,
            follows_mark,
            joining: Vec::new(),
            tokens: Vec::new(),
            brackets: Vec::new(),
        }
    }
}

/// The chunks of a line. There is at least one.
pub(super) fn of(all: &[Token], foods: &Foods<'_>) -> Vec<Chunk> {
    let mut chunks = vec![Chunk::new(Joint::Start, false)];
    for run in all.chunk_by(|a, b| (a.depth > 0) == (b.depth > 0)) {
        if run[0].depth == 0 {
            extend(&mut chunks, run, foods);
            continue;
        }
        for inside in run.split(|token| token.is("( [") && token.depth == 1) {
            let mut inner = vec![Chunk::new(Joint::Start, false)];
            extend(&mut inner, inside, foods);
            inner.retain(|chunk| !chunk.tokens.is_empty());
            if let Some(last) = chunks.last_mut().filter(|_| !inner.is_empty()) {
                last.brackets.push(inner);
            }
        }
    }
    chunks
}

fn extend(chunks: &mut Vec<Chunk>, run: &[Token], foods: &Foods<'_>) {
    let mut place = 0;
    while let (Some(token), Some(last)) = (run.get(place), chunks.last_mut()) {
        let Some((joint, length)) = joint_at(run, place, foods) else {
            last.tokens
                .extend((!token.is_mark() || token.is("%")).then(|| token.clone()));
            place += 1;
            continue;
        };
        place += length;
        if !last.tokens.is_empty() || !last.brackets.is_empty() {
            chunks.push(Chunk::new(joint, token.is_mark()));
        } else if joint != Joint::Mark && last.joint != Joint::Aside {
            last.joint = joint;
        } else if token.is_mark() && last.joint != Joint::Start {
            *last = Chunk::new(joint, true);
        }
        if let Some(last) = chunks.last_mut().filter(|_| token.is_word()) {
            last.joining = run[place - length..place].to_vec();
        }
    }
}

/// The joint that starts at `place`, and its number of tokens.
fn joint_at(run: &[Token], place: usize, foods: &Foods<'_>) -> Option<(Joint, usize)> {
    let (joint, length) = (1..=2).rev().find_map(|length| {
        let name = JOINTS.get(&joined(run.get(place..place + length)?))?;
        Some((Joint::called(name)?, length))
    })?;
    let is_after_word = run[..place]
        .last()
        .is_some_and(|last| last.is_word() && !last.is("or can you"));
    let is_inside = is_hyphenated(run, place)
        || is_in_amount(run, place)
        || is_abbreviation(run, place)
        || (run[place].is("substitute") && is_after_word)
        || (!run[place].is("for") && is_in_name(run, place, foods));
    (!is_inside).then_some((joint, length))
}

/// "Bone-in", "ready-to-eat", "no-boil".
fn is_hyphenated(run: &[Token], place: usize) -> bool {
    let touches =
        |left: &Token, right: &Token| right.is_hyphenated && left.is_word() && right.is_word();
    let mut pairs = run[place.saturating_sub(1)..]
        .windows(2)
        .take(1 + place.min(1));
    pairs.any(|pair| touches(&pair[0], &pair[1]))
}

/// The stop in "St. Louis" and "1 tbsp. sugar".
fn is_abbreviation(run: &[Token], place: usize) -> bool {
    run[place].is(".")
        && run[..place]
            .last()
            .is_some_and(|last| last.key.len() < 4 || last.is("tbsp"))
}

/// "2 to 3", "200 g / 7 oz", "1 - 2".
fn is_in_amount(run: &[Token], place: usize) -> bool {
    let is_before_number = run.get(place + 1).is_some_and(Token::is_number);
    let is_after_number = run[..place].last().is_some_and(Token::is_number);
    is_before_number && (is_after_number || run[place].is("/ to"))
}

/// "Half and half", "chipotles in adobo".
fn is_in_name(run: &[Token], place: usize, foods: &Foods<'_>) -> bool {
    let is_food = |words: &[Token]| {
        let food = foods.called(&joined(words), Scope::Everyday);
        food.is_some_and(|food| !foods.types.is_marked(&food, rg::GROUP))
    };
    let ends = || place + 2..=run.len().min(place + 4);
    run[place].is_word()
        && (place.saturating_sub(3)..=place)
            .any(|start| ends().any(|end| is_food(&run[start..end])))
}
