//! Taking words out, so that what is left still reads well.

use std::ops::Range;

use super::clauses::{Clause, Sentence, is_adverb};
use super::pieces::Script;
use crate::language::edit::case::capitalised;
use crate::language::lists::mending::AFTER_OBJECT;
use crate::language::tokens::tokens;
use crate::model::NodeId;

fn is_bare(clause: &Clause) -> bool {
    clause.words.iter().filter(|word| !is_adverb(word)).count() == 1
}

impl Script {
    /// The bytes of the sentence that holds `byte`.
    pub fn sentence(&self, byte: usize) -> Range<usize> {
        Sentence::at(&self.text, byte).span
    }

    /// The bytes of the clauses that have some of `span`. A bare verb has the object of the next.
    pub fn clause(&self, span: &Range<usize>) -> Range<usize> {
        let sentence = Sentence::at(&self.text, span.start);
        let Some((first, last)) = sentence.touching(span) else {
            return span.clone();
        };
        let clauses = &sentence.clauses;
        let with_object = clauses[last..].iter().find(|clause| !is_bare(clause));
        clauses[first].span.start..with_object.unwrap_or(&clauses[last]).span.end
    }

    /// Puts other words in place of some, with the same capital. With none, marks that would be
    /// left hanging go too.
    pub fn reword(&mut self, span: Range<usize>, new: &str) {
        let opens = self.sentence(span.start).start == span.start;
        if !new.is_empty() {
            return self.replace(
                span,
                &if opens {
                    capitalised(new)
                } else {
                    new.to_owned()
                },
            );
        }
        let (before, after) = (
            self.text[..span.start].trim_end_matches(' '),
            &self.text[span.end..],
        );
        let (start, end) = (before.len(), span.end);
        let is_last = after.starts_with(['.', ';', ')', '\n']) || after.is_empty();
        if opens {
            let gap = after.len() - after.trim_start_matches([' ', ',']).len();
            self.replace(span.start..end + gap, "");
            self.capitalise(span.start);
        } else if before.ends_with('(') && after.starts_with(')') {
            self.replace(before[..start - 1].trim_end_matches(' ').len()..end + 1, "");
        } else if before.ends_with(',') && after.starts_with(',') {
            let is_needed = tokens(&after[1..])
                .first()
                .is_none_or(|next| !next.is(AFTER_OBJECT));
            self.replace(start - 1..end + usize::from(!is_needed), "");
        } else {
            self.replace(
                start - usize::from(is_last && before.ends_with(','))..end,
                "",
            );
        }
    }

    fn capitalise(&mut self, byte: usize) {
        if let Some(first) = self.text[byte..]
            .chars()
            .next()
            .filter(|first| first.is_lowercase())
        {
            self.replace(
                byte..byte + first.len_utf8(),
                &first.to_uppercase().to_string(),
            );
        }
    }

    /// Cuts the clauses that have some of `span`, or else the brackets around it. Where they name
    /// `food`, a clause that leant on that name gets it.
    pub fn cut(&mut self, span: &Range<usize>, food: NodeId) {
        let sentence = Sentence::at(&self.text, span.start);
        let Some((mut first, mut last)) = sentence.touching(span) else {
            return;
        };
        let clauses = &sentence.clauses;
        if let Some(brackets) = self.brackets(span, &sentence.span) {
            return self.replace(
                self.text[..brackets.start].trim_end_matches(' ').len()..brackets.end,
                "",
            );
        }
        let mut named = self.names(clauses[first].span.start..clauses[last].span.end);
        let name = named
            .find(|(_, id)| *id == food)
            .map(|(name, _)| self.text[name].to_lowercase());
        drop(named);
        let joint = |place: usize| clauses[place - 1].span.end..clauses[place].span.start;
        let shares_object =
            first > 0 && is_bare(&clauses[first - 1]) && self.text[joint(first)].trim() == "and";
        if shares_object && name.is_none() {
            first -= 1;
        }
        while !clauses[first].is_aside && clauses.get(last + 1).is_some_and(|next| next.is_aside) {
            last += 1;
        }
        // "Skim off the foam and discard."
        let disposes = |next: &Clause| is_bare(next) && next.words[0].is("discard reserve");
        last += usize::from(clauses.get(last + 1).is_some_and(disposes));
        let is_aside = clauses[first].is_aside;
        match (first, clauses.get(last + 1)) {
            (0, None) => self.replace(sentence.span, ""),
            (0, Some(next)) => {
                if let Some(name) = &name {
                    self.give_object(next, name, food);
                }
                let has_tool = self.text[sentence.span.start..].starts_with("Using");
                let start = if has_tool {
                    sentence.span.start
                } else {
                    clauses[0].span.start
                };
                self.replace(start..next.span.start, "");
                self.capitalise(sentence.span.start);
            }
            (_, next) => {
                let joint_before = joint(first);
                let closes_list =
                    next.is_none() && !is_aside && self.text[joint_before.clone()].contains("and");
                self.replace(joint_before.start..clauses[last].span.end, "");
                if let Some(name) = name.filter(|_| shares_object) {
                    self.give_object(&clauses[first - 1], &name, food);
                }
                if closes_list
                    && first > 1
                    && !clauses[first - 1].is_aside
                    && self.text[joint(first - 1)].trim() == ","
                {
                    let start = joint(first - 1).start;
                    self.replace(start..start + 1, " and");
                }
            }
        }
    }

