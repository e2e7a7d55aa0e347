//! Finds the code that was probably meant, and offers it.

use crate::record::{Edit, Tag};
use crate::rules::{Context, Findings, Place};
use crate::schema::{Code, CodeList};
use crate::text::{Text, folded, nearest, text};

/// The codes that may be entered here, the most used first.
fn fitting(cx: &Context, list: CodeList, tag: Tag) -> Vec<&'static Code> {
    let mut codes: Vec<&Code> =
        list.codes().iter().filter(|code| code.offered && list.fits(&code.code, tag, cx.kind)).collect();
    codes.sort_by_key(|code| std::cmp::Reverse(code.uses));
    codes
}

/// The code that `written` most likely stands for: a slip of at most `slips` letters, or its label.
pub fn meant(cx: &Context, list: CodeList, tag: Tag, written: &str, slips: usize) -> Option<&'static Code> {
    let codes = fitting(cx, list, tag);
    let plain = folded(written);
    for &code in &codes {
        let lacks_continent =
            list == CodeList::Country && code.code.get(3..).is_some_and(|rest| rest.eq_ignore_ascii_case(written));
        if lacks_continent || folded(&code.label.de) == plain || folded(&code.label.en) == plain {
            return Some(code);
        }
    }
    let (near, distance) = nearest(written, codes.iter().map(|code| &*code.code))?;
    if distance > slips.min(written.len().saturating_sub(1)) {
        return None;
    }
    list.get(near)
}

/// Reports the code at a place and offers `instead` for it.
pub fn report_code(found: &mut Findings, (index, position): (usize, usize), problem: Text, instead: Option<&Code>) {
    let place = Place::Subfield(index, position);
    let Some(Code { code, label, .. }) = instead else {
        found.at(place, problem);
        return;
    };
    let replaced = Edit::set_value(index, position, &**code);
    let message = text!("{}; meinten Sie {code} ({})?", "{}; did you mean {code} ({})?", problem, label);
    found.at(place, message).review([replaced]);
}
