let secret = 1
type user = {name: string, pin: int, mutable visits: int, notes: ref<int>, nickname?: string}
let user = {name: "plain", pin: secret, visits: 0, notes: ref(0)}
let renamed = {...user, name: "other"}
Console.log(renamed.pin) // leak
Console.log(renamed.name) // safe
renamed.visits = secret
Console.log(user.visits) // safe
renamed.notes := secret
Console.log(user.notes.contents) // leak
let snapshot = {...renamed, pin: 0}
renamed.visits = 0
Console.log(snapshot.visits) // leak
let nicknamed = {...user, nickname: ?(secret > 1 ? Some("x") : None)}
Console.log(nicknamed.nickname) // leak
let low = [1, 2]
let joined = [...low, secret]
Console.log(joined) // leak
Console.log(low) // safe
