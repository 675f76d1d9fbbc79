use maxkit_math::Point3;
use maxkit_mesh::buffer::filled;
use maxkit_mesh::{CornerValues, MaterialId, Mesh, SmoothingGroups};

use super::orientation::flip_faces;
use crate::edit::{PolyMesh, to_triangles};
use crate::error::GeometryError;
use crate::faces::{Corner, MapVertices, NONE, Rebuild, Sides, join, vertex_normals};
use crate::limit::check_face_count;

/// The settings of [`shell`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// How far the inner surface lies behind the mesh.
    pub inner_amount: f32,
    /// How far the outer surface lies in front of it.
    pub outer_amount: f32,
    /// The number of bands across the rim. Less than 1 counts as 1.
    pub segments: u32,
    /// Whether corners move further, so that the walls keep their thickness there.
    pub straightens_corners: bool,
    /// The material of the outer surface, in place of the mesh's own.
    pub outer_material: Option<MaterialId>,
    /// The material of the inner surface, in place of the mesh's own.
    pub inner_material: Option<MaterialId>,
    /// The material of the rim, in place of that of the face beside it.
    pub rim_material: Option<MaterialId>,
    /// How the rim is shaded. It starts as smooth up to 45°.
    pub rim_smoothing: RimSmoothing,
}

/// The smoothing groups that the rim of a [`Shell`] gets.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum RimSmoothing {
    /// Groups of its own, which join the parts that meet at less than this angle, in radians.
    UpTo(f32),
    /// These groups.
    Groups(SmoothingGroups),
}

impl Shell {
    /// A shell with these amounts, and a rim of one band.
    pub const fn new(inner_amount: f32, outer_amount: f32) -> Self {
        Self {
            inner_amount,
            outer_amount,
            segments: 1,
            straightens_corners: false,
            outer_material: None,
            inner_material: None,
            rim_material: None,
            rim_smoothing: RimSmoothing::UpTo(std::f32::consts::FRAC_PI_4),
        }
    }
}

/// Gives a surface a thickness: an outer and an inner copy, and a rim along its open edges.
///
/// The result is triangles. The outer vertices and faces come first, then the inner ones, then the
/// rim's. Both surfaces use the same map vertices, and the rim repeats those of its edge. Where
/// borders touch, each gets a vertex of its own.
///
/// # Errors
///
/// If the result would have more than [`MAX_FACES`](crate::MAX_FACES), or a position would not be
/// finite.
pub fn shell(mesh: &Mesh, settings: &Shell) -> Result<Mesh, GeometryError> {
    let surface = to_triangles(mesh)?;
    let twins = Sides::of(&surface)?.twins(&surface)?;
    let surface = with_simple_borders(surface, &twins)?;
    let borders: Vec<usize> = (0..twins.len())
        .filter(|&side| twins[side] == NONE)
        .collect();
    let segments = settings.segments.max(1);
    let rim_faces = (2 * borders.len() as u64).saturating_mul(segments.into());
    check_face_count(rim_faces.saturating_add(2 * surface.face_count() as u64))?;

    let directions = directions(&surface, settings)?;
    let offset = |amount: f32| {
        let positions = surface.positions().iter().zip(&directions);
        let positions: Vec<_> = positions.map(|(&at, &out)| at + out * amount).collect();
        let mut moved = surface.clone();
        moved.set_positions(positions).map(|()| moved)
    };
    let inner = flip_faces(&offset(-settings.inner_amount)?)?;
    let walls = join(&offset(settings.outer_amount)?, &inner, MapVertices::Shared)?;

    let mut rebuild = Rebuild::new(&walls);
    walls.faces().for_each(|face| rebuild.keep_face(face));
    if !borders.is_empty() {
        add_rim(&mut rebuild, &surface, &borders, segments);
    }
    let mut solid = rebuild.finish()?;
    set_materials(&mut solid, surface.face_count(), settings)?;
    shade_rim(&mut solid, walls.face_count(), settings.rim_smoothing)?;
    Ok(solid)
}

/// Gives each open fan of triangles its own vertex. Borders that touch would share an edge of the
/// rim among four faces.
fn with_simple_borders(surface: Mesh, twins: &[u32]) -> Result<Mesh, GeometryError> {
    let (mut is_taken, mut corners) = (
        vec![false; surface.vertex_count()],
        surface.corners().to_vec(),
    );
    let mut copies = Vec::new();
    for first in (0..twins.len()).filter(|&side| twins[side] == NONE) {
        let (vertex, mut side) = (corners[first] as usize, first as u32);
        if std::mem::replace(&mut is_taken[vertex], true) {
            while side != NONE {
                corners[side as usize] = (is_taken.len() + copies.len()) as u32;
                side = twins[(side - side % 3 + (side + 2) % 3) as usize];
            }
            copies.push(surface.positions()[vertex]);
        }
    }
    if copies.is_empty() {
        return Ok(surface);
    }
    let mut rebuild = Rebuild::new(&surface);
    rebuild.positions.extend(copies);
    for face in surface.faces() {
        let moved = |corner: Corner| Corner {
            vertex: corners[corner.source as usize],
            ..corner
        };
        rebuild.add_face(face.index(), Corner::all_of(face).map(moved));
    }
    rebuild.finish()
}

