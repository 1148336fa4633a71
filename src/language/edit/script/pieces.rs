//! A method as one text.

use std::ops::Range;

use crate::model::{Mention, NodeId, Recipe, Referent};

/// What some words of a method belong to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Owner {
    /// One step, or several in a row that have the very same words.
    Steps(Vec<NodeId>),
    /// The remark with this index.
    Remark(usize),
}

#[derive(Debug, Clone)]
struct Piece {
    owner: Owner,
    start: usize,
    original: String,
}

/// The words of a method in order, with the places where they name ingredients.
#[derive(Debug, Clone, Default)]
pub(crate) struct Script {
    pub(super) text: String,
    pieces: Vec<Piece>,
    names: Vec<(Range<usize>, NodeId)>,
}

impl Script {
    /// The method of a recipe that has its mentions.
    pub fn new(recipe: &Recipe) -> Self {
        let mut script = Self::default();
        let mut remarks: Vec<_> = recipe.details().remarks.iter().enumerate().collect();
        remarks.sort_by_key(|(_, remark)| remark.position.unwrap_or(u32::MAX));
        let mut remarks = remarks.into_iter().peekable();
        for step in recipe.steps() {
            let details = &recipe[step].details;
            let Some(text) = &details.text else { continue };
            while let Some((index, due)) = remarks
                .next_if(|(_, next)| next.position.is_some_and(|p| Some(p) <= details.position))
            {
                script.push(recipe, Owner::Remark(index), &due.text, &due.mentions);
            }
            match script.pieces.last_mut() {
                Some(Piece {
                    owner: Owner::Steps(steps),
                    original,
                    ..
                }) if original == text && recipe[steps[0]].details.position == details.position => {
                    steps.push(step);
                }
                _ => script.push(recipe, Owner::Steps(vec![step]), text, &details.mentions),
            }
        }
        for (index, left) in remarks {
            script.push(recipe, Owner::Remark(index), &left.text, &left.mentions);
        }
        script
    }

    fn push(&mut self, recipe: &Recipe, owner: Owner, text: &str, mentions: &[Mention]) {
        let goes_on = text.starts_with(char::is_lowercase) || self.text.ends_with([',', ';']);
        self.text.push(if goes_on { ' ' } else { '\n' });
        let start = self.text.len();
        self.text += text;
        self.pieces.push(Piece {
            owner,
            start,
            original: text.to_owned(),
        });
        for mention in mentions {
            if let Referent::Node(name) = &mention.referent
                && let Some(id) = recipe
                    .node_named(name)
                    .filter(|&id| recipe[id].before.is_empty())
            {
                let span = mention.span();
                self.names.push((start + span.start..start + span.end, id));
            }
        }
    }

    /// Puts `new` in place of some bytes.
    pub fn replace(&mut self, span: Range<usize>, new: &str) {
        let end = span.start + new.len();
        let moved = |byte: usize| byte.max(span.end) - span.end + end;
        for piece in self
            .pieces
            .iter_mut()
            .filter(|piece| piece.start > span.start)
        {
            piece.start = moved(piece.start);
        }
        let old = &self.text;
        self.names.retain_mut(|(name, _)| {
            if name.start >= span.end {
                *name = moved(name.start)..moved(name.end);
            } else if name.end > span.start {
                let Some(at) = new.find(&old[name.clone()]) else {
                    return false;
                };
                *name = span.start + at..span.start + at + name.len();
            }
            true
        });
        self.text.replace_range(span, new);
    }

    /// The words in some bytes.
    pub fn words(&self, span: Range<usize>) -> &str {
        &self.text[span]
    }

    /// Records that some bytes name an ingredient.
    pub(super) fn mark(&mut self, span: Range<usize>, food: NodeId) {
        self.names.push((span, food));
        self.names.sort_by_key(|(name, _)| name.start);
    }

    /// The places within `span` that name ingredients.
    pub fn names(
        &self,
        span: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = (Range<usize>, NodeId)> {
        let is_within = move |(name, _): &&(Range<usize>, NodeId)| span.contains(&name.start);
        self.names.iter().filter(is_within).cloned()
    }

    /// The steps that have words in `span`. A remark counts as the step before it.
    pub fn steps(&self, span: Range<usize>) -> Vec<NodeId> {
        let mut found = Vec::new();
        for piece in self
            .pieces
            .iter()
            .take_while(|piece| piece.start < span.end.max(span.start + 1))
        {
            if let Owner::Steps(steps) = &piece.owner {
                if piece.start <= span.start {
                    found.clear();
                }
                found.extend(steps);
            }
        }
        found
    }

    /// The step that has the words at `byte`, or the last before them.
    pub fn step(&self, byte: usize) -> Option<NodeId> {
        self.steps(byte..byte).pop()
    }

    fn span(&self, place: usize) -> Range<usize> {
        let next = self.pieces.get(place + 1);
        self.pieces[place].start..next.map_or(self.text.len(), |next| next.start)
    }

    fn place(&self, step: NodeId) -> Option<usize> {
        let is_its =
            |piece: &Piece| matches!(&piece.owner, Owner::Steps(steps) if steps.contains(&step));
        self.pieces.iter().position(is_its)
    }

    /// The bytes of a step's words.
    pub fn span_of(&self, step: NodeId) -> Option<Range<usize>> {
        Some(self.span(self.place(step)?))
    }

    /// Whether a step's words are no longer the author's.
    pub fn is_edited(&self, step: NodeId) -> bool {
        let differs =
            |place| self.text[self.span(place)].trim() != self.pieces[place].original.trim();
        self.place(step).is_some_and(differs)
    }

    /// The nearest owner at or before `step` whose words open a sentence.
    pub fn opener(&self, step: NodeId) -> Option<&Owner> {
        let opens = |piece: &&Piece| self.text[..piece.start].ends_with('\n');
        let piece = self.pieces[..=self.place(step)?].iter().rfind(opens)?;
        Some(&piece.owner)
    }

    /// Whether a step's words close a sentence.
    pub fn closes(&self, step: NodeId) -> bool {
        self.span_of(step)
            .is_some_and(|span| self.text[span].trim_end().ends_with(['.', '!']))
    }

    /// The steps that have no words left.
    pub fn emptied(&self) -> Vec<NodeId> {
        let steps = |(owner, text): (Owner, String)| match owner {
            Owner::Steps(steps) if text.is_empty() => steps,
            _ => Vec::new(),
        };
        self.changes().into_iter().flat_map(steps).collect()
    }

    /// The owners whose words have changed, with what is left to each.
    pub fn changes(&self) -> Vec<(Owner, String)> {
        let mut texts: Vec<String> = Vec::new();
        for place in 0..self.pieces.len() {
            let text = self.text[self.span(place)].trim();
            if text == self.pieces[place].original.trim() {
                texts.push(self.pieces[place].original.clone());
                continue;
            }
            // A mark that is left over closes the words before it.
            let rest = text.trim_start_matches(['.', ',', ';', '!']);
            if let Some(last) = texts.iter_mut().rfind(|last| !last.is_empty()) {
                last.push_str(&text[..text.len() - rest.len()]);
            }
            let words: Vec<&str> = rest.split(' ').filter(|word| !word.is_empty()).collect();
            texts.push(words.join(" "));
        }
        let changed = self
            .pieces
            .iter()
            .zip(texts)
            .filter(|(piece, text)| piece.original != *text);
        changed
            .map(|(piece, text)| (piece.owner.clone(), text))
            .collect()
    }
}
