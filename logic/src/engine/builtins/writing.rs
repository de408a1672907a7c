//! `write/1` and its like. They write to memory: no stream leads anywhere else.

use crate::engine::arguments::Form;
use crate::engine::fault::{Fault, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::engine::output::Stream;
use crate::syntax::{Options, Quoting, Style, Writer};
use crate::term::{Cell, NIL};

/// Where a name has two arities, the longer starts with a stream.
pub(super) const BUILTINS: &[Builtin] = &[
    ("write", 1, |m| m.write(Options::WRITE, "")),
    ("write", 2, |m| m.write(Options::WRITE, "")),
    ("writeln", 1, |m| m.write(Options::WRITE, "\n")),
    ("writeln", 2, |m| m.write(Options::WRITE, "\n")),
    ("writeq", 1, |m| m.write(Options::QUOTED, "")),
    ("writeq", 2, |m| m.write(Options::QUOTED, "")),
    ("print", 1, |m| m.write(Options::QUOTED, "")),
    ("print", 2, |m| m.write(Options::QUOTED, "")),
    ("write_canonical", 1, |m| m.write_canonical()),
    ("write_canonical", 2, |m| m.write_canonical()),
    ("write_term", 2, |m| m.write_term()),
    ("write_term", 3, |m| m.write_term()),
    ("nl", 0, |m| m.emit(0, "\n")),
    ("nl", 1, |m| m.emit(0, "\n")),
    ("put_char", 1, |m| m.put_char()),
    ("put_char", 2, |m| m.put_char()),
    ("flush_output", 0, |m| m.emit(0, "")),
    ("flush_output", 1, |m| m.emit(0, "")),
    ("format", 2, |m| m.format()),
    ("format", 3, |m| m.format()),
    ("$start_capture", 0, |m| m.start_capture()),
    ("$end_capture", 1, |m| m.end_capture()),
];

impl Machine<'_> {
    /// The stream that comes before this many other arguments, or else the current one.
    fn stream(&self, others: usize) -> Result<Stream> {
        match self.arguments[..self.arguments.len() - others] {
            [] => Ok(Stream::Current),
            [stream, ..] => match self.store.word(stream) {
                "current_output" => Ok(Stream::Current),
                "user_output" | "user" => Ok(Stream::Standard),
                "user_error" => Ok(Stream::Warnings),
                _ => {
                    Err(Fault::unsupported(format_args!("the stream {}", self.store.quote(stream))))
                }
            },
        }
    }

    fn last_arguments<const N: usize>(&self) -> [Cell; N] {
        std::array::from_fn(|index| self.argument(self.arguments.len() - N + index))
    }

    fn emit(&mut self, others: usize, text: &str) -> Result<bool> {
        self.check_limits(text.len())?;
        self.output.write(self.stream(others)?, text);
        Ok(true)
    }

    fn write(&mut self, options: Options, ending: &str) -> Result<bool> {
        let [term] = self.last_arguments();
        self.printed(term, options).and_then(|text| self.emit(1, &(text + ending)))
    }

    pub(super) fn canonical(&mut self, term: Cell) -> Result<String> {
        let text =
            Writer::new(&self.store, Style::Canonical, term, self.limits.bytes())?.text(term)?;
        self.spend(text.len() / 4).map(|()| text)
    }

    fn write_canonical(&mut self) -> Result<bool> {
        let [term] = self.last_arguments();
        self.canonical(term).and_then(|text| self.emit(1, &text))
    }

    fn write_term(&mut self) -> Result<bool> {
        let [term, list] = self.last_arguments();
        let mut options = Options { names_variables: false, ..Options::WRITE };
        for option in self.items(list)? {
            let (name, values) = self.store.shape(option);
            let value = if let &[value] = values { self.store.word(value) } else { "" };
            match (name, value) {
                ("quoted", "true") => options.quoting = Quoting::Needed,
                ("ignore_ops", "true") => options.uses_operators = false,
                ("numbervars", "true") => options.names_variables = true,
                ("spacing", "next_argument") => options.comma = ", ",
                ("quoted" | "ignore_ops" | "numbervars", "false") | ("spacing", "standard") => {}
                ("portray" | "cycles", "true" | "false") => {}
                ("max_depth", _) if values == [Cell::count(0)] => {}
                _ => {
                    return Err(Fault::unsupported(format_args!(
                        "the option {}",
                        self.store.quote(option)
                    )));
                }
            }
        }
        self.printed(term, options).and_then(|text| self.emit(2, &text))
    }

    fn put_char(&mut self) -> Result<bool> {
        let [term] = self.last_arguments();
        self.emit(1, self.character(term)?.encode_utf8(&mut [0; 4]))
    }

    fn format(&mut self) -> Result<bool> {
        let [template, arguments] = self.last_arguments();
        if self.arguments.len() == 3 && !self.store.parts(self.arguments[0]).is_empty() {
            let text = self.formatted(template, arguments, 0)?;
            return self.deliver(&text);
        }
        let column = self.output.column(self.stream(2)?);
        self.formatted(template, arguments, column).and_then(|text| self.emit(2, &text))
    }

    fn start_capture(&mut self) -> Result<bool> {
        self.output.start_capture();
        Ok(true)
    }

    fn end_capture(&mut self) -> Result<bool> {
        let text = self.output.end_capture();
        self.deliver(&text)
    }

    /// Gives text to the first argument, which is `atom(A)`, `codes(Codes, Tail)` or the like.
    fn deliver(&mut self, text: &str) -> Result<bool> {
        let sink = self.arguments[0];
        let (form, result, tail) = match self.store.shape(sink) {
            ("atom", &[result]) => (Form::Atom, result, NIL),
            ("string", &[result]) => (Form::String, result, NIL),
            ("codes", &[result]) => (Form::Codes, result, NIL),
            ("chars", &[result]) => (Form::Characters, result, NIL),
            ("codes", &[result, tail]) => (Form::Codes, result, tail),
            ("chars", &[result, tail]) => (Form::Characters, result, tail),
            _ => {
                return Err(Fault::unsupported(format_args!(
                    "writing to {}",
                    self.store.quote(sink)
                )));
            }
        };
        let mut term = self.make(form, text)?;
        if let Some(items) = self.store.items(term).filter(|_| tail != NIL) {
            term = self.store.list(&items, tail);
        }
        Ok(self.store.unify(result, term))
    }
}
