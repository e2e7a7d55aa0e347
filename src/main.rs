//! The `normsatz` program.

// Batch commands allocate per field on several threads; the system allocator is their bottleneck.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    normsatz::run()
}
