//! From the columns of CoNLL-U to entities, arcs and sentences.

use rustc_hash::FxHashMap;

use crate::formats::{Input, ReadError};

/// What the annotation says that some words are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Food,
    Tool,
    /// What the cook does.
    Action,
    /// The rest of such an action, after other words: "bring … to the boil".
    ActionEnd,
    /// What a food or a tool does.
    Event,
    Quantity,
    /// A time, or the state of a tool.
    Setting,
    Other,
}

#[derive(Debug, Clone)]
pub(super) struct Entity {
    pub tag: Tag,
    pub words: String,
    /// Whether it starts with a participle or an adjective: "the *chopped* onion".
    pub is_participle: bool,
    /// Its sentence's place in the recipe.
    pub sentence: usize,
    /// The entities that it goes to, each with the relation.
    pub heads: Vec<(usize, String)>,
}

/// One annotated recipe.
#[derive(Debug, Clone, Default)]
pub(crate) struct FlowGraph {
    /// The title that a comment gives it, or else the file's name and its number there.
    pub title: String,
    /// Its rows, with single spaces.
    pub content: Vec<String>,
    pub(super) sentences: Vec<String>,
    pub(super) entities: Vec<Entity>,
}

/// The least number of columns: as far as the relation.
const COLUMNS: usize = 8;

fn cells(line: &str) -> Vec<&str> {
    match line.contains('\t') {
        true => line.split('\t').map(str::trim).collect(),
        false => line.split_whitespace().collect(),
    }
}

/// Whether a line is the first row of CoNLL-U.
pub(crate) fn looks_like(line: &str) -> bool {
    line.starts_with("1\t") && cells(line).len() >= COLUMNS
}

/// The recipes of a file, each read or refused. An empty line stands between two.
pub(crate) fn parse(input: &Input) -> Vec<Result<FlowGraph, ReadError>> {
    let lines: Vec<(u64, &str)> = (1..).zip(input.text().lines().map(str::trim)).collect();
    let is_row = |(_, line): &(u64, &str)| !line.starts_with('#');
    let blocks = lines.split(|(_, line)| line.is_empty());
    let blocks: Vec<_> = blocks.filter(|block| block.iter().any(is_row)).collect();
    if blocks.is_empty() {
        return vec![Err(input.error("it has no rows of CoNLL-U"))];
    }
    let read = |(number, block): (usize, &&[(u64, &str)])| {
        let mut graph = recipe(block).map_err(|(line, cause)| input.error(cause).on_line(line))?;
        graph.title = match title(block) {
            Some(title) => title.to_owned(),
            None if blocks.len() == 1 => input.stem().to_owned(),
            None => format!("{} {number}", input.stem()),
        };
        if !graph.has_step() {
            let cause = format!(
                "the recipe \"{}\" has no steps: no arc leads from a food (B-F in column 5) to an action (B-Ac)",
                graph.title
            );
            return Err(input.error(cause).on_line(block[0].0));
        }
        Ok(graph)
    };
    (1..).zip(&blocks).map(read).collect()
}

fn title<'a>(block: &[(u64, &'a str)]) -> Option<&'a str> {
    let comments = || {
        block
            .iter()
            .filter_map(|(_, line)| line.strip_prefix('#')?.split_once('='))
    };
    let value = |wanted: &str| comments().find(|(key, _)| key.trim() == wanted);
    value("title")
        .or_else(|| value("newdoc id"))
        .map(|(_, title)| title.trim())
}

