// React, for the externals that bind it without `@rescript/react`.

@js("react.useState")
let useState = initial => {
  let (state, setState) = React.useState(() => Ecma_Calls.updated(initial, ()))
  (state, update => setState(old => Ecma_Calls.updated(update, old)))
}
@js("react.useRef") let useRef = React.useRef
@js("react.useMemo") let useMemo = React.useMemo
@js("react.useCallback") let useCallback = React.useCallback
@js(("react.useEffect", "react.useLayoutEffect")) let useEffect = React.useEffect
@js("react.useImperativeHandle") let useImperativeHandle = React.useImperativeHandle

@js(("react-dom.flushSync", "react-dom.unstable_batchedUpdates", "react.act", "react-dom/test-utils.act"))
let flushSync = React.act
