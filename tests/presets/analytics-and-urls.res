// flows:
type user = {id: string, email: string, phone: string, mobileNumber: string, pan: string, last4: string, accountNumber: string}
type analytics
@val external analytics: analytics = "analytics"
@send external track: (analytics, string, {..}) => unit = "track"
@val external gtag: (string, string, {..}) => unit = "gtag"
@module("posthog-js") external posthog: analytics = "default"
@send external capture: (analytics, string, {..}) => unit = "capture"
@val @scope("navigator") external beacon: (string, string) => unit = "sendBeacon"
@module("@sentry/node") external captureException: exn => unit = "captureException"
type url
type params
@new external url: string => url = "URL"
@get external params: url => params = "searchParams"
@send external set: (params, string, string) => unit = "set"
@send external text: url => string = "toString"
@val external fetch: string => unit = "fetch"
@module("ky") @scope("default") external ky: string => unit = "get"

let signUp = (user: user, ~cardNumber, ~apiKey) => {
  analytics->track("signed up", {"id": user.id}) // safe
  gtag("event", "signed up", {"phone": user.phone}) // leak
  posthog->capture("signed up", {"phone": user.mobileNumber}) // leak
  Console.log(user.accountNumber) // leak
  Console.log(user.last4) // safe
  beacon("/collect", cardNumber) // leak
  captureException(Failure("declined " ++ cardNumber)) // leak
  let address = url("https://example.com")
  address->params->set("key", apiKey)
  fetch(address->text) // leak
  ky("/orders?key=" ++ apiKey) // leak
  Console.log("**** " ++ cardNumber->String.slice(~start=-4)) // safe
  let _ = <img src={"/pixel?card=" ++ cardNumber} /> // leak
  let _ = <input value=cardNumber /> // safe
}
