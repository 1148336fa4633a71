use mirepoix::formats::picture::{Picture, PictureFormat};
use mirepoix::store::Contents;
use scraper::{ElementRef, Html, Selector};

use super::{HOSTILE, hostile, soups};
use crate::support::{Sandbox, cookbook, corpus_cookbook, recipe, types};

fn drawn(turtle: &str, name: &str, format: PictureFormat) -> String {
    let cookbook = cookbook(turtle);
    Picture::of_recipe(&cookbook.recipe(name).unwrap(), &cookbook.hierarchy()).render(format)
}

fn select<'a>(svg: &'a Html, selector: &str) -> Vec<ElementRef<'a>> {
    svg.select(&Selector::parse(selector).unwrap()).collect()
}

fn number(element: &ElementRef<'_>, name: &str) -> f64 {
    element.attr(name).unwrap().parse().unwrap()
}

/// Points along a path of `M`, `V` and `C` commands.
fn points_along(path: &str) -> Vec<[f64; 2]> {
    let mut points: Vec<[f64; 2]> = Vec::new();
    for command in path
        .replace('M', "|M")
        .replace('V', "|V")
        .replace('C', "|C")
        .split('|')
        .skip(1)
    {
        let n: Vec<f64> = command[1..]
            .split(' ')
            .map(|n| n.parse().unwrap())
            .collect();
        let [x, y] = points.last().copied().unwrap_or_default();
        let parts = (1..=20).map(|part| f64::from(part) / 20.0);
        let cubic = |t: f64, [a, b, c, d]: [f64; 4]| {
            let u = 1.0 - t;
            u * u * u * a + 3.0 * u * t * (u * b + t * c) + t * t * t * d
        };
        match &command[..1] {
            "M" => points.push([n[0], n[1]]),
            "V" => points.extend(parts.map(|t| [x, y + t * (n[0] - y)])),
            _ => points.extend(parts.map(|t| {
                [
                    cubic(t, [x, n[0], n[2], n[4]]),
                    cubic(t, [y, n[1], n[3], n[5]]),
                ]
            })),
        }
    }
    points
}

/// Checks that there are so many boxes, all within the picture, apart, and crossed by no arc.
#[track_caller]
fn assert_tidy(text: &str, count: usize) {
    let svg = Html::parse_fragment(text);
    let edges = |rect: &ElementRef<'_>| {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| number(rect, name));
        [x, y, x + width, y + height]
    };
    let boxes: Vec<[f64; 4]> = select(&svg, ".node rect").iter().map(edges).collect();
    assert_eq!(boxes.len(), count);
    let [width, height] = ["width", "height"].map(|name| number(&select(&svg, "svg")[0], name));
    let points = points_along(select(&svg, ".arcs")[0].attr("d").unwrap());
    for (place, a) in boxes.iter().enumerate() {
        assert!(
            a[0] >= 0.0 && a[1] >= 0.0 && a[2] < width && a[3] < height,
            "{text}"
        );
        let overlaps = |b: &[f64; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
        assert!(
            !boxes[..place].iter().any(overlaps),
            "{a:?} overlaps in {text}"
        );
        let is_inside =
            |&[x, y]: &[f64; 2]| a[0] < x && x < a[2] && a[1] + 1.0 < y && y < a[3] - 1.0;
        assert!(
            !points.iter().any(is_inside),
            "an arc crosses {a:?} in {text}"
        );
    }
}

#[test]
fn roles_and_changes_are_told_apart() {
    let svg = Html::parse_fragment(&drawn(&soups(), "onion-soup", PictureFormat::Svg));
    let words = |selector: &str| -> Vec<String> {
        let lines = select(&svg, &format!("{selector} text"));
        lines.iter().map(|line| line.text().collect()).collect()
    };
    assert_eq!(
        words(".ingredient.primary"),
        ["raw onion", "was raw carrot"]
    );
    assert_eq!(
        words(".intermediate.secondary"),
        ["chopped onion", "was chopped carrot"]
    );
    assert_eq!(words(".product"), ["soup"]);
    assert_eq!(select(&svg, ".step rect[rx='0']").len(), 2);
    assert_eq!(select(&svg, ".node rect[rx='14']").len(), 3);

    let dot = drawn(&soups(), "onion-soup", PictureFormat::Dot);
    assert_eq!(
        (dot.matches(",rounded").count(), dot.matches(" -> ").count()),
        (3, 4)
    );
    assert!(dot.contains("raw onion\\n(was raw carrot)") && dot.contains(",dashed"));
    let mermaid = drawn(&soups(), "onion-soup", PictureFormat::Mermaid);
    assert!(mermaid.contains("[\"chop\"]:::step") && mermaid.contains("([\"soup\"]):::product"));
    assert!(mermaid.contains(":::ingredient_primary"));
}

