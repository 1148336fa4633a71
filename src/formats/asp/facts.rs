//! Parsing the facts. Rules, directives and facts of other predicates are passed over.

use indexmap::{IndexMap, IndexSet};

use crate::formats::{Input, ReadError};
use crate::model::Kind;

const OPENINGS: [&str; 7] = [
    "recipe_graph(",
    "given_recipe_graph(",
    "recipe(",
    "given_recipe(",
    "in(arcs(",
    "type_of(",
    "child(",
];

/// Whether a line starts as one of the facts.
pub(crate) fn looks_like(line: &str) -> bool {
    OPENINGS.iter().any(|opening| line.starts_with(opening))
}

/// `c(3)` is the comestible `c3`.
pub(super) type Node = (Kind, String);

/// The arcs that one file gives a graph.
#[derive(Clone)]
pub(super) struct Graph {
    pub id: String,
    pub file: String,
    /// Whether the file has `recipe_graph(id)`, and does not only add to another's graph.
    pub is_declared: bool,
    pub arcs: IndexSet<(Node, Node)>,
}

/// The facts of some files, read together.
#[derive(Default)]
pub(crate) struct Facts {
    pub(super) graphs: Vec<Graph>,
    /// Each graph with a typing function of it.
    pub(super) recipes: IndexSet<(String, String)>,
    /// The nodes and the names of their types, by typing function.
    pub(super) typings: IndexMap<String, IndexSet<(Node, String)>>,
    /// Each child with a parent of it.
    pub(super) children: IndexSet<(String, String)>,
    /// The IRI and the label that an export gave the type of a name.
    pub(super) iris: IndexMap<String, (String, String)>,
    /// The title that an export gave a graph.
    pub(super) titles: IndexMap<String, String>,
    pub(super) warnings: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
enum Token {
    Word(String),
    Text(String),
    Mark(char),
}

enum Fact {
    Graph(String),
    Arc(String, Node, Node),
    Recipe(String, String),
    TypeOf(String, Node, String),
    Child(String, String),
    Iri(String, String, String),
    Title(String, String),
    /// A known predicate with another number of names, which to a solver is another predicate.
    Odd,
}

impl Facts {
    /// Adds the facts of a file: all of them, or else none.
    pub(crate) fn read(&mut self, input: &Input) -> Result<(), ReadError> {
        let facts = parse(input)?;
        if facts.is_empty() {
            return Err(
                input.error("it has no recipe_graph, in(arcs(…),…), type_of or child facts")
            );
        }
        let mut graphs: IndexMap<String, Graph> = IndexMap::new();
        let new = |id: &String| Graph {
            id: id.clone(),
            file: input.name().to_owned(),
            is_declared: false,
            arcs: IndexSet::new(),
        };
        for (offset, fact) in facts {
            match fact {
                Fact::Graph(id) => graphs.entry(id).or_insert_with_key(new).is_declared = true,
                Fact::Arc(id, from, to) => {
                    _ = graphs
                        .entry(id)
                        .or_insert_with_key(new)
                        .arcs
                        .insert((from, to))
                }
                Fact::Recipe(graph, typing) => _ = self.recipes.insert((graph, typing)),
                Fact::TypeOf(typing, node, ty) => {
                    _ = self.typings.entry(typing).or_default().insert((node, ty))
                }
                Fact::Child(child, parent) => _ = self.children.insert((child, parent)),
                Fact::Iri(name, iri, label) => _ = self.iris.insert(name, (iri, label)),
                Fact::Odd => {
                    let odd =
                        input.error("this fact has too few or too many names, and was passed over");
                    self.warnings
                        .push(odd.at_offset(input.text(), offset).to_string());
                }
                Fact::Title(graph, title) => _ = self.titles.insert(graph, title),
            }
        }
        self.graphs.extend(graphs.into_values());
        Ok(())
    }
}

/// The facts, each after its place in the text.
fn parse(input: &Input) -> Result<Vec<(usize, Fact)>, ReadError> {
    let text = input.text();
    let (mut facts, mut statement, mut start) = (Vec::new(), Vec::new(), 0);
    let mut rest = skip(text);
    while !rest.is_empty() {
        let offset = text.len() - rest.len();
        start = if statement.is_empty() { offset } else { start };
        let unclosed = || {
            input
                .error("a string is not closed")
                .at_offset(text, offset)
        };
        let (token, after) = token(rest).ok_or_else(unclosed)?;
        rest = skip(after);
        if token != Token::Mark('.') {
            statement.push(token);
            continue;
        }
        let fact = fact(&std::mem::take(&mut statement));
        let fact = fact.map_err(|cause| input.error(cause).at_offset(text, start))?;
        facts.extend(fact.map(|fact| (start, fact)));
    }
    // A weak constraint has its weight after its full stop.
    if statement
        .first()
        .is_some_and(|first| *first != Token::Mark('['))
    {
        let cause = "the file is cut short, or its last fact lacks a full stop";
        return Err(input.error(cause).at_offset(text, start));
    }
    Ok(facts)
}

/// Passes over white space and comments.
fn skip(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text {
            _ if text.starts_with("%*") && text.contains("*%") => "*%",
            _ if text.starts_with('%') => "\n",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, after)| after);
    }
}

