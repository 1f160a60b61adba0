// A getter runs at each read, and a setter at each write.
let secret = 1
@val @scope("Object") external define: ({..}, string, {..}) => unit = "defineProperty"
@val @scope("Object") external defineAll: ({..}, {..}) => unit = "defineProperties"
@new external proxy: ({..}, {..}) => {..} = "Proxy"
let (source, model) = (ref(0), Object.make())
model->define("pin", {"get": () => source.contents})
source := secret
Console.log(model["pin"]) // leak
let (first, several) = (ref(0), Object.make())
several->defineAll({"pin": {"set": value => first := value}})
several["pin"] = secret
Console.log(first.contents) // leak
let second = ref(0)
let heir = Object.createWithNullAndProperties({"pin": {"set": value => second := value}})
heir["pin"] = secret
Console.log(second.contents) // leak
let third = ref(0)
let trap = (_, _, value) => {
  third := value
  true
}
let watched = proxy(Object.make(), {"set": trap})
watched["pin"] = secret
Console.log(third.contents) // leak
