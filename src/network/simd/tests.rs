//! Holds each path that this processor has to the exact product.

use super::super::matrix::{Matrix, PANEL, Start};
use super::Cpu;
use crate::text::wire::{Reader, Writer, stable_hash};

const OUTPUTS: usize = 128;
const ROWS: usize = 13;

fn noise(seed: usize, below: usize) -> u8 {
    ((stable_hash(seed as u32, b"") >> 40) as usize % below) as u8
}

/// `weight` takes an input and an output.
fn assert_exact(inputs: usize, weight: impl Fn(usize, usize) -> i8) {
    let mut weights = vec![0; inputs * OUTPUTS];
    for (input, output) in (0..inputs * OUTPUTS).map(|at| (at % inputs, at / inputs)) {
        let line = output / PANEL * (inputs / 4) + input / 4;
        weights[(line * PANEL + output % PANEL) * 4 + input % 4] = weight(input, output);
    }
    let scale = |output: usize| 0.1 + output as f32;
    let bias = |output: usize| 3.3 - output as f32;
    let mut writer = Writer::default();
    writer.numbers(&weights);
    writer.numbers(&(0..OUTPUTS).map(scale).collect::<Vec<_>>());
    writer.numbers(&(0..OUTPUTS).map(bias).collect::<Vec<_>>());
    let matrix = Matrix::read(&mut Reader(&writer.0), inputs, OUTPUTS).unwrap();

    // The extremes come first, since they are what would overflow.
    let stride = inputs + 7;
    let value = |at: usize| [127, 0].get(at / stride).copied().unwrap_or(noise(at, 128));
    let input: Vec<u8> = (0..ROWS * stride).map(value).collect();
    let sum = |(row, output): (usize, usize)| {
        let term = |at| i32::from(weight(at, output)) * i32::from(input[row * stride + at]);
        (0..inputs).map(term).sum::<i32>()
    };
    let twice_the_product = |(row, output)| {
        let product = sum((row, output)) as f32 * scale(output);
        product + (product + bias(output))
    };
    let places = (0..ROWS * OUTPUTS).map(|at| (at / OUTPUTS, at % OUTPUTS));
    let wrapped: Vec<i16> = places.clone().map(|place| sum(place) as i16).collect();
    let packed: Vec<u8> = input.chunks(stride).flat_map(|row| &row[..inputs]).copied().collect();
    let expected: Vec<f32> = places.map(twice_the_product).collect();
    for cpu in Cpu::available() {
        for rows in 0..=ROWS {
            let mut out = vec![f32::NAN; rows * OUTPUTS];
            cpu.multiply(&matrix, &input, stride, Start::Bias, &mut out);
            cpu.multiply(&matrix, &input, stride, Start::Output, &mut out);
            assert!(out == expected[..out.len()], "{cpu:?}, {inputs} inputs, {rows} rows");
            let mut out = vec![1; rows * OUTPUTS];
            cpu.multiply_wrapping(&matrix, &packed, &mut out);
            assert!(out == wrapped[..out.len()], "{cpu:?}, {inputs} inputs, {rows} rows, wrapped");
        }
    }
}

#[test]
fn any_number_of_inputs_gives_the_exact_product() {
    for inputs in [8, 16, 24, 32, 64, 104, 136] {
        for largest in [30, 63] {
            let spread = |seed| noise(seed, 2 * largest + 1) as i8 - largest as i8;
            assert_exact(inputs, |input, output| spread(input * OUTPUTS + output));
        }
    }
}

#[test]
fn the_largest_weights_do_not_overflow() {
    assert_exact(136, |_, output| if output % 3 == 0 { -63 } else { 63 });
}

#[test]
fn weights_on_each_side_of_a_long_runs_limit_do_not_overflow() {
    // Each 16-bit sum of AVX2 takes two of every four inputs: here 15 times 32, and the rest.
    for total in [511, 512, 513, 543] {
        for sign in [1, -1] {
            let size =
                |input: usize| if input % 32 < 4 && input % 2 == 1 { total - 480 } else { 32 };
            assert_exact(64, |input, _| (sign * size(input)) as i8);
        }
    }
}
