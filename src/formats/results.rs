//! SPARQL results as a table, CSV, TSV, JSON or XML.

use std::io::{self, Write};
use std::str::FromStr;

use oxigraph::model::{Literal, Term, Variable};
use oxigraph::sparql::QuerySolution;
use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};

use super::rdf::{Prefixes, is_xml_text};
use super::text::{columns, printable};
use crate::model::names::counted;

/// A format for the results of `SELECT` and `ASK`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum ResultsFormat {
    /// Aligned columns with short IRIs, for people.
    #[default]
    Table,
    /// W3C CSV, but with an apostrophe before any text that a spreadsheet would run as a formula.
    Csv,
    /// W3C CSV exactly.
    RawCsv,
    /// W3C TSV.
    Tsv,
    /// W3C JSON.
    Json,
    /// W3C XML.
    Xml,
}

impl FromStr for ResultsFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "table" | "text" => Ok(Self::Table),
            "csv" => Ok(Self::Csv),
            "tsv" => Ok(Self::Tsv),
            "json" | "srj" => Ok(Self::Json),
            "xml" | "srx" => Ok(Self::Xml),
            _ => Err("the formats for SELECT and ASK are table, csv, tsv, json, xml".to_owned()),
        }
    }
}

impl ResultsFormat {
    fn serializer(self) -> Option<QueryResultsSerializer> {
        Some(QueryResultsSerializer::from_format(match self {
            Self::Table => return None,
            Self::Csv | Self::RawCsv => QueryResultsFormat::Csv,
            Self::Tsv => QueryResultsFormat::Tsv,
            Self::Json => QueryResultsFormat::Json,
            Self::Xml => QueryResultsFormat::Xml,
        }))
    }

    /// Writes the answer to `ASK`.
    pub(crate) fn write_boolean(self, answer: bool, mut out: impl Write) -> io::Result<()> {
        match self.serializer() {
            Some(serializer) => writeln!(serializer.serialize_boolean_to_writer(out, answer)?),
            None => writeln!(out, "{answer}"),
        }
    }

    /// Writes the rows of `SELECT`, each as it comes, except in a table.
    pub(crate) fn write_rows<E: From<io::Error>>(
        self,
        variables: &[Variable],
        rows: impl Iterator<Item = Result<QuerySolution, E>>,
        prefixes: &Prefixes,
        mut out: impl Write,
    ) -> Result<(), E> {
        let Some(serializer) = self.serializer() else {
            let mut lines = vec![variables.iter().map(|v| v.as_str().to_owned()).collect()];
            for row in rows {
                let cell = |term: &Option<Term>| term.as_ref().map(|term| prefixes.show(term));
                lines.push(
                    row?.values()
                        .iter()
                        .map(|t| cell(t).unwrap_or_default())
                        .collect(),
                );
            }
            let count = counted(lines.len() - 1, "row");
            return Ok(writeln!(out, "{}({count})", printable(&columns(lines)))?);
        };
        if self == Self::Xml {
            return write_xml(serializer, variables, rows, out);
        }
        let mut writer = serializer.serialize_solutions_to_writer(out, variables.to_vec())?;
        for row in rows {
            let row = row?;
            if self == Self::Csv && row.iter().any(|(_, term)| as_text(term).is_some()) {
                let cells: Vec<(&Variable, Term)> = row
                    .iter()
                    .map(|(v, t)| (v, as_text(t).unwrap_or_else(|| t.clone())))
                    .collect();
                writer.serialize(cells.iter().map(|(variable, term)| (*variable, term)))?;
            } else {
                writer.serialize(&row)?;
            }
        }
        let mut out = writer.finish()?;
        if self == Self::Json {
            writeln!(out)?;
        }
        Ok(())
    }
}

/// Writes rows as XML, up to one that XML cannot hold.
fn write_xml<E: From<io::Error>>(
    serializer: QueryResultsSerializer,
    variables: &[Variable],
    rows: impl Iterator<Item = Result<QuerySolution, E>>,
    out: impl Write,
) -> Result<(), E> {
    /// An XML parser takes a bare carriage return for a line feed.
    struct KeepingReturns<W>(W);
    impl<W: Write> Write for KeepingReturns<W> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            for (number, piece) in bytes.split(|&byte| byte == b'\r').enumerate() {
                self.0.write_all(if number > 0 { b"&#13;" } else { b"" })?;
                self.0.write_all(piece)?;
            }
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            self.0.flush()
        }
    }
    let mut writer =
        serializer.serialize_solutions_to_writer(KeepingReturns(out), variables.to_vec())?;
    for row in rows {
        let row = row?;
        let is_unfit =
            |term: &&Term| matches!(term, Term::Literal(text) if !is_xml_text(text.value()));
        if let Some(text) = row.values().iter().flatten().find(is_unfit) {
            let cause =
                format!("XML cannot hold the control character in {text}; choose another format");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause).into());
        }
        writer.serialize(&row)?;
    }
    Ok(writeln!(writer.finish()?)?)
}

/// The cell that keeps a spreadsheet from running `term` as a formula, if it would.
fn as_text(term: &Term) -> Option<Term> {
    let Term::Literal(literal) = term else {
        return None;
    };
    let value = literal.value();
    let is_formula =
        value.starts_with(['\t', '\r']) || value.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number = || value.parse::<f64>().is_ok_and(f64::is_finite);
    (is_formula && !is_number()).then(|| Literal::from(format!("'{value}")).into())
}
