//! The commented policy that `flowlog init` writes. As written, it checks the built-in rules.

use std::io::{self, Write};

use crate::query::rulebook::Survey;

const MOST_NAMES: usize = 12;

const OWN_RULE: &str = r#"
# A rule of your own. `$` marks the argument that is observed.
# [rules.order-note-in-mail]
# high = [".note"]
# low = ["Mail.send(_, $.subject)"]
# sanitizer = ["shorten"]
# guard = ["isPublic"]
# severity = "warning"
# message = "{high} may be private, and {low} shows it to others"
"#;

pub fn write(survey: &Survey, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# The policy of `flowlog flows`. It adds to the built-in rules, which")?;
    writeln!(out, "# `flowlog rules` lists and `flowlog rules --builtin` prints.\n")?;
    writeln!(out, "# Nothing is reported in these files and folders.")?;
    writeln!(out, "exclude = {}\n", array(&survey.test_folders))?;
    writeln!(
        out,
        "# A name that you add to a list counts in every rule that uses the list.\n[lists]"
    )?;
    for list in &survey.lists {
        writeln!(out)?;
        if !list.covered.is_empty() {
            let shown = list.covered[..list.covered.len().min(MOST_NAMES)].join(", ");
            let more = if list.covered.len() > MOST_NAMES { ", …" } else { "" };
            writeln!(out, "# Already covered here: {shown}{more}")?;
        }
        if !list.suggested.is_empty() {
            writeln!(out, "# These names of the project may belong in the list too.")?;
        }
        let suggested = &list.suggested[..list.suggested.len().min(MOST_NAMES)];
        writeln!(out, "# {} = {}", list.name, array(suggested))?;
    }
    if let Some(rule) = survey.rulebook.descriptions().next() {
        writeln!(
            out,
            "\n# A built-in rule can be changed, or switched off with `enabled = false`."
        )?;
        writeln!(out, "# [rules.{}]\n# severity = \"warning\"", rule.id)?;
    }
    out.write_all(OWN_RULE.as_bytes())
}

fn array(names: &[impl AsRef<str>]) -> toml::Value {
    toml::Value::Array(names.iter().map(|name| name.as_ref().into()).collect())
}
