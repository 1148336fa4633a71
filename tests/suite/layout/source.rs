//! The paths that a Rust file names, read from its tokens.

/// The segments of a path, as written.
pub type Path = Vec<String>;

/// What one file names. A path that starts with `super` or `self` is relative to the file's own
/// module, also where it was written in an inline module.
#[derive(Debug, Default)]
pub struct Source {
    /// Each `use`, with the name that it binds: `*` for a glob.
    pub uses: Vec<(String, Path)>,
    /// The paths in types and expressions.
    pub paths: Vec<Path>,
    /// Whether the file has items of its own, beside `mod` and `use` lines.
    pub has_items: bool,
}

const ITEMS: [&str; 8] = [
    "fn", "struct", "enum", "trait", "const", "static", "type", "impl",
];

impl Source {
    pub fn read(text: &str) -> Self {
        let tokens = tokens(text);
        let mut source = Self::default();
        // For each open brace, whether it opens a module.
        let mut braces: Vec<bool> = Vec::new();
        let mut at = 0;
        while let Some(&token) = tokens.get(at) {
            let inline = braces.iter().filter(|is_module| **is_module).count();
            if token == "use" && tokens.get(at + 1) != Some(&"<") {
                let mut uses = Vec::new();
                at = use_tree(&tokens, at + 1, Vec::new(), &mut uses);
                let uses = uses.into_iter();
                (source.uses).extend(uses.map(|(name, path)| (name, from_file(path, inline))));
            } else if is_word(token) && tokens.get(at + 1) == Some(&"::") {
                let (start, mut path) = (at, vec![token.to_owned()]);
                while tokens.get(at + 1) == Some(&"::") && is_word(tokens[at + 2]) {
                    path.push(tokens[at + 2].to_owned());
                    at += 2;
                }
                let is_visibility = tokens[..start].ends_with(&["pub", "(", "in"]);
                (source.paths).extend((!is_visibility).then(|| from_file(path, inline)));
                at += 1;
            } else {
                match token {
                    "{" => braces.push(at >= 2 && tokens[at - 2] == "mod"),
                    "}" => _ = braces.pop(),
                    _ => source.has_items |= ITEMS.contains(&token),
                }
                at += 1;
            }
        }
        source
    }
}

/// Takes off the `super`s that only lead out of `inline` modules.
fn from_file(path: Path, inline: usize) -> Path {
    let supers = path.iter().take_while(|word| *word == "super").count();
    match supers.min(inline) {
        0 => path,
        inner if inner == supers => [&["self".to_owned()], &path[inner..]].concat(),
        inner => path[inner..].to_vec(),
    }
}

/// Reads the tree that starts at `at`, and gives the place after it.
fn use_tree(
    tokens: &[&str],
    mut at: usize,
    mut path: Path,
    out: &mut Vec<(String, Path)>,
) -> usize {
    loop {
        match tokens[at] {
            "::" => {}
            "{" => {
                at += 1;
                while tokens[at] != "}" {
                    at = use_tree(tokens, at, path.clone(), out);
                    at += usize::from(tokens[at] == ",");
                }
                return at + 1;
            }
            "*" => {
                out.push(("*".to_owned(), path));
                return at + 1;
            }
            "as" => {
                out.push((tokens[at + 1].to_owned(), path));
                return at + 2;
            }
            "," | "}" | ";" => {
                out.push((path.last().unwrap().clone(), path));
                return at;
            }
            "self" if !path.is_empty() => {}
            word => path.push(word.to_owned()),
        }
        at += 1;
    }
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// Words, `::` and single marks, without comments and literals.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        if let Some(length) = comment_or_literal(text) {
            text = &text[length..];
            continue;
        }
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        let length = match word.unwrap_or(text.len()) {
            0 if text.starts_with("::") => 2,
            0 => first.len_utf8(),
            length => length,
        };
        tokens.extend((!first.is_whitespace()).then(|| &text[..length]));
        text = &text[length..];
    }
    tokens
}

/// The length of the comment, string or character that `text` starts with.
fn comment_or_literal(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| Some(from + text[from..].find(end)? + end.len());
    let raw = text.strip_prefix("br").or(text.strip_prefix('r'));
    if let Some(rest) = raw.filter(|rest| rest.trim_start_matches('#').starts_with('"')) {
        let hashes = &rest[..rest.find('"')?];
        let start = text.len() - rest.len() + hashes.len() + 1;
        return through(start, &format!("\"{hashes}"));
    }
    let mut chars = text.char_indices();
    match (chars.next()?.1, chars.clone().next()?.1) {
        ('/', '/') => through(2, "\n").or(Some(text.len())),
        ('/', '*') => through(2, "*/"),
        ('\'', '\\') => through(3, "'"),
        ('\'', _) => chars
            .nth(1)
            .and_then(|(at, c)| (c == '\'').then_some(at + 1)),
        ('"', _) => loop {
            match chars.next()? {
                (_, '\\') => _ = chars.next(),
                (at, '"') => return Some(at + 1),
                _ => {}
            }
        },
        _ => None,
    }
}
