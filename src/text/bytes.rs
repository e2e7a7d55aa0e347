//! Searches for bytes in short texts, 16 at a time. Most values are so short that a call of `memchr` would cost more
//! than the search.

use wide::u8x16;

const BLOCK: usize = 16;

/// Whether `text` has one of the `wanted` bytes.
#[inline]
pub fn has_any<const COUNT: usize>(text: &str, wanted: [u8; COUNT]) -> bool {
    has_hit(text.as_bytes(), |block| equal_to_any(block, wanted))
}

/// Whether `text` has a control code of ASCII below the blank, or one of the `wanted` bytes.
#[inline]
pub fn has_control_or<const COUNT: usize>(text: &str, wanted: [u8; COUNT]) -> bool {
    has_hit(text.as_bytes(), |block| block.simd_le(u8x16::splat(0x1f)) | equal_to_any(block, wanted))
}

/// Whether `text` has the byte `lowest` or a higher one.
#[inline]
pub fn has_byte_from(text: &str, lowest: u8) -> bool {
    has_hit(text.as_bytes(), |block| block.simd_ge(u8x16::splat(lowest)))
}

/// The place of the first `wanted` in `bytes`, from `start` on.
#[inline]
pub fn find_byte(bytes: &[u8], mut start: usize, wanted: u8) -> Option<usize> {
    let hits_in = |block: &[u8; BLOCK]| u8x16::new(*block).simd_eq(u8x16::splat(wanted)).to_bitmask();
    while let Some(block) = bytes.get(start..)?.first_chunk() {
        let hits = hits_in(block);
        if hits != 0 {
            return Some(start + hits.trailing_zeros() as usize);
        }
        start += BLOCK;
    }
    let Some(last) = bytes.last_chunk() else { return (start..bytes.len()).find(|place| bytes[*place] == wanted) };
    // The last block begins before `start`, and the hits there do not count.
    let hits = hits_in(last) >> (start + BLOCK - bytes.len());
    if hits == 0 { None } else { Some(start + hits.trailing_zeros() as usize) }
}

/// Like `str::split_once`, which prepares a search that only pays for long texts.
#[inline]
pub fn split_at_sign<'a>(text: &'a str, sign: &str) -> Option<(&'a str, &'a str)> {
    let first = sign.bytes().next()?;
    let mut place = find_byte(text.as_bytes(), 0, first)?;
    while !text.as_bytes()[place..].starts_with(sign.as_bytes()) {
        place = find_byte(text.as_bytes(), place + 1, first)?;
    }
    Some((&text[..place], &text[place + sign.len()..]))
}

#[inline]
fn equal_to_any<const COUNT: usize>(block: u8x16, wanted: [u8; COUNT]) -> u8x16 {
    let mut hits = u8x16::splat(0);
    for byte in wanted {
        hits |= block.simd_eq(u8x16::splat(byte));
    }
    hits
}

/// Where the bytes do not fill a block, some are looked at twice.
#[inline]
fn has_hit(bytes: &[u8], hits_in: impl Fn(u8x16) -> u8x16) -> bool {
    let Some(last) = bytes.last_chunk() else { return short_block(bytes).is_some_and(|block| hits_in(block).any()) };
    let mut hits = hits_in(u8x16::new(*last));
    for block in bytes.as_chunks().0 {
        hits |= hits_in(u8x16::new(*block));
    }
    hits.any()
}

/// A block that has each of up to 16 `bytes`, and no other.
#[inline]
fn short_block(bytes: &[u8]) -> Option<u8x16> {
    let halves = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        [u64::from_le_bytes(*first), u64::from_le_bytes(*last)]
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        [u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last)); 2]
    } else {
        let (first, last) = (*bytes.first()?, *bytes.last()?);
        let quarter = u64::from(u32::from_le_bytes([first, bytes[bytes.len() / 2], last, last]));
        [quarter << 32 | quarter; 2]
    };
    Some(wide::bytemuck::cast(halves))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_is_found_behind_a_false_start() {
        assert_eq!(split_at_sign("Müller,Meier, Anna", ", "), Some(("Müller,Meier", "Anna")));
        assert_eq!(split_at_sign("Müller,", ", "), None);
    }

    #[test]
    fn a_byte_is_found_at_every_place_of_every_length() {
        for length in 0..50 {
            let plain = "a".repeat(length);
            assert!(!has_any(&plain, [b'$', 0]) && !has_control_or(&plain, [b'$']) && !has_byte_from(&plain, b'b'));
            for place in 0..=length {
                let with = |sign: char| format!("{}{sign}{}", &plain[..place], &plain[place..]);
                assert!(has_any(&with('$'), [b'@', b'$']), "{length} {place}");
                assert!(has_control_or(&with('\x1f'), []) && has_control_or(&with('$'), [b'$']));
                assert!(!has_control_or(&with(' '), []) && !has_control_or(&with('ü'), []));
                assert!(has_byte_from(&with('\u{300}'), 0xcc) && !has_byte_from(&with('\u{2ff}'), 0xcc));
                for start in 0..length + 3 {
                    assert_eq!(find_byte(with('$').as_bytes(), start, b'$'), (start <= place).then_some(place));
                }
            }
        }
    }
}
