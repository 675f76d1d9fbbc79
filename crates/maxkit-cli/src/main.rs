//! The `maxkit` command.

fn main() -> std::process::ExitCode {
    maxkit_cli::run(std::env::args_os().collect()).into()
}
