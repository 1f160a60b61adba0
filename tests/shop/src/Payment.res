type card = {holder: string, cardNumber: string}

let mask = number => "**** " ++ number->String.slice(~start=-4)

let describe = card => `${card.holder}, card ${card.cardNumber}`

let charge = (card, amount) =>
  if amount > 500.0 {
    Error("Declined: " ++ describe(card))
  } else {
    Ok(mask(card.cardNumber))
  }
