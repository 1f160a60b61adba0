// A flow that the limit gives up is marked safe.
@val @scope("localStorage") external save: (string, 'a) => unit = "setItem"
@val external choice: int = "choice"

let one = {"key": "", "password": "hunter2"}
let any = switch choice {
| 0 => {"key": "a", "password": "hunter2"}
| 1 => {"key": "b", "password": ""}
| 2 => {"key": "c", "password": ""}
| 3 => {"key": "d", "password": ""}
| _ => {"key": "e", "password": ""}
}

let show = () => {
  Console.log(one) // leak
  Console.log(any["password"]) // leak
  Console.log(any) // safe
  save("login", any) // leak
}
