//! Applying a mapper to a mesh.

mod box_map;
mod face_map;
mod first_release;
mod options;
mod projection;
mod round_maps;
mod seam;
mod selection;
mod split;
mod unit_square;

use maxkit_math::{Flip, MapType, Point3, UvwMapper};

use crate::array::{check_finite, checked_count};
use crate::channel_id::ChannelId;
use crate::corner_values::CornerValues;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::point_buffer::PointBuffer;
pub use options::{MapOptions, MappingRules};

/// # Mapping
impl Mesh {
    /// Projects texture coordinates into a channel, adding or replacing it.
    ///
    /// The channel starts with one map vertex for each vertex, and gains more at seams, poles and
    /// the sides of a box. The [guide](crate::guide) has the rules.
    ///
    /// ```
    /// use maxkit_math::{Gizmo, MapType, Point3};
    /// use maxkit_mesh::{ChannelId, Mesh};
    ///
    /// let positions = vec![Point3::ZERO, Point3::X, Point3::Y];
    /// let mut mesh = Mesh::from_triangles(positions, vec![[0, 1, 2]])?;
    /// let mapper = Gizmo::new(MapType::Planar).mapper(mesh.bounds())?;
    /// mesh.apply_uvw_map(&mapper, ChannelId::TEXTURE)?;
    ///
    /// let uvw = mesh.channel(ChannelId::TEXTURE).unwrap().get(1).unwrap();
    /// assert!(uvw.abs_diff_eq(Point3::new(1.0, 0.0, 0.5), 0.001));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate would not be finite, which takes a tile count or matrix that is enormous
    /// or not finite itself, or if the channel does not fit in memory.
    #[doc(alias = "ApplyUVWMap", alias = "ApplyMapper")]
    pub fn apply_uvw_map(&mut self, mapper: &UvwMapper, id: ChannelId) -> Result<(), MeshError> {
        self.apply_uvw_map_with(mapper, id, &MapOptions::default())
    }

    /// Projects texture coordinates onto some faces, given in any order.
    ///
    /// The other faces keep their coordinates, and share no map vertex with these. If the channel
    /// is new, they get a [filler](CornerValues::with_filler_count) of zero. Map vertices that no
    /// face uses any longer are dropped.
    ///
    /// # Errors
    ///
    /// As [`apply_uvw_map`](Self::apply_uvw_map), and if a face does not exist.
    pub fn apply_uvw_map_to_faces(
        &mut self,
        mapper: &UvwMapper,
        id: ChannelId,
        faces: &[u32],
    ) -> Result<(), MeshError> {
        let options = MapOptions {
            faces: Some(faces),
            ..MapOptions::default()
        };
        self.apply_uvw_map_with(mapper, id, &options)
    }

    /// Projects texture coordinates with further options.
    ///
    /// ```
    /// use maxkit_math::{MapType, Matrix3, Point3, UvwMapper};
    /// use maxkit_mesh::{ChannelId, MapOptions, Mesh};
    ///
    /// let mut mesh = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]])?;
    /// let mut options = MapOptions::default();
    /// options.offset.x = 0.25;
    /// let mapper = UvwMapper::new(MapType::Planar, Matrix3::IDENTITY);
    /// mesh.apply_uvw_map_with(&mapper, ChannelId::TEXTURE, &options)?;
    /// assert_eq!(mesh.channel(ChannelId::TEXTURE).unwrap().get(0).unwrap().x, 0.75);
    /// # Ok::<(), maxkit_mesh::MeshError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`apply_uvw_map_to_faces`](Self::apply_uvw_map_to_faces).
    pub fn apply_uvw_map_with(
        &mut self,
        mapper: &UvwMapper,
        id: ChannelId,
        options: &MapOptions<'_>,
    ) -> Result<(), MeshError> {
        let Some(faces) = options.faces else {
            let mut old = self.channels.remove(&id);
            let spare = old.as_mut().filter(|_| is_safe_box(self, mapper, options));
            let channel = project(self, mapper, options, spare);
            if let Some(old) = old {
                self.channels.insert(id, old);
            }
            return self.set_channel(id, channel?);
        };
        let selection = selection::Selection::new(self, faces)?;
        let mapped = project(&selection.to_mesh()?, mapper, options, None)?;
        self.set_channel(id, selection.merge(self.channel(id), &mapped)?)
    }
}

/// Whether it is a box map that is sure to stay finite, so that it may overwrite the old channel.
fn is_safe_box(mesh: &Mesh, mapper: &UvwMapper, options: &MapOptions<'_>) -> bool {
    let is_moderate = |point: Point3| point.abs().to_array().iter().all(|&size| size < 1e15);
    let stays_near = |corner: &Point3| is_moderate(*corner * mapper.matrix());
    mapper.map_type().projection() == MapType::Box
        && [mapper.tile(), options.offset].into_iter().all(is_moderate)
        && mesh.bounds().corners().iter().all(stays_near)
}

fn project(
    mesh: &Mesh,
    mapper: &UvwMapper,
    options: &MapOptions<'_>,
    spare: Option<&mut CornerValues>,
) -> Result<CornerValues, MeshError> {
    // Seams are found before tiling, where half a turn is exactly 0.5.
    let untiled = mapper.with_tile(Point3::ONE).with_flip(Flip::NONE);
    let u_runs_backwards = mapper.flip().u != (mapper.tile().x < 0.0);
    let on_heap = |(values, indices): projection::Projection| (PointBuffer::new(values), indices);
    let (mut values, indices) = match mapper.map_type().projection() {
        MapType::Cylindrical | MapType::Spherical | MapType::Ball => {
            let direction = if u_runs_backwards { -1.0 } else { 1.0 };
            on_heap(round_maps::project(
                mesh,
                &untiled,
                direction,
                options.rules,
            )?)
        }
        MapType::Box => box_map::project(mesh, &untiled, spare)?,
        MapType::Face => on_heap(face_map::project(mesh, options.rules)?),
        _ => (
            PointBuffer::new(projection::map_vertices(mesh.positions(), &untiled)?),
            mesh.topology.corners.clone(),
        ),
    };
    checked_count("map vertices", values.len())?;
    // A finite matrix gives finite values, so only tiling and the offset can spoil them.
    let is_offset = options.offset != Point3::ZERO;
    if untiled != *mapper || is_offset || !mapper.matrix().is_finite() {
        for value in values.iter_mut() {
            *value = mapper.tile_flip(*value);
            if is_offset {
                *value += options.offset;
            }
        }
        check_finite("map vertex", &values)?;
    }
    Ok(CornerValues::from_valid(values, indices))
}
