//! The authors' facts.

use std::collections::BTreeSet;

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input};
use mirepoix::model::Recipe;
use mirepoix::store::{Contents, ImportOptions};

use super::{export, import, inputs_under, pantry, recipe, refusal, typed_steps};
use crate::support::{self, Sandbox};

/// Each recipe's name and arcs, and each node's name with the labels of its type and of all above it.
fn described(cookbook: &Cookbook) -> BTreeSet<String> {
    let hierarchy = cookbook.hierarchy();
    let describe = |recipe: Recipe| {
        let node = |node: &mirepoix::model::Node| {
            let above: BTreeSet<String> = hierarchy
                .ancestors(&node.ty)
                .iter()
                .map(|ty| hierarchy.label(ty))
                .collect();
            (node.name.clone(), hierarchy.label(&node.ty), above)
        };
        let nodes: Vec<_> = recipe.nodes().iter().map(node).collect();
        format!(
            "{} {} {nodes:?} {:?}",
            recipe.name(),
            recipe.title(),
            recipe.arcs().collect::<Vec<_>>()
        )
    };
    cookbook
        .recipes()
        .unwrap()
        .map(Result::unwrap)
        .map(describe)
        .collect()
}

#[test]
fn the_facts_give_the_same_recipes_as_the_turtle() {
    let Some(turtle) = support::corpus_cookbook("recipe-graphs", Contents::Empty) else {
        return;
    };
    let inputs = inputs_under(&support::corpus("recipe-graphs/asp").unwrap());
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    let first = cookbook.import(&inputs, &ImportOptions::default()).unwrap();
    assert_eq!((first.recipes.len(), first.types), (27, 387));
    assert_eq!(described(&cookbook), described(&turtle));
    let again = cookbook.import(&inputs, &ImportOptions::default()).unwrap();
    assert_eq!((again.unchanged.len(), again.new_triples), (27, 0));

    let mut copy = Cookbook::in_memory(Contents::Empty).unwrap();
    import(&mut copy, "all.lp", &export(&turtle, &[], Format::Asp));
    for recipe in turtle.recipes().unwrap().map(Result::unwrap) {
        assert_eq!(
            typed_steps(&copy.recipe(recipe.name()).unwrap()),
            typed_steps(&recipe)
        );
    }
}

#[test]
fn stored_types_stand_in_for_the_universal_ones() {
    let Some(mut cookbook) = support::corpus_cookbook("recipe-graphs", Contents::Kitchen) else {
        return;
    };
    let mut inputs = inputs_under(&support::corpus("recipe-graphs/asp").unwrap());
    inputs.retain(|input: &Input| !input.name().contains("universal"));
    let report = cookbook.import(&inputs, &ImportOptions::default()).unwrap();
    assert_eq!((report.recipes.len(), report.types), (27, 0));
    for iri in &report.recipes {
        let new = cookbook.recipe(iri).unwrap();
        let old = cookbook
            .recipe(&format!("https://example.org/recipe/{}", new.name()))
            .unwrap();
        assert_eq!(typed_steps(&new), typed_steps(&old));
    }
}

#[test]
fn the_broken_graphs_are_refused_for_the_right_rule() {
    let Some(folder) = support::corpus("recipe-graphs") else {
        return;
    };
    let sandbox = Sandbox::with_store("cookbook.trig");
    let path = |name: &str| folder.join(name).display().to_string();
    let types =
        ["universal", "spaghetti_pomodoro"].map(|name| path(&format!("asp/{name}_types.lp")));
    for (fault, rule) in [
        ("anode_to_anode", "bipartite"),
        ("cnode_to_cnode", "bipartite"),
        ("cycle", "acyclic"),
        ("unconnected", "connected"),
    ] {
        let graph = path(&format!("asp-invalid/not_a_recipe_graph_{fault}.lp"));
        for command in ["import", "validate"] {
            let report = sandbox
                .run(&[command, "--json", &graph, &types[0], &types[1]])
                .exits(1)
                .json();
            let rules: BTreeSet<&str> = (report["violations"].as_array().unwrap().iter())
                .map(|v| v["rule"].as_str().unwrap())
                .collect();
            // The step that lost its arc has no input left.
            let also = (fault == "unconnected").then_some("action-arcs");
            assert_eq!(
                rules,
                also.into_iter().chain([rule]).collect(),
                "{command} {fault}"
            );
        }
        sandbox
            .run(&["validate", &graph])
            .exits(1)
            .says(&[&format!("[{rule}]"), "give its types file too"]);
    }
}

#[test]
fn an_export_comes_back_and_clingo_reads_it() {
    let mut cookbook = pantry();
    let fried = recipe(
        &mut cookbook,
        "x.steps",
        "Crème \"x\"\nonion + \"a \\\"b\\\" 5%\" -> fry -> fried onion",
    );
    let facts = export(&cookbook, &[fried.name()], Format::Asp);
    let mut empty = Cookbook::in_memory(Contents::Empty).unwrap();
    let copy = recipe(&mut empty, "x.lp", &facts);
    assert_eq!(
        (typed_steps(&copy), copy.title()),
        (typed_steps(&fried), fried.title())
    );
    if let Some(mut python) = support::python_with("clingo") {
        let count = "import clingo, sys; c = clingo.Control(); c.add(sys.argv[1]); c.ground([('base', [])]); \
            print(len(list(c.symbolic_atoms.by_signature('type_of', 3))))";
        assert_eq!(
            python.args(["-c", count, &facts]).output().unwrap().stdout,
            b"4\n"
        );
    }
}

#[test]
fn an_ill_formed_fact_is_placed_on_its_line() {
    for bad in [
        "child(\"a\",\"b\")\nchild(\"c\",\"d\").",
        "in(arcs(g),arc(c(0))).",
        "child(\"a,b).",
        "child(a",
    ] {
        let error = refusal(
            "g.lp",
            &format!("%* a\n*% recipe_graph(g). x(X) :- y(X).\n{bad}"),
        );
        assert!(error.starts_with("g.lp, line 3: "), "{error}");
    }
}
