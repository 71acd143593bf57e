//! Seeded random use of the public API.

use fastrand::Rng;
use lcdkit::bus::{Hc595, Mcp23017, NativeI2c, Pcf8574, PinMap, Polarity, SparePin};
use lcdkit::charset::Bitmap;
use lcdkit::controller::{Direction, DisplayMode, EntryMode, Instruction, LineMode};
use lcdkit::{Chip, Geometry, Module, Timing};
use lcdkit_suite::{AnyBus, Controller, Mode, Screen, Transport, io, ok, plain, random_scene};

use crate::geometry::SHAPES;
use crate::{assert_exact, on};

#[test]
fn the_dots_equal_the_frame_after_any_sequence_of_frames() {
    let mut rng = Rng::with_seed(1);
    on(Transport::ALL, |transport, mode| {
        let (geometry, panel) = SHAPES[rng.usize(..SHAPES.len())];
        let usual = transport.is_dual() || transport.is_native() || transport.is_oled();
        let setup = if usual {
            transport.setup()
        } else {
            transport.with(panel, geometry.into())
        };
        let (lcd, mut screen) = setup.screen(mode);
        for _ in 0..25 {
            // Some frames are overtaken before they have got through.
            for _ in 0..rng.u8(..3) {
                random_scene(plain!(screen.frame_mut()), &mut rng);
                if rng.u8(..12) == 0 {
                    plain!(screen.request_repair());
                }
                ok!(screen.flush_within_us(rng.u32(..6_000)));
            }
            random_scene(plain!(screen.frame_mut()), &mut rng);
            ok!(screen.flush());
            assert_exact(&lcd, &mut screen);
        }
    });
}

#[test]
fn blocking_and_async_screens_trace_alike() {
    for transport in Transport::ALL {
        let [blocking, asynchronous] = Mode::BOTH.map(|mode| {
            let (lcd, mut screen) = transport.setup().screen(mode);
            let mut rng = Rng::with_seed(2);
            for _ in 0..4 {
                random_scene(plain!(screen.frame_mut()), &mut rng);
                ok!(screen.flush());
            }
            ok!(screen.repair());
            (lcd.trace().to_vec(), lcd.transfers().to_vec(), lcd.now())
        });
        assert!(blocking == asynchronous, "{transport:?}");
    }
}

/// Mostly small, so that it is often in range, and sometimes anything.
fn number(rng: &mut Rng) -> u8 {
    let limit = [3, 7, 40, 0x70, u8::MAX][rng.usize(..5)];
    rng.u8(..=limit)
}

fn instruction(rng: &mut Rng) -> Instruction {
    let direction = if rng.bool() {
        Direction::Left
    } else {
        Direction::Right
    };
    match rng.u8(..16) {
        0 => Instruction::Clear,
        1 => Instruction::Home,
        2..4 => Instruction::SetEntryMode(EntryMode {
            direction,
            shift: rng.bool(),
        }),
        4..6 => Instruction::SetDisplayMode(DisplayMode {
            on: rng.u8(..4) > 0,
            underline: rng.bool(),
            blink: rng.bool(),
        }),
        6..9 => Instruction::MoveCursor(direction),
        9..12 => Instruction::ShiftDisplay(direction),
        12 => Instruction::SetLineMode(
            [LineMode::One, LineMode::One5x10, LineMode::Two][rng.usize(..3)],
        ),
        13 => Instruction::SetCgramAddress(number(rng)),
        _ => Instruction::SetDdramAddress(number(rng)),
    }
}

/// One call whose effect the controller follows. Errors are the caller's to expect.
fn use_controller(controller: &mut Controller, rng: &mut Rng) {
    let bytes = Vec::from_iter((0..number(rng) / 2).map(|_| rng.u8(..)));
    let text = String::from_iter(bytes.iter().map(|byte| match byte % 8 {
        0 => '\n',
        1 => '\r',
        2 => rng.char(..),
        _ => rng.alphanumeric(),
    }));
    let _ = match rng.u8(..12) {
        0 => io!(controller.write_str(&text)),
        1 => io!(controller.write_bytes(&bytes)),
        2 => io!(controller.write_ram(&bytes)),
        3 | 4 => io!(controller.set_position(number(rng), number(rng))),
        5 => io!(controller.define_glyph(number(rng), &Bitmap::new([rng.u8(..); 8]))),
        6 => io!(controller.define_glyph_5x10(number(rng), &[rng.u8(..); 11])),
        _ => io!(controller.execute(instruction(rng))),
    };
}

#[test]
fn a_resync_changes_nothing_after_any_sequence_of_calls() {
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let (geometry, panel) = SHAPES[rng.usize(..SHAPES.len())];
        let setup = if seed % 4 == 0 {
            Transport::GpioDual.setup()
        } else {
            Transport::Gpio8.with(panel, geometry.into())
        };
        let [plain, resynced] = [false, true].map(|resync| {
            let mut rng = rng.clone();
            let (lcd, mut controller) = setup.controller(Mode::BOTH[seed as usize % 2]);
            ok!(controller.init());
            Vec::from_iter((0..25).map(|_| {
                use_controller(&mut controller, &mut rng);
                if resync {
                    ok!(controller.resync());
                }
                lcd.screen()
            }))
        });
        for (plain, resynced) in plain.iter().zip(&resynced) {
            assert_eq!(plain, resynced, "seed {seed}");
        }
    }
}

