//! Reads the names, relations and notes of MARC, Aleph IDS and Aleph by the schema's codes.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::coded::{catalogue_and_number, isil_and_number, subfield};
use super::parsed::new_field;
use super::write_data::{DDC_EDITION, constant_source};
use super::{Parsed, Structure};
use crate::format::syntax::writing::has_plain_edges;
use crate::format::syntax::{RawField, RawSubfield};
use crate::record::{
    Catalogue, Field, Flaw, FlawKind, Link, Record, RecordType, Subfield, Tag, date, identifier, nonsort,
};
use crate::schema::{self, FieldDef, OtherCode};
use crate::text::{has_any, split_at_sign};

/// Whether MARC generates this subfield from the relation code.
#[inline]
pub fn is_derived(tag: &str, subfield: &RawSubfield) -> bool {
    let takes_relation_code =
        || Tag::parse(tag).is_some_and(|tag| tag.is_variant() || tag.is_relation() || tag.is_equivalent());
    match subfield.code {
        '4' => subfield.value.starts_with("http"),
        'w' | 'i' => takes_relation_code(),
        // The relator's term is in `$j` for a conference, whose `$e` is a subordinate unit.
        'e' => !tag.ends_with("11") && takes_relation_code(),
        'j' => tag.ends_with("11") && takes_relation_code(),
        _ => false,
    }
}

/// Whether `value` names a relation in the GND's ontology.
#[inline]
pub(super) fn is_ontology_uri(value: &str) -> bool {
    const PART: &str = "d-nb.info/standards/elementset/";
    // Neither a short value, nor the usual spelling, nor a value without a slash needs the search.
    value.len() >= PART.len()
        && (value.starts_with("https://d-nb.info/standards/elementset/")
            || has_any(value, [b'/']) && value.contains(PART))
}

/// Adds the field to the record.
pub(super) fn add(structure: Structure, def: &'static FieldDef, raw: &RawField, parsed: &mut Parsed) {
    let title = title_behind_creator(def.tag, raw, &parsed.record);
    let field = new_field(&mut parsed.record.fields, def.tag, raw);
    Reader { structure, def, raw, field, flaws: &mut parsed.record.flaws }.read(title);
}

/// The field alone, for a caller that makes something else of it.
pub(super) fn read(structure: Structure, def: &'static FieldDef, raw: &RawField, parsed: &mut Parsed) -> Field {
    add(structure, def, raw, parsed);
    parsed.record.fields.pop().unwrap_or_default()
}

/// The index of the subfield that turns the name before it into the creator of a work.
fn title_behind_creator(tag: Tag, raw: &RawField, record: &Record) -> Option<usize> {
    if !tag.is_name() || tag.names(RecordType::Work) {
        return None;
    }
    let title = raw.subfields.iter().position(|subfield| subfield.code == 't')?;
    let is_in_work = || record.heading().is_some_and(|heading| heading.tag == Tag::WORK);
    if tag.is_equivalent() && !is_in_work() { None } else { Some(title) }
}

struct Reader<'a> {
    structure: Structure,
    def: &'static FieldDef,
    raw: &'a RawField<'a>,
    field: &'a mut Field,
    flaws: &'a mut Vec<Flaw>,
}

