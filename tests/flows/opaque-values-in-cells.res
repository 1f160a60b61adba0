// A function returns a new array, reference or record, in which it has put what unknown code made.
let secret = 1
@val external identity: unit => int => int = "makeIdentity"
@val external identities: unit => array<int => int> = "makeIdentities"
@val external counter: unit => ref<int> = "makeCounter"

let inArray = () => [identity()]
Console.log((inArray()->Array.getUnsafe(0))(secret)) // leak
Console.log((inArray()->Array.getUnsafe(0))(2)) // safe

let inReference = () => ref(identity())
Console.log(inReference().contents(secret)) // leak

let gathered = () => [1, 2]->Array.reduce([], (all, _) => all->Array.concat(identities()))
Console.log(gathered()->Array.map(run => run(secret))) // leak

let counters = () => {
  let all = []
  all->Array.push(counter())
  all
}
let first = counters()->Array.getUnsafe(0)
first := secret
Console.log(first.contents) // leak