fn recipe(block: &[(u64, &str)]) -> Result<FlowGraph, (u64, String)> {
    let mut graph = FlowGraph::default();
    let mut entity_of: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    let mut arcs: Vec<(u64, usize, &str, &str)> = Vec::new();
    let (mut is_open, mut in_entity) = (false, false);
    for &(line, row) in block.iter().filter(|(_, row)| !row.starts_with('#')) {
        let cells = cells(row);
        let &[id, word, _, part_of_speech, label, _, head, relation, ..] = cells.as_slice() else {
            return Err((
                line,
                format!(
                    "a row of CoNLL-U has 10 columns, and this has {}",
                    cells.len()
                ),
            ));
        };
        if id.contains(['-', '.']) {
            continue;
        }
        graph.content.push(cells.join(" "));
        let word = unmangled(word);
        if !is_open {
            graph.sentences.push(String::new());
        }
        graph
            .sentences
            .last_mut()
            .into_iter()
            .for_each(|text| add_word(text, &word));
        is_open = !matches!(word.as_str(), "." | "!" | "?");
        match (label.split_once('-'), graph.entities.last_mut()) {
            (Some(("I" | "L" | "E", _)), Some(entity)) if in_entity => {
                add_word(&mut entity.words, &word)
            }
            (Some((_, name)), _) => graph.entities.push(Entity {
                tag: tag(name),
                is_participle: matches!(part_of_speech, "VVN" | "VVD" | "JJ" | "VBN")
                    && word.ends_with(['d', 'n']),
                words: word,
                sentence: graph.sentences.len() - 1,
                heads: Vec::new(),
            }),
            (None, _) => {}
        }
        in_entity = label.contains('-');
        let entity = graph.entities.len().checked_sub(1).filter(|_| in_entity);
        if entity_of.insert(id, entity).is_some() {
            return Err((
                line,
                format!("the number {id} is used twice; put an empty line between two recipes"),
            ));
        }
        let heads = [(head, relation)]
            .into_iter()
            .chain(further_heads(cells.get(COLUMNS).unwrap_or(&"")));
        arcs.extend(heads.filter_map(|(head, relation)| Some((line, entity?, head, relation))));
    }
    for (line, from, head, relation) in arcs.into_iter().filter(|arc| !["0", "_"].contains(&arc.2))
    {
        let missing = || {
            (
                line,
                format!("its head, {head}, is no word of this recipe; the file may be cut short"),
            )
        };
        let to = entity_of
            .get(head)
            .ok_or_else(missing)?
            .filter(|&to| to != from);
        graph.entities[from]
            .heads
            .extend(to.map(|to| (to, relation.to_owned())));
    }
    Ok(graph)
}

fn tag(name: &str) -> Tag {
    match name {
        "F" => Tag::Food,
        "T" => Tag::Tool,
        "Ac" => Tag::Action,
        "Ac2" => Tag::ActionEnd,
        "Af" | "At" => Tag::Event,
        "Q" => Tag::Quantity,
        "D" | "St" => Tag::Setting,
        _ => Tag::Other,
    }
}

/// `[(65, 't-eq'), (70, 'd')]`, or `65:t-eq|70:d` as the standard has it.
fn further_heads(cell: &str) -> Vec<(&str, &str)> {
    let parts = cell.split(|c: char| !c.is_alphanumeric() && c != '-');
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    parts
        .chunks_exact(2)
        .map(|pair| (pair[0], pair[1]))
        .collect()
}

fn add_word(text: &mut String, word: &str) {
    let clings = matches!(
        word,
        "." | "," | ";" | ":" | "!" | "?" | ")" | "%" | "'s" | "n't" | "'re" | "'ll" | "'ve"
    );
    if !text.is_empty() && !clings && !text.ends_with('(') {
        text.push(' ');
    }
    text.push_str(word);
}

/// Undoes UTF-8 that was read as Latin-1, as often as that was done: "purÃ©e".
fn unmangled(word: &str) -> String {
    let once = |word: &String| {
        let bytes: Option<Vec<u8>> = word.chars().map(|c| u8::try_from(c).ok()).collect();
        String::from_utf8(bytes?).ok().filter(|_| !word.is_ascii())
    };
    std::iter::successors(Some(word.to_owned()), once)
        .last()
        .unwrap_or_default()
}
