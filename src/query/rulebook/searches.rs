//! A rulebook put to one program. The rules share one inference, and each is then one search.

use super::{Rule, Rulebook, missing_role};
use crate::infer::{Inference, Watch};
use crate::ir::Program;
use crate::query::flows::{self, Answer, Directory, Question};
use crate::source::Diagnostic;

pub struct Searches<'a> {
    questions: Vec<(&'a Rule, Question<'a>)>,
    pub warnings: Vec<String>,
}

impl<'a> Searches<'a> {
    /// In a named rule, a name that matches nothing is only a warning, since one file may serve
    /// several packages.
    pub fn new(program: &'a Program, rulebook: &'a Rulebook) -> Result<Self, Diagnostic> {
        let directory = Directory::new(program);
        let (mut questions, mut warnings) = (Vec::new(), Vec::new());
        for rule in &rulebook.rules {
            let mut policy = rule.policy.clone();
            if rule.description.is_named() {
                let roles = [
                    ("high", &mut policy.high),
                    ("low", &mut policy.low),
                    ("sanitizer", &mut policy.sanitizer),
                ];
                for (role, names) in roles {
                    for name in names.extract_if(.., |name| directory.find(name).is_empty()) {
                        let complaint = directory.complaint(role, &name);
                        warnings.push(format!("in `{}`, {complaint}", rule.description.id));
                    }
                }
            }
            if missing_role(&policy).is_none() {
                let mut question = Question::new(program, &policy)?;
                warnings.append(&mut question.warnings);
                questions.push((rule, question));
            }
        }
        Ok(Self { questions, warnings })
    }

    /// What the inference must be told to watch.
    pub fn watch(&self) -> Watch {
        flows::watch(self.questions.iter().map(|(_, question)| question))
    }

    pub fn answers(&self, inference: &Inference) -> Vec<(&'a Rule, Answer)> {
        self.questions.iter().map(|(rule, question)| (*rule, question.answer(inference))).collect()
    }
}
