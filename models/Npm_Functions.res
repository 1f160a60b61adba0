// Libraries whose functions read their arguments and give something new, and loggers and hashes.
open Primitives

@js((
  "path.*",
  "querystring.*",
  "url.fileURLToPath",
  "url.pathToFileURL",
  "util.inspect",
  "util.isDeepStrictEqual",
  "structuredClone",
  "js-sha256.sha256",
  "jstat.*.cdf",
  "jstat.*.inv",
  "jstat.*.mean",
  "jstat.*.pdf",
  "jstat.*.sample",
  "jstat.*mean",
  "jstat.percentile",
  "jstat.stdev",
  "jstat.sum",
  "jstat.variance",
  "viem.*Hex",
  "viem.checksumAddress",
  "viem.getAddress",
  "viem.keccak256",
  "viem.pad",
  "bignumber.js.prototype.*",
  "big.js.prototype.*",
  "decimal.js.prototype.*",
  "dayjs.prototype.*",
  "date-fns.*",
))
let compute = Ecma_Calls.computed

@js(("new bignumber.js", "new big.js", "new decimal.js"))
let number = (value, base) => compute(value, base)
@makes("dayjs") @js("dayjs") let date = (a, b, c, d) => compute(a, b, c, d)

// A logger or a hash keeps what it is given, but does not write to it or call it.
@js((
  "pino.prototype.trace",
  "pino.prototype.debug",
  "pino.prototype.info",
  "pino.prototype.warn",
  "pino.prototype.error",
  "pino.prototype.fatal",
  "pino.prototype.child",
  "crypto.Hash.prototype.update",
))
let absorb = (keeper, a, b, c) => {
  keeper["[[given]]"] = Ecma_Calls.mix(a, b, c)
  keeper
}

// A logger's options may have functions, which get its lines.
@makes("pino") @js(("pino", "pino.pino"))
let logger = (options, destination) => unknownValue()(options, destination)

@makes("crypto.Hash") @js(("crypto.createHash", "crypto.createHmac"))
let hash = (algorithm, key, options) => compute(algorithm, key, options)
@js("crypto.Hash.prototype.digest")
let digest = (hash, encoding) => Ecma_Calls.opaque(uncomputed(hash, encoding))

// The callback comes after the last argument, wherever that is. A function may bring a promise of its own.
@js("util.promisify")
let promisify = original => (a, b, c, d, e) =>
  Promise.make((resolve, reject) => {
    let done = (error, value) => error ? reject(error) : resolve(value)
    let orDone = argument => Option.getOr(argument, done)
    let own = original(orDone(a), orDone(b), orDone(c), orDone(d), orDone(e), done)
    if false {
      resolve(own)
    }
  })
