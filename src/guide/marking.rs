//! Marks an answer by its meaning: the order of fields, links, remarks and equally right spellings
//! do not matter.

use super::Exercise;
use crate::format::Dialect;
use crate::name::{Numbered, Position, Setting};
use crate::record::{Field, Record, Tag};
use crate::rules::{Checker, Finding, Severity};
use crate::schema::{self, CodeList};
use crate::text::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// Not asked for, and not wrong.
    Extra,
    Wrong,
    Missing,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub verdict: Verdict,
    /// The trainee's line; for a missing field only its tag.
    pub line: String,
    pub reason: Text,
}

impl Mark {
    pub fn is_fault(&self) -> bool {
        matches!(self.verdict, Verdict::Wrong | Verdict::Missing)
    }
}

fn meaning(field: &Field) -> Vec<(char, String)> {
    let is_unit_name = field.tag.as_heading() == Tag::BODY && field.tag.is_name();
    let mut parts: Vec<(char, String)> = Vec::new();
    for subfield in &field.subfields {
        if matches!(subfield.code, 'v' | '5') {
            continue;
        }
        // A cardinal at the end is right with and without its comma.
        let value = match Numbered::find(&subfield.value, Setting::Unit) {
            Some(found) if is_unit_name && found.position == Position::AfterComma && !found.number.ordinal => {
                format!("{} {}", found.before(), found.number.stem)
            }
            _ => subfield.value.clone(),
        };
        parts.push((subfield.code, if subfield.code == 'g' { value.trim_end_matches('.').to_owned() } else { value }));
    }
    if CodeList::of(field.tag, 'a').is_some() || field.tag == Tag::RULES {
        parts.sort();
    }
    parts
}

fn matches(wanted: &Field, given: &Field) -> bool {
    let wanted_parts = meaning(wanted);
    let given_parts = meaning(given);
    wanted.tag.current() == given.tag.current()
        && match wanted.tag {
            // The level is the cataloguer's own.
            Tag::TYPE => wanted.get('0').map(|code| code.get(..2)) == given.get('0').map(|code| code.get(..2)),
            Tag::RULES => wanted_parts.iter().all(|part| given_parts.contains(part)),
            // A note that ends in dots stands for any wording.
            _ if wanted.get('a').is_some_and(|note| note.ends_with(" …")) => !given.is_blank(),
            _ => wanted_parts == given_parts,
        }
}

impl Exercise {
    fn reason(&self, tag: Tag) -> Text {
        self.why
            .get(&tag.to_string())
            .cloned()
            .unwrap_or_else(|| text!("Dieses Feld war vorgegeben und richtig.", "This field was given and was right."))
    }

    /// The marks for `text`, field by field, and the ids of the rules that it breaks.
    pub fn mark(&self, text: &str, dialect: Dialect) -> (Vec<Mark>, Vec<&'static str>) {
        let record: Record = dialect.parse(text);
        // An exercise asks only for some fields, and its links are not to be had without the GND.
        let counts = |finding: &Finding| {
            finding.severity != Severity::Hint && !matches!(finding.rule.id, "missing-field" | "link-missing")
        };
        let findings: Vec<Finding> =
            Checker::default().check(&record, dialect, None).into_iter().filter(counts).collect();
        let expected = self.expected();
        let start = self.start();
        let is_leftover = |field: &Field| {
            start.fields.iter().any(|given| given == field) && !expected.iter().flatten().any(|wanted| wanted == field)
        };
        let mut open: Vec<&Vec<Field>> = expected.iter().collect();
        let mut verdicts: Vec<Option<Verdict>> = Vec::new();
        for field in &record.fields {
            let found =
                open.iter().position(|forms| !is_leftover(field) && forms.iter().any(|wanted| matches(wanted, field)));
            verdicts.push(found.map(|index| open.remove(index)).map(|_| Verdict::Right));
        }
        let mut marks = Vec::new();
        for (index, (field, verdict)) in record.fields.iter().zip(verdicts).enumerate() {
            let finding = findings.iter().find(|finding| finding.place.field() == Some(index));
            let attempted = open.iter().position(|forms| {
                forms[0].tag == field.tag && (!field.tag.is_variant() || finding.is_some() || is_leftover(field))
            });
            let (verdict, reason) = match (verdict, attempted, finding) {
                (Some(right), ..) => (right, self.why.get(&field.tag.to_string()).cloned().unwrap_or_default()),
                (_, Some(index), _) => (Verdict::Wrong, self.reason(open.remove(index)[0].tag)),
                _ if is_leftover(field) && !field.is_blank() => (Verdict::Wrong, self.reason(field.tag)),
                (_, _, Some(finding)) => (Verdict::Wrong, finding.message.clone()),
                _ => (
                    Verdict::Extra,
                    text!("Nicht verlangt; keine Regel spricht dagegen.", "Not asked for; no rule speaks against it."),
                ),
            };
            marks.push(Mark { verdict, line: dialect.line(field, &record), reason });
        }
        let unread = findings
            .iter()
            .filter(|finding| finding.place.field().is_none())
            .filter_map(|finding| Some((finding.line?, finding)));
        marks.extend(unread.map(|(line, finding)| Mark {
            verdict: Verdict::Wrong,
            line: line.of(text).to_owned(),
            reason: finding.message.clone(),
        }));
        for tag in open.iter().map(|forms| forms[0].tag) {
            let line = schema::field(tag).map_or("", |_| dialect.tag_name(tag)).to_owned();
            marks.push(Mark { verdict: Verdict::Missing, line, reason: self.reason(tag) });
        }
        (marks, findings.iter().map(|finding| finding.rule.id).collect())
    }
}
