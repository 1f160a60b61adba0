type rec even = Zero | AfterOdd(odd)
and odd = AfterEven(even)
type callback<'a, 'b> = ('a, ~label: string=?, unit) => 'b
type variance<+'a, -'b> = {produce: unit => 'a, consume: 'b => unit}
type bounded<'a> = [< #a | #b(int) > #a] as 'a
type constrained<'a> = array<'a> constraint 'a = int
type polymorphic = {identity: 'a. 'a => 'a}
type hidden = private int
type reexported = option<int>
type nonrec option<'a> = option<'a> = None | Some('a)
type abstract

type rec term<_> =
  | Number(int): term<int>
  | Positive(term<int>): term<bool>
  | Choose(term<bool>, term<'a>, term<'a>): term<'a>

let rec evaluate:
  type a. term<a> => a =
  term =>
    switch term {
    | Number(number) => number
    | Positive(operand) => evaluate(operand) > 0
    | Choose(test, first, second) => evaluate(test) ? evaluate(first) : evaluate(second)
    }
Console.log(evaluate(Choose(Positive(Number(-1)), Number(1), Number(2))))

module Original = {
  let value: array<array<int>> = [[1]]
}
module Copy: module type of Original = Original
let {identity} = {identity: value => value}
let first = (type item, items: array<item>): option<item> => items[0]
Console.log3(identity(1), identity("a"), first(Copy.value))
