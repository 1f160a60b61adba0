// flows:
@val @scope("location") external leave: string => unit = "replace"
@val @scope("location") external path: string = "pathname"

let finish = clientSecret => leave("/done?secret=" ++ clientSecret) // leak
let complain = () => Console.warn("no page at " ++ path) // safe
