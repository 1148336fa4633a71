//! Tidy Turtle and TriG: prefixed, sorted, with blank nodes and lists written in place.

use std::io::{self, Write};

use oxigraph::model::{Literal, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::order::{is_bare, needs_datatype, ordered, used_prefixes};
use super::{DEFAULT_GRAPH, Id, Quads, Row};
use crate::model::names::namespace_of;
use crate::vocab::{rdf, rg};

/// Blank nodes deeper than this get labels, so that writing and reading need little stack.
const DEEPEST: usize = 8;

/// More objects than this go on a line each.
const MOST_ON_A_LINE: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Turtle,
    TriG,
    /// TriG that keeps every blank node's label and every declared prefix, and has no base. Then
    /// a change to one recipe changes only that recipe's lines.
    Store,
}

pub(crate) fn write_turtle(quads: &Quads, layout: Layout, out: &mut dyn Write) -> io::Result<()> {
    let rows = ordered(quads, layout != Layout::Turtle);
    if rows.is_empty() && layout != Layout::Store {
        // An empty file is taken for a failed download.
        return writeln!(out, "# No triples.");
    }
    let mut prefixes = used_prefixes(quads);
    if layout == Layout::Store {
        prefixes.extend(quads.prefixes.declared());
        prefixes.sort_unstable();
        prefixes.dedup();
    }
    for (prefix, namespace) in prefixes {
        writeln!(out, "@prefix {prefix}: <{namespace}> .")?;
    }
    let tidy = layout != Layout::Store;
    let mut writer = Writer {
        quads,
        base: tidy.then(|| recipe_namespace(quads)).flatten(),
        anonymous: if tidy {
            anonymous(quads, &rows)
        } else {
            FxHashMap::default()
        },
        is_a: quads.id(rdf::TYPE),
        out,
    };
    if let Some(base) = writer.base {
        writeln!(writer.out, "@base <{base}> .")?;
    }
    rows.chunk_by(|a, b| a.graph == b.graph)
        .try_for_each(|rows| writer.graph(rows))
}

/// The folder that the first recipe is in.
fn recipe_namespace(quads: &Quads) -> Option<&str> {
    let recipes = quads
        .pointing_at(quads.id(rg::RECIPE)?)
        .filter_map(|row| quads.iri(row.subject));
    let is_plain_folder = |iri: &&str| {
        iri.starts_with("http")
            && iri.ends_with('/')
            && !iri.contains(['#', '?'])
            && !iri.contains("/.")
    };
    recipes.map(namespace_of).filter(is_plain_folder).min()
}

/// A blank node that needs no label.
#[derive(Clone, Copy)]
struct Anonymous<'a> {
    /// What is said about it.
    rows: &'a [Row],
    /// Whether it is written where it is referred to, and not as a statement of its own.
    nested: bool,
}

/// The blank nodes that stay within one graph, are referred to at most once, and hang at no great
/// depth from something that is written as a statement.
fn anonymous<'a>(quads: &Quads, rows: &'a [Row]) -> FxHashMap<Id, Anonymous<'a>> {
    let mut graphs: FxHashMap<Id, Id> = FxHashMap::default();
    let (mut referred, mut labelled) = (FxHashSet::default(), FxHashSet::default());
    for row in rows {
        for id in [row.subject, row.object]
            .into_iter()
            .filter(|&id| quads.is_blank(id))
        {
            if *graphs.entry(id).or_insert(row.graph) != row.graph {
                labelled.insert(id);
            }
        }
        if quads.is_blank(row.object) && !referred.insert(row.object) {
            labelled.insert(row.object);
        }
        labelled.extend(Some(row.graph).filter(|&graph| quads.is_blank(graph)));
    }
    let can_nest = |id: Id| quads.is_blank(id) && referred.contains(&id) && !labelled.contains(&id);
    let mut found = FxHashMap::default();
    let mut about: FxHashMap<Id, &[Row]> = FxHashMap::default();
    let mut pending: Vec<(&[Row], usize)> = Vec::new();
    for rows in rows.chunk_by(|a, b| (a.graph, a.subject) == (b.graph, b.subject)) {
        let subject = rows[0].subject;
        if can_nest(subject) {
            about.insert(subject, rows);
            continue;
        } else if quads.is_blank(subject) && !labelled.contains(&subject) {
            found.insert(
                subject,
                Anonymous {
                    rows,
                    nested: false,
                },
            );
        }
        pending.push((rows, 0));
    }
    while let Some((rows, depth)) = pending.pop() {
        for row in rows.iter().filter(|row| can_nest(row.object)) {
            let rows = about.get(&row.object).copied().unwrap_or_default();
            if depth < DEEPEST {
                found.insert(row.object, Anonymous { rows, nested: true });
            }
            pending.push((rows, (depth + 1) % (DEEPEST + 1)));
        }
    }
    found
}

