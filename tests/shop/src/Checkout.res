let shipping = 4.95
let giftWrap = 2.5

let discount = (price, percent) => price := price.contents *. (1.0 -. percent)

let checkout = (cart: Cart.t, card: Payment.card) => {
  let total = ref(Cart.subtotal(cart))
  let points = ref(0)

  if cart.coupon == Some("SPRING") {
    discount(total, 0.1)
    points := points.contents + 50
  }
  if total.contents < 40.0 {
    total := total.contents +. shipping
  }
  let due = total.contents

  total := 0.0
  points := points.contents + 10
  Console.log2("Points earned:", points.contents)

  switch Payment.charge(card, due) {
  | Ok(masked) => Console.log("Paid with " ++ masked)
  | Error(reason) => Console.error(reason)
  }
  if card.cardNumber->String.startsWith("34") {
    Console.log("A fee applies to this card")
  }
}
