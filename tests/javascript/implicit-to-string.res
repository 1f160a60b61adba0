let secret = 1
let badge = {"toString": () => Int.toString(secret)}
Console.log(String.make(badge)) // leak
Console.log([badge]->Array.joinUnsafe(",")) // leak
