//! The program as a list of instructions with jumps, which is what both classic methods start from.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::layout;
use crate::ir::{Form, FunctionId, Pattern, Point, Program, VariableId, index};

index! {
    /// The position of an instruction.
    Address
}
index! {
    /// Holds the abstract value of a point, a variable, a result or an exception.
    Register
}
index! {
    /// One copy of a function's code. A visible function has one, a hidden one has one per origin.
    InstanceId
}
index! {
    /// A place to which exceptions go.
    HandlerId
}

/// Where control is once the top level has finished or is waiting.
pub const EVENT_LOOP: Address = Address::new(0);
/// Jumps from the event loop to exported functions and to the code after each `await`.
pub const LATER: Address = Address::new(2);
/// Where control is while unknown code runs.
pub const UNKNOWN_CODE: Address = Address::new(3);
/// Jumps from unknown code to the functions exposed to it.
pub const CALL_BACK: Address = Address::new(5);
/// Where control goes once a function that the event loop ran has finished.
pub const TURN_OVER: Address = Address::new(6);

pub const TOP_LEVEL: InstanceId = InstanceId::new(0);

#[derive(Clone, Copy)]
pub enum Action<'p> {
    /// The instruction's point finishes, its operands having done so.
    Finish,
    Move {
        from: Register,
        to: Register,
    },
    /// Passes on only the dependencies.
    Depend {
        from: Register,
        to: Register,
    },
    Bind {
        variable: VariableId,
        from: Register,
        at: Point,
    },
    /// Binds a pattern's variables. What it tests is added to `tested`.
    Match {
        pattern: &'p Pattern,
        from: Register,
        at: Point,
        tested: Option<Register>,
    },
    Suspend {
        resume: Address,
    },
    Resume {
        operand: Register,
    },
    EventLoop,
    UnknownCode,
    TurnOver,
    /// Goes to the entry of each callee. They return to the next instruction.
    Call,
    /// Goes to any of its targets.
    Jump,
}

pub struct Instruction<'p> {
    pub action: Action<'p>,
    pub point: Point,
    pub instance: InstanceId,
    pub handler: HandlerId,
    pub in_loop: bool,
    /// Whether control can come from several places. It always comes here by a jump.
    pub is_join: bool,
    /// Those of calls and returns are filled in as the callees are found.
    pub targets: SmallVec<[Address; 2]>,
}

impl Instruction<'_> {
    pub fn falls_through(&self) -> bool {
        !matches!(self.action, Action::Call | Action::Jump)
    }
}

#[derive(Clone, Copy)]
pub struct Handler {
    pub address: Address,
    pub exception: Register,
}

#[derive(Clone, Copy)]
pub struct Instance {
    pub function: FunctionId,
    /// The instance in which the abstraction was evaluated.
    pub parent: InstanceId,
    /// What results name for the points of a hidden function.
    pub origin: Point,
    pub first_register: usize,
    pub result: Register,
    pub entry: Address,
    /// The jump back to the callers.
    pub exit: Address,
    /// The jump to the callers' handlers.
    pub unwind: HandlerId,
}

pub struct Code<'p> {
    pub program: &'p Program,
    pub instructions: Vec<Instruction<'p>>,
    pub instances: Vec<Instance>,
    pub handlers: Vec<Handler>,
    pub register_count: usize,
    /// For each point and each variable, its function and its number among that one's registers.
    point_offsets: Vec<u32>,
    variable_offsets: Vec<(FunctionId, u32)>,
    frame_sizes: Vec<u32>,
    by_origin: FxHashMap<(FunctionId, InstanceId, Point), InstanceId>,
    visible_instances: Vec<Option<InstanceId>>,
}

impl<'p> Code<'p> {
    /// Lays out the top level. Other functions follow when they are first called.
    pub fn new(program: &'p Program) -> Self {
        let mut code = Self {
            program,
            instructions: Vec::with_capacity(program.point_count()),
            instances: Vec::new(),
            handlers: Vec::new(),
            register_count: 0,
            point_offsets: vec![0; program.point_count()],
            variable_offsets: vec![(FunctionId::TOP_LEVEL, u32::MAX); program.variable_count()],
            frame_sizes: vec![0; program.function_count()],
            by_origin: FxHashMap::default(),
            visible_instances: vec![None; program.function_count()],
        };
        code.number_registers();
        code.instance_for(FunctionId::TOP_LEVEL, TOP_LEVEL, program.root());
        code
    }

