use std::path::PathBuf;

use mirepoix::{Error, Result};

use super::context::{Verdict, stream};

/// Print a script that lets a shell complete commands and flags
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mirepoix completions bash > ~/.local/share/bash-completion/completions/mirepoix"
)]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, mut command: clap::Command) -> Result<Verdict> {
        // The generator panics when a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "mirepoix", &mut script);
        stream(None, |out| Ok(out.write_all(&script)?))?;
        Ok(Verdict::Yes)
    }
}

/// Print the man page, or write one for each command to a folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix man ~/.local/share/man/man1")]
pub struct Man {
    /// The folder to write to
    folder: Option<PathBuf>,
}

impl Man {
    pub fn run(self, command: clap::Command) -> Result<Verdict> {
        match self.folder {
            Some(path) => std::fs::create_dir_all(&path)
                .and_then(|()| clap_mangen::generate_to(command, &path))
                .map_err(|source| Error::File {
                    action: "write",
                    path,
                    source,
                })?,
            None => stream(None, |out| Ok(clap_mangen::Man::new(command).render(out)?))?,
        }
        Ok(Verdict::Yes)
    }
}
