// A date is a reference to its milliseconds, so that the setters, which are unknown code, can
// change it. The local time zone is UTC.

external now: unit => float = "#Date.now"
external parse: string => float = "#Date.parse"
external timeOf: (int, int, int, int, int, int) => float = "#Date.timeOf"
external part: (float, string) => int = "#Date.part"
external format: float => string = "#Date.toISOString"

let fromTime = time => ref(time)
let make = () => ref(now())
let fromString = text => ref(parse(text))
let makeWithYMDHMS = (~year, ~month, ~day=1, ~hours=0, ~minutes=0, ~seconds=0) =>
  ref(timeOf(year, month, day, hours, minutes, seconds))
let makeWithYM = makeWithYMDHMS
let makeWithYMD = makeWithYMDHMS
let makeWithYMDH = makeWithYMDHMS
let makeWithYMDHM = makeWithYMDHMS

let getTime = date => Primitives.scalar(date.contents)
let equal = (first, second) => getTime(first) == getTime(second)
let compare = (first, second) => Float.compare(getTime(first), getTime(second))
let toISOString = date => format(date.contents)
let toJSON = toISOString

let getFullYear = date => part(date.contents, "year")
let getMonth = date => part(date.contents, "month")
let getDate = date => part(date.contents, "day")
let getDay = date => part(date.contents, "weekday")
let getHours = date => part(date.contents, "hours")
let getMinutes = date => part(date.contents, "minutes")
let getSeconds = date => part(date.contents, "seconds")
let getMilliseconds = date => part(date.contents, "milliseconds")
let getUTCFullYear = getFullYear
let getUTCMonth = getMonth
let getUTCDate = getDate
let getUTCDay = getDay
let getUTCHours = getHours
let getUTCMinutes = getMinutes
let getUTCSeconds = getSeconds
let getUTCMilliseconds = getMilliseconds
