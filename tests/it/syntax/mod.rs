//! Walking, enhancing and searching trees. The trees are given, so no test depends on the model.

mod enhanced;
mod facts;
mod find;
mod reference;
mod triples;
mod walking;

use lexact::Sentence;
use lexact::format::read_conllu;

/// The arc from `man` to `hat` crosses.
const CROSSING: &str = "A/DT/2/det man/NN/3/nsubj came/VBD/0/root in/IN/5/case hats/NNS/2/nmod";

/// From words written as `form/XPOS/head/deprel`. The lemma is the form in lower case.
fn tree(words: &str) -> Sentence {
    let row = |(id, word): (usize, &str)| {
        let [form, xpos, head, deprel] = word.split('/').collect::<Vec<_>>()[..] else {
            panic!("{word}")
        };
        let upos = match xpos {
            _ if deprel.starts_with("aux") || deprel == "cop" => "AUX",
            "NN" | "NNS" => "NOUN",
            "NNP" => "PROPN",
            "PRP" | "PRP$" | "WP" | "WP$" | "WDT" | "EX" => "PRON",
            "JJ" => "ADJ",
            "RB" | "WRB" => "ADV",
            "IN" => "ADP",
            "CD" => "NUM",
            "SYM" => "SYM",
            _ if xpos.starts_with('V') => "VERB",
            _ => "X",
        };
        let feats = if xpos == "NNS" { "Case=Acc|Number=Plur" } else { "_" };
        let lemma = form.to_lowercase();
        format!("{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t{head}\t{deprel}\t_\t_\n")
    };
    let conllu: String = (1..).zip(words.split_whitespace()).map(row).collect();
    read_conllu(&conllu).unwrap().remove(0)
}

/// Each word has the one before as its head.
fn chain(length: usize, xpos: &str, deprel: &str) -> Sentence {
    let words: Vec<_> = (0..length).map(|head| format!("w/{xpos}/{head}/{deprel}")).collect();
    tree(&words.join(" "))
}
