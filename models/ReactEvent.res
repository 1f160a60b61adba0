// Events. All kinds share one set of accessors.

module Synthetic = {
  let preventDefault = Web_Events.preventDefault
  let stopPropagation = Web_Events.stopPropagation
  let persist = _ => ()
  let type_ = event => event["type"]
  let target = event => event["target"]
  let currentTarget = event => event["currentTarget"]
  let relatedTarget = event => event["relatedTarget"]
  let nativeEvent = event => event["nativeEvent"]
  let bubbles = event => event["bubbles"]
  let cancelable = event => event["cancelable"]
  let defaultPrevented = event => event["defaultPrevented"]
  let timeStamp = event => event["timeStamp"]
  let altKey = event => event["altKey"]
  let ctrlKey = event => event["ctrlKey"]
  let metaKey = event => event["metaKey"]
  let shiftKey = event => event["shiftKey"]
  let key = event => event["key"]
  let code = event => event["code"]
  let keyCode = event => event["keyCode"]
  let charCode = event => event["charCode"]
  let which = event => event["which"]
  let repeat = event => event["repeat"]
  let button = event => event["button"]
  let buttons = event => event["buttons"]
  let clientX = event => event["clientX"]
  let clientY = event => event["clientY"]
  let pageX = event => event["pageX"]
  let pageY = event => event["pageY"]
  let screenX = event => event["screenX"]
  let screenY = event => event["screenY"]
  let movementX = event => event["movementX"]
  let movementY = event => event["movementY"]
  let deltaX = event => event["deltaX"]
  let deltaY = event => event["deltaY"]
  let deltaZ = event => event["deltaZ"]
  let pointerId = event => event["pointerId"]
  let pointerType = event => event["pointerType"]
  let touches = event => event["touches"]
  let changedTouches = event => event["changedTouches"]
  let targetTouches = event => event["targetTouches"]
  let clipboardData = event => event["clipboardData"]
  let dataTransfer = event => event["dataTransfer"]
  let data = event => event["data"]
  let detail = event => event["detail"]
  let animationName = event => event["animationName"]
  let deltaMode = event => event["deltaMode"]
  let elapsedTime = event => event["elapsedTime"]
  let eventPhase = event => event["eventPhase"]
  let getModifierState = (event, key) => Primitives.uncomputed(event["modifiers"], key)
  let height = event => event["height"]
  let isDefaultPrevented = defaultPrevented
  let isPrimary = event => event["isPrimary"]
  let isPropagationStopped = event => event["cancelBubble"]
  let isTrusted = event => event["isTrusted"]
  let locale = event => event["locale"]
  let location = event => event["location"]
  let pressure = event => event["pressure"]
  let propertyName = event => event["propertyName"]
  let pseudoElement = event => event["pseudoElement"]
  let tangentialPressure = event => event["tangentialPressure"]
  let tiltX = event => event["tiltX"]
  let tiltY = event => event["tiltY"]
  let twist = event => event["twist"]
  let view = event => event["view"]
  let width = event => event["width"]
}

module Animation = Synthetic
module Clipboard = Synthetic
module Composition = Synthetic
module Focus = Synthetic
module Form = Synthetic
module Image = Synthetic
module Keyboard = Synthetic
module Media = Synthetic
module Mouse = Synthetic
module Pointer = Synthetic
module Selection = Synthetic
module Touch = Synthetic
module Transition = Synthetic
module UI = Synthetic
module Wheel = Synthetic

let toSyntheticEvent = Primitives.cast
