let secret = 1
let high = Lazy.make(() => secret)
let low = Lazy.make(() => 2)
Console.log(Lazy.get(high)) // leak
Console.log(Lazy.get(low)) // safe
let cell = ref(0)
let delayed = Lazy.make(() => cell.contents)
cell := secret
Console.log(Lazy.get(delayed)) // leak
let source = ref(secret)
let remembered = Lazy.make(() => source.contents)
Lazy.get(remembered)->ignore
source := 0
Console.log(Lazy.get(remembered)) // leak
let forced = Lazy.make(() => 0)
if secret > 1 {
  Lazy.get(forced)->ignore
}
Console.log(Lazy.isEvaluated(forced)) // leak