/// How each vertex moves for an amount of 1.
fn directions(surface: &Mesh, settings: &Shell) -> Result<Vec<Point3>, GeometryError> {
    /// Keeps the tip of a needle from flying off.
    const LEAST_COSINE: f32 = 0.1;
    let mut normals = vertex_normals(surface)?;
    if settings.straightens_corners {
        let mut cosines = filled(1.0_f32, normals.len())?;
        for face in surface.faces() {
            for &vertex in face.vertices() {
                let cosine = &mut cosines[vertex as usize];
                *cosine = cosine.min(normals[vertex as usize].dot(face.normal()));
            }
        }
        for (normal, cosine) in normals.iter_mut().zip(cosines) {
            *normal /= cosine.max(LEAST_COSINE);
        }
    }
    Ok(normals)
}

fn add_rim(rebuild: &mut Rebuild<'_>, surface: &Mesh, borders: &[usize], segments: u32) {
    let (corners, count) = (surface.corners(), surface.vertex_count() as u32);
    for ring in 1..segments {
        for &side in borders {
            let [outer, inner] =
                [0, count].map(|wall| rebuild.positions[(wall + corners[side]) as usize]);
            rebuild.add_vertex(outer.lerp(inner, ring as f32 / segments as f32));
        }
    }
    // One open edge leaves each vertex of a border, which gives it a place in the rings.
    let mut places = vec![0; count as usize];
    for (place, &side) in (0..).zip(borders) {
        places[corners[side] as usize] = place;
    }
    let corner = |source: usize, ring: u32| {
        let vertex = corners[source];
        let vertex = match ring {
            0 => vertex,
            _ if ring == segments => count + vertex,
            _ => 2 * count + (ring - 1) * borders.len() as u32 + places[vertex as usize],
        };
        Corner {
            vertex,
            source: source as u32,
            is_visible: true,
        }
    };
    for &a in borders {
        let b = a - a % 3 + (a + 1) % 3;
        for ring in 0..segments {
            let quad = [
                corner(b, ring),
                corner(a, ring),
                corner(a, ring + 1),
                corner(b, ring + 1),
            ];
            rebuild.add_quad_as_triangles(a / 3, quad);
        }
    }
}

fn set_materials(solid: &mut Mesh, wall: usize, settings: &Shell) -> Result<(), GeometryError> {
    let overrides = [
        settings.outer_material,
        settings.inner_material,
        settings.rim_material,
    ];
    if overrides != [None; 3] {
        let ids = solid
            .faces()
            .map(|face| overrides[(face.index() / wall).min(2)].unwrap_or(face.material_id()));
        solid.set_material_ids(ids.collect::<Vec<_>>())?;
    }
    Ok(())
}

/// Gives the faces from `first` on their smoothing groups, and normals if the walls have them.
fn shade_rim(solid: &mut Mesh, first: usize, smoothing: RimSmoothing) -> Result<(), GeometryError> {
    if first == solid.face_count() {
        return Ok(());
    }
    let mut groups: Vec<_> = solid.faces().map(|face| face.smoothing_groups()).collect();
    match smoothing {
        RimSmoothing::Groups(rim) => groups[first..].fill(rim),
        RimSmoothing::UpTo(angle) => {
            let rim = Mesh::from_polygons(
                solid.positions(),
                &vec![3; groups.len() - first],
                &solid.corners()[3 * first..],
            )?;
            let mut rim = PolyMesh::from_mesh(&rim);
            rim.auto_smooth(&Vec::from_iter(0..(groups.len() - first) as u32), angle)?;
            // Smoothing takes the lowest groups, so these are the least likely to be the walls'.
            for (groups, face) in groups[first..].iter_mut().zip(rim.to_mesh()?.faces()) {
                *groups = SmoothingGroups::from_bits(face.smoothing_groups().bits().reverse_bits());
            }
        }
    }
    solid.set_smoothing_groups(groups)?;
    if let Some(given) = solid.remove_explicit_normals() {
        let made = solid.try_corner_normals()?;
        let mut indices = given.indices().to_vec();
        for (index, made) in indices.iter_mut().zip(made.indices()).skip(3 * first) {
            *index = made + given.values().len() as u32;
        }
        let values = [given.values(), made.values()].concat();
        solid.set_explicit_normals(CornerValues::new(values, indices)?)?;
    }
    Ok(())
}
