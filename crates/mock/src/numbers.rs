//! Numbers, bigints and dates within their bounds, as evenly spaced steps.

use bagsakan_shape::{Bound, MAX_FLOAT, Rule};
use serde_json::Value;

use crate::recipe::{Recipe, Steps};

/// Up to so many digits, a decimal survives the trip through a double.
const MAX_DIGITS: u32 = 15;
const USUAL_WIDTH: i128 = 100;
const DAY: i128 = 86_400_000;
/// 2023-01-01, and the three years after it.
const USUAL_DATES: (i128, i128) = (1_672_531_200_000, 3 * 365 * DAY);
/// The years 1 to 9999, which ISO 8601 writes with four digits.
const ALL_DATES: (i128, i128) = (-62_135_596_800_000, 253_402_300_799_999);

fn is_lower(bound: Bound) -> bool {
    matches!(bound, Bound::Minimum | Bound::ExclusiveMinimum)
}

fn bounds_of(rules: &[&Rule]) -> Vec<(Bound, f64)> {
    let of = |rule: &&Rule| match rule {
        Rule::Bound(bound, limit) => Vec::from_iter(limit.parse().ok().map(|it| (*bound, it))),
        Rule::IntegerFormat(it) => vec![(Bound::Minimum, it.least() as f64), (Bound::Maximum, it.most() as f64)],
        Rule::Float => {
            MAX_FLOAT.parse().map_or(Vec::new(), |it: f64| vec![(Bound::Minimum, -it), (Bound::Maximum, it)])
        }
        _ => Vec::new(),
    };
    rules.iter().flat_map(of).collect()
}

fn keeps(value: f64, (bound, limit): (Bound, f64)) -> bool {
    match bound {
        Bound::Minimum => value >= limit,
        Bound::Maximum => value <= limit,
        Bound::ExclusiveMinimum => value > limit,
        Bound::ExclusiveMaximum => value < limit,
    }
}

/// The digits of a number as it is printed, and how many are after the point.
fn decimal(value: f64) -> Option<(i128, u32)> {
    let text = value.abs().to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    Some((format!("{whole}{fraction}").parse().ok()?, fraction.len() as u32))
}

fn common_multiple(a: i128, b: i128) -> Option<i128> {
    let (mut divisor, mut rest) = (a, b);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    a.checked_div(divisor)?.checked_mul(b).filter(|&it| it > 0)
}

/// What the number must be a multiple of, as decimals.
fn steps_of(rules: &[&Rule]) -> Option<Vec<(i128, u32)>> {
    let of = |rule: &&Rule| match rule {
        Rule::Integer | Rule::IntegerFormat(_) => Some(Some((1, 0))),
        Rule::MultipleOf(step) => Some(step.parse().ok().and_then(decimal)),
        _ => None,
    };
    rules.iter().filter_map(of).collect()
}

pub(crate) fn allows(rules: &[&Rule], value: f64) -> bool {
    let divides = |(step, places): (i128, u32)| {
        let (digits, own_places) = decimal(value)?;
        let scaled = |digits: i128, by: u32| digits.checked_mul(10_i128.checked_pow(by)?);
        Some(scaled(digits, places)?.checked_rem(scaled(step, own_places)?)? == 0)
    };
    let is_multiple = |step| value == 0.0 || divides(step).unwrap_or(step == (1, 0) && value.fract() == 0.0);
    bounds_of(rules).into_iter().all(|it| keeps(value, it))
        && steps_of(rules).is_some_and(|steps| steps.into_iter().all(is_multiple))
}

pub(crate) fn number<'g>(rules: &[&Rule]) -> Option<Recipe<'g>> {
    let (bounds, steps) = (bounds_of(rules), steps_of(rules)?);
    let recipe = |steps: Steps, places: u32| Recipe::Number(steps, 10_i128.pow(places));
    let stepped = match steps.iter().map(|it| it.1).max() {
        Some(places) if places <= MAX_DIGITS => {
            let mut sizes = steps.iter().map(|&(digits, own)| digits.checked_mul(10_i128.pow(places - own)));
            let size = sizes.try_fold(1, |all, it| common_multiple(all, it?));
            size.and_then(|size| within(&bounds, size, places)).map(|it| recipe(it, places))
        }
        Some(_) => None,
        // Whole numbers read best, unless the range has few of them.
        None => {
            let all = (0..=MAX_DIGITS).filter_map(|places| Some((within(&bounds, 1, places)?, places)));
            let is_roomy = |(it, _): &(Steps, u32)| it.least.zip(it.most).is_none_or(|(a, b)| b - a >= 20);
            all.clone().find(is_roomy).or(all.clone().next()).map(|(steps, places)| recipe(steps, places))
        }
    };
    // Far from zero, or in a very narrow range, one number will do.
    let near_bounds = bounds.iter().flat_map(|&(_, it)| [it, it * 2.0, it / 2.0, it.next_up(), it.next_down()]);
    let mut lone = [0.0].into_iter().chain(near_bounds).filter(|&it| it.is_finite() && allows(rules, it));
    stepped.or_else(|| lone.next().map(|it| Recipe::Json(Value::from(it))))
}

