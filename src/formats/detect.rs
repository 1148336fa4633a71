//! Telling formats apart.

use oxigraph::io::{RdfFormat, RdfParser};
use quick_xml::events::Event;
use quick_xml::name::ResolveResult;
use serde_json::Value;

use super::rdf::after_prolog;
use super::{Format, Input, ReadError, asp, data_set, flow, meal_master, prose, schema_org, steps};

const CONVERT: &str = "which is not RDF. Convert it with ROBOT (`robot convert --input FILE \
    --output converted.ttl`), or save it from Protégé as Turtle or RDF/XML";

const TURTLE_OPENINGS: [&str; 7] = [
    "@prefix ", "@base ", "prefix ", "base <", "<http", "<urn:", "_:",
];

/// How many lines are looked at for the marks of a plain text format.
const TELLING_LINES: usize = 200;

/// How many statements must read without a fault for a text to be RDF.
const TELLING_STATEMENTS: usize = 50;

impl Format {
    /// Tells the format from the content, and from the extension where the content leaves it open.
    pub(super) fn detect(input: &Input) -> Result<Self, ReadError> {
        let text = input.text();
        let start = text.trim_start();
        let head: String = start.chars().take(4096).collect::<String>().to_lowercase();
        let first_line = head
            .lines()
            .map(str::trim)
            .find(|l| !l.is_empty() && !l.starts_with('#'));
        let begins = |openings: &[&str]| {
            first_line.is_some_and(|line| openings.iter().any(|opening| line.starts_with(opening)))
        };
        let refuse = |cause: String| {
            let first = text
                .lines()
                .position(|l| !l.trim().is_empty() && !l.starts_with('#'));
            Err(input.error(cause).on_line(first.unwrap_or(0) as u64 + 1))
        };
        let markup = is_markup(&head);
        let by_name = Self::from_file_name(input.name());
        let is_named_rdf = by_name.is_some_and(|f| f.rdf().is_some() && f != Self::JsonLd);
        if start.is_empty() {
            Err(input.error("it is empty"))
        } else if let Some(format) = as_rdf(text, by_name) {
            Ok(format)
        } else if begins(&["prefix(", "ontology(", "prefix ("]) {
            refuse(format!("it is OWL functional syntax, {CONVERT}"))
        } else if begins(&["prefix:", "ontology:"]) && head.contains("ontology:") {
            refuse(format!("it is OWL Manchester syntax, {CONVERT}"))
        } else if begins(&["format-version:"]) {
            refuse(format!("it is the OBO flat format, {CONVERT}"))
        } else if begins(&["version https://git-lfs"]) {
            refuse("it is a Git LFS pointer, not the file itself; run `git lfs pull`".to_owned())
        } else if !markup && !is_json(&head) && meal_master::looks_like(text) {
            Ok(Self::MealMaster)
        } else if by_name == Some(Self::Markdown)
            && !is_named_text(input)
            && !is_json(&head)
            && !head.starts_with("<!doctype")
        {
            Ok(Self::Markdown)
        } else if !is_named_rdf && is_page(&head, by_name) {
            Ok(Self::SchemaOrg)
        } else if markup && is_html(&head) {
            refuse(
                "it is an HTML page, not RDF; if it was downloaded, the server may have sent \
                an error page or a preview in place of the raw file"
                    .to_owned(),
            )
        } else if markup && head.contains("<ontology") && !head.contains("<rdf:rdf") {
            refuse(format!("it is OWL/XML, {CONVERT}"))
        } else if markup && head.contains("<recipeml") {
            refuse("it is RecipeML, which Mirepoix does not read; export the recipes as Meal-Master or plain text".to_owned())
        } else if markup {
            Ok(Self::RdfXml)
        } else if by_name == Some(Self::Records)
            || is_json(&head) && !text.contains("@context") && data_set::has_recipes(input)
            || is_json(&head) && !input.fields.is_empty() && !text.contains("\"@")
        {
            Ok(Self::Records)
        } else if (is_json(&head) || by_name == Some(Self::JsonLd))
            && schema_org::is_of_a_page(text)
            && !is_expanded(text)
        {
            Ok(Self::SchemaOrg)
        } else if is_json(&head) {
            Ok(Self::JsonLd)
        } else if begins(&TURTLE_OPENINGS) && (is_named_rdf || !prose::is_recipe(input)) {
            Ok(line_syntax(text, by_name))
        } else if let Some(format) = plain_text(input, by_name) {
            Ok(format)
        } else if by_name.is_some_and(|it| it.rdf().is_some())
            || first_line.is_none_or(is_statement)
        {
            Ok(line_syntax(text, by_name))
        } else {
            Ok(Self::Markdown)
        }
    }
}

