//! What the rules know before they start: the program's structure, as [`Facts`].
//!
//! Nothing here follows a value. The methods take references, as that is what a rule's variables are.

mod control_flow;
mod crowds;
mod exceptions;
mod guards;
mod instances;
mod members;
mod nesting;
mod nodes;
mod places;
mod progress;
mod steps;
mod syntax;
mod tree;

use std::cell::{OnceCell, RefCell};

pub use control_flow::Timeline;
pub use crowds::Admissions;
pub use guards::Cause;
pub use instances::{Entrance, Invocation};
pub use nodes::{Derived, Identity};
pub use places::{Place, Role};
pub use steps::{Event, Exit};
pub use syntax::Bound;

use super::storage::Numbering;
use super::terms::{Caller, Cell, Instance, Made, Member, Mention, Node, Value};
use crate::ir::{Field, Form, FunctionId, Point, Program, Shape, VariableId};
use crowds::Likeness;
use guards::Guards;
use instances::Instances;
use nesting::Nesting;
use nodes::Nodes;
use places::Places;
use steps::Steps;

pub struct Facts<'a> {
    pub program: &'a Program,
    places: Places,
    nesting: Nesting,
    steps: OnceCell<Steps>,
    guards: OnceCell<Guards>,
    fields: RefCell<Numbering<Field>>,
    nodes: RefCell<Nodes>,
    instances: RefCell<Instances>,
    admissions: RefCell<Admissions>,
    work_left: std::cell::Cell<usize>,
}

impl<'a> Facts<'a> {
    /// `budget` is how many occurrences may be analysed again to tell calls apart.
    pub fn new(program: &'a Program, budget: usize, admissions: Admissions) -> Self {
        let places = Places::new(program);
        let top_level = Invocation {
            function: FunctionId::TOP_LEVEL,
            closure: Value::made_at(&Node::NOTHING),
            parent: Instance::TOP_LEVEL,
            entrance: Entrance::From(Caller::Outside),
            caller: Instance::TOP_LEVEL,
            site: program.root(),
            origin: program.root(),
            is_model: false,
        };
        // Far more than models need. It is there so that no program can unfold them for ever.
        let for_models = (program.point_count().saturating_add(budget))
            .saturating_mul(8)
            .saturating_add(100_000);
        let instances = Instances::new(top_level, program, budget, for_models);
        Self {
            program,
            nesting: Nesting::new(program, &places),
            steps: OnceCell::new(),
            guards: OnceCell::new(),
            fields: RefCell::default(),
            nodes: RefCell::new(Nodes::new(places.of_function.get(FunctionId::TOP_LEVEL.index()))),
            instances: RefCell::new(instances),
            admissions: RefCell::new(admissions),
            work_left: usize::MAX.into(),
            places,
        }
    }

    /// Sets how often a value may yet be carried from one node to another.
    pub fn allow_work(&self, work: usize) {
        self.work_left.set(work);
    }

    /// Counts a unit of work, and says whether the attempt may go on.
    #[inline]
    pub fn can_afford_work(&self) -> bool {
        self.work_left.replace(self.work_left.get().saturating_sub(1)) > 0
    }

    /// Whether the rules ran to their fixpoint.
    pub fn was_affordable(&self) -> bool {
        self.work_left.get() > 0
    }

    /// The instance in which a call runs a closure.
    pub fn callee(&self, call: &Node, closure: &Value) -> Option<Instance> {
        self.enter(Entrance::Call(*call), call, closure)
    }

    /// The instance in which unknown code or the outside runs a closure.
    pub fn called_by(&self, caller: Caller, closure: &Value) -> Option<Instance> {
        self.enter(Entrance::From(caller), &closure.node(), closure)
    }

    fn enter(&self, entrance: Entrance, at: &Node, closure: &Value) -> Option<Instance> {
        let Made::Closure(function) = self.made(closure) else { return None };
        let invocation = Invocation {
            function,
            closure: *closure,
            parent: self.instance_of(&closure.node()),
            entrance,
            caller: self.instance_of(at),
            site: self.point(at),
            origin: self.shown(at),
            is_model: self.program.is_hidden(function),
        };
        let places = self.places.of_function.get(function.index());
        let add_nodes = |instance| self.nodes.borrow_mut().add_instance(instance, places);
        let outline = self.nesting.outlines[function.index()];
        Some(self.instances.borrow_mut().instance_for(invocation, outline, add_nodes))
    }

