//! The WebAssembly module of the npm package. It moves text in and out, and holds no parsing logic.
//!
//! Each instance of the module is one parser, so JavaScript's collector frees it whole.

mod exports;

use lexact::{Model, Parser, Sentence, Until};

#[derive(Default)]
struct Session {
    /// What JavaScript last wrote, or what it is to read next.
    buffer: Vec<u8>,
    model: Option<Model>,
    until: Until,
    parser: Option<Parser>,
    /// The sentences of the last text that JavaScript has yet to read, each with its number.
    unread: std::iter::Enumerate<std::vec::IntoIter<Sentence>>,
}

type Outcome = Result<(), String>;

impl Session {
    fn read_model(&mut self) -> Outcome {
        let model = Model::from_bytes(&std::mem::take(&mut self.buffer));
        self.model = Some(model.map_err(|error| format!("model: {error}"))?);
        Ok(())
    }

    fn read_until(&mut self) -> Outcome {
        self.until = self.text()?.parse()?;
        Ok(())
    }

    /// The buffer holds the lexicon.
    fn start(&mut self, flags: [bool; 6]) -> Outcome {
        let [kernel, enhanced, confidence, entities, chunks, triples] = flags;
        let parser = Parser::with_model(self.model.take().unwrap_or_else(Model::embedded))
            .kernel_only(kernel)
            .enhanced(enhanced)
            .confidence(confidence)
            .entities(entities)
            .chunks(chunks)
            .triples(triples)
            .until(self.until)
            .checked()
            .map_err(|error| error.to_string())?
            .with_lexicon(&self.text()?);
        self.parser = Some(parser.map_err(|error| error.in_file("lexicon").to_string())?);
        Ok(())
    }

    fn parse(&mut self) -> Outcome {
        let text = self.text()?;
        let parser = self.parser.as_mut().ok_or("the parser has not been started")?;
        self.unread = parser.parse(&text).into_iter().enumerate();
        Ok(())
    }

    /// Puts the next sentence in the buffer, or nothing after the last.
    fn next(&mut self, write: impl FnOnce(&Sentence, usize) -> String) {
        let written = self.unread.next().map(|(index, sentence)| write(&sentence, index + 1));
        self.buffer = written.unwrap_or_default().into_bytes();
    }

    fn text(&mut self) -> Result<String, String> {
        String::from_utf8(std::mem::take(&mut self.buffer)).map_err(|error| error.to_string())
    }
}
