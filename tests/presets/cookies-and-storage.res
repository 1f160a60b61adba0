// flows:
type document
type login = {name: string, password: string}
@val external document: document = "document"
@set external setCookie: (document, string) => unit = "cookie"
@val external page: {..} = "document"
@val external window: {..} = "window"

let remember = (login: login) => {
  document->setCookie(`password=${login.password}`) // leak
  page["cookie"] = "password=" ++ login.password // leak
  window["sessionStorage"]["setItem"]("password", login.password) // leak
  Dom.Storage2.localStorage->Dom.Storage2.setItem("password", login.password) // leak
  Dom.Storage.setItem("password", login.password, Dom.Storage.localStorage) // leak
}
