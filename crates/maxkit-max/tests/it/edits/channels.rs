//! The modifiers that change map channels.

use super::*;

#[test]
fn a_uvw_xform_turns_flips_tiles_and_shifts_the_selected_faces() {
    let mut xform = stage(class(0x810, 0x5F32_DE13, 0, "UVW Xform"), vec![]);
    let numbers = [2.0, 0.0, 1.0, 0.25, 0.0, 0.0].map(Float).into_iter();
    let rest = [Float(std::f32::consts::PI), Int(1), Int(0)];
    xform.values = numbers
        .chain([1, 0, 0, 0, 1].map(Int))
        .chain(rest)
        .collect();
    let mapped = unwrap(&[(&[1, 2, 5, 4], 0), (&[2, 3, 6, 5], 0)]);
    let mut select = stage(POLY_SELECT, vec![bits(0x0210, 3, 0b100)]);
    select.own = vec![leaf(0x0100, ints(&[4]))];
    let rounded = |stages: &[Stage]| {
        Vec::from_iter(us(&with(stages)).iter().map(|u| (u * 1e3).round() / 1e3))
    };
    // The half turn and the flip undo each other.
    assert_eq!(
        rounded(&[mapped.clone(), xform.clone()]),
        [2.25, 4.25, 10.25, 8.25, 4.25, 6.25, 12.25, 10.25]
    );
    assert_eq!(
        rounded(&[mapped.clone(), select, xform]),
        [1.0, 2.0, 5.0, 4.0, 4.25, 6.25, 12.25, 10.25]
    );

    let mut clear = stage(
        class(0x810, 0x31F9_C666, 0x03B4_A555, "UVW Mapping Clear"),
        vec![],
    );
    clear.values = vec![Int(1)];
    assert_eq!(with(&[mapped, clear]).node("N").mesh().channels().len(), 0);
}

#[test]
fn vertex_paint_is_laid_over_white_if_it_fits() {
    let paint = |corners| {
        let local = vec![
            leaf(0x0110, floats(&[1.0, 0.0, 0.0].repeat(corners))),
            leaf(0x0120, floats(&vec![0.75; corners])),
        ];
        with(&[stage(
            class(0x810, 0x7EBB_4645, 0x7BE2_044B, "VertexPaint"),
            local,
        )])
    };
    let painted = paint(8);
    let colors = painted.node("N").mesh().channel(ChannelId::COLOR).unwrap();
    assert_eq!(colors.get(7), Some(Point3::new(1.0, 0.25, 0.25)));
    paint(9).assert_warnings(&["whose colours do not fit"]);
}
