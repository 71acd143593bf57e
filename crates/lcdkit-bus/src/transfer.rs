//! What crosses a bus.

/// How many bits one strobe of E carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// D4-D7. A byte is two strobes, high nibble first.
    Four,
    /// D0-D7, or a serial link that carries whole bytes.
    Eight,
}

/// The level of RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// RS low: instructions in, busy flag and address out.
    Instruction,
    /// RS high: display or glyph RAM.
    Data,
}

/// Which enable lines to strobe. Only 40x4 panels have a second controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Target {
    /// The only controller, or that of the upper rows.
    First = 1,
    /// The controller of the lower rows.
    Second = 2,
    /// Both at once.
    Both = 3,
}

impl Target {
    /// Whether the first enable line is strobed.
    pub const fn has_first(self) -> bool {
        self as u8 & Self::First as u8 != 0
    }

    /// Whether the second enable line is strobed.
    pub const fn has_second(self) -> bool {
        self as u8 & Self::Second as u8 != 0
    }

    /// Two controllers must never drive the data lines at once.
    pub(crate) const fn for_reading(self) -> Self {
        match self {
            Self::Both => Self::First,
            one => one,
        }
    }
}

/// One byte on its way to a controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))] // Travels in one register on 32-bit targets.
pub struct Transfer {
    byte: u8,
    register: Register,
    target: Target,
    single_strobe: bool,
}

impl Transfer {
    /// A byte for the first controller's instruction register.
    pub const fn instruction(byte: u8) -> Self {
        Self {
            byte,
            register: Register::Instruction,
            target: Target::First,
            single_strobe: false,
        }
    }

    /// A byte for the first controller's RAM.
    pub const fn data(byte: u8) -> Self {
        Self {
            register: Register::Data,
            ..Self::instruction(byte)
        }
    }

    /// An instruction in one strobe whatever the width, as start-up needs: a 4-bit bus sends only
    /// the high nibble.
    pub const fn single_strobe(byte: u8) -> Self {
        Self {
            single_strobe: true,
            ..Self::instruction(byte)
        }
    }

    /// The same transfer for another controller.
    #[must_use]
    pub const fn with_target(self, target: Target) -> Self {
        Self { target, ..self }
    }

    /// The byte.
    pub const fn byte(self) -> u8 {
        self.byte
    }

    /// The level of RS.
    pub const fn register(self) -> Register {
        self.register
    }

    /// The enable lines to strobe.
    pub const fn target(self) -> Target {
        self.target
    }

    /// Whether a 4-bit bus leaves out the low nibble.
    pub const fn is_single_strobe(self) -> bool {
        self.single_strobe
    }
}
