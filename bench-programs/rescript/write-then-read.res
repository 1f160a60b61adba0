// Example 1 of the paper: the read sees the write, and no longer the allocation.
let x = ref(484000)
let y = {
  let z = 5
  x := z
}
Console.log(x.contents)
