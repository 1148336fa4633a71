//! Signs of doneness that no longer hold.

use std::ops::Range;

use super::cue::Hit;
use super::pieces::Script;
use crate::language::lists::mending::COPULAS;
use crate::language::read::signs;
use crate::language::tokens::{Token, tokens};
use crate::model::Referent;
use crate::model::names::listed;

impl Script {
    /// The phrase that starts with "until" and holds `byte`, with a temperature in brackets after it.
    pub fn sign(&self, byte: usize) -> Option<Range<usize>> {
        let sentence = self.sentence(byte);
        let text = &self.text[sentence.clone()];
        let mentions = signs::of(text, &tokens(text));
        let sign = mentions.iter().find(|mention| {
            mention.referent == Referent::Doneness
                && mention
                    .span()
                    .contains(&byte.saturating_sub(sentence.start))
        })?;
        let mut end = sign.span().end;
        let is_heat = |at: usize| {
            mentions
                .iter()
                .any(|m| m.start == at && matches!(m.referent, Referent::Temperature(_)))
        };
        if text[end..].starts_with(" (") && is_heat(end + 2) {
            end += text[end..].find(')').map_or(0, |close| close + 1);
        }
        Some(sentence.start + sign.start..sentence.start + end)
    }

    /// Takes from a sign the parts that have `hits`. `other` is said where nothing else tells of the food.
    pub fn resign(&mut self, sign: Range<usize>, hits: &[Hit], other: &str) {
        // In "until brown, be careful not to burn it" the sign ends at the comma.
        let all = tokens(&self.text[sign.clone()]);
        let tail = all
            .windows(2)
            .find(|pair| pair[0].is(",") && pair[1].is("be being taking do"));
        let sign = sign.start..tail.map_or(sign.end, |pair| sign.start + pair[0].span.start);
        let text = &self.text[sign.clone()];
        let words = tokens(text);
        let is_hit = |part: &[Token]| {
            let (start, end) = (
                sign.start + part[0].span.start,
                sign.start + part[part.len() - 1].span.end,
            );
            hits.iter()
                .any(|hit| hit.span.start < end && start < hit.span.end)
        };
        let parts = words
            .get(1..)
            .unwrap_or_default()
            .split(|word| word.is(", and or") && word.depth == words[0].depth);
        let parts: Vec<&[Token]> = parts.filter(|part| !part.is_empty()).collect();
        let has_lost_first = parts.first().is_some_and(|part| is_hit(part));
        let mut kept: Vec<&[Token]> = parts.into_iter().filter(|part| !is_hit(part)).collect();
        let has_subject =
            |part: &&[Token]| part[0].is("the") || part[1..].iter().any(|word| word.is(COPULAS));
        let is_wanted = has_lost_first && kept.first().is_none_or(has_subject);
        if let Some(first) = kept
            .first_mut()
            .filter(|part| has_lost_first && part.len() > 1 && part[0].is("is are"))
        {
            *first = &first[1..];
        }
        let said = |part: &&[Token]| &text[part[0].span.start..part[part.len() - 1].span.end];
        let mut parts: Vec<&str> = kept.iter().map(said).collect();
        let sentence = self.sentence(sign.start);
        let is_said = self.text[sentence.start..sign.start].contains(other)
            || self.text[sign.end..sentence.end.max(sign.end)].contains(other)
            || parts.iter().any(|part| part.contains(other))
            || (other.ends_with("tender") && parts.iter().any(|part| part.ends_with("tender")));
        if is_wanted && !is_said {
            parts.insert(0, other);
        }
        if parts.is_empty() {
            let before = self.text[..sign.start].trim_end_matches(' ');
            let before = [" or", " and"]
                .iter()
                .find_map(|joint| before.strip_suffix(joint))
                .unwrap_or(before);
            return self.replace(before.trim_end_matches(',').len()..sign.end, "");
        }
        let new = format!("{} {}", &text[words[0].span.clone()], listed(parts));
        self.replace(sign, &new);
    }
}
