//! The part of `compare.py` that needs maxkit as a library. It writes the large model to the OBJ
//! file named, and prints as JSON the seconds that each projection of it takes.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::time::Instant;

use maxkit_benches::mesh::{MAP_TYPES, TRIANGLES, bumpy_sphere, map, remap, write_obj};
use maxkit_math::MapType;

const RUNS: usize = 3;

fn main() -> io::Result<()> {
    let path = std::env::args_os().nth(1);
    let path =
        path.ok_or_else(|| io::Error::other("usage: large-model FILE.obj [TIMES_THE_SIZE]"))?;
    let factor = std::env::args().nth(2).map_or(Ok(1), |word| word.parse());
    let mesh = bumpy_sphere(TRIANGLES * factor.map_err(io::Error::other)?);
    let entries = MAP_TYPES.map(|(name, map_type)| {
        let time = |_| {
            let start = Instant::now();
            std::hint::black_box(map(&mesh, map_type));
            start.elapsed().as_secs_f64()
        };
        format!(
            "\"{name}\": {}",
            (0..RUNS).map(time).fold(f64::MAX, f64::min)
        )
    });
    // Blender's projections overwrite the channel that its first one made.
    let mut mapped = mesh.clone();
    let overwrite = |_| {
        let start = Instant::now();
        remap(&mut mapped, MapType::Box);
        start.elapsed().as_secs_f64()
    };
    let again = (0..=RUNS).map(overwrite).skip(1).fold(f64::MAX, f64::min);
    let mut file = BufWriter::new(File::create(path)?);
    write_obj(&mesh, &mut file)?;
    file.flush()?;
    writeln!(
        io::stdout(),
        "{{{}, \"box again\": {again}}}",
        entries.join(", ")
    )
}
