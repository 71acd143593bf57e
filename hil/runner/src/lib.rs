//! Runs one set of suites on any rig: a display on a Linux board, or the emulator in its place.
//!
//! A [`rig::Rig`] describes the display, a [`bench::Bench`] opens it, and [`suites::run`] judges it.
//! `docs/hil.md` is the manual.

pub mod bench;
pub mod cli;
mod diagnosis;
pub mod doctor;
pub mod operator;
pub mod options;
mod remote;
pub mod report;
pub mod rig;
mod session;
pub mod suites;
