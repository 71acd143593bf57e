//! The async calls other than a flush, dropped at every await.

use lcdkit::charset::Bitmap;
use lcdkit::controller::{AsyncController, Direction, DisplayMode, Instruction};
use lcdkit::layout::CursorStyle;
use lcdkit::{AsyncScreen, Fallback};
use lcdkit_emulator::Quirk;
use lcdkit_suite::{AnyBus, Transport, block_on, poll_times};

use Transport::*;

/// Drops `call` at await 1, 2 and so on. After `mend`, the display must be as if it had not been.
fn at_every_await<Driver>(
    transport: Transport,
    start: impl AsyncFn(AnyBus, lcdkit::Module) -> Driver,
    call: impl AsyncFn(&mut Driver),
    mend: impl AsyncFn(&mut Driver),
) {
    let setup = transport.sized(
        if transport.is_dual() { 21 } else { 8 },
        2 + u8::from(transport.is_dual()),
    );
    let run = |polls: usize| {
        let quirks = if polls.is_multiple_of(2) {
            &[]
        } else {
            Quirk::ALL
        };
        let builder = setup.builder().with_quirks(quirks).with_log_capacity(0);
        let lcd = builder.build().unwrap();
        let mut driver = block_on(start(transport.bus(&lcd), setup.module));
        let finished = poll_times(polls, call(&mut driver)).is_some();
        if !finished {
            block_on(mend(&mut driver));
        }
        (lcd.screen(), finished)
    };
    let (right, _) = run(usize::MAX);
    for polls in 1.. {
        let (shown, finished) = run(polls);
        assert_eq!(shown, right, "{transport:?} at await {polls}");
        if finished {
            return;
        }
    }
}

#[test]
fn a_screens_other_calls_are_made_good_by_the_next_flush() {
    type Screen = AsyncScreen<AnyBus, 63>;
    let start = async |bus, module| {
        let mut screen = Screen::custom(bus, module, Fallback::FONT);
        screen.frame_mut().row(0).text("5 €");
        screen.frame_mut().at(1, 2).cursor(CursorStyle::Underline);
        screen.flush().await.unwrap();
        screen
    };
    let flush = async |screen: &mut Screen| screen.flush().await.unwrap();
    for transport in [Gpio4, Pcf8574, Mcp23017, Hc595] {
        let dark = async |screen: &mut Screen| screen.set_backlight(false).await.unwrap();
        at_every_await(transport, start, dark, flush);
        let off = async |screen: &mut Screen| screen.set_display_on(false).await.unwrap();
        at_every_await(transport, start, off, flush);
    }
    let contrast = async |screen: &mut Screen| screen.set_contrast(50).await.unwrap();
    at_every_await(St7032, start, contrast, flush);
    for transport in [Gpio4Read, Pcf8574Read] {
        let verify = async |screen: &mut Screen| _ = screen.verify().await.unwrap();
        at_every_await(transport, start, verify, flush);
    }
}

#[test]
fn a_controllers_calls_can_be_repeated() {
    type Controller = AsyncController<AnyBus>;
    let start = async |bus, module| {
        let mut controller = Controller::new(bus, module);
        controller.write_bytes(b"ab\0").await.unwrap();
        controller
            .define_glyph(0, &Bitmap::new([1; 8]))
            .await
            .unwrap();
        let cursor = DisplayMode {
            underline: true,
            ..DisplayMode::ON
        };
        controller.set_display_mode(cursor).await.unwrap();
        controller
    };
    for transport in [Gpio4, Pcf8574Dual, Mcp23008, Hc595, St7032] {
        for instruction in [
            Instruction::Clear,
            Instruction::MoveCursor(Direction::Left),
            Instruction::ShiftDisplay(Direction::Right),
            Instruction::SetDisplayMode(DisplayMode::ON),
        ] {
            let execute = async |it: &mut Controller| it.execute(instruction).await.unwrap();
            at_every_await(transport, start, execute, execute);
        }
        let define = async |it: &mut Controller| it.define_glyph(0, &Bitmap::FULL).await.unwrap();
        at_every_await(transport, start, define, define);
    }
}
