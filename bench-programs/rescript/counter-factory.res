// Counters from one factory. Each has a reference of its own, unless it is given one to share.
type counter = {next: unit => int, peek: unit => int, reset: unit => unit}

let created = ref(0)

let counterOver = (total, ~step) => {
  let start = total.contents
  created := created.contents + 1
  {
    next: () => {
      total := total.contents + step
      total.contents
    },
    peek: () => total.contents,
    reset: () => total := start,
  }
}

let makeCounter = (~start=0, ~step=1) => counterOver(ref(start), ~step)

let rec advance = (counter, times) =>
  if times > 0 {
    counter.next()->ignore
    advance(counter, times - 1)
  }

let tickets = makeCounter(~start=100)
let evens = makeCounter(~step=2)
advance(tickets, 3)
advance(evens, 5)
Console.log2(tickets.peek(), evens.peek())

tickets.reset()
Console.log2(tickets.next(), evens.next())

let occupancy = ref(0)
let entrance = counterOver(occupancy, ~step=1)
let exit = counterOver(occupancy, ~step=-1)
advance(entrance, 7)
advance(exit, 2)
Console.log2(entrance.peek(), occupancy.contents)
Console.log2("counters:", created.contents)
