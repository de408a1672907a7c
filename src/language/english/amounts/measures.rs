//! Percentages, and quantities with their units.

use super::Reading;
use super::cursor::Cursor;
use super::money::look_up;
use super::numbers::number;

/// Each symbol with its names. A name comes before any other that it starts with.
const UNITS: &[(&str, &[&str])] = &[
    ("mm", &["mm", "millimetres", "millimetre", "millimeters", "millimeter"]),
    ("cm", &["cm", "centimetres", "centimetre", "centimeters", "centimeter"]),
    ("km", &["km", "kms", "kilometres", "kilometre", "kilometers", "kilometer"]),
    ("m", &["metres", "metre", "meters", "meter"]),
    ("nm", &["nm", "nanometres", "nanometre", "nanometers", "nanometer"]),
    ("µm", &["µm", "μm", "microns", "micron"]),
    ("in", &["inch", "inches"]),
    ("ft", &["ft", "foot", "feet"]),
    ("yd", &["yd", "yds", "yards", "yard"]),
    ("nmi", &["nautical miles", "nautical mile"]),
    ("mi", &["mi", "miles", "mile"]),
    ("ly", &["light years", "light year", "light - years", "light - year"]),
    ("ha", &["ha", "hectares", "hectare"]),
    ("ac", &["acres", "acre"]),
    ("µg", &["µg", "μg", "mcg", "micrograms", "microgram"]),
    ("mg", &["mg", "milligrams", "milligram"]),
    ("kg", &["kg", "kgs", "kilos", "kilo", "kilograms", "kilogram"]),
    ("g", &["grams", "gram", "grammes", "gramme"]),
    ("t", &["tonnes", "tonne", "metric tons", "metric ton"]),
    ("ton", &["tons", "ton"]),
    ("fl oz", &["fl oz", "fl . oz", "fluid ounces", "fluid ounce"]),
    ("oz", &["oz", "ounces", "ounce"]),
    ("lb", &["lb", "lbs"]),
    ("mL", &["ml", "millilitres", "millilitre", "milliliters", "milliliter"]),
    ("cL", &["cl"]),
    ("L", &["litres", "litre", "liters", "liter"]),
    ("tsp", &["tsp", "teaspoons", "teaspoon"]),
    ("tbsp", &["tbsp", "tablespoons", "tablespoon"]),
    ("cup", &["cups", "cup"]),
    ("pt", &["pints", "pint"]),
    ("qt", &["quarts", "quart"]),
    ("gal", &["gal", "gallons", "gallon"]),
    ("bbl", &["barrels", "barrel"]),
    ("mph", &["mph"]),
    ("km/h", &["kph", "kmh"]),
    ("kn", &["knots", "knot"]),
    (
        "°C",
        &[
            "° c",
            "℃",
            "degrees celsius",
            "degree celsius",
            "degrees centigrade",
            "degree centigrade",
            "degrees c",
            "degree c",
            "celsius",
        ],
    ),
    (
        "°F",
        &[
            "° f",
            "℉",
            "degrees fahrenheit",
            "degree fahrenheit",
            "degrees f",
            "degree f",
            "fahrenheit",
        ],
    ),
    ("°", &["°", "degrees", "degree"]),
    ("W", &["watts", "watt"]),
    ("kWh", &["kwh", "kilowatt hours", "kilowatt hour", "kilowatt - hours", "kilowatt - hour"]),
    ("MWh", &["mwh"]),
    ("kW", &["kw", "kilowatts", "kilowatt"]),
    ("MW", &["megawatts", "megawatt"]),
    ("GW", &["gw", "gigawatts", "gigawatt"]),
    ("V", &["volts", "volt"]),
    ("mAh", &["mah"]),
    ("hp", &["hp", "horsepower"]),
    ("kcal", &["kcal", "calories", "calorie"]),
    ("kJ", &["kj"]),
    ("Hz", &["hz", "hertz"]),
    ("kHz", &["khz"]),
    ("MHz", &["mhz"]),
    ("GHz", &["ghz"]),
    ("dB", &["db", "decibels", "decibel"]),
    ("psi", &["psi"]),
    ("mmHg", &["mmhg"]),
    ("rpm", &["rpm"]),
    ("kB", &["kilobytes", "kilobyte"]),
    ("MB", &["megabytes", "megabyte"]),
    ("GB", &["gigabytes", "gigabyte"]),
    ("TB", &["terabytes", "terabyte"]),
    ("Mbit/s", &["mbps"]),
    ("Gbit/s", &["gbps"]),
];

