//! The rule `legacy-organ-mailbox`: an organ that was split off lacks its mailbox to e-spio.

use super::notes::organ_note_position;
use crate::record::{Edit, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags, mailbox};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "legacy-organ-mailbox",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("680"),
    title: Text::fixed(
        "Abgespaltenes Organ ohne Mailbox an e-spio",
        "An organ that was split off lacks its mailbox to e-spio",
    ),
    explanation: Text::fixed(
        "An der Mailbox an e-spio finden Bibliotheken die Organe, deren Titel sie umhängen müssen. Sie bleibt auch nach der Bearbeitung im Datensatz; wer fertig ist, ergänzt e-x und das eigene ISIL.",
        "By the mailbox to e-spio, libraries find the organs whose titles they must relink. It stays in the record after the work; whoever is done adds e-x and their own ISIL.",
    ),
    source: "EH-K-12",
    wrong: "110 Zwickau$bStadtrat\n680 Bis zum RDA-Vollumstieg (2015/2016) …",
    right: "110 Zwickau$bStadtrat\n680 Bis zum RDA-Vollumstieg (2015/2016) …\n901 $z2016-06-22$ba-DE-384 e-spio",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if let Some(index) = organ_note_position(cx.record)
        && mailbox::of_split_organ(cx.record).is_none()
    {
        let name = cx.tag(Tag::MAILBOX);
        let message = text!(
            "Zu diesem Hinweis gehört eine Mailbox ({name}) an e-spio",
            "This note goes with a mailbox ({name}) to e-spio"
        );
        let new = mailbox::message(date::today(), cx.isil.unwrap_or(mailbox::NO_ISIL), mailbox::SPLIT_ORGAN);
        found.at(Place::Field(index), message).review(Purpose::Guesses, [Edit::Insert(new)]);
    }
}
