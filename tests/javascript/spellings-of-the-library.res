let secret = 1
let items = [secret]
Console.log(items->Js_array2.map(_ => 2)) // safe
Console.log(Belt_MapString.empty->Belt_MapString.set("pin", secret)->Belt_MapString.keysToArray) // safe
Console.log(items->Stdlib_Array.map(Belt_Int.toString)) // leak
