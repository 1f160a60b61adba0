//! The `flowlog` command.

fn main() -> std::process::ExitCode {
    flowlog::cli::main()
}
