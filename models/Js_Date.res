// `Js.Date`.
include Date

let fromFloat = fromTime
let valueOf = getTime
let parseAsFloat = parse
let parse = fromString
let toJSONUnsafe = toISOString
let makeWithYMDHMS = (~year, ~month, ~date=1., ~hours=0., ~minutes=0., ~seconds=0.) =>
  ref(timeOf(year, month, date, hours, minutes, seconds))
let makeWithYM = makeWithYMDHMS
let makeWithYMD = makeWithYMDHMS
let makeWithYMDH = makeWithYMDHMS
let makeWithYMDHM = makeWithYMDHMS
