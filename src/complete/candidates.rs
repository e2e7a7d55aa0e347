//! What could be done next to a record: its fixes, then what no rule asks for, then its variants.

use super::Completer;
use crate::name::vehicle::qualifier_parts;
use crate::record::{Edit, Field, Record, Tag, date};
use crate::rules::{Context, Fault, Finding, Fix, Purpose, Remedy, Safety, Severity};
use crate::schema::CodeList;
use crate::text::{Text, text};
use crate::variants::{self, Rank};

pub struct Candidate {
    /// The rule, or whatever else has proposed it.
    pub source: &'static str,
    pub key: String,
    pub reason: Text,
    pub fix: Fix,
    pub finding: Option<Finding>,
    /// Whether it is ticked at first.
    pub is_wanted: bool,
}

impl Candidate {
    fn new(source: &'static str, reason: Text, fix: Fix, is_wanted: bool, record: &Record) -> Candidate {
        let mut key = source.to_owned();
        for edit in record.by_whole_fields(&fix.edits) {
            let field = match &edit {
                Edit::Insert(field) | Edit::Replace(_, field) => Some(field),
                Edit::Remove(index) => record.fields.get(*index),
                Edit::Rewrite(_, fields) => fields.first(),
                Edit::Subfield { .. } => None,
            };
            let Some(field) = field else { continue };
            key += &format!(" {}", field.tag);
            for subfield in field.name() {
                key += &format!("${}{}", subfield.code, subfield.value);
            }
        }
        Candidate { source, key, reason, fix, finding: None, is_wanted }
    }

    /// What no rule asks for, but the record implies.
    fn implied(source: &'static str, reason: Text, edit: Edit, record: &Record) -> Candidate {
        Candidate::new(source, reason, Fix::new(Purpose::Adds, Safety::Review, vec![edit]), true, record)
    }

    fn of_finding(mut finding: Finding, record: &Record) -> Option<Candidate> {
        let fix = finding.fix.take()?;
        let is_wanted = fix.safety == Safety::Safe
            || match fix.purpose {
                Purpose::Adds => true,
                Purpose::Tidies => finding.severity != Severity::Hint,
                Purpose::Guesses | Purpose::Removes => false,
            };
        let candidate = Candidate::new(finding.rule.id, finding.message.clone(), fix, is_wanted, record);
        Some(Candidate { finding: Some(finding), ..candidate })
    }

    pub fn remedy(&self) -> Remedy<'_> {
        Remedy { fix: &self.fix, finding: self.finding.as_ref() }
    }
}

impl Completer<'_> {
    pub(super) fn respellings(&self, record: &Record) -> Vec<Candidate> {
        let mut findings = self.checker.in_rule_order(record, self.dialect, self.lookup);
        findings.retain(|finding| finding.rule.fault == Fault::Unreadable);
        findings.into_iter().filter_map(|finding| Candidate::of_finding(finding, record)).collect()
    }

    pub(super) fn fixes(&self, record: &Record) -> Vec<Candidate> {
        let mut findings = self.checker.in_rule_order(record, self.dialect, self.lookup);
        let blanks = blanks(findings.extract_if(.., |finding| finding.rule.fault == Fault::Empty).collect(), record);
        let fixes = findings.into_iter().filter_map(|finding| Candidate::of_finding(finding, record));
        blanks.into_iter().chain(fixes).collect()
    }

    pub(super) fn implied(&self, record: &Record) -> Vec<Candidate> {
        let cx = self.checker.context(record, self.dialect, self.lookup);
        let mut implied = Vec::from_iter(rules(&cx));
        implied.extend(relation_codes(&cx));
        implied.extend(event(&cx));
        implied.extend(years_of_vehicle(&cx));
        // A heading that has its number apart passes that on.
        let is_sound =
            |field: &Field| field.tag != Tag::BODY_VARIANT || field.values('n').all(|number| !number.ends_with('.'));
        for offer in variants::offers(record, self.sources) {
            if offer.rank != Rank::Optional && is_sound(&offer.field) {
                let reason =
                    text!("Abweichender Name, {}: {}", "Variant, {}: {}", offer.rank.name(), offer.pattern.reason);
                implied.push(Candidate::implied("variant", reason, Edit::Insert(offer.field), record));
            }
        }
        implied
    }
}