#[test]
fn labels_stay_text_in_every_language() {
    let svg = drawn(&hostile(), "hostile", PictureFormat::Svg);
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    let svg = Html::parse_fragment(&svg);
    assert_eq!(
        select(&svg, "svg > title")[0].text().collect::<String>(),
        HOSTILE
    );
    assert!(select(&svg, "img, script").is_empty());

    let dot = drawn(&hostile(), "hostile", PictureFormat::Dot);
    let unescaped = dot.replace("\\\\", "").replace("\\\"", "");
    let outside_strings: String = unescaped.split('"').step_by(2).collect();
    assert!(!outside_strings.contains(['<', '%', '&']), "{dot}");
    let mermaid = drawn(&hostile(), "hostile", PictureFormat::Mermaid);
    assert!(!mermaid.contains(['<', '%', '&', '\\', '{']), "{mermaid}");
    assert_eq!(mermaid.matches('"').count(), 2 * 4);
}

#[test]
fn the_authors_recipes_and_their_types_are_tidy() {
    let Some(cookbook) = corpus_cookbook("recipe-graphs", Contents::Empty) else {
        return;
    };
    let hierarchy = cookbook.hierarchy();
    for recipe in cookbook.recipes().unwrap().map(Result::unwrap) {
        let svg = Picture::of_recipe(&recipe, &hierarchy).render(PictureFormat::Svg);
        assert_tidy(&svg, recipe.nodes().len());
        let svg = Picture::of_type(&recipe[0].ty, &hierarchy).render(PictureFormat::Svg);
        assert_tidy(&svg, svg.matches("class=\"node").count());
    }
}

#[test]
fn tangled_recipes_are_tidy() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..15 {
        let (mut steps, mut foods) = (Vec::new(), 1);
        for step in 0..random.usize(1..9) {
            let mut inputs = vec![foods - 1, random.usize(..foods), random.usize(..foods)];
            let (bought, made) = (random.usize(..12), random.usize(1..4));
            inputs.extend(foods..foods + bought);
            let outputs: Vec<usize> = (foods + bought..foods + bought + made).collect();
            foods += bought + made;
            let side = |ids: &[usize]| {
                let nodes: Vec<String> = ids.iter().map(|id| format!("c{id}:f{id}")).collect();
                nodes.join("+")
            };
            steps.push(format!(
                "{} -> a{step}:mix -> {}",
                side(&inputs),
                side(&outputs)
            ));
        }
        let mut turtle = types(&["mix < action"]);
        for id in 0..foods {
            let label = ["W", "pea ", "豆"][id % 3].repeat(random.usize(1..30));
            turtle +=
                &format!("t:f{id} rdfs:subClassOf rg:Comestible ; rdfs:label \"{label}\" .\n");
        }
        turtle += &recipe("r", &steps.iter().map(String::as_str).collect::<Vec<_>>());
        assert_tidy(
            &drawn(&turtle, "r", PictureFormat::Svg),
            foods + steps.len(),
        );
    }
}

#[test]
fn a_type_stands_between_its_ancestors_and_children_even_in_a_cycle() {
    let sandbox = Sandbox::holding(&format!("{}t:vegetable rdfs:subClassOf t:onion .", soups()));
    let svg = sandbox.run(&["draw", "carrot"]).ok().stdout;
    assert_tidy(&svg, 6);
    let height = |label: &str| {
        let svg = Html::parse_fragment(&svg);
        let lines = select(&svg, "text");
        number(
            lines
                .iter()
                .find(|line| line.inner_html() == label)
                .unwrap(),
            "y",
        )
    };
    assert!(
        [
            height("Comestible"),
            height("vegetable"),
            height("carrot"),
            height("raw carrot")
        ]
        .is_sorted()
    );
    sandbox
        .run(&["draw", "onion", "--format", "mermaid"])
        .ok()
        .says(&["flowchart TD"]);
    sandbox
        .run(&["draw", "onion-soup"])
        .exits(2)
        .says(&["show --format svg"]);
    sandbox
        .run(&["show", "soup", "--format", "dot"])
        .ok()
        .says(&["digraph \"Carrot soup\""]);
    sandbox
        .run(&["show", "soup", "--format", "png"])
        .exits(2)
        .says(&["turtle", "mermaid"]);
}
