//! Treebanks made from templates.

/// A template's rows have a word, its part of speech, its head and its relation, or else the range
/// and the form of a multiword token. A word is `form`, `form/lemma`, or `N` or `V` for any of the
/// nouns or verbs.
pub struct Toy {
    templates: &'static [&'static str],
    nouns: &'static str,
    verbs: &'static str,
    is_spaced: bool,
}

pub const WITH_CONTRACTIONS: Toy = Toy {
    templates: &[
        "O/o DET 2 det, N NOUN 3 nsubj, V VERB 0 root, o DET 5 det, N NOUN 3 obj, . PUNCT 3 punct",
        "O/o DET 2 det, N NOUN 6 nsubj, 3-4 do, de ADP 5 case, o DET 5 det, N NOUN 2 nmod, \
         V VERB 0 root, . PUNCT 6 punct",
    ],
    nouns: "gato rato pato lobo menino vizinho cavalo macaco coelho sapo",
    verbs: "olhou/olhar chamou/chamar achou/achar levou/levar puxou/puxar lavou/lavar",
    is_spaced: true,
};

pub const HEAD_FINAL: Toy = Toy {
    templates: &[
        "N NOUN 5 nsubj, が ADP 1 case, N NOUN 5 obj, を ADP 3 case, V VERB 0 root, 。 PUNCT 5 punct",
        "N NOUN 3 nmod, の ADP 1 case, N NOUN 5 nsubj, が ADP 3 case, V VERB 0 root, 。 PUNCT 5 punct",
    ],
    nouns: "猫 犬 鳥 先生 学生 子供 ライオン パンダ 医者 友人",
    verbs: "見る 呼ぶ 探す 待つ 笑う 助ける",
    is_spaced: false,
};

pub const WITH_CASES: Toy = Toy {
    templates: &["N NOUN 2 nsubj, V VERB 0 root, talon/talo NOUN 2 obj, . PUNCT 2 punct"],
    nouns: "Koira/koira Kissa/kissa Lapsi/lapsi Opettaja/opettaja",
    verbs: "näki/nähdä osti/ostaa löysi/löytää",
    is_spaced: true,
};

impl Toy {
    pub fn treebank(&self, sentences: usize, seed: u64) -> String {
        let mut random = fastrand::Rng::with_seed(seed);
        (0..sentences).map(|_| self.sentence(&mut random)).collect()
    }

    fn sentence(&self, random: &mut fastrand::Rng) -> String {
        let rows: Vec<_> = random.choice(self.templates).unwrap().split(", ").collect();
        let mut any =
            |words: &'static str| random.choice(Vec::from_iter(words.split(' '))).unwrap();
        let (mut out, mut id) = (String::new(), 0);
        for (at, row) in rows.iter().enumerate() {
            let is_spaced = self.is_spaced && at + 2 != rows.len();
            let misc = if is_spaced { "_" } else { "SpaceAfter=No" };
            out += &match row.split(' ').collect::<Vec<_>>()[..] {
                [range, form] => format!("{range}\t{form}{}\n", "\t_".repeat(8)),
                [word, upos, head, relation] => {
                    let word = match word {
                        "N" => any(self.nouns),
                        "V" => any(self.verbs),
                        _ => word,
                    };
                    let (form, lemma) = word.split_once('/').unwrap_or((word, word));
                    id += 1;
                    format!("{id}\t{form}\t{lemma}\t{upos}\t_\t_\t{head}\t{relation}\t_\t{misc}\n")
                }
                _ => panic!("{row}"),
            };
        }
        out + "\n"
    }
}
