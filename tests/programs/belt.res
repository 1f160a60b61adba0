open Belt

let items = Array.range(1, 5)
Console.log2(items[1], items[7])
Console.log(items->Array.keepMap(item => item > 3 ? Some(item * 2) : None))
Console.log(items->Array.mapWithIndex((index, item) => index * item)->Array.slice(~offset=1, ~len=3))
Console.log3(items->Array.getBy(item => item > 2), items->Array.set(9, 0), items->Array.reverse)
Console.log(Array.zip(items, ["a", "b"])->Array.unzip)
Console.log(SortArray.stableSortBy([3, 1, 2], (left, right) => left - right))
Console.log2(Some(2)->Option.mapWithDefault(0, item => item + 1), None->Option.getWithDefault("none"))
Console.log(List.makeBy(4, index => index)->List.keep(item => item != 1)->List.toArray)
Console.log2(Int.fromString("12"), Float.toString(1.5))

let ages = Map.String.fromArray([("cy", 9), ("ada", 36)])
let older = ages->Map.String.set("ben", 41)->Map.String.remove("cy")
Console.log2(ages->Map.String.keysToArray, older->Map.String.toArray)
Console.log(older->Map.String.reduce(0, (sum, _, age) => sum + age))
Console.log(Set.Int.fromArray([3, 1, 3])->Set.Int.union(Set.Int.fromArray([2]))->Set.Int.toArray)

let table = HashMap.String.make(~hintSize=4)
table->HashMap.String.set("key", 1)
Console.log2(table->HashMap.String.get("key"), table->HashMap.String.size)

let queue = MutableQueue.make()
queue->MutableQueue.add("first")
queue->MutableQueue.add("second")
Console.log(queue->MutableQueue.pop)
