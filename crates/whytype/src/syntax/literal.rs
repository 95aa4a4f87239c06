//! Floats and strings, to and from their text.
//!
//! The standard library does the same for floats, with large tables that the page would download. Exact
//! arithmetic needs none, and the tests hold it to the same answers.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The smallest float is two to this power.
const LEAST_POWER: i64 = -1074;
/// A number with more digits than this before the point is infinite, and with more zeros after it, zero.
const MOST_PLACES: i64 = 330;
/// No number halfway between two floats has more digits, so of later ones it matters only that there are some.
const MOST_DIGITS: usize = 768;

/// The inside of a string literal with this value.
pub fn escape(value: &str) -> String {
    let mut text = String::new();
    for character in value.chars() {
        match character {
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            '"' | '\\' => text.extend(['\\', character]),
            _ => text.push(character),
        }
    }
    text
}

/// `number × 2^twos × 10^tens` rounded down, and whether that is exact.
fn scaled(number: BigUint, twos: i64, tens: i64) -> (BigUint, bool) {
    let factor = |sign: i64| {
        let [twos, tens] = [twos, tens].map(|exponent| (sign * exponent).max(0) as usize);
        BigUint::from(5u32).pow(tens as u32) << (twos + tens)
    };
    let (above, below) = (&number * &factor(1), factor(-1));
    let quotient = &above / &below;
    let is_exact = &quotient * &below == above;
    (quotient, is_exact)
}

