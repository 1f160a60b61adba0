// flows:
@val external window: {..} = "window"
@val external document: {..} = "document"
@new external makeFunction: (string, string) => unit = "Function"
type url = {searchParams: {"get": string => string}}
@new external url: string => url = "URL"
let a = () => document["body"]["innerHTML"] = window["location"]["hash"] // leak
let b = () => document["body"]["textContent"] = window["location"]["hash"] // safe
let c = () => document["write"](document["referrer"]) // leak
let d = () => makeFunction("x", window["location"]["search"]) // leak
let f = () => setTimeout(() => Console.log(window["location"]["hash"]), 0) // safe
let g = () => window["eval"](url(window["location"]["href"]).searchParams["get"]("x")) // leak
let i = () => <iframe srcDoc={window["location"]["hash"]} /> // leak
let j = () => <a href={window["location"]["hash"]->String.slice(~start=1)} /> // leak
let l = () => <p title={window["location"]["hash"]} /> // safe
let m = () => document["body"]["innerHTML"] = window["location"]["origin"] // safe
