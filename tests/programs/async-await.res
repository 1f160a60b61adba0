exception Rejected(string)

let double = async number => {
  Console.log2("doubling", number)
  number * 2
}
let refuse = async reason => throw(Rejected(reason))

let main = async () => {
  let pending = double(1)
  Console.log("started")
  let first = await pending
  Console.log(first + (await double(first)))
  let total = ref(0)
  for index in 1 to 2 {
    let doubled = await double(index)
    total := total.contents + doubled
  }
  switch await refuse("no") {
  | () => ()
  | exception Rejected(reason) => Console.log2("caught", reason)
  }
  total.contents
}

let result = main()
Console.log("after the call")
Console.log(await result)
