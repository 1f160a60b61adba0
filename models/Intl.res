// Formatters keep no state: each result depends on the formatter's options and on the arguments of
// that call. The results are not worked out.

external text: ('formatter, 'a, 'b, ~start: 'c=?, ~end: 'd=?) => string = "#uncomputed"

let partsOf = part => [{"type": part, "value": part, "source": part, "unit": part}]
let parts = (formatter, first, second, ~start=?, ~end=?) =>
  partsOf(text(formatter, first, second, ~start?, ~end?))

// A locale that is not well formed makes these throw.
let checked = (locales, options) => {
  let settings = text(locales, options)
  Ecma_Calls.mayThrow(settings)
  settings
}
let getCanonicalLocalesExn = locales => [checked(locales)]
let getCanonicalLocalesManyExn = getCanonicalLocalesExn
let supportedValuesOfExn = getCanonicalLocalesExn

module Formatter = {
  let make = (~locales=?, ~options=?) => checked(locales, options)
  let supportedLocalesOf = (locales, ~options=?) => [checked(locales, options)]
  let resolvedOptions = Primitives.cast
  let format = text
  let formatToParts = parts
  let ignore = _ => ()
}

module ListFormat = Formatter
module RelativeTimeFormat = Formatter

module Collator = {
  include Formatter
  let compare = text
}

module DateTimeFormat = {
  include Formatter
  let formatRange = (formatter, ~startDate, ~endDate) => text(formatter, startDate, endDate)
  let formatRangeToParts = (formatter, ~startDate, ~endDate) => parts(formatter, startDate, endDate)
}

module NumberFormat = {
  include Formatter
  let formatRange = text
  let formatInt = text
  let formatIntRange = text
  let formatBigInt = text
  let formatBigIntRange = text
  let formatString = text
  let formatRangeToParts = parts
  let formatIntToParts = parts
  let formatIntRangeToParts = parts
  let formatBigIntToParts = parts
  let formatBigIntRangeToParts = parts
  let formatStringToParts = parts
  module Grouping = {
    let fromBool = Primitives.cast
    let fromString = Primitives.cast
    let parseJsValue = text
    let ignore = _ => ()
  }
}

module PluralRules = {
  include Formatter
  let select = text
  let selectInt = text
  let selectBigInt = text
  let selectRange = text
  let selectRangeInt = text
  let selectRangeBigInt = text
}

module Segmenter = {
  include Formatter
  let segment = text
}

module Segments = {
  let containing = text
  let containingWithIndex = text
  let ignore = _ => ()
}

module Locale = {
  let make = (tag, ~options=?) => checked(tag, options)
  let baseName = text
  let calendar = text
  let caseFirst = text
  let collation = text
  let hourCycle = text
  let language = text
  let numberingSystem = text
  let numeric = text
  let region = text
  let script = text
  let maximize = text
  let minimize = text
  let ignore = _ => ()
}

@@internal(("text", "partsOf", "parts", "checked"))
