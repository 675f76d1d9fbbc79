//! A cut leaves a vertex wherever it crosses a polygon's diagonal. 3ds Max has none there.

use super::triangles::{FILLER, Sources, Triangles};

/// A vertex of more triangles stays, which bounds the work.
const LARGEST_FAN: usize = 32;
/// Removing a vertex can free its neighbours.
const PASSES: usize = 4;

/// Collapses each new vertex into a neighbour, if that changes no polygon's shape.
pub(super) fn remove_needless_vertices(
    triangles: &mut Triangles,
    is_new: &[bool],
    sources: &Sources<'_>,
    tolerance: f32,
) {
    let mut fans = vec![Vec::new(); is_new.len()];
    for (index, face) in triangles.faces.iter().enumerate() {
        for vertex in face.vertices {
            fans[vertex as usize].push(index);
        }
    }
    let mut surface = Surface {
        triangles,
        fans,
        sources,
        tolerance,
    };
    for _ in 0..PASSES {
        for (vertex, _) in (0..).zip(is_new).filter(|&(_, &is_new)| is_new) {
            if let Some(target) = surface.target_of(vertex) {
                surface.collapse(vertex, target);
            }
        }
    }
}

struct Surface<'a> {
    triangles: &'a mut Triangles,
    /// The triangles at each vertex.
    fans: Vec<Vec<usize>>,
    sources: &'a Sources<'a>,
    tolerance: f32,
}

/// A triangle, as one of its vertices sees it.
#[derive(Clone, Copy)]
struct Sector {
    /// Its other vertices, anticlockwise.
    rim: [u32; 2],
    source: u32,
    polygon: u32,
}

impl Surface<'_> {
    fn sector(&self, vertex: u32, face: usize) -> Sector {
        let face = &self.triangles.faces[face];
        let mut rim = face.sides().into_iter();
        Sector {
            rim: rim.find(|side| !side.contains(&vertex)).unwrap_or_default(),
            source: face.source,
            polygon: self.sources.polygon(face.source),
        }
    }

    fn target_of(&self, vertex: u32) -> Option<u32> {
        let fan = &self.fans[vertex as usize];
        if !(3..=LARGEST_FAN).contains(&fan.len()) {
            return None;
        }
        let fan: Vec<Sector> = fan.iter().map(|&it| self.sector(vertex, it)).collect();
        // The neighbours at which one polygon ends and another begins.
        let mut borders = Vec::new();
        for sector in &fan {
            let next = fan.iter().find(|next| next.rim[0] == sector.rim[1])?;
            borders.extend((next.polygon != sector.polygon).then_some(sector.rim[1]));
        }
        let at = |vertex: u32| self.triangles.positions[vertex as usize];
        let candidates = match borders[..] {
            [] => fan.iter().map(|sector| sector.rim[0]).collect(),
            [a, b] => {
                let off = (at(vertex) - at(a)).cross(at(b) - at(a)).length();
                (off <= self.tolerance * at(a).distance(at(b))).then_some(borders)?
            }
            _ => return None,
        };
        candidates.into_iter().find(|&target| {
            self.keeps_shape(vertex, target, &fan) && self.keeps_topology(target, &fan)
        })
    }

    fn keeps_shape(&self, vertex: u32, target: u32, fan: &[Sector]) -> bool {
        let at = |vertex: u32| self.triangles.positions[vertex as usize];
        fan.iter().all(|sector| {
            let Some(normal) = self.sources.normal(sector.source) else {
                return sector.source == FILLER;
            };
            let [a, b] = sector.rim.map(|end| at(end) - at(target));
            let is_in_plane = normal.dot(at(target) - at(vertex)).abs() <= 4.0 * self.tolerance;
            let is_upright = a.cross(b).dot(normal) > self.tolerance * a.distance(b) / 8.0;
            is_in_plane && (sector.rim.contains(&target) || is_upright)
        })
    }

    /// Only the two vertices beside the collapsed edge may be neighbours of both of its ends.
    fn keeps_topology(&self, target: u32, fan: &[Sector]) -> bool {
        let is_shared = |&&face: &&usize| {
            let neighbour = self.sector(target, face).rim[0];
            fan.iter().any(|sector| sector.rim[0] == neighbour)
        };
        let around = &self.fans[target as usize];
        around.len() <= LARGEST_FAN * LARGEST_FAN && around.iter().filter(is_shared).count() == 2
    }

    fn collapse(&mut self, vertex: u32, target: u32) {
        let (faces, fan) = (
            &mut self.triangles.faces,
            self.fans[vertex as usize].split_off(0),
        );
        // Where the target lies in each of the polygons.
        let mut homes = Vec::new();
        for &index in &fan {
            let face = faces[index];
            if let Some(corner) = face.vertices.iter().position(|&it| it == target) {
                homes.push((
                    self.sources.polygon(face.source),
                    face.corner_sources[corner],
                ));
                for other in face.vertices {
                    self.fans[other as usize].retain(|&it| it != index);
                }
                faces[index].source = FILLER;
            }
        }
        for index in fan {
            let face = &mut faces[index];
            let corner = face.vertices.iter().position(|&it| it == vertex);
            if let Some(corner) = corner.filter(|_| !face.vertices.contains(&target)) {
                let polygon = self.sources.polygon(face.source);
                let home = homes.iter().find(|home| home.0 == polygon);
                face.corner_sources[corner] = home.map_or(face.source, |home| home.1);
                face.vertices[corner] = target;
                self.fans[target as usize].push(index);
            }
        }
    }
}
