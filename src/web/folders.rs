//! A folder for each page: safe on every file system, and apart from every other.

use std::hash::Hasher;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Base;
use crate::model::names::{name_of, slug, unused};
use crate::vocab::LOCAL;

/// The folders that the site and the server keep for themselves.
const RESERVED: [&str; 6] = [
    "api",
    "assets",
    "sparql",
    "substitute",
    "types",
    "vocabulary",
];

const LONGEST_SEGMENT: usize = 200;
const LONGEST_PATH: usize = 400;

/// The path of `iri` on the site, if it is published under the base.
pub(super) fn own_path<'a>(iri: &'a str, base: &Base) -> Option<&'a str> {
    let path = (iri.strip_prefix(LOCAL)).or_else(|| iri.strip_prefix(base.as_str()))?;
    Some(path.trim_end_matches('/'))
}

/// A folder for each IRI, which comes with the folder that its kind belongs in.
///
/// An IRI under the base gets its own path where a file system can hold that, so that it
/// resolves. Any other gets its name, and a hash of the IRI too where the name is taken.
pub(super) fn allot(iris: &[(&str, &str)], base: &Base) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let mut claim = |path: &str| is_safe(path) && taken.insert(key(path));
    let own: Vec<Option<&str>> = iris
        .iter()
        .map(|(_, iri)| own_path(iri, base).filter(|path| claim(path)))
        .collect();
    let folder = |(own, (kind, iri)): (Option<&str>, &(&str, &str))| {
        own.map(str::to_owned).unwrap_or_else(|| {
            let name = percent_encoding::percent_decode_str(name_of(iri)).decode_utf8_lossy();
            let mut name = slug(&name);
            name.retain(is_name_character);
            while name.len() > LONGEST_SEGMENT / 2 {
                name.pop();
            }
            let plain = format!("{kind}/{name}");
            if claim(&plain) {
                return plain;
            }
            let hashed = format!("{plain}-{:06x}", hash(iri.as_bytes()) >> 40);
            unused(&hashed, |path| !claim(path))
        })
    };
    own.into_iter().zip(iris).map(folder).collect()
}

/// A hash that is the same on every machine and in every release.
pub(super) fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = siphasher::sip::SipHasher13::new();
    hasher.write(bytes);
    hasher.finish()
}

/// What a file system that ignores case and composition makes of a path.
fn key(path: &str) -> String {
    path.nfkd()
        .collect::<String>()
        .to_uppercase()
        .to_lowercase()
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || is_combining_mark(c) || matches!(c, '-' | '_')
}

/// No folder has a dot in its name and every file has one, so the two never collide.
fn is_safe(path: &str) -> bool {
    let is_fit = |segment: &str| {
        let lower = segment.to_lowercase();
        let is_port = ["com", "lpt"].iter().any(|port| {
            let number = lower.strip_prefix(port);
            number.is_some_and(|n| n.chars().count() == 1 && n.starts_with(char::is_numeric))
        });
        let is_windows_device = is_port || ["aux", "con", "nul", "prn"].contains(&lower.as_str());
        (1..=LONGEST_SEGMENT).contains(&segment.len())
            && segment.chars().all(is_name_character)
            && !is_windows_device
    };
    let first = key(path.split('/').next().unwrap_or_default());
    path.len() <= LONGEST_PATH && path.split('/').all(is_fit) && !RESERVED.contains(&first.as_str())
}

/// A path as it stands in an address.
pub(super) fn encode(path: &str) -> String {
    const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'/')
        .remove(b'-')
        .remove(b'_')
        .remove(b'.');
    utf8_percent_encode(path, UNSAFE).to_string()
}

/// The path of `file` in `folder`, which is empty for the site's root.
pub(super) fn join(folder: &str, file: &str) -> String {
    match folder {
        "" => file.to_owned(),
        _ => format!("{folder}/{file}"),
    }
}