fn any_module(rng: &mut Rng) -> Option<Module> {
    let addresses = Vec::from_iter((0..rng.u8(..6)).map(|_| number(rng)));
    let geometry = match rng.bool() {
        true => Geometry::new(number(rng), number(rng)),
        false => Geometry::custom(number(rng), &addresses),
    };
    let geometry = geometry.ok()?;
    let geometry = geometry
        .with_font_5x10()
        .ok()
        .filter(|_| rng.bool())
        .unwrap_or(geometry);
    geometry.address(number(rng), number(rng));
    let mut extreme = || [0, 1, 62, u16::MAX][rng.usize(..4)];
    let timing = Timing::SAFE
        .with_power_on_ms(extreme())
        .with_clear_us(extreme());
    let timing = timing.with_instruction_us(extreme().min(300));
    let chip =
        [Chip::HD44780, Chip::WS0010, Chip::ST7032_5V][rng.usize(..3)].with_contrast(rng.u8(..));
    Some(Module::new(geometry).with_chip(chip).with_timing(timing))
}

fn use_screen(screen: &mut Screen, rng: &mut Rng) {
    random_scene(plain!(screen.frame_mut()), rng);
    let _ = plain!(screen.pin_slot(number(rng), Bitmap::FULL));
    plain!(screen.unpin_slot(number(rng)));
    let _ = match rng.u8(..5) {
        0 => io!(screen.flush_within_us([0, 1, 999, u32::MAX][rng.usize(..4)])).map(drop),
        1 => io!(screen.verify()).map(drop),
        2 => io!(screen.set_contrast(rng.u8(..))),
        3 => io!(screen.set_backlight(rng.bool())),
        _ => io!(screen.repair()),
    };
}

#[test]
fn no_call_panics_whatever_the_driver_is_told() {
    let mut ran = 0;
    for seed in 0..1_500 {
        let mut rng = Rng::with_seed(seed);
        let Some(module) = any_module(&mut rng) else {
            continue;
        };
        let mut pins = [0, 1, 2, 3, 4, 5, 6, 7];
        rng.shuffle(&mut pins);
        if rng.bool() {
            pins[rng.usize(..8)] = number(&mut rng);
        }
        let [rs, e, e2, led, data @ ..] = pins;
        let map = PinMap::builder(rs, e, data)
            .with_second_enable(e2)
            .with_backlight(led, Polarity::ActiveLow);
        let map = map.build().unwrap_or(PinMap::COMMON);
        let hz = [0, 1, 100_000, 3_400_000][rng.usize(..4)];

        use Transport as T;
        let transport =
            [T::Pcf8574, T::Hc595, T::Aip31068, T::Mcp23017, T::GpioDual][rng.usize(..5)];
        // The driver is told of another display than the one that is there.
        let lcd = transport
            .setup()
            .builder()
            .with_strict(false)
            .with_log_capacity(0)
            .build()
            .unwrap();
        let spare = number(&mut rng);
        let bus = || match transport {
            T::Pcf8574 => AnyBus::Pcf8574(
                Pcf8574::new(lcd.i2c(), 0x27, lcd.delay())
                    .with_pin_map(map)
                    .with_clock_hz(hz),
            ),
            T::Hc595 => AnyBus::Hc595(
                Hc595::new(lcd.spi(), lcd.delay())
                    .with_pin_map(map)
                    .with_clock_hz(hz),
            ),
            T::Aip31068 => {
                AnyBus::Native(NativeI2c::new(lcd.i2c(), 0x3E, lcd.delay()).with_clock_hz(hz))
            }
            T::Mcp23017 => {
                let mut bus = Mcp23017::new(lcd.i2c(), 0x20, lcd.delay()).with_clock_hz(hz);
                let _ = bus.set_spare_pin(spare, SparePin::High);
                AnyBus::Mcp23017(bus)
            }
            _ => transport.bus(&lcd),
        };
        let mode = Mode::BOTH[rng.usize(..2)];
        let (mut controller, mut screen) =
            (mode.controller(bus(), module), mode.screen(bus(), module));
        for _ in 0..4 {
            use_controller(&mut controller, &mut rng);
            let _ = io!(controller.execute_raw(rng.u8(..)));
            let _ = io!(controller.read_ram(&mut [0; 3]));
            use_screen(&mut screen, &mut rng);
        }
        ran += 1;
    }
    assert!(ran > 100);
}

#[test]
fn the_slowest_timing_on_the_fastest_and_slowest_clocks_overflows_nothing() {
    use lcdkit::bus::BusInfo;
    let lcd = Transport::Pcf8574.setup().emulator();
    for hz in [0, 1_000, u32::MAX] {
        let port = Pcf8574::new(lcd.i2c(), 0x27, lcd.delay())
            .with_clock_hz(hz)
            .with_write_size::<1>();
        let costs = [
            port.cost(u16::MAX),
            Hc595::new(lcd.spi(), lcd.delay())
                .with_clock_hz(hz)
                .cost(u16::MAX),
            NativeI2c::new(lcd.i2c(), 0x3E, lcd.delay())
                .with_clock_hz(hz)
                .cost(u16::MAX),
            Mcp23017::new(lcd.i2c(), 0x20, lcd.delay())
                .with_clock_hz(hz)
                .with_write_size::<2>()
                .cost(u16::MAX),
        ];
        assert!(
            costs.iter().all(|cost| cost.transfer_ns >= 65_535_000),
            "{costs:?}"
        );
    }
}
