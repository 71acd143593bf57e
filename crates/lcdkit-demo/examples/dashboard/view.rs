//! What the dashboard shows. Drawing does no I/O, so blocking and async programs can share it.

use lcdkit::Frame;
use lcdkit::layout::{Align, Scroll, icon};

const NOTICE: &str = "Tür zu, bitte → next defrost at 14:30";

pub(crate) struct Readings {
    decicelsius: i16,
    fan_percent: u8,
    battery_percent: u8,
}

impl Readings {
    /// Stands in for sensors.
    pub(crate) fn simulated(elapsed_ms: u32) -> Self {
        let swing =
            |step_ms: u32, size: u32| (elapsed_ms / step_ms % (2 * size)).abs_diff(size) as u8;
        Self {
            decicelsius: i16::from(swing(700, 50)) - 15,
            fan_percent: 12 + swing(100, 60),
            battery_percent: 20 + swing(200, 60),
        }
    }
}

/// Returns the milliseconds until the notice next moves.
pub(crate) fn draw(frame: &mut Frame, readings: &Readings, elapsed_ms: u32) -> Option<u32> {
    let sign = if readings.decicelsius < 0 { "-" } else { "" };
    let tenths = readings.decicelsius.unsigned_abs();
    let mut title = frame.row(0);
    title.glyph(&icon::THERMOMETER);
    write!(title, " Kühlraum {}{}.{}°C", sign, tenths / 10, tenths % 10);
    frame
        .at(0, 19)
        .glyph(&icon::battery(readings.battery_percent));

    let mut fan = frame.row(1);
    fan.text("Fan");
    write!(
        fan.field(5).with_align(Align::Right),
        "{}% ",
        readings.fan_percent
    );
    fan.rest().bar(readings.fan_percent.into(), 100);

    frame.row(2).text("Łódź");
    frame.row(2).with_align(Align::Right).text("0.21 €/kWh");

    let scroll = Scroll::looping(300).with_pause_ms(1000);
    frame.row(3).marquee(NOTICE, scroll, elapsed_ms)
}
