type shape = Circle({radius: int}) | Box({width: int, mutable height: int, label?: string})

let area = shape =>
  switch shape {
  | Circle({radius}) => 3 * radius * radius
  | Box(box) => box.width * box.height
  }

let stretch = shape =>
  switch shape {
  | Box(box) => box.height = box.height * 2
  | Circle(_) => ()
  }

let widened = shape =>
  switch shape {
  | Box(box) => Box({...box, width: box.width + 1})
  | other => other
  }

let box = Box({width: 2, height: 3})
let wide = widened(box)
stretch(box)
Console.log3(area(Circle({radius: 2})), area(box), area(wide))
Console.log2(box, wide)

type settings = {theme: {dark: bool, font: {size: int}}}
let settings = {theme: {dark: true, font: {size: 12}}}
Console.log(settings.theme.font.size)
