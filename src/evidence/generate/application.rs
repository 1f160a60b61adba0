//! A React application of any size. [`application`] makes its files.
//!
//! A few shared modules serve many features. A feature is a record type with its decoder, HTTP
//! calls, a reducer and a hook, a form, a table and a page. Features differ in their fields, in
//! their optional parts, and in the earlier feature that they refer to.

use fastrand::Rng;

use super::template::Values;

macro_rules! templates {
    ($folder:literal: $($name:literal)*) => {
        [$(($name, include_str!(concat!("templates/", $folder, "/", $name, ".in")))),*]
    };
}

const PROJECT: [(&str, &str); 4] =
    templates!("project": "rescript.json" "package.json" "src/App.res" "src/Main.res");
const SHARED: [(&str, &str); 9] = templates!("shared":
    "Config.res" "Log.res" "Codec.res" "Http.res" "Text.res" "Check.res"
    "Store.res" "Hooks.res" "Ui.res"
);
const FEATURE: [(&str, &str); 6] =
    templates!("feature": "Types.res" "Api.res" "State.res" "Form.res" "Table.res" "Page.res");

const AREAS: [&str; 12] = [
    "Billing", "Sales", "Support", "Stock", "Payroll", "Travel", "Legal", "Fleet", "Media",
    "Retail", "Clinic", "Campus",
];
const ENTITIES: [&str; 20] = [
    "Account", "Invoice", "Order", "Ticket", "Contract", "Report", "Device", "Booking", "Partner",
    "Refund", "Shipment", "Budget", "Review", "Campaign", "Licence", "Project", "Payment", "Route",
    "Asset", "Claim",
];

/// The fields that features choose from: the name of their codec and checks, their type, and names.
const FIELDS: [(&str, &str, &[&str]); 6] = [
    (
        "text",
        "string",
        &["title", "code", "email", "city", "country", "owner", "phone", "reference"],
    ),
    ("count", "int", &["quantity", "priority", "version", "attempts", "rank", "year"]),
    ("amount", "float", &["price", "tax", "discount", "balance", "weight", "score"]),
    ("flag", "bool", &["active", "verified", "urgent", "locked", "shared"]),
    ("note", "option<string>", &["comment", "website", "reason", "summary"]),
    ("tags", "array<string>", &["labels", "regions", "watchers"]),
];

/// The paths and texts of a project of at least this many lines of ReScript.
pub fn application(lines: usize, seed: u64) -> Vec<(String, String)> {
    let mut rng = Rng::with_seed(seed);
    let shared = |(name, text): (&str, &str)| (format!("src/shared/{name}"), text.to_string());
    let mut files = Vec::from(SHARED.map(shared));
    let mut written: usize = files.iter().map(|(_, text)| text.lines().count()).sum();
    let mut features = Vec::new();
    while written < lines || features.is_empty() {
        let name = feature_name(features.len());
        let values = feature(&mut rng, features.len());
        for (part, template) in FEATURE {
            let text = values.fill(template);
            written += text.lines().count();
            files.push((format!("src/features/{}/{name}{part}", name.to_lowercase()), text));
        }
        features.push(values);
    }
    let project = Values::default().list("features", features);
    files.extend(PROJECT.map(|(path, template)| (path.to_string(), project.fill(template))));
    files
}

fn feature_name(index: usize) -> String {
    let (entity, rest) = (ENTITIES[index % ENTITIES.len()], index / ENTITIES.len());
    match (AREAS[rest % AREAS.len()], rest / AREAS.len()) {
        (area, 0) => format!("{area}{entity}"),
        (area, round) => format!("{area}{entity}{}", round + 1),
    }
}

fn feature(rng: &mut Rng, index: usize) -> Values {
    let name = feature_name(index);
    let parent = (index > 0 && rng.u8(..4) > 0).then(|| feature_name(rng.usize(..index)));
    Values::default()
        .word("path", name.to_lowercase())
        .word("Feature", name)
        .list("fields", fields(rng))
        .list("parent", parent.map(|parent| Values::default().word("Parent", parent)))
        .option("export", index.is_multiple_of(8))
        .option("polling", rng.u8(..3) == 0)
        .option("bulk", rng.bool())
        .option("summary", rng.bool())
}

fn fields(rng: &mut Rng) -> Vec<Values> {
    let all =
        FIELDS.iter().flat_map(|&(kind, of, names)| names.iter().map(move |name| (kind, of, name)));
    let mut all: Vec<_> = all.collect();
    rng.shuffle(&mut all);
    all.truncate(rng.usize(6..=18));
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let values = |(kind, of, name): (&str, &str, &&str)| {
        Values::default()
            .word("field", name)
            .word("Field", capitalised(name))
            .word("kind", kind)
            .word("Kind", capitalised(kind))
            .word("type", of)
    };
    all.into_iter().map(values).collect()
}
