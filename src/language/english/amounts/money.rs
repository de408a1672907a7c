//! Sums of money, with their currencies' codes in ISO 4217.

use super::Reading;
use super::cursor::Cursor;
use super::numbers::{Number, number};

/// Codes that are also English words, such as `ALL` and `TRY`, are left out.
const CODES: &[&str] = &[
    "AED", "ARS", "AUD", "BDT", "BRL", "CAD", "CHF", "CLP", "CNY", "CZK", "DKK", "EGP", "EUR",
    "GBP", "HKD", "HUF", "IDR", "ILS", "INR", "JPY", "KES", "KRW", "MXN", "MYR", "NGN", "NOK",
    "NZD", "PKR", "PLN", "QAR", "RON", "RUB", "SAR", "SEK", "SGD", "THB", "TWD", "UAH", "USD",
    "VND", "ZAR",
];

/// A bare `$` or `¥` is taken as the currency that English text most often means by it.
const SIGNS: &[(&str, &[&str])] = &[
    ("USD", &["$", "us $", "u . s . $"]),
    ("AUD", &["a $", "au $"]),
    ("BRL", &["r $"]),
    ("CAD", &["c $", "ca $"]),
    ("HKD", &["hk $"]),
    ("NZD", &["nz $"]),
    ("SGD", &["s $"]),
    ("EUR", &["€"]),
    ("GBP", &["£"]),
    ("ILS", &["₪"]),
    ("INR", &["₹"]),
    ("JPY", &["¥"]),
    ("KRW", &["₩"]),
    ("NGN", &["₦"]),
    ("PHP", &["₱"]),
    ("RUB", &["₽"]),
    ("THB", &["฿"]),
    ("TRY", &["₺"]),
    ("UAH", &["₴"]),
    ("VND", &["₫"]),
    ("", &["rs .", "rs"]),
];

/// A name that several currencies share alike has no code.
const NAMES: &[(&str, &[&str])] = &[
    ("USD", &["dollars", "dollar", "bucks", "us dollars", "u . s . dollars", "american dollars"]),
    ("AUD", &["australian dollars"]),
    ("BRL", &["reais"]),
    ("CAD", &["canadian dollars"]),
    ("CHF", &["swiss francs"]),
    ("CNY", &["yuan", "renminbi"]),
    ("DKK", &["danish kroner"]),
    ("EUR", &["euros", "euro"]),
    ("GBP", &["pounds sterling", "british pounds", "quid"]),
    ("HKD", &["hong kong dollars"]),
    ("INR", &["indian rupees"]),
    ("JPY", &["yen", "japanese yen"]),
    ("MXN", &["mexican pesos"]),
    ("NOK", &["norwegian kroner"]),
    ("NZD", &["new zealand dollars"]),
    ("PLN", &["zloty", "zlotys"]),
    ("RUB", &["roubles", "rubles"]),
    ("SEK", &["swedish kronor", "kronor"]),
    ("THB", &["baht"]),
    ("ZAR", &["rand"]),
    ("", &["dinars", "dirhams", "francs", "kroner", "lira", "pesos", "rupees", "shillings"]),
];

const HUNDREDTHS: &[(&str, &[&str])] = &[("GBP", &["pence"]), ("", &["cents", "cent", "¢"])];

/// Words near which pounds are money.
const OF_PRICES: &[&str] = &[
    "bill", "borrow", "buy", "cash", "charge", "cost", "debt", "donate", "earn", "fee", "fine",
    "lend", "owe", "pay", "price", "profit", "raise", "rent", "salary", "save", "sell", "spend",
    "steal", "tax", "wage", "worth",
];

pub(super) fn is_sign(c: char) -> bool {
    matches!(c, '$' | '£' | '¥' | '฿' | '₠'..='₿')
}

/// The first item of a table that has the phrase that comes next.
pub(super) fn look_up<'a>(
    start: Cursor<'a>,
    table: &[(&'static str, &[&str])],
) -> Option<(Cursor<'a>, &'static str)> {
    table.iter().find_map(|&(code, phrases)| Some((start.take(phrases)?, code)))
}

fn code(start: Cursor<'_>) -> Option<(Cursor<'_>, &'static str)> {
    CODES.iter().find(|&&code| code == start.typed()).map(|&code| (start.next(), code))
}

pub(super) fn money(start: Cursor) -> Option<Reading> {
    let (end, number, unit) = led(start).or_else(|| followed(start))?;
    Some(Reading { end, label: "MONEY", value: number.text(), unit })
}

/// `$5`, `USD 5m` and `$5 CAD`.
fn led(start: Cursor<'_>) -> Option<(Cursor<'_>, Number, &'static str)> {
    let minus = start.take(&["-", "−"]).filter(|after| after.is_glued());
    let start = minus.unwrap_or(start);
    // In `a $5 bill`, the article is no country.
    let is_whole = |_: &_| start.peek().len() > 1 || start.peek() == "$" || start.next().is_glued();
    let code_first = code(start).map(|(after, code)| (after.skip(&["$"]), code));
    let (after, unit) = code_first.or_else(|| look_up(start, SIGNS).filter(is_whole))?;
    let (end, number) = with_short_scale(after)?;
    let named = look_up(end, NAMES).filter(|_| unit == "USD");
    let (end, unit) = code(end).or(named).unwrap_or((end, unit));
    Some((end, Number(number.0.map(|value| if minus.is_some() { -value } else { value })), unit))
}

/// `5€`, `5 EUR` and `five euros`.
fn followed(start: Cursor<'_>) -> Option<(Cursor<'_>, Number, &'static str)> {
    let (after, number) = with_short_scale(start)?;
    // In `three $20 bills` and `3 USD 20 bills`, the currency is the next number's.
    let is_its_own = |&(end, _): &(Cursor, _)| {
        after.is_glued() || !end.peek().starts_with(|c: char| c.is_ascii_digit())
    };
    let sign = look_up(after, SIGNS).or(code(after)).filter(is_its_own);
    let name = || look_up(after.skip(&["-"]), NAMES).or_else(|| pounds(after, number));
    if let Some((end, unit)) = sign.or_else(name) {
        return Some((end, number, unit));
    }
    let pence = after.take(&["p"]).filter(|_| after.is_glued() && number.0 < Some(100.0));
    let (end, unit) = pence.map(|end| (end, "GBP")).or(look_up(after, HUNDREDTHS))?;
    Some((end, number.scaled(-2), unit))
}

fn pounds(after: Cursor<'_>, number: Number) -> Option<(Cursor<'_>, &'static str)> {
    let end = after.take(&["pounds", "pound"])?;
    let is_large = number.0 >= Some(1e6) && end.peek() != "of";
    (is_large || super::measures::is_near(after, OF_PRICES)).then_some((end, "GBP"))
}

fn with_short_scale(start: Cursor) -> Option<(Cursor, Number)> {
    let (after, number) = number(start)?;
    let scale = after.read(|piece| match piece {
        "k" if after.is_glued() => Some(3),
        "m" | "mm" if after.is_glued() => Some(6),
        "b" if after.is_glued() => Some(9),
        "mn" | "mln" | "mil" => Some(6),
        "bn" | "bln" => Some(9),
        "tn" | "trn" => Some(12),
        _ => None,
    });
    Some(scale.map_or((after, number), |(end, power)| (end, number.scaled(power))))
}
