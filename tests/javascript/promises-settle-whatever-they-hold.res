let secret = 1
let later = () => Promise.make((resolve, _) => setTimeout(() => resolve(secret), 1)->ignore)
let run = async () => {
  let _ = await Promise.all([later(), Promise.resolve(secret)])
  Console.log("all are in") // safe
}
run()->ignore
later()->Promise.thenResolve(_ => Console.log("settled"))->ignore // safe
later()->Promise.thenResolve(pin => Console.log(pin))->ignore // leak
