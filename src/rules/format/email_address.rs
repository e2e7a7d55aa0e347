//! The rule `email-address`: an e-mail address in the record.

use crate::name::words;
use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "email-address",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("E-Mail-Adresse im Datensatz", "An e-mail address in the record"),
    explanation: Text::fixed(
        "Die GND ist öffentlich. Eine Auskunft per E-Mail wird ohne die Adresse belegt.",
        "The GND is public. Information given by e-mail is cited without the address.",
    ),
    source: "GND-Redaktion",
    wrong: "110 Verein\n670 Mail von eva@example.org",
    right: "110 Verein\n670 Mail",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.unusual_fields() {
        for (position, subfield) in field
            .subfields
            .iter()
            .enumerate()
            .filter(|(_, part)| part.value.contains('@') && !part.value.starts_with("http"))
        {
            if subfield.value.split(' ').any(is_address) {
                let rest: Vec<&str> = subfield.value.split(' ').filter(|word| !is_address(word)).collect();
                let rest = Some(words::without_loose_ends(&rest.join(" "))).filter(|rest| !rest.is_empty());
                let message =
                    text!("E-Mail-Adressen gehören nicht in die GND", "E-mail addresses do not belong in the GND");
                let finding = found.at(Place::Subfield(index, position), message);
                // A project may be called `kunst@schule.nrw`.
                let is_the_name = rest.is_none() && field.tag.is_name() && field.is_name_code(subfield.code);
                if !is_the_name {
                    finding.review(Purpose::Removes, [Edit::Subfield { index, position, value: rest }]);
                }
            }
        }
    }
}

fn is_address(word: &str) -> bool {
    let Some((name, host)) = word.trim_end_matches(|c: char| !c.is_alphanumeric()).split_once('@') else {
        return false;
    };
    let has_domain = host
        .rsplit_once('.')
        .is_some_and(|(_, top)| top.len() > 1 && top.bytes().all(|byte| byte.is_ascii_alphabetic()));
    name.ends_with(char::is_alphanumeric) && !word.contains('/') && has_domain
}
