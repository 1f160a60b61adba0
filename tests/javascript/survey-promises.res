let secret = 1
let run = async () => {
  Console.log(await Promise.any([Promise.reject(Exit), Promise.resolve(secret)])) // leak
  Console.log(await Promise.race([Promise.resolve(secret)])) // leak
  let failed = Promise.make((_, reject) => reject(secret))
  switch await failed {
  | () => ()
  | exception JsExn(reason) =>
    Console.log(reason) // leak
  }
  let wrapped = Promise.make((_, reject) => reject({"code": secret}))
  switch await wrapped {
  | () => ()
  | exception JsExn(reason) =>
    Console.log(Obj.magic(reason)["code"]) // leak
  }
  let count = ref(0)
  let source = AsyncIterator.make(async () => {
    incr(count)
    count.contents > 1 ? AsyncIterator.done() : AsyncIterator.value(secret)
  })
  await source->AsyncIterator.forEach(item => {
    Console.log(item) // leak
  })
}
run()->ignore
@val external later: (unit => unit) => unit = "queueMicrotask"
let shared = ref(0)
later(() => {
  Console.log(shared.contents) // leak
})
shared := secret
type controller
@new external controller: unit => controller = "AbortController"
@send external abort: (controller, int) => unit = "abort"
@get external signal: controller => {..} = "signal"
let control = controller()
let watched = control->signal
control->abort(secret)
Console.log(watched["reason"]) // leak
