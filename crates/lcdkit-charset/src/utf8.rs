//! Reading characters at compile time, where `str::chars` is not available.

/// Takes the first character off `text`, which must be valid UTF-8.
pub(crate) const fn take_char(text: &mut &[u8]) -> Option<char> {
    let [lead, rest @ ..] = *text else {
        return None;
    };
    *text = rest;
    let mut value = *lead as u32 & (0x7F >> lead.leading_ones());
    while let [byte @ 0x80..0xC0, rest @ ..] = *text {
        value = value << 6 | (*byte & 0x3F) as u32;
        *text = rest;
    }
    char::from_u32(value)
}
