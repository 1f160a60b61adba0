// Run-time types.

external typeof: 'a => t = "#Type.typeof"
