//! Cutting a paragraph into clauses, one to a verb.

use std::ops::Range;

use super::clause::Clause;
use super::mention::Mention;
use super::names::Names;
use super::phrase::{Likeness, Phrase, Target};
use super::roles::{Role, roles};
use super::sentences::{Mood, Moods, Sentence, split};
use super::verbs::{Verb, verbs};
use crate::language::lists::method::PLACES;
use crate::language::lists::verbs::{FILLERS, FOODS, LEAD_OPENERS, PREPARING, SETTINGS};
use crate::language::read::kinds::section_word;
use crate::language::read::modifiers::is_adverb;
use crate::language::read::recipe::Instruction;
use crate::language::tokens::{Token, tokens};
use crate::language::vocabulary::verb;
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
                || word.is("and then but before continue keep to by")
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
        let is_break = |&place: &usize| {
            words[place].depth == 0
                && (words[place].is(";")
                    || opens_lead(place)
                    || (words[place].is("use") && words[start].is("to")))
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
        let mentions = self.mentions(&run, &roles, at.as_ref());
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

    fn mentions(
        &self,
        run: &Range<usize>,
        roles: &[Role],
        verb: Option<&Range<usize>>,
    ) -> Vec<Mention> {
        let from = |place: usize| self.phrases.partition_point(|it| it.words.start < place);
        let phrases = &self.phrases[from(run.start)..from(run.end)];
        let verb = verb.map_or(0..0, |verb| verb.start + run.start..verb.end + run.start);
        let mut mentions: Vec<Mention> = Vec::new();
        let mut floor = run.start;
        for (rank, phrase) in phrases.iter().enumerate() {
            let Phrase { words, target, .. } = phrase;
            if words.start >= verb.end {
                floor = floor.max(verb.end);
            }
            let before = &self.words[floor.min(words.start)..words.start];
            let role = roles[words.start - run.start];
            let mut mention =
                Mention::new(target.clone(), role, before, &self.words[words.clone()]);
            let foods = target.foods();
            let is_marked_elsewhere = foods.iter().all(|&food| self.names.is_marked(food));
            mention.is_marked = phrase.is_marked;
            mention.is_echo = !phrase.is_marked && !foods.is_empty() && is_marked_elsewhere;
            mention.is_verb = verb.contains(&words.start);
            mention.is_attribute = phrases.get(rank + 1).is_some_and(|next| {
                next.words.start == words.end && self.words[words.end].is_joined && !mention.is_verb
            });
            let last = mentions.last().filter(|last| !last.is_verb);
            let is_after_vessel = last.is_some_and(|last| last.target.tool().is_some());

            mention.is_content = is_after_vessel && before.first().is_some_and(|it| it.is("of"));
            mention.role = self.corrected_role(&mention, before, is_after_vessel, &verb);
            if let Some(last) = last {
                follow_on(&mut mention, last, before);
            }
            // "The bowl of a food processor" is the food processor.
            if mention.is_content
                && mention.target.tool().is_some()
                && let Some(last) = mentions.last_mut()
            {
                last.is_attribute = true;
            }
            mentions.push(mention);
            floor = words.end;
        }
        mentions
    }

    /// The role of a mention, where its preposition alone misleads.
    fn corrected_role(
        &self,
        mention: &Mention,
        before: &[Token],
        is_after_vessel: bool,
        verb: &Range<usize>,
    ) -> Role {
        let is_tool = mention.target.tool().is_some();
        let has_particle = verb.len() > 1 && self.words[verb.end - 1].is("in through");
        let is_after_verb =
            !verb.is_empty() && mention.span().start > self.words[verb.start].span.start;
        let is_bare = before.len()
            == mention.modifiers.len() + usize::from(before.first().is_some_and(|it| it.is(", :")));
        let is_shape = matches!(&mention.target, Target::Made(word, _) if Likeness::of(word) == Some(Likeness::Shape));
        let is_result = before.iter().any(|word| word.is("into")) && !mention.says("each the");
        match mention.role {
            role if mention.is_marked && !role.is_input() => Role::With,
            _ if mention.is_verb => Role::With,
            Role::Object if is_tool && has_particle => Role::Place,
            // "Cut into pieces", "roll into a ball".
            Role::Place
                if is_shape
                    && (is_result
                        || mention.is_new()
                        || before.iter().any(|word| word.is("in"))) =>
            {
                Role::Aside
            }
            // "Grind to a powder".
            Role::Place
                if !is_tool
                    && mention.says("a an")
                    && !mention.is_portion()
                    && before.iter().any(|word| word.is("into to")) =>
            {
                Role::Aside
            }
            // "Combine in a bowl the flour and the sugar".
            Role::Place
                if !is_tool
                    && is_after_vessel
                    && is_after_verb
                    && is_bare
                    && !mention.is_content =>
            {
                Role::Object
            }
            role => role,
        }
    }
}

