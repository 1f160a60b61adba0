//! `report`: one page that works offline. It embeds direct edges, and its script follows them.

mod packed;

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{counted, findings};
use crate::infer::terms::{Mention, Node};
use crate::infer::{Inference, Qualified};
use crate::ir::{Form, Program};
use crate::query::flows::Finding;
use crate::query::selection::{is_sequence, mentions};
use crate::query::slice_graph::slice_graph;
use crate::query::summary::Summary;
use crate::query::types::Typing;
use crate::relations::on_screen;
use crate::rescript::syntax::colours;
use crate::source::{Site, SourceFile};
use packed::{Graph, pack, pack_table};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 4] = [
    include_str!("model.js"),
    include_str!("source.js"),
    include_str!("links.js"),
    include_str!("page.js"),
];

/// `findings` is `None` without a policy. The inference must have control edges.
pub fn write(
    name: &str,
    inference: &Inference,
    findings: Option<&[Finding]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // With no `<` in the data, no text of the user's can end its script element.
    let data = data(name, inference, findings).to_string().replace('<', "\\u003c");
    let mut rest = PAGE;
    for (slot, text) in
        [("/* style */", STYLE), ("\"data\"", &data), ("/* script */", &SCRIPTS.concat())]
    {
        let (before, after) = rest.split_once(slot).expect("the page has its slots in this order");
        write!(out, "{before}{text}")?;
        rest = after;
    }
    write!(out, "{rest}")
}

fn data(name: &str, inference: &Inference, findings: Option<&[Finding]>) -> Value {
    let (program, results) = (inference.program(), inference.results());
    let typing = Typing::new(inference, results);
    let mut spots: Vec<_> = mentions(program).collect();
    spots.sort_by_key(|&(_, site)| (site.file, site.span.start, std::cmp::Reverse(site.span.end)));
    let spot_of: FxHashMap<_, _> =
        (0u32..).zip(&spots).map(|(spot, &(it, _))| (it, spot)).collect();
    let offsets: Vec<_> = program.sources.iter().map(|(_, file)| utf16_offsets(file)).collect();
    let range = |site: Site| {
        let offset = |at: u32| offsets[site.file.index()].get(at as usize).copied().unwrap_or(at);
        [site.file.index() as u32, offset(site.span.start), offset(site.span.end)]
    };

    let mut elements = Elements::default();
    let starts: Vec<Vec<Node>> = spots.iter().map(|it| results.starts(it.0).collect()).collect();
    let spot_at = |point| spot_of[&Mention::Point(point)];
    let delta = Graph::new(results.delta_graph(), &starts, true, |(at, element)| {
        [spot_at(at), elements.number(element)]
    });
    let kappa = Graph::new(results.kappa_graph(), &starts, false, |it| [0, elements.number(it)]);
    let (reaches, states) = results.reaches_graph();
    let reads = spots.iter().map(|&(mention, _)| match mention {
        Mention::Point(point) => states.get(point.index()).to_vec(),
        Mention::Variable(_) => Vec::new(),
    });
    let reaches = Graph::new(reaches, &Vec::from_iter(reads), false, |(at, _)| [spot_at(at), 0]);
    let spot_with: FxHashMap<_, _> = spots.iter().map(|it| it.1).zip(0u32..).collect();
    let [thin, full] = [true, false].map(|is_thin| {
        let (graph, starts) = slice_graph(inference, &spots, is_thin);
        Graph::new(&graph, &starts, false, |site| [spot_with[&site], 0])
    });

    // For each file where its coloured stretches start and end, and then for each their colours.
    let (bounds, kinds): (Vec<Vec<_>>, Vec<Vec<_>>) = (program.sources.iter())
        .map(|(file, source)| {
            let spans = colours(&source.text);
            let ranges = spans.iter().map(|&(span, _)| range(Site { file, span }));
            let bounds = ranges.flat_map(|[_, start, end]| [start, end]).collect();
            (bounds, spans.iter().map(|it| it.1 as u32).collect())
        })
        .unzip();
    let rows = spots.iter().map(|&(mention, site)| {
        let ([file, start, end], [label, is_binder, is_sequence]) =
            (range(site), details(program, mention));
        [file, start, end, label, is_binder, is_sequence]
    });
    let arrows = spots.iter().map(|&(mention, _)| {
        let functions = typing.functions(mention).into_iter().map(|it| program.function(it).point);
        functions.map(|point| spot_of[&point.into()]).collect()
    });
    let finding = |finding: &Finding| {
        let steps = finding.path.iter().enumerate().map(|(index, it)| {
            let mut note = it.note.clone();
            if finding.gap() == Some(index) {
                note += &format!(", after {} not shown", counted(finding.omitted, "step"));
            }
            json!({ "range": range(it.site), "kind": it.kind.name(), "note": note })
        });
        json!({ "message": findings::message(finding), "steps": steps.collect::<Value>() })
    };
    json!({
        "name": name,
        "summary": Summary::new(inference),
        "files": program.sources.iter().map(|(_, it)| json!({ "name": it.name, "text": it.text })).collect::<Value>(),
        "colours": pack(bounds.into_iter().chain(kinds)),
        "spots": pack_table(&Vec::from_iter(rows)),
        "signatures": pack(spots.iter().map(|&(it, _)| signature(program, it).filter_map(|it| spot_of.get(&it).copied()).collect())),
        "arrows": pack(arrows),
        "elements": elements.all.iter().map(|&it| on_screen(&typing.names.name(it))).collect::<Value>(),
        "graphs": { "delta": delta, "kappa": kappa, "reaches": reaches, "thin": thin, "full": full },
        "findings": findings.map(|findings| findings.iter().map(finding).collect::<Value>()),
    })
}

/// Its label, whether it is a binder, and whether it only sequences others.
fn details(program: &Program, mention: Mention) -> [u32; 3] {
    match mention {
        Mention::Point(point) => [program.label(point), 0, is_sequence(program, mention).into()],
        Mention::Variable(_) => [0, 1, 0],
    }
}

/// An abstraction's parameters, then its body or the last visible part of that.
fn signature(program: &Program, mention: Mention) -> impl Iterator<Item = Mention> {
    let function = match mention {
        Mention::Point(point) => match program.form(point) {
            Form::Abstraction(function) => Some(program.function(*function)),
            _ => None,
        },
        Mention::Variable(_) => None,
    };
    function.into_iter().flat_map(|function| {
        let mut inner = std::iter::successors(Some(function.body), |&it| {
            program.form(it).operands().last().copied()
        });
        let body = inner.find(|&point| program.site(point).is_some()).unwrap_or(function.point);
        function.parameters.iter().map(|it| it.variable.into()).chain([body.into()])
    })
}

/// For each byte, its offset as JavaScript counts. None are needed for ASCII.
fn utf16_offsets(file: &SourceFile) -> Vec<u32> {
    let (mut offsets, mut units) = (Vec::new(), 0);
    if file.text.is_ascii() {
        return offsets;
    }
    for character in file.text.chars().chain(['\0']) {
        offsets.extend(std::iter::repeat_n(units, character.len_utf8()));
        units += character.len_utf16() as u32;
    }
    offsets
}

#[derive(Default)]
struct Elements {
    all: Vec<Qualified>,
    numbers: FxHashMap<Qualified, u32>,
}

impl Elements {
    fn number(&mut self, element: Qualified) -> u32 {
        *self.numbers.entry(element).or_insert_with(|| {
            self.all.push(element);
            self.all.len() as u32 - 1
        })
    }
}
