let secret = 1
let cell = ref(0)
let rec peek = n => n > 0 ? peek(n - 1) : cell.contents
let rec put = (n, value) =>
  if n > 0 {
    put(n - 1, value)
  } else {
    cell := value
    0
  }
let items = [
  peek(1),
  {
    let n = put(1, secret)
    put(1, 0) + n
  },
]
Console.log(items) // leak
let sum =
  peek(1) + {
    let n = put(1, secret)
    put(1, 0) + n
  }
Console.log(sum) // leak
