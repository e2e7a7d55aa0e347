//! What could be done next to a record: its fixes, then what no rule asks for, then its variants.

use super::Completer;
use crate::name::vehicle::qualifier_parts;
use crate::record::{Edit, Field, Record, Tag, date};
use crate::rules::{Context, Finding, Safety, Severity};
use crate::schema::CodeList;
use crate::text::{Text, text};
use crate::variants::{self, Rank};

/// Hints whose fix only adds what the record implies.
const ADDITIONS: [&str; 11] = [
    "person-prefix",
    "religious-entity-code",
    "qualifier-relation",
    "work-form",
    "administrative-term",
    "missing-field",
    "organ-parent",
    "link-missing",
    "number-variant",
    "article-mark",
    "life-dates",
];
/// Their fixes guess what was meant, or take something away.
const GUESSES: [&str; 10] = [
    "link-target",
    "email-address",
    "building-subset",
    "code",
    "entity-code",
    "relation-code",
    "relation-place",
    "date",
    "duplicate",
    "vehicle-country-code",
];

pub struct Candidate {
    pub key: String,
    pub reason: Text,
    pub edits: Vec<Edit>,
    /// Whether it is ticked at first.
    pub is_wanted: bool,
}

impl Candidate {
    fn new(source: &str, reason: Text, edits: Vec<Edit>, is_wanted: bool, record: &Record) -> Candidate {
        let mut key = source.to_owned();
        for edit in record.by_whole_fields(&edits) {
            let field = match &edit {
                Edit::Insert(field) | Edit::Replace(_, field) => Some(field),
                Edit::Remove(index) => record.fields.get(*index),
                Edit::Rewrite(_, fields) => fields.first(),
                Edit::Subfield { .. } => None,
            };
            key.extend(field.map(|field| format!(" {} {}", field.tag, field.key())));
        }
        Candidate { key, reason, edits, is_wanted }
    }

    fn of_finding(finding: Finding, record: &Record) -> Option<Candidate> {
        let (fix, id) = (finding.fix?, finding.rule.id);
        let field = finding.place.field().and_then(|index| record.fields.get(index));
        let is_sure = finding.severity != Severity::Hint && !GUESSES.contains(&id) && !id.starts_with("legacy-");
        let is_wanted = fix.safety == Safety::Safe || is_sure || ADDITIONS.contains(&id);
        // Persons share their names, and an index may have only one of them.
        let is_by_bare_name = id == "link-missing"
            && finding.tag == Some(Tag::RELATED_PERSON)
            && field.is_some_and(|field| field.life_dates.is_none());
        let has_dash = id == "date" && field.is_some_and(|field| field.get('a').is_some_and(date::is_period));
        let is_wanted = is_wanted && !is_by_bare_name || has_dash;
        Some(Candidate::new(id, finding.message, fix.edits, is_wanted, record))
    }
}

impl Completer<'_> {
    pub(super) fn respellings(&self, record: &Record) -> Vec<Candidate> {
        let mut findings = self.checker.in_rule_order(record, self.dialect, self.lookup);
        findings.retain(|finding| finding.rule.id == "syntax");
        findings.into_iter().filter_map(|finding| Candidate::of_finding(finding, record)).collect()
    }

    pub(super) fn candidates(&self, record: &Record) -> impl Iterator<Item = Candidate> {
        let mut findings = self.checker.in_rule_order(record, self.dialect, self.lookup);
        let blanks = blanks(findings.extract_if(.., |finding| finding.rule.id == "empty").collect(), record);
        let fixes = findings.into_iter().filter_map(|finding| Candidate::of_finding(finding, record));
        let others = std::iter::once_with(move || {
            let cx = self.checker.context(record, self.dialect, self.lookup);
            let mut others: Vec<Candidate> = rules(&cx)
                .into_iter()
                .chain(relation_codes(&cx))
                .chain(event(&cx))
                .chain(years_of_vehicle(&cx))
                .collect();
            // A heading that has its number apart passes that on.
            let is_sound = |field: &Field| {
                field.tag != Tag::BODY_VARIANT || field.values('n').all(|number| !number.ends_with('.'))
            };
            for offer in variants::offers(record, self.sources)
                .into_iter()
                .filter(|offer| offer.rank != Rank::Optional && is_sound(&offer.field))
            {
                let reason =
                    text!("Abweichender Name, {}: {}", "Variant, {}: {}", offer.rank.name(), offer.pattern.reason);
                others.push(Candidate::new("variant", reason, vec![Edit::Insert(offer.field)], true, record));
            }
            others
        });
        blanks.into_iter().chain(fixes).chain(others.flatten())
    }
}

/// One step for all blanks. That for the source stays, since it is still to be filled.
fn blanks(findings: Vec<Finding>, record: &Record) -> Option<Candidate> {
    let is_source = |edit: &Edit| matches!(edit, Edit::Remove(index) if record.fields[*index].tag == Tag::SOURCE);
    let fixes = findings.into_iter().filter_map(|finding| finding.fix).filter(|fix| fix.safety == Safety::Safe);
    let edits: Vec<Edit> = fixes.flat_map(|fix| fix.edits).filter(|edit| !is_source(edit)).collect();
    let reason = text!("Was leer geblieben ist, entfällt", "What was left empty is dropped");
    (!edits.is_empty()).then(|| Candidate { key: "empty".to_owned(), reason, edits, is_wanted: true })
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
    Some(Candidate::new(
        "rules",
        text!("Die Katalogisierungsquelle neuer Datensätze", "The rules of new records"),
        vec![edit],
        true,
        cx.record,
    ))
}

/// A code that is merely usual is offered without its tick.
fn relation_codes(cx: &Context) -> Vec<Candidate> {
    let lacks_code =
        |field: &Field| field.tag.is_relation() && !field.is_blank() && field.relation_code().is_none_or(str::is_empty);
    let candidate = |(index, field): (usize, &Field)| {
        let likely = cx.likely(CodeList::Relation, field);
        let code = CodeList::Relation.get(likely.value.first()?)?;
        let edits = vec![Edit::Replace(index, field.setting('4', &code.code))];
        Some(Candidate::new("relation", code.label.clone(), edits, likely.likely().is_some(), cx.record))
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
    Some(Candidate::new("years", reason, vec![Edit::Insert(field)], true, cx.record))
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
    fields
        .into_iter()
        .map(|field| Candidate::new("event", reason(), vec![Edit::Insert(field)], true, cx.record))
        .collect()
}
