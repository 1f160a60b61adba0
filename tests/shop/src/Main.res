let cart = Cart.make()
cart->Cart.add({name: "Teapot", price: 24.0, quantity: 1})
cart->Cart.add({name: "Sencha", price: 6.5, quantity: 2})
cart.coupon = Some("SPRING")

Checkout.checkout(cart, {holder: "Ada", cardNumber: "4242424242424242"})
