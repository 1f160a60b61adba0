let write = line => {
  Console.log(line) // leak
}
Console.log("loaded") // safe