/// Reads a mention with the `last` before it, and the words `between` them.
fn follow_on(mention: &mut Mention, last: &Mention, between: &[Token]) {
    let starts = |these: &str| between.first().is_some_and(|word| word.is(these));
    let is_tool = mention.target.tool().is_some();
    let is_full_vessel = last.target.tool().is_some() && !last.is_new();
    if is_tool && (starts("lined covered") || between.is_empty()) {
        // "A foil-lined tray" is a new tray.
        mention
            .modifiers
            .splice(..0, last.modifiers.iter().cloned());
    } else if !is_tool && last.target.tool().is_some() && starts("or") {
        // "A baking dish or casserole".
        mention.role = Role::Aside;
    } else if (last.role, mention.role) == (Role::Object, Role::Place) && !has_preposition(between)
    {
        mention.role = Role::Object;
    } else if mention.role == Role::With && last.role == Role::Place && !is_tool {
        // "Add it to the pan with the onions and garlic".
        let is_held = if is_full_vessel {
            starts("with") && !mention.is_portion()
        } else {
            starts("and ,")
        };
        mention.role = if is_held { Role::Place } else { Role::With };
    }
}

/// Whether some words have a preposition that governs what follows, as "over, then" does not.
fn has_preposition(words: &[Token]) -> bool {
    let governs = |place: usize| {
        words
            .get(place + 1)
            .is_none_or(|next| !next.is(", and then"))
    };
    (0..words.len()).any(|place| words[place].is(PLACES) && governs(place))
}

/// Takes "for the sauce" or "make the dressing" to say what is being made, and not what goes in.
fn find_purpose(clause: &mut Clause) {
    let is_led = matches!(&clause.opening[..], [first, ..] if first == "for")
        || clause
            .opening
            .iter()
            .any(|key| key == "make" || key == "prepare");
    let is_made = (clause.verb.as_ref()).is_some_and(|(action, _)| action.is("prepare"));
    let is_by_packet = clause.has("directions instructions package directed");
    // "Make the lime cream".
    let is_named_part =
        is_made && !is_by_packet && clause.in_role(Role::Object).any(|it| it.is_attribute);
    for mention in &mut clause.mentions {
        if is_named_part && mention.role == Role::Object {
            mention.role = Role::Aside;
        }
        let is_aim = match mention.role {
            Role::Setting => is_led,
            Role::Object => is_made && !is_by_packet,
            _ => false,
        };
        if let (Target::Made(word, _) | Target::Either(word, _), true) = (&mention.target, is_aim) {
            clause.purpose = Some(word.clone());
            mention.role = Role::Aside;
        }
    }
}

/// Gives a vague verb the action that its equipment implies: to put in the fridge is to chill.
fn refine_action(clause: &mut Clause) {
    let Some((action, _)) = &clause.verb else {
        return;
    };
    let is_timed = clause.conditions.seconds.is_some();
    let is_in = |name: &str| {
        clause
            .tools()
            .any(|(tool, it)| it.role == Role::Place && tool.is_under(name))
    };
    let by_table = SETTINGS.entries().find_map(|(key, name)| {
        let (vague, tool) = key.split_once('+')?;
        (action.is(vague) && is_in(tool)).then_some(name)
    });
    let name = match by_table {
        Some(name) => name,
        None if action.is("place return transfer") && is_timed && is_in("oven") => "bake",
        None if action.is("rub-in")
            && clause
                .in_role(Role::Object)
                .all(|it| it.target.foods().is_empty())
            && clause.says("cut") =>
        {
            "cut"
        }
        None if action.is("cook") && (clause.says("boiling") || clause.has("dente")) => "boil",
        None => return,
    };
    if let Some((action, _)) = &mut clause.verb {
        *action = verb(name);
    }
}

/// In "peel and slice the apples", gives the apples to the first verb as well.
fn share_objects(clauses: &mut [Clause]) {
    for place in (1..clauses.len()).rev() {
        let (first, next) = (&clauses[place - 1], &clauses[place]);
        let is_bare = first.predicate.iter().skip(1).all(|key| key == ",") && !next.starts_sentence;
        let prepares = |clause: &Clause| clause.does(PREPARING) || clause.does("drain zest juice");
        let is_pair =
            (prepares(first) && prepares(next) && (first.starts_sentence || !first.does("drain")))
                || (first.does("cook")
                    && first.starts_sentence
                    && next.does("stir drain cut")
                    && !next.has_particle("in"))
                || (first.does("set-up") && next.does("set-up dust"))
                || (first.does("remove trim") && next.does("discard"));
        if is_bare && is_pair {
            let is_shared =
                |it: &mut Mention| matches!(it.role, Role::Object | Role::Source) && !it.is_verb;
            let objects: Vec<Mention> = clauses[place].mentions.extract_if(.., is_shared).collect();
            clauses[place - 1].mentions.extend(objects);
        }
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
