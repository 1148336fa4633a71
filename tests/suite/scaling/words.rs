use mirepoix::formats::text;
use mirepoix::model::Amount;
use mirepoix::reason::scale::{ScaleError, Size, System, scale};

use super::{kitchen, recipe};

/// Checks rows of the form "old line => new line".
fn lines_become(factor: f64, system: Option<System>, rows: &[&str]) {
    let types = kitchen();
    for row in rows {
        let (old, new) = row.split_once(" => ").unwrap_or((row, row));
        let recipe = recipe(&[old], "Mix everything.", None, &types);
        let scaled = scale(&recipe, Size::Times(factor), system, &types)
            .unwrap()
            .recipe;
        let line = scaled
            .inputs()
            .find_map(|id| scaled[id].details.text.as_deref());
        assert_eq!(line, Some(new));
    }
}

#[test]
fn every_amount_of_a_line_grows_but_no_size() {
    lines_become(
        2.0,
        None,
        &[
            "1 cup plus 2 tablespoons (255 g) butter => 2¼ cups (510 g) butter",
            "1 lb 4 oz potatoes => 2½ lb potatoes",
            "200g/7oz flour => 400g/14oz flour",
            "2 x 400 g tins tomatoes => 4 x 400 g tins tomatoes",
            "400g tin tomatoes => 2 x 400g tins tomatoes",
            "1 (14.5 ounce) can tomatoes => 2 (14.5 ounce) cans tomatoes",
            "2 cans black beans (15 oz) => 4 cans black beans (15 oz)",
            "a 3-ounce package cream cheese => two 3-ounce packages cream cheese",
            "4 salmon fillets, about 6 oz each => 8 salmon fillets, about 6 oz each",
            "1 large onion, cut into 8 wedges (about 2 cups) => 2 large onions, cut into 8 wedges (about 4 cups)",
            "1 tbsp fresh thyme or 1 tsp dried thyme => 2 tbsp fresh thyme or 2 tsp dried thyme",
            "1 tbsp oil plus 1 tbsp butter => 2 tbsp oil plus 2 tbsp butter",
            "2 to 3 carrots, in 2-inch lengths => 4 to 6 carrots, in 2-inch lengths",
            "Juice of 1 lemon => Juice of 2 lemons",
            "1 rib celery => 2 ribs celery",
            "1 bay leaf => 2 bay leaves",
            "Pinch of salt => 2 pinches of salt",
            "Small bunch coriander => 2 small bunches coriander",
            "eggs 3 => eggs 6",
            "Chicken breast (250g) x2 => Chicken breast (250g) x4",
            "salt, to taste",
        ],
    );
}

#[test]
fn less_is_still_measurable_and_nouns_agree() {
    lines_become(
        0.5,
        None,
        &[
            "2 skinless, boneless chicken breast halves => 1 skinless, boneless chicken breast half",
            "2 cloves garlic => 1 clove garlic",
            "3/4 stick (6 tablespoons) butter => 3 tablespoons butter",
            "2 cookies => 1 cookie",
            "1/4 cup sugar => 2 tablespoons sugar",
            "2 Tbsp. oil => 1 Tbsp. oil",
        ],
    );
    lines_become(0.37, None, &["1 egg => ½ egg", "3 eggs => 1 egg"]);
}

#[test]
fn solids_are_weighed_and_liquids_poured() {
    lines_become(
        1.0,
        Some(System::Metric),
        &[
            "2 cups all-purpose flour => 250 g all-purpose flour",
            "1 cup packed light brown sugar => 220 g packed light brown sugar",
            "1 cup milk => 240 ml milk",
            "1 stick unsalted butter => 115 g unsalted butter",
            "1 cup (140 g) flour => 140 g flour",
            "1 cup walnuts (about 4 ounces) => 115 g walnuts (about 4 ounces)",
            "2 cups cooked rice => 470 ml cooked rice",
            "1 pound beef => 450 g beef",
            "1 teaspoon salt",
        ],
    );
    lines_become(
        1.0,
        Some(System::Us),
        &[
            "250 g plain flour => 2 cups plain flour",
            "250ml milk => 1 cup milk",
            "450 g beef => 1 lb beef",
            "200g/7oz cheddar => 7oz cheddar",
        ],
    );
}

#[test]
fn a_metric_recipe_gets_no_cups() {
    let types = kitchen();
    let recipe = recipe(
        &["200 g rice", "2 tbsp oil"],
        "Fry the rice in the oil.",
        None,
        &types,
    );
    let scaled = scale(&recipe, Size::Times(4.0), None, &types)
        .unwrap()
        .recipe;
    let amounts = Vec::from_iter(scaled.inputs().map(|id| scaled[id].details.amount.clone()));
    assert_eq!(amounts, ["800 g", "8 tbsp"].map(Amount::parse));
}

