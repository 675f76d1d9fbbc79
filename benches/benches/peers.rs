//! Runs maxkit beside each peer and prints the ratios.

fn main() -> std::process::ExitCode {
    maxkit_benches::run_peers(
        maxkit_benches::all_rows,
        env!("CARGO_BIN_EXE_counted").as_ref(),
    )
}
