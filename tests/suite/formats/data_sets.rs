//! Data sets in JSON, JSON Lines and CSV.

use mirepoix::formats::{Fields, Input};
use serde_json::json;

use super::{fixture, gzip, outline, sandbox, written};

const RICE: &str = "150 g rice | 1 tsp cook's salt => Rinse the rice. | Boil it, with the salt.";

#[test]
fn every_layout_gives_the_same_recipe() {
    let (lines, steps) = (
        ["150 g rice", "1 tsp cook's salt"],
        ["Rinse the rice.", "Boil it, with the salt."],
    );
    let row = json!({"title": "Riz", "ingredients": lines, "directions": steps});
    let texts = |all: [&str; 2]| all.map(|text| json!({"text": text}));
    let cell = |text: String| format!("\"{}\"", text.replace('"', "\"\""));
    let [listed, method] = [lines, steps].map(|all| cell(json!(all).to_string()));
    let python = cell("['150 g rice', \"1 tsp cook's salt\"]".to_owned());
    let r = |all: [&str; 2]| cell(format!("c(\"{}\", \"{}\")", all[0], all[1]));
    for (name, text) in [
        ("a.jsonl", format!("// made today\n{row}\n\n")),
        ("a.json", format!("[{row:#}]")),
        ("a.json", format!("```json\n{row:#}\n```")),
        ("standard input", json!({"meta": {"name": "x"}, "recipes": [row]}).to_string()),
        ("a.json", json!({"x1": {"title": "Riz", "ingredients": lines, "instructions": steps.join("\n")}}).to_string()),
        ("layer1.json", json!([{"id": "0a", "title": "Riz", "ingredients": texts(lines), "instructions": texts(steps)}]).to_string()),
        ("a.csv", format!(",title,ingredients,directions,NER\n0,Riz,{listed},{method},\"[]\"")),
        ("a.csv", format!("My recipes;;\n;;\nName;Ingredients;Steps\nRiz;{python};{method}\n;;\n")),
        ("a.tsv", format!("Recipe\tIngredients\tMethod\nRiz\t{}\t{}", lines.join(", "), steps.join("|"))),
        ("standard input", format!("name,steps,ingredients\nRiz,{},{}", cell(steps.join("\n")), lines.join("; "))),
        (
            "a.csv",
            format!(
                "Name,RecipeIngredientQuantities,RecipeIngredientParts,RecipeInstructions\nRiz,{},{},{}",
                r(["150 g", "1 tsp"]), r(["rice", "cook's salt"]), r(steps)
            ),
        ),
    ] {
        let rice = written(name, &text);
        assert_eq!((rice.title.as_str(), outline(&rice).as_str()), ("Riz", RICE), "{text}");
    }
}

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    let clean = fixture("formats/table.csv");
    let read = |bytes: &[u8]| {
        let input = Input::from_reader("a.csv", bytes).unwrap();
        Vec::from_iter(input.written().map(Result::unwrap))
    };
    assert_eq!(read(clean.as_bytes()).len(), 3);
    for bytes in [
        format!("\u{feff}sep=,\r\n{}", clean.replace('\n', "\r\n")).into_bytes(),
        clean.chars().map(|c| c as u8).collect(),
        clean
            .replace('è', "e\u{300}")
            .replace(",3,", ",3.0,")
            .into_bytes(),
        gzip(clean.as_bytes()),
    ] {
        assert_eq!(read(&bytes), read(clean.as_bytes()));
    }
}

#[test]
fn a_bad_row_is_named_by_its_number() {
    let sandbox = sandbox();
    sandbox.write(
        "a.csv",
        "title,ingredients,steps\r\nOne,\"1 onion\r\nsalt\",Fry the onion.\r\nTwo,1 carrot,\r\n\r\n\
         Three,1 onion, sliced,Fry it.\r\nFour,\"['1 onion', 'sa\",Fry it.\r\n",
    );
    sandbox.run(&["import", "a.csv"]).exits(2).says(&[
        "a.csv, line 4: row 2: the recipe \"Two\" has no steps",
        "--keep-going",
    ]);
    sandbox
        .run(&["import", "a.csv", "--keep-going"])
        .exits(2)
        .says(&[
            "Imported 1 recipe",
            "Refused 3",
            "line 6: row 3: it has 4 cells",
            "line 7: row 4: the list in \"ingredients\" is cut short",
        ]);
    let row = r#"{"title": "Five", "ingredients": ["salt"], "steps": ["Boil the salt."]}"#;
    sandbox.write("a.jsonl", format!("{}\n{row}\n", &row[..30]));
    let run = sandbox.run(&["import", "a.jsonl", "--keep-going"]);
    run.exits(2)
        .says(&["line 1: row 1: the JSON is cut short", "Imported 1 recipe"]);
    sandbox.write("a.json", format!("[{row},\n{}", &row[..30]));
    sandbox
        .run(&["import", "a.json"])
        .exits(2)
        .says(&["line 2: row 2: the JSON is cut short"]);
}

#[test]
fn other_names_are_given_with_a_flag() {
    let sandbox = sandbox();
    sandbox.write(
        "book/a.csv",
        "Dish,Stuff,Doing\nOnions,1 onion,Fry the onion.",
    );
    let import = |more: &[&str]| sandbox.run(&[&["import"], more].concat());
    import(&["book/a.csv"])
        .exits(2)
        .says(&["(it has Dish, Stuff, Doing)", "--field ingredients=NAME"]);
    import(&["book/a.csv", "--field", "steps=Done"])
        .exits(2)
        .says(&["no column \"Done\""]);
    import(&["book/a.csv", "--field", "stairs=Doing"])
        .exits(2)
        .says(&["no part called \"stairs\""]);
    let fields = [
        "--field=title=Dish",
        "--field=ingredients=Stuff",
        "--field=steps=Doing",
    ];
    import(&[&["book"], &fields[..]].concat())
        .ok()
        .says(&["  onions\n"]);
    sandbox.write(
        "b.json",
        r#"[{"Dish": "Salt", "Stuff": ["salt"], "Doing": "Boil the salt."}]"#,
    );
    import(&[&["b.json"], &fields[..]].concat())
        .ok()
        .says(&["  salt\n"]);
}

#[test]
fn a_long_file_is_read_as_far_as_it_is_asked_for() {
    let sandbox = crate::support::Sandbox::new();
    let padding = "x".repeat(40_000);
    let row =
        json!({"title": "Crème", "ingredients": ["cream"], "steps": ["Whip."], "id": padding});
    let table = format!(
        "title;ingredients;steps;id\n{}",
        format!("Crème;cream;Whip.;{padding}\n").repeat(30)
    );
    let utf16 = format!("\u{feff}{table}");
    sandbox.write("a.jsonl.gz", gzip(format!("{row}\n").repeat(30).as_bytes()));
    sandbox.write("b.json", json!(vec![row; 30]).to_string());
    sandbox.write("c.csv", Vec::from_iter(table.chars().map(|c| c as u8)));
    sandbox.write(
        "d.csv",
        Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes)),
    );
    for name in ["a.jsonl.gz", "b.json", "c.csv", "d.csv"] {
        let input = Input::open(sandbox.path(name), &Fields::default()).unwrap();
        assert!(input.text().len() < 30 * padding.len(), "{name}");
        assert_eq!(
            Vec::from_iter(input.written().map(|it| it.unwrap().title)),
            ["Crème"; 30]
        );
    }
}
