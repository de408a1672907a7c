//! The rules for dates, times and amounts. Each phrase stands in one plain frame.

use lexact::{Parser, Until};

/// Each case is a phrase with its label, value and unit.
fn assert_read(cases: &[[&str; 4]]) {
    for until in [Until::Tags, Until::Tree] {
        let mut parser = Parser::new().entities(true).until(until);
        for case in cases {
            let sentence = parser.parse_line(&format!("we said {} and left", case[0])).remove(0);
            let read = |entity: lexact::Entity| {
                let value = entity.value.map(|value| value.to_string()).unwrap_or_default();
                [&entity.text(), entity.label, &value, entity.unit.unwrap_or("")].map(String::from)
            };
            assert_eq!(sentence.entities().map(read).collect::<Vec<_>>(), [*case]);
        }
    }
}

#[test]
fn a_value_goes_as_far_as_the_text() {
    assert_read(&[
        ["October 9, 2006", "DATE", "2006-10-09", ""],
        ["9 October 2006", "DATE", "2006-10-09", ""],
        ["Monday, 4 July 1776", "DATE", "1776-07-04", ""],
        ["3rd of May", "DATE", "--05-03", ""],
        ["March 2020", "DATE", "2020-03", ""],
        ["2018-06-15", "DATE", "2018-06-15", ""],
        ["2018-06-15T10:30:00Z", "DATE", "2018-06-15T10:30:00Z", ""],
        ["6-15-2018", "DATE", "2018-06-15", ""],
        ["25.12.2020", "DATE", "2020-12-25", ""],
        ["03/03/2020", "DATE", "2020-03-03", ""],
        ["February 29, 2024", "DATE", "2024-02-29", ""],
        ["7:30 pm", "TIME", "19:30", ""],
        ["12:05 am", "TIME", "00:05", ""],
        ["12 pm", "TIME", "12:00", ""],
        ["18:20 UTC", "TIME", "18:20Z", ""],
        ["noon", "TIME", "12:00", ""],
        ["three years", "DATE", "P3Y", ""],
        ["90 minutes", "TIME", "PT90M", ""],
        ["$1.65 billion", "MONEY", "1650000000", "USD"],
        ["£4.2m", "MONEY", "4200000", "GBP"],
        ["C$20", "MONEY", "20", "CAD"],
        ["$20 AUD", "MONEY", "20", "AUD"],
        ["1,234.5 CHF", "MONEY", "1234.5", "CHF"],
        ["one hundred and fifty thousand dollars", "MONEY", "150000", "USD"],
        ["half a million euros", "MONEY", "500000", "EUR"],
        ["4.5 per cent", "PERCENT", "4.5", "%"],
        ["two and a half miles", "QUANTITY", "2.5", "mi"],
        ["3 1/2 inches", "QUANTITY", "3.5", "in"],
        ["-5°C", "QUANTITY", "-5", "°C"],
        ["250 square feet", "QUANTITY", "250", "ft²"],
        ["60 miles per hour", "QUANTITY", "60", "mph"],
    ]);
}

#[test]
fn what_the_text_leaves_open_is_not_guessed() {
    assert_read(&[
        ["03/04/2020", "DATE", "", ""],
        ["27/08/24", "DATE", "", ""],
        ["last month", "DATE", "", ""],
        ["next Tuesday", "DATE", "", ""],
        ["last June", "DATE", "", ""],
        ["two years ago", "DATE", "", ""],
        ["1914-18", "DATE", "", ""],
        ["44 BC", "DATE", "", ""],
        ["7:30", "TIME", "", ""],
        ["six o'clock", "TIME", "", ""],
        ["10-15%", "PERCENT", "", "%"],
        ["€3,5", "MONEY", "", "EUR"],
        ["40 pesos", "MONEY", "40", ""],
        ["50 cents", "MONEY", "0.5", ""],
    ]);
}

#[test]
fn codes_and_days_that_do_not_exist_are_no_dates() {
    let mut parser = Parser::new().entities(true);
    for phrase in
        ["555-0142", "1.2.10", "3-2", "31/02/2020", "2019-02-29", "25:61", "#2015", "5 in 9"]
    {
        let sentence = parser.parse_line(&format!("we said {phrase} and left")).remove(0);
        assert_eq!(sentence.entities().len(), 0, "{phrase}");
    }
}