fn token(text: &str) -> Option<(Token, &str)> {
    let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    let mut chars = text.chars();
    match chars.next()? {
        '"' => {
            let mut string = String::new();
            loop {
                match chars.next().filter(|&c| c != '\n')? {
                    '"' => return Some((Token::Text(string), chars.as_str())),
                    '\\' => string.push(chars.next().map(|c| if c == 'n' { '\n' } else { c })?),
                    c => string.push(c),
                }
            }
        }
        '.' if text.starts_with("..") => Some((Token::Mark('…'), &text[2..])),
        first if is_word(first) => {
            let (word, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()));
            Some((Token::Word(word.to_owned()), rest))
        }
        mark => Some((Token::Mark(mark), chars.as_str())),
    }
}

/// The fact that a statement is, if it is of a known predicate.
fn fact(statement: &[Token]) -> Result<Option<Fact>, String> {
    // The shape has a `_` for each name, and the names are kept beside it.
    let mut shape = String::new();
    let mut names = Vec::new();
    for (place, token) in statement.iter().enumerate() {
        match token {
            Token::Mark(mark) => shape.push(*mark),
            Token::Word(word) if statement.get(place + 1) == Some(&Token::Mark('(')) => {
                shape += word
            }
            Token::Word(name) | Token::Text(name) => {
                shape.push('_');
                names.push(name.clone());
            }
        }
    }
    let kind = |side: &str| {
        if side == "a" {
            Kind::Action
        } else {
            Kind::Comestible
        }
    };
    let mut names = names.into_iter();
    let mut name = || names.next().unwrap_or_default();
    let node = |side: &str, number: String| (kind(side), format!("{side}{number}"));
    Ok(Some(match shape.strip_prefix("given_").unwrap_or(&shape) {
        "recipe_graph(_)" => Fact::Graph(name()),
        "recipe(_,_)" => Fact::Recipe(name(), name()),
        "child(_,_)" => Fact::Child(name(), name()),
        "type_iri(_,_,_)" => Fact::Iri(name(), name(), name()),
        "recipe_title(_,_)" => Fact::Title(name(), name()),
        typed @ ("type_of(_,c(_),_)" | "type_of(_,a(_),_)") => {
            Fact::TypeOf(name(), node(&typed[10..11], name()), name())
        }
        arc @ ("in(arcs(_),arc(c(_),a(_)))"
        | "in(arcs(_),arc(a(_),c(_)))"
        | "in(arcs(_),arc(c(_),c(_)))"
        | "in(arcs(_),arc(a(_),a(_)))") => Fact::Arc(
            name(),
            node(&arc[15..16], name()),
            node(&arc[20..21], name()),
        ),
        "child(_)" | "child(_,_,_)" | "recipe(_)" | "recipe(_,_,_)" => Fact::Odd,
        other if looks_like(other) && !other.contains(":-") => {
            return Err("this fact is ill-formed, or lacks its full stop. The facts are recipe_graph(G), \
                in(arcs(G),arc(c(0),a(0))), recipe(G,F), type_of(F,c(0),\"type\") and child(\"type\",\"parent\")"
                .to_owned());
        }
        _ => return Ok(None),
    }))
}
