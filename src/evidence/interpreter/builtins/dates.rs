//! Dates, as milliseconds since 1970 in UTC. [`apply`] runs one function.

use super::{Call, Outcome, Refusal};
use crate::evidence::interpreter::value::Value;

/// The clock stands at the start of 2025, so that runs can be repeated.
const NOW: f64 = 1_735_689_600_000.0;
const DAY: f64 = 86_400_000.0;
/// JavaScript's dates end this far on either side of 1970.
const TIME_LIMIT: f64 = 1e8 * DAY;
const DAYS_BEFORE_MONTH: [u16; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/// Year, month from 0, day, hours, minutes, seconds and milliseconds.
type Parts = [f64; 7];

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let time = call.number(0);
    Ok(Value::Float(match name {
        "now" => NOW,
        "parse" => from_iso_text(&call.text(0)).unwrap_or(f64::NAN),
        "fromParts" => from_parts(std::array::from_fn(|index| call.number(index))),
        "withPart" => {
            let mut parts = to_parts(time);
            if let Some(part) = parts.get_mut(call.int(1) as usize) {
                *part = call.number(2);
            }
            from_parts(parts)
        }
        "part" => return Ok(whole(to_parts(time).get(call.int(1) as usize).copied())),
        "weekday" => return Ok(whole(Some(((time / DAY).floor() + 4.0).rem_euclid(7.0)))),
        "toISOString" => return call.string(&to_iso_text(time)),
        _ => return Err(Refusal::NoSuchBuiltin),
    }))
}

fn whole<'a>(number: Option<f64>) -> Value<'a> {
    number.and_then(|it| Value::Float(it).as_int()).map_or(Value::Float(f64::NAN), Value::Int)
}

/// The day, counted from 1970, on which a month starts. A month past December is in a later year.
fn month_start(year: f64, month: f64) -> f64 {
    let (year, month) = (year + month.div_euclid(12.0), month.rem_euclid(12.0));
    let leap_days =
        |year: f64| (year / 4.0).floor() - (year / 100.0).floor() + (year / 400.0).floor();
    let last_february = if month < 2.0 { year - 1.0 } else { year };
    let in_year = DAYS_BEFORE_MONTH.get(month as usize).map_or(f64::NAN, |&days| days.into());
    365.0 * (year - 1970.0) + leap_days(last_february) - leap_days(1969.0) + in_year
}

fn from_parts(parts: Parts) -> f64 {
    let [year, month, day, hours, minutes, seconds, milliseconds] = parts.map(f64::trunc);
    let in_day = ((hours * 60.0 + minutes) * 60.0 + seconds) * 1000.0 + milliseconds;
    let time = (month_start(year, month) + day - 1.0) * DAY + in_day;
    if time.abs() <= TIME_LIMIT { time } else { f64::NAN }
}

fn to_parts(time: f64) -> Parts {
    if time.is_nan() || time.abs() > TIME_LIMIT {
        return [f64::NAN; 7];
    }
    let (day, in_day) = (time.div_euclid(DAY), time.rem_euclid(DAY));
    // The average length of a month finds the right one or a neighbour.
    let mut months = (day * 12.0 / 365.2425).floor() + 1.0;
    while month_start(1970.0, months) > day {
        months -= 1.0;
    }
    [
        1970.0 + months.div_euclid(12.0),
        months.rem_euclid(12.0),
        day - month_start(1970.0, months) + 1.0,
        in_day / 3_600_000.0,
        in_day / 60_000.0 % 60.0,
        in_day / 1000.0 % 60.0,
        in_day % 1000.0,
    ]
    .map(|part| part.floor() + 0.0)
}

pub fn to_iso_text(time: f64) -> String {
    let [year, month, day, hours, minutes, seconds, milliseconds] = to_parts(time);
    if year.is_nan() {
        return "Invalid Date".to_owned();
    }
    let month = month + 1.0;
    format!("{year:04}-{month:02}-{day:02}T{hours:02}:{minutes:02}:{seconds:02}.{milliseconds:03}Z")
}

/// Reads `2025-01-31T12:00:00.000+01:00`, whose later parts are optional.
fn from_iso_text(text: &str) -> Option<f64> {
    let (date, rest) = text.split_once(['T', ' ']).unwrap_or((text, "00"));
    let (clock, zone) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
    let [year, month, day] = fields(date, '-', 1.0)?;
    let [hours, minutes, seconds] = fields(clock, ':', 0.0)?;
    let offset = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0.0,
        Some((sign, offset)) => {
            let [hours, minutes, _] = fields(offset, ':', 0.0)?;
            (hours * 60.0 + minutes) * if sign == "-" { -1.0 } else { 1.0 }
        }
    };
    let is_valid = (1.0..=12.0).contains(&month) && (1.0..=31.0).contains(&day) && hours <= 24.0;
    let milliseconds = (seconds * 1000.0).round();
    is_valid
        .then(|| from_parts([year, month - 1.0, day, hours, minutes - offset, 0.0, milliseconds]))
}

fn fields(text: &str, separator: char, absent: f64) -> Option<[f64; 3]> {
    let mut numbers = [absent; 3];
    for (position, field) in text.split(separator).enumerate() {
        *numbers.get_mut(position)? = field.parse().ok()?;
    }
    Some(numbers)
}
