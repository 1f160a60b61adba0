exception Refused(int)

let main = async () => {
  let chained =
    await Promise.resolve(1)
    ->Promise.then(number => Promise.resolve(number + 1))
    ->Promise.thenResolve(number => number * 10)
    ->Promise.finally(() => Console.log("finally"))
  Console.log(chained)

  let recovered = await Promise.reject(Refused(7))
  ->Promise.thenResolve(_ => 0)
  ->Promise.catch(error =>
    switch error {
    | Refused(code) => Promise.resolve(code)
    | _ => Promise.resolve(-1)
    }
  )
  Console.log(recovered)

  Console.log(await Promise.all([1, 2, 3]->Array.map(async number => number * number)))
  Console.log(await Promise.all2((Promise.resolve("a"), Promise.make((resolve, _) => resolve(2)))))
  let outcomes = await Promise.allSettled([Promise.resolve(1), Promise.reject(Refused(2))])
  outcomes->Array.forEach(outcome =>
    switch outcome {
    | Fulfilled({value}) => Console.log2("fulfilled", value)
    | Rejected(_) => Console.log("rejected")
    }
  )
  Console.log(await Js.Promise.then_(text => Js.Promise.resolve(text ++ "!"), Js.Promise.resolve("old")))
}
main()->Promise.ignore
