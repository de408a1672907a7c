//! Takes back a tree whose types Lexact wrote out as text.

use crate::Sentence;
use crate::parser::universal::Universal;
use crate::parser::{MAX_SENTENCE_WORDS, Parser};

impl Parser {
    /// The sentence with the numbers of its types and its hosts, if its tree is a reading of them.
    pub(in crate::parser) fn as_written(&self, sentence: &Sentence) -> Option<Sentence> {
        (sentence.words.len() <= MAX_SENTENCE_WORDS).then_some(())?;
        let types = sentence.words().map(|word| self.model.0.catalog.find(word.lag_type()));
        let mut typed = self.typed(sentence, &types.collect::<Option<Vec<_>>>()?);
        self.match_heads(&mut typed).then_some(typed)
    }

    pub(in crate::parser) fn typed(&self, sentence: &Sentence, types: &[usize]) -> Sentence {
        let mut typed = sentence.clone();
        for (index, &lag_type) in types.iter().enumerate() {
            typed.words[index].lag_type = typed.store(self.model.0.catalog.name(lag_type));
            typed.words[index].type_number = lag_type + 1;
        }
        typed
    }

    /// Finds the reading of the sentence's types that has its heads, if there is one.
    fn match_heads(&self, sentence: &mut Sentence) -> bool {
        let Some(mut structure) = self.replay(sentence).map(|machine| machine.structure()) else {
            return false;
        };
        let mut universal = Universal::default();
        let mut heads = structure.hosts();
        let mut read = |sentence: &mut Sentence, heads: &[usize]| {
            sentence.words.iter_mut().zip(heads).for_each(|(word, &head)| word.lag_head = head);
            universal.read(&self.model.0.catalog, &sentence.words);
            let content = (1..=heads.len()).map(|id| universal.content(id));
            content.zip(universal.heads().to_vec()).collect::<Vec<_>>()
        };
        let kernel = read(sentence, &heads);
        for (index, &(content, _)) in kernel.iter().enumerate() {
            let wanted = sentence.words[content - 1].head;
            if structure.moves(index + 1, true) && kernel[content - 1].1 != wanted {
                heads[index] = wanted;
            }
        }
        structure.accepted()
            && structure.set_heads(&heads)
            && (read(sentence, &heads).iter().zip(&sentence.words))
                .all(|((_, head), word)| *head == word.head)
    }
}
