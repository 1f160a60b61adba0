let secret = 1
let high = [secret, 2]
let low = [3, 1, 2]
let add = (total, item) => total + item
Console.log(high->Array.reduce(0, add)) // leak
Console.log(low->Array.reduce(0, add)) // safe
Console.log(high->Array.map(_ => 0)) // safe
Console.log(high->Array.length) // safe
Console.log(low->Array.find(n => n > secret)) // leak
Console.log(low->Array.find(n => n > 1)) // safe
Console.log(low->Array.every(n => n > secret)) // leak
Console.log(low->Array.toSorted((a, b) => secret > 1 ? Int.compare(a, b) : Int.compare(b, a))) // leak
Console.log(low->Array.toSorted(Int.compare)) // safe
Console.log(low->Array.flatMap(n => n > secret ? [0] : [])->Array.length) // leak
Console.log(low->Array.slice(~start=secret)) // leak
let asked = ref(0)
let _ = low->Array.some(n => {
  asked := asked.contents + 1
  n == secret
})
Console.log(asked.contents) // leak
let pairs = low->Array.map(n => (n, secret))
Console.log(pairs->Array.map(((n, _)) => n)) // safe
Console.log(Ok(secret)->Result.map(n => n + 1)->Result.getOr(0)) // leak
Console.log(Ok(2)->Result.map(n => n + 1)->Result.getOr(0)) // safe
Console.log("a-b"->String.split("-")->Array.join(Int.toString(secret))) // leak
Console.log(JSON.stringifyAny({"deep": [ref(secret)]})) // leak
Console.log(JSON.parseOrThrow(`[${Int.toString(secret)}]`)->JSON.Decode.array) // leak
Console.log(JSON.parseOrThrow("[1]")->JSON.Decode.array) // safe
