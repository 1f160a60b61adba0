// Casts.

external magic: 'a => 'b = "#identity"
external repr: 'a => t = "#identity"
