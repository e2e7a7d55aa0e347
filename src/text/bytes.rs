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

#[inline]
pub fn has_only_digits(text: &str) -> bool {
    !has_hit(text.as_bytes(), |block| block.simd_le(u8x16::splat(b'0' - 1)) | block.simd_ge(u8x16::splat(b'9' + 1)))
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

/// The place of the first byte that is `lowest` or higher.
pub fn find_byte_from(bytes: &[u8], lowest: u8) -> Option<usize> {
    let is_lower = |block: &&[u8; BLOCK]| !u8x16::new(**block).simd_ge(u8x16::splat(lowest)).any();
    let start = bytes.as_chunks().0.iter().take_while(is_lower).count() * BLOCK;
    Some(start + bytes[start..].iter().position(|byte| *byte >= lowest)?)
}

/// The places of one byte in a text, in ascending order. Each block of the text is looked at once.
pub struct BytePlaces<'a> {
    bytes: &'a [u8],
    wanted: u8,
    /// Where the present block begins.
    start: usize,
    /// A bit for each hit in that block that has not been given yet.
    hits: u32,
}

impl BytePlaces<'_> {
    #[inline]
    pub fn new(bytes: &[u8], start: usize, wanted: u8) -> BytePlaces<'_> {
        BytePlaces { bytes, wanted, start, hits: hits_at(bytes, start, wanted) }
    }

    /// The next place if it is before `end`, and else `end`.
    #[inline]
    pub fn next_before(&mut self, end: usize) -> usize {
        while self.hits == 0 {
            self.start += BLOCK;
            if self.start >= end {
                return end;
            }
            self.hits = hits_at(self.bytes, self.start, self.wanted);
        }
        let place = self.start + self.hits.trailing_zeros() as usize;
        // This clears the lowest bit.
        self.hits &= self.hits - 1;
        place.min(end)
    }
}

/// A bit for each `wanted` among the 16 bytes from `start` on, or as many as there are.
#[inline]
fn hits_at(bytes: &[u8], start: usize, wanted: u8) -> u32 {
    let rest = bytes.get(start..).unwrap_or_default();
    let hits_in = |block: &[u8; BLOCK]| u8x16::new(*block).simd_eq(u8x16::splat(wanted)).to_bitmask();
    match (rest.first_chunk(), bytes.last_chunk()) {
        (Some(block), _) => hits_in(block),
        (None, Some(last)) => hits_in(last) >> (BLOCK - rest.len()),
        (None, None) => rest.iter().rev().fold(0, |hits, byte| hits << 1 | u32::from(*byte == wanted)),
    }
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
    fn the_places_of_a_byte_come_in_order_up_to_the_end() {
        for length in 0..50 {
            let bytes: Vec<u8> = (0..length).map(|place| if place % 19 % 3 == 0 { b'$' } else { b'a' }).collect();
            for (start, end) in [(0, length), (length / 3, length), (1, length / 2)] {
                let mut places = BytePlaces::new(&bytes, start, b'$');
                for expected in (start..end).filter(|place| bytes[*place] == b'$').chain([end]) {
                    assert_eq!(places.next_before(end), expected, "{length} {start}");
                }
            }
        }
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
