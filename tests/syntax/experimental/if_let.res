// The compiler parses this form, then refuses it.
if let Some(a) = b {a} else if let Ok(c) = d {c} else {0}
