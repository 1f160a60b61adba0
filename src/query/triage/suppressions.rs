//! The comments that accept a finding: `// flowlog-ignore[rule-id]: reason`, where the ids and the
//! reason may be left out. One covers its own line and, if it stands alone, the next.

use rustc_hash::FxHashMap;

use crate::ir::Program;
use crate::query::rulebook::Rulebook;
use crate::rescript::syntax::token_spans;
use crate::source::{FileId, Site, SourceFile, Sources, Span};

const MARKER: &str = "flowlog-ignore";

struct Comment<'a> {
    site: Site,
    /// With none, it suppresses the findings of every rule.
    rules: Vec<&'a str>,
    reason: &'a str,
    is_used: bool,
}

pub struct Suppressions<'a> {
    sources: &'a Sources,
    comments: Vec<Comment<'a>>,
    /// For a line and a rule's id, or `None` for any rule, the comments that cover it.
    covering: FxHashMap<(FileId, u32, Option<&'a str>), Vec<usize>>,
}

impl<'a> Suppressions<'a> {
    pub fn new(program: &'a Program) -> Self {
        let sources = &program.sources;
        let mut all = Self { sources, comments: Vec::new(), covering: FxHashMap::default() };
        for (id, file) in sources.iter().filter(|(_, file)| file.text.contains(MARKER)) {
            all.read(id, file);
        }
        all
    }

    fn read(&mut self, id: FileId, file: &'a SourceFile) {
        let tokens = token_spans(&file.text);
        // Inside a string the marker is only text.
        let is_in_token = |offset: u32| {
            let next = tokens.partition_point(|token| token.end <= offset);
            tokens.get(next).is_some_and(|token| token.contains(offset))
        };
        for (start, _) in file.text.match_indices(MARKER) {
            let line = file.position(start as u32).line;
            let whole_line = file.line(line).unwrap_or_default().range();
            let before = file.text[whole_line.start..start].trim_end();
            let code = ["//", "/*"].iter().find_map(|opener| before.strip_suffix(opener));
            let Some(code) = code.filter(|_| !is_in_token(start as u32)) else { continue };

            let span = Span::new(start, start + MARKER.len());
            let (rules, reason) = rules_and_reason(&file.text[span.end as usize..whole_line.end]);
            let is_alone = matches!(code.trim(), "" | "{");
            for line in line..=line + u32::from(is_alone) {
                for rule in rules.iter().copied().map(Some).chain(rules.is_empty().then_some(None))
                {
                    self.covering.entry((id, line, rule)).or_default().push(self.comments.len());
                }
            }
            let site = Site { file: id, span };
            self.comments.push(Comment { site, rules, reason, is_used: false });
        }
    }

    /// The reason of a comment that suppresses a rule's finding. Such comments now count as used.
    pub fn claim(&mut self, site: Site, rule: &'a str) -> Option<&'a str> {
        let line = self.sources.start(site).line;
        let mut reason = None;
        for rule in [None, Some(rule)] {
            let Some(comments) = self.covering.get_mut(&(site.file, line, rule)) else { continue };
            comments.iter().for_each(|&index| self.comments[index].is_used = true);
            // The next finding on this line need not mark them again.
            comments.truncate(1);
            reason = Some(self.comments[comments[0]].reason);
        }
        reason
    }

    /// The comments that suppress nothing, apart from those that may be meant for a rule not checked.
    pub fn unused(&self, rulebook: &Rulebook) -> impl Iterator<Item = Site> {
        let is_needless = |comment: &&Comment| match comment.rules.as_slice() {
            _ if comment.is_used => false,
            [] => !rulebook.is_partial,
            rules => !rules.iter().any(|id| rulebook.skips(id)),
        };
        self.comments.iter().filter(is_needless).map(|comment| comment.site)
    }
}

/// Reads the rest of the line after the marker.
fn rules_and_reason(rest: &str) -> (Vec<&str>, &str) {
    let rest = rest.split("*/").next().unwrap_or_default();
    let listed = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let (ids, reason) = listed.unwrap_or(("", rest));
    let ids = ids.split(',').map(str::trim).filter(|id| !id.is_empty());
    (ids.collect(), reason.trim_start_matches([':', '-', ' ']).trim())
}
