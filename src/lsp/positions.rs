//! Between byte offsets and the protocol's positions, and between two versions of one text.

use lsp_types::{Position, Range};

use crate::source::{SourceFile, Span};

/// What a column counts.
#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|it| it.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn width(self, character: char) -> u32 {
        match self {
            Self::Utf8 => character.len_utf8() as u32,
            Self::Utf16 => character.len_utf16() as u32,
            Self::Utf32 => 1,
        }
    }

    pub fn range(self, file: &SourceFile, span: Span) -> Range {
        Range::new(self.position(file, span.start), self.position(file, span.end))
    }

    fn position(self, file: &SourceFile, offset: u32) -> Position {
        let line = file.position(offset).line;
        let before =
            &file.text[file.line(line).unwrap_or_default().start as usize..offset as usize];
        Position::new(line - 1, before.chars().map(|it| self.width(it)).sum())
    }

    /// A position past the end of its line or its file stands for that end.
    pub fn offset(self, file: &SourceFile, position: Position) -> u32 {
        let Some(line) = file.line(position.line.saturating_add(1)) else {
            return file.text.len() as u32;
        };
        let mut column = 0;
        let found = file.text[line.range()].char_indices().find(|&(_, character)| {
            column += self.width(character);
            column > position.character
        });
        found.map_or(line.end, |(offset, _)| line.start + offset as u32)
    }
}

/// How offsets move from one text to another, judged by the lines and characters that both have.
pub struct Shift {
    /// The stretches that are the same, in order: each with its span in the first text, and its
    /// start in the second.
    same: Vec<(Span, u32)>,
}

impl Shift {
    pub fn new(from: &str, to: &str) -> Self {
        let mut shift = Self { same: Vec::new() };
        let mut done = (0, 0);
        let mut changed = if from == to { Vec::new() } else { changed_lines(from, to) };
        changed.push((from.len()..from.len(), to.len()..to.len()));
        for (old, new) in changed {
            let (old_text, new_text) = (&from[old.clone()], &to[new.clone()]);
            let head = common_length(old_text.chars(), new_text.chars());
            let tail =
                common_length(old_text[head..].chars().rev(), new_text[head..].chars().rev());
            shift.same.push((Span::new(done.0, old.start + head), done.1 as u32));
            done = (old.end - tail, new.end - tail);
        }
        shift
    }

    /// Where the character at an offset has gone, unless it was changed.
    pub fn exact(&self, offset: u32) -> Option<u32> {
        let (span, start) = self.stretch_before(offset);
        span.contains(offset).then(|| start + offset - span.start)
    }

    /// An end that was changed moves to where the change begins.
    pub fn span(&self, span: Span) -> Span {
        let moved = |near: u32, offset: u32| {
            let (same, start) = self.stretch_before(near);
            start + offset.min(same.end) - same.start
        };
        let start = moved(span.start, span.start);
        Span { start, end: moved(span.end.saturating_sub(1), span.end).max(start) }
    }

    fn stretch_before(&self, offset: u32) -> (Span, u32) {
        self.same[self.same.partition_point(|(span, _)| span.start <= offset) - 1]
    }
}

type Bytes = std::ops::Range<usize>;

fn changed_lines(from: &str, to: &str) -> Vec<(Bytes, Bytes)> {
    let input = imara_diff::InternedInput::new(from, to);
    let diff = imara_diff::Diff::compute(imara_diff::Algorithm::Histogram, &input);
    let [old, new] = [from, to].map(|text| {
        let ends = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Vec::from_iter([0].into_iter().chain(ends).chain([text.len()]))
    });
    let bytes = |starts: &[usize], lines: std::ops::Range<u32>| {
        starts[lines.start as usize]..starts[lines.end as usize]
    };
    diff.hunks().map(|hunk| (bytes(&old, hunk.before), bytes(&new, hunk.after))).collect()
}

fn common_length(first: impl Iterator<Item = char>, second: impl Iterator<Item = char>) -> usize {
    first.zip(second).take_while(|(a, b)| a == b).map(|(it, _)| it.len_utf8()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_between_two_changes_is_found_again() {
        let (from, to) = ("a\nlog(é)\nb", "let (\na\nlog(é) // x\nc\n");
        let (shift, call) = (Shift::new(from, to), Span::new(2, 9));
        assert_eq!(&to[shift.span(call).range()], "log(é)");
        assert_eq!((shift.exact(0), shift.exact(10)), (Some(6), None));
    }

    #[test]
    fn a_span_that_is_gone_becomes_empty() {
        let shift = Shift::new("a\nlog(1)\nb\n", "a\nb\n");
        assert_eq!(shift.span(Span::new(2, 8)), Span::new(2, 2));
    }
}
