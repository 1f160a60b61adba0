/* outer /* inner */ still outer */
/**/
/*** About the module. */
/** About the value. */
let integers = [0, 1_000, 0xFF, 0o17, 0b101, -3, +4, 1l]
let floats = [1., 1.5, 1e3, 1.E-3, 0x1.8p3, -.2.5, 1_0.0_1]
let big = (1n, -2n)
let characters = ['a', '\n', '\'', '\\', '\065', '\o101', '\x41', '\u0041', '\u{1F600}', 'é', '"', ''']
let strings = ["", "a\"b", "é // no comment /* none */", "two
lines", "\u{1F600}"]
let \"exotic name" = \"type" + x' + _y
let templates = [``, `a ${b} c ${`d ${e}`}`, `\` \${no} $ {no}`, `${{"a": 1}["a"]}`, `${let x = 1; x}`]
let tagged = (sql`a ${b}`, Db.sql`c`, json`1`)
let regexes = [/a/, /[/]\/"'`/gi, /./, /=>/, />/]
let quotient = a / b / (c) / d[0] / 2 /. 3.
let constants = ((), true, false, #a, #B, #"c d", #1, #\"type")
