//! The matrix that a node's JSON stands for.

use maxkit_io::Error;
use maxkit_math::{Matrix3, Point3, Quat};

use crate::axes;
use crate::error::invalid;
use crate::schema::Node;

/// A node's transform, in the scene's axes.
pub(crate) fn of(node: &Node) -> Result<Matrix3, Error> {
    let rows = match node.matrix.as_deref() {
        Some(matrix) => {
            let matrix = matrix.map(|number| number as f32);
            let columns = matrix.as_chunks::<4>().0;
            let last_row = columns
                .iter()
                .map(|column| column[3])
                .zip([0.0, 0.0, 0.0, 1.0]);
            if last_row
                .into_iter()
                .any(|(found, affine)| (found - affine).abs() > 1e-4)
            {
                return Err(invalid("its matrix is not affine"));
            }
            std::array::from_fn(|row| {
                Point3::new(columns[row][0], columns[row][1], columns[row][2])
            })
        }
        None => {
            let turned = turned_axes(node.rotation.unwrap_or_default().map(|part| part as f32));
            let scale = node
                .scale
                .unwrap_or([1.0; 3])
                .map(|part| f64::from(part as f32));
            // Adding zero clears the -0 of a product.
            let axis = |row: usize| turned[row].map(|part| (part * scale[row] + 0.0) as f32);
            [
                axis(0),
                axis(1),
                axis(2),
                node.translation.unwrap_or_default().map(|part| part as f32),
            ]
            .map(Point3::from)
        }
    };
    let matrix = axes::matrix_to_scene(Matrix3::from_rows(rows));
    matrix
        .is_finite()
        .then_some(matrix)
        .ok_or_else(|| invalid("its transform is not finite"))
}

/// Dividing by the squared length makes quarter turns exact. Zero is no rotation, as in viewers.
fn turned_axes(rotation: [f32; 4]) -> [[f64; 3]; 3] {
    let rotation = if rotation == [0.0; 4] {
        [0.0, 0.0, 0.0, 1.0]
    } else {
        rotation
    };
    let [x, y, z, w] = rotation.map(f64::from);
    let (xx, yy, zz, ww) = (x * x, y * y, z * z, w * w);
    let rows = [
        [
            (ww + xx) - (yy + zz),
            2.0 * (x * y + w * z),
            2.0 * (x * z - w * y),
        ],
        [
            2.0 * (x * y - w * z),
            (ww + yy) - (xx + zz),
            2.0 * (y * z + w * x),
        ],
        [
            2.0 * (x * z + w * y),
            2.0 * (y * z - w * x),
            (ww + zz) - (xx + yy),
        ],
    ];
    rows.map(|row| row.map(|part| part / (xx + yy + zz + ww)))
}

/// The rotation and the scale of a node whose matrix does not tell them, in the scene's axes.
pub(crate) fn signed_parts(node: &Node) -> Option<(Quat, Point3)> {
    let scale = node
        .scale
        .filter(|_| node.matrix.is_none())?
        .map(|part| part as f32);
    let rotation = node
        .rotation
        .filter(|it| *it != [0.0; 4])
        .unwrap_or([0.0, 0.0, 0.0, 1.0]);
    let rotation = axes::rotation_to_scene(rotation.map(|part| part as f32));
    scale
        .iter()
        .any(|&part| part <= 0.0)
        .then(|| (rotation, axes::swap_scale(scale).into()))
}
