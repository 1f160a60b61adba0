// The models of the library, embedded in the binary.

macro_rules! models {
    ($($name:ident)*) => {
        &[$((stringify!($name), include_str!(concat!(stringify!($name), ".res")))),*]
    };
}

/// Each model's module name and text.
pub const MODELS: &[(&str, &str)] = models! {
    Array ArrayBuffer AsyncIterator Belt Belt_Array Belt_List Belt_Map Belt_MapDict Belt_MutableMap
    Belt_MutableQueue Belt_MutableSet Belt_MutableStack Belt_Option Belt_Result Belt_Set
    Belt_SetDict Belt_SortArray Belt_SortedMap Belt_SortedSet Belt_TableMap Belt_TableSet BigInt
    Bool Char Console DataView Date Dict Dom Ecma_Calls Ecma_Collections Ecma_Globals Error Exn
    Fetch Float Int Intl Iterator JSON JSON_Classify Js JsError JsExn Js_Array Js_Array2 Js_Console
    Js_Date Js_Json Js_List Js_Math Js_String Js_String2 Js_TypedArray Js_TypedArray2 Js_Types
    Js_Vector Jsx JsxEvent Lazy List Map Math Nodejs_Buffer Nodejs_Events Nodejs_Files
    Nodejs_State Nodejs_Streams Npm_FinalForm Npm_Functions Npm_Jotai Npm_React Npm_Recoil Null
    Nullable OCaml_Array OCaml_Buffer OCaml_Hashtbl OCaml_List OCaml_Queue OCaml_Random OCaml_Stack OCaml_String Obj
    Object Option Ordering Pair Pervasives Primitives Promise React ReactDOM ReactDOMServer
    ReactDOMStyle ReactEvent RegExp RescriptCore RescriptReactErrorBoundary RescriptReactRouter
    Result Set Stdlib String Symbol Table Timers Type TypedArray WeakMap WeakSet Web_Address
    Web_Entries Web_Events Web_Page Web_Storage
};
