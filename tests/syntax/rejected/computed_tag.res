// the tag of a template must be a name
f(a)`b`
