//! The `mirepoix` command.

mod cli;

/// Reading RDF is mostly small allocations, at which this allocator beats the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
