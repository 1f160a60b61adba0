// `Js.Console`.

@binds("console.log") external log: 'a => unit = "#print"
@binds("console.log") external log2: ('a, 'b) => unit = "#print"
@binds("console.log") external log3: ('a, 'b, 'c) => unit = "#print"
@binds("console.log") external log4: ('a, 'b, 'c, 'd) => unit = "#print"
@binds("console.log") external logMany: array<'a> => unit = "#printMany"

@binds("console.info") external info: 'a => unit = "#print"
@binds("console.info") external info2: ('a, 'b) => unit = "#print"
@binds("console.info") external info3: ('a, 'b, 'c) => unit = "#print"
@binds("console.info") external info4: ('a, 'b, 'c, 'd) => unit = "#print"
@binds("console.info") external infoMany: array<'a> => unit = "#printMany"

@binds("console.warn") external warn: 'a => unit = "#printError"
@binds("console.warn") external warn2: ('a, 'b) => unit = "#printError"
@binds("console.warn") external warn3: ('a, 'b, 'c) => unit = "#printError"
@binds("console.warn") external warn4: ('a, 'b, 'c, 'd) => unit = "#printError"
@binds("console.warn") external warnMany: array<'a> => unit = "#printError"

@binds("console.error") external error: 'a => unit = "#printError"
@binds("console.error") external error2: ('a, 'b) => unit = "#printError"
@binds("console.error") external error3: ('a, 'b, 'c) => unit = "#printError"
@binds("console.error") external error4: ('a, 'b, 'c, 'd) => unit = "#printError"
@binds("console.error") external errorMany: array<'a> => unit = "#printError"

@binds("console.table") external table: 'a => unit = "#printError"
@binds("console.trace") external trace: unit => unit = "#printError"
@binds("console.time") external timeStart: string => unit = "#printError"
@binds("console.timeEnd") external timeEnd: string => unit = "#printError"
