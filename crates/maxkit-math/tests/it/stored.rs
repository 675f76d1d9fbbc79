//! Scenes store these types, so their serialised forms must never change.

use std::fmt::Debug;

use maxkit_math::*;
use serde::{Serialize, de::DeserializeOwned};

use crate::support::p;

/// The JSON pins the names, and the bytes pin the order.
fn stored<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) -> String {
    let (json, bytes) = (
        serde_json::to_string(&value).unwrap(),
        postcard::to_allocvec(&value).unwrap(),
    );
    assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("{json}\n  {hex}")
}

#[test]
fn serialised_forms_are_stable() {
    let matrix = Matrix3::from_translation(p(1.0, 2.0, 3.0));
    let flip = Flip {
        u: true,
        ..Flip::NONE
    };
    let mut gizmo = Gizmo::new(MapType::Ball);
    (gizmo.cap, gizmo.flip) = (true, flip);
    let lines = [
        stored(Point2::new(1.0, 2.0)),
        stored(Box3::EMPTY),
        stored(AngAxis::new(Point3::Z, 0.5)),
        stored(AffineParts {
            rotation: Quat::new(1.0, 0.0, 0.0, 0.0),
            ..Default::default()
        }),
        stored(Vec::from_iter((0..).map_while(MapType::from_code))),
        stored(Vec::from_iter((0..).map_while(EulerOrder::from_code))),
        stored(([Axis::X, Axis::Y, Axis::Z], MainAxis::NegY)),
        stored(UvwMapper::new(MapType::Spherical, matrix).with_flip(flip)),
        stored(gizmo),
        stored(GizmoSize::Fixed {
            length: 1.0,
            width: 2.0,
            height: 3.0,
        }),
        stored(Placement::Matrix(matrix)),
        stored(Placement::Modifier(matrix)),
    ];
    insta::assert_snapshot!(lines.join("\n"));
}
