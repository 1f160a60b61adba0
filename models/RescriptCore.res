// The standard library under the name that it has in ReScript 11.
include Stdlib
