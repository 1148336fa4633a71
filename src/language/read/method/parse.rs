//! Cutting a paragraph into clauses, one to a verb.

use std::ops::Range;

use super::attach::Run;
use super::clause::Clause;
use super::names::Names;
use super::phrase::Phrase;
use super::refine::{find_purpose, refine_action, share_objects};
use super::roles::{Role, roles};
use super::sentences::{Mood, Moods, Sentence, split};
use super::verbs::{Verb, verbs};

use crate::language::lists::verbs::{FILLERS, FOODS, LEAD_OPENERS};
use crate::language::read::kinds::section_word;
use crate::language::read::modifiers::is_adverb;
use crate::language::read::recipe::Instruction;
use crate::language::tokens::{Token, tokens};

use crate::model::{Conditions, Temperature};

struct Paragraph<'a> {
    place: usize,
    text: &'a str,
    words: Vec<Token>,
    phrases: Vec<Phrase>,
    names: &'a Names<'a>,
}

/// The clauses of the paragraph at `place`.
pub(super) fn clauses(
    place: usize,
    instruction: &Instruction,
    names: &Names<'_>,
    moods: &mut Moods,
) -> Vec<Clause> {
    let text = instruction.text.as_str();
    let mut words = tokens(text);
    let sentences = split(text, &mut words);
    let phrases = names.phrases(instruction, &words, |_| false);
    let sentences = moods.read(&words, sentences, &phrases);
    let verbs_of = |sentence: &Sentence| verbs(&words, sentence.words.clone(), &phrases);
    let found: Vec<Vec<Verb>> = sentences.iter().map(verbs_of).collect();
    // A word that has proved to be a verb names no food, unless it uses one: "butter the tin".
    let mut is_verb = vec![false; words.len()];
    for verb in found.iter().flatten() {
        for place in verb.words.clone() {
            is_verb[place] = !words[place].is(FOODS) || words[place].is("cream ice bread sandwich");
        }
    }
    let paragraph = Paragraph {
        phrases: names.phrases(instruction, &words, |place| is_verb[place]),
        place,
        text,
        words,
        names,
    };
    let mut clauses: Vec<Clause> = Vec::new();
    for (sentence, verbs) in sentences.iter().zip(found) {
        let verbs = if sentence.mood == Mood::Heading {
            Vec::new()
        } else {
            verbs
        };
        for (rank, (words, verb)) in paragraph
            .cut(&sentence.words, verbs)
            .into_iter()
            .enumerate()
        {
            let start = clauses.last().map_or(0, |last| last.span.end);
            let mut clause = paragraph.clause(start, words, verb, sentence.mood);
            clause.starts_sentence = rank == 0;
            clauses.push(clause);
        }
    }
    // A paragraph of nothing but quotation marks has no words, and is still kept.
    if clauses.is_empty() && !text.trim().is_empty() {
        clauses.push(paragraph.clause(0, 0..0, None, Mood::Aside));
    }
    share_objects(&mut clauses);
    if let Some(first) = clauses.first_mut().filter(|first| first.purpose.is_none()) {
        first.purpose = instruction.section.as_deref().and_then(section_word);
    }
    for tool in &instruction.equipment {
        let has_it = |clause: &Clause| text[clause.span.clone()].contains(tool.as_str());
        let place = clauses.iter().position(has_it);
        if let Some(clause) = clauses.get_mut(place.unwrap_or(0)) {
            clause.equipment.push(tool.clone());
        }
    }
    clauses
}

