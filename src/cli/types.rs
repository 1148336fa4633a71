use mirepoix::formats::{json, text};
use mirepoix::model::{Hierarchy, Kind, Type};
use mirepoix::{Cookbook, Result};
use serde_json::json;

use super::context::{Context, Verdict, note};
use super::cooking::Measuring;

/// Look up foods and actions in the type hierarchy
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix types ancestors carrot")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Find the types whose name, label or synonym holds these words
    #[command(after_help = "Example:\n  mirepoix types search eggplant")]
    Search {
        /// The words to look for
        #[arg(required = true)]
        words: Vec<String>,

        /// Print no more than this many [default: all]
        #[arg(long, value_name = "N")]
        limit: Option<usize>,
    },

    /// List the types above a type, nearest first
    #[command(after_help = "Example:\n  mirepoix types ancestors carrot")]
    Ancestors {
        /// The type's name, label, synonym or IRI
        #[arg(value_name = "TYPE")]
        name: String,
    },

    /// List the types below a type
    #[command(after_help = "Example:\n  mirepoix types descendants \"root vegetable\"")]
    Descendants {
        /// The type's name, label, synonym or IRI
        #[arg(value_name = "TYPE")]
        name: String,
    },

    /// Say how far the second type is from standing in for the first: 0 is a perfect substitute
    #[command(after_help = "Example:\n  mirepoix types distance egg aquafaba --in cake")]
    Distance {
        /// The food or action that is missing
        from: String,

        /// What would take its place
        to: String,

        #[command(flatten)]
        measuring: Measuring,
    },

    /// List the types that best stand in for a type, nearest first
    #[command(after_help = "Example:\n  mirepoix types similar butter --in cake")]
    Similar {
        /// The type's name, label, synonym or IRI
        #[arg(value_name = "TYPE")]
        name: String,

        /// Print no more than this many
        #[arg(long, alias = "top", value_name = "N", default_value = "10")]
        limit: usize,

        #[command(flatten)]
        measuring: Measuring,
    },
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let hierarchy = cookbook.hierarchy();
        let types = match self.command {
            Command::Distance {
                from,
                to,
                measuring,
            } => {
                return measuring.distance(context, &cookbook, [&from, &to]);
            }
            Command::Similar {
                name,
                limit,
                measuring,
            } => {
                return measuring.similar(context, &cookbook, &name, limit);
            }
            Command::Search { words, limit } => {
                let text = words.join(" ");
                let mut found = hierarchy.search(&cookbook.prefixes().expand(&text));
                if let (true, Err(unknown)) = (found.is_empty(), hierarchy.resolve(&text, None)) {
                    note(unknown);
                }
                found.truncate(limit.unwrap_or(usize::MAX));
                found
            }
            Command::Ancestors { name } => {
                let ty = find(&cookbook, &hierarchy, &name)?;
                let mut ancestors = cookbook.ancestors(&ty)?;
                let nearness: std::collections::HashMap<Type, usize> =
                    hierarchy.ancestors(&ty).into_iter().zip(0..).collect();
                ancestors.sort_by_key(|ancestor| (ancestor.is_root(), nearness.get(ancestor)));
                ancestors
            }
            Command::Descendants { name } => {
                cookbook.descendants(&find(&cookbook, &hierarchy, &name)?)?
            }
        };
        let as_json = |ty: &Type| {
            let mut value = json::of_type(ty, &hierarchy);
            value["kind"] = json!(hierarchy.kind(ty));
            if hierarchy.is_deprecated(ty) {
                value["deprecated"] = json!(true);
                value["replaced_by"] = json!(
                    hierarchy
                        .replacement(ty)
                        .map(|new| json::of_type(&new, &hierarchy))
                );
            }
            value
        };
        let as_row = |ty: &Type| {
            let remark = deprecation(&cookbook, &hierarchy, ty).unwrap_or_else(|| match hierarchy
                .kind(ty)
            {
                Some(Kind::Action) => "action".to_owned(),
                _ => String::new(),
            });
            vec![
                hierarchy.label(ty),
                cookbook.prefixes().shorten(ty.iri()),
                remark,
            ]
        };
        context.report(
            || json!({"types": types.iter().map(as_json).collect::<Vec<_>>()}),
            || text::columns(types.iter().map(as_row)),
        )?;
        cookbook.checked(Verdict::Yes)
    }
}

/// The type with this name, after a warning if it is deprecated.
pub fn find(cookbook: &Cookbook, hierarchy: &Hierarchy, name: &str) -> Result<Type> {
    let ty = cookbook.find_type(name, None)?;
    if let Some(deprecation) = deprecation(cookbook, hierarchy, &ty) {
        note(format!(
            "warning: {} is {deprecation}",
            hierarchy.label(&ty)
        ));
    }
    Ok(ty)
}

fn deprecation(cookbook: &Cookbook, hierarchy: &Hierarchy, ty: &Type) -> Option<String> {
    hierarchy
        .is_deprecated(ty)
        .then(|| match hierarchy.replacement(ty) {
            Some(new) => format!(
                "deprecated, and replaced by {} ({})",
                hierarchy.label(&new),
                cookbook.prefixes().shorten(new.iri())
            ),
            None => "deprecated".to_owned(),
        })
}
