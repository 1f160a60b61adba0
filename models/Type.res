// Run-time types.

external typeof: 'a => t = "#typeof"
