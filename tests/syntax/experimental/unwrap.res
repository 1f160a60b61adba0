let f = result => {
  let? Ok(value) = result
  Ok(value)
}
