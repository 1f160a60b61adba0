// A lending library: the file of 100 lines on which start-up is measured.

type status = OnShelf | Lent({member: string, due: int}) | Lost

type book = {title: string, year: int, mutable status: status}

type member = {name: string, mutable fines: int}

exception Unknown(string)

let today = ref(0)
let books: dict<book> = Dict.make()
let members: Map.t<string, member> = Map.make()
let history: array<string> = []

let note = text => history->Array.push(`day ${Int.toString(today.contents)}: ${text}`)

let acquire = (title, ~year) => {
  books->Dict.set(title, {title, year, status: OnShelf})
  note("acquired " ++ title)
}

let enrol = name => members->Map.set(name, {name, fines: 0})

let findBook = title =>
  switch books->Dict.get(title) {
  | Some(book) => book
  | None => throw(Unknown(title))
  }

let lend = (title, ~to as name, ~days=14) => {
  let book = findBook(title)
  switch (book.status, members->Map.get(name)) {
  | (_, None) => Error(name ++ " is not a member")
  | (OnShelf, Some({fines})) if fines > 10 => Error(name ++ " owes too much")
  | (OnShelf, Some(_)) =>
    book.status = Lent({member: name, due: today.contents + days})
    note(`lent ${title} to ${name}`)
    Ok(book)
  | (Lent(_) | Lost, Some(_)) => Error(title ++ " is not here")
  }
}

let charge = (name, amount) =>
  members->Map.get(name)->Option.forEach(member => member.fines = member.fines + amount)

let takeBack = title => {
  let book = findBook(title)
  switch book.status {
  | Lent({member, due}) => charge(member, Math.Int.max(0, today.contents - due))
  | OnShelf | Lost => ()
  }
  book.status = OnShelf
  note("took back " ++ title)
}

let isOverdue = book =>
  switch book.status {
  | Lent({due}) => due < today.contents
  | OnShelf | Lost => false
  }

let overdue = () =>
  books
  ->Dict.valuesToArray
  ->Array.filter(isOverdue)
  ->Array.toSorted((left, right) => Int.compare(left.year, right.year))
  ->Array.map(book => book.title)

let totalFines = names =>
  names
  ->Array.filterMap(name => members->Map.get(name))
  ->Array.reduce(0, (sum, member) => sum + member.fines)

let report = outcome =>
  switch outcome->Result.map(book => String.toUpperCase(book.title)) {
  | Ok(title) => Console.log("enjoy " ++ title)
  | Error(reason) => Console.log("sorry: " ++ reason)
  }

let names = ["Ada", "Bo", "Cy"]
names->Array.forEach(enrol)
acquire("Tides", ~year=1987)
acquire("Maps", ~year=2004)
acquire("Salt", ~year=1962)

report(lend("Tides", ~to="Ada"))
report(lend("Salt", ~to="Bo", ~days=3))
report(lend("Salt", ~to="Cy"))

for _ in 1 to 20 {
  today := today.contents + 1
}
Console.log(overdue()->Array.join(", "))

try ["Salt", "Tides", "Rain"]->Array.forEach(takeBack) catch {
| Unknown(title) => Console.log("never heard of " ++ title)
}
Console.log(totalFines(names))
Console.log(history->Array.at(-1)->Option.getOr("nothing happened"))
