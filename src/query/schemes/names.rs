//! What a scheme calls a summary's slots, and the members of values.

use rustc_hash::FxHashMap;

use crate::groups::sorted;
use crate::infer::layout::Layout;
use crate::infer::summary::{Allocation, Operation, Port, Slot, Summary};
use crate::infer::terms::{Access, Made, Member, MemberClass};
use crate::ir::{Field, Form, Syntax, VariableId};
use crate::query::types::Typing;
use crate::relations::Element;

pub struct SlotNames {
    pub quantified: Vec<String>,
    /// By slot: what stands for the δ that a caller brings there.
    deltas: Vec<Vec<String>>,
    /// By slot: the values that it is, if it is a holder.
    values: Vec<Vec<String>>,
    holders: Vec<Option<Slot>>,
}

impl SlotNames {
    pub fn new(typing: &Typing, summary: &Summary) -> Self {
        let empty = vec![Vec::new(); summary.slots.len()];
        let holders = summary.slots.iter().map(|it| it.holder).collect();
        let mut names =
            Self { quantified: Vec::new(), deltas: empty.clone(), values: empty, holders };
        names.quantify(typing, summary);
        for &(variable, slot) in summary.globals.iter().chain(&summary.constants) {
            names.values[slot.index()].push(format!("κ({})", of_variable(typing, variable)));
        }
        let mut counts = FxHashMap::<String, usize>::default();
        for allocation in &summary.allocations {
            let name = of_allocation(typing, summary, allocation);
            let count = counts.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1);
            let name = if *count == 1 { name } else { format!("{name}#{count}") };
            names.values[allocation.slot.index()].push(name);
        }
        for &(all, one) in &summary.unions {
            let values = names.values[one.index()].clone();
            names.values[all.index()].extend(values);
        }

        // The other inputs are what the caller knows of the inside of some value. The calculus has
        // no `Some` and no unknown code to look through, so there only a comparison does that.
        let operations = summary.operations.iter().filter(|it| match typing.program.syntax {
            Syntax::Rescript => !gives_value(it),
            Syntax::Calculus => it.access == Access::Inspect,
        });
        let channels = summary.allocations.iter().filter_map(|it| Some((it.channel?.1, it.slot)));
        for (input, value) in operations.map(|it| (it.result, it.target)).chain(channels) {
            let values = names.kappa(value).into_iter();
            names.deltas[input.index()] = values.map(|it| format!("inside({it})")).collect();
        }
        names
    }

    /// Gives variables to the parameters, the captured variables and the results of operations.
    fn quantify(&mut self, typing: &Typing, summary: &Summary) {
        let has_exceptions = typing.program.syntax == Syntax::Rescript;
        let results =
            summary.operations.iter().filter(|it| gives_value(it)).flat_map(|it| {
                std::iter::once(it.result).chain(it.thrown.filter(|_| has_exceptions))
            });
        let captured = summary.captured.iter().map(|it| it.1);
        let inputs = summary.parameters.iter().copied().chain(captured).chain(results);
        for (slot, number) in inputs.zip(1..) {
            let info = summary.slots[slot.index()];
            debug_assert_eq!(info.port, Port::In);
            self.deltas[slot.index()].push(format!("δ{number}"));
            self.values[slot.index()].extend(info.holder.map(|_| format!("κ{number}")));
            let own = self.deltas[slot.index()].iter().chain(&self.values[slot.index()]);
            self.quantified.extend(own.cloned());
        }
    }

    pub fn delta(&self, slot: Slot) -> &[String] {
        &self.deltas[slot.index()]
    }

    pub fn kappa(&self, slot: Slot) -> Vec<String> {
        let holder = self.holders[slot.index()];
        in_order(holder.into_iter().flat_map(|it| self.values[it.index()].clone()))
    }
}

pub fn gives_value(operation: &Operation) -> bool {
    matches!(operation.access, Access::Read(_) | Access::Call | Access::Await)
}

/// Each once, the shortest first, so that `δ2` comes before `δ10`.
pub fn in_order(names: impl Iterator<Item = String>) -> Vec<String> {
    sorted(names.map(|it| (it.len(), it))).into_iter().map(|it| it.1).collect()
}

pub fn of_variable(typing: &Typing, variable: VariableId) -> String {
    let program = typing.program;
    match (program.variable(variable).site, program.text(program.variable(variable).name)) {
        (Some(_), _) => typing.names.plain.name(Element::Variable(variable)),
        (None, "") => "_".to_owned(),
        (None, name) => name.to_owned(),
    }
}

/// Its kind, and the point that makes it.
fn of_allocation(typing: &Typing, summary: &Summary, allocation: &Allocation) -> String {
    let is_mutable = summary.parts.iter().any(|it| it.value == allocation.slot && it.mutable);
    let kind = match allocation.made {
        Made::Closure(_) => "λ",
        made if made.is_opaque() => "unknown",
        made if made == Made::Table || is_mutable => "nu:",
        _ => "data",
    };
    let point = allocation.origin.map(|it| typing.program.label(it).to_string());
    format!("{kind}{}", point.unwrap_or_default())
}

/// The names of the parts of tuples and constructors, which the engine only numbers.
pub struct MemberNames<'a>(FxHashMap<Member, (&'a str, u32)>);

impl<'a> MemberNames<'a> {
    pub fn new(layout: &Layout<'a>) -> Self {
        let (program, mut names) = (layout.program, FxHashMap::default());
        for &point in program.points() {
            let Form::Construct { parts, .. } = program.form(point) else { continue };
            for part in parts {
                if let Field::Payload(constructor, position) = part.field {
                    names.insert(
                        layout.members.of(part.field),
                        (program.text(constructor), position),
                    );
                }
            }
        }
        Self(names)
    }

    pub fn name(&self, typing: &Typing, member: Member) -> String {
        let special = match member {
            Member::CONTENTS => "contents",
            Member::KEYS => "keys",
            Member::BOXED => "Some",
            Member::RESULT => "fulfilled",
            Member::REASON => "rejected",
            Member::REJECTS => "rejects",
            Member::SETTLES => "settles",
            Member::REST => "others",
            Member::DATA => "itself",
            _ => "elements",
        };
        match (member.class(), member.name(), self.0.get(&member)) {
            (_, Some(name), _) => typing.program.text(name).to_owned(),
            (_, _, Some((constructor, position))) => format!("{constructor}.{position}"),
            (MemberClass::Captured, ..) => of_variable(typing, VariableId::new(member.number())),
            (MemberClass::Numbered, ..) if member.number() % 2 == 1 => {
                (member.number() / 2).to_string()
            }
            (MemberClass::Numbered, ..) if member != Member::CONTENTS => "payload".to_owned(),
            _ => special.to_owned(),
        }
    }
}
