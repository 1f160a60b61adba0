let secret = 1
exception Refused(int)
let double = async n => n * 2
let later = value => Promise.make((resolve, _) => setTimeout(() => resolve(value), 0)->ignore)
let calls = async () => {
  Console.log(await double(4)) // safe
  Console.log(await double(secret)) // leak
}
let timers = async () => {
  let high = later(secret)
  Console.log(await high) // leak
}
let together = async () => {
  let (high, low) = await Promise.all2((Promise.resolve(secret), Promise.resolve(5)))
  Console.log(low) // safe
  Console.log(high) // leak
}
let refuse = async n =>
  if n > 1 {
    throw(Not_found)
  }
let rejections = async () =>
  switch await refuse(secret) {
  | () => ()
  | exception Not_found => Console.log("refused") // leak
  }
[calls(), timers(), together(), rejections()]->ignore
let _ = Promise.resolve(secret)->Promise.thenResolve(n => {
  Console.log(n) // leak
})
let _ = Promise.resolve(3)->Promise.thenResolve(n => {
  Console.log(n) // safe
})
let _ = Promise.reject(Refused(secret))->Promise.catch(async error => {
  Console.log(error) // leak
})
let written = ref(0)
let _ = Promise.resolve()->Promise.thenResolve(() => {
  Console.log(written.contents) // leak
})
written := secret
