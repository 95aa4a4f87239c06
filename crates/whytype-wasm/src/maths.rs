//! Has the engine work out `sin`, `log` and the like, so that the page need not download its own.
//!
//! Rust's `f64` methods call functions of these names, and the linker prefers them to the standard library's.

use js_sys::Math;

macro_rules! from_engine {
    ($($name:ident),*) => {$(
        // SAFETY: the signature and meaning are those of the C function that it replaces.
        #[unsafe(no_mangle)]
        extern "C" fn $name(number: f64) -> f64 {
            Math::$name(number)
        }
    )*};
}

from_engine!(exp, log, log10, sin, cos, tan, asin, acos, atan);

// SAFETY: likewise.
#[unsafe(no_mangle)]
extern "C" fn pow(base: f64, exponent: f64) -> f64 {
    // JavaScript alone takes these for NaN.
    if base == 1.0 || base == -1.0 && exponent.is_infinite() { 1.0 } else { Math::pow(base, exponent) }
}
