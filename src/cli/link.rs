//! Linking ingredient lines to foods.

use mirepoix::Result;
use mirepoix::formats::written::link;
use mirepoix::formats::{json, text};
use serde_json::json;

use super::context::{Context, Verdict, counted};

#[derive(clap::Subcommand)]
pub enum Command {
    Link(Args),
}

/// Say which food an ingredient's name means, mend the stored recipes, and keep the correction
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix link --list\n  mirepoix link \"gravy master\" \"browning sauce\""
)]
pub struct Args {
    /// The name as recipes write it, without its amount
    #[arg(required_unless_present = "list")]
    name: Option<String>,

    /// The food that it means. Without one, shows how the name is read now
    food: Option<String>,

    /// List the unlinked foods of the stored recipes, and the corrections that are kept
    #[arg(long, conflicts_with_all = ["name", "forget"])]
    list: bool,

    /// Forget the correction for the name
    #[arg(long, conflicts_with = "food")]
    forget: bool,
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let Self::Link(args) = self;
        match args.name {
            None => list(context),
            Some(name) if args.forget || args.food.is_some() => {
                correct(context, &name, args.food.as_deref())
            }
            Some(name) => {
                let types = context.read()?.hierarchy();
                let link = link(&name, &types);
                let certainty = format!("{:?}", link.certainty).to_lowercase();
                let as_json = || json!({"name": link.name, "type": json::of_type(&link.food, &types), "certainty": certainty});
                context.report(as_json, || format!("{link}\n"))
            }
        }?;
        Ok(Verdict::Yes)
    }
}

fn correct(context: &Context, name: &str, food: Option<&str>) -> Result<()> {
    let (mended, link) = context.write(|cookbook| {
        let mended = match food {
            Some(food) => cookbook.link(name, food)?,
            None => cookbook.forget_link(name)?,
        };
        Ok((mended, link(name, &cookbook.hierarchy())))
    })?;
    context.report(
        || json!({"name": name, "type": {"iri": link.food.iri(), "label": link.label}, "mended": mended}),
        || format!("{link}\nMended {}\n", counted(mended.len(), "recipe")),
    )
}

fn list(context: &Context) -> Result<()> {
    let cookbook = context.read()?;
    let (types, unlinked, links) = (
        cookbook.hierarchy(),
        cookbook.unlinked()?,
        cookbook.links()?,
    );
    let as_json = || {
        let unlinked = unlinked
            .iter()
            .map(|(name, recipes)| json!({"name": name, "recipes": recipes}));
        let links = links
            .iter()
            .map(|(name, food)| json!({"name": name, "type": json::of_type(food, &types)}));
        json!({"unlinked": Vec::from_iter(unlinked), "links": Vec::from_iter(links)})
    };
    let as_text = || {
        let rows = unlinked
            .iter()
            .map(|(name, recipes)| vec![format!("  {name}"), recipes.join(", ")]);
        let mut all = format!(
            "{}\n{}",
            counted(unlinked.len(), "unlinked food"),
            text::columns(rows)
        );
        if !links.is_empty() {
            let rows = links
                .iter()
                .map(|(name, food)| vec![format!("  {name}"), types.label(food)]);
            all += &format!(
                "\n{}\n{}",
                counted(links.len(), "correction"),
                text::columns(rows)
            );
        }
        all
    };
    context.report(as_json, as_text)
}
