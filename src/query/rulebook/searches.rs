//! A rulebook put to one program. Its rules share one inference.

use super::{Rule, Rulebook, is_built_in};
use crate::infer::{Inference, Watch};
use crate::ir::Program;
use crate::query::flows::{self, Answer, Question, Resolver, Role};
use crate::source::Diagnostic;

pub struct Searches<'a> {
    questions: Vec<(&'a Rule, Question<'a>)>,
    pub warnings: Vec<String>,
    /// Counting what a rule's narrowing leaves out takes a second search.
    pub counts_left_out: bool,
}

impl<'a> Searches<'a> {
    /// In a named rule or a list, a name that matches nothing is only a warning, since one file may
    /// serve several packages. Most built-in names match nothing in any one program.
    pub fn new(program: &'a Program, rulebook: &'a Rulebook) -> Result<Self, Diagnostic> {
        let (mut questions, mut warnings) = (Vec::new(), Vec::new());
        if rulebook.rules.is_empty() {
            return Ok(Self { questions, warnings, counts_left_out: true });
        }
        let mut resolver = Resolver::new(program, &rulebook.lists);
        for rule in &rulebook.rules {
            let resolved = resolver.resolve(&rule.policy);
            for miss in std::mem::take(&mut resolver.misses) {
                let is_shared = rulebook.shared_names.iter().any(|it| it == miss.name);
                let place = match miss.list {
                    Some(list) if is_built_in(list, miss.name) => continue,
                    Some(list) => format!("in `{{{list}}}`, "),
                    None if rule.description.is_named() && !is_shared => {
                        format!("in `{}`, ", rule.description.id)
                    }
                    None if !rule.description.is_named()
                        && matches!(miss.role, Role::High | Role::Low) =>
                    {
                        return Err(Diagnostic::new(resolver.complaint(&miss)));
                    }
                    None => String::new(),
                };
                let warning = place + &resolver.complaint(&miss);
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
            if !resolved.low.is_empty() {
                let question = Question::new(resolved, &rule.policy).narrowed(rule.narrowing);
                questions.push((rule, question));
            }
        }
        Ok(Self { questions, warnings, counts_left_out: true })
    }

    /// Whether any rule has both a source and an observer in the program.
    pub fn may_find(&self) -> bool {
        self.questions.iter().any(|(_, question)| question.has_source())
    }

    /// What the inference must be told to watch.
    pub fn watch(&self) -> Watch {
        flows::watch(self.questions.iter().map(|(_, question)| question))
    }

    pub fn answers(&self, inference: &Inference) -> Vec<(&'a Rule, Answer)> {
        let questions: Vec<_> = self.questions.iter().map(|it| &it.1).collect();
        let answers = flows::answers(&questions, inference, self.counts_left_out);
        self.questions.iter().map(|it| it.0).zip(answers).collect()
    }
}
