//! The exports of recipe apps, and archives.

use mirepoix::formats::Input;
use serde_json::json;

use super::{fixture, gzip, import, outline, pantry, sandbox, written, zip};

#[test]
fn each_app_gives_its_lines_and_steps() {
    for (name, expected) in [
        (
            "formats/mealie.json",
            "[Base] 1½ cups rice, rinsed | [Base] a handful of walnuts | [Top] Pesto => \
             Boil the rice. | [Finish] Stir in the walnuts and pesto.",
        ),
        (
            "formats/backup.json",
            "2 eggs | 1 l water => Boil the eggs in the water.",
        ),
        (
            "formats/tandoor.json",
            "[Pan] 2 onions, sliced | [Pan] oil => Fry 2 onions in the oil.",
        ),
        (
            "formats/scones.mmf",
            "2 cup Flour | 4 tbsp Butter, cold and cut into cubes | 1 tsp Salt | 3/4 cup Milk | \
             [GLAZE] 1 large Egg => Rub the butter into the flour and salt, then stir in the milk. | \
             Brush with the egg and bake for 12 minutes.",
        ),
        (
            "diets/recipesage-headings.json",
            "[Pastry] | 200 g rice flour | 80 ml olive oil | [Topping] | 4 tomatoes => \
             [Pastry] Mix the flour and oil. | [Topping] Top with the tomatoes and bake for 25 minutes.",
        ),
    ] {
        assert_eq!(outline(&written(name, fixture(name))), expected);
        assert_eq!(outline(&written("standard input", fixture(name))), expected);
    }
    let details = written("a.json", fixture("formats/mealie.json")).details;
    assert_eq!(
        [
            details.makes,
            details.cook_time,
            details.source,
            details.note
        ]
        .map(Option::unwrap),
        [
            "2 servings",
            "PT12M",
            "https://example.org/rice",
            "Ahead: It keeps a day."
        ]
    );
}

fn paprika() -> Vec<u8> {
    let recipe = json!({
        "name": "Onions", "ingredients": "2 onions\n\nsalt", "directions": "Fry the onions.\nAdd the salt.",
        "source": "A blog", "source_url": "https://example.org/onions", "photo": "1.jpg", "photo_data": "/9j/4A",
        "nutritional_info": "Calories: 90\nFat: 2 g", "categories": ["Sides"], "servings": "2", "rating": 0,
    });
    gzip(recipe.to_string().as_bytes())
}

#[test]
fn archives_are_read_in_place() {
    let onions = written(
        "a.paprikarecipes",
        zip(&[("Onions.paprikarecipe", &paprika())]),
    );
    assert_eq!(
        outline(&onions),
        "2 onions | salt => Fry the onions. | Add the salt."
    );
    let details = onions.details;
    assert_eq!(
        (details.source.unwrap(), details.image),
        ("https://example.org/onions".to_owned(), None)
    );
    assert_eq!(details.nutrition["fatContent"], "2 g");

    let mela = json!({
        "id": "1", "title": "Pasta", "text": "Quick.", "images": ["iVBOR/w0K"], "date": 700000000.5,
        "ingredients": "# Pot\n200 g pasta", "instructions": "# First\nBoil the [pasta](https://example.org).",
    });
    let pasta = written("a.melarecipe", mela.to_string());
    assert_eq!(
        outline(&pasta),
        "# Pot | 200 g pasta => [First] Boil the pasta."
    );
    assert_eq!(
        (
            pasta.details.description.unwrap().as_str(),
            pasta.details.published
        ),
        ("Quick.", None)
    );

    let inner = zip(&[
        ("recipe.json", fixture("formats/tandoor.json").as_bytes()),
        ("image.jpg", b"x"),
    ]);
    let sandbox = sandbox();
    sandbox.write(
        "all.zip",
        zip(&[
            ("1.zip", &inner),
            ("../Pasta.melarecipe", mela.to_string().as_bytes()),
            ("__MACOSX/._a.json", b"\0"),
            ("settings.json", b"{\"theme\": 1}"),
        ]),
    );
    let report = sandbox.run(&["import", "all.zip", "--json"]).ok().json();
    assert_eq!(report["recipes"].as_array().unwrap().len(), 2);
    assert_eq!(
        report["passed_over"],
        json!(["all.zip/1.zip/image.jpg", "all.zip/settings.json"])
    );
    assert!(!sandbox.path("1.zip").exists() && !sandbox.path("../Pasta.melarecipe").exists());
}

#[test]
fn the_library_imports_an_archive_too() {
    let bytes = zip(&[("Onions.paprikarecipe", &paprika())]);
    let mut cookbook = pantry();
    let input = Input::from_reader("a.zip", bytes.as_slice()).unwrap();
    assert_eq!(
        cookbook
            .import([input], &Default::default())
            .unwrap()
            .recipes
            .len(),
        1
    );
    assert_eq!(
        import(&mut cookbook, "a.mmf", &fixture("formats/scones.mmf"))
            .recipes
            .len(),
        1
    );
}

#[test]
fn an_archive_past_a_limit_or_with_no_recipe_is_refused() {
    let sandbox = sandbox();
    let deep = (0..5).fold(paprika(), |inner, _| zip(&[("a.zip", &inner)]));
    let spaces = gzip(&[b' '; 1 << 20]).repeat(33);
    let whole = zip(&[("Onions.paprikarecipe", &paprika())]);
    for (bytes, cause) in [
        (deep, "nested deeper than the limit of 4"),
        (
            zip(&[("a.md.gz", &spaces), ("b.md.gz", &spaces)]),
            "unpacks to more than the limit of 64 MiB",
        ),
        (zip(&[("a.jpg", b"x")]), "holds no file in a format"),
        (zip(&[("[Content_Types].xml", b"x")]), "office document"),
        (whole[..whole.len() - 30].to_vec(), "damaged or cut short"),
    ] {
        sandbox.write("a.zip", bytes);
        sandbox.run(&["import", "a.zip"]).exits(2).says(&[cause]);
    }
}
