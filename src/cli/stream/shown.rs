//! The values of `--output`.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::format::Format;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shown {
    Sentences(Format),
    /// With this between its cells.
    Table(char),
    /// Only for `find`.
    Concordance,
}

impl Shown {
    /// Reads the flag of a command that may or may not have matches to show.
    pub(crate) fn parser(has_matches: bool) -> impl TypedValueParser<Value = Self> {
        let formats = Format::value_variants().iter();
        let formats = formats
            .filter_map(|&format| Some((format.to_possible_value()?, Self::Sentences(format))));
        let row = if has_matches { "match" } else { "word" };
        let table = |name, separator, called| {
            let help = format!("A table with a row for each {row}, and {called} between cells");
            (PossibleValue::new(name).help(help), Self::Table(separator))
        };
        let concordance = PossibleValue::new("kwic").help("A concordance: a line for each match");
        let all: Vec<_> = formats
            .chain([table("csv", ',', "commas"), table("tsv", '\t', "tabs")])
            .chain(has_matches.then_some((concordance, Self::Concordance)))
            .collect();
        PossibleValuesParser::new(all.iter().map(|(value, _)| value.clone())).map(move |name| {
            let chosen = all.iter().find(|(value, _)| value.get_name() == name);
            chosen.expect("clap has checked the name").1
        })
    }

    /// The format for which a sentence is prepared. A table needs what CoNLL-U does.
    pub(crate) fn format(self) -> Format {
        match self {
            Self::Sentences(format) => format,
            Self::Table(_) | Self::Concordance => Format::Conllu,
        }
    }
}
