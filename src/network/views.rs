//! Makes each word's view from its state: what its type, tag, head and relation are scored from.

use std::sync::OnceLock;

use super::buffer::Buffer;
use super::matrix::{Code, Matrix, Start};
use super::recurrent::Gates;
use super::shape::{rectify, view};
use super::simd::Cpu;

pub(super) const LEXICAL: usize = view::LEXICAL.end - view::LEXICAL.start;

pub(crate) struct Viewer {
    pub(crate) matrix: Matrix,
    /// The part that tags need, made when only they are asked for.
    lexical: OnceLock<Matrix>,
    /// A model with quadratic gates takes these sums too modulo 2¹⁶.
    wrapped_bias: Option<Vec<i16>>,
}

#[derive(Default)]
pub(super) struct Views {
    sums: Buffer<i16>,
    pub(super) whole: Buffer<f32>,
    pub(super) lexical: Buffer<u8>,
}

impl Viewer {
    pub(crate) fn new(matrix: Matrix, gates: Gates) -> Self {
        let biases = (0..matrix.outputs()).map(|output| matrix.wrapped_bias(output));
        let wrapped_bias = (gates == Gates::Quadratic).then(|| biases.collect());
        Self { matrix, lexical: OnceLock::new(), wrapped_bias }
    }

    /// Gives the number of words.
    pub(super) fn look(&self, cpu: Cpu, states: &[u8], views: &mut Views) -> usize {
        self.multiply(cpu, &self.matrix, states, views)
    }

    /// The same for the lexical part alone.
    pub(super) fn glance(&self, cpu: Cpu, states: &[u8], views: &mut Views) -> usize {
        self.multiply(
            cpu,
            self.lexical.get_or_init(|| self.matrix.first_outputs(LEXICAL)),
            states,
            views,
        )
    }

    fn multiply(&self, cpu: Cpu, matrix: &Matrix, states: &[u8], views: &mut Views) -> usize {
        let (length, width) = (states.len() / matrix.inputs(), matrix.outputs());
        let whole = views.whole.room(length * width);
        if let Some(bias) = &self.wrapped_bias {
            let sums = views.sums.room(whole.len());
            cpu.multiply_wrapping(matrix, states, sums);
            cpu.vectorise(
                #[inline(always)]
                || {
                    for (view, sums) in whole.chunks_exact_mut(width).zip(sums.chunks_exact(width))
                    {
                        let outputs = sums.iter().zip(bias).zip(matrix.scales());
                        for (value, ((sum, &bias), scale)) in view.iter_mut().zip(outputs) {
                            *value = f32::from(sum.wrapping_add(bias)) * scale;
                        }
                    }
                },
            );
        } else {
            cpu.multiply(matrix, states, matrix.inputs(), Start::Bias, whole);
        }
        let rows = views.lexical.room(length * LEXICAL).as_chunks_mut::<LEXICAL>().0;
        cpu.vectorise(
            #[inline(always)]
            || {
                for (bytes, view) in rows.iter_mut().zip(whole.chunks_exact(width)) {
                    for (byte, &value) in bytes.iter_mut().zip(&view[view::LEXICAL]) {
                        *byte = Code::RECTIFIED.byte(rectify(value));
                    }
                }
            },
        );
        length
    }
}
