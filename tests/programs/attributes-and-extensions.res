@@warning("-27-32")
/*** A comment on the module. */

%%raw(`// JavaScript that does nothing.`)

/** A comment on a value. */
@inline
let limit = 3

@deprecated("use limit") @genType
let oldLimit = limit

type pair = {@dead left: int, /** A comment on a field. */ right: int}

let add = (@ignored left, right) => @inlined (left + right)
let later = () => %todo("not written yet")
let inspect = () => %debugger

let found = {
  @warning("-8")
  let Some(found) = [7][0]
  found
}

Console.log3(oldLimit, add(1, 2), found)
Console.log({left: 1, right: /* nested /* comment */ here */ 2}) // The end.
