// A promisified function gets the arguments, and its callback settles the promise.
let secret = 1
type callback = (Nullable.t<exn>, int) => unit
@module("util") external promisify: ((int, callback) => unit) => int => promise<int> = "promisify"
let double = (number, done: callback) => done(Nullable.null, 2 * number)
let triple = (number, done: callback) => done(Nullable.null, 3 * number)
Console.log(await promisify(triple)(2)) // safe
Console.log(await promisify(double)(secret)) // leak
