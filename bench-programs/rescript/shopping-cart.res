// A cart that is updated by a reducer, with prices in cents.
type line = {sku: string, price: int, quantity: int}
type discount = NoDiscount | Percent(int) | Voucher(int)
type cart = {lines: array<line>, discount: discount}
type action = Add(string, int) | Remove(string) | Apply(discount)

let prices = dict{"tea": 450, "mug": 1200, "spoon": 199}

let add = (cart, sku, quantity) =>
  switch (cart.lines->Array.some(line => line.sku == sku), prices->Dict.get(sku)) {
  | (true, _) =>
    let increase = line => line.sku == sku ? {...line, quantity: line.quantity + quantity} : line
    {...cart, lines: cart.lines->Array.map(increase)}
  | (false, Some(price)) => {...cart, lines: [...cart.lines, {sku, price, quantity}]}
  | (false, None) => cart
  }

let update = (cart, action) =>
  switch action {
  | Add(sku, quantity) => add(cart, sku, quantity)
  | Remove(sku) => {...cart, lines: cart.lines->Array.filter(line => line.sku != sku)}
  | Apply(discount) => {...cart, discount}
  }

let total = cart => {
  let gross = cart.lines->Array.reduce(0, (sum, line) => sum + line.price * line.quantity)
  switch cart.discount {
  | NoDiscount => gross
  | Percent(share) => gross - gross * share / 100
  | Voucher(worth) => Math.Int.max(0, gross - worth)
  }
}

let money = cents => (Int.toFloat(cents) /. 100.)->Float.toFixed(~digits=2)

let actions = [Add("tea", 2), Add("mug", 1), Add("cake", 1), Add("tea", 1), Add("spoon", 4)]
let cart = actions->Array.reduce({lines: [], discount: NoDiscount}, update)
Console.log(cart.lines)
Console.log(money(total(cart)))
Console.log(cart->update(Remove("mug"))->update(Apply(Percent(15)))->total->money)
Console.log(cart->update(Apply(Voucher(5000)))->total->money)
