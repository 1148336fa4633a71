//! Builds a recipe node by node, and mends the rule that it breaks: `cargo run --example build_a_recipe`.

use mirepoix::Cookbook;
use mirepoix::formats::text;
use mirepoix::model::{Draft, Kind};

fn main() -> mirepoix::Result<()> {
    let cookbook = Cookbook::kitchen()?;
    let types = cookbook.hierarchy();
    let onion = types.resolve("onion", Some(Kind::Comestible))?;

    let mut draft = Draft::new("https://example.org/recipe/fried-onions");
    let bought = draft.comestible("c1", onion.clone());
    let fried = draft.comestible("c2", types.form(&onion, "fried onion"));
    draft.step(
        "a1",
        types.resolve_action("fry for 10 minutes", None)?,
        &[bought],
        &[fried],
    );
    for violation in draft.violations(&types) {
        println!("{violation}\n");
    }

    draft.nodes[bought].types = vec![types.as_bought(&onion)];
    print!("{}", text::recipe(&draft.build(&types)?, &types));
    Ok(())
}
