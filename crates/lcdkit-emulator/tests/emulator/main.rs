//! The emulator against the datasheets, driven by a bare host that shares nothing with any driver.

mod asynchronous;
mod chips;
mod faults;
mod host;
mod instructions;
mod random;
mod rules;
mod wirings;
