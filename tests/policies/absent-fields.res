// flows: --high .token --low Console.log
type session = {id: int, token?: string}
let anonymous = id => {id: id}
Console.log(anonymous(1)) // safe
Console.log([{id: 2}, {id: 3}]) // safe
Console.log({...anonymous(4), token: "abc"}) // leak
