//! A packed map from characters to bytes of 0x10 and up.
//!
//! A table is a list of `[operand, opcode]` steps. The sixteen values that would be CGRAM codes serve
//! as opcodes, so a table has no way to spell one:
//!
//! | Opcode | Meaning |
//! |---|---|
//! | `0x10..` | The character whose low byte is `operand` maps to this code |
//! | `0x08..0x10` | Turn to page `operand` (256 characters) of Unicode plane `opcode - 8` |
//! | `..0x08` | `operand` more entries, each `opcode >> 1` characters and `opcode & 1` codes on |

pub(crate) type Step = [u8; 2];

/// The lowest code that is not a CGRAM slot.
pub(crate) const FIRST_CODE: u8 = 0x10;
const PAGE: u8 = 0x08;

/// The code of the first entry for `character`.
#[inline(never)]
pub(crate) fn find_code(steps: &[Step], character: char) -> Option<u8> {
    let [wanted, page, plane, _] = u32::from(character).to_le_bytes();
    let (mut on_page, mut low, mut code) = (false, 0_u8, 0_u8);
    for &[operand, opcode] in steps {
        match opcode {
            PAGE..FIRST_CODE => on_page = operand == page && opcode - PAGE == plane,
            _ if !on_page => {}
            FIRST_CODE.. => {
                (low, code) = (operand, opcode);
                if low == wanted {
                    return Some(code);
                }
            }
            _ => {
                for _ in 0..operand {
                    low = low.wrapping_add(opcode >> 1);
                    code = code.wrapping_add(opcode & 1);
                    if low == wanted {
                        return Some(code);
                    }
                }
            }
        }
    }
    None
}

/// The character of the first entry for `wanted`.
pub(crate) fn find_character(steps: &[Step], wanted: u8) -> Option<char> {
    let (mut page, mut plane, mut low, mut code) = (0, 0, 0_u8, 0_u8);
    for &[operand, opcode] in steps {
        match opcode {
            PAGE..FIRST_CODE => {
                (page, plane) = (operand, opcode - PAGE);
                continue;
            }
            FIRST_CODE.. => (low, code) = (operand, opcode),
            _ => {
                let mut left = operand;
                while left > 0 && code != wanted {
                    low = low.wrapping_add(opcode >> 1);
                    code = code.wrapping_add(opcode & 1);
                    left -= 1;
                }
            }
        }
        if code == wanted {
            return char::from_u32(u32::from_le_bytes([low, page, plane, 0]));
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

    /// The opcode of a run that leads from this entry to `next`.
    const fn run_to(self, next: Self) -> Option<u8> {
        let characters = next.character.wrapping_sub(self.character);
        let codes = next.code.wrapping_sub(self.code);
        if self.page() == next.page() && matches!((characters, codes), (1..=3, 0..=1)) {
            Some((characters as u8) << 1 | codes)
        } else {
            None
        }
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

    /// The opcode of a run from entry `index` to the one after it.
    const fn run_after(&self, index: usize) -> Option<u8> {
        if index + 1 < self.len {
            self.sorted[index].run_to(self.sorted[index + 1])
        } else {
            None
        }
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
                self.push([page, PAGE + plane]);
            }
            self.push([low, entry.code]);
            if let Some(opcode) = entries.run_after(index) {
                let mut more = 1;
                while matches!(entries.run_after(index + more), Some(next) if next == opcode) {
                    more += 1;
                }
                // A run of one saves nothing, and that entry may start a longer run.
                if more > 1 {
                    self.push([more as u8, opcode]);
                    index += more;
                }
            }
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