fn signed(text: &str) -> (i64, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The float nearest to `text`, as [`str::parse`] gives it.
pub fn read_float(text: &str) -> Option<f64> {
    let (sign, text) = signed(text);
    let text = text.to_ascii_lowercase();
    let size = match text.as_str() {
        "inf" | "infinity" => f64::INFINITY,
        "nan" => f64::NAN,
        _ => {
            let (number, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
            let (digits, (direction, places)) = (format!("{whole}{fraction}"), signed(exponent));
            if !are_digits(&digits) || !are_digits(places) {
                return None;
            }
            let places = places.parse().unwrap_or(i64::MAX).min(u32::MAX.into());
            nearest(&digits, direction * places - fraction.len() as i64)?
        }
    };
    Some(size.copysign(sign as f64))
}

/// The float nearest to `digits × 10^tens`. A tie goes to the even one.
fn nearest(digits: &str, tens: i64) -> Option<f64> {
    let digits = digits.trim_start_matches('0');
    let places = digits.len() as i64 + tens;
    if digits.is_empty() || places.abs() > MOST_PLACES {
        return Some(if digits.is_empty() || places < 0 { 0.0 } else { f64::INFINITY });
    }
    let (digits, rest) = digits.split_at(digits.len().min(MOST_DIGITS));
    // In halves of the smallest float.
    let (halves, is_exact) = scaled(digits.parse().ok()?, 1 - LEAST_POWER, places - digits.len() as i64);
    let coarseness = halves.bits().saturating_sub(u64::from(f64::MANTISSA_DIGITS) + 1);
    let (halves, stays_exact) = scaled(halves, -(coarseness as i64), 0);
    let halves = halves.to_u64()?;
    let rounds_down = is_exact && stays_exact && rest.bytes().all(|digit| digit == b'0') && halves % 4 == 1;
    // The leading bit, and any carry, add themselves to the exponent.
    let bits = (coarseness << FRACTION_BITS) + (halves + u64::from(!rounds_down)) / 2;
    Some(f64::from_bits(bits.min(f64::INFINITY.to_bits())))
}

/// The fewest digits that read back as `number`, as `{:?}` gives them: `1.0`, `0.25`, `1e21` or `inf`.
pub fn write_float(number: f64) -> String {
    if number.is_nan() {
        return "NaN".into();
    }
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if number.is_infinite() || number.is_zero() {
        return format!("{sign}{}", if number.is_zero() { "0.0" } else { "inf" });
    }
    let (digits, tens) = shortest(number.abs());
    let mut digits = digits.to_string();
    let places = digits.len() as i64 + tens;
    let zeros = |count: i64| "0".repeat(count as usize);
    match places {
        -3..=0 => format!("{sign}0.{}{digits}", zeros(-places)),
        1..=16 if tens >= 0 => format!("{sign}{digits}{}.0", zeros(tens)),
        1..=16 => {
            digits.insert(places as usize, '.');
            format!("{sign}{digits}")
        }
        _ => {
            if digits.len() > 1 {
                digits.insert(1, '.');
            }
            format!("{sign}{digits}e{}", places - 1)
        }
    }
}

/// The shortest `digits × 10^tens` that is nearer to a positive `number` than to the floats beside it.
fn shortest(number: f64) -> (u64, i64) {
    let coarseness = (number.to_bits() >> FRACTION_BITS).saturating_sub(1);
    let units = number.to_bits() - (coarseness << FRACTION_BITS);
    let quarter = LEAST_POWER + coarseness as i64 - 2;
    // Fine enough that there is a digit to round away, and coarse enough for 64 bits.
    let tens = (quarter as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let decimal = |quarters: u64| {
        let (digits, is_exact) = scaled(quarters.into(), quarter, -tens);
        (digits.to_u64().unwrap_or(u64::MAX), is_exact)
    };
    // Below a power of two, floats lie twice as close.
    let below = if units == 1 << FRACTION_BITS && coarseness > 0 { 1 } else { 2 };
    let [(low, is_low_exact), (middle, _), (high, is_high_exact)] =
        [4 * units - below, 4 * units, 4 * units + 2].map(decimal);
    let wins_ties = units.is_multiple_of(2);
    let low = low + u64::from(!(is_low_exact && wins_ties));
    let high = high - u64::from(is_high_exact && !wins_ties);
    let (mut step, mut tens) = (1, tens);
    while low.div_ceil(step * 10) <= high / (step * 10) {
        (step, tens) = (step * 10, tens + 1);
    }
    (((middle + step / 2) / step).max(low.div_ceil(step)).min(high / step), tens)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn assert_reads_alike(text: &str) {
        assert_eq!(read_float(text).map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{text}");
    }

    fn assert_writes_alike(number: f64) {
        let text = format!("{number:?}");
        assert_eq!(write_float(number), text);
        assert_reads_alike(&text);
    }

    #[test]
    fn floats_beside_each_power_of_two_or_ten_are_written_as_by_the_standard_library() {
        let twos = (0..=2047).map(|exponent| f64::from_bits(exponent << FRACTION_BITS));
        let tens = (-324..=308).map(|exponent| format!("1e{exponent}").parse::<f64>().unwrap());
        for power in twos.chain(tens) {
            [power.next_down(), power, power.next_up(), -power].into_iter().for_each(assert_writes_alike);
        }
        (0..1000).map(f64::from_bits).chain([f64::NAN]).for_each(assert_writes_alike);
    }

    #[test]
    fn odd_spellings_are_read_as_by_the_standard_library() {
        let words =
            "inf -Infinity +NaN -nan infinit . 1e e1 1_0 0e99999999999999999999 1e-99999999999999999999 é";
        words.split(' ').chain(["", " 1"]).for_each(assert_reads_alike);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5_000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_float_is_written_as_by_the_standard_library(bits: u64, eighths: u64, shift in 0..64) {
            assert_writes_alike(f64::from_bits(bits));
            assert_writes_alike((eighths >> shift) as f64 / 8.0);
        }

        #[test]
        fn any_text_is_read_as_by_the_standard_library(text in "[-+]?[0-9]{0,25}[.+]?[0-9]{0,25}([eE][-+]?[0-9]{0,3})?") {
            assert_reads_alike(&text);
        }

        #[test]
        fn a_tie_is_broken_by_the_last_of_many_digits(units in 1u64 << 52..1 << 53, halvings in 0u32..1080) {
            let tie = BigUint::from(2 * units + 1) * BigUint::from(5u32).pow(halvings);
            let zeros = "0".repeat(MOST_DIGITS);
            assert_reads_alike(&format!("{tie}.{zeros}e-{halvings}"));
            assert_reads_alike(&format!("{tie}.{zeros}1e-{halvings}"));
        }
    }
}