    fn brackets(&self, span: &Range<usize>, sentence: &Range<usize>) -> Option<Range<usize>> {
        let before = self.text.get(sentence.start..span.start)?;
        let open = before
            .rfind('(')
            .filter(|&open| !before[open..].contains(')'))?;
        let close = self.text.get(span.end..sentence.end)?.find(')')?;
        Some(sentence.start + open..span.end + close + 1)
    }

    /// Names the food in a clause that says "it", or that has no object.
    fn give_object(&mut self, clause: &Clause, name: &str, food: NodeId) {
        let Some(verb) = clause.words.iter().position(|word| !is_adverb(word)) else {
            return;
        };
        let end = clause.words[verb].span.end;
        let span = match clause.words.get(verb + 1) {
            Some(next) if next.is("it them") => end..next.span.end,
            Some(next) if !next.is(AFTER_OBJECT) && !is_adverb(next) => return,
            _ => end..end,
        };
        let object = format!(" the {name}");
        self.replace(span, &object);
        self.mark(end + object.len() - name.len()..end + object.len(), food);
    }

    /// Where a list has two of some foods in a row, which are to be one, keeps only the first.
    pub fn merge(&mut self, foods: &[NodeId]) {
        let names: Vec<_> = self.names(0..self.text.len()).collect();
        for (place, pair) in names.windows(2).enumerate().rev() {
            let [(first, a), (second, b)] = pair else {
                continue;
            };
            let between = self.text.get(first.end..second.start).unwrap_or_default();
            let joint = tokens(between);
            let is_joint = !joint.is_empty() && joint.iter().all(|word| word.is(", and the"));
            if !(is_joint && a != b && foods.contains(a) && foods.contains(b)) {
                continue;
            }
            self.replace(first.end..second.end, "");
            let earlier = names[..place].last().map(|(name, _)| name.end);
            let comma = earlier.filter(|&end| self.text.get(end..first.start) == Some(", "));
            if let Some(comma) = comma.filter(|_| joint.iter().any(|word| word.is("and"))) {
                self.replace(comma..comma + 1, " and");
            }
        }
    }

    /// Takes a name out of a list of ingredients, if it stands in one before another.
    pub fn unlist(&mut self, name: &Range<usize>) -> bool {
        let clause = self.clause(name);
        let mut later = self.names(name.end..clause.end);
        let Some((next, _)) = later.next() else {
            return false;
        };
        let has_more = later.next().is_some();
        drop(later);
        let between = &self.text[name.end..next.start];
        let Some(rest) = [", and ", " and ", ", "]
            .iter()
            .find_map(|joint| between.strip_prefix(joint))
        else {
            return false;
        };
        let before = &self.text[..name.start];
        let is_first = self.names(clause.start..name.start).next().is_none();
        let words = tokens(&self.text[clause.start..name.start]);
        let is_plain = words.iter().skip(1).all(|word| word.is("the in together"));
        if !(is_first && is_plain) || (between.starts_with(", ") && !has_more) {
            return false;
        }
        let doubled = before.ends_with("the ") && rest.starts_with("the ");
        self.replace(
            name.start..next.start - rest.len() + if doubled { 4 } else { 0 },
            "",
        );
        true
    }
}
