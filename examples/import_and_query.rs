//! Imports a recipe into a cookbook in memory, and asks what it uses: `cargo run --example import_and_query`.

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::store::ImportOptions;

const SOUP: &str = "Leek soup

2 leeks -> slice -> sliced leeks
sliced leeks + vegetable stock -> simmer for 20 min -> leek soup
";

fn main() -> mirepoix::Result<()> {
    let mut cookbook = Cookbook::kitchen()?;
    cookbook.import([Input::new("soup.steps", SOUP)], &ImportOptions::default())?;
    let query = cookbook.named_query("recipes-using", &["leek"])?;
    cookbook.write_query(&query, Some("table"), false, std::io::stdout())
}
