//! Makes one update of a `Screen` on a PCF8574, for callgrind to count the `measured_*` functions.

use std::convert::Infallible;
use std::hint::black_box;

use anyhow::{Result, bail};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcdkit::bus::{Pcf8574, PinMap};
use lcdkit::{Error, Fallback, Geometry, Screen};
use lcdkit_bench::{dashboard, draw, letters};

/// An I2C bus and a timer that cost next to nothing, so that the count is the driver's.
struct Sink;

impl ErrorType for Sink {
    type Error = Infallible;
}

impl I2c for Sink {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

impl DelayNs for Sink {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

type Lcd<const CELLS: usize> = Screen<Pcf8574<Sink, Sink>, CELLS>;

#[inline(never)]
fn measured_draw<const CELLS: usize>(screen: &mut Lcd<CELLS>, rows: &[String]) {
    screen.frame_mut().clear();
    draw(screen.frame_mut(), rows);
}

#[inline(never)]
fn measured_flush<const CELLS: usize>(screen: &mut Lcd<CELLS>) -> Result<(), Error<Infallible>> {
    screen.flush()
}

fn update<const CELLS: usize>(geometry: Geometry, map: PinMap, workload: &str) -> Result<()> {
    let size = (geometry.columns(), geometry.rows());
    let next = match workload {
        "repaint" => letters(size),
        "dashboard" => dashboard(size, true),
        "idle" => dashboard(size, false),
        _ => bail!("unknown workload `{workload}`"),
    };
    let bus = Pcf8574::new(Sink, 0x27, Sink).with_pin_map(map);
    let mut screen = Lcd::<CELLS>::custom(bus.with_clock_hz(100_000), geometry, Fallback::FONT);
    screen.draw(|frame| draw(frame, &dashboard(size, false)))?;
    measured_draw(&mut screen, &next);
    Ok(measured_flush(&mut screen)?)
}

fn main() -> Result<()> {
    let args: Vec<_> = std::env::args().collect();
    let [_, panel, workload] = &args[..] else {
        bail!("usage: cpu PANEL WORKLOAD");
    };
    match panel.as_str() {
        "16x2" => update::<32>(Geometry::LCD_16X2, PinMap::COMMON, workload),
        "20x4" => update::<80>(Geometry::LCD_20X4, PinMap::COMMON, workload),
        "40x2" => update::<80>(Geometry::LCD_40X2, PinMap::COMMON, workload),
        "40x4" => update::<160>(Geometry::LCD_40X4, PinMap::DUAL_ENABLE, workload),
        _ => bail!("unknown panel `{panel}`"),
    }
}
