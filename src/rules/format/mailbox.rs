//! The rule `mailbox`: a mailbox is incomplete.

use jiff::civil::Date;

use crate::record::{Edit, Field, Tag, date, identifier};
use crate::rules::{Context, Findings, Place, Rule, Severity, mailbox};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "mailbox",
    level: Severity::Warning,
    title: Text::fixed("Mailbox ist unvollständig", "A mailbox is incomplete"),
    explanation: Text::fixed(
        "Eine Mailbox hat ein Datum der Form JJJJ-MM-TT, einen Absender a-ISIL und mindestens einen Empfänger e-…. Die Mailbox an e-spio kennzeichnet nur und hat keinen Text.",
        "A mailbox has a date of the form YYYY-MM-DD, a sender a-ISIL and at least one recipient e-…. The mailbox to e-spio only marks the record and has no text.",
    ),
    source: "EH-K-12",
    wrong: "110 Zwickau$bStadtrat\n901 $z22.06.2016$ba-DE-384 e-DE-101",
    right: "110 Zwickau$bStadtrat\n901 $z2016-06-22$ba-DE-384 e-DE-101",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.record.indexed(Tag::MAILBOX).filter(|(_, field)| !field.is_blank()) {
        let place =
            |code: char| field.position(code).map_or(Place::Field(index), |position| Place::Subfield(index, position));
        if !field.get('z').is_some_and(date::is_iso_date) {
            let marker = cx.marker(field.tag, 'z');
            let mended = field.get('z').and_then(iso_date).map(|date| Edit::Replace(index, field.setting('z', date)));
            found
                .at(
                    place('z'),
                    text!(
                        "Die Mailbox braucht in {marker} ein Datum der Form JJJJ-MM-TT",
                        "The mailbox needs a date of the form YYYY-MM-DD in {marker}"
                    ),
                )
                .review(mended);
        }
        if !is_addressed(field) {
            let marker = cx.marker(field.tag, 'b');
            let mended: Vec<String> = mailbox::addresses(field)
                .enumerate()
                .map(|(place, address)| mended_address(address, place == 0))
                .collect();
            let mended = Some(field.setting('b', mended.join(" ")))
                .filter(is_addressed)
                .map(|field| Edit::Replace(index, field));
            found
                .at(
                    place('b'),
                    text!(
                        "Die Mailbox braucht in {marker} Absender und Empfänger: a-ISIL e-ISIL",
                        "The mailbox needs sender and recipient in {marker}: a-ISIL e-ISIL"
                    ),
                )
                .review(mended);
        }
        if let Some((position, note)) = field.indexed('a').find(|(_, note)| {
            !note.is_empty() && mailbox::addresses(field).any(|address| address == mailbox::SPLIT_ORGAN)
        }) {
            let name = cx.tag(Tag::NOTE);
            let moved =
                [Edit::Replace(index, field.without(position)), Edit::Insert(Field::new(Tag::NOTE).with('a', note))];
            found
                .at(
                    place('a'),
                    text!(
                        "Die Mailbox an e-spio hat keinen Text; eine Bemerkung gehört in {name}",
                        "The mailbox to e-spio has no text; a remark belongs in {name}"
                    ),
                )
                .review(moved);
        }
    }
}

fn iso_date(written: &str) -> Option<String> {
    let formats = ["%d.%m.%y", "%d.%m.%Y", "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d"];
    formats
        .iter()
        .filter_map(|format| Date::strptime(format, written).ok())
        .find(|date| date.year() > 1900)
        .map(|date| date.to_string())
}

/// An address with the hyphen or prefix that it lacks.
fn mended_address(address: &str, is_first: bool) -> String {
    match address.split_at_checked(1) {
        Some((role @ ("a" | "e"), rest)) if identifier::is_isil(rest) || rest == "spio" => format!("{role}-{rest}"),
        _ if identifier::is_isil(address) || address == "spio" => {
            format!("{}-{address}", if is_first && address != "spio" { "a" } else { "e" })
        }
        _ => address.to_owned(),
    }
}

fn is_addressed(field: &Field) -> bool {
    mailbox::addresses(field)
        .any(|address| address.strip_prefix("a-").is_some_and(|isil| identifier::is_isil(isil) || isil == "ISIL"))
        && mailbox::addresses(field).any(|address| address.len() > 2 && address.starts_with("e-"))
}
