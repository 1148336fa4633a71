//! Makes a built-in recipe vegan, and prints the changes: `cargo run --example substitute`.

use mirepoix::Cookbook;
use mirepoix::store::substitution::Request;

fn main() -> mirepoix::Result<()> {
    let cookbook = Cookbook::kitchen()?;
    let (cake, types) = (
        cookbook.recipe("honey and lemon cake")?,
        cookbook.hierarchy(),
    );
    let mut request = Request::default();
    request.diets.push("vegan".into());

    for solution in cookbook.substitute(&cake, &request, &types)?.solutions {
        println!("{} (cost {})", solution.recipe.title(), solution.cost);
        for change in solution.primary.iter().chain(&solution.secondary) {
            println!(
                "  {} → {}",
                types.label(&change.from),
                types.label(&change.to)
            );
        }
    }
    Ok(())
}
