//! Marks an answer by its meaning. It is wrong only if it lacks what was asked for or says something false.
//! That no rule objects to a further field does not make it true, so it is left unjudged.

use super::Exercise;
use super::further;
use super::meaning::{says_the_same, with_slips_marked};
use crate::complete::{Completer, Ticks};
use crate::format::Dialect;
use crate::record::{Field, Record, RecordType, Tag};
use crate::rules::{Checker, Fault, Finding, Severity};
use crate::schema;
use crate::text::{Text, text};
use crate::variants;

/// They tell of the cataloguer's work, not of what is described.
const OWN_BUSINESS: [Tag; 2] = [Tag::SUBSET, Tag::SOURCE];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// Not asked for, and true.
    Extra,
    /// Right but for a letter or two, which are marked in the line.
    Slip,
    /// Not asked for, and nothing tells whether it is true.
    Unjudged,
    /// Not asked for, and false.
    False,
    /// The line cannot be read as a field.
    Unread,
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
        !matches!(self.verdict, Verdict::Right | Verdict::Extra | Verdict::Unjudged)
    }

    /// Whether the reason tells the rule, and with it the answer.
    pub fn gives_away(&self) -> bool {
        matches!(self.verdict, Verdict::Right | Verdict::Wrong | Verdict::Missing)
    }
}

pub struct Marked {
    pub marks: Vec<Mark>,
    /// The ids of the rules that the answer breaks.
    pub broken: Vec<&'static str>,
}

impl Marked {
    pub fn is_right(&self) -> bool {
        !self.marks.iter().any(Mark::is_fault)
    }

    /// Whether something that the exercise is about is wrong, and not only something that was added.
    pub fn misses_the_point(&self) -> bool {
        self.marks.iter().any(|mark| matches!(mark.verdict, Verdict::Wrong | Verdict::Missing))
    }

    pub fn lacks_a_field(&self) -> bool {
        self.marks.iter().any(|mark| mark.verdict == Verdict::Missing)
    }

    pub fn has_only_slips(&self) -> bool {
        self.marks.iter().all(|mark| !mark.is_fault() || mark.verdict == Verdict::Slip)
    }
}

/// An exercise asks only for some fields, and its links are not to be had without the GND.
pub(super) fn faults(record: &Record, dialect: Dialect) -> Vec<Finding> {
    Checker::default().check(record, dialect, None).into_iter().filter(is_fault).collect()
}

fn is_fault(finding: &Finding) -> bool {
    finding.severity != Severity::Hint && !matches!(finding.rule.fault, Fault::Missing | Fault::Unlinked)
}

/// Takes the first of `open` that `fits` in one of its forms, and gives what `fits` made of it.
fn take<T>(open: &mut Vec<Vec<Field>>, fits: impl Fn(&Field) -> Option<T>) -> Option<T> {
    let (index, found) =
        open.iter().enumerate().find_map(|(index, forms)| Some((index, forms.iter().find_map(&fits)?)))?;
    open.remove(index);
    Some(found)
}

impl Exercise {
    fn reason(&self, tag: Tag) -> Text {
        self.why.get(&tag.to_string()).cloned().unwrap_or_else(|| {
            let given = self.start().fields;
            if self.model().all(tag).all(|wanted| given.contains(wanted)) && given.iter().any(|field| field.tag == tag)
            {
                text!("Dieses Feld war vorgegeben und richtig.", "This field was given and was right.")
            } else {
                text!("Die Lösung hat hier etwas anderes.", "The model answer has something else here.")
            }
        })
    }

    /// What else may stand in the answer: what the exercise allows, and what follows from the model.
    pub(super) fn true_fields(&self) -> Vec<Field> {
        let model = self.model();
        let completer = Completer { checker: &Checker::default(), dialect: Dialect::Pica3, lookup: None, sources: &[] };
        let completed = completer.complete(&Dialect::Pica3.write(&model), &Ticks::default());
        let mut fields = Dialect::Pica3.parse(&completed.mended.text).fields;
        fields.extend(self.allowed());
        fields.extend(self.expected().concat());
        // The heading that was mended may stay as a variant, unless the task wants that name in another form.
        if let Some(old) = self.start().heading().filter(|old| !old.is_blank() && !old.has('n')) {
            let variant = old.name_as(old.tag.as_variant());
            if !model.all(variant.tag).any(|wanted| {
                wanted.get('a') == variant.get('a') && wanted.get('d') == variant.get('d') && wanted.get('b').is_none()
            }) {
                fields.push(variant);
            }
        }
        fields.extend(variants::offers(&model, &[]).into_iter().map(|offer| offer.field));
        // A variant is true without its code as well.
        let coded = fields.iter().filter(|field| field.tag.is_variant());
        let plain: Vec<Field> = coded.filter_map(|field| Some(field.without(field.position('4')?))).collect();
        [fields, plain].concat()
    }

    /// Whether a rule objects to the model answer once it has `field` too.
    fn is_disturbed_by(&self, field: &Field) -> bool {
        let mut model = self.model();
        let before = faults(&model, Dialect::Pica3).len();
        model.insert(field.clone());
        faults(&model, Dialect::Pica3).len() > before
    }

