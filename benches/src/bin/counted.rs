//! Runs the heap rows and the scaling jobs for `peers`, under an allocator that counts bytes.

#[global_allocator]
static ALLOCATOR: &maxkit_benches::Counting = &maxkit_benches::COUNTING;

fn main() -> std::process::ExitCode {
    maxkit_benches::run_counted(maxkit_benches::all_rows)
}
