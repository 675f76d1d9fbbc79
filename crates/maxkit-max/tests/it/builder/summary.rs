//! The streams that are not made of chunks.

use super::chunks::{array, ints, text};

pub(crate) const DESCRIPTION_STREAM: &str = "\u{5}DocumentSummaryInformation";
pub(crate) const THUMBNAIL_STREAM: &str = "\u{5}SummaryInformation";

/// Groups of lines, already in the code page.
pub(crate) fn description(code_page: i32, groups: &[Vec<Vec<u8>>]) -> Vec<u8> {
    let string = |bytes: &Vec<u8>| {
        let mut string = [ints(&[bytes.len() as i32]), bytes.clone()].concat();
        string.resize(string.len().next_multiple_of(4), 0);
        string
    };
    let headings = groups.iter().flat_map(|lines| {
        [
            ints(&[0x1E]),
            string(&b"Group\0".to_vec()),
            ints(&[3, lines.len() as i32]),
        ]
        .concat()
    });
    property_set(&[
        (1, ints(&[2, code_page])),
        (
            12,
            [ints(&[0x100C, 2 * groups.len() as i32]), headings.collect()].concat(),
        ),
        (
            13,
            [ints(&[0x101E]), array(&groups.concat(), string)].concat(),
        ),
    ])
}

/// `rows` are blue, green and red from the bottom up, each padded to four bytes.
pub(crate) fn thumbnail(width: i32, height: i32, rows: &[u8]) -> Vec<u8> {
    let bitmap = [
        ints(&[40, width, height, 1 | 24 << 16]),
        vec![0; 24],
        rows.to_vec(),
    ]
    .concat();
    let record = [
        ints(&[(28 + bitmap.len() as i32) / 2]),
        vec![0x43, 0x0F],
        vec![0; 22],
        bitmap,
    ]
    .concat();
    property_set(&[(
        17,
        [
            ints(&[0x47, record.len() as i32 + 34, -1, 3]),
            vec![0; 8 + 18],
            record,
        ]
        .concat(),
    )])
}

/// A record of the table of external files: an id, then strings.
pub(crate) fn asset(id: [u8; 16], strings: &[&str]) -> Vec<u8> {
    let strings = strings.iter().flat_map(|string| {
        let units = text(string);
        [ints(&[units.len() as i32 / 2]), units, vec![0, 0]].concat()
    });
    id.into_iter().chain(strings).collect()
}

pub(crate) fn property_set(properties: &[(i32, Vec<u8>)]) -> Vec<u8> {
    let first_value = 8 + 8 * properties.len();
    let (mut index, mut values) = (Vec::new(), Vec::new());
    for (id, value) in properties {
        index.extend(ints(&[*id, (first_value + values.len()) as i32]));
        values.extend(value);
    }
    let header = ints(&[
        48,
        (first_value + values.len()) as i32,
        properties.len() as i32,
    ]);
    [vec![0; 44], header, index, values].concat()
}