struct Writer<'a> {
    quads: &'a Quads,
    base: Option<&'a str>,
    anonymous: FxHashMap<Id, Anonymous<'a>>,
    is_a: Option<Id>,
    out: &'a mut dyn Write,
}

impl Writer<'_> {
    fn graph(&mut self, rows: &[Row]) -> io::Result<()> {
        let named = rows[0].graph != DEFAULT_GRAPH;
        if named {
            writeln!(self.out)?;
            self.term(rows[0].graph, 0)?;
            write!(self.out, " {{")?;
        }
        let depth = usize::from(named);
        for rows in rows.chunk_by(|a, b| a.subject == b.subject) {
            let anonymous = self.anonymous.get(&rows[0].subject).copied();
            if anonymous.is_some_and(|blank| blank.nested) {
                continue;
            }
            self.new_line(depth)?;
            match anonymous {
                Some(_) => write!(self.out, "[]")?,
                None => self.term(rows[0].subject, depth)?,
            }
            write!(self.out, " ")?;
            self.properties(rows, depth + 1)?;
            write!(self.out, " .{}", if named { "" } else { "\n" })?;
        }
        if named {
            writeln!(self.out, "\n}}")?;
        }
        Ok(())
    }

    fn new_line(&mut self, depth: usize) -> io::Result<()> {
        write!(self.out, "\n{:1$}", "", depth * 4)
    }

    fn properties(&mut self, rows: &[Row], depth: usize) -> io::Result<()> {
        for (number, rows) in rows.chunk_by(|a, b| a.predicate == b.predicate).enumerate() {
            if number > 0 {
                write!(self.out, " ;")?;
                self.new_line(depth)?;
            }
            if Some(rows[0].predicate) == self.is_a {
                write!(self.out, "a")?;
            } else {
                self.term(rows[0].predicate, depth)?;
            }
            let one_to_a_line = rows.len() > MOST_ON_A_LINE;
            for (number, row) in rows.iter().enumerate() {
                write!(self.out, "{}", if number > 0 { "," } else { "" })?;
                if one_to_a_line {
                    self.new_line(depth + 1)?;
                } else {
                    write!(self.out, " ")?;
                }
                self.term(row.object, depth + usize::from(one_to_a_line))?;
            }
        }
        Ok(())
    }

    /// The members of the list that starts at `cell`, if all its cells are plain and nested.
    fn list(&self, mut cell: Id) -> Option<Vec<Id>> {
        let is = |id: Id, term: oxigraph::model::NamedNodeRef<'_>| {
            self.quads.iri(id) == Some(term.as_str())
        };
        let mut members = Vec::new();
        while !is(cell, rdf::NIL) {
            match self.anonymous.get(&cell)?.rows {
                [first, rest]
                    if is(first.predicate, rdf::FIRST) && is(rest.predicate, rdf::REST) =>
                {
                    members.push(first.object);
                    cell = rest.object;
                }
                _ => return None,
            }
        }
        Some(members)
    }

    fn term(&mut self, id: Id, depth: usize) -> io::Result<()> {
        match self.quads.term(id) {
            Term::NamedNode(node) => self.iri(node.as_str()),
            Term::Literal(literal) if is_bare(literal) => write!(self.out, "{}", literal.value()),
            Term::Literal(literal) if needs_datatype(literal) => {
                write!(self.out, "{}^^", Literal::from(literal.value()))?;
                self.iri(literal.datatype().as_str())
            }
            Term::Literal(literal) => write!(self.out, "{literal}"),
            Term::BlankNode(label) => match (self.anonymous.get(&id).copied(), self.list(id)) {
                (None, _) => write!(self.out, "{label}"),
                (Some(blank), _) if blank.rows.is_empty() => write!(self.out, "[]"),
                (_, Some(members)) => {
                    write!(self.out, "(")?;
                    for member in members {
                        write!(self.out, " ")?;
                        self.term(member, depth)?;
                    }
                    write!(self.out, " )")
                }
                (Some(blank), None) => {
                    write!(self.out, "[")?;
                    self.new_line(depth + 1)?;
                    self.properties(blank.rows, depth + 1)?;
                    self.new_line(depth)?;
                    write!(self.out, "]")
                }
            },
        }
    }

    fn iri(&mut self, iri: &str) -> io::Result<()> {
        if let Some((prefix, local)) = self.quads.prefixes.split(iri) {
            return write!(self.out, "{prefix}:{local}");
        }
        let resolves_back =
            |rest: &&str| rest.starts_with(char::is_alphanumeric) && !rest.contains([':', '/']);
        let relative = self
            .base
            .and_then(|base| iri.strip_prefix(base))
            .filter(resolves_back);
        write!(self.out, "<{}>", relative.unwrap_or(iri))
    }
}