/// Whether the name says only that the file is text.
fn is_named_text(input: &Input) -> bool {
    let name = input.name().to_lowercase();
    [".txt", ".text"]
        .iter()
        .any(|ending| name.trim_end_matches(".gz").ends_with(ending))
}

/// Whether a line starts as a statement of Turtle does.
fn is_statement(line: &str) -> bool {
    let subject = line.split(' ').next().unwrap_or(line);
    line.starts_with(['<', '@'])
        || subject.trim_end_matches(':').contains(':')
            && !subject.contains("//")
            && line.ends_with(['.', ';', ','])
}

/// The syntax of a text that starts as valid RDF, whatever its strings and comments hold.
fn as_rdf(text: &str, by_name: Option<Format>) -> Option<Format> {
    let reads_as = |syntax| {
        let parser = RdfParser::from_format(syntax).with_base_iri(crate::vocab::LOCAL);
        let statements = parser.ok()?.for_slice(text).take(TELLING_STATEMENTS);
        statements.collect::<Result<Vec<_>, _>>().ok()
    };
    // A name may be wrong, but only a statement shows that.
    let is_named_so =
        by_name.is_some_and(|format| format.rdf().is_some() && format != Format::JsonLd);
    let is_told = |syntax| reads_as(syntax).is_some_and(|quads| is_named_so || !quads.is_empty());
    if is_told(RdfFormat::TriG) || is_told(RdfFormat::NQuads) {
        Some(line_syntax(text, by_name))
    } else {
        has_rdf_root(text, by_name).then_some(Format::RdfXml)
    }
}

/// Which of Turtle's family a text is in.
fn line_syntax(text: &str, by_name: Option<Format>) -> Format {
    match by_name {
        Some(Format::NTriples) => Format::NTriples,
        _ if has_graph_column(text) => Format::NQuads,
        Some(format @ (Format::Turtle | Format::NQuads)) => format,
        _ => Format::TriG,
    }
}

/// Whether the text is XML whose root is `rdf:RDF`, or may be a node of RDF/XML.
fn has_rdf_root(text: &str, by_name: Option<Format>) -> bool {
    let body = after_prolog(text).filter(|body| body.starts_with('<'));
    let mut reader = quick_xml::NsReader::from_str(body.unwrap_or_default());
    let Ok((ResolveResult::Bound(namespace), Event::Start(root) | Event::Empty(root))) =
        reader.read_resolved_event()
    else {
        return false;
    };
    let is_about =
        || (root.attributes().flatten()).any(|a| a.key.local_name().as_ref() == b"about");
    match root.local_name().as_ref() {
        b"RDF" | b"Description" => true,
        // The root of OWL/XML.
        b"Ontology" => is_about(),
        b"html" | b"svg" => false,
        _ => by_name != Some(Format::SchemaOrg) && !namespace.0.ends_with(b"/xhtml"),
    }
}

/// Whether JSON is JSON-LD in expanded form, as an export is. No web page embeds that.
fn is_expanded(json: &str) -> bool {
    fn is_node(node: &Value) -> bool {
        node.as_object().is_some_and(|members| {
            members.iter().all(|(key, value)| match key.as_str() {
                "@graph" => are_nodes(value),
                "@id" => true,
                _ => (key == "@type" || key.contains(':')) && value.is_array(),
            })
        })
    }
    fn are_nodes(nodes: &Value) -> bool {
        nodes
            .as_array()
            .is_some_and(|nodes| nodes.iter().all(is_node))
    }
    serde_json::from_str(json).is_ok_and(|json| are_nodes(&json))
}

