//! Roles, and the choices and refusals that follow from them.

use std::sync::LazyLock;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::Type;
use mirepoix::reason::distance::SubstituteIndex;
use mirepoix::reason::roles;
use mirepoix::reason::substitute::Way;
use mirepoix::store::ImportOptions;
use mirepoix::vocab::{rdf, rg};

use super::{ask, request};

/// The title, the lines and the steps, each parted by `|`.
const WRITTEN: &[[&str; 3]] = &[
    [
        "Seed cake",
        "150 g butter|150 g sugar|2 eggs|200 g plain flour|2 tsp baking powder|1 tsp caraway seeds",
        "Cream together the butter and sugar.|Beat in the eggs.|Fold in the flour, baking powder and caraway seeds.|Bake for 45 minutes.",
    ],
    [
        "Party cake",
        "400 g butter|400 g sugar|8 eggs|400 g self-raising flour",
        "Cream together the butter and sugar.|Beat in the eggs.|Fold in the flour.|Bake for 1 hour.",
    ],
    [
        "Cheese straws",
        "300 g puff pastry|1 egg|50 g cheddar",
        "Roll out the pastry.|Brush the pastry with the egg.|Sprinkle with the cheddar.|Bake for 12 minutes.",
    ],
    [
        "Kisses",
        "3 egg whites|150 g caster sugar",
        "Whisk the egg whites to stiff peaks.|Whisk in the sugar.|Bake for 1 hour.",
    ],
    [
        "Eggs on toast",
        "2 eggs|2 slices bread",
        "Poach the eggs for 3 minutes.|Toast the bread.|Put the eggs on the bread.",
    ],
    [
        "Sunday bird",
        "1 whole chicken|2 tbsp olive oil",
        "Rub the chicken with the oil.|Roast for 90 minutes.",
    ],
    [
        "Leek stew",
        "30 g butter|2 leeks|1 clove garlic|1 tbsp plain flour|400 ml milk|1 tbsp chopped dill or chervil",
        "Melt the butter.|Add the leeks and garlic and fry for 5 minutes.|Stir in the flour.|Add the milk and dill and simmer for 10 minutes.",
    ],
];

static BOOK: LazyLock<Cookbook> = LazyLock::new(|| {
    let inputs = WRITTEN.iter().map(|[title, lines, method]| {
        let [lines, method] = [lines, method].map(|text| Vec::from_iter(text.split('|')));
        let recipe = serde_json::json!({
            "@context": "https://schema.org", "@type": "Recipe",
            "name": title, "recipeIngredient": lines, "recipeInstructions": method,
        });
        Input::new(format!("{title}.json"), recipe.to_string())
    });
    let mut cookbook = Cookbook::kitchen().unwrap();
    cookbook.import(inputs, &ImportOptions::default()).unwrap();
    cookbook
});

/// The foods of each choice for the first node that must change, or "nothing" for leaving it out.
fn choices(cookbook: &Cookbook, recipe: &str, flags: &str) -> Vec<String> {
    let (types, recipe) = (cookbook.hierarchy(), cookbook.recipe(recipe).unwrap());
    let question = cookbook.question(&recipe, &request(flags), &types).unwrap();
    let names = question.primary[0].choices.iter().map(|choice| {
        let parts = choice.substitute.iter().flat_map(|entry| &entry.also);
        let foods = [&choice.ty].into_iter().chain(parts.map(|part| &part.food));
        let foods = foods.map(|ty| types.label(&types.food_of(ty)));
        match choice.way {
            Way::LeaveOut => "nothing".to_owned(),
            _ => Vec::from_iter(foods).join(" + "),
        }
    });
    names.collect()
}

#[test]
fn a_role_is_read_from_the_graph() {
    let types = BOOK.hierarchy();
    for (title, food, role) in [
        ("Seed cake", "egg", "lifts"),
        ("Seed cake", "butter", "is-creamed"),
        ("Seed cake", "plain-flour", "gives-structure"),
        ("Cheese straws", "egg", "glazes"),
        ("Kisses", "egg-white", "foams"),
        ("Eggs on toast", "egg", "is-whole-egg"),
        ("Sunday bird", "whole-chicken", "is-centrepiece"),
        ("Leek stew", "butter", "fries"),
        ("Leek stew", "plain-flour", "thickens"),
        ("Leek stew", "leek", "main"),
        ("Leek stew", "garlic", "minor"),
    ] {
        let recipe = BOOK.recipe(title).unwrap();
        let is_it = |id: &usize| types.food_of(&recipe[*id].ty).name() == food;
        let found = roles::of(&recipe, recipe.inputs().find(is_it).unwrap(), &types);
        assert!(
            found.contains(&roles::named(role)),
            "{food} in {title}: {found:?}"
        );
    }
}

#[test]
fn the_first_choice_suits_the_role() {
    for (title, flags, first) in [
        ("Seed cake", "diet egg-free", "ground linseed + water"),
        ("Cheese straws", "lack egg", "milk"),
        ("Kisses", "diet vegan", "aquafaba"),
        ("Seed cake", "lack butter", "margarine"),
        ("Leek stew", "lack butter", "olive oil"),
        ("Leek stew", "lack plain flour", "cornflour"),
        (
            "Party cake",
            "lack self-raising flour",
            "plain flour + baking powder",
        ),
        ("Leek stew", "lack dill; top 5", "chervil"),
    ] {
        assert_eq!(choices(&BOOK, title, flags)[0], first, "{title}: {flags}");
    }
}

