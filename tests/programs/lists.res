let items = list{1, 2, 3}
let longer = list{0, ...items}
Console.log(items)
Console.log(list{...items, 9, ...longer}->List.toArray)
Console.log3(List.length(longer), List.head(items), List.get(items, 5))
Console.log(longer->List.map(item => item * 2)->List.filter(item => item > 2)->List.toArray)
Console.log(items->List.reduce(0, (sum, item) => sum * 10 + item))
Console.log(items->List.reverse->List.concat(items)->List.sort(Int.compare)->List.toArray)
Console.log(List.zip(items, list{"a", "b"})->List.toArray)
Console.log2(items->List.take(2)->Option.map(List.toArray), items->List.drop(4))
Console.log2(items->List.some(item => item == 2), items->List.find(item => item > 1))
let (odd, even) = longer->List.partition(item => item % 2 == 1)
Console.log2(List.toArray(odd), List.toArray(even))
List.fromArray(["x", "y"])->List.forEachWithIndex((item, index) => Console.log2(index, item))
