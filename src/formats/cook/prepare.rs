//! Respelling the few things that the `cooklang` crate reads otherwise than the canonical tests do.

use std::sync::LazyLock;

use regex::Regex;

/// Each is a pattern and what takes its place. No line is added or removed.
type Rules<const N: usize> = LazyLock<[(Option<Regex>, &'static str); N]>;

static IN_FRONT_MATTER: Rules<1> = LazyLock::new(|| {
    // YAML needs a space after the colon.
    [(Regex::new(r"(?m)^(\w[^:\n]*?) +:(\S)").ok(), "$1: $2")]
});

static IN_STEPS: Rules<2> = LazyLock::new(|| {
    [
        // A mark before a space is text, even if braces follow.
        (
            Regex::new(r"(^|[^\\])([@#~][ \t][^@#~{}]*\{)").ok(),
            r"$1\$2",
        ),
        // Three dashes that end a line open no comment.
        (Regex::new(r"(?m)(^|[^-\\])---$").ok(), r"$1\-\-\-"),
    ]
});

pub(super) fn prepared(text: &str) -> String {
    let mut end = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        end += line.len();
        (line, end)
    });
    let second_fence = lines.filter(|(line, _)| line.trim_end() == "---").nth(1);
    let (front, steps) = text.split_at(second_fence.map_or(0, |(_, end)| end));
    apply(&*IN_FRONT_MATTER, front) + &apply(&*IN_STEPS, steps)
}

fn apply(rules: &[(Option<Regex>, &str)], text: &str) -> String {
    let rules = rules
        .iter()
        .filter_map(|(pattern, with)| Some((pattern.as_ref()?, *with)));
    rules.fold(text.to_owned(), |text, (pattern, with)| {
        pattern.replace_all(&text, with).into_owned()
    })
}
