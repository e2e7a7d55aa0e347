//! Finds the code that was probably meant, and offers it.

use crate::name::{Class, words};
use crate::record::{Edit, Tag};
use crate::rules::{Context, Findings, Place, Purpose};
use crate::schema::{Code, CodeList};
use crate::text::{Text, folded, text};

/// The one code that may be entered here and passes `test`.
fn only_fitting(cx: &Context, list: CodeList, tag: Tag, test: impl Fn(&Code) -> bool) -> Option<&'static Code> {
    let mut fitting =
        list.codes().iter().filter(|code| code.offered && test(code) && list.fits(&code.code, tag, cx.kind));
    let first = fitting.next()?;
    fitting.next().is_none().then_some(first)
}

/// The code that means what `written` does. A code that merely looks like it means something else: `fra` is
/// French, and `ara` Arabic.
pub fn meant(cx: &Context, list: CodeList, tag: Tag, written: &str) -> Option<&'static Code> {
    let plain = folded(written);
    let is_spelling = |code: &Code| {
        code.code.eq_ignore_ascii_case(written)
            || list.short_code(&code.code).is_some_and(|short| short.eq_ignore_ascii_case(written))
    };
    let is_label = |code: &Code| folded(&code.label.de) == plain || folded(&code.label.en) == plain;
    // `über` finds the topic in the picker, but may as well be short for `übergeordnet`.
    let is_vague = list == CodeList::Relation && words::is(written, Class::Link);
    let by_everyday_word = || {
        let called = if is_vague { Vec::new() } else { list.codes_called(written) };
        only_fitting(cx, list, tag, |code| called.contains(&code.code.as_str()))
    };
    only_fitting(cx, list, tag, is_spelling).or_else(|| only_fitting(cx, list, tag, is_label)).or_else(by_everyday_word)
}

/// The same for the GND's own entity and relation codes. No other list shares their spellings, so a word that is one
/// slip away from just one of them can mean only that.
pub fn meant_or_mistyped(cx: &Context, list: CodeList, tag: Tag, written: &str) -> Option<&'static Code> {
    let is_near = |code: &Code| written.len() > 2 && strsim::osa_distance(&code.code, written) == 1;
    if let Some(code) = meant(cx, list, tag, written) {
        return Some(code);
    }
    let is_alone = list.codes().iter().filter(|code| is_near(code)).count() == 1;
    if is_alone { only_fitting(cx, list, tag, is_near) } else { None }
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
    found.at(place, message).review(Purpose::Guesses, [replaced]);
}
