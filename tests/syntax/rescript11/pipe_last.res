let a = b |> f(c) |> g
