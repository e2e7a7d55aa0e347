//! The rule `mailbox`: a mailbox is incomplete.

use jiff::civil::Date;

use crate::record::{Edit, Field, RecordType, Tag, date, identifier};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags, mailbox};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "mailbox",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("901"),
    title: Text::fixed("Mailbox ist unvollständig", "A mailbox is incomplete"),
    explanation: Text::fixed(
        "Eine Mailbox hat ein Datum der Form JJJJ-MM-TT, einen Absender a-ISIL und mindestens einen Empfänger e-…. Die Mailbox an e-spio kennzeichnet nur und hat keinen Text.",
        "A mailbox has a date of the form YYYY-MM-DD, a sender a-ISIL and at least one recipient e-…. The mailbox to e-spio only marks the record and has no text.",
    ),
    source: "EH-K-12",
    wrong: "110 Zwickau$bStadtrat\n901 $z22.06.2016$ba-DE-384 e-DE-101",
    right: "110 Zwickau$bStadtrat\n901 $z2016-06-22$ba-DE-384 e-DE-101",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.is_blank() {
        return;
    }
    let place =
        |code: char| field.position(code).map_or(Place::Field(index), |position| Place::Subfield(index, position));
    if !field.get('z').is_some_and(date::is_iso_date) {
        let marker = cx.marker(field.tag, 'z');
        let mended = field.get('z').and_then(iso_date).map(|date| Edit::Replace(index, field.setting('z', date)));
        let message = text!(
            "Die Mailbox braucht in {marker} ein Datum der Form JJJJ-MM-TT",
            "The mailbox needs a date of the form YYYY-MM-DD in {marker}"
        );
        found.at(place('z'), message).review(Purpose::Tidies, mended);
    }
    if !is_addressed(field) {
        let marker = cx.marker(field.tag, 'b');
        let mended = readdressed(field).map(|field| Edit::Replace(index, field));
        let message = text!(
            "Die Mailbox braucht in {marker} Absender und Empfänger: a-ISIL e-ISIL",
            "The mailbox needs sender and recipient in {marker}: a-ISIL e-ISIL"
        );
        found.at(place('b'), message).giving_up(field.get('b').unwrap_or_default()).review(Purpose::Tidies, mended);
    }
    if let Some(addresses) = field.get('b')
        && mailbox::addresses(field).any(|address| address.get(2..) == Some(mailbox::NO_ISIL))
    {
        let own =
            cx.isil.map(|isil| Edit::Replace(index, field.setting('b', addresses.replacen(mailbox::NO_ISIL, isil, 1))));
        let message = text!(
            "Statt ISIL steht das Sigel Ihrer Bibliothek; die Einstellung isil merkt es sich",
            "Put your library's code in the place of ISIL; the setting isil remembers it"
        );
        found.at(place('b'), message).level(Severity::Hint).giving_up(mailbox::NO_ISIL).review(Purpose::Tidies, own);
    }
    if let Some((position, note)) = field.enumerated('a').find(|(_, note)| !note.is_empty())
        && mailbox::addresses(field).any(|address| address == mailbox::SPLIT_ORGAN)
    {
        let name = cx.tag(Tag::NOTE);
        let moved =
            [Edit::Replace(index, field.without(position)), Edit::Insert(Field::new(Tag::NOTE).with('a', note))];
        let message = text!(
            "Die Mailbox an e-spio hat keinen Text; eine Bemerkung gehört in {name}",
            "The mailbox to e-spio has no text; a remark belongs in {name}"
        );
        found.at(place('a'), message).review(Purpose::Tidies, moved);
    }
}

fn iso_date(written: &str) -> Option<String> {
    for format in ["%d.%m.%y", "%d.%m.%Y", "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d"] {
        if let Ok(date) = Date::strptime(format, written)
            && date.year() > 1900
        {
            return Some(date.to_string());
        }
    }
    None
}

/// The mailbox with its addresses mended, if that gives it a sender and a recipient.
fn readdressed(field: &Field) -> Option<Field> {
    let mut addresses = Vec::new();
    for address in mailbox::addresses(field) {
        addresses.push(mended_address(address, addresses.is_empty()));
    }
    let mended = field.setting('b', addresses.join(" "));
    is_addressed(&mended).then_some(mended)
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
    let is_sender = |address: &str| {
        address.strip_prefix("a-").is_some_and(|isil| identifier::is_isil(isil) || isil == mailbox::NO_ISIL)
    };
    let is_recipient = |address: &str| address.len() > 2 && address.starts_with("e-");
    mailbox::addresses(field).any(is_sender) && mailbox::addresses(field).any(is_recipient)
}
