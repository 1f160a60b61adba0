//! What lets a reader of two logs know a result again. Neither fingerprint has a line number.

use std::hash::{Hash, Hasher};

use fnv::FnvHasher;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::uris;
use crate::query::triage::{State, Triage};

/// How many characters from the start of a line GitHub's hash covers, and the base of its polynomial.
const WINDOW: usize = 100;
const BASE: u64 = 37;

/// A hash, and how many equal ones there were up to and including it.
type Numbered = (u64, usize);

/// For each alert, our own fingerprint and GitHub's.
pub struct Fingerprints(Vec<[Numbered; 2]>);

impl Fingerprints {
    pub fn new(triage: &Triage) -> Self {
        let sources = &triage.program.sources;
        let mut by_file = FxHashMap::default();
        let lines = triage.alerts.iter().map(|alert| {
            let site = alert.finding.site;
            let hashes = by_file.entry(site.file);
            let hashes = hashes.or_insert_with(|| line_hashes(&sources.file(site.file).text));
            hashes[sources.start(site).line as usize - 1]
        });
        Self(observer_hashes(triage).into_iter().zip(lines).map(Into::into).collect())
    }

    pub fn of(&self, alert: usize) -> Value {
        let [(own, own_repeat), (line, line_repeat)] = self.0[alert];
        json!({
            "flowlog/v1": format!("{own:016x}:{own_repeat}"),
            "primaryLocationLineHash": format!("{line:x}:{line_repeat}"),
        })
    }
}

/// `flowlog/v1` is made of the file's path from the working folder, the low name, and the
/// observer's text without its white space. Users store it, so it must not change.
fn observer_hashes(triage: &Triage) -> Vec<Numbered> {
    let at = &triage.locations;
    let uris = uris(at, at.root([at.working_folder(), at.repository(), at.project()]));
    // The calls of a long pipe all start at one place, so each goes on from the one before.
    let mut progress = FxHashMap::default();
    let hashes = triage.alerts.iter().map(|alert| {
        let (site, low) = (alert.finding.site, &alert.finding.low);
        let (hasher, end) =
            progress.entry((site.file, site.span.start, low)).or_insert_with(|| {
                let mut hasher = FnvHasher::default();
                hasher.write(format!("{}\0{low}\0", uris[site.file.index()]).as_bytes());
                (hasher, 0)
            });
        let text = triage.program.sources.text(site);
        text[*end..].split_whitespace().for_each(|word| hasher.write(word.as_bytes()));
        *end = text.len();
        (hasher.finish(), 0)
    });
    let mut hashes: Vec<Numbered> = hashes.collect();

    // Suppressed results are numbered last, and each named rule by itself, so neither moves the others.
    let mut order: Vec<_> = triage.alerts.iter().zip(&mut hashes).collect();
    order.sort_by_key(|(alert, _)| matches!(alert.state, State::Suppressed { .. }));
    let mut seen = FxHashMap::default();
    for (alert, (hash, repeat)) in order {
        *repeat = count(&mut seen, (*hash, alert.rule.is_named().then_some(&alert.rule.id)));
    }
    hashes
}

/// `primaryLocationLineHash` for each line, as GitHub's uploader computes it: over UTF-16 units
/// other than spaces and tabs, with 0xffff for the end of the file and zeros after it.
fn line_hashes(text: &str) -> Vec<Numbered> {
    let is_blank = |unit| unit == u16::from(b' ') || unit == u16::from(b'\t');
    let units: Vec<_> = text.encode_utf16().filter(|&it| !is_blank(it)).chain([0xffff]).collect();
    let starts = (0..units.len()).filter(|&it| it == 0 || units[it - 1] == u16::from(b'\n'));
    let mut seen = FxHashMap::default();
    let numbered = starts.map(|start| {
        let window = (start..start + WINDOW).map(|it| units.get(it).copied().unwrap_or(0));
        let hash = window.fold(0u64, |sum, it| sum.wrapping_mul(BASE).wrapping_add(it.into()));
        (hash, count(&mut seen, hash))
    });
    numbered.collect()
}

fn count<Key: Hash + Eq>(seen: &mut FxHashMap<Key, usize>, key: Key) -> usize {
    *seen.entry(key).and_modify(|count| *count += 1).or_insert(1)
}

#[cfg(test)]
mod tests {
    use super::line_hashes;

    /// The expected hashes are those that `github/codeql-action` publishes for these texts.
    #[test]
    fn line_hashes_agree_with_the_uploader() {
        assert_eq!(line_hashes(""), [(0xc129715d7a2bc9a3, 1)]);
        let lines = line_hashes(" a\nb\n  \t\tc\n d");
        assert_eq!((lines[0], lines[3]), ((0x271789c17abda88f, 1), (0xa23a3dc5e078b07b, 1)));
        assert_eq!(
            line_hashes(&"Lorem ipsum dolor sit amet.\n".repeat(10))[5],
            (0xa7f2ff13bc495cf2, 6)
        );
    }
}
