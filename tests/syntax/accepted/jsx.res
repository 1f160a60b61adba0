let empty = [<a />, <A />, <A.B/>, <A.b />, <my-element></my-element>, <> </>, <></>]
let props = <a b c=1 d="e" f={g + 1} h=i.j[0](k) ?l m=?n o=#p q=Some(r) s=<t/> u=[1] v=(w, x) data-kind="y" aria-z />
let spread = <A {...props} b=`c` d=list{1} e={"f": 1} g={h => h} i=/j/ k=%raw("l") />
let children = <A.B c> d e.f {g} (h) [i] "j" 1 #k L M(n) `o` list{p} <q> <> r </> </q><s/></A.B>
let block = <a> {let b = 1; b} {switch c { | _ => <d /> }} </a>
let branches = a ? <b /> : <c> </c>
let piped = <a />->render
let comments = <a /* b */ c // d
> // e
</a>
