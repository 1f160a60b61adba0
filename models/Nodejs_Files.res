// Files, as state of the program. A file may also hold what was there before. Constant paths stay apart.
open Primitives

let files = newDict()

@js(("fs.writeFileSync", "fs.appendFileSync"))
let write = (path, data, options) => {
  Ecma_Calls.mayThrow(path)
  put(files, path, uncomputed(data, (options, element(files, path))))
}

@makes("Buffer") @js("fs.readFileSync")
let read = (path, options) => {
  Ecma_Calls.mayThrow((path, hasKey(files, path)))
  Ecma_Calls.opaque(uncomputed(element(files, path), options))
}

@js("fs.existsSync") let exists = path => uncomputed(hasKey(files, path), path)

@js((
  "fs.promises.writeFile",
  "fs.promises.appendFile",
  "fs/promises.writeFile",
  "fs/promises.appendFile",
))
let writeLater = async (path, data, options) => write(path, data, options)
@js(("fs.promises.readFile", "fs/promises.readFile"))
let readLater = async (path, options) => read(path, options)

// Any other function is unknown code that may read and write any file, now or later.
@js(("fs.**", "fs/promises.**"))
let other = (a, b, c, d, e, f) => {
  let disk = unknownValue()
  Ecma_Calls.anytime(() => {
    disk["[[files]]"] = uncomputed(files, ())
    put(files, Ecma_Calls.input(), uncomputed(disk, ()))
  })
  disk(a, b, c, d, e, f)
}

let folder = ref(Ecma_Calls.input())
@js("process.chdir") let enter = path => folder := uncomputed(folder.contents, path)
@js("process.cwd") let current = () => folder.contents
@js(("path.resolve", "path.relative")) @variadic
let resolve = parts => uncomputed(parts, folder.contents)
@js("path.join") @variadic let join = parts => uncomputed(parts, ())
