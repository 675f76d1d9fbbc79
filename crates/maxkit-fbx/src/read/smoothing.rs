//! Smoothing groups. ufbx tells only whether a face has any, so their bits come from the file.

use std::collections::HashMap;
use std::io::Read;

use maxkit_mesh::SmoothingGroups;
use memchr::memmem;

use super::records::{Record, Records};

const ELEMENT: &str = "LayerElementSmoothing";

/// The groups of one mesh's faces, as the file has them.
#[derive(Clone, Copy)]
enum Stored<'a> {
    Binary(&'a [u8]),
    Text(&'a [u8]),
}

pub(super) struct Smoothing<'a> {
    by_element_id: HashMap<u32, Stored<'a>>,
}

impl<'a> Smoothing<'a> {
    /// ufbx lists the meshes in the file's order, so the two lists pair up.
    pub(super) fn find(bytes: &'a [u8], file: &ufbx::Scene) -> Self {
        let smoothed = file
            .meshes
            .iter()
            .filter(|it| !it.face_smoothing.is_empty());
        let ids = Vec::from_iter(smoothed.map(|mesh| mesh.element.element_id));
        let mut stored = match Records::of(bytes) {
            _ if ids.is_empty() => Vec::new(),
            Some(records) => in_binary(records),
            None => in_text(bytes),
        };
        if stored.len() != ids.len() {
            stored.clear();
        }
        Self {
            by_element_id: ids.into_iter().zip(stored).collect(),
        }
    }

    /// A value for each of the mesh's faces, if the file has them.
    pub(super) fn of(&self, mesh: &ufbx::Mesh) -> Option<Vec<SmoothingGroups>> {
        let count = mesh.faces.len();
        let bits = match *self.by_element_id.get(&mesh.element.element_id)? {
            Stored::Binary(values) => decode(values, count)?,
            Stored::Text(numbers) => parse(numbers)?,
        };
        (bits.len() == count).then(|| bits.into_iter().map(SmoothingGroups::from_bits).collect())
    }
}

fn in_binary(top: Records<'_>) -> Vec<Stored<'_>> {
    let objects = top.named("Objects").flat_map(|all| all.children);
    let elements = objects.flat_map(|object| object.children.named(ELEMENT));
    elements.filter_map(by_polygon).collect()
}

fn by_polygon(element: Record<'_>) -> Option<Stored<'_>> {
    let child = |name| Some(element.children.clone().named(name).next()?.values);
    let is_by_polygon = child("MappingInformationType")?.ends_with(b"ByPolygon");
    Some(Stored::Binary(child("Smoothing")?)).filter(|_| is_by_polygon)
}

fn decode(values: &[u8], count: usize) -> Option<Vec<u32>> {
    // Before version 7000, each number is a value of its own.
    if values.starts_with(b"I") {
        let numbers = values.as_chunks::<5>().0.iter();
        return Some(Vec::from_iter(
            numbers.map(|&[_, bytes @ ..]| u32::from_le_bytes(bytes)),
        ));
    }
    let (header, mut data) = values.strip_prefix(b"i")?.split_first_chunk::<12>()?;
    let [stored_count, encoding, _] = bytemuck::cast::<_, [u32; 3]>(*header).map(u32::from_le);
    if stored_count as usize != count {
        return None;
    }
    let mut bits = vec![0_u32; count];
    let room = bytemuck::cast_slice_mut(&mut bits);
    match encoding {
        0 => data.read_exact(room).ok()?,
        _ => flate2::bufread::ZlibDecoder::new(data)
            .read_exact(room)
            .ok()?,
    }
    Some(bits.into_iter().map(u32::from_le).collect())
}

fn in_text(text: &[u8]) -> Vec<Stored<'_>> {
    let opening = format!("{ELEMENT}:");
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(element) = after(rest, &opening) {
        let block;
        (block, rest) = element.split_at(memchr::memchr(b'}', element).unwrap_or(element.len()));
        let numbers = after(block, "\"ByPolygon\"").and(after(block, "Smoothing:"));
        // From version 7000 on, the numbers follow their count.
        found.extend(numbers.map(|numbers| Stored::Text(after(numbers, "a:").unwrap_or(numbers))));
    }
    found
}

fn after<'a>(text: &'a [u8], word: &str) -> Option<&'a [u8]> {
    memmem::find(text, word.as_bytes()).map(|at| &text[at + word.len()..])
}

fn parse(numbers: &[u8]) -> Option<Vec<u32>> {
    let numbers = str::from_utf8(numbers).ok()?.split(',');
    // Group 32 is the sign bit.
    let bits = numbers.map(|number| Some(number.trim().parse::<i64>().ok()? as u32));
    bits.collect()
}
