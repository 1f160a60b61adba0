// Accounts with a balance and a statement. Two names for one account see each other's writes.
type entry = Deposit(int) | Withdrawal(int) | Refused({wanted: int, available: int})
type account = {owner: string, mutable balance: int, mutable statement: list<entry>}

let openAccount = (owner, balance) => {owner, balance, statement: list{}}
let record = (account, entry) => account.statement = list{entry, ...account.statement}

let deposit = (account, amount) => {
  account.balance = account.balance + amount
  record(account, Deposit(amount))
}

let withdraw = (account, amount) =>
  if amount > account.balance {
    record(account, Refused({wanted: amount, available: account.balance}))
    Error(`${account.owner} lacks ${Int.toString(amount - account.balance)}`)
  } else {
    account.balance = account.balance - amount
    record(account, Withdrawal(amount))
    Ok(amount)
  }

let transfer = (~from, ~into, amount) =>
  withdraw(from, amount)->Result.map(taken => deposit(into, taken))

let describe = entry =>
  switch entry {
  | Deposit(amount) => "+" ++ Int.toString(amount)
  | Withdrawal(amount) => "-" ++ Int.toString(amount)
  | Refused({wanted, available}) => `refused ${Int.toString(wanted)} of ${Int.toString(available)}`
  }

let printStatement = account => {
  let entries = account.statement->List.reverse->List.map(describe)->List.toArray
  Console.log3(account.owner, account.balance, entries->Array.join(", "))
}

let ada = openAccount("Ada", 100)
let ben = openAccount("Ben", 20)
let household = ada

deposit(household, 50)
[70, 200]->Array.forEach(amount =>
  switch transfer(~from=ada, ~into=ben, amount) {
  | Ok() => Console.log2("moved", amount)
  | Error(reason) => Console.log(reason)
  }
)
printStatement(household)
printStatement(ben)
