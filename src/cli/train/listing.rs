//! What `lexact train --print` says of a treebank.

use crate::cli::{Error, Result};
use crate::parser::catalog::Catalog;
use crate::parser::convert::convert_within;
use crate::{Model, Parser, Sentence, train};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Listing {
    /// The entries of a grammar for it: every type that occurs three times or more
    Types,
    /// Its sentences with their right types, less those that need a type the grammar lacks
    Indexed,
    /// What the critic reads of each word, for models/teacher to train it on
    #[value(hide = true)]
    Signs,
}

pub(super) fn listing(
    listing: Option<Listing>,
    sentences: &mut [Sentence],
    catalog: &Catalog,
    model: Option<&Model>,
) -> Result<String> {
    match listing {
        Some(Listing::Types) => {
            let entries = (1..).zip(train::common_types(sentences, catalog.order));
            Ok(entries
                .map(|(number, notation)| format!("word *_{number} : {notation}\n"))
                .collect())
        }
        Some(Listing::Signs) => {
            let mut parser =
                Parser::with_model(model.cloned().unwrap_or_else(Model::embedded)).confidence(true);
            let signs = |sentence: &mut Sentence| {
                parser.parse_sentences(std::slice::from_mut(sentence)).map_err(Error::new)?;
                Ok(parser.signs(sentence))
            };
            sentences.iter_mut().map(signs).collect()
        }
        _ => Ok(sentences.iter().filter_map(|each| indexed(each, catalog)).collect()),
    }
}

fn indexed(sentence: &Sentence, catalog: &Catalog) -> Option<String> {
    let mut indexed = sentence.clone();
    let converted = convert_within(sentence, catalog.order, |name| catalog.find(name).is_some())?;
    for (word, notation) in indexed.words.iter_mut().zip(converted.types) {
        word.type_number = catalog.find(&notation)?;
    }
    Some(indexed.to_indexed())
}
