type point = {x: int, y: int}
let point = x => {x, y: 2}
let one = point(1)

Console.log([one == point(1), one === point(1), one === one, one != point(2), one !== one])
Console.log([[1, 2] == [1, 2], list{1} == list{1, 2}, Some(one) == Some(point(1)), (1, "a") < (1, "b")])
Console.log(["apple" < "banana", "Z" < "a", 'a' < 'b', None < Some(0), 1.5 >= 1.5])
Console.log([compare(1, 2), compare("b", "a"), compare([1, 2], [1, 2]), compare(point(3), one)])
Console.log3(min(3, 4), max("a", "b"), max((1, 2), (1, 3)))
Console.log(Float.Constants.nan == Float.Constants.nan)
