//! A packed map from characters to bytes of 0x10 and up.
//!
//! A table is a list of `[operand, opcode]` steps. The sixteen values that would be CGRAM codes serve
//! as opcodes, so a table has no way to spell one:
//!
//! | Opcode | Meaning |
//! |---|---|
//! | `0x10..` | The character whose low byte is `operand` maps to this code |
//! | `0x08..0x10` | The next step is a run that reaches `operand` characters further; see [`Run`] |
//! | `..0x08` | Turn to page `operand` (256 characters) of this Unicode plane |

pub(crate) type Step = [u8; 2];

/// The lowest code that is not a CGRAM slot.
pub(crate) const FIRST_CODE: u8 = 0x10;
const RUN: u8 = 0x08;

/// The kinds of run. The value, added to [`RUN`] for the opcode, is the shift that turns a distance
/// in characters into one in codes.
#[derive(Clone, Copy)]
enum Run {
    Consecutive = 0,
    /// Every other character, as with full-width katakana. The only odd value.
    Alternate = 1,
    /// Consecutive characters that share a code.
    Repeated = 6,
}

/// The code of the first entry for `character`.
#[inline(never)]
pub(crate) fn find_code(steps: &[Step], character: char) -> Option<u8> {
    // Below 256 only while the table is on the character's page.
    let mut in_page = 0_u32;
    // One variable for both halves of a run step spares a Cortex-M0 thirty bytes of spills.
    let mut run = 0_u32;
    for &[operand, opcode] in steps {
        let step = u32::from(opcode) << 8 | u32::from(operand);
        let previous = core::mem::take(&mut run);
        if opcode < RUN {
            in_page = u32::from(character) ^ step << 8;
        } else if opcode < FIRST_CODE {
            run = step;
        } else {
            let (reach, shift) = (previous & 0xFF, previous >> 8 & 7);
            let distance = in_page.wrapping_sub(operand.into());
            if distance <= reach && distance & shift & 1 == 0 {
                return Some(opcode.wrapping_add((distance >> shift) as u8));
            }
        }
    }
    None
}

/// The character of the first entry for `code`.
pub(crate) fn find_character(steps: &[Step], code: u8) -> Option<char> {
    let (mut page, mut reach, mut shift) = (0, 0, 0);
    for &[operand, opcode] in steps {
        match opcode {
            FIRST_CODE.. => {
                let distance = u32::from(code.wrapping_sub(opcode)) << shift;
                if distance <= reach {
                    return char::from_u32(page + u32::from(operand) + distance);
                }
                reach = 0;
            }
            RUN.. => (reach, shift) = (operand.into(), opcode - RUN),
            plane => page = u32::from_le_bytes([0, operand, plane, 0]),
        }
    }
    None
}

/// The most entries that one [`Entries`] holds.
const CAPACITY: usize = 512;

#[derive(Clone, Copy)]
struct Entry {
    character: u32,
    code: u8,
}

impl Entry {
    const fn page(self) -> u32 {
        self.character >> 8
    }

    /// The order that gives the fewest page turns and the longest runs.
    const fn rank(self) -> u32 {
        self.page() << 8 | self.code as u32
    }

    /// Whether `other` is the entry `count` places into a `run` that starts here.
    const fn leads_to(self, other: Self, run: Run, count: usize) -> bool {
        let (characters, codes) = match run {
            Run::Consecutive => (count, count),
            Run::Alternate => (2 * count, count),
            // Any further, and the shift would no longer cancel the distance.
            Run::Repeated if count >> Run::Repeated as u8 > 0 => return false,
            Run::Repeated => (count, 0),
        };
        self.page() == other.page()
            && self.character + characters as u32 == other.character
            && self.code as usize + codes == other.code as usize
    }
}

/// Entries on their way into a table. Compile time only: it reports mistakes by panicking.
pub(crate) struct Entries {
    sorted: [Entry; CAPACITY],
    len: usize,
}

impl Entries {
    pub(crate) const fn new() -> Self {
        let unused = Entry {
            character: 0,
            code: 0,
        };
        Self {
            sorted: [unused; CAPACITY],
            len: 0,
        }
    }

    pub(crate) const fn insert(&mut self, character: char, code: u8) {
        assert!(code >= FIRST_CODE, "codes 0x00-0x0F are the CGRAM slots");
        assert!(
            !character.is_ascii_control(),
            "a ROM shows no control characters"
        );
        assert!(character < '\u{80000}', "characters must be below U+80000");
        assert!(self.len < CAPACITY, "too many aliases: the limit is 512");
        let entry = Entry {
            character: character as u32,
            code,
        };
        let rank = entry.rank();
        let mut index = self.len;
        while index > 0 && self.sorted[index - 1].rank() > rank {
            self.sorted[index] = self.sorted[index - 1];
            index -= 1;
        }
        self.sorted[index] = entry;
        self.len += 1;
    }

    pub(crate) const fn code_of(&self, character: char) -> Option<u8> {
        let mut index = 0;
        while index < self.len {
            if self.sorted[index].character == character as u32 {
                return Some(self.sorted[index].code);
            }
            index += 1;
        }
        None
    }

    /// The run that starts at `index`, and how many entries it adds. Runs too short to save
    /// anything do not count.
    const fn run_from(&self, index: usize) -> Option<(Run, usize)> {
        let first = self.sorted[index];
        let mut kinds = [Run::Consecutive, Run::Alternate, Run::Repeated].as_slice();
        while let [run, rest @ ..] = kinds {
            let mut count = 1;
            while index + count < self.len
                && first.leads_to(self.sorted[index + count], *run, count)
            {
                count += 1;
            }
            if count > 2 {
                return Some((*run, count - 1));
            }
            kinds = rest;
        }
        None
    }
}

/// A table under construction, at compile time.
#[derive(Debug)]
pub(crate) struct Builder {
    // A ROM is at most 240 codes and `CAPACITY` aliases, each on a page of its own.
    steps: [Step; 3 * CAPACITY],
    len: usize,
}

impl Builder {
    pub(crate) const fn new() -> Self {
        Self {
            steps: [[0; 2]; 3 * CAPACITY],
            len: 0,
        }
    }

    /// Adds `entries`, which yield to those added earlier.
    pub(crate) const fn append(&mut self, entries: &Entries) {
        let mut index = 0;
        while index < entries.len {
            let entry = entries.sorted[index];
            let [low, page, plane, _] = entry.character.to_le_bytes();
            if index == 0 || entries.sorted[index - 1].page() != entry.page() {
                self.push([page, plane]);
            }
            if let Some((run, more)) = entries.run_from(index) {
                index += more;
                let reach = entries.sorted[index].character - entry.character;
                self.push([reach as u8, RUN + run as u8]);
            }
            self.push([low, entry.code]);
            index += 1;
        }
    }

    const fn push(&mut self, step: Step) {
        self.steps[self.len] = step;
        self.len += 1;
    }

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    /// The finished table; `N` is [`Self::len`].
    pub(crate) const fn finish<const N: usize>(&self) -> [Step; N] {
        assert!(N == self.len);
        *self.steps.first_chunk().unwrap()
    }
}
