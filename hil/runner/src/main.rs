//! The rig runner; `cargo xtask hil` builds and starts it.

fn main() -> std::process::ExitCode {
    lcdkit_hil::cli::main(lcdkit_hil::cli::run)
}
