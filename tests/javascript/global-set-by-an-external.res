let secret = 1
@set external keep: (Dom.window, int) => unit = "kept"
@val @scope("window") external kept: int = "kept"
@val @scope("window") external width: int = "innerWidth"
window->keep(secret)
Console.log(kept) // leak
Console.log(width) // safe
