//! What the classes of the primitives share.

use maxkit_geometry::Mapping;
use maxkit_geometry::primitives::Slice;

pub(crate) fn mapping(generate_mapping: bool, real_world_map_size: bool) -> Mapping {
    match (generate_mapping, real_world_map_size) {
        (false, _) => Mapping::None,
        (true, false) => Mapping::Fitted,
        (true, true) => Mapping::RealWorld,
    }
}

pub(super) fn slice(is_sliced: bool, from: f32, to: f32) -> Option<Slice> {
    is_sliced.then_some(Slice::new(from, to))
}

/// Declares a primitive's class, with its `Default`, and with an `Object` that meshes the result
/// of the class's method `primitive`.
///
/// Each field ends in `= default`. `shared name(id)` is a field of `shared_parameter`, with this
/// parameter id.
macro_rules! primitive_class {
    ($(#[$($attribute:tt)*])* pub struct $class:ident { $($fields:tt)* }) => {
        super::primitive::primitive_class!(@next ($class $(#[$($attribute)*])*) [] [] $($fields)*);
    };
    (@next $head:tt $fields:tt $defaults:tt
        $(#[$($extra:tt)*])* shared $name:ident($id:tt) $($rest:tt)*
    ) => {
        super::primitive::shared_parameter!(
            $name $id [$head $fields $defaults $(#[$($extra)*])*] $($rest)*
        );
    };
    (@next $head:tt [$($fields:tt)*] [$($defaults:tt)*]
        $(#[$($attribute:tt)*])* pub $name:ident: $type:ident = $default:expr, $($rest:tt)*
    ) => {
        super::primitive::primitive_class!(@next $head
            [$($fields)* $(#[$($attribute)*])* pub $name: $type,]
            [$($defaults)* $name: $default,]
            $($rest)*
        );
    };
    (@next ($class:ident $($attributes:tt)*) [$($fields:tt)*] [$($defaults:tt)*]) => {
        #[derive(Clone, Debug, PartialEq, maxkit_refgraph::Class)]
        $($attributes)*
        #[class(super_id = crate::families::GEOMETRY)]
        #[non_exhaustive]
        pub struct $class { $($fields)* }

        impl Default for $class {
            fn default() -> Self {
                Self { $($defaults)* }
            }
        }

        impl crate::traits::Object for $class {
            fn mesh(
                &self,
                _: &crate::evaluation::Evaluation<'_>,
            ) -> Result<Option<maxkit_mesh::Mesh>, crate::error::EvaluationError> {
                use maxkit_geometry::{MeshOptions, primitives::Primitive};
                let mapping =
                    super::primitive::mapping(self.generate_mapping, self.real_world_map_size);
                let options = MeshOptions::new(self.faces, mapping);
                Ok(Some(self.primitive().mesh_with(options)?))
            }

            fn face_count(&self) -> u64 {
                maxkit_geometry::primitives::Primitive::face_count(&self.primitive())
            }
        }
    };
}
pub(super) use primitive_class;

/// The parameters that several primitives have. It hands one back to `primitive_class`.
macro_rules! shared_parameter {
    (height $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// The size along Z. A negative one hangs down.
            #[param(id = $id, length)]
            pub height: f32 $($rest)*);
    };
    (height_segments $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// The number of faces along Z.
            #[param(id = $id, range = 1..)]
            pub height_segments: u32 $($rest)*);
    };
    (cap_segments $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// The number of faces from a cap's centre to its rim.
            #[param(id = $id, range = 1..)]
            pub cap_segments: u32 $($rest)*);
    };
    (sides $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// The number of faces around. At least 3 are used.
            #[param(id = $id, range = 3..)]
            pub sides: u32 $($rest)*);
    };
    (smooth $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Whether it is shaded smoothly.
            #[param(id = $id)]
            pub smooth: bool $($rest)*);
    };
    (base_to_pivot $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Whether it stands on the origin, and is not centred there.
            #[param(id = $id)]
            pub base_to_pivot: bool $($rest)*);
    };
    (slice $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Whether a part is cut away, anticlockwise from `slice_from` to `slice_to`.
            #[param(id = $id)]
            pub slice: bool $($rest)*);
    };
    (slice_from $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Where the slice begins.
            #[param(id = $id, angle)]
            pub slice_from: f32 $($rest)*);
    };
    (slice_to $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Where the slice ends.
            #[param(id = $id, angle)]
            pub slice_to: f32 $($rest)*);
    };
    (generate_mapping $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Whether it has texture coordinates in channel 1.
            #[param(id = $id)]
            pub generate_mapping: bool $($rest)*);
    };
    (real_world_map_size $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// Whether an image covers one unit of length, and not the whole object.
            #[param(id = $id)]
            pub real_world_map_size: bool $($rest)*);
    };
    (faces $id:tt [$($before:tt)*] $($rest:tt)*) => {
        super::primitive::primitive_class!(@next $($before)*
            /// How the surface is cut into faces.
            #[param(id = $id, choices(Quads, Triangles, Polygons))]
            pub faces: FaceForm $($rest)*);
    };
}
pub(super) use shared_parameter;
