use std::fs::File;
use std::io::BufReader;

use crate::sandbox::Sandbox;

#[test]
fn the_texture_lies_the_right_way_up_on_the_model() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "wall.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n",
    );
    sandbox.ok("preview wall.obj -o wall.png");
    let file = BufReader::new(File::open(sandbox.path("wall.png")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgb).unwrap();
    assert_eq!((frame.width, frame.height), (1024, 512));

    // Red grows with U and green with V, in the view and in the layout.
    let sum = |channel: usize, left: usize, top: usize| -> u32 {
        let pixels = (top..top + 80).flat_map(|y| (left..left + 80).map(move |x| y * 1024 + x));
        pixels
            .map(|pixel| u32::from(rgb[3 * pixel + channel]))
            .sum()
    };
    for panel in [0, 512] {
        assert!(sum(0, panel + 306, 216) > sum(0, panel + 126, 216) * 11 / 10);
        assert!(sum(1, panel + 216, 126) > sum(1, panel + 216, 306) * 11 / 10);
    }
}