    /// The invocation for which the instance was made.
    pub fn invocation(&self, instance: &Instance) -> Invocation {
        self.instances.borrow().get(*instance).invocation
    }

    pub fn is_over_budget(&self, call: &Node, instance: &Instance) -> bool {
        self.instances.borrow().over_budget.contains(&(*call, *instance))
    }

    pub fn function(&self, instance: &Instance) -> FunctionId {
        self.instances.borrow().get(*instance).invocation.function
    }

    pub fn is_async(&self, instance: &Instance) -> bool {
        self.program.function(self.function(instance)).is_async
    }

    /// The node of a place of the instance's function, or of a function around that.
    #[inline]
    pub fn node(&self, instance: &Instance, place: Place) -> Node {
        let position = self.places.position(place);
        let first = match position.owner {
            FunctionId::TOP_LEVEL => Node::FIRST,
            owner => self.first_node(*instance, owner),
        };
        Node::new(first.index() + position.offset as usize)
    }

    /// Of the instance of `function` that is `instance` or lies around it.
    fn first_node(&self, instance: Instance, function: FunctionId) -> Node {
        let instances = self.instances.borrow();
        let record = instances.get(instance);
        if record.invocation.function == function {
            return record.first_node;
        }
        let depth = self.nesting.outlines[function.index()].depth;
        let outer = instances.scopes.ancestor_at_depth(instance.index(), depth);
        instances.get(Instance::new(outer)).first_node
    }

    /// The node of a point in the same instance as `near`.
    #[inline]
    pub fn at(&self, near: &Node, point: &Point) -> Node {
        self.node(&self.instance_of(near), (*point).into())
    }

    /// The node of a variable that is in scope at `near`.
    pub fn variable(&self, near: &Node, variable: &VariableId) -> Node {
        self.node(&self.instance_of(near), self.places.variable(*variable))
    }

    pub fn place_of(&self, mention: Mention) -> Place {
        match mention {
            Mention::Point(point) => point.into(),
            Mention::Variable(variable) => self.places.variable(variable),
        }
    }

    pub fn owner(&self, place: Place) -> FunctionId {
        self.places.position(place).owner
    }

    /// The node under which `holds` lists this node's values, unless it can only be a scalar.
    #[inline]
    pub fn holder(&self, node: &Node) -> Option<Node> {
        match self.identity(node) {
            Identity::Place(instance, place) => {
                let holder = self.places.position(place).holder?;
                Some(if holder == place { *node } else { self.node(&instance, holder) })
            }
            Identity::Derived(Derived::Nothing) => None,
            Identity::Derived(_) => Some(*node),
        }
    }

    pub fn instance_count(&self) -> usize {
        self.instances.borrow().count()
    }

    pub fn node_count(&self) -> usize {
        self.nodes.borrow().count()
    }

    #[inline]
    pub fn identity(&self, node: &Node) -> Identity {
        self.nodes.borrow().identity(*node)
    }

    #[inline]
    pub fn instance_of(&self, node: &Node) -> Instance {
        self.nodes.borrow().anchor(*node).0
    }

    /// What the node is in its function, unless it is derived.
    pub fn role(&self, node: &Node) -> Option<Role> {
        match self.identity(node) {
            Identity::Place(_, place) => Some(self.places.role(place)),
            Identity::Derived(_) => None,
        }
    }

    /// The point at which the node is evaluated. A variable has only its function's.
    pub fn point(&self, node: &Node) -> Point {
        self.point_of(self.nodes.borrow().anchor(*node).1)
    }

    #[inline]
    fn point_of(&self, place: Place) -> Point {
        match self.places.role(place) {
            Role::Point(point) | Role::Part { at: point, .. } | Role::Handler(point) => point,
            Role::Variable(_) | Role::Thrown | Role::Promise => {
                self.program.function(self.owner(place)).point
            }
        }
    }

    /// The point that results name for the node. Inside a model it is the user's call.
    pub fn shown(&self, node: &Node) -> Point {
        let (instance, place) = self.nodes.borrow().anchor(*node);
        self.shown_in(&instance, self.point_of(place))
    }

    #[inline]
    pub fn shown_in(&self, instance: &Instance, point: Point) -> Point {
        let instances = self.instances.borrow();
        let invocation = &instances.get(*instance).invocation;
        let own = if invocation.is_model { None } else { self.program.shown_as(point) };
        own.unwrap_or(invocation.origin)
    }

