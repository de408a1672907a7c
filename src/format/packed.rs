//! A sentence as bytes, with nothing left out, for sending to another process.

use std::sync::Arc;

use crate::lag::ids::{TypeNumber, WordId};
use crate::network::names::is_label;
use crate::text::error::ReadError;
use crate::text::wire::{Damage, Reader, Writer, ensure};
use crate::ud::entity::EntityData;
use crate::ud::sentence::{EmptyNode, Listed, Multiword, Record, Sentence, Span, Until, WordData};

/// Format 2 is format 1 followed by what [`pack_second_part`] writes, and format 3 is that
/// followed by the features of each multiword token, and the language unless that is English.
/// Format 4 adds what [`pack_spans`] writes.
const FORMAT: u8 = 4;
const STAGES: [Until; 3] = [Until::Words, Until::Tags, Until::Tree];

impl Sentence {
    /// Everything in the sentence, in a form that [`from_bytes`](Self::from_bytes) reads.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("It can't rain.").remove(0);
    /// let copy = lexact::Sentence::from_bytes(&sentence.to_bytes())?;
    /// assert_eq!(copy.to_json(), sentence.to_json());
    /// # Ok::<(), lexact::format::ReadError>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut writer = Writer(vec![FORMAT]);
        writer.numbers(&[self.accepted, self.starts_paragraph, self.cut_short].map(u8::from));
        writer.text(self.text());
        writer.size(self.words.len());
        for word in &self.words {
            let mut word = word.clone();
            let (first_head, first_relation) = word.before_move.unwrap_or((word.head, word.deprel));
            columns(&mut word).into_iter().for_each(|span| writer.text(self.get(*span)));
            let numbers =
                [word.type_number.get(), word.head.get(), word.host.get(), word.start, word.end];
            numbers.into_iter().for_each(|number| writer.number(number as u64));
            writer.number(u8::from(word.space_after));
            writer.numbers(word.probability.as_slice());
            writer.size(first_head.get());
            writer.text(self.get(first_relation));
        }
        writer.size(self.multiwords.len());
        for Multiword { words, form, misc, .. } in &self.multiwords {
            [words.start, words.end].into_iter().for_each(|index| writer.size(index));
            [form, misc].into_iter().for_each(|span| writer.text(self.get(*span)));
        }
        writer.size(self.empty_nodes.len());
        for EmptyNode { after, line } in &self.empty_nodes {
            writer.size(*after);
            writer.text(self.get(*line));
        }
        writer.size(self.comments.len());
        self.comments.iter().for_each(|span| writer.text(self.get(*span)));
        pack_second_part(self, &mut writer);
        self.multiwords.iter().for_each(|token| writer.text(self.get(token.feats)));
        writer.text(self.get(self.language));
        pack_spans(self, &mut writer);
        writer.0
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this release or an earlier one.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        unpack(&mut Reader(bytes)).map_err(|damage| ReadError::Packed { cause: damage.0 })
    }
}

fn columns(word: &mut WordData) -> [&mut Span; 9] {
    let WordData { form, lemma, upos, xpos, feats, deprel, deps, misc, lag_type, .. } = word;
    [form, lemma, upos, xpos, feats, deprel, deps, misc, lag_type]
}

fn unpack(reader: &mut Reader) -> Result<Sentence, Damage> {
    let format = reader.number::<u8>()?;
    ensure((1..=FORMAT).contains(&format), "its format is unknown to this release")?;
    let mut sentence = Sentence::default();
    let flags: [u8; 3] = reader.bytes()?.try_into().map_err(|_| Damage("its flags are missing"))?;
    [sentence.accepted, sentence.starts_paragraph, sentence.cut_short] =
        flags.map(|flag| flag != 0);
    sentence.text = sentence.store(reader.text()?);
    let count = reader.size()?;
    for _ in 0..count {
        let mut word = WordData::default();
        for span in columns(&mut word) {
            *span = sentence.store(reader.text()?);
        }
        word.type_number = TypeNumber::new(large_number(reader)?);
        word.head = WordId::new(large_number(reader)?);
        word.host = WordId::new(large_number(reader)?);
        (word.start, word.end) = (large_number(reader)?, large_number(reader)?);
        ensure(word.head.max(word.host).get() <= count, "a head is past the last word")?;
        word.space_after = reader.number::<u8>()? != 0;
        word.probability = reader.numbers()?.pop();
        word.before_move = Some((WordId::new(reader.size()?), sentence.store(reader.text()?)));
        sentence.words.push(word);
    }
    for _ in 0..reader.size()? {
        let words = reader.size()?..reader.size()?;
        let free = sentence.multiwords.last().map_or(0, |last| last.words.end);
        ensure(
            free <= words.start && !words.is_empty() && words.end <= count,
            "a token is out of place",
        )?;
        let (form, misc) = (sentence.store(reader.text()?), sentence.store(reader.text()?));
        sentence.multiwords.push(Multiword { words, form, misc, ..Multiword::default() });
    }
    for _ in 0..reader.size()? {
        let (after, line) = (reader.size()?, sentence.store(reader.text()?));
        sentence.empty_nodes.push(EmptyNode { after, line });
    }
    for _ in 0..reader.size()? {
        let comment = sentence.store(reader.text()?);
        sentence.comments.push(comment);
    }
    if format >= 2 {
        unpack_second_part(&mut sentence, reader)?;
    }
    let mut language = "";
    if format >= 3 {
        for index in 0..sentence.multiwords.len() {
            sentence.multiwords[index].feats = sentence.store(reader.text()?);
        }
        language = reader.text()?;
    }
    if format >= 4 {
        unpack_spans(&mut sentence, reader)?;
    }
    sentence.set_language(if language.is_empty() { "en" } else { language });
    ensure(reader.0.is_empty(), "it goes on after its last part")?;
    Ok(sentence)
}

