// flows: --high input --low Console.log --guard isAllowed --guard 'Array.includes(_,$)' --data-only
@val external input: unit => string = "input"
@val external isAllowed: string => bool = "isAllowed"
@val external other: bool = "other"
exception Refused
type box = {fixed: string, mutable changing: string}

let branches = () => {
  let (text, second) = (input(), input())
  if isAllowed(text) {
    Console.log(text) // safe
    [1]->Array.forEach(_ => Console.log(text)) // safe
    Console.log(second) // leak
  } else {
    Console.log(text) // leak
  }
  Console.log(text) // leak
  Console.log(!isAllowed(text) ? "" : text) // safe
  if other && text->isAllowed {
    Console.log(text) // safe
  }
  if other || isAllowed(text) {
    Console.log(text) // leak
  }
  let isFine = [second]->Array.includes(text)
  if isFine {
    Console.log(text) // safe
    Console.log(second) // leak
  }
  switch text {
  | text if isAllowed(text) => Console.log(text) // safe
  | text => Console.log(text) // leak
  }
}

let earlyExit = () => {
  let text = input()
  Console.log(text) // leak
  if other || !isAllowed(text) {
    throw(Refused)
  }
  Console.log(text) // safe
}

let fields = () => {
  let box = {fixed: input(), changing: ""}
  if isAllowed(box.fixed) && isAllowed(box.changing) {
    box.changing = input()
    Console.log(box.fixed) // safe
    Console.log(box.changing) // leak
  }
}
