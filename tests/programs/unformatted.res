// Spellings that the compiler accepts and its formatter never writes.
let a=1;let b=2;
let add=(.x,y,)=>{x+y;}
Console.log(add(. a,b,));
let c = a
  + b
  * 3
let d = a
-b->ignore
let e = a -b
Console.log((((c,d,e,))))
type t=|A|B(int,)
let f=x=>switch x{|A=>0|B(n,)when n>1=>{{n}}|B(_)=>{let m=5;m}}
Console.log([A,B(2),B(0),]->Array.map(f,))
let \"odd name" = 4 and a' = 5
Console . log(\"odd name"+a')
for (i in 0 to 1) {Console.log(i)}
if(a<b){Console.log("less")}else{()}
let g = (()) => ()
let h = (_) => (x): int => x
Console.log2(g(()), h()(6))
Console.log(list{1,2,}->List.length)
Console.log({"k":1,})
Console.log([1.,1.e2,0XA->Int.toFloat,1E1])
Console.log("two
lines")
