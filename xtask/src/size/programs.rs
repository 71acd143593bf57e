//! The programs of `hil/firmware/size`, and what each may take.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Chip {
    CortexM0,
    Atmega328p,
}

impl Chip {
    pub(crate) fn target(self) -> &'static str {
        match self {
            Self::CortexM0 => "thumbv6m-none-eabi",
            Self::Atmega328p => "avr-none",
        }
    }
}

pub(crate) struct Program {
    pub(crate) driver: &'static str,
    pub(crate) name: &'static str,
    /// The file in `src/bin`.
    pub(crate) binary: &'static str,
    pub(crate) chip: Chip,
    pub(crate) flash_limit: Option<u64>,
    pub(crate) ram_limit: Option<u64>,
    pub(crate) peak_ram_limit: Option<u64>,
}

impl Program {
    pub(crate) fn is_ours(&self) -> bool {
        self.driver == "lcdkit"
    }
}

const fn ours(name: &'static str) -> Program {
    Program {
        driver: "lcdkit",
        name,
        binary: name,
        chip: Chip::CortexM0,
        flash_limit: None,
        ram_limit: None,
        peak_ram_limit: None,
    }
}

const fn on_avr(name: &'static str, binary: &'static str) -> Program {
    Program {
        binary,
        chip: Chip::Atmega328p,
        ..ours(name)
    }
}

const fn peer(driver: &'static str) -> Program {
    Program {
        driver,
        binary: driver,
        ..ours("hello")
    }
}

pub(crate) const PROGRAMS: &[Program] = &[
    Program {
        flash_limit: Some(1024),
        ..ours("hello")
    },
    ours("hello-async"),
    Program {
        flash_limit: Some(6144),
        ram_limit: Some(512),
        ..ours("screen")
    },
    ours("screen-unicode"),
    ours("screen-font"),
    ours("screen-async"),
    on_avr("hello-avr", "hello"),
    Program {
        // Half of the chip's RAM stays free for the application.
        peak_ram_limit: Some(1024),
        ..on_avr("screen-avr", "screen")
    },
    peer("hd44780-driver"),
    peer("lcd-lcm1602-i2c"),
    peer("i2c-character-display"),
];
