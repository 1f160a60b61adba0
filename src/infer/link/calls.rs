//! The call graph, by the points of the user's code.

use super::Linked;
use crate::groups::sorted;
use crate::infer::terms::{Made, Manner};
use crate::ir::{ForeignId, Form, FunctionId, Point, Program};

/// How a point comes to run one of the user's functions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Way {
    /// It is an application of that function.
    Direct,
    /// It calls a model, which calls the function.
    Modelled,
    /// It gives the function to unknown code.
    Handed,
    /// It is the function's abstraction, and unknown code or the outside makes the call.
    Entered,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    pub point: Point,
    pub function: FunctionId,
    pub way: Way,
    /// Whether the function may run when the top level is not waiting for it.
    pub is_late: bool,
}

impl Run {
    /// The argument that the point's own text gives a parameter.
    pub fn argument(&self, program: &Program, parameter: usize) -> Option<Point> {
        let (Way::Direct, Form::Application { arguments, .. }) =
            (self.way, program.form(self.point))
        else {
            return None;
        };
        Some(arguments[program.argument_for(self.function, parameter, arguments)?].value)
    }
}

/// What an application may call, other than one of the user's functions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Callee {
    Model,
    /// With its name, if it has one.
    Unknown(Option<ForeignId>),
}

/// Both lists are sorted.
pub struct Calls {
    pub runs: Vec<Run>,
    pub others: Vec<(Point, Callee)>,
}

impl Calls {
    pub fn new(linked: &Linked) -> Self {
        let (program, mut runs, mut others) = (linked.program(), Vec::new(), Vec::new());
        for frame in linked.visible_frames() {
            let solution = frame.solution;
            let origins = |node| {
                linked
                    .origins(frame, node)
                    .into_iter()
                    .filter_map(|it| Some((it.point?, it.is_direct)))
            };
            for &(instance, call) in &solution.calls {
                let Some(called) = solution.instances[instance.index()] else { continue };
                let (function, is_late) = (called.function, called.manners.has(Manner::Late));
                for (point, is_direct) in origins(call) {
                    if !program.is_hidden(function) {
                        let way = if is_direct { Way::Direct } else { Way::Modelled };
                        runs.push(Run { point, function, way, is_late });
                    } else if is_direct {
                        others.push((point, Callee::Model));
                    }
                }
            }
            let entered = solution.entered.iter().filter_map(|it| solution.instances[it.0.index()]);
            for function in entered.map(|it| it.function).filter(|&it| !program.is_hidden(it)) {
                let point = program.function(function).point;
                runs.push(Run { point, function, way: Way::Entered, is_late: true });
            }
            for &(value, receiver) in &solution.gives {
                if let Made::Closure(function) = solution.made[value.index()]
                    && !program.is_hidden(function)
                {
                    let calls = origins(receiver)
                        .filter(|it| matches!(program.form(it.0), Form::Application { .. }));
                    runs.extend(calls.map(|(point, _)| Run {
                        point,
                        function,
                        way: Way::Handed,
                        is_late: true,
                    }));
                }
            }
            for &(call, function) in &solution.calls_unknown {
                let name = match solution.made[function.index()] {
                    Made::External(foreign) | Made::Foreign(foreign) => Some(foreign),
                    _ => None,
                };
                others.extend(
                    origins(call).filter(|it| it.1).map(|it| (it.0, Callee::Unknown(name))),
                );
            }
        }
        Self { runs: sorted(runs), others: sorted(others) }
    }
}
