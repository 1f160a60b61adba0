type item = {name: string, price: float, quantity: int}
type t = {items: array<item>, mutable coupon: option<string>}

let make = () => {items: [], coupon: None}

let add = (cart, item) => cart.items->Array.push(item)

let subtotal = cart =>
  cart.items->Array.reduce(0.0, (sum, item) => sum +. item.price *. Int.toFloat(item.quantity))
