let secret = 1
let (looped, matched) = (ref(false), ref(false))
let loop = async () => {
  for _ in 1 to secret {
    await Promise.resolve()
  }
  looped := true
}
let match = async () => {
  switch secret {
  | 0 => ()
  | _ => await Promise.resolve()
  }
  matched := true
}
loop()->ignore
match()->ignore
Console.log(looped.contents) // leak
Console.log(matched.contents) // leak
