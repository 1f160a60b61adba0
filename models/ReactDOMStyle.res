// The module that `ReactDOM.Style` is an alias of.
include ReactDOM.Style
