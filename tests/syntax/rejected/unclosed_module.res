// expected `}`, found the end of the file
module A = {let a = 1
