//! The format of `flowlog.toml`, and the faults that such a file can have.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::{Exclusions, Rule, Severity, UNNAMED_IDS, did_you_mean, missing_role};
use crate::query::flows::Policy;
use crate::source::{self, Diagnostic, Fault, SourceFile, Span};

pub const FILE_NAME: &str = source::SETTINGS_FILE;

type Texts = Vec<Spanned<String>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Contents {
    high: Texts,
    low: Texts,
    #[serde(alias = "sanitizers")]
    sanitizer: Texts,
    data_only: bool,
    traced_only: bool,
    exclude: Texts,
    /// They are read with the program.
    models: Texts,
    /// Names that several rules share. `"{logs}"` stands for all those of the list `logs`.
    lists: BTreeMap<String, Vec<String>>,
    rules: BTreeMap<Spanned<String>, RuleTable>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct RuleTable {
    enabled: Option<bool>,
    #[serde(alias = "sources")]
    high: Texts,
    #[serde(alias = "sinks")]
    low: Texts,
    #[serde(alias = "sanitizers")]
    sanitizer: Texts,
    data_only: Option<bool>,
    traced_only: Option<bool>,
    exclude: Texts,
    severity: Option<Severity>,
    summary: Option<String>,
    message: Option<String>,
    help: Option<String>,
    cwe: Option<u32>,
}

pub struct PolicyFile {
    source: SourceFile,
    contents: Contents,
}

impl PolicyFile {
    /// The nearest policy file in or above a path, up to its repository's root; or else the working folder's.
    pub fn find(near: &Path) -> Option<PathBuf> {
        source::find_settings(near)
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let file = Self::parse(source::read_file(path)?)?;
        match file.contents.models.first().filter(|_| !path.ends_with(FILE_NAME)) {
            Some(model) => Err(file.fault(model, format!("only {FILE_NAME} can list models"))),
            None => Ok(file),
        }
    }

    pub fn empty() -> Self {
        Self {
            source: SourceFile::new(FILE_NAME.into(), String::new()),
            contents: Contents::default(),
        }
    }

    fn parse(source: SourceFile) -> Result<Self, Diagnostic> {
        let contents = toml::from_str(&source.text).map_err(|error| {
            let span = error.span().map_or(Span::default(), |it| Span::new(it.start, it.end));
            Diagnostic::at(&source, &Fault::new(span, error.message()))
        })?;
        Ok(Self { source, contents })
    }

    /// What the flags and the keys outside any rule say.
    pub(super) fn top_level(&self, flags: &Policy) -> Result<Policy, Diagnostic> {
        let both = |given: &[String], written: &Texts| {
            let given = given.iter().map(|name| self.expand(name).map_err(Diagnostic::new));
            let given = given.collect::<Result<Vec<_>, _>>()?;
            Ok::<_, Diagnostic>([given.concat(), self.names(written)?].concat())
        };
        Ok(Policy {
            high: both(&flags.high, &self.contents.high)?,
            low: both(&flags.low, &self.contents.low)?,
            sanitizer: both(&flags.sanitizer, &self.contents.sanitizer)?,
            traced_only: flags.traced_only || self.contents.traced_only,
            data_only: flags.data_only || self.contents.data_only,
            ..flags.clone()
        })
    }

    pub(super) fn exclusions(&self) -> Result<Exclusions, Diagnostic> {
        self.patterns(&self.contents.exclude)
    }

    /// Each rule that has a name, and whether it is switched on.
    pub(super) fn named_rules(&self) -> Result<Vec<(Rule, bool)>, Diagnostic> {
        let rule = |(id, table): (&Spanned<String>, &RuleTable)| {
            self.check_id(id)?;
            let mut rule = Rule::named(id.get_ref());
            self.apply(table, &mut rule)?;
            match missing_role(&rule.policy) {
                Some(role) => Err(self.fault(id, format!("the rule `{id}` has no `{role}` names"))),
                None => Ok((rule, table.enabled.unwrap_or(true))),
            }
        };
        self.contents.rules.iter().map(rule).collect()
    }

    fn check_id(&self, id: &Spanned<String>) -> Result<(), Diagnostic> {
        let text = id.get_ref().as_str();
        let is_allowed = |it: char| it.is_ascii_alphanumeric() || "-_./".contains(it);
        if UNNAMED_IDS.contains(&text) {
            Err(self.fault(id, format!("`{id}` is the id of the rule without a name")))
        } else if text.is_empty() || !text.chars().all(is_allowed) {
            Err(self.fault(id, "a rule's id is made of letters, digits, `-`, `_`, `.` and `/`"))
        } else {
            Ok(())
        }
    }

    /// A table's names add to the rule's, and its other keys replace what the rule says.
    fn apply(&self, table: &RuleTable, rule: &mut Rule) -> Result<(), Diagnostic> {
        let Rule { description, policy, exclusions, .. } = rule;
        policy.high.extend(self.names(&table.high)?);
        policy.low.extend(self.names(&table.low)?);
        policy.sanitizer.extend(self.names(&table.sanitizer)?);
        policy.traced_only = table.traced_only.unwrap_or(policy.traced_only);
        policy.data_only = table.data_only.unwrap_or(policy.data_only);
        exclusions.extend(&self.patterns(&table.exclude)?);

        let given = |text: &Option<String>| {
            text.as_deref().map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned)
        };
        description.severity = table.severity.unwrap_or(description.severity);
        description.cwe = table.cwe.or(description.cwe);
        description.message = given(&table.message).or(description.message.take());
        description.summary = given(&table.summary).unwrap_or(description.summary.clone());
        description.help = given(&table.help).unwrap_or(description.help.clone());
        Ok(())
    }

    fn names(&self, names: &Texts) -> Result<Vec<String>, Diagnostic> {
        let expanded =
            names.iter().map(|it| self.expand(it.get_ref()).map_err(|cause| self.fault(it, cause)));
        Ok(expanded.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The name itself, or those of the list that it stands for.
    fn expand(&self, name: &str) -> Result<Vec<String>, String> {
        let Some(list) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
            return Ok(vec![name.to_owned()]);
        };
        self.contents.lists.get(list).cloned().ok_or_else(|| {
            let known: Vec<_> = self.contents.lists.keys().map(String::as_str).collect();
            format!("there is no list `{list}`{}", did_you_mean(list, &known))
        })
    }

    fn patterns(&self, patterns: &Texts) -> Result<Exclusions, Diagnostic> {
        let folder = Path::new(&self.source.name).parent().unwrap_or(Path::new(""));
        let mut exclusions = Exclusions::default();
        for pattern in patterns {
            exclusions
                .add(folder, pattern.get_ref())
                .map_err(|cause| self.fault(pattern, cause))?;
        }
        Ok(exclusions)
    }

    fn fault(&self, at: &Spanned<String>, message: impl Into<String>) -> Diagnostic {
        let span = Span::new(at.span().start, at.span().end);
        Diagnostic::at(&self.source, &Fault::new(span, message))
    }
}
