//! Files, folders and archives, as the inputs that they hold.

use std::path::Path;

use super::archive::{self, Member};
use super::folder::{files_of, is_data};
use super::record::Fields;
use super::{Format, Input, ReadError};

/// What some files, folders and archives hold.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Collection {
    /// The files that are to be imported.
    pub inputs: Vec<Input>,
    /// The files that cannot even be read as text.
    pub unreadable: Vec<ReadError>,
    /// The names of the files in folders and archives that are not data, such as pictures.
    pub passed_over: Vec<String>,
    fields: Fields,
}

impl Collection {
    /// An empty collection, whose data sets may have these names for the parts of a recipe.
    pub fn new(fields: Fields) -> Self {
        Self {
            fields,
            ..Self::default()
        }
    }

    /// Adds an input, or if it is an archive, the data in it.
    pub fn add(&mut self, mut input: Input) {
        if input.fields.is_empty() {
            input.fields = self.fields.clone();
        }
        if input.format != Some(Format::Zip) {
            return self.inputs.push(input);
        }
        let before = self.count();
        self.unpack(&input);
        if self.count() == before {
            self.unreadable
                .push(input.error("the archive holds no file in a format that Mirepoix reads"));
        }
    }

    /// Adds a file, or the data under a folder. Files that are `unwanted` there are not looked at.
    pub fn add_path(&mut self, path: &Path, unwanted: impl Fn(&Path) -> bool) {
        if !path.is_dir() {
            return match Input::open(path, &self.fields) {
                Ok(input) => self.add(input),
                Err(error) => self.unreadable.push(error),
            };
        }
        let before = self.count();
        let files = files_of(path).unwrap_or_else(|error| {
            self.unreadable.push(error);
            Vec::new()
        });
        for file in files.iter().filter(|file| !unwanted(file)) {
            let name = file.display().to_string();
            match Format::from_file_name(&name).map(|_| Input::open(file, &self.fields)) {
                Some(Ok(input)) if input.format == Some(Format::Zip) => self.unpack(&input),
                Some(read) => self.sift(Member::Read(read)),
                None => self.sift(Member::Other(name)),
            }
        }
        if self.count() == before {
            let cause = "the folder holds no file in a format that Mirepoix reads";
            self.unreadable
                .push(ReadError::new(&path.display().to_string(), cause));
        }
    }

    fn count(&self) -> usize {
        self.inputs.len() + self.unreadable.len()
    }

    fn unpack(&mut self, archive: &Input) {
        match archive::members(archive) {
            Ok(members) => members.into_iter().for_each(|member| self.sift(member)),
            Err(error) => self.unreadable.push(error),
        }
    }

    fn sift(&mut self, member: Member) {
        match member {
            Member::Read(Ok(input)) if is_data(&input) => self.inputs.push(input),
            Member::Read(Ok(input)) => self.passed_over.push(input.name().to_owned()),
            Member::Read(Err(error)) => self.unreadable.push(error),
            Member::Other(name) => self.passed_over.push(name),
        }
    }
}
