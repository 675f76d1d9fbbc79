//! Which of a material's textures go into each of glTF's. Other formats give opacity, roughness and
//! metalness an image each, where glTF wants them as components of shared ones.

use maxkit_io::image::{Plane, pack, to_normal_map};
use maxkit_io::{Error, Warning};
use maxkit_scene::TextureComponent::{self, Alpha, Blue, Green, Red};
use maxkit_scene::{Scene, TextureRole, TextureUse};

use super::images;
use crate::write::output::Output;

/// What one of glTF's textures is made of.
#[derive(Clone, PartialEq)]
pub(crate) enum TextureSource {
    /// An image as it is.
    Image(TextureUse),
    /// A bump map in place of a normal map, which it often is.
    Bump(TextureUse),
    /// A new image, with the role and the use that give its red, green, blue and alpha.
    Packed(Box<[Option<(TextureRole, TextureUse)>; 4]>),
}

/// The source for a role that glTF has a place for. Its textures are taken out of `textures`.
pub(crate) fn take(
    slot: TextureRole,
    textures: &mut Vec<(TextureRole, TextureUse)>,
) -> Option<TextureSource> {
    let mut placed: Option<TextureUse> = None;
    // The parts of one image must lie alike on the mesh.
    let mut take = |role: TextureRole| {
        let place = |used: &TextureUse| (used.channel, used.transform);
        let fits = |used: &TextureUse| placed.is_none_or(|first| place(&first) == place(used));
        let at = textures
            .iter()
            .position(|(own, used)| *own == role && fits(used))?;
        let taken = textures.remove(at);
        placed.get_or_insert(taken.1);
        Some(taken)
    };
    let planes = match slot {
        TextureRole::BaseColor => match (take(slot), take(TextureRole::Opacity)) {
            (color, None) => return color.map(|(_, used)| TextureSource::Image(used)),
            (Some((_, color)), Some((_, mask)))
                if mask.texture == color.texture && is_in(mask, Alpha) =>
            {
                return Some(TextureSource::Image(color));
            }
            (color, opacity) => {
                let part =
                    |component| color.map(|(role, used)| (role, with_component(used, component)));
                [part(Red), part(Green), part(Blue), opacity]
            }
        },
        TextureRole::MetallicRoughness => {
            if let Some((_, used)) = take(slot) {
                return Some(TextureSource::Image(used));
            }
            let roughness = take(TextureRole::Roughness).or_else(|| {
                let (role, mut used) = take(TextureRole::Shininess)?;
                used.inverted = !used.inverted;
                Some((role, used))
            });
            [None, roughness, take(TextureRole::Metallic), None]
        }
        TextureRole::SpecularLevel => match take(slot)? {
            (_, used) if is_in(used, Alpha) => return Some(TextureSource::Image(used)),
            level => [None, None, None, Some(level)],
        },
        TextureRole::Occlusion | TextureRole::Transmission => match take(slot)? {
            (_, used) if is_in(with_component(used, used.component.unwrap_or(Red)), Red) => {
                return Some(TextureSource::Image(used));
            }
            amount => [Some(amount), None, None, None],
        },
        TextureRole::Normal => {
            let normal = take(slot).map(|(_, used)| TextureSource::Image(used));
            return normal
                .or_else(|| take(TextureRole::Bump).map(|(_, used)| TextureSource::Bump(used)));
        }
        _ => return take(slot).map(|(_, used)| TextureSource::Image(used)),
    };
    planes
        .iter()
        .any(Option::is_some)
        .then(|| TextureSource::Packed(planes.into()))
}

fn is_in(used: TextureUse, component: TextureComponent) -> bool {
    used.component == Some(component) && !used.inverted
}

fn with_component(mut used: TextureUse, component: TextureComponent) -> TextureUse {
    used.component = Some(component);
    used
}

/// The PNG of a packed texture, without the planes whose files cannot be read. Those are a warning,
/// and are taken out. `None` if no image could be made.
pub(crate) fn packed_png(
    planes: &mut [Option<(TextureRole, TextureUse)>; 4],
    material: &str,
    scene: &Scene,
    output: &mut Output<'_, '_>,
) -> Option<Vec<u8>> {
    let warn =
        |output: &mut Output<'_, '_>, role, cause: &Error| leave_out(material, role, cause, output);
    let files = planes.each_mut().map(|plane| {
        let (role, used) = (*plane)?;
        let bytes = images::bytes_of(&scene[used.texture], output);
        let bytes = bytes.inspect_err(|cause| warn(output, role, cause)).ok();
        plane.take_if(|_| bytes.is_none());
        bytes
    });
    // A colour needs no new image once its opacity is gone.
    planes
        .iter()
        .flatten()
        .find(|(role, _)| *role != TextureRole::BaseColor)?;
    let sources = std::array::from_fn(|at| {
        let ((_, used), bytes) = planes[at].zip(files[at].as_deref())?;
        let mut plane = Plane::new(bytes, used.component);
        plane.inverted = used.inverted;
        Some(plane)
    });
    let packed = pack(sources, output.context.limits());
    if let Err(cause) = &packed {
        let lost = planes
            .iter()
            .flatten()
            .filter(|(role, _)| *role != TextureRole::BaseColor);
        lost.for_each(|&(role, _)| warn(output, role, cause));
    }
    packed.ok()
}

/// The normal map that a bump map's heights make. It is `Some(None)` if the image is one already,
/// and `None`, with a warning, if it cannot be read.
pub(crate) fn normal_png(
    used: &TextureUse,
    material: &str,
    scene: &Scene,
    output: &mut Output<'_, '_>,
) -> Option<Option<Vec<u8>>> {
    let bytes = images::bytes_of(&scene[used.texture], output);
    let png = bytes.and_then(|bytes| to_normal_map(&bytes, output.context.limits()));
    png.inspect_err(|cause| leave_out(material, TextureRole::Bump, cause, output))
        .ok()
}

fn leave_out(material: &str, role: TextureRole, cause: &Error, output: &mut Output<'_, '_>) {
    let message = format!("material {material:?}: its {role:?} texture is left out: {cause}");
    output.warn(Warning::lost(message).with_needs_access(cause.needs_access()));
}