    fn number_registers(&mut self) {
        let program = self.program;
        let mut next_in = |function: FunctionId| {
            self.frame_sizes[function.index()] += 1;
            self.frame_sizes[function.index()] - 1
        };
        for &point in program.points() {
            let owner = program.owner(point);
            self.point_offsets[point.index()] = next_in(owner);
            let mut declare = |variable: VariableId, owner| {
                self.variable_offsets[variable.index()] = (owner, next_in(owner));
            };
            match program.form(point) {
                &Form::Abstraction(function) => {
                    let parameters = &program.function(function).parameters;
                    parameters.iter().for_each(|parameter| declare(parameter.variable, function));
                }
                Form::Let { pattern, .. } => pattern.for_each_variable(|it| declare(it, owner)),
                Form::LetRec { bindings, .. } => {
                    bindings.iter().for_each(|&(variable, _)| declare(variable, owner));
                }
                Form::Case { arms, .. } | Form::Try { arms, .. } => {
                    for arm in arms {
                        arm.pattern.for_each_variable(|it| declare(it, owner));
                    }
                }
                &Form::For { counter, .. } => declare(counter, owner),
                _ => {}
            }
        }
        // A variable that nothing binds stays unit.
        for offset in self.variable_offsets.iter_mut().filter(|(_, offset)| *offset == u32::MAX) {
            offset.1 = next_in(FunctionId::TOP_LEVEL);
        }
    }

    /// The code that runs when a closure made in `parent` is called for `origin`.
    pub fn instance_for(
        &mut self,
        function: FunctionId,
        parent: InstanceId,
        origin: Point,
    ) -> InstanceId {
        let next = InstanceId::new(self.instances.len());
        let instance = if self.program.is_hidden(function) {
            *self.by_origin.entry((function, parent, origin)).or_insert(next)
        } else {
            *self.visible_instances[function.index()].get_or_insert(next)
        };
        if instance == next {
            let first_register = self.register_count;
            self.register_count += self.frame_sizes[function.index()] as usize;
            let (result, unwind) = (self.new_register(), self.new_handler());
            let (entry, exit) = (EVENT_LOOP, EVENT_LOOP);
            self.instances.push(Instance {
                function,
                parent,
                origin,
                first_register,
                result,
                entry,
                exit,
                unwind,
            });
            layout::lay_out(self, instance);
        }
        instance
    }

    pub fn new_register(&mut self) -> Register {
        self.register_count += 1;
        Register::new(self.register_count - 1)
    }

    /// Its address is filled in when its code is laid out.
    pub fn new_handler(&mut self) -> HandlerId {
        let exception = self.new_register();
        self.handlers.push(Handler { address: EVENT_LOOP, exception });
        HandlerId::new(self.handlers.len() - 1)
    }

    pub fn at(&self, address: Address) -> &Instruction<'p> {
        &self.instructions[address.index()]
    }

    pub fn instance(&self, instance: InstanceId) -> Instance {
        self.instances[instance.index()]
    }

    pub fn handler(&self, handler: HandlerId) -> Handler {
        self.handlers[handler.index()]
    }

    /// The one instance of a visible function, if it is ever called.
    pub fn visible_instance(&self, function: FunctionId) -> Option<InstanceId> {
        self.visible_instances[function.index()]
    }

    pub fn register(&self, instance: InstanceId, point: Point) -> Register {
        let first = self.instances[instance.index()].first_register;
        Register::new(first + self.point_offsets[point.index()] as usize)
    }

    /// The register that a variable means in `instance`, if its binder's function is ever called.
    pub fn variable(&self, mut instance: InstanceId, variable: VariableId) -> Option<Register> {
        let (owner, offset) = self.variable_offsets[variable.index()];
        if self.program.is_hidden(owner) {
            while self.instance(instance).function != owner {
                if instance == TOP_LEVEL {
                    return None;
                }
                instance = self.instance(instance).parent;
            }
        } else {
            instance = self.visible_instance(owner)?;
        }
        Some(Register::new(self.instance(instance).first_register + offset as usize))
    }

    /// The visible point that rows name for `point`.
    pub fn shown(&self, instance: InstanceId, point: Point) -> Point {
        self.program.shown_as(point).unwrap_or(self.instances[instance.index()].origin)
    }
}
