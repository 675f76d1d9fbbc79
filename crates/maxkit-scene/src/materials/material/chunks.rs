//! A material as chunks. Release 0.1 reads chunks 0 to 3 and fails on a role that it does not
//! know, so all that came later is in chunks of its own, written only where it is used.

use std::collections::BTreeMap;

use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

use super::Material;
use crate::app_data::AppData;
use crate::attribute::Attribute;
use crate::materials::texture_use::{TextureRole, TextureUse};

const NAME: Tag = Tag(0);
const COLOR: Tag = Tag(1);
const SURFACE: Tag = Tag(2);
const FIRST_ROLES: Tag = Tag(3);
const OPTICS: Tag = Tag(4);
const LATER_ROLES: Tag = Tag(5);
/// For each role, what the serde form of [`TextureUse`] leaves out.
const LOOKUPS: Tag = Tag(6);
const COLOR_SWITCHES: Tag = Tag(7);

type Sampling = BTreeMap<TextureRole, TextureUse<()>>;

pub(super) fn save(material: &Material, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    let m = material;
    out.value(NAME, &m.name)?;
    out.value(COLOR, &(m.color, m.opacity, m.alpha_mode))?;
    let surface = (m.metallic, m.roughness, m.emissive, m.double_sided);
    out.value(SURFACE, &surface)?;
    let mut first_roles = m.sampling.clone();
    let later_roles = first_roles.split_off(&TextureRole::SpecularLevel);
    out.value(FIRST_ROLES, &first_roles)?;

    let optics = |m: &Material| {
        let highlight = (m.specular, m.specular_color);
        let glass = (m.ior, m.transmission);
        (highlight, glass, m.emissive_strength, m.unlit)
    };
    if optics(m) != optics(&Material::new("")) {
        out.value(OPTICS, &optics(m))?;
    }
    if !later_roles.is_empty() {
        out.value(LATER_ROLES, &later_roles)?;
    }
    let lookup = |used: &TextureUse<()>| (used.transform, used.component, used.inverted);
    let lookups: Vec<_> = (m.sampling.iter())
        .map(|(role, used)| (role, lookup(used)))
        .filter(|(_, own)| *own != lookup(&TextureUse::new(())))
        .collect();
    if !lookups.is_empty() {
        out.value(LOOKUPS, &lookups)?;
    }
    if !m.uses_vertex_colors || m.authored_in_srgb {
        out.value(COLOR_SWITCHES, &(m.uses_vertex_colors, m.authored_in_srgb))?;
    }
    Attribute::save_all(&m.attributes, out)?;
    m.app_data.save(out)
}

pub(super) fn load(input: &mut ChunkReader<'_>) -> Result<Material, PayloadError> {
    let mut m = Material::new(input.value::<String>(NAME)?);
    (m.color, m.opacity, m.alpha_mode) = input.value(COLOR)?;
    (m.metallic, m.roughness, m.emissive, m.double_sided) = input.value(SURFACE)?;
    m.sampling = input.value(FIRST_ROLES)?;
    if input.contains(OPTICS) {
        let (highlight, glass);
        (highlight, glass, m.emissive_strength, m.unlit) = input.value(OPTICS)?;
        (m.specular, m.specular_color) = highlight;
        (m.ior, m.transmission) = glass;
    }
    if input.contains(LATER_ROLES) {
        m.sampling.extend(input.value::<Sampling>(LATER_ROLES)?);
    }
    if input.contains(LOOKUPS) {
        for (role, lookup) in input.value::<Vec<(TextureRole, _)>>(LOOKUPS)? {
            let used = m.sampling.entry(role).or_insert(TextureUse::new(()));
            (used.transform, used.component, used.inverted) = lookup;
        }
    }
    if input.contains(COLOR_SWITCHES) {
        (m.uses_vertex_colors, m.authored_in_srgb) = input.value(COLOR_SWITCHES)?;
    }
    m.attributes = Attribute::load_all(input)?;
    m.app_data = AppData::load(input)?;
    Ok(m)
}