#[test]
fn a_method_scales_its_foods_but_no_portion_time_or_tin() {
    let types = kitchen();
    let lines = [
        "3 cups flour",
        "4 eggs",
        "1 cup milk",
        "1 cup jam",
        "4 tbsp butter",
    ];
    for row in [
        "Melt 2 tbsp of the butter in a 2-quart pan. => Melt ¼ cup of the butter in a 2-quart pan.",
        "Beat in 1 egg. => Beat in 2 eggs.",
        "Beat in 3 eggs, one at a time. => Beat in 6 eggs, one at a time.",
        "Fry in 1 tbsp butter for 3 minutes on each side. => Fry in 2 tbsp butter for 3 minutes on each side.",
        "Add the milk, 1 tablespoon at a time.",
        "Spread the jam, 2 tbsp per muffin.",
        "Top each with 1 tsp jam and 1 tsp butter.",
        "Pour 1/4 cup batter into the pan.",
        "Add half of the flour and 1/3 of the milk.",
        "Give each cake 2 Tbs. jam and 1 Tbs. butter.",
        "Shake the flour in a 1 gallon plastic bag.",
        "Butter a 900g loaf tin and a 20cm tin.",
        "Mix the first 4 ingredients.",
        "Bake in a 9x13-inch tin at 350°F for 25 minutes.",
    ] {
        let (old, new) = row.split_once(" => ").unwrap_or((row, row));
        let recipe = recipe(&lines, old, None, &types);
        let scaled = scale(&recipe, Size::Times(2.0), None, &types).unwrap();
        let shown = text::recipe(&scaled.recipe, &types);
        assert!(shown.contains(new), "{new}\nis not in\n{shown}");
    }
}

#[test]
fn servings_come_from_the_yield_and_change_it() {
    let types = kitchen();
    let for_eight = |makes| {
        let recipe = recipe(&["100 g rice"], "Boil the rice.", makes, &types);
        let scaled = scale(&recipe, Size::Serves(8.0), None, &types)?;
        Ok((
            scaled.factor,
            scaled.recipe.details().makes.clone().unwrap(),
        ))
    };
    for (old, factor, new) in [
        ("4", 2.0, "8"),
        ("Serves 4-6", 2.0, "Serves 8-12"),
        ("1 serving", 8.0, "8 servings"),
        (
            "1 9-inch pie (4 servings)",
            2.0,
            "2 9-inch pies (8 servings)",
        ),
        ("2 cups; serves 4", 2.0, "4 cups; serves 8"),
        ("16 muffins", 0.5, "8 muffins"),
    ] {
        assert_eq!(for_eight(Some(old)), Ok((factor, new.to_owned())));
    }
    assert_eq!(for_eight(None), Err(ScaleError::NoYield("supper".into())));
    assert_eq!(
        for_eight(Some("1 loaf")),
        Err(ScaleError::NoServings("1 loaf".into()))
    );
}

#[test]
fn any_words_scale_and_a_factor_of_one_changes_none() {
    const PARTS: &str = "1|2|1/2|½|1½|.5|0|1/0|999999999|a|one|half|dozen|x|(|)|-|to|/|,|.|\"|°|é|plus|of|each|cup|g|oz|T|c|can|stick|inch|min|egg|butter|flour";
    let parts: Vec<&str> = PARTS.split('|').collect();
    let (types, mut random) = (kitchen(), fastrand::Rng::with_seed(7));
    for _ in 0..150 {
        let mut words = || -> String {
            let part = |_| {
                [
                    parts[random.usize(..parts.len())],
                    [" ", " ", ""][random.usize(..3)],
                ]
                .concat()
            };
            (0..8).map(part).collect()
        };
        let (line, step, makes) = (
            words() + " rice",
            format!("Boil the rice {}.", words()),
            words(),
        );
        let recipe = recipe(&[&line, "1 onion"], &step, Some(&makes), &types);
        let same = scale(&recipe, Size::Times(1.0), None, &types)
            .unwrap()
            .recipe;
        let texts = |recipe: &mirepoix::model::Recipe| {
            Vec::from_iter(recipe.nodes().iter().map(|node| node.details.text.clone()))
        };
        assert_eq!(
            (texts(&same), same.details()),
            (texts(&recipe), recipe.details())
        );
        for (factor, system) in [(0.3, System::Metric), (7.0, System::Us)] {
            let scaled = scale(&recipe, Size::Times(factor), Some(system), &types)
                .unwrap()
                .recipe;
            let mut amounts = scaled
                .nodes()
                .iter()
                .filter_map(|node| node.details.amount.as_ref());
            assert!(amounts.all(|amount| amount.quantity.is_normal()), "{line}");
        }
    }
}
