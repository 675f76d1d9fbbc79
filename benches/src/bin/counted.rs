//! Runs the heap rows and the scaling jobs for `peers`, under an allocator that counts bytes.

#[global_allocator]
static ALLOCATOR: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> std::process::ExitCode {
    maxkit_benches::run_counted(maxkit_benches::all_rows)
}