    pub fn mark(&self, text: &str, dialect: Dialect) -> Marked {
        let record: Record = dialect.parse(text);
        let (findings, mut suspicions): (Vec<Finding>, Vec<Finding>) =
            Checker::default().check(&record, dialect, None).into_iter().partition(is_fault);
        suspicions.retain(|finding| finding.rule.fault == Fault::Wrong);
        let true_fields = self.true_fields();
        let (start, mut open) = (self.start(), self.expected());
        let expected: Vec<Field> = open.concat();
        let is_leftover = |field: &Field| start.fields.contains(field) && !expected.contains(field);
        let is_mislinked = |field: &Field| {
            let number = |field: &Field| field.link.as_ref().and_then(|link| link.idn.clone());
            let mut known = true_fields.iter().filter(|known| known.same_name(field)).filter_map(number);
            number(field).is_some_and(|own| known.any(|known| known != own))
        };
        let mut verdicts: Vec<Option<Verdict>> = Vec::new();
        for (index, field) in record.fields.iter().enumerate() {
            let is_repeated = record.fields[..index].iter().any(|earlier| says_the_same(earlier, field));
            verdicts.push(if is_leftover(field) || is_repeated || is_mislinked(field) {
                None
            } else if take(&mut open, |wanted| says_the_same(wanted, field).then_some(())).is_some() {
                Some(Verdict::Right)
            } else {
                let is_own_business = OWN_BUSINESS.contains(&field.tag)
                    && expected.iter().all(|wanted| wanted.tag != field.tag || field.tag == Tag::SOURCE);
                let is_own_business = is_own_business
                    && (field.tag != Tag::SUBSET
                        || record.stated_type() != Some(RecordType::Subject)
                            && field.values('a').all(|code| matches!(code, "f" | "s")));
                let is_true = true_fields.iter().any(|known| says_the_same(known, field))
                    || further::is_true_country(field, &true_fields);
                (is_own_business || is_true).then_some(Verdict::Extra)
            });
        }
        // While something else is amiss, a finding on a right field is only its echo.
        let is_otherwise_right = open.is_empty() && verdicts.iter().all(Option::is_some);
        let mut marks = Vec::new();
        for (index, (field, verdict)) in record.fields.iter().zip(verdicts).enumerate() {
            let finding = findings.iter().find(|finding| finding.place.field() == Some(index));
            let mark = |verdict: Verdict, reason: Text| Mark { verdict, line: dialect.line(field, &record), reason };
            marks.push(if is_otherwise_right && let Some(finding) = finding {
                mark(Verdict::Wrong, finding.message.clone())
            } else if verdict == Some(Verdict::Right) {
                mark(Verdict::Right, self.why.get(&field.tag.to_string()).cloned().unwrap_or_default())
            } else if verdict == Some(Verdict::Extra) {
                mark(Verdict::Extra, text!("Nicht verlangt, aber in Ordnung.", "Not asked for, but in order."))
            } else if is_mislinked(field) {
                take(&mut open, |wanted| says_the_same(wanted, field).then_some(()));
                mark(
                    Verdict::False,
                    text!("Die Nummer gehört zu einem anderen Datensatz.", "The number is another record's."),
                )
            } else if !is_leftover(field)
                && let Some(slipped) = take(&mut open, |wanted| with_slips_marked(wanted, field))
            {
                let reason = text!(
                    "Vertippt: Sehen Sie sich die »markierte« Stelle an.",
                    "A typing slip: look at the »marked« place."
                );
                Mark { verdict: Verdict::Slip, line: dialect.line(&slipped, &record), reason }
            } else if take(&mut open, |wanted| (wanted.tag == field.tag).then_some(())).is_some()
                || is_leftover(field) && !field.is_blank()
            {
                mark(Verdict::Wrong, self.reason(field.tag))
            } else if let Some(finding) = finding {
                mark(Verdict::Wrong, finding.message.clone())
            } else if record.fields[..index].iter().any(|earlier| says_the_same(earlier, field)) {
                mark(Verdict::False, text!("Das steht doppelt.", "That stands twice."))
            } else if field.is_blank() {
                mark(Verdict::False, text!("Das Feld ist leer.", "The field is empty."))
            } else if further::contradicts(field, &true_fields) || self.is_disturbed_by(field) {
                let reason = text!(
                    "Das widerspricht dem, was die Aufgabe sagt oder was daraus folgt.",
                    "That contradicts what the task says, or what follows from it."
                );
                mark(Verdict::False, reason)
            } else if let Some(doubt) = suspicions.iter().find(|finding| finding.place.field() == Some(index)) {
                mark(Verdict::False, doubt.message.clone())
            } else {
                let reason = text!(
                    "Nicht verlangt und nicht bewertet: Ob es stimmt, lässt sich hier nicht prüfen.",
                    "Not asked for and not judged: whether it is true cannot be checked here."
                );
                mark(Verdict::Unjudged, reason)
            });
        }
        for finding in findings.iter().filter(|finding| finding.place.field().is_none()) {
            if let Some(line) = finding.line {
                marks.push(Mark {
                    verdict: Verdict::Unread,
                    line: line.of(text).to_owned(),
                    reason: finding.message.clone(),
                });
            }
        }
        for tag in open.iter().map(|forms| forms[0].tag) {
            let line = schema::field(tag).map_or("", |_| dialect.tag_name(tag)).to_owned();
            marks.push(Mark { verdict: Verdict::Missing, line, reason: self.reason(tag) });
        }
        Marked { marks, broken: findings.iter().map(|finding| finding.rule.id).collect() }
    }
}
