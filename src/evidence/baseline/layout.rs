//! Flattening one function into instructions. [`lay_out`] is the way in.
//!
//! Every jump goes forward but those that close a loop, so addresses are in reverse post-order.

use smallvec::SmallVec;

use super::code::{
    Action, Address, CALL_BACK, Code, EVENT_LOOP, HandlerId, InstanceId, Instruction, LATER,
    Register, TOP_LEVEL, TURN_OVER, UNKNOWN_CODE,
};
use crate::ir::{Arm, Form, Pattern, Point};

pub fn lay_out(code: &mut Code<'_>, id: InstanceId) {
    let instance = code.instance(id);
    let function = code.program.function(instance.function);
    let mut layout = Layout {
        code,
        instance: id,
        point: function.body,
        handler: instance.unwind,
        in_loop: false,
        next_is_join: false,
        leaving: Vec::new(),
        throws: Vec::new(),
    };
    if id == TOP_LEVEL {
        layout.outside_world();
    }
    let entry = layout.join(&[]);
    layout.occurrence(function.body);
    layout.emit(Action::Move { from: layout.register(function.body), to: instance.result });
    let mut leaving = std::mem::take(&mut layout.leaving);
    leaving.push(layout.jump());

    layout.start_handler(instance.unwind);
    let unwind = layout.jump();
    // Neither the top level nor an `async` function throws to a caller.
    if id == TOP_LEVEL || function.is_async {
        leaving.push(unwind);
    }
    layout.join(&leaving);
    let exit = layout.jump();
    if id == TOP_LEVEL {
        layout.aim(exit, EVENT_LOOP);
    }
    code.instances[id.index()].entry = entry;
    code.instances[id.index()].exit = exit;
}

struct Layout<'c, 'p> {
    code: &'c mut Code<'p>,
    instance: InstanceId,
    point: Point,
    handler: HandlerId,
    in_loop: bool,
    next_is_join: bool,
    /// The jumps by which an `await` leaves the function.
    leaving: Vec<Address>,
    /// The jumps to handlers that are not laid out yet, the innermost last.
    throws: Vec<(HandlerId, Address)>,
}

