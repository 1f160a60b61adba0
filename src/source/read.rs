//! Reading a file into clean text, whatever its encoding and line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Diagnostic, SourceFile};

/// Larger files are refused.
pub const MAX_FILE_BYTES: u64 = 64 << 20;

/// What Windows-1252 puts at 0x80 to 0x9f. Elsewhere it is Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads and decodes a file, or standard input if the path is `-`.
pub fn read_file(path: &Path) -> Result<SourceFile, Diagnostic> {
    let name = if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() };
    let refuse = |cause: &str| Diagnostic::new(format!("cannot read {name}: {cause}"));
    let bytes = read_bytes(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => refuse("there is no such file or folder"),
        io::ErrorKind::IsADirectory => refuse("it is a folder"),
        io::ErrorKind::FileTooLarge => {
            refuse(&format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20))
        }
        _ => refuse(&error.to_string()),
    })?;
    let text = decode(bytes).ok_or_else(|| refuse("it is a binary file, not source text"))?;
    Ok(SourceFile::new(name, text))
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The path with its links resolved, also for a file that its folder does not have yet.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}

pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    first.file_name() == second.file_name()
        && (first == second || real_path(first) == real_path(second))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if is_standard_input(path) {
        return read_within_limit(io::stdin().lock(), 0);
    }
    let file = File::open(path)?;
    match file.metadata()?.len() {
        size if size > MAX_FILE_BYTES => Err(io::ErrorKind::FileTooLarge.into()),
        size => read_within_limit(file, size as usize),
    }
}

/// A pipe tells no size in advance, and may never end.
fn read_within_limit(reader: impl Read, expected_size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected_size);
    if reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(bytes)
}

/// The text with `\n` line ends and no byte-order mark, or `None` if the bytes are not text.
fn decode(bytes: Vec<u8>) -> Option<String> {
    let text = match utf16_byte_order(&bytes) {
        Some(unit) => decode_utf16(&bytes, unit).filter(|text| looks_like_text(text))?,
        None => match String::from_utf8(bytes) {
            Ok(text) => Some(text).filter(|text| !text.contains('\0'))?,
            Err(error) => Some(decode_legacy(error.as_bytes())).filter(|t| looks_like_text(t))?,
        },
    };
    Some(clean(text))
}

pub(crate) fn clean(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    with_plain_line_ends(text)
}

pub(crate) fn with_plain_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

type ByteOrder = fn([u8; 2]) -> u16;

/// Without a mark, UTF-16 shows by the zero half of each ASCII character.
fn utf16_byte_order(bytes: &[u8]) -> Option<ByteOrder> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros_at = |half: usize| sample.chunks_exact(2).filter(|unit| unit[half] == 0).count();
    let mostly = |half: usize| zeros_at(half) > sample.len() / 8 + zeros_at(1 - half);
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if mostly(1) => Some(u16::from_le_bytes),
        _ if mostly(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn decode_utf16(bytes: &[u8], unit: ByteOrder) -> Option<String> {
    let pairs = bytes.chunks_exact(2);
    if !pairs.remainder().is_empty() {
        return None;
    }
    char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))).map(Result::ok).collect()
}

/// Keeps what is valid UTF-8, since one pasted byte should not garble the rest of a file.
fn decode_legacy(bytes: &[u8]) -> String {
    let character = |&byte: &u8| {
        let special = byte.checked_sub(0x80).and_then(|at| WINDOWS_1252.chars().nth(at.into()));
        special.unwrap_or(char::from(byte))
    };
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(character)))
        .collect()
}

/// Almost any bytes decode under a guessed encoding, so a guess must also give no control codes.
fn looks_like_text(text: &str) -> bool {
    text.chars().all(|character| !character.is_control() || character.is_whitespace())
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "// café €\n(let é 1\n é)\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_encoding_gives_the_clean_text() {
        let marked = format!("\u{feff}{CLEAN}");
        let variants = [
            marked.clone().into_bytes(),
            CLEAN.replace('\n', "\r\n").into_bytes(),
            CLEAN.replace('\n', "\r").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(CLEAN, u16::to_le_bytes),
            utf16(CLEAN, u16::to_be_bytes),
            b"// caf\xe9 \x80\n(let \xe9 1\n \xe9)\n".to_vec(),
        ];
        for bytes in variants {
            assert_eq!(decode(bytes).as_deref(), Some(CLEAN));
        }
    }

    #[test]
    fn binary_data_is_not_text() {
        for bytes in [&b"\x7fELF\x02\x01\x01\0\0\0\0\0"[..], b"\x89PNG\r\n\x1a\n", &[0; 64]] {
            assert_eq!(decode(bytes.to_vec()), None);
        }
    }

    #[test]
    fn an_endless_stream_is_refused() {
        let error = read_within_limit(io::repeat(b' '), 0).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
    }
}
