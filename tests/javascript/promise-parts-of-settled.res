let secret = 1
let p = Promise.resolve
let run = async () => {
  let (plain, hidden, _) = await Promise.allSettled3((p(2), p(secret), p(0)))
  Console.log(plain) // safe
  Console.log(hidden) // leak
  let (plain, _, _, hidden) = await Js.Promise.all4((p(2), p(0), p(0), p(secret)))
  Console.log(plain) // safe
  Console.log(hidden) // leak
}
run()->ignore