impl Reader<'_> {
    fn read(mut self, title: Option<usize>) {
        self.field.subfields = Vec::with_capacity(self.raw.subfields.len());
        for (index, written) in self.raw.subfields.iter().enumerate() {
            if Some(index) == title {
                self.begin_title();
            }
            self.subfield(written);
        }
        self.finish();
    }

    #[inline]
    fn push(&mut self, code: char, written: &RawSubfield, value: &str) {
        // Alma's exports hold the brackets as they are typed.
        if self.field.tag.is_name() && has_any(value, [b'<']) {
            return self.push_with_marks(code, written, value);
        }
        self.field.subfields.push(subfield(code, written, value));
    }

    #[cold]
    fn push_with_marks(&mut self, code: char, written: &RawSubfield, value: &str) {
        self.field.subfields.push(subfield(code, written, &nonsort::from_brackets(value)));
    }

    fn set_aside(&mut self, written: &RawSubfield) {
        // Every export adds the relation's URI and `$w r`, which say no more than the relation code.
        let is_uri = |subfield: &RawSubfield| is_ontology_uri(&subfield.value);
        if is_uri(written) {
            self.compare_with_code(&written.value);
            return;
        }
        if written.code == 'w' && written.value == "r" && self.raw.subfields.iter().rev().any(is_uri) {
            return;
        }
        self.note_aside(written.code, &written.value);
    }

    /// The code stands before its URI, and a code that was retyped leaves the old URI behind.
    fn compare_with_code(&mut self, uri: &str) {
        if let Some(code) = self.field.relation_code()
            && let Some(other) = schema::other_relation_of_uri(uri, code, self.field.tag)
        {
            self.flaws.push(Flaw { span: self.raw.span, kind: FlawKind::UriOfOtherRelation(other) });
        }
    }

    fn note_aside(&mut self, code: char, value: &str) {
        self.field.aside = FxBuildHasher.hash_one((self.field.aside, code, value)) | 1;
    }

    /// What was read so far is the creator's name; the field is a work's.
    fn begin_title(&mut self) {
        let Some(def) = schema::field(self.def.tag.naming_like(Tag::WORK)) else { return };
        let mut creator = self.field.name_as(self.def.tag.as_heading());
        creator.life_dates = self.field.life_dates.take();
        creator.entity = self.entity();
        if creator.tag == Tag::BODY && self.raw.indicators[0] == '1' && !creator.has('b') {
            creator.tag = Tag::PLACE;
        }
        *self.field = Field { tag: def.tag, creator: Some(Box::new(creator)), ..self.field.renamed(&Field::default()) };
        self.def = def;
    }

    /// The entity code that the first indicator stands for.
    #[inline]
    fn entity(&self) -> Option<String> {
        match (self.def.tag.named_type()?, self.raw.indicators[0]) {
            (RecordType::Person, '3') => Some("pif".to_owned()),
            (RecordType::Body, '1') => Some("kio".to_owned()),
            (RecordType::Body, '2') => Some("kiz".to_owned()),
            _ => None,
        }
    }

    fn subfield(&mut self, written: &RawSubfield) {
        let (tag, value) = (self.def.tag, &*written.value);
        let aleph = self.structure == Structure::Aleph;
        if self.def.takes_link() && self.link(written) {
            return;
        }
        if !aleph && is_derived(&self.raw.tag, written) {
            self.set_aside(written);
            return;
        }
        match written.code {
            'a' | 'p' | 'P' if tag.names(RecordType::Person) && (aleph || written.code == 'a') => self.person(written),
            'd' if tag.names(RecordType::Person) => self.field.life_dates = Some(value.to_owned()),
            't' if tag.names(RecordType::Work) => self.push('a', written, value),
            'a' if tag == Tag::TIME => {
                for (code, part) in date::period_parts(value) {
                    self.push(code, written, part);
                }
            }
            'a' if tag == Tag::GENDER => self.push(
                'a',
                written,
                match value {
                    "1" => "m",
                    "2" => "f",
                    other => other,
                },
            ),
            'a' if tag == Tag::KEY && self.raw.indicators[0] == '1' => self.push('b', written, value),
            'z' if matches!(tag, Tag::DDC | Tag::FORMER_DDC) => {}
            'a' | 'c' if matches!(tag, Tag::DDC | Tag::FORMER_DDC) => match self.raw.get('z') {
                Some(table) => self.push('c', written, &format!("T{table}--{value}")),
                None => self.push('c', written, value),
            },
            '2' if constant_source(tag) == Some(value) => {}
            '2' if matches!(tag, Tag::DDC | Tag::FORMER_DDC) => {
                self.field.edition = Some(value.to_owned());
                if value != DDC_EDITION {
                    self.set_aside(written);
                }
            }
            '0' | 'F'
                if (written.code == 'F') == aleph
                    && self.def.subfield('u').is_some_and(|uri| uri.aleph == Some('F')) =>
            {
                self.other_file(written);
            }
            '0' if tag == Tag::FORMER_HEADING => {
                self.push('0', written, isil_and_number(value).map_or(value, |(_, number)| number));
            }
            '4' if tag.is_equivalent() => self.push('4', written, schema::relation_from_marc(value).unwrap_or(value)),
            _ => self.by_schema(written),
        }
    }

    fn by_schema(&mut self, written: &RawSubfield) {
        let (code, value) = (written.code, &*written.value);
        let subfields = || self.def.subfields.iter().filter(|def| def.code != '9');
        let found = if self.structure == Structure::Aleph {
            subfields().find(|def| def.aleph == Some(code)).map(|def| (def.code, value))
        } else if let ('9', [letter, b':', ..]) = (code, value.as_bytes()) {
            let letter = char::from(*letter);
            let def = subfields()
                .find(|def| def.marc == Some(OtherCode::Prefixed(letter)))
                .or_else(|| self.def.subfield(letter));
            def.map(|def| (def.code, &value[2..]))
        } else {
            let prefixed = || subfields().find(|def| def.marc == Some(OtherCode::Prefixed(code)));
            self.def.marc_subfield(code).or_else(prefixed).map(|def| (def.code, value))
        };
        match found {
            Some(('4', sign)) if self.def.tag.is_equivalent() => {
                self.push('4', written, schema::relation_from_marc(sign).unwrap_or(sign));
            }
            Some(('4', uri)) if uri.starts_with("http") => self.set_aside(written),
            Some((code, value)) => self.push(code, written, value),
            None => self.field.subfields.push(Subfield { known: false, ..subfield(code, written, value) }),
        }
    }

    fn link(&mut self, written: &RawSubfield) -> bool {
        let value = &*written.value;
        let own_code =
            if self.structure == Structure::Aleph { written.code == '9' } else { matches!(written.code, '0' | '1') };
        if !own_code {
            return false;
        }
        if let Some((Catalogue::K10plus, ppn)) = catalogue_and_number(value) {
            let link = self.field.link.get_or_insert_with(|| Link { span: written.span(), ..Link::default() });
            return link.ppn.get_or_insert_with(|| ppn.to_owned()) == ppn;
        }
        let (is_idn, number) =
            match (value.strip_prefix("(DE-101)"), value.strip_prefix("(DE-588)").or(identifier::number_in_uri(value)))
            {
                (Some(idn), _) => (true, idn),
                (_, Some(gnd)) => (false, gnd),
                _ if self.def.tag.is_equivalent() && written.code == '0' => return false,
                _ if value.is_empty() || identifier::expected_check_digit(value).is_some() => (false, value),
                _ => {
                    if written.code == '9' || value.contains("DE-588") {
                        self.flaws.push(Flaw { span: self.raw.span, kind: FlawKind::BrokenLink });
                    }
                    return false;
                }
            };
        let link = self.field.link.get_or_insert_with(|| Link { span: written.span(), ..Link::default() });
        link.span.end = link.span.end.max(written.value_span.end);
        let slot = if is_idn { &mut link.idn } else { &mut link.gnd };
        let number = if has_plain_edges(number) { number } else { number.trim() };
        match slot {
            Some(earlier) => earlier == number,
            None => {
                *slot = (!identifier::is_placeholder(number)).then(|| number.to_owned());
                true
            }
        }
    }

    fn person(&mut self, written: &RawSubfield) {
        let value = nonsort::from_brackets(&written.value);
        let prefixed = value.strip_suffix(nonsort::CLOSE).and_then(|rest| rest.rsplit_once(nonsort::OPEN));
        let (name, prefix) = match prefixed.filter(|(name, _)| !name.trim().is_empty()) {
            Some((name, prefix)) => (name.trim_end(), Some(prefix)),
            None => (&*value, None),
        };
        let inverted = split_at_sign(name, ", ");
        let personal = match (self.structure, self.raw.indicators[0]) {
            (Structure::Aleph, _) => written.code == 'P',
            (_, '0') => true,
            (_, '1') => false,
            _ => inverted.is_none(),
        };
        match inverted {
            _ if personal => self.push('P', written, name),
            Some((surname, forename)) => {
                self.push('a', written, surname);
                self.push('d', written, forename);
            }
            None => self.push('a', written, name),
        }
        if let Some(prefix) = prefix {
            self.push('c', written, prefix);
        }
    }

    /// A number in another file, or its URI.
    fn other_file(&mut self, written: &RawSubfield) {
        match isil_and_number(&written.value) {
            Some(("uri", uri)) => self.push('u', written, uri),
            Some((file, number)) => {
                self.push('S', written, file);
                self.push('0', written, number);
            }
            None => self.push(if written.value.contains("://") { 'u' } else { '0' }, written, &written.value),
        }
    }

    fn finish(&mut self) {
        let tag = self.field.tag;
        self.field.indicators = self.raw.indicators;
        self.field.script = self.raw.script;
        if self.field.creator.is_none() {
            self.field.entity = self.entity();
        }
        if !matches!(self.raw.indicators[1], ' ' | '0') {
            self.note_aside(self.raw.indicators[1], "");
        }
        match tag {
            Tag::OTHER_NUMBER => self.put_first(['S', '0']),
            Tag::COORDINATES => self.put_first(['A']),
            Tag::DDC | Tag::FORMER_DDC => self.put_first(['c']),
            _ if tag.is_name() => self.put_first(['T', 'U', 'L']),
            _ => {}
        }
    }

    /// Moves the subfields that PICA has at the start of the field there.
    fn put_first<const COUNT: usize>(&mut self, codes: [char; COUNT]) {
        let subfields = &mut self.field.subfields;
        if subfields.iter().any(|subfield| codes.contains(&subfield.code)) {
            // PICA pairs a field in another script by `$T`, which MARC does not export.
            if let Some(script) = subfields.iter().find(|subfield| subfield.is('U')) {
                subfields.push(Subfield { span: script.span, ..Subfield::new('T', "01") });
            }
            subfields.sort_by_key(|subfield| codes.iter().position(|code| subfield.is(*code)).unwrap_or(COUNT));
        }
    }
}
