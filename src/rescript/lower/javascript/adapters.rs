//! Makes the hidden function that takes an external's arguments and calls the model of its name.

use super::super::emit::{application, arm, array, branch, get, operation, present, tagged};
use super::super::externals::declared_parameters;
use super::super::meaning::Unit;
use super::super::types::{Ty, constant_of, is_passed};
use super::super::{Lowering, attribute, functions};
use super::Binding;
use super::models::Model;
use super::names::{JsPath, Target, scope_of};
use crate::ir::{Argument, Field, Form, Literal, Operator, Pattern, Point};
use crate::rescript::syntax::ast::{self, External, TypeKind};

/// What JavaScript gets for the argument of a parameter.
#[derive(Clone, Copy)]
enum Passing<'a> {
    Nothing,
    /// Also a tag that becomes a text or a number, since a model takes a tag for any key.
    Value,
    /// `@unwrap`
    Payload(&'a [ast::ConstructorDeclaration<'a>]),
    /// `@string` on tags with payloads, which makes two arguments.
    NameAndPayload(&'a [ast::ConstructorDeclaration<'a>]),
}

impl<'a> Passing<'a> {
    fn of(parameter: &ast::TypeParameter<'a>) -> Self {
        let lists = [parameter.attributes, parameter.ty.attributes];
        let has = |name| lists.iter().any(|list| attribute(list, name).is_some());
        match parameter.ty.kind {
            _ if has("ignore") || is_unit(parameter) => Self::Nothing,
            TypeKind::Variants { tags, .. } if tags.iter().all(|it| payload_of(it).is_empty()) => {
                Self::Value
            }
            TypeKind::Variants { tags, .. } if has("unwrap") => Self::Payload(tags),
            TypeKind::Variants { tags, .. } if has("string") => Self::NameAndPayload(tags),
            _ => Self::Value,
        }
    }

    fn argument_count(self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::Value | Self::Payload(_) => 1,
            Self::NameAndPayload(_) => 2,
        }
    }
}

/// How a model's arguments differ from the external's, in the object whose method it is.
#[derive(Clone, Copy)]
enum Receiver<'a> {
    AsDeclared,
    Added(&'a JsPath<'a>),
    Dropped,
}

impl<'a> Lowering<'a> {
    pub(super) fn is_plain(&self, external: &External<'a>) -> bool {
        let has = |name| attribute(external.attributes, name).is_some();
        // Where functions are curried, JavaScript gets both arguments of `a => b => c` at once.
        let is_curried = matches!(self.context.setting.unit, Unit::File(file)
            if self.workspace.manifest(file).curried)
            && matches!(external.ty.kind, TypeKind::Arrow(_, result)
                if matches!(result.kind, TypeKind::Arrow(..)));
        !(is_curried || has("send.pipe") || has("taggedTemplate"))
    }

    /// `None` if there is no model. If the model drops an argument, a call goes to unknown code too.
    pub(super) fn modelled(&mut self, binding: &Binding<'a>, placeholder: Point) -> Option<Point> {
        let (model, receiver) = self.model_of(binding)?;
        let receiver = receiver.map_or(Receiver::AsDeclared, Receiver::Added);
        let modelled = self.adapt(binding, model, receiver)?;
        let given = argument_count(binding.external, receiver);
        if model.is_variadic
            || functions::is_component(binding.external.attributes)
            || self.arity_of(model).is_none_or(|arity| given <= arity)
        {
            return Some(modelled);
        }
        let unknown = self.adopted(binding, placeholder).or_else(|| self.method_of_object(binding));
        let unknown = unknown.unwrap_or_else(|| {
            self.name_unmodelled(binding, placeholder);
            self.name_handle_maker(binding);
            let foreign = self.builder.form(placeholder).clone();
            self.glue(foreign)
        });
        let either = self.choice(vec![modelled, unknown]);
        Some(self.glue(either))
    }

