//! The rule `person-numbering`: a person's numbering is misspelled.

use super::heading_of_person;
use crate::name::{Number, Numeral};
use crate::record::{Edit, Field, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-numbering",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Zählung einer Person ist falsch geschrieben", "A person's numbering is misspelled"),
    explanation: Text::fixed(
        "Die Zählung von Herrschern und Päpsten ist eine römische Zahl mit Punkt und steht in einem eigenen Unterfeld.",
        "The numbering of rulers and popes is a Roman numeral with a full stop, and has a subfield of its own.",
    ),
    source: "STA",
    wrong: "100 $PKarl$n5$lSpanien, König",
    right: "100 $PKarl$nV.$lSpanien, König",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = heading_of_person(cx) else { return };
    let Some((position, mended)) = misspelled(heading).or_else(|| out_of_place(heading)) else { return };
    let line = cx.line(&mended);
    let message = text!(
        "Römische Zahl mit Punkt im eigenen Unterfeld: {line}",
        "A Roman numeral with a full stop in its subfield: {line}"
    );
    let lacks_only_stop = heading.get('n').is_some_and(|written| mended.get('n') == Some(&format!("{written}.")));
    let finding = found.at(Place::Subfield(index, position), message).hint_if(cx.is_old);
    if lacks_only_stop {
        finding.safe(Purpose::Tidies, [Edit::Replace(index, mended)]);
    } else {
        finding.giving_up(&heading.subfields[position].value).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
    }
}

fn misspelled(heading: &Field) -> Option<(usize, Field)> {
    let (position, written) = heading.enumerated('n').next()?;
    let right = Number::alone(written)?.as_regnal();
    (right != written).then(|| (position, heading.replacing(position, right)))
}

/// A numbering at the end of the personal name, or at the start of the title.
fn out_of_place(heading: &Field) -> Option<(usize, Field)> {
    let regnal = |word: &str| {
        Number::alone(word)
            .filter(|number| number.numeral == Numeral::Roman && (number.ordinal || word.len() > 1))
            .map(|number| number.as_regnal())
    };
    if heading.has('n') {
        return None;
    }
    let (position, name) = heading.enumerated('P').next()?;
    let in_name = || name.rsplit_once(' ').and_then(|(rest, last)| Some((position, rest, regnal(last)?)));
    let in_title = || {
        let (at, title) = heading.enumerated('l').next()?;
        let (first, rest) = title.split_once(", ").unwrap_or((title, ""));
        let last = || title.rsplit_once(", ").and_then(|(rest, last)| Some((at, rest, regnal(last)?)));
        regnal(first).map(|number| (at, rest, number)).or_else(last)
    };
    let (at, rest, number) = in_name().or_else(in_title)?;
    let mut mended = if rest.is_empty() { heading.without(at) } else { heading.replacing(at, rest) };
    mended.subfields.insert((position + 1).min(mended.subfields.len()), Subfield::new('n', number));
    Some((at, mended))
}