impl<'p> Layout<'_, 'p> {
    fn outside_world(&mut self) {
        let halves = [
            (EVENT_LOOP, Action::EventLoop, LATER),
            (UNKNOWN_CODE, Action::UnknownCode, CALL_BACK),
        ];
        for (start, action, dispatch) in halves {
            assert_eq!(self.join(&[]), start);
            self.emit(action);
            assert_eq!(self.fall_into_join(), dispatch);
            self.jump();
        }
        self.aim(LATER, UNKNOWN_CODE);
        assert_eq!(self.join(&[]), TURN_OVER);
        self.emit(Action::TurnOver);
        self.jump();
    }

    fn occurrence(&mut self, point: Point) {
        let around = std::mem::replace(&mut self.point, point);
        let form = self.code.program.form(point);
        crate::stack::grow(|| self.before_finishing(form));
        self.emit(Action::Finish);
        if let &Form::Throw(operand) = form {
            self.throw(self.register(operand));
        }
        self.point = around;
    }

    fn before_finishing(&mut self, form: &'p Form) {
        match form {
            Form::Application { .. } => {
                self.operands(form);
                self.emit(Action::Call);
                self.join(&[]);
            }
            &Form::Let { ref pattern, bound, body } => {
                self.occurrence(bound);
                let from = self.register(bound);
                self.emit(Action::Match { pattern, from, at: bound, tested: None });
                self.occurrence(body);
            }
            Form::LetRec { bindings, body } => {
                for &(variable, at) in bindings {
                    self.occurrence(at);
                    self.emit(Action::Bind { variable, from: self.register(at), at });
                }
                self.occurrence(*body);
            }
            Form::Case { scrutinee, arms } => {
                self.occurrence(*scrutinee);
                let (taken, _) = self.arms(arms, self.register(*scrutinee), *scrutinee);
                self.join(&taken);
            }
            Form::Try { body, arms } => self.try_catch(*body, arms),
            &Form::While { condition, body } => self.repeat(|layout| {
                layout.occurrence(condition);
                let leave = layout.fork();
                layout.occurrence(body);
                leave
            }),
            &Form::For { counter, from, to, body, .. } => {
                self.operands_in_order(&[from, to]);
                self.repeat(|layout| {
                    let leave = layout.fork();
                    for bound in [from, to] {
                        let bound = layout.register(bound);
                        layout.emit(Action::Bind { variable: counter, from: bound, at: from });
                    }
                    layout.occurrence(body);
                    leave
                });
            }
            &Form::Await(operand) => {
                self.occurrence(operand);
                self.emit(Action::Suspend { resume: Address::new(self.here().index() + 2) });
                let leave = self.jump();
                self.leaving.push(leave);
                self.join(&[]);
                self.emit(Action::Resume { operand: self.register(operand) });
            }
            _ => self.operands(form),
        }
    }

    /// Operands that have no order are the branches of a loop, which covers every order.
    fn operands(&mut self, form: &Form) {
        let operands = form.operands();
        if !self.code.program.is_unordered(self.point) {
            return self.operands_in_order(&operands);
        }
        let first = self.jump();
        let (mut starts, mut ends) = (Vec::new(), Vec::new());
        for operand in operands {
            starts.push(self.join(&[first]));
            self.occurrence(operand);
            ends.push(self.jump());
        }
        self.join(&ends);
        let again = self.fork();
        starts.into_iter().for_each(|start| self.aim(again, start));
    }

    fn operands_in_order(&mut self, operands: &[Point]) {
        operands.iter().for_each(|&operand| self.occurrence(operand));
    }

    /// Gives the jumps that end the arms, and those taken if none matches.
    fn arms(&mut self, arms: &'p [Arm], from: Register, at: Point) -> (Vec<Address>, Vec<Address>) {
        let to = self.register(self.point);
        self.emit(Action::Depend { from, to });
        let (mut taken, mut unmatched) = (Vec::new(), vec![self.jump()]);
        for Arm { pattern, guard, body } in arms {
            self.land(&unmatched);
            self.emit(Action::Match { pattern, from, at, tested: Some(to) });
            unmatched = vec![self.fork()];
            if let Some(guard) = *guard {
                self.occurrence(guard);
                self.emit(Action::Depend { from: self.register(guard), to });
                unmatched.push(self.fork());
            }
            self.occurrence(*body);
            self.emit(Action::Move { from: self.register(*body), to });
            taken.push(self.jump());
        }
        (taken, unmatched)
    }

    fn try_catch(&mut self, body: Point, arms: &'p [Arm]) {
        let handler = self.code.new_handler();
        let around = std::mem::replace(&mut self.handler, handler);
        self.occurrence(body);
        self.handler = around;
        self.emit(Action::Move { from: self.register(body), to: self.register(self.point) });
        let finished = self.jump();

        self.start_handler(handler);
        let exception = self.code.handler(handler).exception;
        let (mut taken, unmatched) = self.arms(arms, exception, body);
        let catches_all = |arm: &Arm| {
            arm.guard.is_none() && matches!(arm.pattern, Pattern::Any | Pattern::Bind(_))
        };
        if !arms.iter().any(catches_all) {
            self.land(&unmatched);
            self.throw(exception);
        }
        taken.push(finished);
        self.join(&taken);
    }

    /// The jump is aimed by [`Layout::start_handler`].
    fn throw(&mut self, from: Register) {
        self.emit(Action::Move { from, to: self.code.handler(self.handler).exception });
        let jump = self.jump();
        self.throws.push((self.handler, jump));
    }

    fn start_handler(&mut self, handler: HandlerId) {
        let outer = self.throws.iter().rposition(|&(to, _)| to != handler).map_or(0, |at| at + 1);
        let throws: Vec<_> = self.throws.drain(outer..).map(|(_, jump)| jump).collect();
        self.code.handlers[handler.index()].address = self.join(&throws);
    }

    /// `turn` gives the jump that leaves the loop.
    fn repeat(&mut self, turn: impl FnOnce(&mut Self) -> Address) {
        let head = self.fall_into_join();
        let around = std::mem::replace(&mut self.in_loop, true);
        let leave = turn(self);
        self.in_loop = around;
        let back = self.jump();
        self.aim(back, head);
        self.land(&[leave]);
    }

    fn register(&self, point: Point) -> Register {
        self.code.register(self.instance, point)
    }

    fn here(&self) -> Address {
        Address::new(self.code.instructions.len())
    }

    fn emit(&mut self, action: Action<'p>) {
        self.code.instructions.push(Instruction {
            action,
            point: self.point,
            instance: self.instance,
            handler: self.handler,
            in_loop: self.in_loop,
            is_join: std::mem::take(&mut self.next_is_join),
            targets: SmallVec::new(),
        });
    }

    /// A jump that has no target yet.
    fn jump(&mut self) -> Address {
        let jump = self.here();
        self.emit(Action::Jump);
        jump
    }

    /// A jump to the next instruction, and to whatever else it is aimed at.
    fn fork(&mut self) -> Address {
        let fork = self.jump();
        self.land(&[fork]);
        fork
    }

    fn aim(&mut self, jump: Address, target: Address) {
        self.code.instructions[jump.index()].targets.push(target);
    }

    /// Aims the jumps at the next instruction.
    fn land(&mut self, jumps: &[Address]) {
        self.next_is_join |= jumps.len() > 1;
        jumps.iter().for_each(|&jump| self.aim(jump, self.here()));
    }

    /// As [`Layout::land`], where more jumps may arrive later.
    fn join(&mut self, jumps: &[Address]) -> Address {
        self.land(jumps);
        self.next_is_join = true;
        self.here()
    }

    fn fall_into_join(&mut self) -> Address {
        let jump = self.jump();
        self.join(&[jump])
    }
}