#[test]
fn what_is_made_of_a_missing_food_or_imitates_it_is_no_answer() {
    let garlic = choices(&BOOK, "Leek stew", "lack garlic; top 20");
    assert!(garlic.contains(&"nothing".to_owned()), "{garlic:?}");
    assert!(!garlic.concat().contains("garlic"), "{garlic:?}");
    let at_hand = choices(&BOOK, "Leek stew", "lack garlic; have garlic powder");
    assert_eq!(at_hand[0], "garlic powder");
    assert!(
        !choices(&BOOK, "Leek stew", "lack milk; top 20")
            .concat()
            .contains("soya")
    );
    ask(&BOOK, "Leek stew", "lack milk").says(&["30 g butter"]);
}

#[test]
fn a_refusal_gives_the_reason() {
    ask(&BOOK, "Eggs on toast", "diet egg-free").fails_with("the egg is cooked whole");
    ask(&BOOK, "Sunday bird", "diet vegetarian").fails_with("a whole joint or bird");
    ask(&BOOK, "Party cake", "diet egg-free").fails_with("stands in for no more than");
    ask(&BOOK, "Kisses", "replace egg white=flax egg").fails_with("aquafaba");
    ask(&BOOK, "Seed cake", "replace flour=ketchup").fails_with("its structure");
}

#[test]
fn naming_the_node_insists() {
    let (types, cake) = (BOOK.hierarchy(), BOOK.recipe("Seed cake").unwrap());
    let is_butter = |id: &usize| types.food_of(&cake[*id].ty).name() == "butter";
    let butter = &cake[cake.inputs().find(is_butter).unwrap()].name;
    assert!(choices(&BOOK, "Seed cake", "replace butter=olive oil").is_empty());
    let insisted = choices(&BOOK, "Seed cake", &format!("replace {butter}=olive oil"));
    assert_eq!(insisted, ["olive oil"]);
}

#[test]
fn a_cook_can_add_a_cue_and_a_substitute_for_its_role() {
    let turtle = r#"
        @prefix k: <https://w3id.org/mirepoix/kitchen/> . @prefix rg: <https://w3id.org/mirepoix/ns#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix t: <https://example.org/> .
        t:job rdfs:subClassOf rg:Role . t:colours rdfs:subClassOf t:job . t:fills rdfs:subClassOf t:job .
        t:a a rg:Cue ; rg:position 1 ; rg:cueFor k:beetroot ; rg:plays t:colours ; rg:mostGrams 50 .
        t:b a rg:Cue ; rg:position 2 ; rg:cueFor k:beetroot ; rg:plays t:fills .
        [] a rg:Substitute ; rg:replaces k:beetroot ; rg:with k:red-cabbage ; rg:fills t:colours ;
           rg:ratio 1 ; rg:distance 0.01 ; rg:also [ rg:ingredient k:vinegar ; rg:ratio 0.1 ] ."#;
    let soup = |name: &str, grams: u32| {
        let steps = format!("{name}\n{grams} g beetroot + 1 l water -> simmer -> {name}");
        Input::new(format!("{name}.steps"), steps)
    };
    let mut cookbook = Cookbook::kitchen().unwrap();
    let inputs = [
        Input::new("own.ttl", turtle),
        soup("pale", 30),
        soup("deep", 600),
    ];
    cookbook.import(inputs, &ImportOptions::default()).unwrap();
    let is_offered = |name| {
        choices(&cookbook, name, "lack beetroot").contains(&"red cabbage + vinegar".to_owned())
    };
    assert_eq!(["pale", "deep"].map(is_offered), [true, false]);
}

#[test]
fn the_cues_and_substitutes_name_only_what_is_known() {
    let types = BOOK.hierarchy();
    let is_role = |ty: &Type| types.is_subtype(ty, &rg::ROLE.into());
    let is_known = |ty: &Type| types.kind(ty).is_some() || is_role(ty);
    let cues = types.linking(rdf::TYPE, &rg::CUE.into());
    assert!(cues.len() > 50);
    for cue in &cues {
        let foods = [rg::CUE_FOR, rg::ALONG_WITH, rg::MEETS, rg::NEVER_MEETS];
        let others = [rg::PLAYS, rg::CONTEXT, rg::NOT_IN, rg::ENTERS_BY];
        for ty in foods
            .iter()
            .chain(&others)
            .flat_map(|p| types.linked(cue, *p))
        {
            assert!(is_known(&ty), "{ty:?} in {cue:?}");
        }
    }
    let foods = types.descendants(&rg::COMESTIBLE.into());
    for entry in foods.iter().flat_map(|food| BOOK.replacing(food)) {
        let actions = entry.steps.iter().map(|step| &step.action);
        let limits = entry.context.iter().chain(&entry.not_in);
        let mut named = entry
            .foods()
            .chain(&entry.makes)
            .chain(actions)
            .chain(limits);
        assert!(
            named.all(is_known) && entry.roles.iter().all(is_role),
            "{entry:?}"
        );
        assert!(
            entry.steps.iter().all(|step| step.text.contains("{}")),
            "{entry:?}"
        );
    }
}
