type message = ..
type message += Ping | Text(string)

module Extra = {
  type message += Number(int)
}

let describe = message =>
  switch message {
  | Ping => "ping"
  | Text(text) => text
  | Extra.Number(number) => Int.toString(number)
  | _ => "unknown"
  }
type message += Later
Console.log([Ping, Text("hello"), Extra.Number(3), Later]->Array.map(describe))
