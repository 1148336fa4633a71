//! Parsing RDF.

use oxigraph::io::{JsonLdProfileSet, RdfFormat, RdfParser, RdfSyntaxError};
use oxigraph::model::{GraphName, Literal, NamedNodeRef, Quad, Term, TermRef, Triple};
use oxrdfxml::RdfXmlParser;

use super::order::{check_literal, check_literals};
use super::{Prefixes, Quads, context, guard, label_by_content, xml};
use crate::formats::{Format, Input, ReadError};
use crate::model::names::{counted, recipe_iri};

/// How many triples pass between two reports of progress.
const PROGRESS_EVERY: usize = 20 * BATCH;

/// How many quads pass between threads at once.
const BATCH: usize = 1_000;

/// The size of text from which a second thread pays.
const WORTH_A_THREAD: usize = 256 << 10;

/// What an RDF file holds.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Parsed {
    /// Its statements. Blank nodes are labelled by their content.
    pub quads: Quads,
    /// How many triples were left out for an invalid IRI or language tag.
    pub skipped: usize,
}

/// Parses RDF. With `lenient`, a triple with an invalid IRI or language tag is skipped and counted,
/// and N-Triples may be N-Quads or Turtle.
/// `progress` is told the number of triples so far.
///
/// Relative IRIs resolve against `https://cookbook.invalid/recipe/` and the file's name, so a file
/// means the same in any folder. Nothing is ever fetched.
pub fn parse(input: &Input, lenient: bool, progress: &dyn Fn(usize)) -> Result<Parsed, ReadError> {
    let format = input.format()?;
    let syntax = format
        .rdf()
        .ok_or_else(|| input.error(format!("it is {format}, not RDF")))?;
    let syntax = match format {
        // Graphs in a file called Turtle are read as the TriG that they are.
        Format::Turtle => RdfFormat::TriG,
        _ => syntax,
    };
    let reading = Reading {
        syntax,
        lenient,
        schema_namespace: None,
    };
    read(input, reading, progress)
}

/// Parses JSON-LD in which schema.org's context puts its terms in `schema_namespace`.
pub(crate) fn parse_json_ld(
    input: &Input,
    lenient: bool,
    schema_namespace: &'static str,
) -> Result<Parsed, ReadError> {
    let reading = Reading {
        syntax: RdfFormat::JsonLd {
            profile: JsonLdProfileSet::empty(),
        },
        lenient,
        schema_namespace: Some(schema_namespace),
    };
    read(input, reading, &drop)
}

#[derive(Clone, Copy)]
struct Reading {
    syntax: RdfFormat,
    lenient: bool,
    schema_namespace: Option<&'static str>,
}

fn read(input: &Input, reading: Reading, progress: &dyn Fn(usize)) -> Result<Parsed, ReadError> {
    if let RdfFormat::JsonLd { .. } = reading.syntax {
        guard::check_json(input)?;
    }
    let leniently = || {
        let wider: &[RdfFormat] = match reading.syntax {
            RdfFormat::NTriples => &[RdfFormat::NQuads, RdfFormat::TriG],
            _ => &[],
        };
        let attempt = |syntax| {
            let lenient = true;
            parse_as(
                input,
                Reading {
                    syntax,
                    lenient,
                    ..reading
                },
                progress,
            )
        };
        let first = attempt(reading.syntax);
        first.or_else(|error| wider.iter().find_map(|&s| attempt(s).ok()).ok_or(error))
    };
    let advised = |mut error: ReadError| {
        match leniently() {
            Ok(Parsed { skipped: 0, .. }) if reading.syntax == RdfFormat::NTriples => {
                error.cause += "; it is not N-Triples, but --lenient reads it";
            }
            Ok(Parsed { skipped: 0, .. }) | Err(_) => {}
            Ok(Parsed { skipped, .. }) => {
                let triples = counted(skipped, "triple");
                error.cause += &format!("; --lenient skips the {triples} with such a fault");
            }
        }
        error
    };
    let mut parsed = match reading.lenient {
        true => leniently()?,
        false => parse_as(input, reading, progress).map_err(advised)?,
    };
    label_by_content(&mut parsed.quads);
    Ok(parsed)
}

/// Parses TriG that Mirepoix wrote, keeping the labels of its blank nodes.
pub(crate) fn parse_trusted(input: &Input) -> Result<Quads, ReadError> {
    let reading = Reading {
        syntax: RdfFormat::TriG,
        lenient: false,
        schema_namespace: None,
    };
    collect(input, reading, &drop)
}

