// Dates. The local time zone is UTC.

// The builtins know a date by this field.
type t = {mutable \"[[time]]": float}

@binds("Date.now") external now: unit => float = "#Date.now"
external parse: string => float = "#Date.parse"
external weekday: float => int = "#Date.weekday"
external format: float => string = "#Date.toISOString"
// The parts are the year, month, day, hours, minutes, seconds and milliseconds, counted from 0.
external fromParts: (int, int, int, int, int, int, int) => float = "#Date.fromParts"
external part: (float, int) => int = "#Date.part"
external withPart: (float, int, int) => float = "#Date.withPart"

let fromTime = time => {\"[[time]]": time}
let make = () => fromTime(now())
let fromString = text => fromTime(parse(text))
let getTime = date => Primitives.scalar(date.\"[[time]]")

module UTC = {
  let makeWithYM = (
    ~year,
    ~month,
    ~date=1,
    ~day=date,
    ~hours=0,
    ~minutes=0,
    ~seconds=0,
    ~milliseconds=0,
  ) => fromParts(year, month, day, hours, minutes, seconds, milliseconds)
  let makeWithYMD = makeWithYM
  let makeWithYMDH = makeWithYM
  let makeWithYMDHM = makeWithYM
  let makeWithYMDHMS = makeWithYM
  let makeWithYMDHMSM = makeWithYM
}

let makeWithYM = (
  ~year,
  ~month,
  ~date=1,
  ~day=date,
  ~hours=0,
  ~minutes=0,
  ~seconds=0,
  ~milliseconds=0,
) => fromTime(fromParts(year, month, day, hours, minutes, seconds, milliseconds))
let makeWithYMD = makeWithYM
let makeWithYMDH = makeWithYM
let makeWithYMDHM = makeWithYM
let makeWithYMDHMS = makeWithYM
let makeWithYMDHMSM = makeWithYM

let equal = (first, second) => getTime(first) == getTime(second)
let compare = (first, second) => Float.compare(getTime(first), getTime(second))
let toJSON = date => format(getTime(date))
let toISOString = date => {
  Ecma_Calls.mayThrow(getTime(date))
  toJSON(date)
}
let getTimezoneOffset = date => Primitives.decided(getTime(date), 0)

external toLocaleStringWithLocaleAndOptions: (t, string, 'options) => string = "#uncomputed"
let toLocaleDateStringWithLocaleAndOptions = toLocaleStringWithLocaleAndOptions
let toLocaleTimeStringWithLocaleAndOptions = toLocaleStringWithLocaleAndOptions
let toLocaleStringWithLocale = toLocaleStringWithLocaleAndOptions
let toLocaleDateStringWithLocale = toLocaleStringWithLocaleAndOptions
let toLocaleTimeStringWithLocale = toLocaleStringWithLocaleAndOptions
external toString: t => string = "#uncomputed"
let toDateString = toString
let toTimeString = toString
let toUTCString = toString
let toLocaleString = toString
let toLocaleDateString = toString
let toLocaleTimeString = toString

let getFullYear = date => part(getTime(date), 0)
let getMonth = date => part(getTime(date), 1)
let getDate = date => part(getTime(date), 2)
let getHours = date => part(getTime(date), 3)
let getMinutes = date => part(getTime(date), 4)
let getSeconds = date => part(getTime(date), 5)
let getMilliseconds = date => part(getTime(date), 6)
let getDay = date => weekday(getTime(date))
let getUTCFullYear = getFullYear
let getUTCMonth = getMonth
let getUTCDate = getDate
let getUTCHours = getHours
let getUTCMinutes = getMinutes
let getUTCSeconds = getSeconds
let getUTCMilliseconds = getMilliseconds
let getUTCDay = getDay

let setTime = (date, time) => {
  date.\"[[time]]" = time
  time
}
let setFullYear = (date, year) => setTime(date, withPart(getTime(date), 0, year))
let setMonth = (date, month) => setTime(date, withPart(getTime(date), 1, month))
let setDate = (date, day) => setTime(date, withPart(getTime(date), 2, day))
let setHours = (date, hours) => setTime(date, withPart(getTime(date), 3, hours))
let setMinutes = (date, minutes) => setTime(date, withPart(getTime(date), 4, minutes))
let setSeconds = (date, seconds) => setTime(date, withPart(getTime(date), 5, seconds))
let setMilliseconds = (date, count) => setTime(date, withPart(getTime(date), 6, count))
let setUTCFullYear = setFullYear
let setUTCMonth = setMonth
let setUTCDate = setDate
let setUTCHours = setHours
let setUTCMinutes = setMinutes
let setUTCSeconds = setSeconds
let setUTCMilliseconds = setMilliseconds

// Sets the parts that are given. ReScript 11 calls the day `~date`.
let setParts = (
  moment,
  ~year=getFullYear(moment),
  ~month=getMonth(moment),
  ~date=getDate(moment),
  ~day=date,
  ~hours=getHours(moment),
  ~minutes=getMinutes(moment),
  ~seconds=getSeconds(moment),
  ~milliseconds=getMilliseconds(moment),
) => setTime(moment, fromParts(year, month, day, hours, minutes, seconds, milliseconds))
let setFullYearM = setParts
let setFullYearMD = setParts
let setMonthD = setParts
let setHoursM = setParts
let setHoursMS = setParts
let setHoursMSMs = setParts
let setMinutesS = setParts
let setMinutesSMs = setParts
let setSecondsMs = setParts
let setUTCFullYearM = setParts
let setUTCFullYearMD = setParts
let setUTCMonthD = setParts
let setUTCHoursM = setParts
let setUTCHoursMS = setParts
let setUTCHoursMSMs = setParts
let setUTCMinutesS = setParts
let setUTCMinutesSMs = setParts
let setUTCSecondsMs = setParts

let ignore = _ => ()

@@internal((
  "parse",
  "weekday",
  "format",
  "fromParts",
  "part",
  "withPart",
  "setTime",
  "setParts",
  "setMonthD",
  "setUTCMonthD",
))
