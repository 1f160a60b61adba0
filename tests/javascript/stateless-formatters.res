let secret = 1
let dates = Intl.DateTimeFormat.make(~locales=["en"])
let year = number => Date.makeWithYM(~year=2000 + number, ~month=1)
Console.log(dates->Intl.DateTimeFormat.format(year(secret))) // leak
Console.log(dates->Intl.DateTimeFormat.format(year(5))) // safe
let rules = Intl.PluralRules.make(~locales=["en"])
Console.log(rules->Intl.PluralRules.selectInt(secret)) // leak
Console.log(rules->Intl.PluralRules.selectInt(5)) // safe
