//! The common character ROMs.
//!
//! A module's order code or datasheet names its ROM. Failing that, write code 0xE4: A00 shows `μ`,
//! A02 `ä`, ST7066U-0B `ζ` and the Cyrillic ROM `ф`.

use crate::{Rom, define_rom};

/// English and Japanese: HD44780 A00 and ST7066U-0A, and by far the commonest.
///
/// It has half-width katakana, `äöüñ` and some Greek, and lacks `\` and `~`. `β` stands in for `ß`.
/// Code 0xDF is the katakana mark `ﾟ`; it decodes as `°`, which is what it is mostly used for.
pub static A00: Rom = define_rom! {
    name: "A00",
    codes: {
        0x5C => "¥",
        0x7E => "→←",
        0xA1 => "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
        0xB0 => "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
        0xC0 => "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
        0xD0 => "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°",
        0xE0 => "αäβεμσρ�√��ˣ¢£ñö",
        0xF2 => "θ∞ΩüΣπ��千万円÷�█",
    },
    aliases: { "ﾟß·" => "°β･" },
};

/// European: HD44780 A02.
///
/// It has all of ASCII, most of Latin-1 and most Cyrillic capitals, but no full block.
pub static A02: Rom = define_rom! {
    name: "A02",
    codes: {
        0x10 => "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
        0x7F => "⌂",
        0x80 => "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
        0x90 => "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
        0xA0 => "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
        0xB0 => "°±²³₧µ¶·ω¹º»¼½¾¿",
        0xC0 => "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
        0xD0 => "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
        0xE0 => "àáâãäåæçèéêëìíîï",
        0xF0 => "ðñòóôõö÷øùúûüýþÿ",
    },
};

/// English and European: ST7066U-0B.
///
/// It has all of ASCII, western accents, Greek and mathematics, but no full block. The grave accent
/// is at 0xB3, and `β` stands in for `ß`.
pub static ST7066U_0B: Rom = define_rom! {
    name: "ST7066U-0B",
    codes: {
        0x10 => "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³",
        0x60 => "‘",
        0x7F => "⌂",
        0x80 => "ÇüéâäàåçêëèïîìÄÅ",
        0x90 => "ÉæÆôöòûùÿÖÜñÑªº¿",
        0xA0 => "áíóú¢£¥₧ƒ¡ÃãÕõØø",
        0xB0 => "˙¨°`´½¼×÷≤≥«»≠√‾",
        0xC0 => "⌠⌡∞◸↵↑↓→←┌┐└┘•®©",
        0xD0 => "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
        0xE0 => "βγδεζηθικλμνξπρσ",
        0xF0 => "τυχψω▼▶◀𝐑↤𝐅⇥□▬🆂🅿",
    },
    aliases: {
        "ß¯" => "β‾",
        // The chart leaves out the Greek letters that look like Latin ones.
        "ΑΒΕΖΗΙΚΜΝΟΡΤΧο" => "ABEZHIKMNOPTXo",
    },
};

/// English and Cyrillic, as on Winstar's Russian modules.
///
/// It has the Russian alphabet, with `b` standing in for `Ь`, and lacks `\`, `{`, `|`, `}`, `~` and `°`.
pub static CYRILLIC: Rom = define_rom! {
    name: "Cyrillic",
    codes: {
        0x5C => "¢",
        0x7B => "���↵",
        0xA0 => "БГЁЖЗИЙЛПУФЧШЪЫЭ",
        0xB0 => "ЮЯбвгёжзийклмнпт",
        0xC0 => "чшъыьэюя«»„”№¿ƒ£",
        0xD7 => "ⅠⅡ↑↓⇤⇥",
        0xE0 => "ДЦЩдфцщ´¨˜éçĳ🔔◌○",
        0xF0 => "¼⅓½¾���������§¶█",
    },
    aliases: { "Ь" => "b" },
};

/// Only the codes on which the other four agree, for a display whose ROM is unknown.
///
/// That is printable ASCII without `\`, `` ` ``, `{`, `|`, `}` and `~`.
pub static ASCII: Rom = define_rom! {
    name: "ASCII",
    codes: {
        0x5C => "�",
        0x60 => "�",
        0x7B => "����",
    },
};

/// Every real ROM in this module, so not [`ASCII`]. Naming it links them all.
pub static ALL: &[&Rom] = &[&A00, &A02, &ST7066U_0B, &CYRILLIC];
