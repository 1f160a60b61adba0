//! Type schemes, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Place;
use super::style::{FAINT, HEADING, paint, set};
use crate::ir::{Point, Program, Syntax};
use crate::query::schemes::{Clause, Named, OpenType, Scheme};

pub fn to_json(program: &Program, schemes: &[Scheme]) -> Value {
    let row = |scheme: &Scheme| {
        let mut row = json!(scheme);
        row["point"] = json!(program.label(scheme.abstraction));
        row["place"] = json!(program.site(scheme.abstraction).map(|it| Place::new(program, it)));
        for (index, clause) in scheme.clauses.iter().enumerate() {
            row["clauses"][index]["point"] = json!(clause.origin.map(|it| program.label(it)));
        }
        row
    };
    json!({ "schemes": schemes.iter().map(row).collect::<Value>() })
}

/// Writes schemes, with at most `limit` atoms of each set.
pub struct Text<'a> {
    pub program: &'a Program,
    pub limit: usize,
}

impl Text<'_> {
    pub fn write(&self, schemes: &[Scheme], out: &mut dyn Write) -> io::Result<()> {
        for (index, scheme) in schemes.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n" };
            let name = scheme.name.as_ref().map(|it| format!("{it} = ")).unwrap_or_default();
            let title =
                paint(HEADING, format!("{name}λ{}", self.program.label(scheme.abstraction)));
            writeln!(out, "{gap}{title}{}", self.place(Some(scheme.abstraction)))?;
            writeln!(out, "  {}", self.arrow(scheme))?;
            for captured in &scheme.captured {
                writeln!(out, "  captures {}", self.named(captured))?;
            }
            for clause in &scheme.clauses {
                writeln!(out, "  {}{}", self.clause(clause), self.place(clause.origin))?;
            }
            if let Some(thrown) = &scheme.throws {
                writeln!(out, "  throws {}", self.open_type(thrown))?;
            }
            if scheme.is_shared {
                writeln!(
                    out,
                    "  This scheme is large, so the function's calls share one instance."
                )?;
            }
        }
        Ok(())
    }

    /// A reader of the calculus goes by points, and a reader of ReScript by lines.
    fn place(&self, point: Option<Point>) -> String {
        let site = point.and_then(|it| self.program.site(it));
        let site = site.filter(|_| self.program.syntax == Syntax::Rescript);
        site.map(|it| format!("  {}", paint(FAINT, self.program.sources.place(it))))
            .unwrap_or_default()
    }

    fn arrow(&self, scheme: &Scheme) -> String {
        let quantifier = match scheme.quantified.join(" ") {
            none if none.is_empty() => none,
            variables => format!("∀{variables}. "),
        };
        let parameters: Vec<_> = scheme.parameters.iter().map(|it| self.named(it)).collect();
        let parameters = if parameters.is_empty() { "()".into() } else { parameters.join(" × ") };
        format!("{quantifier}{parameters} → {}", self.open_type(&scheme.result))
    }

    fn clause(&self, clause: &Clause) -> String {
        let mut text = format!("{} {}", clause.action, union(&clause.target));
        if let Some(member) = &clause.member {
            text += &format!(" at .{}", member.escape_debug());
        }
        if !clause.operands.is_empty() {
            let operands: Vec<_> = clause.operands.iter().map(|it| self.named(it)).collect();
            text += &format!(" with {}", operands.join(", "));
        }
        for (word, outcome) in [(", giving", &clause.gives), (" or throwing", &clause.throws)] {
            text.extend(outcome.iter().map(|it| format!("{word} {}", self.open_type(it))));
        }
        text
    }

    fn named(&self, Named { name, r#type }: &Named) -> String {
        let separator = if name.is_empty() { "" } else { ": " };
        format!("{}{separator}{}", name.escape_debug(), self.open_type(r#type))
    }

    fn open_type(&self, OpenType { variables, depends, kappa }: &OpenType) -> String {
        let atoms = depends.iter().map(|it| format!("{}^{}", it.element, it.at));
        let atoms = (!depends.is_empty()).then(|| set(atoms, self.limit));
        let delta: Vec<_> = variables.iter().cloned().chain(atoms).collect();
        format!("({}, {})", union(&delta), union(kappa))
    }
}

fn union(terms: &[String]) -> String {
    if terms.is_empty() { "∅".to_owned() } else { terms.join(" ∪ ").replace("nu:", "ν") }
}
