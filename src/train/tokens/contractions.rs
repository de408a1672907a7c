//! Learns the rules that make a token several words, and where each applies.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::Weight;
use crate::Sentence;
use crate::parser::tokens::atoms::fold;
use crate::parser::tokens::contractions::{
    Contractions, FEATURES, JOINT, SHORTEST_STEM, WEIGHTS, Window, features,
};
use crate::text::change::Change;

const EPOCHS: usize = 20;
const RATE: f32 = 0.3;
/// A rule is for any token if it holds of one in so many of the distinct ones that it fits.
const FITS_TO_A_USE: usize = 3;
/// Each token is tried with every such rule.
const MOST_GENERAL: usize = 500;
/// In bytes.
const LONGEST_TOKEN: usize = 200;

/// A token in lower case, and its words if it has several.
type Token = (String, Option<String>);

pub(super) fn train(treebank: &[Sentence], random: &mut Rng) -> Contractions {
    let tokens: Vec<_> = treebank.iter().flat_map(tokens).collect();
    let mut contractions = rules(&tokens);
    let (mut examples, mut spelled) = (Vec::new(), String::new());
    for (at, (token, words)) in tokens.iter().enumerate() {
        let near = |at: usize| tokens.get(at).map_or("", |(token, _)| token);
        let window = Window { before: near(at.wrapping_sub(1)), token, after: near(at + 1) };
        let option = |(rule, stem): (usize, &str)| {
            contractions.rules[rule].spell(stem, &mut spelled);
            (features(rule, stem, window), words.as_ref() == Some(&spelled))
        };
        let options: Vec<_> = contractions.fitting(token).map(option).collect();
        examples.extend((!options.is_empty()).then_some(options));
    }
    let mut weights = vec![Weight::default(); WEIGHTS];
    for _ in 0..EPOCHS {
        random.shuffle(&mut examples);
        examples.iter().for_each(|options| learn(options, &mut weights));
    }
    contractions.weights = weights.into_iter().map(|weight| weight.value).collect();
    contractions
}

fn tokens(sentence: &Sentence) -> impl Iterator<Item = Token> {
    let folded = |typed: &str| {
        let mut lower = String::new();
        fold(typed, &mut String::new(), &mut lower);
        lower
    };
    sentence.tokens().map(move |(words, token)| {
        let forms: Vec<_> = words.map(|at| folded(sentence.get(sentence.words[at].form))).collect();
        let is_several = forms.len() > 1 && token.len() <= LONGEST_TOKEN;
        let words = is_several.then(|| forms.join(JOINT.encode_utf8(&mut [0; 4])));
        let is_sound = |words: &String| !(token.to_owned() + words).contains(char::is_control);
        (folded(token), words.filter(is_sound))
    })
}

/// The rules, with no weights yet.
fn rules(tokens: &[Token]) -> Contractions {
    let forms: BTreeSet<_> = tokens.iter().map(|(token, _)| token).collect();
    let pairs: BTreeSet<_> =
        tokens.iter().filter_map(|(token, words)| Some((token, words.as_ref()?))).collect();
    let mut uses = BTreeMap::<Change, Vec<_>>::new();
    for pair @ (token, words) in pairs {
        uses.entry(Change::between(token, words)).or_default().push(pair);
    }
    let mut uses = Vec::from_iter(uses);
    uses.sort_by_key(|(_, pairs)| std::cmp::Reverse(pairs.len()));
    let (mut general, mut whole) = (Vec::new(), Vec::new());
    for (change, mut pairs) in uses {
        let fits =
            |form: &str| change.stem(form).is_some_and(|s| s.chars().count() >= SHORTEST_STEM);
        let used = pairs.iter().filter(|(token, _)| fits(token)).count();
        let fitting = || forms.iter().filter(|form| fits(form)).count();
        // One use is a rule only if a sign shows where it applies, as the hyphen of a clitic does.
        let is_attested = used > 1 || used == 1 && change.old.concat().contains(super::is_sign);
        if is_attested && general.len() < MOST_GENERAL && fitting() <= used * FITS_TO_A_USE {
            pairs.retain(|(token, _)| !fits(token));
            general.push(change);
        }
        let ending = |text: &str| ["", text].map(Box::from);
        whole.extend(pairs.iter().map(|(old, new)| Change { old: ending(old), new: ending(new) }));
    }
    let count = general.len();
    Contractions::new([general, whole].concat(), count, Vec::new())
}

/// Each option has its features, and whether it is right. Leaving the token whole scores nothing.
fn learn(options: &[([usize; FEATURES], bool)], weights: &mut [Weight]) {
    let score = |features: &[usize]| features.iter().map(|&at| weights[at].value).sum::<f32>();
    let worths: Vec<_> = options.iter().map(|(own, _)| score(own).min(30.0).exp()).collect();
    let total = 1.0 + worths.iter().sum::<f32>();
    let right = options.iter().position(|&(_, is_right)| is_right);
    for (option, ((features, _), worth)) in options.iter().zip(worths).enumerate() {
        let slope = worth / total - f32::from(right == Some(option));
        features.iter().for_each(|&at| weights[at].step(slope, RATE));
    }
}
