//! The inputs are laid out by hand, from each format's specification.

use maxkit_io::image::{Plane, pack, to_normal_map, to_png};
use maxkit_io::{ErrorKind, Limits};
use maxkit_scene::TextureComponent;

/// True colour with alpha. Pixels are blue, green, red and alpha, and the bottom row is first.
fn tga(width: u16, height: u16, pixels: &[[u8; 4]]) -> Vec<u8> {
    let size = [width.to_le_bytes(), height.to_le_bytes()].concat();
    [
        &[0, 0, 2][..],
        &[0; 9],
        &size,
        &[32, 8],
        pixels.as_flattened(),
    ]
    .concat()
}

fn pixels(png: &[u8]) -> Vec<[u8; 4]> {
    let image = image::load_from_memory_with_format(png, image::ImageFormat::Png).unwrap();
    image.into_rgba8().pixels().map(|pixel| pixel.0).collect()
}

fn converted(bytes: &[u8]) -> Vec<[u8; 4]> {
    pixels(&to_png(bytes, &Limits::default()).unwrap())
}

#[test]
fn tga_bmp_and_tiff_become_png() {
    let upside_down = tga(1, 2, &[[1, 2, 3, 4], [5, 6, 7, 8]]);
    assert_eq!(converted(&upside_down), [[7, 6, 5, 8], [3, 2, 1, 4]]);

    let header = [58_u32, 0, 54, 40, 1, 1, 1 | 24 << 16, 0, 4, 0, 0, 0, 0].map(u32::to_le_bytes);
    let bmp = [b"BM", header.as_flattened(), &[10, 20, 30, 0]].concat();
    assert_eq!(converted(&bmp), [[30, 20, 10, 255]]);

    let tags = [
        (256, 1),
        (257, 1),
        (258, 8),
        (259, 1),
        (262, 1),
        (273, 8),
        (278, 1),
        (279, 1),
    ];
    let tags = tags.map(|(tag, value): (u32, u32)| [tag | 3 << 16, 1, value].map(u32::to_le_bytes));
    let start = b"II*\0\x0a\0\0\0\x63\0\x08\0";
    let tiff = [start, tags.as_flattened().as_flattened(), &[0; 4]].concat();
    assert_eq!(converted(&tiff), [[99, 99, 99, 255]]);
}

#[test]
fn planes_are_picked_inverted_and_stretched() {
    let wide = tga(2, 1, &[[10, 20, 60, 255], [0, 0, 0, 128]]);
    let dot = tga(1, 1, &[[30, 60, 90, 255]]);
    let plane = |bytes, component, inverted| {
        let mut plane = Plane::new(bytes, component);
        plane.inverted = inverted;
        Some(plane)
    };
    let red = plane(&wide, Some(TextureComponent::Red), false);
    let planes = [
        red,
        plane(&dot, None, true),
        None,
        plane(&wide, None, false),
    ];
    let packed = pack(planes, &Limits::default()).unwrap();
    assert_eq!(pixels(&packed), [[60, 195, 255, 255], [0, 195, 255, 128]]);
}

#[test]
fn a_huge_short_or_foreign_image_is_refused() {
    let kind = |bytes: &[u8]| to_png(bytes, &Limits::default()).unwrap_err().kind();
    assert_eq!(kind(&tga(u16::MAX, u16::MAX, &[])), ErrorKind::Limit);
    assert_eq!(kind(&tga(2, 2, &[[0; 4]])), ErrorKind::Invalid);
    assert_eq!(kind(b"8BPS and so on"), ErrorKind::Unsupported);
}

#[test]
fn heights_become_normals_and_normals_stay() {
    let flat = tga(1, 1, &[[255, 128, 128, 255]]);
    assert_eq!(to_normal_map(&flat, &Limits::default()).unwrap(), None);

    // From black to white in two pixels of 200 is a slope of one, up to the right.
    let step: Vec<_> = (0..200)
        .map(|x| [if x < 100 { 0 } else { 255 }; 4])
        .collect();
    let normals = to_normal_map(&tga(200, 1, &step), &Limits::default()).unwrap();
    let normals = pixels(&normals.unwrap());
    assert_eq!(
        [normals[50], normals[100]],
        [[128, 128, 255, 255], [37, 128, 218, 255]]
    );
}
