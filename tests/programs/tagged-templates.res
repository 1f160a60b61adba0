let sql = (pieces, values) => {
  Console.log2(pieces, values)
  pieces->Array.join("?")
}
let id = 7
Console.log(sql`select * from users where id = ${id} and age > ${id * 3}`)
Console.log(sql`select 1`)

module Text = {
  let shout = (pieces, values) =>
    pieces->Array.reduceWithIndex("", (text, piece, index) =>
      text ++ piece ++ values[index]->Option.mapOr("", String.toUpperCase)
    )
}
Console.log(Text.shout`${"hey"}, ${"you"}!`)
