// `Js.Console`.

external log: 'a => unit = "#print"
external log2: ('a, 'b) => unit = "#print"
external log3: ('a, 'b, 'c) => unit = "#print"
external log4: ('a, 'b, 'c, 'd) => unit = "#print"
external logMany: array<'a> => unit = "#printMany"

external info: 'a => unit = "#print"
external info2: ('a, 'b) => unit = "#print"
external info3: ('a, 'b, 'c) => unit = "#print"
external info4: ('a, 'b, 'c, 'd) => unit = "#print"
external infoMany: array<'a> => unit = "#printMany"

external warn: 'a => unit = "#printError"
external warn2: ('a, 'b) => unit = "#printError"
external warn3: ('a, 'b, 'c) => unit = "#printError"
external warn4: ('a, 'b, 'c, 'd) => unit = "#printError"
external warnMany: array<'a> => unit = "#printError"

external error: 'a => unit = "#printError"
external error2: ('a, 'b) => unit = "#printError"
external error3: ('a, 'b, 'c) => unit = "#printError"
external error4: ('a, 'b, 'c, 'd) => unit = "#printError"
external errorMany: array<'a> => unit = "#printError"

external table: 'a => unit = "#printError"
external trace: unit => unit = "#printError"
external timeStart: string => unit = "#printError"
external timeEnd: string => unit = "#printError"
