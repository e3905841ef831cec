//! The program `riesz`.

fn main() -> std::process::ExitCode {
    riesz_cli::run(std::env::args_os()).into()
}
