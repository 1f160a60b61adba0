let secret = 1
type controller
@module("timers/promises") external delay: (int, 'a) => promise<'a> = "setTimeout"
@module("timers/promises") external waitFor: (int, string, {..}) => promise<string> = "setTimeout"
@new external controller: unit => controller = "AbortController"
@get external signal: controller => 'a = "signal"
@send external abort: controller => unit = "abort"
let run = async () => {
  Console.log(await delay(1, secret)) // leak
  Console.log(await delay(secret, "tick")) // safe
  let cleaned = ref("no")
  Console.log(await Promise.resolve(secret)->Promise.finally(() => cleaned := "yes")) // leak
  Console.log(cleaned.contents) // safe
}
let cancel = async () => {
  let stop = controller()
  let waiting = waitFor(5, "done", {"signal": stop->signal})
  if secret > 1 {
    stop->abort
  }
  let outcome = try await waiting catch {
  | _ => "aborted"
  }
  Console.log(outcome) // leak
}
run()->ignore
cancel()->ignore
