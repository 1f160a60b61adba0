let name = "Ada"
let count = 3
Console.log(`Hello, ${name}! You have ${count->Int.toString} ${count == 1 ? "message" : "messages"}.`)
Console.log(`outer ${`inner ${name->String.toUpperCase}`} done`)
Console.log(`two
lines, a \` and a \${name} and $5`)
Console.log(`${name}${name}` ++ ``)
Console.log(
  `${{
      let doubled = count * 2
      Int.toString(doubled)
    }}`,
)
