//! A growing forest in which an ancestor is found in logarithmic time, by Myers's jump pointers.

#[derive(Default)]
pub struct Tree {
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    jump: u32,
    depth: u32,
}

impl Tree {
    /// Adds the next number, as a leaf or as a root.
    pub fn push(&mut self, parent: Option<usize>) {
        let own = self.links.len() as u32;
        let link = parent.map_or(Link { parent: own, jump: own, depth: 0 }, |parent| {
            let above = self.links[parent];
            let far = self.links[above.jump as usize];
            let is_even =
                above.depth - far.depth == far.depth - self.links[far.jump as usize].depth;
            let jump = if is_even { far.jump } else { parent as u32 };
            Link { parent: parent as u32, jump, depth: above.depth + 1 }
        });
        self.links.push(link);
    }

    /// The highest of `node` and its ancestors whose number is at least `bound`.
    pub fn highest_from(&self, node: usize, bound: usize) -> usize {
        self.climb(node, |ancestor| ancestor >= bound)
    }

    /// The two must be in one tree.
    pub fn common_ancestor(&self, mut first: usize, mut second: usize) -> usize {
        while first != second {
            let (low, high) = (first.min(second), first.max(second));
            (first, second) = (low, self.links[self.highest_from(high, low + 1)].parent as usize);
        }
        first
    }

    fn climb(&self, mut node: usize, allowed: impl Fn(usize) -> bool) -> usize {
        loop {
            let Link { parent, jump, depth } = self.links[node];
            if depth == 0 || !allowed(parent as usize) {
                return node;
            }
            node = if allowed(jump as usize) { jump } else { parent } as usize;
        }
    }
}