/// The multiples of `size / 10^places` that keep the bounds.
fn within(bounds: &[(Bound, f64)], size: i128, places: u32) -> Option<Steps> {
    let (divisor, limit) = (10_i128.pow(places), (10_i128.pow(MAX_DIGITS) - 1) / size);
    let (mut least, mut most) = (-limit, limit);
    for &(bound, value) in bounds {
        // Dividing may be off by one, so the neighbours are held against the bound as the guard would hold them.
        let near = ((value * divisor as f64 / size as f64) as i128).clamp(-limit, limit);
        let mut fitting = (near - 2..=near + 2).filter(|n| keeps((n * size) as f64 / divisor as f64, (bound, value)));
        if is_lower(bound) { least = least.max(fitting.next()?) } else { most = most.min(fitting.next_back()?) }
    }
    let width = (USUAL_WIDTH * divisor / size).clamp(20, 100 * USUAL_WIDTH);
    let (least, most) = ((least > -limit).then_some(least), (most < limit).then_some(most));
    (least.unwrap_or(-limit) <= most.unwrap_or(limit)).then_some(Steps { origin: 0, size, least, most, width })
}

/// The multiples of `size` in a range, counted from the one nearest to `usual`.
fn around(usual: i128, size: i128, least: Option<i128>, most: Option<i128>, width: i128) -> Option<Steps> {
    const FAR: i128 = 1 << 40;
    let first = least.map_or(i128::MIN, |it| it.div_euclid(size) + i128::from(it.rem_euclid(size) != 0));
    let last = most.map_or(i128::MAX, |it| it.div_euclid(size));
    let origin = (first <= last).then(|| (usual / size).clamp(first, last))?;
    let [least, most] = [first, last].map(|it| it.checked_sub(origin).filter(|it| (-FAR..FAR).contains(it)));
    Some(Steps { origin: origin.checked_mul(size)?, size, least, most, width })
}

/// The tightest whole bounds. Each limit comes rounded down and rounded up.
fn whole_range(limits: impl Iterator<Item = (Bound, i128, i128)>) -> (Option<i128>, Option<i128>) {
    let (mut least, mut most) = (None, None::<i128>);
    for (bound, floor, ceiling) in limits {
        match bound {
            Bound::Minimum => least = least.max(Some(ceiling)),
            Bound::ExclusiveMinimum => least = least.max(Some(floor.saturating_add(1))),
            Bound::Maximum => most = most.into_iter().chain([floor]).min(),
            Bound::ExclusiveMaximum => most = most.into_iter().chain([ceiling.saturating_sub(1)]).min(),
        }
    }
    (least, most)
}

pub(crate) fn bigint<'g>(rules: &[&Rule]) -> Option<Recipe<'g>> {
    let (mut limits, mut size) = (Vec::new(), 1);
    for rule in rules {
        match rule {
            Rule::Bound(bound, text) => limits.push(match (text.parse(), text.parse::<f64>().ok()?) {
                (Ok(whole), _) => (*bound, whole, whole),
                (_, other) => (*bound, other.floor() as i128, other.ceil() as i128),
            }),
            Rule::IntegerFormat(it) => {
                limits.extend([(Bound::Minimum, it.least(), it.least()), (Bound::Maximum, it.most(), it.most())]);
            }
            Rule::MultipleOf(step) => size = common_multiple(size, step.parse().ok()?)?,
            _ => {}
        }
    }
    let (least, most) = whole_range(limits.into_iter());
    // A limit that does not fit 128 bits has been cut to them, which is harmless only on the far side.
    let steps = around(0, size, least, most, USUAL_WIDTH).filter(|it| it.origin.unsigned_abs() < 1 << 126)?;
    Some(Recipe::BigInt(steps))
}

/// With `is_day`, it is written without its time.
pub(crate) fn date<'g>(rules: &[&Rule], is_day: bool) -> Option<Recipe<'g>> {
    let own = rules.iter().filter_map(|it| match it {
        Rule::DateBound(bound, time, _) => Some((*bound, i128::from(*time))),
        _ => None,
    });
    let limits = own.chain([(Bound::Minimum, ALL_DATES.0), (Bound::Maximum, ALL_DATES.1)]);
    let (least, most) = whole_range(limits.map(|(bound, time)| (bound, time, time)));
    let (usual, span) = USUAL_DATES;
    let mut sizes = [DAY, 60_000, 1].into_iter().skip(usize::from(!is_day));
    sizes.find_map(|size| around(usual, size, least, most, span / size)).map(Recipe::Date)
}
