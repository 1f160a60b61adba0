let after = (delay, value) =>
  Promise.make((resolve, _) => setTimeout(() => resolve(value), delay)->ignore)

setTimeout(() => Console.log("late"), 100)->ignore
setTimeout(() => Console.log("soon"), 0)->ignore
clearTimeout(setTimeout(() => Console.log("cancelled"), 50))
Promise.resolve()->Promise.thenResolve(() => Console.log("before any timer"))->ignore
Console.log("now")

Console.log(await Promise.race([after(400, "slow"), after(200, "fast")]))

let ticks = ref(0)
let interval = ref(None)
let tick = () => {
  incr(ticks)
  Console.log2("tick", ticks.contents)
  if ticks.contents == 3 {
    interval.contents->Option.forEach(clearInterval)
  }
}
interval := Some(setInterval(tick, 10))
