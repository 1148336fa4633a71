//! Cutting a paragraph into clauses, one to a verb.

use std::ops::Range;

use super::mentions::Names;
use super::roles::{Mention, Role, roles};
use super::targets::Target;
use super::verbs::{Verb, verbs};
use crate::language::lists::among;
use crate::language::lists::method::FILLERS;
use crate::language::lists::method::MADE;
use crate::language::read::Instruction;
use crate::language::read::modifiers::is_adverb;
use crate::language::read::naming::section_word;
use crate::language::read::plan::Naming;
use crate::language::tokens::{Token, tokens};
use crate::language::vocabulary::Term;
use crate::model::{Conditions, Temperature};

/// One instruction, or a sentence that gives none.
#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub paragraph: usize,
    /// Its bytes. The clauses of a paragraph cover it.
    pub span: Range<usize>,
    /// The action, and the bytes of its verb.
    pub verb: Option<(Term, Range<usize>)>,
    pub starts_sentence: bool,
    pub mentions: Vec<Mention>,
    pub conditions: Conditions,
    /// The equipment that the source marks in it.
    pub equipment: Vec<String>,
    /// What a heading or "for the sauce" says is being made from here on.
    pub purpose: Option<String>,
    /// Whether it is the first under a heading.
    pub starts_section: bool,
    /// The keys of the verb and the words after it.
    predicate: Vec<String>,
    /// The keys of the words before the verb.
    opening: Vec<String>,
}

impl Clause {
    /// Whether it has one of `words`.
    pub fn says(&self, words: &str) -> bool {
        self.opening
            .iter()
            .chain(&self.predicate)
            .any(|key| among(key, words))
    }

    /// Whether the verb is followed at once by one of `words`: "stir *in*".
    pub fn has_particle(&self, words: &str) -> bool {
        self.predicate.get(1).is_some_and(|key| among(key, words))
    }

    /// Whether it has these two words in a row.
    pub fn says_pair(&self, first: &str, second: &str) -> bool {
        self.predicate
            .windows(2)
            .any(|pair| among(&pair[0], first) && among(&pair[1], second))
    }

    pub fn tools(&self) -> impl Iterator<Item = (&'static Term, &Mention)> {
        self.mentions
            .iter()
            .filter_map(|mention| match mention.target {
                Target::Tool(tool) => Some((tool, mention)),
                _ => None,
            })
    }

    /// Where the food goes.
    pub fn vessel(&self) -> Option<(&'static Term, &Mention)> {
        self.tools().find(|(tool, mention)| {
            let holds = tool.is_under("pan bowl bakeware container blender food-processor slow-cooker pressure-cooker bread-machine air-fryer");
            holds && matches!(mention.role, Role::Place | Role::Object | Role::Setting)
        })
    }
}

type Phrase = (Range<usize>, Target, bool);

/// The clauses of one paragraph, and the foods that it names.
pub(super) fn of(
    paragraph: usize,
    instruction: &Instruction,
    names: &Names<'_>,
) -> (Vec<Clause>, Vec<Naming>) {
    let text = instruction.text.as_str();
    let mut words = tokens(text);
    let sentences = sentences(text, &mut words);
    let phrases = names.phrases(instruction, &words);
    let mut nouns = vec![0; words.len()];
    for (span, target, is_marked) in &phrases {
        let is_food = !target.foods().is_empty();
        if is_food || span.len() > 1 {
            let is_noun = is_food || matches!(target, Target::Tool(_) | Target::Group(_));
            nouns[span.clone()].fill(if is_noun { usize::MAX } else { 0 });
            nouns[span.start] = if *is_marked {
                usize::MAX
            } else if is_noun {
                span.len()
            } else {
                0
            };
        }
    }
    let mut clauses: Vec<Clause> = Vec::new();
    for sentence in sentences {
        let found = verbs(&words[sentence.clone()], &nouns[sentence.clone()]);
        for (rank, (span, verb)) in cut(&words, sentence, found).into_iter().enumerate() {
            let start = clauses.last().map_or(0, |last| last.span.end);
            let end = words.get(span.end).map_or(text.len(), |next| {
                word_start(text, next.span.start).max(start)
            });
            let phrases = &phrases[phrases.partition_point(|p| p.0.start < span.start)
                ..phrases.partition_point(|p| p.0.start < span.end)];
            let mut clause = read(&words[span.clone()], span.start, verb, phrases, names);
            (clause.paragraph, clause.span, clause.starts_sentence) =
                (paragraph, start..end, rank == 0);
            clause.conditions = conditions(&text[start..end], &words[span]);
            clauses.push(clause);
        }
    }
    share_objects(&mut clauses);
    if let Some(first) = clauses.first_mut().filter(|first| first.purpose.is_none()) {
        first.purpose = instruction.section.as_deref().and_then(section_word);
        first.starts_section = instruction.section.is_some();
    }
    for tool in &instruction.equipment {
        let place = clauses
            .iter()
            .position(|clause| text[clause.span.clone()].contains(tool.as_str()));
        if let Some(clause) = clauses.get_mut(place.unwrap_or(0)) {
            clause.equipment.push(tool.clone());
        }
    }
    (clauses, super::namings::of(&phrases, &words))
}

