//! `lexact translate`.

use std::path::PathBuf;

use super::input::ParserFlags;
use super::stream::{self, Cut, Job, Output};
use super::{Error, Result, files};
use crate::language::is_english;
use crate::translate::Translator;
use crate::{Input, format};

/// Ten times the size of the whole of EDICT.
const MAX_DICTIONARY_BYTES: u64 = 256 << 20;

/// Translate simple English sentences into Japanese, by rule from their trees
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'I saw a girl with a telescope.' | lexact translate --kernel
  lexact translate corrected.conllu --dictionary /usr/share/edict/edict

In CoNLL-U, a sentence that has a tree is translated as it stands.")]
pub(crate) struct Args {
    /// What the input holds [default: by the file's extension, or else text]
    #[arg(long, value_name = "KIND")]
    input: Option<Input>,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    parsing: ParserFlags,
    #[command(flatten)]
    stream: stream::Args,
}

/// The flag that extends the translator's vocabulary.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Dictionaries {
    /// A dictionary in EDICT format (EUC-JP or UTF-8), for words outside the core vocabulary
    #[arg(long, value_name = "FILE")]
    dictionary: Vec<PathBuf>,
}

impl Dictionaries {
    pub(crate) fn translator(&self) -> Result<Translator> {
        let mut translator = Translator::new();
        for path in &self.dictionary {
            let (bytes, name) = (files::read_bytes(path, MAX_DICTIONARY_BYTES)?, files::name(path));
            let encoding = if str::from_utf8(&bytes).is_ok() { "utf-8" } else { "euc-jp" };
            let decoded =
                encoding.parse().and_then(|encoding| format::decode(&bytes[..], Some(encoding)));
            let text = decoded.map_err(|error| Error::in_file(&name, error))?.text;
            translator.add_dictionary(&text).map_err(|cause| Error::in_file(&name, cause))?;
        }
        Ok(translator)
    }
}

pub(crate) fn run(args: &Args) -> Result {
    let translator = &args.dictionaries.translator()?;
    let mut parser = args.parsing.parser(args.stream.files)?;
    if !is_english(parser.model().language()) {
        let language = parser.model().language();
        return Err(Error::new(format_args!(
            "only English is translated, and the model's language is {language}"
        )));
    }
    let cut = Cut::Model(args.input, parser.text_rules());
    let work = move |job: &mut Job, out: &mut Output| {
        let (mut sentences, _) = job.sentences(Some(&mut parser), out)?;
        let has_tree =
            |sentence: &crate::Sentence| sentence.words().all(|word| !word.deprel().is_empty());
        for run in sentences
            .chunk_by_mut(|a, b| has_tree(a) == has_tree(b))
            .filter(|run| !has_tree(&run[0]))
        {
            parser.annotate(run);
        }
        sentences.iter().try_for_each(|sentence| out.line(&translator.translate(sentence)))
    };
    args.stream.run(cut, stream::Layout::default(), work)
}
