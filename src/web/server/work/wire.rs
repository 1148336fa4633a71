//! What the server and a worker say to each other, in frames that start with their length.
//!
//! The server sends a [`Setup`], then N-Quads in any number of frames, then an empty frame, and the
//! worker answers when it is ready. After that each job gets an answer: a media type with any warnings, or a refusal,
//! and then a body.

use std::io::{self, Read, Write};
use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::web::server::message::{Refusal, Reply};

/// The exit status of a worker that went over its memory.
pub(super) const OUT_OF_MEMORY: i32 = 3;

#[derive(Serialize, Deserialize)]
pub(super) struct Setup {
    /// A RocksDB store to open, in place of N-Quads.
    pub directory: Option<PathBuf>,
    pub prefixes: Vec<(String, String)>,
    pub memory_bytes: usize,
}

pub(super) fn send(out: &mut impl Write, frame: &[u8]) -> io::Result<()> {
    out.write_all(&(frame.len() as u64).to_le_bytes())?;
    out.write_all(frame)?;
    out.flush()
}

pub(super) fn receive(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let (mut length, mut frame) = ([0; 8], Vec::new());
    input.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    match input.take(length).read_to_end(&mut frame)? as u64 == length {
        true => Ok(frame),
        false => Err(io::ErrorKind::UnexpectedEof.into()),
    }
}

pub(super) fn send_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    send(out, &serde_json::to_vec(value)?)
}

pub(super) fn receive_json<T: DeserializeOwned>(input: &mut impl Read) -> io::Result<T> {
    Ok(serde_json::from_slice(&receive(input)?)?)
}

pub(super) fn send_answer(out: &mut impl Write, answer: &Result<Reply, Refusal>) -> io::Result<()> {
    send_json(
        out,
        &answer
            .as_ref()
            .map(|reply| (&reply.media_type, &reply.warnings)),
    )?;
    send(out, answer.as_ref().map_or(&[], |reply| &reply.body))
}

pub(super) fn receive_answer(input: &mut impl Read) -> io::Result<Result<Reply, Refusal>> {
    let head: Result<(String, Vec<String>), Refusal> = receive_json(input)?;
    let body = receive(input)?;
    Ok(head.map(|(media_type, warnings)| Reply {
        warnings,
        ..Reply::new(&media_type, body)
    }))
}
