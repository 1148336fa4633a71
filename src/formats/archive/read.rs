//! The files of an archive and of the archives in it.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};

use zip::ZipArchive;

use crate::formats::input::Rest;
use crate::formats::{Format, Input, ReadError};
use crate::limits;

/// A file of an archive. Its name starts with the archive's.
pub(crate) enum Member {
    Read(Result<Input, ReadError>),
    /// One with an extension of no format, which is not unpacked.
    Other(String),
}

/// Every file of an archive but the hidden ones, in order of name. The limit on size is for all together.
pub(crate) fn members(archive: &Input) -> Result<Vec<Member>, ReadError> {
    let mut walk = Walk {
        members: Vec::new(),
        most: 0,
        unpacked: 0,
        outermost: archive,
    };
    let allow = |size| limits::unpacked_bytes(size).min(limits::INPUT_BYTES);
    match (&archive.rest, archive.path()) {
        (Some(Rest::Packed(bytes)), _) => {
            walk.most = allow(bytes.len() as u64);
            walk.open(archive.name(), Cursor::new(bytes), 1)?;
        }
        (Some(Rest::OnDisk), Some(path)) => {
            let file = File::open(path).map_err(|error| archive.error(error))?;
            walk.most = allow(file.metadata().map_or(0, |it| it.len()));
            walk.open(archive.name(), BufReader::new(file), 1)?;
        }
        _ => return Err(archive.error("it is not a zip archive")),
    }
    match walk.members.pop() {
        Some(Member::Read(Err(error))) if error.file == archive.name() => Err(error),
        last => Ok(walk.members.into_iter().chain(last).collect()),
    }
}

struct Walk<'a> {
    members: Vec<Member>,
    most: u64,
    unpacked: u64,
    outermost: &'a Input,
}

impl Walk<'_> {
    /// Fails only past a limit. What else is wrong is the fault of one member.
    fn open(&mut self, name: &str, bytes: impl Read + Seek, depth: usize) -> Result<(), ReadError> {
        if depth > limits::ARCHIVE_DEPTH {
            let most = limits::ARCHIVE_DEPTH;
            return Err(self.outermost.error(format!(
                "its archives are nested deeper than the limit of {most}"
            )));
        }
        let mut archive = match ZipArchive::new(bytes) {
            Ok(archive) => archive,
            Err(error) => {
                return self.refuse(
                    name,
                    format!("the archive is damaged or cut short ({error})"),
                );
            }
        };
        let named = |place| {
            Some((
                archive.name_for_index(place)?.ok()?.replace('\\', "/"),
                place,
            ))
        };
        let mut files: Vec<(String, usize)> = (0..archive.len()).filter_map(named).collect();
        files.sort();
        if files
            .iter()
            .any(|(path, _)| path == "[Content_Types].xml" || path == "META-INF/manifest.xml")
        {
            return self.refuse(name, "it is an office document, which Mirepoix does not read; save it as plain text or CSV");
        }
        for (path, place) in files {
            let is_hidden = |part: &str| {
                part == "__MACOSX" || part.starts_with('.') && !part.trim_matches('.').is_empty()
            };
            if path.ends_with('/') || path.split('/').any(is_hidden) {
                continue;
            }
            let name = format!("{name}/{path}");
            self.charge(name.len())?;
            if Format::from_file_name(&path).is_none() {
                self.members.push(Member::Other(name));
                continue;
            }
            let mut bytes = Vec::new();
            let read = (archive.by_index(place).map_err(std::io::Error::other)).and_then(|file| {
                file.take(self.most - self.unpacked + 1)
                    .read_to_end(&mut bytes)
            });
            self.charge(bytes.len())?;
            if let Err(error) = read {
                self.refuse(
                    &name,
                    format!("it cannot be unpacked ({error}); unpack the archive yourself"),
                )?;
                continue;
            }
            let input = Input::from_reader(&name, bytes.as_slice());
            match input
                .as_ref()
                .map(|input| (&input.rest, input.text().len()))
            {
                Ok((Some(Rest::Packed(inner)), _)) => {
                    self.charge(inner.len().saturating_sub(bytes.len()))?;
                    self.open(&name, Cursor::new(&inner[..]), depth + 1)?;
                    continue;
                }
                Ok((_, size)) => self.charge(size.saturating_sub(bytes.len()))?,
                // Gzip that fails may have been unpacked far.
                Err(_) if bytes.starts_with(&[0x1f, 0x8b]) => {
                    self.charge(bytes.len().saturating_mul(limits::GZIP_RATIO as usize))?
                }
                Err(_) => {}
            }
            let fields = &self.outermost.fields;
            self.members
                .push(Member::Read(input.map(|it| it.with_fields(fields.clone()))));
        }
        Ok(())
    }

    fn refuse(&mut self, name: &str, cause: impl std::fmt::Display) -> Result<(), ReadError> {
        self.members
            .push(Member::Read(Err(ReadError::new(name, cause))));
        Ok(())
    }

    fn charge(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.unpacked = self.unpacked.saturating_add(bytes as u64);
        match self.unpacked <= self.most {
            true => Ok(()),
            false => Err(self.outermost.error(format!(
                "it unpacks to more than the limit of {} MiB for its size; unpack it yourself",
                self.most >> 20
            ))),
        }
    }
}
