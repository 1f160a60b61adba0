//! The analysis, as Datalog. `docs/rules.md` walks through these files in the order below.
//!
//! In a rule, `p` is the node of an occurrence and `o` its point, `i` an instance, `v` and `w`
//! values, `c` a cell, `m` a member, and `h` a holder: the node under which `holds` lists the values
//! of all its plain copies. `#[ds(bag)]` marks a relation that is not checked for repeated rows, and
//! `= …` one that an earlier stage derived.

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

// Where values go.
pub mod calls;
pub mod crowds;
pub mod exceptions;
pub mod memory;
pub mod unknown;
pub mod values;

// Which bindings reach a read.
pub mod effects;
pub mod inspection;
pub mod lifetimes;
pub mod reaching;
pub mod rounds;

// The paper's δ, Γ and κ⁰.
pub mod aliases;
pub mod contents;
pub mod dependencies;
pub mod exposure;

// Derived when a question needs them.
pub mod control;
pub mod kappa;
pub mod order;
pub mod parts;
