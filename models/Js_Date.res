// `Js.Date`.
include Date

let fromFloat = fromTime
let valueOf = getTime
let parseAsFloat = parse
let parse = fromString
let toJSONUnsafe = toISOString
let makeWithYM = (~year, ~month, ~date=1., ~hours=0., ~minutes=0., ~seconds=0.) =>
  fromTime(fromParts(year, month, date, hours, minutes, seconds, 0.))
let makeWithYMD = makeWithYM
let makeWithYMDH = makeWithYM
let makeWithYMDHM = makeWithYM
let makeWithYMDHMS = makeWithYM
let getYear = date => getFullYear(date) - 1900
let setYear = setFullYear
let setUTCTime = setTime
let toGMTString = toUTCString
let utcWithYM = UTC.makeWithYM
let utcWithYMD = UTC.makeWithYM
let utcWithYMDH = UTC.makeWithYM
let utcWithYMDHM = UTC.makeWithYM
let utcWithYMDHMS = UTC.makeWithYM