    fn arity_of(&mut self, model: Model<'a>) -> Option<usize> {
        let function = self.model_variable(model);
        let declared = self.facts(function).ty;
        self.types.signature(declared).map(|it| it.parameters.len())
    }

    /// The model of a method that is called on the global whose member `path` is.
    pub(super) fn modelled_member(
        &mut self,
        binding: &Binding<'a>,
        path: &JsPath<'a>,
    ) -> Option<Point> {
        let model = self.function_model(path.text, takes_callback(binding.external))?;
        self.adapt(binding, model, Receiver::Dropped)
    }

    fn adapt(
        &mut self,
        binding: &Binding<'a>,
        model: Model<'a>,
        receiver: Receiver<'a>,
    ) -> Option<Point> {
        let function = self.model_variable(model);
        if functions::is_component(binding.external.attributes) {
            return Some(self.read(function));
        }
        let arity = self.arity_of(model).unwrap_or(argument_count(binding.external, receiver));
        self.adapter(binding, |this, mut arguments| {
            let is_spread = attribute(binding.external.attributes, "variadic").is_some();
            let spread = arguments.pop_if(|_| is_spread);
            match receiver {
                Receiver::AsDeclared => this.enter_scope(binding, &mut arguments),
                Receiver::Added(path) => arguments.insert(0, this.receiver(path)),
                Receiver::Dropped => _ = arguments.drain(..arguments.len().min(1)),
            }
            let fixed = arity.saturating_sub(usize::from(model.is_variadic));
            let arguments = this.spread(arguments, spread, fixed, model.is_variadic);
            let function = this.read(function);
            this.glue(application(function, arguments))
        })
    }

    /// With `@send @scope("parent")`, the receiver is that member of the first argument.
    fn enter_scope(&mut self, binding: &Binding<'a>, arguments: &mut [Point]) {
        if let (Target::Method(_), Some(receiver)) = (binding.target, arguments.first_mut()) {
            for name in scope_of(binding.external) {
                let field = self.property(name);
                *receiver = self.glue(get(*receiver, field));
            }
        }
    }

    /// The model, and the object whose method it is if the external passes none.
    fn model_of(&mut self, binding: &Binding<'a>) -> Option<(Model<'a>, Option<&'a JsPath<'a>>)> {
        let model = match binding.target {
            Target::Function(path) => match (self.overload(path.text, binding), path.parent) {
                (None, Some((parent, name))) if parent.is_global() => {
                    return Some((self.javascript_model(&format!(".{name}"))?, Some(parent)));
                }
                (model, _) => model,
            },
            // Through a record's fields or an object's, methods would be called past their models.
            Target::Constructor(path) => (self.overload(&format!("new {}", path.text), binding))
                .filter(|model| binding.result.is_some() || model.class.is_none()),
            Target::Method(name) => self
                .common_model(binding.receiver, |this, class| {
                    let name = format!("{class}.prototype.{name}");
                    this.function_model(&name, takes_callback(binding.external))
                })
                .or_else(|| self.javascript_model(&format!(".{name}"))),
            Target::Value(_) | Target::Getter(_) => None,
        };
        Some((model?, None))
    }

