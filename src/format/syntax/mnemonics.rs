//! MarcEdit's mnemonics, which also serve the formats whose marker is `$$`.

use std::borrow::Cow;

use crate::record::nonsort;

const MNEMONICS: [(char, &str); 4] = [('$', "{dollar}"), ('\\', "{bsol}"), ('{', "{lcub}"), ('}', "{rcub}")];

/// Resolves the mnemonics for the signs that the line formats need themselves.
pub fn unescape(value: &str) -> Cow<'_, str> {
    if !value.contains('{') {
        return value.into();
    }
    let mut parts = value.split('{');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = MNEMONICS.iter().find_map(|(sign, name)| Some((*sign, part.strip_prefix(&name[1..])?)));
        let (sign, rest) = known.unwrap_or(('{', part));
        plain.push(sign);
        plain.push_str(rest);
    }
    plain.into()
}

pub fn escape(value: &str) -> Cow<'_, str> {
    if !value.contains(['$', '\\', '{', '}']) {
        return value.into();
    }
    let written = |c: char| {
        MNEMONICS.iter().find(|(sign, _)| *sign == c).map_or_else(|| c.to_string(), |(_, name)| (*name).to_owned())
    };
    value.chars().map(written).collect::<String>().into()
}

pub fn unescape_double_dollar(value: &str) -> Cow<'_, str> {
    match unescape(value) {
        Cow::Borrowed(value) => nonsort::from_brackets(value),
        Cow::Owned(value) => nonsort::from_brackets(&value).into_owned().into(),
    }
}

/// Where `$$` is the marker, a single `$` is text. Only what would be misread gets mnemonics.
pub fn escape_double_dollar(value: &str) -> Cow<'_, str> {
    if value.contains("$$") || value.ends_with('$') || unescape(value) != value {
        return nonsort::to_brackets(&escape(value)).into_owned().into();
    }
    nonsort::to_brackets(value)
}
