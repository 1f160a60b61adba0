// Functions that share state which no value of the program holds. Each group is one piece of unknown
// code, so any of its functions may give back, or call, what another was given.
open Primitives

let channels = unknownValue()
@js("diagnostics_channel.**") let ofChannels = (a, b) => channels(a, b)

let resolver = unknownValue()
@js(("dns.*etServers", "dns.*etDefaultResultOrder")) let ofResolver = setting => resolver(setting)

let threads = unknownValue()
@js("worker_threads.*etEnvironmentData") let ofThreads = (key, value) => threads(key, value)

let mask = unknownValue()
@js("process.umask") let ofMask = bits => mask(bits)

let priorities = unknownValue()
@js("os.*etPriority") let ofPriorities = (a, b) => priorities(a, b)

@val external performance: 'a = "performance"
@js(("new PerformanceObserver", "new perf_hooks.PerformanceObserver"))
let observer = callback => performance["[[observe]]"](callback)