fn large_number(reader: &mut Reader) -> Result<usize, Damage> {
    reader.number::<u64>()?.try_into().map_err(|_| Damage("a number is too large"))
}

fn pack_second_part(sentence: &Sentence, writer: &mut Writer) {
    for word in &sentence.words {
        word.extra_bytes.iter().for_each(|&bytes| writer.number(bytes as u64));
        writer.numbers(word.confidence.as_slice());
        writer.size(word.form.within(sentence.text).map_or(0, |bytes| bytes.start + 1));
    }
    writer.number(u8::from(sentence.starts_document));
    writer.text(sentence.get(sentence.spaces_after));
    writer.number(sentence.record().unwrap_or(0) as u64);
    if let Some(Record { id, id_is_number, .. }) = sentence.record.as_deref() {
        writer.text(id.as_deref().unwrap_or_default());
        writer.number(u8::from(*id_is_number));
    }
}

/// Finds each token whose words have no place of their own, after the word before it.
fn place_multiwords(sentence: &mut Sentence) {
    for index in 0..sentence.multiwords.len() {
        let Multiword { words, form, .. } = &sentence.multiwords[index];
        let before = words.start.checked_sub(1).map_or(Some(0..0), |at| sentence.place_in_text(at));
        let Some(before) = before else { continue };
        let (form, rest) = (sentence.get(*form), sentence.text()[before.end..].trim_start());
        if rest.starts_with(form) {
            let start = sentence.text().len() - rest.len();
            sentence.multiwords[index].form = sentence.text.part(start..start + form.len());
        }
    }
}

fn unpack_second_part(sentence: &mut Sentence, reader: &mut Reader) -> Result<(), Damage> {
    for index in 0..sentence.words.len() {
        let word = &mut sentence.words[index];
        word.extra_bytes = [large_number(reader)?, large_number(reader)?];
        word.confidence = reader.numbers()?.pop();
        if let Some(start) = reader.size()?.checked_sub(1) {
            let form = sentence.get(sentence.words[index].form);
            let is_there = sentence.text().get(start..).is_some_and(|rest| rest.starts_with(form));
            ensure(is_there, "a word is not where the text has it")?;
            sentence.words[index].form = sentence.text.part(start..start + form.len());
        }
    }
    place_multiwords(sentence);
    sentence.starts_document = reader.number::<u8>()? != 0;
    sentence.spaces_after = sentence.store(reader.text()?);
    if let number @ 1.. = large_number(reader)? {
        let (id, id_is_number) = (reader.text()?, reader.number::<u8>()? != 0);
        ensure(!id_is_number || id.parse::<serde_json::Number>().is_ok(), "an id is no number")?;
        let id = (!id.is_empty()).then(|| id.to_owned());
        sentence.record = Some(Arc::new(Record { number, id, id_is_number, kept: Vec::new() }));
    }
    Ok(())
}

fn pack_spans(sentence: &Sentence, writer: &mut Writer) {
    let Listed { entities, chunks, triples } = sentence.listed;
    [entities, chunks, triples].into_iter().for_each(|flag| writer.flag(flag));
    writer.number(sentence.until as u8);
    writer.size(sentence.entities.len());
    for EntityData { words, label, value, unit, confidence } in &sentence.entities {
        [words.start, words.end].into_iter().for_each(|index| writer.size(index));
        [label, value, unit].into_iter().for_each(|span| writer.text(sentence.get(*span)));
        writer.number(*confidence);
    }
}

fn unpack_spans(sentence: &mut Sentence, reader: &mut Reader) -> Result<(), Damage> {
    sentence.listed =
        Listed { entities: reader.flag()?, chunks: reader.flag()?, triples: reader.flag()? };
    let until = STAGES.get(usize::from(reader.number::<u8>()?));
    sentence.until = *until.ok_or(Damage("it stops at an unknown stage"))?;
    for _ in 0..reader.size()? {
        let words = reader.size()?..reader.size()?;
        let free = sentence.entities.last().map_or(0, |last| last.words.end);
        let fits = free <= words.start && !words.is_empty() && words.end <= sentence.words.len();
        ensure(fits && sentence.listed.entities, "an entity is out of place")?;
        let texts = [reader.text()?, reader.text()?, reader.text()?];
        let is_plain = is_label(texts[0]) && !texts.concat().contains(['|', '\t', '\n']);
        ensure(is_plain, "an entity's label or value is not plain text")?;
        let [label, value, unit] = texts.map(|text| sentence.store(text));
        sentence.entities.push(EntityData {
            words,
            label,
            value,
            unit,
            confidence: reader.number()?,
        });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::Sentence;
    use crate::format::read_conllu;

    #[test]
    fn nothing_is_lost_and_no_part_of_the_bytes_is_a_sentence() {
        let conllu = "# sent_id = a\n# text = cannot\n1-2\tcannot\t_\t_\t_\t_\t_\t_\t_\tA=b\n\
                      1\tcan\tcan\tAUX\tMD\t_\t0\troot\t0:root\t_\n1.1\tgo\t_\t_\t_\t_\t_\t_\t1:dep\t_\n\
                      2\tnot\tnot\tPART\tRB\tPolarity=Neg\t1\tadvmod\t_\tC=d\n\n";
        let bytes = read_conllu(conllu).unwrap()[0].to_bytes();
        assert_eq!(Sentence::from_bytes(&bytes).unwrap().to_conllu(1), conllu);
        assert!((0..bytes.len()).all(|length| Sentence::from_bytes(&bytes[..length]).is_err()));
    }
}
