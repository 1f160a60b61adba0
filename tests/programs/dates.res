let landing = Date.fromString("1969-07-20T20:17:40.500Z")
Console.log2(landing, landing->Date.getTime)
Console.log([landing->Date.getFullYear, landing->Date.getMonth, landing->Date.getDate, landing->Date.getDay])

let leap = Date.makeWithYMD(~year=2024, ~month=1, ~day=28)
let alias = leap
leap->Date.setDate(30)
alias->Date.setHoursM(~hours=25, ~minutes=5)
Console.log(leap->Date.toISOString)
Console.log(JSON.stringifyAny({"at": Date.fromTime(1e12)}))
Console.log(Date.fromString("2000-01-01T00:30:00+01:00")->Date.getUTCFullYear)
Console.log2(Date.fromString("soon")->Date.getTime, Date.compare(landing, leap))
Console.log(Js.Date.fromFloat(0.)->Js.Date.setFullYear(1971.))
