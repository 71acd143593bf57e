//! Applies a rig's pins and clock to a serial bus, whichever HAL it runs on.

use std::fmt::Display;

use anyhow::Result;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c;
use embedded_hal::spi::SpiDevice;
use lcdkit_bus::{Hc595, Mcp23008, Mcp23017, NativeI2c, Pcf8574};

use super::AnyBus;
use crate::rig::{Pins, Wiring};

pub(super) trait I2c: i2c::I2c<Error: Display> + 'static {}
impl<T: i2c::I2c<Error: Display> + 'static> I2c for T {}

pub(super) trait Delay: DelayNs + 'static {}
impl<T: DelayNs + 'static> Delay for T {}

fn clocked<B>(bus: B, with_clock_hz: fn(B, u32) -> B, wiring: &Wiring) -> B {
    wiring.clock_hz.into_iter().fold(bus, with_clock_hz)
}

pub(super) fn pcf8574(
    bus: Pcf8574<impl I2c, impl Delay>,
    wiring: &Wiring,
    pins: &Pins,
) -> Result<AnyBus> {
    let (bus, map) = (clocked(bus, Pcf8574::with_clock_hz, wiring), pins.map()?);
    Ok(match wiring.read {
        true => AnyBus::readable(bus.with_readable_pin_map(map.readable()?)),
        false => AnyBus::write_only(bus.with_pin_map(map)),
    })
}

pub(super) fn mcp23008(
    bus: Mcp23008<impl I2c, impl Delay>,
    wiring: &Wiring,
    pins: &Pins,
) -> Result<AnyBus> {
    Ok(AnyBus::write_only(
        clocked(bus, Mcp23008::with_clock_hz, wiring).with_pin_map(pins.map()?),
    ))
}

pub(super) fn mcp23017(
    bus: Mcp23017<impl I2c, impl Delay>,
    wiring: &Wiring,
    pins: &Pins,
) -> Result<AnyBus> {
    Ok(AnyBus::write_only(
        clocked(bus, Mcp23017::with_clock_hz, wiring).with_pin_map(pins.mcp23017_map()?),
    ))
}

pub(super) fn native_i2c(bus: NativeI2c<impl I2c, impl Delay>, wiring: &Wiring) -> Result<AnyBus> {
    Ok(AnyBus::write_only(clocked(
        bus,
        NativeI2c::with_clock_hz,
        wiring,
    )))
}

pub(super) fn hc595<S>(bus: Hc595<S, impl Delay>, wiring: &Wiring, pins: &Pins) -> Result<AnyBus>
where
    S: SpiDevice<Error: Display> + 'static,
{
    Ok(AnyBus::write_only(
        clocked(bus, Hc595::with_clock_hz, wiring).with_pin_map(pins.map()?),
    ))
}
