//! Simple types as a union-find graph, with levels for generalisation.
//!
//! Unifying makes no occurs check, which would be quadratic. It may close a cycle, and
//! [`Types::cycle`] looks for one once, at the end.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ir::Point;
use crate::stack::grow;

crate::ir::index! {
    /// A node in [`Types`].
    Type
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    Unknown,
    Int,
    Bool,
    Unit,
    Reference,
    Function,
    Tuple,
}

/// The level of a node that each use of a polymorphic variable copies.
const GENERIC: u32 = u32::MAX;

struct Node {
    constructor: Constructor,
    parts: SmallVec<[Type; 2]>,
    /// No unknown in this type belongs to a deeper `let`.
    level: u32,
    /// The node that this one was merged into, and the occurrence that asked for it.
    merged: Option<(Type, Point)>,
}

#[derive(Default)]
pub struct Types {
    nodes: Vec<Node>,
    /// How many generalising `let`s enclose the occurrence at hand.
    pub level: u32,
    /// Counts the steps that the program's size does not bound.
    pub work: usize,
}

impl Types {
    pub fn unknown(&mut self) -> Type {
        self.make(Constructor::Unknown, &[])
    }

    pub fn make(&mut self, constructor: Constructor, parts: &[Type]) -> Type {
        let level = match constructor {
            Constructor::Unknown => self.level,
            _ => self.deepest_level(parts),
        };
        self.nodes.push(Node { constructor, parts: parts.into(), level, merged: None });
        Type::new(self.nodes.len() - 1)
    }

    /// Makes two types equal on behalf of `cause`, and tells whether they can be.
    pub fn unify(&mut self, left: Type, right: Type, cause: Point) -> bool {
        let (mut left, mut right) = (self.find(left), self.find(right));
        if left == right {
            return true;
        }
        if self.node(right).constructor == Constructor::Unknown {
            std::mem::swap(&mut left, &mut right);
        }
        let shape = |node: &Node| (node.constructor, node.parts.len());
        let is_unknown = self.node(left).constructor == Constructor::Unknown;
        if !is_unknown && shape(self.node(left)) != shape(self.node(right)) {
            return false;
        }
        self.lower(right, self.node(left).level);
        // Merging first ends the descent into shared and cyclic types.
        self.nodes[left.index()].merged = Some((right, cause));
        if is_unknown {
            return true;
        }
        let mut pairs = self.parts(left).into_iter().zip(self.parts(right));
        let unified = pairs.all(|(left, right)| grow(|| self.unify(left, right, cause)));
        if !unified {
            // The error shows both types.
            self.nodes[left.index()].merged = None;
        }
        unified
    }

    /// Makes generic each unknown that belongs to a deeper `let` than the current one.
    pub fn generalise(&mut self, root: Type) {
        let root = self.find(root);
        let Node { level, constructor, .. } = *self.node(root);
        if level <= self.level || level == GENERIC {
            return;
        }
        self.nodes[root.index()].level = GENERIC;
        if constructor != Constructor::Unknown {
            let parts = self.parts(root);
            parts.iter().for_each(|&part| grow(|| self.generalise(part)));
            self.nodes[root.index()].level = self.deepest_level(&parts);
        }
    }

    /// The type with a new unknown for each generic one.
    pub fn instantiate(&mut self, root: Type) -> Type {
        self.copy(root, &mut FxHashMap::default())
    }

    fn copy(&mut self, root: Type, copies: &mut FxHashMap<Type, Type>) -> Type {
        let root = self.find(root);
        if self.node(root).level != GENERIC {
            return root;
        }
        if let Some(&copy) = copies.get(&root) {
            return copy;
        }
        let copy = self.unknown();
        copies.insert(root, copy);
        let parts = self.parts(root);
        self.work += 1 + parts.len();
        self.nodes[copy.index()].constructor = self.node(root).constructor;
        self.nodes[copy.index()].parts =
            parts.into_iter().map(|part| grow(|| self.copy(part, copies))).collect();
        copy
    }

    /// An occurrence that made some type contain itself.
    pub fn cycle(&self) -> Option<Point> {
        let mut on_path = vec![false; self.nodes.len()];
        let mut seen = on_path.clone();
        for start in (0..self.nodes.len()).map(Type::new) {
            let mut path: SmallVec<[(Type, usize); 8]> = smallvec::smallvec![(start, 0)];
            while let Some((current, edge)) = path.pop() {
                if edge == 0 && on_path[current.index()] {
                    let cycle = path.iter().rev().take_while(|&&(node, _)| node != current);
                    let nodes = cycle.map(|&(node, _)| node).chain([current]);
                    return nodes.filter_map(|node| Some(self.node(node).merged?.1)).max();
                }
                if edge == 0 && std::mem::replace(&mut seen[current.index()], true) {
                    continue;
                }
                let next = match self.node(current).merged {
                    Some((target, _)) => (edge == 0).then_some(target),
                    None => self.node(current).parts.get(edge).copied(),
                };
                on_path[current.index()] = next.is_some();
                path.extend(next.into_iter().flat_map(|next| [(current, edge + 1), (next, 0)]));
            }
        }
        None
    }

    /// The type as ReScript would write it, cut below `depth`.
    pub fn describe(&mut self, root: Type, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return "…".into() };
        let root = self.find(root);
        let mut parts: Vec<_> =
            self.parts(root).iter().take(4).map(|&part| self.describe(part, depth)).collect();
        if parts.len() < self.node(root).parts.len() {
            parts.push("…".into());
        }
        match self.node(root).constructor {
            Constructor::Unknown => "_".into(),
            Constructor::Int => "int".into(),
            Constructor::Bool => "bool".into(),
            Constructor::Unit => "unit".into(),
            Constructor::Reference => format!("ref<{}>", parts[0]),
            Constructor::Function => format!("({} => {})", parts[0], parts[1]),
            Constructor::Tuple => format!("({})", parts.join(", ")),
        }
    }

    fn lower(&mut self, root: Type, level: u32) {
        let root = self.find(root);
        if self.node(root).level > level {
            self.nodes[root.index()].level = level;
            self.work += self.node(root).parts.len();
            self.parts(root).into_iter().for_each(|part| grow(|| self.lower(part, level)));
        }
    }

    fn deepest_level(&mut self, types: &[Type]) -> u32 {
        let level = |&member: &Type| {
            let root = self.find(member);
            self.node(root).level
        };
        types.iter().map(level).max().unwrap_or(0)
    }

    fn find(&mut self, mut member: Type) -> Type {
        let mut root = member;
        while let Some((next, _)) = self.node(root).merged {
            root = next;
        }
        while let Some((next, _)) = &mut self.nodes[member.index()].merged {
            member = std::mem::replace(next, root);
        }
        root
    }

    fn node(&self, node: Type) -> &Node {
        &self.nodes[node.index()]
    }

    fn parts(&self, node: Type) -> SmallVec<[Type; 2]> {
        self.node(node).parts.clone()
    }
}
