// The models of the library, embedded in the binary.

macro_rules! models {
    ($($name:ident)*) => {
        &[$((stringify!($name), include_str!(concat!(stringify!($name), ".res")))),*]
    };
}

/// Each model's module name and text.
pub const MODELS: &[(&str, &str)] = models! {
    Array Belt Belt_Array Belt_List Belt_MutableMap Belt_MutableQueue Belt_MutableSet
    Belt_MutableStack Belt_Option Belt_Result Belt_SortedMap Belt_SortedSet BigInt Bool Char Console
    Date Dict Error Exn Fetch Float Int Iterator JSON JSON_Classify Js JsError JsExn Js_Array Js_Array2
    Js_Console Js_Date Js_Json Js_Math Js_String Js_String2 JsxEvent Language Lazy List Map Math Npm_Recoil Null
    Nullable OCaml_Array OCaml_List Obj Object Option Ordering Pair Pervasives Primitives Promise
    React ReactDOM ReactEvent RegExp RescriptCore RescriptReactRouter Result Set Stdlib String Table
    Timers Type WeakMap
};
