//! A small program as a Graphviz picture: Π, the direct dependencies, and the alias classes.

use std::io::{self, Write};

use super::occurrence;
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::frame::Identity;
use crate::infer::link::reach;
use crate::infer::terms::Node;
use crate::ir::Point;
use crate::relations::{Relations, on_screen};

const EXCERPT_WIDTH: usize = 24;
const DEPENDENCY: &str = "color=\"#1f6feb\", style=dashed, constraint=false";
const BINDING: &str = "color=\"#bf8700\", style=dotted, arrowhead=none, constraint=false";

pub fn write(inference: &Inference, out: &mut dyn Write) -> io::Result<()> {
    let (program, results) = (inference.program(), inference.results());
    let label = |point| program.label(point);
    writeln!(out, "digraph flowlog {{")?;
    writeln!(
        out,
        "  label=\"solid: Π    dashed: depends on    dotted: bound at\"; fontname=sans;"
    )?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];")?;
    for (point, site) in occurrence::in_order(program) {
        let text = format!("{}: {}", label(point), program.sources.excerpt(site, EXCERPT_WIDTH));
        writeln!(out, "  p{} [label={}];", label(point), quoted(&text))?;
    }
    for (point, next) in results.before() {
        writeln!(out, "  p{} -> p{};", label(point), label(next))?;
    }
    for (point, cause) in direct_dependencies(inference) {
        writeln!(out, "  p{} -> p{} [{DEPENDENCY}];", label(point), label(cause))?;
    }

    let (names, mut classes) = (results.names(), results.classes(|element| element));
    classes.retain(|class| class.len() > 1);
    let name = |element| quoted(&on_screen(&names.name(element)));
    let elements = sorted(classes.iter().flatten().copied());
    let number = |element| elements.binary_search(&element).ok();
    for (index, class) in classes.iter().enumerate() {
        writeln!(out, "  subgraph cluster_{index} {{\n    label=\"κ⁰\"; color=\"#bf8700\";")?;
        for &element in class {
            writeln!(
                out,
                "    e{} [label={}, shape=ellipse];",
                number(element).unwrap_or(0),
                name(element)
            )?;
        }
        writeln!(out, "  }}")?;
    }
    for (at, element) in results.bindings() {
        if let Some(element) = number(element) {
            writeln!(out, "  e{element} -> p{} [{BINDING}];", label(at))?;
        }
    }
    writeln!(out, "}}")
}

/// The edges between occurrences and writes, through whatever else lies in between.
fn direct_dependencies(inference: &Inference) -> Vec<(Point, Point)> {
    let (linked, program) = (&inference.linked, inference.program());
    let local = linked.local_edges().filter(|it| it.2.is_in_delta()).map(|it| (it.0, it.1));
    let all = local.chain(linked.crossings().map(|it| it.edge())).chain(linked.global_variables());
    let edges = Groups::new(all.map(|(node, cause)| (node.index(), cause)));
    let drawn = |node: Node| {
        let (frame, node) = linked.locate(node);
        match frame.identity(node) {
            Identity::Binding(..) => linked.place(frame, node),
            Identity::Point(point) => program.site(point).map(|_| point),
            _ => None,
        }
    };
    let pairs =
        (0..linked.node_count()).map(Node::new).filter_map(|node| Some((node, drawn(node)?)));
    let pairs = pairs.flat_map(|(node, point)| {
        let onwards =
            |it: Node| edges.get(it.index()).iter().copied().filter(move |_| drawn(it).is_none());
        let causes = reach(edges.get(node.index()).to_vec(), onwards);
        causes.into_ones().filter_map(move |cause| Some((point, drawn(Node::new(cause))?)))
    });
    sorted(pairs.filter(|(point, cause)| point != cause))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
