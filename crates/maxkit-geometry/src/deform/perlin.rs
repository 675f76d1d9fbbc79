//! Perlin's gradient noise, with the tables of 3ds Max.

use std::sync::LazyLock;

const SIZE: usize = 512;

struct Tables {
    permutation: [usize; SIZE],
    gradients: [[f32; 3]; SIZE],
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let mut state = 548_485_u32;
    let mut draw = || {
        state = state.wrapping_mul(214_013).wrapping_add(2_531_011);
        (state >> 16 & 0x7FFF) as usize
    };
    let mut gradients = [[0.0; 3]; SIZE];
    for gradient in &mut gradients {
        // The gradients of the other dimensions are not used, but they take their draws.
        for dimension in 1..=4 {
            let (mut vector, mut length) = ([0.0_f32; 4], f32::INFINITY);
            while length > SIZE as f32 {
                vector[..dimension].fill_with(|| (draw() % (2 * SIZE)) as f32 - SIZE as f32);
                length = vector.iter().map(|it| it * it).sum::<f32>().sqrt();
            }
            if dimension == 3 {
                *gradient = [0, 1, 2].map(|axis| vector[axis] / length);
            }
        }
    }
    let mut permutation = std::array::from_fn(|index| index);
    for index in (1..SIZE).rev() {
        permutation.swap(index, draw() % SIZE);
    }
    Tables {
        permutation,
        gradients,
    }
});

pub(super) fn permuted(index: usize) -> usize {
    TABLES.permutation[index % SIZE]
}

/// A smooth value between about -1 and 1, which is 0 at whole coordinates.
pub(super) fn noise(point: [f32; 3]) -> f32 {
    // The sum rounds to about a thousandth, and the exports of 3ds Max show those steps.
    let shifted = point.map(|coordinate| coordinate + 10_000.0);
    let [i, j, k] = shifted.map(|it| (it.floor() as i64).rem_euclid(SIZE as i64) as usize);
    let [x, y, z] = shifted.map(|it| it - it.floor());
    let corner = |di: usize, dj: usize, dk: usize| {
        let gradient = TABLES.gradients[(permuted(permuted(i + di) + j + dj) + k + dk) % SIZE];
        gradient[0] * (x - di as f32)
            + gradient[1] * (y - dj as f32)
            + gradient[2] * (z - dk as f32)
    };
    let blend = |at: f32, from: f32, to: f32| from + at * at * (3.0 - 2.0 * at) * (to - from);
    let row = |dj: usize, dk: usize| blend(x, corner(0, dj, dk), corner(1, dj, dk));
    let layer = |dk: usize| blend(y, row(0, dk), row(1, dk));
    blend(z, layer(0), layer(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The figures are those of a separate prototype, which agreed with exports.
    #[test]
    fn the_tables_are_those_of_3ds_max() {
        assert_eq!(TABLES.permutation[..4], [213, 211, 455, 62]);
        assert!((TABLES.gradients[0][1] - 0.878_877).abs() < 1e-6);
        assert!((noise([1.25, -0.75, 3.5]) + 0.084_97).abs() < 1e-5);
    }
}
