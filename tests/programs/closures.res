let makeAccumulator = start => {
  let total = ref(start)
  amount => {
    total := total.contents + amount
    total.contents
  }
}
let first = makeAccumulator(0)
let second = makeAccumulator(100)
first(1)->ignore
Console.log2(first(2), second(3))

let value = 1
let captured = () => value
let value = 2
Console.log2(captured(), value)

let delayed = []
for index in 1 to 3 {
  let square = index * index
  delayed->Array.push(() => index + square)
}
Console.log(delayed->Array.map(run => run()))

let compose = (outer, inner) => argument => outer(inner(argument))
let twice = step => compose(step, step)
Console.log(twice(twice)(number => number + 3)(0))
