// The router. What is pushed anywhere can be read back in any part of the address.
open Primitives

type url = {path: list<string>, hash: string, search: string}

@binds("history.pushState") let push = path => Web_Page.showAddress(path)
@binds("history.replaceState") let replace = path => Web_Page.showAddress(path)

let dangerouslyGetInitialUrl = (~serverUrlString=?) => {
  let part = uncomputed(Web_Page.location["href"], serverUrlString)
  let rec segments = () => part == "" ? list{} : list{part, ...segments()}
  {path: segments(), hash: part, search: part}
}

let useUrl = (~serverUrl=?) => dangerouslyGetInitialUrl(~serverUrlString=serverUrl)
let watchUrl = watcher => handOut(() => watcher(dangerouslyGetInitialUrl()))
let unwatchUrl = _ => ()
