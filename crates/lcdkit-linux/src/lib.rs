#![cfg_attr(target_os = "linux", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(target_os = "linux"),
    doc = "Character LCDs on Linux. On other systems there is only [`Delay`]."
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod delay;

pub use delay::Delay;

#[cfg(target_os = "linux")]
mod linux;

#[cfg(target_os = "linux")]
pub use linux::*;