/// One step for all blanks. That for the source stays, since it is still to be filled.
fn blanks(findings: Vec<Finding>, record: &Record) -> Option<Candidate> {
    let is_source = |edit: &Edit| matches!(edit, Edit::Remove(index) if record.fields[*index].tag == Tag::SOURCE);
    let fixes = findings.into_iter().filter_map(|finding| finding.fix).filter(|fix| fix.safety == Safety::Safe);
    let edits: Vec<Edit> = fixes.flat_map(|fix| fix.edits).filter(|edit| !is_source(edit)).collect();
    let reason = text!("Was leer geblieben ist, entfällt", "What was left empty is dropped");
    if edits.is_empty() {
        return None;
    }
    let fix = Fix::new(Purpose::Removes, Safety::Safe, edits);
    Some(Candidate { source: "empty", key: "empty".to_owned(), reason, fix, finding: None, is_wanted: true })
}

/// Only of a new record is it known by which rules it was made.
fn rules(cx: &Context) -> Option<Candidate> {
    let field = Field::new(Tag::RULES);
    let likely =
        |list: CodeList, code: char| Some(field.clone().with(code, cx.likely(list, &field).likely()?.first()?));
    let field = likely(CodeList::DescriptionRules, 'e').or_else(|| likely(CodeList::SubjectRules, 'f'))?;
    let edit = match cx.record.enumerated(Tag::RULES).next() {
        _ if !cx.record.is_new() || cx.record.all(Tag::RULES).any(|own| own.has('e') || own.has('f')) => return None,
        Some((index, own)) => {
            Edit::Replace(index, Field { subfields: [&own.subfields[..], &field.subfields].concat(), ..own.clone() })
        }
        None => Edit::Insert(field),
    };
    let reason = text!("Die Katalogisierungsquelle neuer Datensätze", "The rules of new records");
    Some(Candidate::implied("rules", reason, edit, cx.record))
}

/// A code that is merely usual is offered without its tick.
fn relation_codes(cx: &Context) -> Vec<Candidate> {
    let lacks_code =
        |field: &Field| field.tag.is_relation() && !field.is_blank() && field.relation_code().is_none_or(str::is_empty);
    let candidate = |(index, field): (usize, &Field)| {
        let likely = cx.likely(CodeList::Relation, field);
        let code = CodeList::Relation.get(likely.value.first()?)?;
        let edit = Edit::Replace(index, field.setting('4', &code.code));
        let candidate = Candidate::implied("relation", code.label.clone(), edit, cx.record);
        Some(Candidate { is_wanted: likely.likely().is_some(), ..candidate })
    };
    cx.fields().filter(|(_, field)| lacks_code(field)).filter_map(candidate).collect()
}

/// The years that tell a vehicle apart are those of its existence.
fn years_of_vehicle(cx: &Context) -> Option<Candidate> {
    let heading =
        cx.record.field(Tag::SUBJECT).filter(|_| cx.vehicle.is_some() && cx.record.field(Tag::TIME).is_none())?;
    let years = qualifier_parts(heading).find(|part| date::is_period(part))?;
    let field = date::period_field(years, "datb");
    let reason = text!("Die Jahre stehen auch als Beziehung", "The years stand as a relation too");
    Some(Candidate::implied("years", reason, Edit::Insert(field), cx.record))
}

/// A conference's date and places, as relations.
fn event(cx: &Context) -> Vec<Candidate> {
    let mut fields = Vec::new();
    let years = cx.record.values(Tag::CONFERENCE, 'd').last().and_then(date::as_years);
    if let Some(years) = years.filter(|_| cx.record.field(Tag::TIME).is_none()) {
        fields.push(date::period_field(&years, "datv"));
    }
    // A relation may have a fuller name than the heading, or another.
    let is_venue = |own: &Field| cx.venues().iter().any(|venue| own.key().starts_with(&venue.key()));
    if cx.record.relations(Tag::RELATED_PLACE, "ortv").all(is_venue) {
        let is_new = |venue: &Field| cx.record.all(Tag::RELATED_PLACE).all(|own| !own.key().starts_with(&venue.key()));
        fields.extend(cx.venues().into_iter().filter(is_new).map(|venue| venue.with('4', "ortv")));
    }
    let reason = || text!("Datum und Ort stehen auch als Beziehung", "Date and place stand as relations too");
    fields.into_iter().map(|field| Candidate::implied("event", reason(), Edit::Insert(field), cx.record)).collect()
}
