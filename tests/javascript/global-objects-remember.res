let secret = 1
@val @scope("performance") external mark: string => unit = "mark"
@val @scope("performance") external marks: string => array<{..}> = "getEntriesByType"
@val @scope("Math") external hypot: (int, int) => float = "hypot"
mark(Int.toString(secret))
Console.log(marks("mark")->Array.map(it => it["name"])) // leak
hypot(secret, 1)->ignore
Console.log(hypot(3, 4)) // safe
