//! The few Thumb and AVR instructions that bear on the depth of the stack.

/// What an instruction does to the stack or to the flow of control.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effect {
    Grow(u64),
    Call(u64),
    Jump(u64),
    CallPointer,
}

/// ARMv6-M. `is_code` tells instructions from the constants that lie among them.
pub(super) fn thumb(start: u64, code: &[u8], is_code: impl Fn(u64) -> bool) -> Vec<Effect> {
    let word = |address: u64| word_at(code, address.wrapping_sub(start));
    let mut effects = Vec::new();
    let mut literals = [0_i32; 8];
    let mut next = start;
    while next < start + code.len() as u64 {
        let (address, op) = (next, word(next));
        next += 2;
        if !is_code(address) {
            continue;
        }
        let relative = |offset, bits| displaced(address + 4, offset, bits);
        match op {
            // push {registers}
            0xB400..=0xB5FF => effects.push(Effect::Grow(4 * ones(op & 0x1FF))),
            // sub sp, #size
            0xB080..=0xB0FF => effects.push(Effect::Grow(4 * (op & 0x7F))),
            // A large frame takes `ldr r, =-size` and then `add sp, r`.
            0x4800..=0x4FFF => {
                let literal = ((address + 4) & !3) + 4 * (op & 0xFF);
                literals[(op >> 8 & 7) as usize] = (word(literal) | word(literal + 2) << 16) as i32;
            }
            _ if op & 0xFFC7 == 0x4485 => {
                let change = literals[(op >> 3 & 7) as usize].min(0);
                effects.push(Effect::Grow(change.unsigned_abs().into()));
            }
            // blx r
            0x4780..=0x47FF => effects.push(Effect::CallPointer),
            // b
            0xE000..=0xE7FF => effects.push(Effect::Jump(relative(op & 0x7FF, 11))),
            // The 32-bit instructions; `bl` is read with the 4 MiB range that these programs need.
            0xE800.. => {
                let low = word(next);
                next += 2;
                if op & 0xF800 == 0xF000 && low & 0xD000 == 0xD000 {
                    effects.push(Effect::Call(relative((op & 0x7FF) << 11 | low & 0x7FF, 22)));
                }
            }
            _ => {}
        }
    }
    effects
}

/// AVR parts with up to 128 KiB of flash.
pub(super) fn avr(start: u64, code: &[u8]) -> Vec<Effect> {
    const READ_STACK_POINTER_HIGH: u64 = 0xB7DE; // in r29, SPH
    let word = |address: u64| word_at(code, address.wrapping_sub(start));
    let immediate = |op: u64| op >> 4 & 0xF0 | op & 0xF;
    let mut effects = Vec::new();
    let (mut next, mut previous) = (start, 0);
    while next < start + code.len() as u64 {
        let op = word(next);
        next += 2;
        let opens_frame = previous == READ_STACK_POINTER_HIGH;
        previous = op;
        match op {
            // push r
            _ if op & 0xFE0F == 0x920F => effects.push(Effect::Grow(1)),
            // sbiw r28, size
            _ if opens_frame && op & 0xFF30 == 0x9720 => {
                effects.push(Effect::Grow(op >> 2 & 0x30 | op & 0xF));
            }
            // subi r28, low; sbci r29, high
            _ if opens_frame && op & 0xF0F0 == 0x50C0 => {
                effects.push(Effect::Grow(immediate(word(next)) << 8 | immediate(op)));
            }
            0x9509 => effects.push(Effect::CallPointer),
            0xC000..=0xCFFF => effects.push(Effect::Jump(displaced(next, op & 0xFFF, 12))),
            0xD000..=0xDFFF => effects.push(Effect::Call(displaced(next, op & 0xFFF, 12))),
            0x940C | 0x940E => {
                let kind = if op == 0x940C {
                    Effect::Jump
                } else {
                    Effect::Call
                };
                effects.push(kind(2 * word(next)));
                next += 2;
            }
            // lds and sts carry an address, which must not be read as an instruction.
            _ if op & 0xFC0F == 0x9000 => next += 2,
            _ => {}
        }
    }
    effects
}

fn word_at(code: &[u8], offset: u64) -> u64 {
    match code.get(offset as usize..) {
        Some(&[low, high, ..]) => u16::from_le_bytes([low, high]).into(),
        _ => 0,
    }
}

fn ones(bits: u64) -> u64 {
    bits.count_ones().into()
}

/// `base` moved by a signed count of 16-bit words that is `bits` wide.
fn displaced(base: u64, words: u64, bits: u32) -> u64 {
    let words = (words as i64) << (64 - bits) >> (64 - bits);
    base.wrapping_add_signed(2 * words)
}

#[cfg(test)]
mod tests {
    use super::Effect::*;
    use super::*;

    fn bytes(words: &[u16]) -> Vec<u8> {
        words.iter().flat_map(|word| word.to_le_bytes()).collect()
    }

    #[test]
    fn thumb_frames_and_calls_are_read_and_constants_are_not() {
        let code = bytes(&[
            0xB5F0, // push {r4-r7, lr}
            0xB083, // sub sp, #12
            0x4E02, // ldr r6, =-1000
            0x44B5, // add sp, r6
            0xF7FF, 0xFFF2, // bl 0xF0
            0x4798, // blx r3
            0xB5FF, // a constant that looks like a push
            0xFC18, 0xFFFF, // -1000
        ]);
        assert_eq!(
            thumb(0x100, &code, |address| address < 0x10E),
            [Grow(20), Grow(12), Grow(1000), Call(0xF0), CallPointer]
        );
    }

    #[test]
    fn avr_frames_and_calls_are_read_and_addresses_are_not() {
        let code = bytes(&[
            0x93CF, // push r28
            0xB7DE, // in r29, SPH
            0x52CC, 0x40D1, // subi r28, 0x2C; sbci r29, 0x01
            0x9160, 0x93CF, // lds r22, from an address that looks like a push
            0x9728, // sbiw r28, 8, as arithmetic
            0x940E, 0x047E, // call 0x8FC
            0xCFFF, // rjmp to itself
        ]);
        assert_eq!(
            avr(0x100, &code),
            [Grow(1), Grow(300), Call(0x8FC), Jump(0x112)]
        );
    }
}
