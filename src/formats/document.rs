//! One recipe of a file that is not RDF: parsed, but not yet given types or an IRI.

use std::hash::Hasher;

use siphasher::sip128::{Hasher128, SipHasher13};

use super::cook::{self, CookFile};
use super::found::{Found, error_in};

use super::reading::Reading;
use super::recipes::found_in;
use super::written::Written;
use super::{Format, Input, ReadError, flow, rdf, schema_org, steps};
use crate::model::Hierarchy;

pub(crate) struct Document {
    /// The input's name.
    pub file: String,
    pub format: Format,
    body: Body,
    /// The line on which its row of a data set starts, and the number of that row.
    row: Option<(u64, u64)>,
    warnings: Vec<String>,
}

enum Body {
    Written(CookFile),
    Steps(steps::Outline),
    Flow(flow::FlowGraph),
}

impl Document {
    /// The recipes of an input, each read or refused. Those of a data set are read as they are
    /// asked for. Graphs in RDF and ASP facts are none: they may be spread over several files.
    pub(crate) fn all_in<'a>(
        input: &'a Input,
        format: Format,
        warnings: &mut Vec<String>,
    ) -> Box<dyn Iterator<Item = Result<Self, ReadError>> + Send + 'a> {
        let bodies: Vec<Result<Body, ReadError>> = match format {
            Format::Cooklang => vec![cook::read(input, warnings).map(Body::Written)],
            Format::Steps => steps::parse(&input.tidied())
                .into_iter()
                .map(|recipe| recipe.map(Body::Steps))
                .collect(),
            Format::FlowGraph => flow::parse(input)
                .into_iter()
                .map(|recipe| recipe.map(Body::Flow))
                .collect(),
            Format::Asp => Vec::new(),
            _ if format.rdf().is_some() => {
                return Box::new(Self::in_rdf(input).into_iter().map(Ok));
            }
            _ => {
                let document = move |found| Self::of(found, input, format);
                return Box::new(found_in(input, format).map(move |found| found.map(document)));
            }
        };
        let document = move |body| Self {
            file: input.name().to_owned(),
            format,
            body,
            row: None,
            warnings: Vec::new(),
        };
        Box::new(bodies.into_iter().map(move |body| body.map(document)))
    }

    /// The recipes that an RDF input describes in schema.org's terms, unless its format was given.
    fn in_rdf(input: &Input) -> Vec<Self> {
        let may_have = input.format.is_none() && input.text().contains("recipeIngredient");
        let Some(Ok(parsed)) = may_have.then(|| rdf::parse(input, true, &drop)) else {
            return Vec::new();
        };
        let found = schema_org::triples::described(parsed.quads.iter()).into_iter();
        let whole = found.filter_map(|written| Found::new(written).complete(input).ok());
        whole
            .map(|found| Self::of(found, input, Format::SchemaOrg))
            .collect()
    }

    fn of(found: Found, input: &Input, format: Format) -> Self {
        Self {
            file: input.name().to_owned(),
            format,
            body: Body::Written(CookFile {
                written: found.written,
                parts: Vec::new(),
            }),
            row: found.row,
            warnings: found.warnings,
        }
    }

    pub(crate) fn title(&self) -> &str {
        match &self.body {
            Body::Written(file) => &file.written.title,
            Body::Steps(outline) => &outline.title,
            Body::Flow(graph) => &graph.title,
        }
    }

    /// The address of the page that it came from.
    pub(crate) fn address(&self) -> Option<&str> {
        let source = match &self.body {
            Body::Written(file) => &file.written.details.source,
            Body::Steps(outline) => &outline.details.source,
            Body::Flow(_) => &None,
        };
        source
            .as_deref()
            .filter(|source| source.starts_with("http"))
    }

    /// A hash of what it says, whatever its folder, encoding, comments and layout.
    pub(crate) fn digest(&self) -> String {
        let mut parts: Vec<&str> = Vec::new();
        match &self.body {
            Body::Written(file) => {
                let mut pending = vec![file];
                while let Some(file) = pending.pop() {
                    parts.extend(words_of(&file.written));
                    pending.extend(file.parts.iter().map(|(_, part)| part));
                }
            }
            Body::Steps(outline) => parts.extend(
                outline
                    .content
                    .iter()
                    .chain([&outline.title])
                    .map(String::as_str),
            ),
            Body::Flow(graph) => parts.extend(graph.content.iter().map(String::as_str)),
        }
        let mut hasher = SipHasher13::new();
        for part in parts {
            part.split_whitespace()
                .for_each(|word| hasher.write(format!("{word} ").as_bytes()));
            hasher.write(b"\n");
        }
        format!("{:032x}", hasher.finish128().as_u128())
    }

    /// Its graph. The types that it needs are created in `hierarchy`.
    pub(crate) fn interpret(&self, iri: &str, hierarchy: &Hierarchy) -> Result<Reading, ReadError> {
        match &self.body {
            Body::Written(file) => {
                let mut reading = (file.interpret(iri, hierarchy))
                    .map_err(|cause| error_in(&self.file, self.row, cause))?;
                reading.warnings.splice(..0, self.warnings.iter().cloned());
                Ok(reading)
            }
            Body::Steps(outline) => outline.interpret(iri, hierarchy),
            Body::Flow(graph) => Ok(graph.interpret(iri, hierarchy)),
        }
    }
}

fn words_of(written: &Written) -> Vec<&str> {
    let details = &written.details;
    let facts = [
        &details.description,
        &details.author,
        &details.source,
        &details.makes,
        &details.prep_time,
        &details.cook_time,
        &details.total_time,
        &details.note,
    ];
    let mut words = vec![written.title.as_str()];
    let filed = [&details.tags, &details.cuisines, &details.diets];
    let stated = [&details.image, &details.licence];
    let all = (filed.into_iter().flatten()).chain(stated.into_iter().flatten());
    words.extend(all.chain(details.nutrition.values()).map(String::as_str));
    words.extend(facts.map(|fact| fact.as_deref().unwrap_or_default()));
    words.extend(
        details
            .categories
            .iter()
            .chain(&details.equipment)
            .map(String::as_str),
    );
    let lines = written
        .ingredients
        .iter()
        .map(|line| (&line.section, &line.text));
    let steps = written
        .instructions
        .iter()
        .map(|step| (&step.section, &step.text));
    words.extend(
        lines
            .chain(steps)
            .flat_map(|(section, text)| [section.as_deref().unwrap_or_default(), text]),
    );
    words.extend(
        written
            .instructions
            .iter()
            .flat_map(|step| &step.equipment)
            .map(String::as_str),
    );
    words
}