/// In "peel and slice the apples", gives the apples to the first verb as well.
fn share_objects(clauses: &mut [Clause]) {
    let does = |clause: &Clause, kinds| {
        clause
            .verb
            .as_ref()
            .is_some_and(|(action, _)| action.is_under(kinds))
    };
    for place in (1..clauses.len()).rev() {
        let (first, next) = (&clauses[place - 1], &clauses[place]);
        let is_bare = first.predicate.iter().skip(1).all(|key| key == ",") && !next.starts_sentence;
        let is_pair = (does(first, "cut separate clean")
            && !does(first, "drain strain")
            && does(next, "cut separate clean dry"))
            || (does(first, "cook") && first.starts_sentence && does(next, "stir drain"));
        if is_bare && is_pair {
            let mut objects: Vec<Mention> = next
                .mentions
                .iter()
                .filter(|mention| mention.role == Role::Object)
                .cloned()
                .collect();
            if does(first, "deseed core stone") {
                objects.truncate(1);
            } else {
                clauses[place]
                    .mentions
                    .retain(|mention| mention.role != Role::Object);
            }
            clauses[place - 1].mentions.extend(objects);
        }
    }
}

/// The byte at which the word around `at` starts, with any quotation mark before it.
fn word_start(text: &str, at: usize) -> usize {
    text[..at].trim_end_matches(['"', '“', '‘', '*']).len()
}

/// The tokens of each sentence. A bracket that is never closed stops counting at its end.
fn sentences(text: &str, words: &mut [Token]) -> Vec<Range<usize>> {
    let mut sentences = Vec::new();
    let mut start = 0;
    let last_close = words.iter().rposition(|word| word.is(") ]"));
    for place in 0..words.len() {
        if last_close.is_none_or(|close| place > close) {
            words[place].depth = 0;
        }
        let (word, next) = (&words[place], words.get(place + 1));
        let previous = place.checked_sub(1).map(|place| &words[place]);
        let is_stop = (word.is(". ! ?") && word.depth == 0)
            || (word.is(")") && previous.is_some_and(|p| p.is(". !")));
        let is_short =
            previous.is_some_and(|p| p.is("tbsp tsp oz lb lbs approx min mins c g e i no deg pkg"));
        let ends = next.is_none_or(|next| {
            let is_line_end =
                text[word.span.end..next.span.start].contains('\n') && next.is_capital;
            let is_apart =
                next.span.start > word.span.end || (next.is_capital && next.key.len() > 1);
            is_line_end || (is_stop && is_apart && (next.is_capital || !is_short))
        });
        // The number of a step is no sentence.
        if ends && (next.is_none() || words[start..=place].iter().any(Token::is_word)) {
            sentences.push(start..place + 1);
            start = place + 1;
        }
    }
    sentences
}

/// The tokens of each clause of a sentence. "And then" goes with the verb that follows it.
fn cut(
    words: &[Token],
    sentence: Range<usize>,
    verbs: Vec<Verb>,
) -> Vec<(Range<usize>, Option<Verb>)> {
    let mut clauses: Vec<(Range<usize>, Option<Verb>)> = Vec::new();
    for mut verb in verbs {
        verb.words = verb.words.start + sentence.start..verb.words.end + sentence.start;
        let mut start = sentence.start;
        if let Some((span, Some(last))) = clauses.last_mut() {
            let leads = |word: &&Token| {
                is_adverb(word)
                    || word.is(FILLERS)
                    || word.is("and then but before continue keep to by")
            };
            start = verb.words.start
                - words[last.words.end..verb.words.start]
                    .iter()
                    .rev()
                    .take_while(leads)
                    .count();
            let break_at = (last.words.end..start).rev().find(|&place| {
                words[place].is(";")
                    || words[place].is("then") && words[place + 1].is("in using with ,")
            });
            start = break_at.map_or(start, |place| place + usize::from(words[place].is(";")));
            span.end = start;
        }
        clauses.push((start..sentence.end, Some(verb)));
    }
    if clauses.is_empty() {
        clauses.push((sentence, None));
    }
    clauses
}

