//! Turtle, for the kitchen's own files.
//!
//! oxttl is not used, since as a build dependency it changes how RocksDB's build tools are compiled.
//! This reader checks less. A test reads the same files with oxttl, and wants the same quads.

use std::collections::HashMap;

use oxiri::Iri;
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};

type Read<T> = Result<T, String>;

#[derive(Default)]
pub struct Reader<'a> {
    rest: &'a str,
    base: Option<Iri<String>>,
    prefixes: HashMap<&'a str, String>,
    blanks: usize,
    pub triples: Vec<Triple>,
}

impl<'a> Reader<'a> {
    /// Reads one more text. An error starts with the number of its line.
    pub fn read(&mut self, text: &'a str) -> Read<()> {
        self.rest = text;
        while self.peek().is_some() {
            self.statement().map_err(|cause| {
                let line = text[..text.len() - self.rest.len()].matches('\n').count() + 1;
                format!("{line}: {cause}")
            })?;
        }
        Ok(())
    }

    fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with('#') {
            let (_, rest) = self.rest.split_once('\n').unwrap_or_default();
            self.rest = rest.trim_ascii_start();
        }
        self.rest.bytes().next()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn eats(&mut self, sign: u8) -> bool {
        self.peek() == Some(sign) && !self.take(1).is_empty()
    }

    fn needs(&mut self, sign: u8) -> Read<()> {
        let missing = || format!("expected {}", char::from(sign));
        self.eats(sign).then_some(()).ok_or_else(missing)
    }

    /// A keyword, a prefixed name, a number or a language tag.
    fn word(&mut self) -> &'a str {
        self.peek();
        let (bytes, mut end) = (self.rest.as_bytes(), 0);
        while let Some(
            byte @ (b'0'..=b':'
            | b'@'..=b'Z'
            | b'a'..=b'z'
            | b'_'
            | b'-'
            | b'+'
            | b'.'
            | b'%'
            | b'\\'
            | 128..),
        ) = bytes.get(end)
        {
            end += if *byte == b'\\' { 2 } else { 1 };
        }
        let word = self.rest.get(..end).unwrap_or_default();
        self.take(word.trim_end_matches('.').len())
    }

    fn statement(&mut self) -> Read<()> {
        let start = self.rest;
        let word = self.word();
        if word == "@prefix" || word.eq_ignore_ascii_case("prefix") {
            let prefix = self.word().trim_end_matches(':');
            let namespace = self.iri()?.into_string();
            self.prefixes.insert(prefix, namespace);
        } else if word == "@base" || word.eq_ignore_ascii_case("base") {
            self.base = Iri::parse(self.iri()?.into_string()).ok();
        } else {
            self.rest = start;
            let subject = NamedOrBlankNode::try_from(self.term()?);
            self.properties(&subject.map_err(|error| error.to_string())?)?;
            return self.needs(b'.');
        }
        match word.starts_with('@') {
            true => self.needs(b'.'),
            false => Ok(()),
        }
    }

    fn properties(&mut self, subject: &NamedOrBlankNode) -> Read<()> {
        while !matches!(self.peek(), Some(b'.' | b']')) {
            let predicate = self.iri()?;
            loop {
                let object = self.term()?;
                (self.triples).push(Triple::new(subject.clone(), predicate.clone(), object));
                if !self.eats(b',') {
                    break;
                }
            }
            if !self.eats(b';') {
                break;
            }
            while self.eats(b';') {}
        }
        Ok(())
    }

    fn blank(&mut self) -> BlankNode {
        self.blanks += 1;
        BlankNode::new_unchecked(format!("n{}", self.blanks))
    }

    fn iri(&mut self) -> Read<NamedNode> {
        if !self.eats(b'<') {
            let word = self.word();
            return self.name(word);
        }
        let iri = self.take(self.rest.find('>').ok_or("an IRI is not closed")?);
        self.take(1);
        let iri = match &self.base {
            Some(base) => base.resolve(iri),
            None => Iri::parse(iri.to_owned()),
        };
        Ok(iri.map_err(|error| error.to_string())?.into())
    }

    fn name(&self, word: &str) -> Read<NamedNode> {
        let known = |(prefix, local)| Some((self.prefixes.get(prefix)?, local));
        match word.split_once(':').and_then(known) {
            Some((namespace, local)) if local.contains('\\') => Ok(NamedNode::new_unchecked(
                namespace.clone() + &local.replace('\\', ""),
            )),
            Some((namespace, local)) => Ok(NamedNode::new_unchecked(namespace.clone() + local)),
            None if word == "a" => Ok(rdf::TYPE.into()),
            None => Err(format!(
                "expected a name with a known prefix, not \"{word}\""
            )),
        }
    }

    fn term(&mut self) -> Read<Term> {
        match self.peek() {
            Some(b'<') => return Ok(self.iri()?.into()),
            Some(b'"' | b'\'') => return Ok(self.literal()?.into()),
            _ if self.eats(b'(') => return self.list(),
            _ if self.eats(b'[') => {
                let node = self.blank().into();
                self.properties(&node)?;
                return self.needs(b']').map(|()| node.into());
            }
            _ => {}
        }
        let word = self.word();
        let datatype = match word.strip_prefix("_:") {
            Some(label) => return Ok(BlankNode::new_unchecked(format!("l{label}")).into()),
            None if matches!(word, "true" | "false") => xsd::BOOLEAN,
            None if word.parse::<f64>().is_err() => return Ok(self.name(word)?.into()),
            None if word.contains(['e', 'E']) => xsd::DOUBLE,
            None if word.contains('.') => xsd::DECIMAL,
            None => xsd::INTEGER,
        };
        Ok(Literal::new_typed_literal(word, datatype).into())
    }

    fn list(&mut self) -> Read<Term> {
        if self.eats(b')') {
            return Ok(rdf::NIL.into());
        }
        let (cell, first) = (self.blank(), self.term()?);
        (self.triples).push(Triple::new(cell.clone(), rdf::FIRST, first));
        let rest = self.list()?;
        (self.triples).push(Triple::new(cell.clone(), rdf::REST, rest));
        Ok(cell.into())
    }

    fn literal(&mut self) -> Read<Literal> {
        let is_long = self.rest.starts_with("\"\"\"") || self.rest.starts_with("'''");
        let quote = self.take(if is_long { 3 } else { 1 });
        let mut text = String::new();
        loop {
            let stops = |byte| matches!(byte, b'"' | b'\'' | b'\\' | b'\n');
            text += self.take(self.rest.bytes().position(stops).ok_or("no end of text")?);
            if self.rest.starts_with(quote) {
                self.take(quote.len());
                break;
            }
            match self.take(1) {
                "\\" => text.push(self.escaped().ok_or("an unknown escape")?),
                "\n" if !is_long => return Err("a text is not closed".to_owned()),
                other => text += other,
            }
        }
        if self.eats(b'@') {
            Literal::new_language_tagged_literal(text, self.word()).map_err(|it| it.to_string())
        } else if self.eats(b'^') && self.eats(b'^') {
            Ok(Literal::new_typed_literal(text, self.iri()?))
        } else {
            Ok(text.into())
        }
    }

    fn escaped(&mut self) -> Option<char> {
        let digits = match self.take(self.rest.get(..1)?.len()) {
            "u" => 4,
            "U" => 8,
            sign => {
                return "\t\u{8}\n\r\u{c}\"'\\"
                    .chars()
                    .nth("tbnrf\"'\\".find(sign)?);
            }
        };
        let digits = self.take(self.rest.get(..digits)?.len());
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    }
}
