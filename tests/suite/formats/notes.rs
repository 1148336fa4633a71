//! Markdown and plain text.

use mirepoix::formats::Input;

use super::{fixture, outline, refusal, written};

const EGGS: &str =
    "2 eggs | 10 g butter | salt => Beat the eggs with the salt. | Fry them in the butter.";

#[test]
fn every_layout_gives_the_same_recipe() {
    let (beat, fry) = ("Beat the eggs with the salt.", "Fry them in the butter.");
    for text in [
        format!(
            "# Eggs\n## Ingredients\n- 2 eggs\n- 10 g butter\n- salt\n## Directions\n1. {beat}\n2. {fry}"
        ),
        format!("Eggs\n\n2 eggs\n10 g butter\nsalt\n\n{beat}\n{fry}"),
        format!("Eggs\n2 eggs\n10 g butter\nsalt\n{beat}\n{fry}"),
        format!(
            "Eggs\nINGREDIENTS\n• 2 eggs\n• 10 g butter\n• salt\nMETHOD\nStep 1\n{beat}\nStep 2\n{fry}"
        ),
        format!(
            "Eggs\n\nYou will need:\n-2 eggs\n-10 g butter\n-salt\nWhat to do:\n1) {beat}\n2) {fry}"
        ),
        format!("Eggs\n\nIngredients: 2 eggs, 10 g butter, salt\n\nMethod: {beat}\n{fry}"),
        format!(
            "Eggs\n====\n\nIngredients\n---\n2 eggs\n10 g butter\nsalt\n\nPreparation\n---\n{beat}\n\n{fry}"
        ),
        format!(
            "**Eggs**\n\n**🛒 Shopping list**\n* 2 eggs\n* 10 g ~~lard~~ butter\n* salt\n\n**Steps**\n* {beat}\n* {fry}"
        ),
        format!(
            "# Eggs\n\n- 2 eggs\n- 10 g butter\n- salt\n\n1. {beat}\n1. {fry}\n\nFrom my aunt."
        ),
        format!("# Eggs\n\n## Ingredients\n1. 2 eggs\n2. 10 g butter\n3. salt\n\n{beat}\n\n{fry}"),
        format!("# Eggs\n\n- 2 eggs\n- 10 g butter\n- salt\n\n- {beat}\n- {fry}"),
        format!("    Eggs\n\n    2 eggs\n    10 g butter\n    salt\n\n    {beat}\n    {fry}"),
        format!(
            "```\nEggs\n\nIngredients\n2 eggs\n10 g butter\nsalt\n\nInstructions\n1 {beat}\n2 {fry}\n```"
        ),
        format!(
            "---\ntitle: Eggs\ningredients:\n- 2 eggs\n- 10 g butter\n- salt\ndirections:\n- {beat}\n- {fry}\n---\n"
        ),
        format!(
            "+++\ntitle = \"Eggs\"\n+++\n### Zutaten\n- [x] 2 [[eggs]]\n- [ ] 10 g butter %%good%%\n- salt\n### Zubereitung\n{beat}\n{fry}"
        ),
        format!(
            "# Eggs\n## Ingredients\n|Food|Amount|\n|-|-|\n|eggs|2|\n|butter|10 g|\n|salt||\n## Method\n### Step 1\n{beat}\n### Step 2\n{fry}"
        ),
        format!(
            "Eggs\n\n- Ingredients\n  - 2 eggs\n  - 10 g butter\n  - salt\n- Method\n  - {beat}\n  - {fry}"
        ),
        format!(
            "# Eggs\n## Method\n1. {beat}\n2. {fry}\n## Ingredients\n- 2 eggs\n- 10 g butter\n- salt"
        ),
    ] {
        for name in ["a.md", "standard input"] {
            let eggs = written(name, &text);
            assert_eq!(
                (eggs.title.as_str(), outline(&eggs).as_str()),
                ("Eggs", EGGS),
                "{name}\n{text}"
            );
        }
    }
}

#[test]
fn a_note_keeps_its_facts_and_sections() {
    let soup = written("soup.md", fixture("formats/soup.md"));
    assert_eq!(
        outline(&soup),
        "2 leeks, sliced | 1.5 l stock | [To finish] 100 ml crème fraîche => \
         Simmer the leeks in the stock for 20 minutes. | Blend, and stir in the crème fraîche."
    );
    let details = soup.details;
    assert_eq!(details.tags, ["soup", "winter"]);
    assert_eq!(
        [
            details.makes,
            details.prep_time,
            details.image,
            details.note
        ]
        .map(Option::unwrap),
        [
            "4 servings",
            "PT10M",
            "https://example.org/soup.jpg",
            "Tip:\nIt keeps for 3 days."
        ]
    );
    let rice = written("rice.md", fixture("formats/rice.md"));
    assert_eq!(
        outline(&rice),
        "150 g rice | salt => Boil the rice with the salt."
    );
    assert_eq!(rice.details.tags, ["side", "quick"]);
}

