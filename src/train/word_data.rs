//! Reads the table of clusters and vectors that `models/word_data.py` writes.

use std::collections::BTreeMap;

use crate::network::keys::Keys;
use crate::network::shape::{VECTOR, VECTOR_STEP};
use crate::network::vocabulary::{Pretrained, word_key};

/// The error names the line and the cause.
pub(crate) fn read(table: &str) -> Result<Pretrained, String> {
    let (mut clusters, mut vectors) = (BTreeMap::new(), BTreeMap::new());
    for (index, line) in table.lines().enumerate().filter(|(_, line)| !line.is_empty()) {
        let (word, cluster, vector) =
            read_line(line).map_err(|cause| format!("line {}: {cause}", index + 1))?;
        clusters.extend((cluster != 0).then_some((word_key(word), cluster)));
        vectors.extend(vector.map(|vector| (word_key(word), vector)));
    }
    let mut mean = [0.0; VECTOR];
    for vector in vectors.values() {
        mean.iter_mut().zip(vector).for_each(|(mean, x)| *mean += x / vectors.len() as f32);
    }
    Ok(Pretrained {
        cluster_keys: Keys::new(clusters.keys().copied().collect()),
        clusters: clusters.into_values().collect(),
        vector_keys: Keys::new(vectors.keys().copied().collect()),
        vectors: vectors.values().flat_map(|vector| pack(vector, &mean)).collect(),
        ..Pretrained::default()
    })
}

fn read_line(line: &str) -> Result<(&str, u16, Option<[f32; VECTOR]>), String> {
    let [word, cluster, vector] = line.split('\t').collect::<Vec<_>>()[..] else {
        return Err("expected a word, a cluster and a vector, separated by tabs".into());
    };
    let cluster = cluster.parse().map_err(|_| "the cluster is not a number below 65536")?;
    if vector.is_empty() {
        return Ok((word, cluster, None));
    }
    let values = vector.split(' ').map(|x| x.parse().ok().filter(|x: &f32| x.abs() < 1e6));
    let vector = values.collect::<Option<Vec<_>>>().and_then(|values| values.try_into().ok());
    Ok((word, cluster, Some(vector.ok_or(format!("the vector is not {VECTOR} numbers"))?)))
}

/// Centres the vector, scales it to unit variance and rounds it to sixteen levels.
fn pack(vector: &[f32; VECTOR], mean: &[f32; VECTOR]) -> Vec<u8> {
    let centred: [f32; VECTOR] = std::array::from_fn(|index| vector[index] - mean[index]);
    let deviation = (centred.iter().map(|x| x * x).sum::<f32>() / VECTOR as f32).sqrt().max(1e-6);
    let levels = centred.map(|x| (x / deviation / VECTOR_STEP + 8.0).clamp(0.0, 15.0) as u8);
    levels.chunks_exact(2).map(|pair| pair[0] | pair[1] << 4).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_short_vector_is_refused_with_its_line() {
        let error = super::read("a\t3\t\nb\t0\t0.5 0.25\n").err().unwrap();
        assert_eq!(error, "line 2: the vector is not 100 numbers");
    }
}