    pub fn is_visible(&self, node: &Node) -> bool {
        match self.role(node) {
            Some(Role::Point(point)) => self.program.site(point).is_some(),
            Some(Role::Variable(variable)) => self.program.variable(variable).site.is_some(),
            _ => false,
        }
    }

    pub fn form(&self, point: &Point) -> &'a Form {
        self.program.form(*point)
    }

    /// The form of the node, if it is a point's.
    pub fn form_at(&self, node: &Node) -> Option<&'a Form> {
        let Role::Point(point) = self.role(node)? else { return None };
        Some(self.program.form(point))
    }

    pub fn made(&self, value: &Value) -> Made {
        let (instance, place) = match self.identity(&value.node()) {
            Identity::Place(instance, place) => (instance, place),
            Identity::Derived(Derived::Crowd(_, Likeness::Some)) => return Made::Data(Shape::Some),
            Identity::Derived(Derived::Crowd(_, Likeness::Data | Likeness::Closure)) => {
                return Made::Crowd;
            }
            Identity::Derived(_) => return Made::Opaque,
        };
        match self.places.role(place) {
            Role::Point(point) => match *self.program.form(point) {
                Form::Abstraction(function) => Made::Closure(function),
                Form::Construct { shape, .. } => Made::Data(shape),
                Form::Foreign(foreign) => Made::Foreign(foreign),
                _ => Made::Opaque,
            },
            _ => Made::Promise(instance),
        }
    }

    pub fn is_opaque(&self, value: &Value) -> bool {
        matches!(self.made(value), Made::Opaque | Made::Foreign(_))
    }

    /// Whether unknown code made the value at one of the program's points, and it may be data.
    pub fn is_foreign_data(&self, value: &Value) -> bool {
        match self.made(value) {
            Made::Foreign(foreign) => self.program.foreign(foreign).parameters.is_empty(),
            made => made == Made::Opaque && self.role(&value.node()).is_some(),
        }
    }

    /// Whether results name the variable.
    pub fn is_named(&self, variable: &VariableId) -> bool {
        self.program.variable(*variable).site.is_some()
    }

    pub fn is_table(&self, value: &Value) -> bool {
        matches!(self.made(value), Made::Data(shape) if shape.is_table())
    }

    /// Whether the value is a record, an array or the like, and no mere wrapper.
    pub fn is_writable(&self, value: &Value) -> bool {
        !matches!(
            self.made(value),
            Made::Data(Shape::Some) | Made::Crowd | Made::Opaque | Made::Foreign(_)
        )
    }

    /// What is inside a `Some`.
    pub fn payload(&self, value: &Value) -> Option<Node> {
        if self.made(value) != Made::Data(Shape::Some) {
            return None;
        }
        Some(match self.form_at(&value.node()) {
            Some(Form::Construct { parts, .. }) => self.at(&value.node(), &parts.first()?.value),
            _ => self.derive(Derived::Inherited(*value, Member::BOXED)),
        })
    }

    /// The node for something that is no place in the program.
    pub fn derive(&self, derived: Derived) -> Node {
        self.nodes.borrow_mut().derive(derived)
    }

    pub fn cell(&self, value: &Value, member: &Member) -> Cell {
        Cell::new(self.derive(Derived::Cell(*value, *member)).index())
    }

    /// The value and the member that a cell is.
    pub fn cell_parts(&self, cell: &Cell) -> (Value, Member) {
        match self.identity(&cell.node()) {
            Identity::Derived(Derived::Cell(value, member)) => (value, member),
            _ => unreachable!("only `Facts::cell` makes cells"),
        }
    }

    pub fn location(&self, cell_or_crowd: &Node) -> Node {
        self.derive(Derived::Location(*cell_or_crowd))
    }

    pub fn binding(&self, write: &Node, cell: &Cell) -> Node {
        self.derive(Derived::Binding(*write, *cell))
    }

    /// The node of a member that a spread copies into `record`, unless the record gives it itself.
    pub fn inherited(&self, record: &Value, member: &Member) -> Option<Node> {
        (!self.declares(record, member)).then(|| self.derive(Derived::Inherited(*record, *member)))
    }

    pub fn stranger(&self, node: &Node) -> Value {
        Value::made_at(&self.derive(Derived::Stranger(*node)))
    }

    pub fn release(&self, value: &Value) -> Node {
        self.derive(Derived::Release(*value))
    }

    pub fn contents(&self, value: &Value) -> Node {
        self.derive(Derived::Contents(*value))
    }

    pub fn input(&self, value: &Value) -> Node {
        self.derive(Derived::Input(*value))
    }
}
