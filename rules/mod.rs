//! The analysis, as Datalog. `docs/rules.md` walks through these files in the order below.
//!
//! Most rules run once for each function, on that function's *frame*: its own body, and a copy of
//! the summary of each function that it calls. The last ones run on the linked frames of the whole
//! program.
//!
//! In a rule, `p` is the node of an occurrence or an operation and `o` its point, `i` an instance of
//! a summary, `v` and `w` values, `c` a cell, `m` a member, `t` a moment, and `h` a holder: the node
//! under which `holds` lists the values of all its plain copies. `#[ds(bag)]` marks a relation that
//! is not checked for repeated rows, and `= …` one that an earlier stage derived.

/// Names a file of rules and the inputs that they can see.
///
/// Ascent's own `ascent_source!` would hide those inputs, and make each file a public macro.
macro_rules! rules {
    ($name:ident($($input:pat),*): $($rules:tt)*) => {
        rules! { @define ($) $name ($($input,)* ..) $($rules)* }
    };
    (@define ($d:tt) $name:ident $inputs:tt $($rules:tt)*) => {
        macro_rules! $name {
            ($d files:tt $d given:tt [$d($d names:tt)*] $d($d earlier:tt)*) => {
                fixpoint! { @include $d files $d given [$d($d names)* $inputs] $d($d earlier)* $($rules)* }
            };
        }
        pub(crate) use $name;
    };
}

/// Runs files of rules together to their least fixpoint, on the inputs in brackets.
macro_rules! fixpoint {
    ($inputs:tt: $($file:ident),+) => {
        fixpoint! { @include [$($file)+] $inputs [] }
    };
    (@include [$file:ident $($files:ident)*] $($state:tt)*) => {
        $crate::rules::$file::$file! { [$($files)*] $($state)* }
    };
    (@include [] $inputs:tt [$($names:tt)*] $($rules:tt)*) => {{
        $(let $names = $inputs;)*
        ascent::ascent_run! { #![ds(set)] $($rules)* }
    }};
}
pub(crate) use fixpoint;

// Where values go in one function.
pub mod calls;
pub mod components;
pub mod exceptions;
pub mod memory;
pub mod outside;
pub mod unknown;
pub mod values;

// What is left to its callers.
pub mod sequence;
pub mod summaries;

// Which bindings reach a read.
pub mod effects;
pub mod manners;
pub mod reaching;
pub mod rounds;

// The direct edges of δ and of control, and what a policy names.
pub mod control;
pub mod dependencies;
pub mod exposure;
pub mod policies;

// The whole program.
pub mod aliases;
pub mod bindings;
pub mod linking;
pub mod order;
pub mod search;
