// flows:
type location
type params
@val external location: location = "location"
@val external window: {..} = "window"
@get external search: location => string = "search"
@set external setHref: (location, string) => unit = "href"
@send external go: (location, string) => unit = "assign"
@new external parse: string => params = "URLSearchParams"
@send @return(nullable) external get: (params, string) => option<string> = "get"
@val @scope(("window", "top", "location")) external leave: string => unit = "replace"
@val @scope(("window", "parent", "location")) external leaveParent: string => unit = "assign"
@val @scope("window") external openWindow: string => unit = "open"

let next = parse(location->search)->get("next")->Option.getOr("/")
location->setHref(next) // leak
location->go(next) // leak
leave(next) // leak
leaveParent(next) // leak
openWindow(next) // leak
window["location"]["href"] = next // leak
location->setHref("/login?next=" ++ encodeURIComponent(next)) // safe
