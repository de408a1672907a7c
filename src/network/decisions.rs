//! Scores the types, tags, heads and relations of one sentence from the encoder's states.
//!
//! Scores are log probabilities up to a constant for each word, which no comparison needs.

use super::buffer::Buffer;
use super::choices::{Choices, Sheet};
use super::matrix::{Code, Matrix, Start};
use super::recurrent::Gates;
use super::shape::{ARC_SCALE, DISTANCES, PAIR, distance, dot, rectify, view};
use super::simd::Cpu;
use super::views::{LEXICAL, Viewer, Views};
use crate::lag::ids::WordId;
use crate::text::wire::{Damage, Reader, ensure};

/// How many answers each decision has.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) types: usize,
    pub(crate) tags: usize,
    pub(crate) relations: usize,
}

pub(crate) struct Decisions {
    pub(crate) counts: Counts,
    pub(crate) views: Viewer,
    pub(crate) types: Choices,
    pub(crate) tags: Choices,
    pub(crate) relations: Matrix,
    pub(crate) root: Vec<f32>,
    pub(crate) distances: Vec<f32>,
}

#[derive(Default)]
pub(crate) struct Sheets {
    views: Views,
    pairs: Buffer<u8>,
    types: Sheet,
    tags: Sheet,
    relations: Buffer<f32>,
}

/// The scores of one sentence.
pub(crate) struct Scores<'a> {
    pub(crate) cpu: Cpu,
    decisions: &'a Decisions,
    sheets: &'a mut Sheets,
    pub(crate) length: usize,
    /// The arcs that the user's lexicon asks for, sorted.
    pub(crate) favoured: Vec<FavouredArc>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FavouredArc {
    pub(crate) dependent: WordId,
    pub(crate) head: WordId,
}

/// Enough to outweigh any doubt that the network has about an arc.
const FAVOUR: f32 = 30.0;
/// Rare tags are not scored where, all together, they are this far behind the best.
const TAG_MARGIN: f32 = 2.0;

impl Decisions {
    /// There may be more types than were trained: a grammar can gain some afterwards.
    pub(crate) fn read(
        reader: &mut Reader,
        inputs: usize,
        counts: Counts,
        gates: Gates,
    ) -> Result<Self, Damage> {
        let decisions = Self {
            counts,
            views: Viewer::new(Matrix::read(reader, inputs, view::WIDTH)?, gates),
            types: Choices::read(reader, LEXICAL)?,
            tags: Choices::read(reader, LEXICAL)?,
            relations: Matrix::read(reader, PAIR, counts.relations)?,
            root: reader.floats(PAIR)?,
            distances: reader.floats(DISTANCES)?,
        };
        ensure(
            decisions.types.count <= counts.types,
            "more types are scored than the grammar has",
        )?;
        ensure(decisions.tags.count == counts.tags, "the wrong number of tags is scored")?;
        Ok(decisions)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        self.views.matrix.write(writer);
        self.types.write(writer);
        self.tags.write(writer);
        self.relations.write(writer);
        writer.numbers(&self.root);
        writer.numbers(&self.distances);
    }

    /// Types further than `type_margin` behind the best may go unscored.
    pub(crate) fn score<'a>(
        &'a self,
        cpu: Cpu,
        states: &[u8],
        type_margin: f32,
        sheets: &'a mut Sheets,
    ) -> Scores<'a> {
        let length = self.views.look(cpu, states, &mut sheets.views);
        let hidden = &sheets.views.lexical[..length * LEXICAL];
        self.types.score(cpu, hidden, self.counts.types, type_margin, &mut sheets.types);
        self.tags.score(cpu, hidden, self.counts.tags, TAG_MARGIN, &mut sheets.tags);
        Scores { cpu, decisions: self, sheets, length, favoured: Vec::new() }
    }

    /// Only the scores of each word's tags.
    pub(crate) fn score_tags<'a>(
        &self,
        cpu: Cpu,
        states: &[u8],
        sheets: &'a mut Sheets,
    ) -> &'a Sheet {
        let length = self.views.glance(cpu, states, &mut sheets.views);
        let hidden = &sheets.views.lexical[..length * LEXICAL];
        self.tags.score(cpu, hidden, self.counts.tags, 0.0, &mut sheets.tags);
        &sheets.tags
    }
}

