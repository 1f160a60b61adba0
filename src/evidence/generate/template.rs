//! Filling in the templates of the generated application.
//!
//! `«name»` stands for a value. The lines between `#each LIST` and `#end` are repeated for each
//! entry of that list, with the entry's values. A list of one entry or none makes them optional.

#[derive(Clone, Default)]
pub struct Values {
    words: Vec<(&'static str, String)>,
    lists: Vec<(&'static str, Vec<Values>)>,
}

impl Values {
    pub fn word(mut self, name: &'static str, value: impl ToString) -> Self {
        self.words.push((name, value.to_string()));
        self
    }

    pub fn list(mut self, name: &'static str, entries: impl IntoIterator<Item = Self>) -> Self {
        self.lists.push((name, entries.into_iter().collect()));
        self
    }

    pub fn option(self, name: &'static str, is_present: bool) -> Self {
        self.list(name, is_present.then(Self::default))
    }

    pub fn fill(&self, template: &str) -> String {
        let mut text = String::new();
        let mut lines = template.split_inclusive('\n');
        while let Some(line) = lines.next() {
            let Some(list) = line.strip_prefix("#each ") else {
                text += line;
                continue;
            };
            let block: String =
                lines.by_ref().take_while(|line| line.trim_end() != "#end").collect();
            let lists = self.lists.iter().filter(|(name, _)| *name == list.trim_end());
            text.extend(lists.flat_map(|(_, entries)| entries).map(|entry| entry.fill(&block)));
        }
        self.words
            .iter()
            .fold(text, |text, (name, value)| text.replace(&format!("«{name}»"), value))
    }
}
