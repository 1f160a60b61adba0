// The router. What is pushed anywhere can be read back in any part of the address.
open Primitives

type url = {path: list<string>, hash: string, search: string}

let address = ref("")

let push = path => address := path
let replace = path => address := path

let dangerouslyGetInitialUrl = (~serverUrlString=?) => {
  let part = uncomputed(address.contents, serverUrlString)
  let rec segments = () => part == "" ? list{} : list{part, ...segments()}
  {path: segments(), hash: part, search: part}
}

let useUrl = (~serverUrl=?) => dangerouslyGetInitialUrl(~serverUrlString=serverUrl)
let watchUrl = watcher => handOut(() => watcher(dangerouslyGetInitialUrl()))
let unwatchUrl = _ => ()