impl Paragraph<'_> {
    /// The tokens of each clause of a sentence.
    fn cut(&self, sentence: &Range<usize>, verbs: Vec<Verb>) -> Vec<(Range<usize>, Option<Verb>)> {
        let mut clauses: Vec<(Range<usize>, Option<Verb>)> = Vec::new();
        for verb in verbs {
            let mut start = sentence.start;
            if let Some((span, Some(last))) = clauses.last_mut() {
                start = self.clause_start(last.words.end..verb.words.start);
                span.end = start;
            }
            clauses.push((start..sentence.end, Some(verb)));
        }
        if clauses.is_empty() {
            clauses.push((sentence.clone(), None));
        }
        clauses
    }

    /// Where the second of two clauses starts, among the tokens `between` their verbs.
    fn clause_start(&self, between: Range<usize>) -> usize {
        let words = &self.words;
        let leads = |word: &&Token| {
            is_adverb(word)
                || word.is(FILLERS)
                || word.is("and then but before continue keep finish to by")
        };
        let start = between.end
            - words[between.clone()]
                .iter()
                .rev()
                .take_while(leads)
                .count();
        let start = (start..between.end)
            .find(|&place| words[place].is("and then but before"))
            .unwrap_or(start);
        let is_joined = words[start].is("and then but");
        let opens_lead = |place: usize| {
            let next = place + 1 + usize::from(words[place + 1].is(","));
            let is_due = !is_joined && words[place].is("and then");
            is_due && words[next].is(LEAD_OPENERS) && !words[next].is("to for at")
        };
        let is_break = |&place: &usize| match words[place].key.as_str() {
            _ if words[place].depth > 0 => false,
            ";" => true,
            "use" => words[start].is("to"),
            _ => opens_lead(place),
        };
        let found = (between.start..start).rfind(is_break);
        found.map_or(start, |place| place + usize::from(words[place].is(";")))
    }

    /// The clause of the tokens `run`, which starts at byte `start`.
    fn clause(&self, start: usize, run: Range<usize>, verb: Option<Verb>, mood: Mood) -> Clause {
        let end = self.words.get(run.end).map_or(self.text.len(), |next| {
            let before = self.text[..next.span.start].trim_end_matches(['"', '“', '‘', '*']);
            before.len().max(start)
        });
        let words = &self.words[run.clone()];
        let at = (verb.as_ref()).map(|it| it.words.start - run.start..it.words.end - run.start);
        let is_name = |place: usize| {
            let after = self
                .phrases
                .partition_point(|it| it.words.start <= run.start + place);
            self.phrases[..after]
                .last()
                .is_some_and(|it| it.words.contains(&(run.start + place)))
        };
        let roles = roles(words, at.as_ref(), is_name);
        let verb_start = at.as_ref().map_or(0, |at| at.start);
        let keys = |places: Range<usize>, is_aside: bool| {
            let is_wanted = |&place: &usize| {
                words[place].depth == 0 && (roles[place] == Role::Aside) == is_aside
            };
            places
                .filter(is_wanted)
                .map(|place| words[place].key.clone())
                .collect()
        };
        let from = |place: usize| self.phrases.partition_point(|it| it.words.start < place);
        let own = Run {
            words: &self.words,
            clause: run.clone(),
            verb: verb.as_ref().map_or(0..0, |verb| verb.words.clone()),
            roles: &roles,
        };
        let mentions = own.mentions(&self.phrases[from(run.start)..from(run.end)], self.names);
        let bytes = |it: &Verb| {
            self.words[it.words.start].span.start..self.words[it.words.end - 1].span.end
        };
        let mut clause = Clause {
            paragraph: self.place,
            span: start..end,
            // The source knows best where its ingredients are used.
            mood: if mentions.iter().any(|it| it.is_marked) {
                Mood::Instruction
            } else {
                mood
            },
            verb: verb.map(|verb| (verb.action.clone(), bytes(&verb))),
            starts_sentence: false,
            mentions,
            conditions: conditions(&self.text[start..end], words),
            equipment: Vec::new(),
            purpose: (mood == Mood::Heading)
                .then(|| section_word(&self.text[start..end]))
                .flatten(),
            opening: keys(0..verb_start, false),
            predicate: keys(verb_start..words.len(), false),
            asides: keys(0..words.len(), true),
            verb_length: at.map_or(0, |at| at.len()),
        };
        find_purpose(&mut clause);
        refine_action(&mut clause);
        clause
    }
}

/// The time and the temperature of a clause. A temperature after "until" is that of the food.
fn conditions(text: &str, words: &[Token]) -> Conditions {
    let plain = text.replace(" more ", " ").replace(" additional ", " ");
    let mut conditions = Conditions::split(&plain).1;
    let doneness = words.iter().position(|word| word.is("until internal"));
    let degrees = words[..doneness.unwrap_or(words.len())]
        .windows(2)
        .find_map(|pair| {
            let degrees = pair[0].key.parse::<i32>().ok()?;
            let is_scale = pair[1].is("c f ° º ˚ ℃ ℉ o degrees degree deg celsius fahrenheit");
            (is_scale && (30..600).contains(&degrees)).then_some(degrees)
        });
    // With no scale, a number that no oven reaches in Celsius is Fahrenheit.
    let by_size = |degrees| match degrees {
        261.. => Temperature::Fahrenheit(degrees),
        _ => Temperature::Celsius(degrees),
    };
    conditions.temperature =
        degrees.map(|degrees| conditions.temperature.unwrap_or(by_size(degrees)));
    let says = |these: &str| words.iter().any(|word| word.is(these));
    if says("every") && !says("for") {
        conditions.seconds = None;
    }
    conditions
}
