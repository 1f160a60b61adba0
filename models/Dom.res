// The compiler's bindings of web storage.

module Storage2 = {
  let localStorage = Web_Storage.local
  let sessionStorage = Web_Storage.session
  @binds((".getItem", "localStorage.getItem", "sessionStorage.getItem"))
  let getItem = (storage, key) => Web_Storage.getItem(storage, key)
  @binds((".setItem", "localStorage.setItem", "sessionStorage.setItem"))
  let setItem = (storage, key, text) => Web_Storage.setItem(storage, key, text)
  let removeItem = Web_Storage.removeItem
  let clear = Table.clear
  let key = Primitives.keyAt
  let length = Primitives.sizeOf
}

module Storage = {
  include Storage2
  @binds((".getItem", "localStorage.getItem", "sessionStorage.getItem"))
  let getItem = (key, storage) => Web_Storage.getItem(storage, key)
  @binds((".setItem", "localStorage.setItem", "sessionStorage.setItem"))
  let setItem = (key, text, storage) => Web_Storage.setItem(storage, key, text)
  let removeItem = (key, storage) => removeItem(storage, key)
  let key = (index, storage) => key(storage, index)
}
