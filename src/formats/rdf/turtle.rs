//! Tidy Turtle and TriG: prefixed, sorted, with blank nodes and lists written in place.

use std::io::{self, BufWriter, Write};

use oxigraph::model::{LiteralRef, TermRef};
use rustc_hash::{FxHashMap, FxHashSet};

use super::order::{is_bare, needs_datatype, ordered, used_prefixes};
use super::{DEFAULT_GRAPH, Id, Prefixes, Quads, Row};
use crate::model::names::namespace_of;
use crate::vocab::{rdf, rg};

/// Blank nodes deeper than this get labels, so that writing and reading need little stack.
const DEEPEST: usize = 8;

/// More objects than this go on a line each.
const MOST_ON_A_LINE: usize = 3;

/// How many terms are remembered as they were written. Most statements repeat a recent one.
const REMEMBERED: usize = 4096;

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
        written: vec![(DEFAULT_GRAPH, Vec::new()); REMEMBERED.min(quads.term_count() as usize)],
        out: BufWriter::with_capacity(1 << 16, out),
    };
    if let Some(base) = writer.base {
        writeln!(writer.out, "@base <{base}> .")?;
    }
    rows.chunk_by(|a, b| a.graph == b.graph)
        .try_for_each(|rows| writer.graph(rows))?;
    writer.out.flush()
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
    written: Vec<(Id, Vec<u8>)>,
    out: BufWriter<&'a mut dyn Write>,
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
            self.out.write_all(if named { b" ." } else { b" .\n" })?;
        }
        if named {
            writeln!(self.out, "\n}}")?;
        }
        Ok(())
    }

    fn new_line(&mut self, depth: usize) -> io::Result<()> {
        self.out.write_all(b"\n")?;
        (0..depth).try_for_each(|_| self.out.write_all(b"    "))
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
                self.out.write_all(if number > 0 { b"," } else { b"" })?;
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
        let Some(blank) = self.anonymous.get(&id).copied() else {
            let (known, text) = &mut self.written[id as usize % REMEMBERED];
            if std::mem::replace(known, id) != id {
                text.clear();
                spell(self.quads.term(id), &self.quads.prefixes, self.base, text)?;
            }
            return self.out.write_all(text);
        };
        if blank.rows.is_empty() {
            write!(self.out, "[]")
        } else if let Some(members) = self.list(id) {
            write!(self.out, "(")?;
            for member in members {
                write!(self.out, " ")?;
                self.term(member, depth)?;
            }
            write!(self.out, " )")
        } else {
            write!(self.out, "[")?;
            self.new_line(depth + 1)?;
            self.properties(blank.rows, depth + 1)?;
            self.new_line(depth)?;
            write!(self.out, "]")
        }
    }
}

fn spell(
    term: TermRef<'_>,
    prefixes: &Prefixes,
    base: Option<&str>,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    let mut put = |parts: [&str; 3]| (parts.iter()).try_for_each(|it| out.write_all(it.as_bytes()));
    let needs_no_escape = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    match term {
        TermRef::NamedNode(node) => {
            let iri = node.as_str();
            if let Some((prefix, local)) = prefixes.split(iri) {
                return put([prefix, ":", local]);
            }
            let resolves_back =
                |rest: &&str| rest.starts_with(char::is_alphanumeric) && !rest.contains([':', '/']);
            let relative = base.and_then(|base| iri.strip_prefix(base));
            put(["<", relative.filter(resolves_back).unwrap_or(iri), ">"])
        }
        TermRef::BlankNode(label) => put(["_:", label.as_str(), ""]),
        TermRef::Literal(literal) if is_bare(literal) => put(["", literal.value(), ""]),
        TermRef::Literal(literal) if needs_datatype(literal) => {
            write!(out, "{}^^", LiteralRef::from(literal.value()))?;
            spell(literal.datatype().into(), prefixes, base, out)
        }
        TermRef::Literal(literal)
            if literal.language().is_none() && literal.value().bytes().all(needs_no_escape) =>
        {
            put(["\"", literal.value(), "\""])
        }
        TermRef::Literal(literal) => write!(out, "{literal}"),
    }
}