    /// The model `NAME of CLASS` for the class of the first argument, or else the model `NAME`.
    fn overload(&mut self, name: &str, binding: &Binding<'a>) -> Option<Model<'a>> {
        self.common_model(binding.receiver, |this, it| {
            this.javascript_model(&format!("{name} of {it}"))
        })
        .or_else(|| self.function_model(name, takes_callback(binding.external)))
    }

    /// Unknown code whose result is of a class that has a model named `as CLASS`, which is given
    /// that result. One of type `(string, 'a) => t<'a>` can only wrap its `'a`, which is given instead.
    pub(super) fn adopted(&mut self, binding: &Binding<'a>, placeholder: Point) -> Option<Point> {
        let model = self
            .common_model(binding.result, |this, it| this.javascript_model(&format!("as {it}")))?;
        let (adopt, unknown) = (self.model_variable(model), self.builder.form(placeholder).clone());
        let (parameters, wrapped) =
            (self.types.signature(binding.ty)?.parameters, wrapped_parameter(binding.external));
        let is_bare = |index| Some(index) == wrapped || self.types.is_scalar(parameters[index].ty);
        let wrapped = wrapped.filter(|_| (0..parameters.len()).all(is_bare));
        Some(self.hidden_function(parameters, |this, operands| {
            let content = wrapped.map(|index| operands[index]).unwrap_or_else(|| {
                let arguments = (parameters.iter().zip(operands))
                    .map(|(it, value)| Argument {
                        label: it.label.map(|label| this.builder.intern(label)),
                        value,
                    })
                    .collect();
                let function = this.glue(unknown);
                this.glue(Form::Application { function, arguments })
            });
            let adopt = this.read(adopt);
            this.glue(application(adopt, [content]))
        }))
    }

    /// A function of the external's parameters. `call` gets the arguments that JavaScript would.
    pub(super) fn adapter(
        &mut self,
        binding: &Binding<'a>,
        call: impl FnOnce(&mut Self, Vec<Point>) -> Point,
    ) -> Option<Point> {
        let signature = self.types.signature(binding.ty)?;
        Some(self.hidden_function(signature.parameters, |this, operands| {
            let mut operands = operands.into_iter();
            let mut arguments = Vec::new();
            for parameter in declared_parameters(binding.external.ty) {
                let argument = match is_passed(parameter) {
                    true => operands.next(),
                    false => {
                        let constant = constant_of(parameter);
                        let constant = constant.and_then(|it| this.attribute_constant(it));
                        Some(this.constant(constant.unwrap_or(Literal::Unit)))
                    }
                };
                let Some(argument) = argument else { continue };
                match Passing::of(parameter) {
                    Passing::Nothing => {}
                    Passing::Value => arguments.push(argument),
                    Passing::Payload(tags) => arguments.push(this.tag_payload(argument, tags)),
                    Passing::NameAndPayload(tags) => {
                        arguments.push(this.tag_text(argument, tags));
                        arguments.push(this.tag_payload(argument, tags));
                    }
                }
            }
            let result = call(this, arguments);
            this.returned(result, binding.external, signature.result)
        }))
    }

    /// The payload of `argument`, which is a read of a variable. A tag without one stands for itself.
    fn tag_payload(&mut self, argument: Point, tags: &[ast::ConstructorDeclaration<'a>]) -> Point {
        let read = self.builder.form(argument).clone();
        let mut arms = Vec::new();
        for tag in tags.iter().filter(|it| !payload_of(it).is_empty()) {
            let payload = self.hidden_variable("payload");
            let pattern = tagged(self.polymorphic_tag(tag.name.text), [Pattern::Bind(payload)]);
            arms.push(arm(present(pattern), self.read(payload)));
        }
        let other = if arms.len() < tags.len() { self.glue(read) } else { self.unit() };
        arms.push(arm(Pattern::Any, other));
        self.glue(Form::Case { scrutinee: argument, arms: arms.into() })
    }

    /// The text that stands for the tag of `argument`, which is a read of a variable.
    fn tag_text(&mut self, argument: Point, tags: &[ast::ConstructorDeclaration<'a>]) -> Point {
        let read = self.builder.form(argument).clone();
        let scrutinee = self.glue(read);
        let mut arms = Vec::new();
        for tag in tags {
            let text = attribute(tag.attributes, "as").and_then(|it| it.string());
            let pattern = tagged(self.polymorphic_tag(tag.name.text), [Pattern::Any]);
            arms.push(arm(pattern, self.string(text.unwrap_or(tag.name.text))));
        }
        if let Some(last) = arms.last_mut() {
            last.pattern = Pattern::Any;
        }
        self.glue(Form::Case { scrutinee, arms: arms.into() })
    }

    fn returned(&mut self, result: Point, external: &External<'a>, ty: Ty<'a>) -> Point {
        if matches!(self.types.expand(ty), Ty::Scalar(None)) {
            let body = self.unit();
            return self.glue(Form::Let { pattern: Pattern::Any, bound: result, body });
        }
        if self.types.is_scalar(ty) {
            return self.scalar(result);
        }
        if attribute(external.attributes, "return").is_none() {
            return result;
        }
        let value = self.hidden_variable("result");
        let operands = [self.read(value), self.constant(Literal::Null)];
        let is_null = self.glue(operation(Operator::Same, operands));
        let body = branch(is_null, self.unit(), self.read(value));
        let body = self.glue(body);
        self.glue(Form::Let { pattern: Pattern::Bind(value), bound: result, body })
    }

    /// Fills a model's `fixed` parameters from the arguments and then from the array `spread`, which
    /// is a read of a variable. With `has_rest`, one more parameter gets an array of what is left.
    fn spread(
        &mut self,
        mut arguments: Vec<Point>,
        spread: Option<Point>,
        fixed: usize,
        has_rest: bool,
    ) -> Vec<Point> {
        let rest = arguments.split_off(fixed.min(arguments.len()));
        let missing = (fixed - arguments.len()) as i32;
        for index in 0..missing {
            arguments.push(match spread {
                Some(spread) => {
                    let target = self.glue(self.builder.form(spread).clone());
                    let key = Some(self.constant(Literal::Int(index)));
                    self.glue(Form::Get { target, field: Field::Element, key })
                }
                None => self.unit(),
            });
        }
        if has_rest {
            let rest = match spread {
                None => array(rest),
                Some(spread) if rest.is_empty() && missing == 0 => {
                    self.builder.form(spread).clone()
                }
                Some(spread) => {
                    let operands =
                        [self.glue(array(rest)), spread, self.constant(Literal::Int(missing))];
                    application(self.model_function(&["Ecma_Calls"], "restOf"), operands)
                }
            };
            arguments.push(self.glue(rest));
        }
        arguments
    }
}

/// How many arguments a call of the external has for its model.
fn argument_count(external: &External, receiver: Receiver) -> usize {
    let parameters = declared_parameters(external.ty).iter();
    let given: usize = parameters.map(|it| Passing::of(it).argument_count()).sum();
    match receiver {
        Receiver::AsDeclared => given,
        Receiver::Added(_) => given + 1,
        Receiver::Dropped => given.saturating_sub(1),
    }
}

fn payload_of<'a>(tag: &ast::ConstructorDeclaration<'a>) -> &'a [ast::Type<'a>] {
    match tag.payload {
        ast::ConstructorPayload::Tuple(types) => types,
        _ => &[],
    }
}

/// Whether a parameter, or the payload of one of its tags, is declared to be a function.
fn takes_callback(external: &External) -> bool {
    declared_parameters(external.ty).iter().any(|parameter| match parameter.ty.kind {
        TypeKind::Variants { tags, .. } => {
            tags.iter().flat_map(payload_of).any(|it| matches!(it.kind, TypeKind::Arrow(..)))
        }
        kind => matches!(kind, TypeKind::Arrow(..)),
    })
}

/// JavaScript gets no argument for it.
fn is_unit(parameter: &ast::TypeParameter) -> bool {
    matches!(parameter.label, ast::Label::Positional)
        && matches!(parameter.ty.kind, TypeKind::Constructor(path, []) if path.name.text == "unit")
}

/// The position, among those that are passed, of the parameter whose type is the result's `'a`.
fn wrapped_parameter(external: &External) -> Option<usize> {
    let TypeKind::Arrow(parameters, result) = external.ty.kind else { return None };
    let TypeKind::Constructor(_, [content]) = result.kind else { return None };
    let TypeKind::Variable(content) = content.kind else { return None };
    (parameters.iter().filter(|it| is_passed(it)))
        .position(|it| matches!(it.ty.kind, TypeKind::Variable(name) if name.text == content.text))
}
