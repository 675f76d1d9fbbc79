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
    let mut reader = png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    assert_eq!(frame.bit_depth, png::BitDepth::Eight);
    let widen = |pixel: &[u8]| match *pixel {
        [grey] => [grey, grey, grey, 255],
        [grey, alpha] => [grey, grey, grey, alpha],
        [red, green, blue] => [red, green, blue, 255],
        _ => pixel.try_into().unwrap(),
    };
    bytes
        .chunks(frame.color_type.samples())
        .map(widen)
        .collect()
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

/// With the header of Windows 3. `table` is the palette or the masks.
fn bmp(
    [width, height]: [i32; 2],
    bits: i32,
    compression: i32,
    table: &[u32],
    data: &[u8],
) -> Vec<u8> {
    let (entries, shape) = (table.len() as i32, 1 | bits << 16);
    let header = [
        0,
        0,
        54 + 4 * entries,
        40,
        width,
        height,
        shape,
        compression,
        0,
        0,
        0,
        entries,
        0,
    ];
    let table = Vec::from_iter(table.iter().flat_map(|entry| entry.to_le_bytes()));
    [
        b"BM",
        header.map(i32::to_le_bytes).as_flattened(),
        &table,
        data,
    ]
    .concat()
}

const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];

fn samples() -> Vec<(Vec<u8>, Vec<[u8; 4]>)> {
    let palette = [0xff_0000, 0xff00, 0xff];
    // Three pixels of a run, top down and right to left, from a palette that starts at index 5.
    let indexed_tga = [
        &[0, 1, 9, 5, 0, 2, 0, 24, 0, 0, 0, 0, 3, 0, 1, 0, 8, 0x30][..],
        &[0, 0, 255, 255, 0, 0],
        &[0x81, 5, 0, 6],
    ];
    let short_tga = [
        0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 16, 0, 0x03, 0x7c,
    ];
    // A red pixel at the right of a screen that is two wide.
    let gif =
        b"GIF89a\x02\0\x01\0\x80\0\0\xff\0\0\0\0\0,\x01\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;";
    vec![
        (indexed_tga.concat(), vec![BLUE, RED, RED]),
        (short_tga.to_vec(), vec![[255, 0, 25, 255]]),
        (gif.to_vec(), vec![[0; 4], RED]),
        (
            bmp([3, 1], 4, 0, &palette, &[0x21, 0, 0, 0]),
            vec![BLUE, GREEN, RED],
        ),
        (
            bmp([1, -2], 1, 0, &palette[..2], &[0x80, 0, 0, 0, 0, 0, 0, 0]),
            vec![GREEN, RED],
        ),
        (
            bmp(
                [2, 1],
                16,
                3,
                &[0xf800, 0x7e0, 0x1f],
                &[0xe0, 0x07, 0, 0xf8],
            ),
            vec![GREEN, RED],
        ),
        // A run of two colours in turn, the end of the row, and three pixels as they are.
        (
            bmp(
                [3, 2],
                4,
                2,
                &palette,
                &[3, 0x12, 0, 0, 0, 3, 0x00, 0x20, 0, 1],
            ),
            vec![RED, RED, BLUE, GREEN, BLUE, GREEN],
        ),
        // A jump over one pixel.
        (
            bmp([2, 1], 8, 1, &palette, &[0, 2, 1, 0, 1, 2, 0, 1]),
            vec![BLACK, BLUE],
        ),
    ]
}

#[test]
fn palettes_runs_masks_and_directions_are_read() {
    for (file, expected) in samples() {
        assert_eq!(converted(&file), expected, "{file:?}");
    }
}

#[test]
fn a_cut_image_is_refused_and_a_changed_byte_causes_no_panic() {
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 14;
    for (file, _) in samples() {
        assert!(
            to_png(&file[..file.len() * 3 / 4], &limits).is_err(),
            "{file:?}"
        );
        for (at, byte) in
            (0..file.len()).flat_map(|at| [0, 1, 8, 0x80, 0xff].map(|byte| (at, byte)))
        {
            let mut changed = file.clone();
            changed[at] = byte;
            if let Ok(png) = to_png(&changed, &limits) {
                assert!(!pixels(&png).is_empty());
            }
        }
    }
}

/// Eight-bit samples in one strip, after which come `palette` and the tags.
fn tiff([width, height]: [u32; 2], samples: &[u8], more: &[[u32; 3]], palette: &[u16]) -> Vec<u8> {
    let length = samples.len() as u32;
    let mut tags = vec![
        [256, 1, width],
        [257, 1, height],
        [258, 1, 8],
        [273, 1, 8],
        [279, 1, length],
    ];
    tags.extend(more);
    tags.sort();
    let palette = Vec::from_iter(palette.iter().flat_map(|part| part.to_le_bytes()));
    let start = 8 + length + palette.len() as u32;
    let entries = tags
        .iter()
        .flat_map(|&[tag, count, value]| [tag | 3 << 16, count, value]);
    let entries = Vec::from_iter(entries.flat_map(u32::to_le_bytes));
    [
        b"II*\0",
        &start.to_le_bytes(),
        samples,
        &palette,
        &[tags.len() as u8, 0],
        &entries,
        &[0; 4],
    ]
    .concat()
}

#[test]
fn a_tiff_is_turned_as_its_orientation_says() {
    // The rows are 1 2 3 and 4 5 6. Each result follows from where the specification puts row 0 and column 0.
    let upright = [
        [1, 2, 3, 4, 5, 6],
        [3, 2, 1, 6, 5, 4],
        [6, 5, 4, 3, 2, 1],
        [4, 5, 6, 1, 2, 3],
        [1, 4, 2, 5, 3, 6],
        [4, 1, 5, 2, 6, 3],
        [6, 3, 5, 2, 4, 1],
        [3, 6, 2, 5, 1, 4],
    ];
    for (code, expected) in (1..).zip(upright) {
        let file = tiff(
            [3, 2],
            &[1, 2, 3, 4, 5, 6],
            &[[262, 1, 1], [274, 1, code]],
            &[],
        );
        let image = maxkit_io::image::decode(&file, &Limits::default()).unwrap();
        assert_eq!(image.width, if code < 5 { 3 } else { 2 });
        assert_eq!(
            image.rgba,
            expected.map(|grey| [grey, grey, grey, 255]),
            "{code}"
        );
    }
}

#[test]
fn a_tiffs_palette_and_a_tgas_padding_are_understood() {
    let mut palette = [0; 768];
    (palette[0], palette[512 + 7]) = (u16::MAX, u16::MAX);
    let file = tiff([2, 1], &[7, 0], &[[262, 1, 3], [320, 768, 10]], &palette);
    assert_eq!(converted(&file), [BLUE, RED]);

    let mut padded = tga(1, 1, &[[0, 0, 255, 0]]);
    padded[17] = 0;
    assert_eq!(converted(&padded), [RED]);
}

#[test]
fn a_slope_of_sixteen_bits_has_no_terraces() {
    let heights = Vec::from_iter((0..2000_u16).flat_map(|x| (x * 30).to_be_bytes()));
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 2000, 1);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&heights)
        .unwrap();
    let normals = pixels(&to_normal_map(&file, &Limits::default()).unwrap().unwrap());
    // The slope is 30 / 65535 of 20 pixels, so red is 128 - 1.17.
    assert!(normals[1..1999].iter().all(|normal| normal[0] == 126));
}
