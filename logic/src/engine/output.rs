//! What a program has written. It stays in memory until the caller takes it.

#[derive(Debug, Clone, Copy)]
pub(super) enum Stream {
    Standard,
    Warnings,
    /// The innermost `with_output_to/2`, or else the standard one.
    Current,
}

#[derive(Debug, Default)]
struct Sink {
    text: String,
    column: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Output {
    standard: Sink,
    warnings: Sink,
    captures: Vec<Sink>,
    text_bytes: usize,
}

/// The column after `text`, if it starts in this one. Tabs stop at every eighth.
pub(super) fn column_after(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, c| match c {
        '\n' | '\r' => 0,
        '\t' => (column | 7) + 1,
        _ => column + 1,
    })
}

impl Output {
    fn sink(&mut self, stream: Stream) -> &mut Sink {
        match (stream, self.captures.last_mut()) {
            (Stream::Current, Some(capture)) => capture,
            (Stream::Warnings, _) => &mut self.warnings,
            _ => &mut self.standard,
        }
    }

    pub(super) fn write(&mut self, stream: Stream, text: &str) {
        self.text_bytes += text.len();
        let sink = self.sink(stream);
        sink.text.push_str(text);
        sink.column = column_after(sink.column, text);
    }

    pub(super) fn warn(&mut self, text: &str) {
        self.write(Stream::Warnings, text);
    }

    pub(super) fn column(&mut self, stream: Stream) -> usize {
        self.sink(stream).column
    }

    fn take(&mut self, stream: Stream) -> String {
        let text = std::mem::take(&mut self.sink(stream).text);
        self.text_bytes -= text.len();
        text
    }

    pub(crate) fn take_standard(&mut self) -> String {
        self.take(Stream::Standard)
    }

    pub(crate) fn take_warnings(&mut self) -> String {
        self.take(Stream::Warnings)
    }

    pub(super) fn start_capture(&mut self) {
        self.captures.push(Sink::default());
    }

    pub(super) fn end_capture(&mut self) -> String {
        let text = self.captures.pop().unwrap_or_default().text;
        self.text_bytes -= text.len();
        text
    }

    pub(super) fn depth(&self) -> usize {
        self.captures.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.text_bytes + size_of_val(&*self.captures)
    }
}