/// The clause of these `words`, of which the first is token `offset` of the paragraph.
fn read(
    words: &[Token],
    offset: usize,
    verb: Option<Verb>,
    phrases: &[Phrase],
    names: &Names<'_>,
) -> Clause {
    let at = verb
        .as_ref()
        .map(|verb| verb.words.start - offset..verb.words.end - offset);
    let roles = roles(words, at.as_ref());
    let mut mentions = Vec::new();
    let mut purpose = None;
    let mut floor = 0;
    for (span, target, is_marked) in phrases {
        let start = span.start - offset;
        if let Some(at) = at.as_ref().filter(|at| start >= at.start) {
            floor = floor.max(at.end);
            if start < at.end {
                continue;
            }
        }
        let lead = &words[start.saturating_sub(4)..start];
        let is_aim = (start < 5 && words[0].is("for"))
            || (lead.iter().any(|word| word.is("make prepare"))
                && at
                    .as_ref()
                    .is_none_or(|at| start < at.start || words[at.start].is("make prepare")));
        if let (Target::Made(word, _) | Target::Either(word, _), true) = (target, is_aim) {
            purpose = Some(word.clone());
            continue;
        }
        let mut mention = Mention::new(
            target.clone(),
            roles[start],
            &words[floor.min(start)..start],
        );
        floor = span.end - offset;
        mention.is_marked = *is_marked;
        let foods = target.foods();
        mention.is_echo =
            !is_marked && !foods.is_empty() && foods.iter().all(|&food| names.is_marked(food));
        if *is_marked && !mention.role.is_input() {
            mention.role = Role::With;
        }
        mentions.push(mention);
    }
    if let [.., name, colon] = &words[..at.as_ref().map_or(words.len(), |at| at.start)] {
        purpose = purpose.or((colon.is(":") && MADE.has(&name.key)).then(|| name.key.clone()));
    }
    let (opening, predicate) = words.split_at(at.as_ref().map_or(0, |at| at.start));
    let keys = |words: &[Token]| {
        words
            .iter()
            .filter(|word| word.depth == 0)
            .map(|word| word.key.clone())
            .collect()
    };
    Clause {
        paragraph: 0,
        span: 0..0,
        verb: verb.zip(at).map(|(verb, at)| {
            (
                verb.action,
                words[at.start].span.start..words[at.end - 1].span.end,
            )
        }),
        starts_sentence: false,
        mentions,
        conditions: Conditions::default(),
        equipment: Vec::new(),
        purpose,
        starts_section: false,
        predicate: keys(predicate),
        opening: keys(opening),
    }
}

/// The time and the temperature of a clause. A temperature after "until" is that of the food.
fn conditions(text: &str, words: &[Token]) -> Conditions {
    let mut conditions =
        Conditions::split(&text.replace(" more ", " ").replace(" additional ", " ")).1;
    let setting = &words[..words
        .iter()
        .position(|word| word.is("until internal"))
        .unwrap_or(words.len())];
    let degrees = setting.windows(2).find_map(|pair| {
        let degrees = pair[0]
            .key
            .parse::<i32>()
            .ok()
            .filter(|degrees| (30..600).contains(degrees))?;
        pair[1]
            .is("c f ° º ˚ ℃ ℉ o degrees degree deg celsius fahrenheit")
            .then_some(degrees)
    });
    // With no scale, a number that no oven reaches in Celsius is Fahrenheit.
    let by_size = |degrees| {
        if degrees > 260 {
            Temperature::Fahrenheit(degrees)
        } else {
            Temperature::Celsius(degrees)
        }
    };
    conditions.temperature =
        degrees.map(|degrees| conditions.temperature.unwrap_or(by_size(degrees)));
    if words.iter().any(|word| word.is("every")) && !words.iter().any(|word| word.is("for")) {
        conditions.seconds = None;
    }
    conditions
}
