//! Labels in a pattern that are probably slips. None is an error, since a treebank may have it.

use super::attribute::{Attribute, unquoted};
use crate::ud::labels::{Upos, relation_of};

/// The features of Universal Dependencies, with their values where those are few and much used,
/// and the usual items of MISC.
const FEATURES: &[(&str, &str)] = &[
    (
        "Case",
        "Abe Abl Abs Acc Add Ade All Ben Cau Cmp Cns Com Dat Del Dis Ela Equ Erg Ess Gen Ill Ine Ins Lat Loc Nom Par Per Sbe Sbl Spl Sub Sup Tem Ter Tra Voc",
    ),
    ("Definite", "Com Cons Def Ind Spec"),
    ("Degree", "Abs Aug Cmp Dim Equ Pos Sup"),
    ("Gender", "Com Fem Masc Neut"),
    ("Mood", "Adm Cnd Des Imp Ind Int Irr Jus Nec Opt Pot Prp Qot Sub"),
    ("Number", "Coll Count Dual Grpa Grpl Inv Pauc Plur Ptan Sing Tri"),
    ("NumType", "Card Dist Frac Mult Ord Range Sets"),
    ("Person", "0 1 2 3 4"),
    ("Polarity", "Neg Pos"),
    ("PronType", "Art Dem Emp Exc Ind Int Neg Prs Rcp Rel Tot"),
    ("Tense", "Fut Imp Past Pqp Pres"),
    ("VerbForm", "Conv Fin Gdv Ger Inf Part Sup Vnoun"),
    ("Voice", "Act Antip Bfoc Cau Dir Inv Lfoc Mid Pass Rcp"),
    ("Abbr Foreign Poss Reflex Typo", "Yes"),
    ("SpaceAfter", "No"),
    ("Animacy Aspect Clusivity Deixis DeixisRef Evident ExtPos NounClass NumForm Polite Style", ""),
    ("CorrectForm Cxn CxnElt Entity Gloss Lang NER SpacesAfter SpacesBefore Subject Translit", ""),
];

/// What other parsers, or a slip, call the built-in model's entities.
const USUAL_LABELS: [(&str, &str); 3] = [
    ("PERSON Person person per", "PER"),
    ("ORGANIZATION ORGANISATION org", "ORG"),
    ("GPE LOCATION FAC loc", "LOC"),
];

/// What to say of each part of a plain value that is unlikely to match.
pub(super) fn of_attribute(attribute: &Attribute, value: Option<&str>) -> Vec<String> {
    let has = |list: &str, wanted: &str| list.split(' ').any(|item| item == wanted);
    let mut values = "";
    if let Attribute::Feature(name) = attribute {
        let layerless = name.split('[').next().unwrap_or(name);
        match FEATURES.iter().find(|(names, _)| has(names, layerless)) {
            Some(feature) => values = feature.1,
            None => return vec![format!("`{name}` is no feature of Universal Dependencies")],
        }
    }
    let doubt = |part: &str| match attribute {
        Attribute::Upos => Upos::from_name(part).is_none().then(|| foreign(part)),
        Attribute::Deprel => relation_of(part).is_none().then(|| foreign(part)),
        Attribute::Entity => USUAL_LABELS
            .iter()
            .find(|(others, _)| has(others, part))
            .map(|(_, own)| format!("the built-in model has the label `{own}`, and not `{part}`")),
        Attribute::Xpos if Upos::from_name(part).is_some() && part != "SYM" => Some(format!(
            "`{part}` is a universal tag, which `upos` has; `pos`, `tag` and `xpos` are the treebank's own"
        )),
        Attribute::Feature(name)
            if !values.is_empty() && !part.split(',').all(|one| has(values, one)) =>
        {
            Some(format!("`{part}` is no value of {name}, which has {values}"))
        }
        _ => None,
    };
    value.into_iter().flat_map(|value| value.split('|')).map(unquoted).filter_map(doubt).collect()
}

/// `ref` is a relation of the enhanced graph.
pub(super) fn of_relation(relation: &str) -> Option<String> {
    (relation_of(relation).is_none() && relation != "ref").then(|| foreign(relation))
}

fn foreign(label: &str) -> String {
    format!("`{label}` is no label of Universal Dependencies, so the built-in model never gives it")
}
