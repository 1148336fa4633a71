//! The named queries of `queries/`.
//!
//! Each file is plain SPARQL. Its first line says what it does, and a line such as
//! `# parameter: food (type)` declares the variable `$food` to be a parameter.

use oxigraph::model::{NamedNodeRef, Term};

use super::{Answer, Cookbook, Query};
use crate::model::{NameError, Type};
use crate::{Error, Result};

macro_rules! queries {
    ($($name:literal),* $(,)?) => {
        &[$(NamedQuery { name: $name, text: include_str!(concat!("../../queries/", $name, ".rq")) }),*]
    };
}

const QUERIES: &[NamedQuery] = queries![
    "ancestors",
    "descendants",
    "same-branch",
    "inputs",
    "intermediates",
    "outputs",
    "paths",
    "cycles",
    "recipes-using",
    "derivations",
];

/// A query that comes with Mirepoix.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NamedQuery {
    name: &'static str,
    text: &'static str,
}

/// A value that a [`NamedQuery`] needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: &'static str,
    /// What it names: `type` or `recipe`.
    pub kind: &'static str,
}

impl NamedQuery {
    /// Every named query.
    pub fn all() -> &'static [Self] {
        QUERIES
    }

    /// The query with this name.
    pub fn get(name: &str) -> Result<Self, NameError> {
        let wanted = name
            .trim_end_matches(".rq")
            .replace('_', "-")
            .to_lowercase();
        let found = QUERIES.iter().find(|query| query.name == wanted).copied();
        found.ok_or_else(|| NameError::Unknown {
            what: "named query",
            name: name.to_owned(),
            near: QUERIES.iter().map(|query| query.name.to_owned()).collect(),
        })
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does.
    pub fn description(&self) -> &'static str {
        self.text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("# ")
    }

    /// Its SPARQL.
    pub fn text(&self) -> &'static str {
        self.text
    }

    /// Its parameters, in order.
    pub fn parameters(&self) -> Vec<Parameter> {
        let parameter = |line: &'static str| {
            let (name, kind) = line
                .strip_prefix("# parameter: ")?
                .strip_suffix(')')?
                .split_once(" (")?;
            Some(Parameter { name, kind })
        };
        self.text.lines().filter_map(parameter).collect()
    }

    /// The same question, as every server can answer it.
    #[cfg(feature = "remote")]
    pub(crate) fn portable(self) -> Self {
        let text = match self.name {
            "paths" => include_str!("../../queries/remote/paths.sparql"),
            _ => self.text,
        };
        Self { text, ..self }
    }

    /// The query with these arguments, for each of which `resolve` gives an IRI.
    pub(crate) fn filled(
        &self,
        arguments: &[impl AsRef<str>],
        resolve: impl Fn(&Parameter, &str) -> Result<String>,
    ) -> Result<Query> {
        let parameters = self.parameters();
        let mut values: Vec<Option<&str>> = vec![None; parameters.len()];
        let mut unnamed = Vec::new();
        for argument in arguments.iter().map(AsRef::as_ref) {
            let named = argument.split_once('=').and_then(|(name, value)| {
                Some((parameters.iter().position(|p| p.name == name)?, value))
            });
            match named {
                Some((place, value)) => values[place] = Some(value),
                None => unnamed.push(argument),
            }
        }
        let mut unnamed = unnamed.into_iter();
        let values: Option<Vec<&str>> = values
            .into_iter()
            .map(|value| value.or_else(|| unnamed.next()))
            .collect();
        let Some(values) = values.filter(|_| unnamed.next().is_none()) else {
            let wanted: Vec<String> = parameters
                .iter()
                .map(|p| format!("--param {}={}", p.name, p.kind.to_uppercase()))
                .collect();
            let wanted = if wanted.is_empty() {
                "no parameters".to_owned()
            } else {
                wanted.join(" ")
            };
            return Err(Error::Request(format!(
                "the query {} takes {wanted}",
                self.name
            )));
        };
        let iris = parameters
            .iter()
            .zip(values)
            .map(|(parameter, value)| resolve(parameter, value));
        self.with(&iris.collect::<Result<Vec<_>>>()?)
    }

    /// The query with these IRIs for its parameters. An IRI cannot hold `>`, so none can change the query.
    fn with(&self, iris: &[String]) -> Result<Query> {
        let parameters = self.parameters();
        let mut pieces = self.text.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_at(
                piece
                    .find(|c: char| !c.is_alphanumeric())
                    .unwrap_or(piece.len()),
            );
            let iri = parameters
                .iter()
                .position(|parameter| parameter.name == name)
                .and_then(|place| iris.get(place));
            let iri = NamedNodeRef::new(iri.map_or("", String::as_str));
            text += &iri
                .map_err(|error| Error::Request(format!("the {name} has no valid IRI: {error}")))?
                .to_string();
            text += rest;
        }
        Ok(Query::new(text))
    }
}

impl Cookbook {
    /// A named query with its parameters filled in. Each argument is `PARAMETER=VALUE`, or a value
    /// for the first parameter that has none. A value is the name, label or IRI of a type or recipe.
    pub fn named_query(&self, name: &str, arguments: &[impl AsRef<str>]) -> Result<Query> {
        NamedQuery::get(name)?.filled(arguments, |parameter, value| match parameter.kind {
            "recipe" => self.find_recipe(value),
            _ => Ok(self.find_type(value, None)?.iri().to_owned()),
        })
    }

    /// The types above `ty`, by the named query `ancestors`.
    pub fn ancestors(&self, ty: &Type) -> Result<Vec<Type>> {
        self.related("ancestors", ty)
    }

    /// The types below `ty`, by the named query `descendants`.
    pub fn descendants(&self, ty: &Type) -> Result<Vec<Type>> {
        self.related("descendants", ty)
    }

    fn related(&self, query: &str, ty: &Type) -> Result<Vec<Type>> {
        let Answer::Rows { rows, .. } =
            self.query(&NamedQuery::get(query)?.with(&[ty.iri().to_owned()])?)?
        else {
            return Ok(Vec::new());
        };
        let first = |row: &oxigraph::sparql::QuerySolution| match row.get(0) {
            Some(Term::NamedNode(ty)) => Some(Type::from(ty.as_ref())),
            _ => None,
        };
        Ok(rows.iter().filter_map(first).collect())
    }
}