/// Whether text that may start with `<` opens with a tag, and not with an IRI.
fn is_markup(head: &str) -> bool {
    let Some(rest) = head.strip_prefix('<') else {
        return false;
    };
    let tag = rest.split('>').next().unwrap_or(rest);
    rest.starts_with(['?', '!']) || tag.contains("xmlns") || is_html(&format!("<{tag}>"))
}

fn is_html(head: &str) -> bool {
    let tags = [
        "<!doctype html",
        "<html>",
        "<html ",
        "<head>",
        "<body>",
        "<body ",
        "<h1>",
        "<title>",
    ];
    !head.contains("rdf-syntax-ns#") && tags.iter().any(|tag| head.contains(tag))
}

/// Whether text that may start with a bracket is JSON, and not Turtle or TriG.
fn is_json(head: &str) -> bool {
    let mut marks = data_set::after_comments(head)
        .chars()
        .filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next(), marks.next()),
        (Some('{'), Some('"'), _)
            | (Some('['), Some('{'), _)
            | (Some('['), Some(']'), None)
            | (Some('{'), Some('}'), None)
    )
}

/// Whether the text reads as N-Quads at least as far as a statement that names its graph.
fn has_graph_column(text: &str) -> bool {
    let quads = RdfParser::from_format(RdfFormat::NQuads)
        .lenient()
        .for_slice(text);
    quads
        .take(1000)
        .map_while(Result::ok)
        .any(|quad| !quad.graph_name.is_default_graph())
}

/// Whether the text is a web page, or a piece of one.
fn is_page(head: &str, by_name: Option<Format>) -> bool {
    let marks = ["<!doctype html", "<html", "ld+json", "itemscope"];
    let is_marked = head.starts_with('<') && marks.iter().any(|mark| head.contains(mark));
    let is_rdf =
        head.starts_with("<http") || (head.contains("<rdf:rdf") && !head.contains("<html"));
    !is_rdf
        && (is_marked
            || (is_markup(head) && is_html(head))
            || (by_name == Some(Format::SchemaOrg) && !head.starts_with('@')))
}

/// The format of text that is neither markup nor JSON, unless it may be RDF.
fn plain_text(input: &Input, by_name: Option<Format>) -> Option<Format> {
    let text = input.text();
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with(['#', '%']);
    let lines = || {
        text.lines()
            .map(str::trim)
            .filter(is_content)
            .take(TELLING_LINES)
    };
    let marks_food = |line: &str| {
        let mut marks = line
            .split('@')
            .skip(1)
            .filter_map(|rest| rest.split_once('{'));
        marks.any(|(name, rest)| rest.contains('}') && !name.contains(['<', '"', ':', ';']))
    };
    let is_named_rdf = by_name.is_some_and(|format| format.rdf().is_some());
    let by_name = by_name.filter(|format| format.rdf().is_none() && *format != Format::Markdown);
    match lines().next() {
        Some(first) if flow::looks_like(first) => Some(Format::FlowGraph),
        Some(first) if asp::looks_like(first) => Some(Format::Asp),
        // Prose may hold arrows and a step's words may hold anything, so the name decides first.
        _ if by_name.is_some() => by_name,
        _ if lines().any(marks_food) => Some(Format::Cooklang),
        _ if data_set::has_recipes(input) => Some(Format::Records),
        _ if lines().filter(|line| steps::looks_like(line)).count() * 3 < lines().count()
            && !is_named_rdf
            && !lines().any(|line| line.starts_with("ingredient:"))
            && prose::is_recipe(input) =>
        {
            Some(Format::Markdown)
        }
        _ => lines().any(steps::looks_like).then_some(Format::Steps),
    }
}

impl Input {
    /// The format.
    pub fn format(&self) -> Result<Format, ReadError> {
        self.format.map_or_else(|| Format::detect(self), Ok)
    }
}