#[test]
fn each_part_of_a_dish_may_have_its_own_list() {
    let expected = "[Crust] 200 g flour | [Crust] 100 g lard | [Filling] 4 apples => \
        [Crust] Rub the lard into the flour. | [Filling] Slice the apples into a 9*13 or 8*8 tin.";
    let (rub, slice) = (
        "Rub the lard into the flour.",
        "Slice the apples into a 9*13 or 8*8 tin.",
    );
    for text in [
        format!(
            "# Pie\n## Crust\n### Ingredients\n- 200 g flour\n- 100 g lard\n### Method\n{rub}\n## Filling\n### Ingredients\n- 4 apples\n### Method\n{slice}"
        ),
        format!(
            "# Pie\n## Crust\n- 200 g flour\n- 100 g lard\n\n{rub}\n## Filling\n- 4 apples\n\n{slice}"
        ),
        format!(
            "Pie\n\nIngredients\nCrust:\n200 g flour\n100 g lard\nFilling:\n4 apples\n\nMethod\nCrust:\n{rub}\nFilling:\n{slice}"
        ),
    ] {
        assert_eq!(outline(&written("pie.md", &text)), expected, "{text}");
    }
}

#[test]
fn a_list_needs_no_amounts_and_steps_no_capitals() {
    let text =
        "toast\n\n- bread\n- peanut butter\n\ntoast the bread\nspread the peanut butter on it";
    assert_eq!(
        outline(&written("standard input", text)),
        "bread | peanut butter => toast the bread. | spread the peanut butter on it."
    );
    let bare =
        "Toast\n\nbread\npeanut butter\n\nToast the bread. Spread it with the peanut butter.";
    assert_eq!(written("toast.txt", bare).ingredients.len(), 2);
}

#[test]
fn no_food_is_taken_for_a_note() {
    for (name, text, foods) in [
        (
            "a.md",
            "# A\n## Ingredients\n- 1 lettuce\n## Dressing\nOlive oil\nMustard\n## Method\nToss.",
            "1 lettuce|Olive oil|Mustard",
        ),
        (
            "a.txt",
            "A\nIngredients\n2 eggs\nMethod\n1. Fry.\n\nFor the top\n100 g cream\nWhip the cream.",
            "2 eggs|100 g cream",
        ),
        (
            "a.txt",
            "A\nIngredients\neggs, milk, salt\nMethod\nFry.",
            "eggs|milk|salt",
        ),
        (
            "a.yaml",
            "name: A\ningredients:\n  - name: ghee\n    amount: 1 tbsp\nsteps:\n  - Melt.",
            "1 tbsp ghee",
        ),
    ] {
        let lines = written(name, text)
            .ingredients
            .into_iter()
            .map(|line| line.text);
        assert_eq!(Vec::from_iter(lines).join("|"), foods);
    }
}

#[test]
fn a_file_may_hold_several_recipes() {
    let rice = fixture("formats/rice.md");
    let input = Input::new(
        "all.md",
        format!("{rice}\n{}", rice.replace("Plain", "Dull")),
    );
    let titles = input.written().map(|it| it.unwrap().title);
    assert_eq!(Vec::from_iter(titles), ["Plain rice", "Dull rice"]);
}

#[test]
fn encoding_and_decomposed_letters_change_nothing() {
    let clean = fixture("formats/toast.txt");
    let utf16 = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    for bytes in [
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace('è', "e\u{300}").into_bytes(),
    ] {
        assert_eq!(written("toast.txt", bytes), written("toast.txt", &clean));
    }
}

#[test]
fn what_is_no_recipe_or_has_no_steps_is_named_so() {
    let readme =
        "# Tool\n\n- 2 modes\n- 3 themes\n\n1. Add the crate to your project.\n2. Use both modes.";
    for text in [readme, "Dear all,\n\nsee you at 8.", "# Only a title"] {
        assert!(refusal("a.md", text).contains("it is no recipe"), "{text}");
    }
    let error = refusal("a.txt", "Spice mix\n\nIngredients\n1 tsp cumin");
    assert!(error.contains("\"Spice mix\" has no steps"), "{error}");
}
