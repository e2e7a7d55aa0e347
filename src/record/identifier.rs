//! IDNs, GND numbers and their check digits.

pub const URI_PREFIX: &str = "http://d-nb.info/gnd/";
/// A shorter number is one that has lost its hyphen and its check digit.
const SHORTEST_IDN: usize = 9;

/// The check digit that a number should end in; `None` if it is not shaped like a number.
pub fn expected_check_digit(number: &str) -> Option<char> {
    let (digits, is_hyphenated, last) = match number.as_bytes() {
        [digits @ .., b'-', last] => (digits, true, last),
        [digits @ .., last] => (digits, false, last),
        [] => return None,
    };
    let lengths = if is_hyphenated { 1..=8 } else { 8..=9 };
    if !lengths.contains(&digits.len()) || !matches!(last, b'0'..=b'9' | b'X' | b'x') {
        return None;
    }
    let mut sum = 0;
    for (digit, weight) in digits.iter().rev().zip(2..) {
        sum += char::from(*digit).to_digit(10)? * weight;
    }
    let check = if is_hyphenated { sum % 11 } else { (11 - sum % 11) % 11 };
    Some(char::from_digit(check, 10).unwrap_or('X'))
}

pub fn is_valid(number: &str) -> bool {
    expected_check_digit(number)
        .is_some_and(|digit| number.bytes().last().is_some_and(|last| char::from(last).eq_ignore_ascii_case(&digit)))
}

/// A GND number without a hyphen is the IDN too. One with a hyphen needs a look-up.
pub fn idn_of(gnd_number: &str) -> Option<&str> {
    (!gnd_number.contains('-') && gnd_number.len() >= SHORTEST_IDN).then_some(gnd_number)
}

pub fn number_in_uri(uri: &str) -> Option<&str> {
    uri.strip_prefix(URI_PREFIX).or_else(|| uri.strip_prefix("https://d-nb.info/gnd/"))
}

/// The number in any way people write it: bare, as a URI, with `(DE-588)`, `gnd/` or `!…!`.
pub fn bare(written: &str) -> &str {
    let written = written.trim().trim_matches('!');
    let prefixed = ["(DE-588)", "(DE-101)", "gnd/"].iter().find_map(|prefix| written.strip_prefix(prefix));
    number_in_uri(written).or(prefixed).unwrap_or(written)
}

/// Whether a link holds the dots that stand for a number not yet known.
pub fn is_placeholder(number: &str) -> bool {
    number.chars().all(|c| c == '.' || c == '…')
}

/// The shape of an ISIL (ISO 15511), with any suffix for a department.
pub fn is_isil(code: &str) -> bool {
    code.split_once('-').is_some_and(|(prefix, rest)| {
        (1..=4).contains(&prefix.len())
            && prefix.bytes().all(|byte| byte.is_ascii_uppercase())
            && !rest.is_empty()
            && rest.chars().all(|c| c.is_alphanumeric() || "-/:".contains(c))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn check_digits_follow_the_hyphen() {
        for number in ["119232022", "4074335-4", "5098102-X", "04020989x", "7-3", "1054782237"] {
            assert!(is_valid(number), "{number}");
        }
        for number in ["041323044", "4074335-5", "", "-", "12", "ä", "11923202ä"] {
            assert!(!is_valid(number), "{number}");
        }
    }
}