/// Symbols that are something else in another letter case, as `5G` is.
const EXACT_SYMBOLS: &[&str] = &["g", "m", "L", "W", "V", "MW", "kB", "MB", "GB", "TB"];
/// Words near which pounds are a weight.
const OF_WEIGHTS: &[&str] = &["carry", "gain", "heavy", "lift", "lose", "shed", "weigh", "weight"];
/// How many words to look on each side for those.
const REACH: usize = 6;

pub(super) fn is_near(cursor: Cursor, lemmas: &[&str]) -> bool {
    let near = cursor.first.sentence.words().skip(cursor.first.index.saturating_sub(REACH));
    near.take(2 * REACH).any(|word| word.is_one_of(lemmas))
}

pub(super) fn percentage(start: Cursor) -> Option<Reading> {
    let (after, number) = number(start.skip(&["+"]))?;
    let end = after.skip(&["-"]).take(&["%", "％", "percent", "per cent", "pct"])?;
    Some(Reading { end, label: "PERCENT", value: number.text(), unit: "%" })
}

pub(super) fn quantity(start: Cursor) -> Option<Reading> {
    let (after, number) = number(start)?;
    let (end, unit) = derived_unit(after.skip(&["-"]))?;
    // In `5m people` the letter is a million.
    let is_count = unit == "m" && after.peek() == "m" && end.is_before_plural();
    (!is_count).then(|| Reading {
        end: end.skip_stop(),
        label: "QUANTITY",
        value: number.text(),
        unit,
    })
}

fn derived_unit(start: Cursor<'_>) -> Option<(Cursor<'_>, &'static str)> {
    let (square, cubic) = (start.take(&["square", "sq .", "sq"]), start.take(&["cubic"]));
    let (after, unit) = plain_unit(square.or(cubic).map_or(start, |after| after.skip(&["-"])))?;
    let raised = |powers: &[&str]| after.take(powers).filter(|_| after.is_glued());
    let (square, cubic) = (
        square.map(|_| after).or(raised(&["²", "2"])),
        cubic.map(|_| after).or(raised(&["³", "3"])),
    );
    let hourly = after.take(&["per hour", "an hour", "/ h", "/ hr"]);
    Some(match (unit, square, cubic, hourly) {
        ("m", Some(end), ..) => (end, "m²"),
        ("km", Some(end), ..) => (end, "km²"),
        ("ft", Some(end), ..) => (end, "ft²"),
        ("mi", Some(end), ..) => (end, "mi²"),
        ("m", _, Some(end), _) => (end, "m³"),
        ("cm", _, Some(end), _) => (end, "cm³"),
        ("ft", _, Some(end), _) => (end, "ft³"),
        (_, Some(end), ..) | (_, _, Some(end), _) => (end, ""),
        ("mi", .., Some(end)) => (end, "mph"),
        ("km", .., Some(end)) => (end, "km/h"),
        ("m", ..) => after.take(&["/ s", "per second"]).map_or((after, unit), |end| (end, "m/s")),
        _ => (after, unit),
    })
}

fn plain_unit(start: Cursor<'_>) -> Option<(Cursor<'_>, &'static str)> {
    let symbol = match start.typed() {
        "in" if start.is_glued() => Some("in"),
        "l" => Some("L"),
        "KB" => Some("kB"),
        "pounds" | "pound" => {
            let is_weight = start.next().peek() == "of" || is_near(start, OF_WEIGHTS);
            Some(if is_weight { "lb" } else { "" })
        }
        typed => EXACT_SYMBOLS.iter().copied().find(|&symbol| symbol == typed),
    };
    symbol.map(|symbol| (start.next(), symbol)).or_else(|| look_up(start, UNITS))
}
