//! The code action that puts a `flowlog-ignore` comment at a finding.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, NumberOrString, TextEdit,
    WorkspaceEdit,
};

use super::documents::Document;
use super::positions::Encoding;
use crate::rescript::syntax::token_spans;
use crate::source::Span;

/// One action for each of the document's findings on the lines that are asked about.
pub fn actions(
    params: &CodeActionParams,
    document: &Document,
    diagnostics: &[Diagnostic],
    encoding: Encoding,
) -> Vec<CodeAction> {
    let is_wanted = |kinds: &Vec<_>| kinds.contains(&CodeActionKind::QUICKFIX);
    if !params.context.only.as_ref().is_none_or(is_wanted) {
        return Vec::new();
    }
    let (first, last) = (params.range.start.line, params.range.end.line);
    let near = diagnostics.iter().filter(|it| it.range.start.line <= last);
    let action = |diagnostic: &Diagnostic| {
        let Some(NumberOrString::String(rule)) = &diagnostic.code else { return None };
        let offset = encoding.offset(&document.source, diagnostic.range.start);
        let (at, comment) = comment(document, offset, rule);
        let range = encoding.range(&document.source, Span { start: at, end: at });
        let changes = [(document.uri.clone(), vec![TextEdit::new(range, comment)])];
        Some(CodeAction {
            title: format!("Suppress this finding of `{rule}`"),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic.clone()]),
            edit: Some(WorkspaceEdit::new(changes.into())),
            ..CodeAction::default()
        })
    };
    near.filter(|it| first <= it.range.end.line).filter_map(action).collect()
}

/// A line above the finding's, unless that would lie in a string or a comment, or would part the
/// finding from another rule's comment.
fn comment(document: &Document, finding: u32, rule: &str) -> (u32, String) {
    let source = &document.source;
    let number = source.position(finding).line;
    let line = source.line(number).unwrap_or_default();
    let text = &source.text[line.range()];
    let indent = &text[..text.len() - text.trim_start().len()];
    let code = line.start + indent.len() as u32;
    let tokens = token_spans(&source.text);
    let above = source.line(number - 1).map_or("", |it| &source.text[it.range()]);
    let marker = format!("flowlog-ignore[{rule}]");
    if tokens.iter().any(|token| token.start == code) && !above.contains("flowlog-ignore") {
        (line.start, format!("{indent}// {marker}{}", document.line_end))
    } else if tokens.iter().any(|token| token.contains(line.end)) {
        (finding, format!("/* {marker} */ "))
    } else {
        (line.end, format!(" // {marker}"))
    }
}
