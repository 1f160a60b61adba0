//! Decodes the escapes of strings, templates and characters.

use bumpalo::Bump;
use bumpalo::collections::String;

/// Borrows `raw` if it has no escape. As in JavaScript, an unknown escape stands for its own character.
pub fn decode<'a>(raw: &'a str, arena: &'a Bump) -> &'a str {
    if !raw.contains('\\') {
        return raw;
    }
    let mut decoded = String::with_capacity_in(raw.len(), arena);
    let mut rest = raw;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        decoded.push_str(plain);
        rest = if let Some(next_line) = escaped.strip_prefix('\n') {
            next_line
        } else if let Some((character, length)) = escape(escaped) {
            decoded.push(character);
            &escaped[length..]
        } else {
            escaped
        };
    }
    decoded.push_str(rest);
    decoded.into_bump_str()
}

/// The character, plain or escaped, that `text` starts with, and its length in the source.
pub fn character(text: &str) -> Option<(char, usize)> {
    let Some(escaped) = text.strip_prefix('\\') else {
        return text.chars().next().map(|plain| (plain, plain.len_utf8()));
    };
    let octal = escaped.strip_prefix('o').and_then(|digits| number(digits, 3, 8));
    let (character, length) = octal.map(|code| (from_code(code), 4)).or_else(|| escape(escaped))?;
    Some((character, length + 1))
}

/// Reads what follows a backslash.
fn escape(text: &str) -> Option<(char, usize)> {
    let first = text.chars().next()?;
    let numeric = match first {
        '0'..='9' => number(text, 3, 10).map(|code| (code, 3)),
        'x' => number(&text[1..], 2, 16).map(|code| (code, 3)),
        'u' => unicode(&text[1..]).map(|(code, length)| (code, length + 1)),
        _ => None,
    };
    let simple = match first {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\x08',
        'f' => '\x0c',
        'v' => '\x0b',
        '0' => '\0',
        other => other,
    };
    Some(numeric.map_or((simple, first.len_utf8()), |(code, length)| (from_code(code), length)))
}

/// Reads what follows `\u`, and the second half too if it is the first of a surrogate pair.
fn unicode(text: &str) -> Option<(u32, usize)> {
    if let Some(braced) = text.strip_prefix('{') {
        let count = braced.bytes().take_while(u8::is_ascii_hexdigit).count();
        return braced[count..].starts_with('}').then_some((number(braced, count, 16)?, count + 2));
    }
    let high = number(text, 4, 16)?;
    match (high, text[4..].strip_prefix("\\u").and_then(|digits| number(digits, 4, 16))) {
        (0xD800..=0xDBFF, Some(low @ 0xDC00..=0xDFFF)) => {
            Some((0x10000 + ((high - 0xD800) << 10) + low - 0xDC00, 10))
        }
        _ => Some((high, 4)),
    }
}

fn number(text: &str, count: usize, radix: u32) -> Option<u32> {
    let digits = text.get(..count).filter(|digits| !digits.starts_with('+'))?;
    u32::from_str_radix(digits, radix).ok()
}

fn from_code(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}
