//! [`Keyboard`]: keys, clicks and pastes as events. Windows hands them over as such. Elsewhere they come as bytes,
//! and are decoded here: crossterm has no time limit behind Esc, and types what it does not know.

#[cfg(unix)]
mod decoder;
#[cfg(unix)]
mod grammar;
#[cfg(unix)]
mod keys;
#[cfg(unix)]
mod mouse;
#[cfg(all(test, unix))]
mod tests;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::Keyboard;
#[cfg(windows)]
pub use windows::Keyboard;
