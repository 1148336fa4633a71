//! Parsing RDF.

use std::borrow::Cow;
use std::error::Error;

use oxigraph::io::{LoadedDocument, RdfFormat, RdfParser, RdfSyntaxError};
use oxigraph::model::{GraphName, Literal, NamedNodeRef, Quad, Term};
use oxrdfxml::RdfXmlParser;

use super::{Prefixes, Quads, guard, label_by_content};
use crate::formats::{Format, Input, ReadError};
use crate::model::names::{counted, recipe_iri};
use crate::vocab::schema;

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

/// Parses RDF. With `lenient`, a triple with an invalid IRI or language tag is skipped and counted.
/// `progress` is told the number of triples so far.
///
/// Relative IRIs resolve against `https://cookbook.invalid/recipe/` and the file's name, so a file
/// means the same in any folder. Nothing is ever fetched.
pub fn parse(input: &Input, lenient: bool, progress: &dyn Fn(usize)) -> Result<Parsed, ReadError> {
    let format = input.format()?;
    let syntax = format
        .rdf()
        .ok_or_else(|| input.error(format!("it is {format}, not RDF")))?;
    match format {
        Format::RdfXml => guard::check_xml(input)?,
        Format::JsonLd => guard::check_json(input)?,
        _ => {}
    }
    // Graphs in a file called Turtle are read as the TriG that they are.
    let syntax = if syntax == RdfFormat::Turtle {
        RdfFormat::TriG
    } else {
        syntax
    };
    let mut parsed = match parse_as(input, syntax, lenient, progress) {
        Ok(parsed) => parsed,
        Err(mut error) => {
            if let Ok(Parsed {
                skipped: skipped @ 1..,
                ..
            }) = parse_as(input, syntax, true, progress)
            {
                let triples = counted(skipped, "triple");
                error.cause += &format!("; --lenient skips the {triples} with such a fault");
            }
            return Err(error);
        }
    };
    label_by_content(&mut parsed.quads);
    Ok(parsed)
}

/// Parses TriG that Mirepoix wrote, keeping the labels of its blank nodes.
pub(crate) fn parse_trusted(input: &Input) -> Result<Quads, ReadError> {
    collect(input, RdfFormat::TriG, false, &drop)
}

/// Parses on one thread and gathers the terms on another, which takes about as long.
fn collect(
    input: &Input,
    syntax: RdfFormat,
    lenient: bool,
    progress: &dyn Fn(usize),
) -> Result<Quads, ReadError> {
    let mut quads = Quads::default();
    if input.text().len() < WORTH_A_THREAD {
        quads.prefixes = stream(input, syntax, lenient, &mut |quad| quads.push(quad))?;
        return Ok(quads);
    }
    let (sender, batches) = std::sync::mpsc::sync_channel(8);
    // Memory is freed fastest by the thread that took it, so each batch goes back to the parser.
    let (returner, used) = std::sync::mpsc::channel::<Vec<Quad>>();
    std::thread::scope(|scope| {
        let parser = scope.spawn(move || {
            let mut batch = Vec::with_capacity(BATCH);
            let prefixes = stream(input, syntax, lenient, &mut |quad| {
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
    syntax: RdfFormat,
    lenient: bool,
    progress: &dyn Fn(usize),
) -> Result<Parsed, ReadError> {
    let mut quads = collect(input, syntax, lenient, progress)?;
    let before = quads.len();
    if lenient {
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
    Ok(Parsed {
        skipped: before - quads.len(),
        quads,
    })
}

fn is_valid(term: &Term) -> bool {
    match term {
        Term::NamedNode(node) => NamedNodeRef::new(node.as_str()).is_ok(),
        Term::BlankNode(_) => true,
        Term::Literal(literal) => match literal.language() {
            Some(tag) => Literal::new_language_tagged_literal("", tag).is_ok(),
            None => NamedNodeRef::new(literal.datatype().as_str()).is_ok(),
        },
    }
}

fn stream(
    input: &Input,
    syntax: RdfFormat,
    lenient: bool,
    each: &mut dyn FnMut(Quad),
) -> Result<Prefixes, ReadError> {
    let base = recipe_iri(input.stem());
    let mut prefixes = Prefixes::default();
    if syntax == RdfFormat::RdfXml {
        // Only this parser's own type tells where it stopped.
        let text = without_declared_encoding(input.text());
        let parser = RdfXmlParser::new()
            .with_base_iri(base)
            .map_err(|e| input.error(e))?;
        let mut parser = if lenient { parser.lenient() } else { parser }.for_slice(text.as_ref());
        let mut first = true;
        while let Some(triple) = parser.next() {
            let offset = usize::try_from(parser.buffer_position()).unwrap_or(usize::MAX);
            let triple = triple.map_err(|error| input.error(error).at_offset(&text, offset))?;
            each(triple.in_graph(GraphName::DefaultGraph));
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
            .with_document_loader(known_context);
        for quad in &mut parser {
            each(quad.map_err(|error| located(input, &error))?);
        }
        parser
            .prefixes()
            .for_each(|(prefix, namespace)| prefixes.declare(prefix, namespace));
    }
    Ok(prefixes)
}

/// The text is UTF-8 by now, whatever its XML declaration says.
fn without_declared_encoding(text: &str) -> Cow<'_, str> {
    let declaration = text
        .trim_start()
        .strip_prefix("<?xml ")
        .and_then(|rest| rest.split_once("?>"));
    match declaration {
        Some((declared, rest)) if declared.contains("encoding") && !declared.contains("UTF-8") => {
            Cow::Owned(rest.to_owned())
        }
        _ => Cow::Borrowed(text),
    }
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

/// Supplies the one remote JSON-LD context that recipes commonly name.
fn known_context(url: &str) -> Result<LoadedDocument, Box<dyn Error + Send + Sync>> {
    let host = url.split('/').nth(2).unwrap_or_default();
    if !["schema.org", "www.schema.org"].contains(&host) {
        return Err("remote contexts are never fetched; put the context in the file".into());
    }
    let context = serde_json::json!({"@context": {
        "@vocab": schema::NAMESPACE, "schema": schema::NAMESPACE, "id": "@id", "type": "@type",
    }});
    Ok(LoadedDocument {
        url: url.to_owned(),
        content: context.to_string().into_bytes(),
        format: RdfFormat::JsonLd {
            profile: oxigraph::io::JsonLdProfileSet::empty(),
        },
    })
}
