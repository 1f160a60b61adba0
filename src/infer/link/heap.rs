//! Looking up what the rules found about values, across frames.

use fixedbitset::FixedBitSet;

use super::{Linked, Placed, reach};
use crate::groups::Groups;
use crate::infer::frame::Identity;
use crate::infer::terms::{Edge, Made, Node, Value};

pub struct Heap {
    /// By holder.
    values: Groups<Value>,
    /// By value.
    parts: Groups<Node>,
    cells: Groups<Node>,
}

impl Linked<'_> {
    fn heap(&self) -> &Heap {
        self.heap.get_or_init(|| {
            let parts = self.frames().flat_map(|frame| {
                let parts = frame.solution.parts.iter().filter(|it| !it.2.is_captured());
                parts.map(move |&(node, value, _)| {
                    (frame.global_value(value).index(), frame.global(node))
                })
            });
            let cells = self.frames().flat_map(|frame| {
                let cells = frame.solution.cells.iter();
                cells.map(move |&(cell, value, _)| {
                    (frame.global_value(value).index(), frame.global(cell.node()))
                })
            });
            let values = Groups::new(self.holds().map(|(holder, value)| (holder.index(), value)));
            Heap { values, parts: Groups::new(parts), cells: Groups::new(cells) }
        })
    }

    pub fn holds(&self) -> impl Iterator<Item = (Node, Value)> + Clone {
        self.frames().flat_map(|frame| {
            let holds = frame.solution.holds.iter();
            holds.map(move |&(holder, value)| (frame.global(holder), frame.global_value(value)))
        })
    }

    /// The values of a holder, as its own frame knows them.
    pub fn values(&self, holder: Node) -> &[Value] {
        self.heap().values.get(holder.index())
    }

    /// The nodes of a value's immutable members.
    pub fn parts(&self, value: Value) -> &[Node] {
        self.heap().parts.get(value.index())
    }

    pub fn cells(&self, value: Value) -> &[Node] {
        self.heap().cells.get(value.index())
    }

    /// The holders that a value stands for in its function's callers.
    fn images_in<'a>(
        &'a self,
        frame: Placed<'a>,
        value: Value,
    ) -> impl Iterator<Item = Node> + Clone {
        let (slot, global) = match frame.identity(value.node()) {
            Identity::Free(it) if self.shared.layout.binder(it).is_global => {
                (None, self.node(it.into()))
            }
            Identity::Constant(_) => (None, None),
            _ => (frame.image(value), None),
        };
        let copies = slot.into_iter().flat_map(move |slot| self.copies(frame.function, slot));
        copies.chain(global).filter_map(|node| self.holder(node))
    }

    pub fn images_of(&self, value: Value) -> impl Iterator<Item = Node> + Clone {
        let (frame, local) = self.locate(value.node());
        self.images_in(frame, Value::at(&local))
    }

    /// Each value that is not final, with each holder that it stands for.
    pub fn images(&self) -> impl Iterator<Item = (Value, Node)> + Clone {
        let escaping = self.frames().flat_map(move |frame| {
            let values = frame.solution.interface.images.iter().map(|it| it.0);
            let values = values.filter(move |it| !matches!(frame.identity(it.node()), Identity::Free(x) if self.shared.layout.binder(x).is_global));
            values.flat_map(move |it| self.images_in(frame, it).map(move |holder| (frame.global_value(it), holder)))
        });
        let globals = self
            .global_variables()
            .filter_map(|(free, global)| Some((Value::at(&free), self.holder(global)?)));
        escaping.chain(globals)
    }

    /// Whether a caller knows parts of the value that its own frame does not.
    pub fn is_incomplete(&self, value: Value) -> bool {
        let (frame, local) = self.locate(value.node());
        frame.solution.made[local.index()] == Made::Symbolic
            || frame.solution.incomplete.binary_search(&Value::at(&local)).is_ok()
    }

    /// The values that the holders may have, and those that they stand for while `goes_on` holds.
    pub fn resolve(&self, holders: Vec<Node>, goes_on: impl Fn(Value) -> bool) -> Vec<Value> {
        let (mut seen, mut found) = (FixedBitSet::with_capacity(self.node_count()), Vec::new());
        reach(holders, |holder| {
            let new: Vec<_> =
                self.values(holder).iter().copied().filter(|it| !seen.put(it.index())).collect();
            found.extend(&new);
            new.into_iter().filter(|&it| goes_on(it)).flat_map(|it| self.images_of(it))
        });
        found
    }

    /// The values that a node may hold, with those of the callers in place of symbolic ones.
    pub fn concrete_values(&self, node: Node) -> Vec<Value> {
        let is_symbolic = |value| self.made(value) == Made::Symbolic;
        let mut values = self.resolve(Vec::from_iter(self.holder(node)), is_symbolic);
        values.retain(|&it| !matches!(self.made(it), Made::Symbolic | Made::Marker));
        values
    }

    /// The edges along which one node has all the contents of another, and the values with theirs.
    pub fn shares(&self) -> impl Iterator<Item = (Node, Node)> {
        let local =
            self.local_edges().filter(|it| matches!(it.2, Edge::Shares | Edge::AssumedShares));
        let crossings = self.crossings().filter(|it| it.shares).map(|it| it.edge());
        let contents = self.frames().flat_map(|frame| {
            frame.nodes().filter_map(move |(node, identity)| {
                let Identity::Contents(value) = identity else { return None };
                let (contents, made) = (frame.global(node), frame.solution.made[value.index()]);
                let value = frame.global(value.node());
                let among = (made != Made::Symbolic).then_some((contents, value));
                Some(among.into_iter().chain(made.is_opaque().then_some((value, contents))))
            })
        });
        local.map(|it| (it.0, it.1)).chain(crossings).chain(contents.flatten())
    }

    /// Whether the value is data that a call of unknown code or a decoder made.
    pub fn is_foreign_data(&self, frame: Placed, value: Value) -> bool {
        frame.solution.made[value.index()] == Made::Opaque
            && match frame.identity(value.node()) {
                Identity::Slot(instance, slot) => frame.solution.instances[instance.index()]
                    .is_some_and(|it| {
                        self.shared
                            .summary(it.function)
                            .allocation(slot)
                            .is_some_and(|it| it.made_at.is_some())
                    }),
                identity => matches!(
                    identity,
                    Identity::Unknown(_) | Identity::Sanitized(_) | Identity::Point(_)
                ),
            }
    }

    /// The values that escape no further, and that have a cell or are foreign data. Some come twice.
    pub fn final_locations(&self) -> impl Iterator<Item = Value> {
        self.visible_frames().flat_map(move |frame| {
            let foreign = frame
                .nodes()
                .map(|it| Value::at(&it.0))
                .filter(move |&it| self.is_foreign_data(frame, it));
            let values = frame.solution.cells.iter().map(|it| it.1).chain(foreign);
            values
                .filter(move |&it| frame.image(it).is_none())
                .map(move |it| frame.global_value(it))
        })
    }

    /// The node and the holder of each variable that has a name.
    pub fn named_variables(&self) -> impl Iterator<Item = (Node, Node)> {
        let layout = &self.shared.layout;
        self.visible_frames().flat_map(move |frame| {
            let variables = layout.variables.get(frame.function.index()).iter();
            variables.filter(|&&it| layout.program.variable(it).site.is_some()).filter_map(
                move |&it| {
                    let (_, node) = layout.node(it.into());
                    Some((frame.global(node), frame.holder(node)?))
                },
            )
        })
    }
}
