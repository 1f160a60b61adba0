//! The order in which an occurrence's parts are written.

use smallvec::{SmallVec, smallvec};

use super::{Facts, Role};
use crate::infer::terms::{Node, Progress};
use crate::ir::{Arm, Form, Point};

impl Facts<'_> {
    /// The operands that run whenever the node does, before any arm or loop body.
    pub fn strict_operands(&self, node: &Node) -> SmallVec<[Node; 4]> {
        let points = match *self.form(&self.point(node)) {
            Form::Case { scrutinee: first, .. }
            | Form::Try { body: first, .. }
            | Form::While { condition: first, .. } => smallvec![first],
            Form::For { from, to, .. } => smallvec![from, to],
            ref form => form.operands(),
        };
        points.iter().map(|point| self.at(node, point)).collect()
    }

    /// Each arm's guard and body, and the first node of the next arm.
    pub fn arms(
        &self,
        case: &Node,
        arms: &[Arm],
    ) -> impl Iterator<Item = (Option<Node>, Node, Option<Node>)> {
        let node = |point: Point| self.at(case, &point);
        arms.iter().enumerate().map(move |(index, arm)| {
            let later = arms.get(index + 1).map(|next| next.guard.unwrap_or(next.body));
            (arm.guard.map(node), node(arm.body), later.map(node))
        })
    }

    /// The visible point that has just finished, if one has.
    pub fn finishing(&self, progress: &Progress) -> Option<Point> {
        let Progress::Finished(node) = progress else { return None };
        let Role::Point(point) = self.role(node)? else { return None };
        self.program.site(point).map(|_| point)
    }

    pub fn is_finished_throw(&self, progress: &Progress) -> bool {
        matches!(progress, Progress::Finished(node) if matches!(self.form_at(node), Some(Form::Throw(_))))
    }
}
