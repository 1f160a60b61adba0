// Compiles arithmetic to the code of a stack machine, and runs that.
type rec expression =
  | Number(int)
  | Name(string)
  | Sum(expression, expression)
  | Product(expression, expression)
  | Bind(string, expression, expression)
type instruction = Push(int) | Load(string) | Store(string) | Add | Multiply
exception Unbound(string)
exception EmptyStack

let rec compile = (expression, after) =>
  switch expression {
  | Number(number) => list{Push(number), ...after}
  | Name(name) => list{Load(name), ...after}
  | Sum(left, right) => compile(left, compile(right, list{Add, ...after}))
  | Product(left, right) => compile(left, compile(right, list{Multiply, ...after}))
  | Bind(name, bound, body) => compile(bound, list{Store(name), ...compile(body, after)})
  }

let run = code => {
  let stack = []
  let variables = Map.make()
  let pop = () =>
    switch stack->Array.pop {
    | Some(top) => top
    | None => throw(EmptyStack)
    }
  let combine = operator => {
    let right = pop()
    let left = pop()
    stack->Array.push(operator(left, right))
  }
  code->List.forEach(instruction =>
    switch instruction {
    | Push(number) => stack->Array.push(number)
    | Store(name) => variables->Map.set(name, pop())
    | Add => combine((left, right) => left + right)
    | Multiply => combine((left, right) => left * right)
    | Load(name) =>
      switch variables->Map.get(name) {
      | Some(value) => stack->Array.push(value)
      | None => throw(Unbound(name))
      }
    }
  )
  pop()
}

let report = code =>
  switch run(code) {
  | result => Console.log2(List.length(code), result)
  | exception Unbound(name) => Console.log(`${name} is not bound`)
  | exception EmptyStack => Console.log("the stack is empty")
  }

report(compile(Bind("x", Sum(Number(2), Number(5)), Product(Name("x"), Name("x"))), list{}))
report(compile(Sum(Number(1), Name("y")), list{}))
report(list{Push(1), Add})
