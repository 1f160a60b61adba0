//! Findings and faults as diagnostics, and telling the editor of those that have changed.

use std::collections::BTreeMap;

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Uri,
};

use super::documents::Documents;
use super::places::Places;
use super::transport::Client;
use crate::output::findings;
use crate::query::flows::Confidence;
use crate::query::rulebook::Severity;
use crate::query::triage::{Alert, Triage};
use crate::source::Site;

const EXCERPT_WIDTH: usize = 44;

/// A diagnostic whose places are still those of the analysed text.
pub struct Remark {
    site: Site,
    diagnostic: Diagnostic,
    steps: Vec<(Site, String)>,
}

pub fn diagnostic(severity: DiagnosticSeverity, message: String) -> Diagnostic {
    let source = Some("flowlog".to_owned());
    Diagnostic { severity: Some(severity), source, message, ..Diagnostic::default() }
}

/// The open findings, and the comments that suppress nothing.
pub fn remarks(triage: &Triage) -> Vec<Remark> {
    let unused = triage.unused_suppressions.iter().map(|&site| {
        let message = "this `flowlog-ignore` is unused: it suppresses nothing".to_owned();
        let tags = Some(vec![DiagnosticTag::UNNECESSARY]);
        let diagnostic = Diagnostic { tags, ..diagnostic(DiagnosticSeverity::HINT, message) };
        Remark { site, diagnostic, steps: Vec::new() }
    });
    triage.open().map(|alert| finding(triage, alert)).chain(unused).collect()
}

fn finding(triage: &Triage, alert: &Alert) -> Remark {
    let Alert { rule, finding, .. } = alert;
    let severity = match rule.severity {
        Severity::Note => DiagnosticSeverity::INFORMATION,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Error => DiagnosticSeverity::ERROR,
    };
    let mut message = findings::alert_message(alert);
    if finding.confidence == Confidence::Assumed {
        message = format!("{message}, assuming {}", findings::assumption(finding));
    }
    let steps = finding.path.iter().enumerate().map(|(index, step)| {
        let gap = if finding.gap() == Some(index) { "… " } else { "" };
        let text = triage.program.sources.excerpt(step.site, EXCERPT_WIDTH);
        (step.site, format!("{gap}{text}: {}", step.note))
    });
    let code = Some(NumberOrString::String(rule.id.clone()));
    let diagnostic = Diagnostic { code, ..diagnostic(severity, message) };
    Remark { site: finding.site, diagnostic, steps: steps.collect() }
}

impl Remark {
    pub fn placed(self, places: &Places) -> (Uri, Diagnostic) {
        let related = self.steps.into_iter().map(|(site, message)| DiagnosticRelatedInformation {
            location: places.location(site),
            message,
        });
        let related_information = Some(Vec::from_iter(related)).filter(|it| !it.is_empty());
        let location = places.location(self.site);
        (location.uri, Diagnostic { range: location.range, related_information, ..self.diagnostic })
    }
}

/// What the editor shows, by the text of each file's URI.
#[derive(Default)]
pub struct Published(BTreeMap<String, PublishDiagnosticsParams>);

impl Published {
    pub fn of(&self, uri: &Uri) -> &[Diagnostic] {
        self.0.get(uri.as_str()).map_or(&[], |it| &it.diagnostics)
    }

    /// Sends each list that differs from the last, and that of each analysed document with a new
    /// version. A file whose last diagnostic has gone gets an empty list.
    pub fn replace<'a>(
        &mut self,
        diagnostics: impl Iterator<Item = &'a (Uri, Diagnostic)>,
        documents: &Documents,
        is_analysed: impl Fn(&std::path::Path) -> bool,
        client: &Client,
    ) {
        let mut lists = BTreeMap::new();
        let empty = |uri: &Uri| {
            let version = documents.iter().find(|it| it.uri == *uri).map(|it| it.version);
            PublishDiagnosticsParams::new(uri.clone(), Vec::new(), version)
        };
        for document in documents.iter().filter(|it| is_analysed(&it.path)) {
            lists.insert(document.uri.as_str().to_owned(), empty(&document.uri));
        }
        for (uri, diagnostic) in diagnostics {
            let list = lists.entry(uri.as_str().to_owned()).or_insert_with(|| empty(uri));
            // Two folders of a workspace may share a file.
            if !list.diagnostics.contains(diagnostic) {
                list.diagnostics.push(diagnostic.clone());
            }
        }
        let gone = self.0.iter().filter(|(uri, _)| !lists.contains_key(*uri));
        let gone = gone.filter(|(_, it)| !it.diagnostics.is_empty()).map(|(_, it)| empty(&it.uri));
        let changed = lists.iter().filter(|&(uri, list)| self.0.get(uri) != Some(list));
        for list in gone.chain(changed.map(|(_, list)| list.clone())) {
            client.notify::<PublishDiagnostics>(list);
        }
        self.0 = lists;
    }
}