impl Scores<'_> {
    /// Until [`Self::complete`], rare types that are far behind may be missing from the end.
    #[inline]
    pub(crate) fn types(&self, word: WordId) -> &[f32] {
        self.sheets.types.row(word.index())
    }

    /// Until [`Self::complete`], rare tags that are far behind may be missing from the end.
    #[inline]
    pub(crate) fn tags(&self, word: WordId) -> &[f32] {
        self.sheets.tags.row(word.index())
    }

    /// Scores every type and tag of every word. No score that there was changes.
    pub(crate) fn complete(&mut self) {
        let Sheets { views, types, tags, .. } = &mut *self.sheets;
        let hidden = &views.lexical[..self.length * LEXICAL];
        let counts = self.decisions.counts;
        self.decisions.types.score(self.cpu, hidden, counts.types, f32::INFINITY, types);
        self.decisions.tags.score(self.cpu, hidden, counts.tags, f32::INFINITY, tags);
    }

    /// Valid after [`Self::score_relations`].
    pub(crate) fn relations(&self, word: WordId) -> &[f32] {
        let start = word.index() * self.decisions.relations.outputs();
        &self.sheets.relations[start..][..self.decisions.counts.relations]
    }

    #[inline]
    fn view(&self, word: WordId) -> &[f32; view::WIDTH] {
        &self.sheets.views.whole.as_chunks().0[word]
    }

    /// For an arc of the structure in which a functor heads its argument.
    #[inline]
    pub(crate) fn arc(&self, dependent: WordId, head: WordId) -> f32 {
        let sides =
            dot(&self.view(dependent)[view::ARC_DEPENDENT], &self.view(head)[view::ARC_HEAD]);
        let score =
            ARC_SCALE * sides + self.decisions.distances[distance(dependent.get(), head.get())];
        if self.favoured.binary_search(&FavouredArc { dependent, head }).is_ok() {
            score + FAVOUR
        } else {
            score
        }
    }

    pub(crate) fn root(&self, word: WordId) -> f32 {
        ARC_SCALE * dot(&self.view(word)[view::ARC_DEPENDENT], &self.decisions.root)
    }

    pub(crate) fn arc_or_root(&self, dependent: WordId, head: WordId) -> f32 {
        head.word().map_or_else(|| self.root(dependent), |head| self.arc(dependent, head))
    }

    /// Scores each word's relation to its head in Universal Dependencies.
    pub(crate) fn score_relations(&mut self, heads: impl Iterator<Item = WordId>) {
        let Sheets { views, pairs, relations, .. } = &mut *self.sheets;
        let views = views.whole.as_chunks::<{ view::WIDTH }>().0;
        let hidden = pairs.room(self.length * PAIR);
        self.cpu.vectorise(
            #[inline(always)]
            || {
                let rows = hidden.as_chunks_mut::<PAIR>().0.iter_mut().zip(views);
                for ((bytes, own), head) in rows.zip(heads) {
                    let own = &own[view::RELATION_DEPENDENT];
                    let head = &views[head.get().saturating_sub(1)][view::RELATION_HEAD];
                    for at in 0..PAIR {
                        bytes[at] = Code::RECTIFIED.byte(rectify(own[at] + head[at]));
                    }
                }
            },
        );
        let matrix = &self.decisions.relations;
        let scores = relations.room(self.length * matrix.outputs());
        self.cpu.multiply(matrix, hidden, PAIR, Start::Bias, scores);
    }
}
