//! The rule `link-and-text`: a typed name before a link.

use crate::record::{Edit, Field, Link, RecordType, identifier};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, has_any, text};

pub static RULE: Rule = Rule {
    id: "link-and-text",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("260 5XX"),
    title: Text::fixed("Getippter Name vor einer Verknüpfung", "A typed name before a link"),
    explanation: Text::fixed(
        "Eine Beziehung ist entweder Text oder Verknüpfung. Die Nummer steht zuerst; den Namen dahinter liefert ihr Ziel.",
        "A relation is either text or a link. The number comes first, and its target supplies the name behind it.",
    ),
    source: "GND-Validierung",
    wrong: "110 Verein\n550 Heer!041320344!$4obin",
    right: "110 Verein\n550 !041320344!Heer$4obin",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.link.is_some() {
        return;
    }
    for (position, subfield) in field.subfields.iter().enumerate() {
        if !has_any(&subfield.value, [b'!']) {
            continue;
        }
        let mut parts = subfield.value.splitn(3, '!');
        let (Some(name), Some(number), Some(rest)) = (parts.next(), parts.next(), parts.next()) else { continue };
        if !identifier::is_valid(number) {
            continue;
        }
        let link = Some(Link { idn: Some(number.to_owned()), ..Link::default() });
        let mended = Field { link, ..field.replacing(position, if rest.is_empty() { name.trim_end() } else { rest }) };
        // In K10plus the number may be either catalogue's.
        let is_clear = cx.dialect.can_link(&mended)
            && cx.catalogue == crate::record::Catalogue::Dnb
            && (rest.is_empty() || rest == name.trim_end());
        let message =
            text!("Die Nummer einer Verknüpfung steht vor dem Namen", "A link's number stands before the name");
        found
            .at(Place::Subfield(index, position), message)
            .review(Purpose::Tidies, is_clear.then_some(Edit::Replace(index, mended)));
        break;
    }
}
