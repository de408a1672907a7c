//! The model loader never panics or hangs, nor does a parser with any model that it lets through.
//!
//! A real model is megabytes of weights, where a change seldom meets a check. So the input is also
//! read as an outline of a model's body, a value or a list to a line, which is then written out and
//! sealed with the right length and checksum. `seeds/model/tiny.txt` outlines a whole model.
#![no_main]

use lexact::{Model, Parser};

/// The most items that are written of one list. Its stated length may be anything.
const LONGEST_LIST: usize = 1 << 16;

libfuzzer_sys::fuzz_target!(
    init: {
        let seed = seal(&body(include_bytes!("../seeds/model/tiny.txt")));
        Model::from_bytes(&seed).expect("the seed outlines a model of the present format");
    },
    |bytes: &[u8]| {
        for file in [bytes, &seal(&body(bytes))] {
            if let Ok(model) = Model::from_bytes(file) {
                let text = "We can't see cats of Kim in Rome. Go!";
                lexact_fuzz::parse(&mut Parser::with_model(model), text);
            }
        }
    }
);

fn seal(body: &[u8]) -> Vec<u8> {
    let header = [1, body.len() as u32, crc32fast::hash(body)].map(u32::to_le_bytes);
    [b"LEXACTM\n", header.as_flattened(), body].concat()
}

/// A line that is no outline of anything stands for its own bytes.
fn body(outline: &[u8]) -> Vec<u8> {
    let lines = outline.split(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"#"));
    lines.map(|line| expand(line).unwrap_or_else(|| line.to_vec())).collect::<Vec<_>>().concat()
}

/// `text a;b` is a text of two lines, `u16 7` a number, and `f32s 64 1 2` a list of 64 numbers.
fn expand(line: &[u8]) -> Option<Vec<u8>> {
    if let Some(text) = line.strip_prefix(b"text ") {
        let text = text.iter().map(|&byte| if byte == b';' { b'\n' } else { byte });
        return Some((text.len() as u32).to_le_bytes().into_iter().chain(text).collect());
    }
    let (kind, rest) = str::from_utf8(line).ok()?.split_once(' ')?;
    let Some(kind) = kind.strip_suffix('s') else { return number(kind, rest) };
    let (length, items) = rest.split_once(' ')?;
    let length: u32 = length.parse().ok()?;
    let items: Vec<_> = items.split(' ').map(|item| number(kind, item)).collect::<Option<_>>()?;
    let count = LONGEST_LIST.min(length as usize);
    let list = items.concat().repeat(count.div_ceil(items.len()));
    Some([&length.to_le_bytes(), &list[..count * items[0].len()]].concat())
}

fn number(kind: &str, text: &str) -> Option<Vec<u8>> {
    let width = match kind {
        "f32" => return Some(text.parse::<f32>().ok()?.to_le_bytes().into()),
        "u8" | "i8" => 1,
        "u16" => 2,
        "u32" => 4,
        _ => return None,
    };
    Some(text.parse::<i64>().ok()?.to_le_bytes()[..width].into())
}
