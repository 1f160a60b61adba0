let secret = 1
let remember: int => unit = %raw(`value => { globalThis.kept = value }`)
@val external kept: int = "kept"
remember(secret)
Console.log(kept) // leak