/// Parses on one thread and gathers the terms on another, which takes about as long.
fn collect(input: &Input, reading: Reading, progress: &dyn Fn(usize)) -> Result<Quads, ReadError> {
    let mut quads = Quads::default();
    if input.text().len() < WORTH_A_THREAD {
        quads.prefixes = stream(input, reading, &mut |quad| quads.push(quad))?;
        return Ok(quads);
    }
    let (sender, batches) = std::sync::mpsc::sync_channel(8);
    // Memory is freed fastest by the thread that took it, so each batch goes back to the parser.
    let (returner, used) = std::sync::mpsc::channel::<Vec<Quad>>();
    std::thread::scope(|scope| {
        let parser = scope.spawn(move || {
            let mut batch = Vec::with_capacity(BATCH);
            let prefixes = stream(input, reading, &mut |quad| {
                batch.push(quad);
                if batch.len() == BATCH {
                    let _ = sender.send(std::mem::replace(
                        &mut batch,
                        used.try_recv().unwrap_or_default(),
                    ));
                    batch.clear();
                }
            });
            let _ = sender.send(batch);
            prefixes
        });
        for batch in batches {
            batch.iter().for_each(|quad| quads.push_ref(quad.as_ref()));
            let _ = returner.send(batch);
            if quads.len() % PROGRESS_EVERY == 0 {
                progress(quads.len());
            }
        }
        quads.prefixes = parser
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        Ok(quads)
    })
}

fn parse_as(
    input: &Input,
    reading: Reading,
    progress: &dyn Fn(usize),
) -> Result<Parsed, ReadError> {
    let mut quads = collect(input, reading, progress)?;
    let before = quads.len();
    if reading.lenient {
        let invalid: Vec<bool> = (0..quads.term_count())
            .map(|id| !is_valid(quads.term(id)))
            .collect();
        quads.rows_mut().retain(|row| {
            let terms = [row.subject, row.predicate, row.object, row.graph];
            !terms
                .iter()
                .any(|&id| invalid.get(id as usize) == Some(&true))
        });
    }
    check_literals(&quads).map_err(|error| input.error(error))?;
    Ok(Parsed {
        skipped: before - quads.len(),
        quads,
    })
}

fn is_valid(term: TermRef<'_>) -> bool {
    match term {
        TermRef::NamedNode(node) => NamedNodeRef::new(node.as_str()).is_ok(),
        TermRef::BlankNode(_) => true,
        TermRef::Literal(literal) => match literal.language() {
            Some(tag) => Literal::new_language_tagged_literal("", tag).is_ok(),
            None => {
                check_literal(term).is_ok()
                    && NamedNodeRef::new(literal.datatype().as_str()).is_ok()
            }
        },
    }
}

fn stream(
    input: &Input,
    reading: Reading,
    each: &mut dyn FnMut(Quad),
) -> Result<Prefixes, ReadError> {
    let (syntax, lenient) = (reading.syntax, reading.lenient);
    let base = recipe_iri(input.stem());
    let mut prefixes = Prefixes::default();
    if syntax == RdfFormat::RdfXml {
        // Only this parser's own type tells where it stopped.
        let text = xml::plain(input)?;
        let parser = RdfXmlParser::new()
            .with_base_iri(base)
            .map_err(|e| input.error(e))?;
        let mut parser = if lenient { parser.lenient() } else { parser }.for_slice(&text);
        let mut first = true;
        while let Some(triple) = parser.next() {
            let offset = usize::try_from(parser.buffer_position()).unwrap_or(usize::MAX);
            // The plain text has the lines of the file, but not its columns.
            let triple = triple.map_err(|error| ReadError {
                column: None,
                ..input.error(error).at_offset(&text, offset)
            })?;
            each(without_stand_in(triple).in_graph(GraphName::DefaultGraph));
            if std::mem::take(&mut first) {
                parser
                    .prefixes()
                    .for_each(|(prefix, namespace)| prefixes.declare(prefix, namespace));
            }
        }
    } else {
        let parser = RdfParser::from_format(syntax)
            .with_base_iri(base)
            .map_err(|e| input.error(e))?;
        let parser = if lenient { parser.lenient() } else { parser };
        let mut parser = parser
            .for_slice(input.text())
            .with_document_loader(move |url| context::load(url, reading.schema_namespace));
        for quad in &mut parser {
            each(quad.map_err(|error| located(input, &error))?);
        }
        parser
            .prefixes()
            .for_each(|(prefix, namespace)| prefixes.declare(prefix, namespace));
    }
    Ok(prefixes)
}

fn without_stand_in(mut triple: Triple) -> Triple {
    if let Term::Literal(text) = &triple.object
        && text.language() == Some(xml::NO_LANGUAGE)
    {
        triple.object = Literal::from(text.value()).into();
    }
    triple
}

fn located(input: &Input, error: &RdfSyntaxError) -> ReadError {
    let message = error.to_string();
    // The parsers start their messages with the place, which the error gives in its own way.
    let cause = message
        .strip_prefix("Parser error ")
        .and_then(|rest| rest.split_once(": "));
    let mut fault = input.error(cause.map_or(message.as_str(), |(_, cause)| cause));
    if fault.cause.to_lowercase().contains("unexpected end") {
        fault.cause = format!(
            "the file is cut short, or a statement is not closed ({})",
            fault.cause
        );
    }
    if let Some(place) = error.location() {
        fault.line = Some(place.start.line + 1);
        fault.column = Some(place.start.column + 1);
    }
    fault
}
