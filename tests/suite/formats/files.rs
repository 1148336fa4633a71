//! Folders on the way in and out, and questions about a file.

use std::fs::File;

use super::{fixture, sandbox};
use crate::support::{Run, Sandbox};

#[test]
fn a_folders_report_counts_what_was_imported_refused_and_passed_over() {
    let sandbox = sandbox();
    sandbox.write("book/rice.md", fixture("formats/rice.md"));
    sandbox.write("book/README.md", "# My recipes\n\n- Rice\n- Spices");
    sandbox.write("book/cake.docx", "x");
    sandbox.write("book/prices.csv", "food,price\nrice,2");
    sandbox.write("book/spices.txt", "Spices\nIngredients\n1 tsp cumin");
    sandbox
        .run(&["import", "book"])
        .exits(2)
        .says(&["\"Spices\" has no steps", "--keep-going"]);
    sandbox.run(&["import", "book", "--keep-going"]).exits(2).says(&[
        "Imported 1 recipe",
        "Refused 1,",
        "Passed over 3 files with no recipe that Mirepoix reads: README.md, prices.csv, cake.docx",
    ]);
    sandbox.write("a.pdf", "%PDF-1.7\n");
    let run = sandbox
        .run(&["import", "a.pdf"])
        .exits(2)
        .says(&["it is a PDF", "plain text"]);
    assert_eq!(run.stderr.lines().count(), 1);
}

#[test]
fn a_cooklang_path_is_tried_from_the_top_of_the_collection() {
    let sandbox = sandbox();
    sandbox.write("book/Pesto.cook", "Chop the @basil{50%g}.");
    sandbox.write(
        "book/mains/Dinner.cook",
        "Boil the @pasta{200%g} with @./Pesto{2%tbsp}.",
    );
    sandbox.run(&["import", "book/mains"]).ok();
    sandbox.run(&["show", "dinner"]).says(&["50 g basil"]);
}

#[test]
fn a_folder_is_written_without_harm_to_what_is_there() {
    let sandbox = sandbox();
    sandbox.write("book/plain-rice.md", fixture("formats/rice.md"));
    sandbox.write("book/toast.txt", fixture("formats/toast.txt"));
    sandbox.run(&["import", "book"]).ok();
    sandbox
        .run(&["export", "-o", "book"])
        .exits(2)
        .says(&["plain-rice.md has other content", "--overwrite"]);
    assert_eq!(
        sandbox.read("book/plain-rice.md"),
        fixture("formats/rice.md")
    );
    sandbox
        .run(&["export", "-o", "book", "--overwrite"])
        .ok()
        .says(&["wrote 2 recipes"]);
    assert_eq!(
        sandbox.read("book/plain-rice.md"),
        "# Plain rice\n\n- Yield: 2 servings\n- Tags: quick, side\n\n## Ingredients\n\n- 150 g rice\n- salt\n\n\
         ## Method\n\n1. Boil the rice with the salt.\n"
    );
    sandbox
        .run(&["export", "--format", "cooklang", "-o", "cook"])
        .ok();
    assert!(
        sandbox
            .read("cook/plain-rice.cook")
            .contains("@rice{150%g}")
    );
}

#[test]
fn a_file_is_asked_about_as_the_stored_recipe_would_be() {
    let sandbox = Sandbox::new();
    sandbox.write("page.html", fixture("formats/plain.html"));
    let vegan = |command, recipe| sandbox.run(&[command, recipe, "--diet", "vegan"]);
    let of_file = vegan("substitute", "page.html").ok().says(&[
        "Replace butter",
        "Replace honey",
        "its text was read",
    ]);
    let mut piped = sandbox.command(&["check", "-", "--diet", "vegan"]);
    let piped = piped
        .stdin(File::open(sandbox.path("page.html")).unwrap())
        .output();
    Run::from(piped.unwrap()).exits(1).says(&["butter"]);
    vegan("check", "other.html")
        .exits(2)
        .says(&["other.html: No such file"]);
    assert!(!sandbox.path("cookbook.trig").exists());

    let saved = sandbox.run(&[
        "substitute",
        "page.html",
        "--diet",
        "vegan",
        "--save",
        "kinder",
    ]);
    saved
        .ok()
        .says(&["imported page.html as cafe-carrots", "saved as kinder"]);
    assert_eq!(vegan("substitute", "cafe-carrots").stdout, of_file.stdout);
}
