// flows: --high .card_number --high .cvc --low Console.log
type card = {@as("card_number") number: string, @as("security_code") cvc: string, brand: string}
type receipt = {cvc: bool, total: int}
let show = (card: card) => {
  Console.log(card.number) // leak
  Console.log(card.cvc) // leak
  Console.log(card.brand) // safe
}
