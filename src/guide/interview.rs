//! [`Interview`]: one run through a template, forwards and backwards. It knows no screen.

use std::rc::Rc;

use super::answer::checked;
use super::placeholder::{Values, fill, fill_line, holds};
use super::template::{Kind, Question, Required, START, Template, Templates};
use crate::derive;
use crate::format::Dialect;
use crate::record::date::Date;
use crate::record::{Authority, Edit, Field, Lookup, Record, Tag};
use crate::rules::{self, Checker, Finding, Gate};
use crate::text::{Fallible, Text, text};
use crate::variants::{self, Offer, Rank};

const MOST_FIXES: usize = 12;
const UNKNOWN_COUNTRY: &str = "ZZ";

fn derived_country(record: &Record, lookup: Option<&dyn Lookup>) -> Option<Field> {
    let checker = Checker::default();
    Some(derive::field(&checker.context(record, Dialect::Pica3, lookup).facts(), Tag::COUNTRY)?.value)
}

pub struct Interview {
    templates: Rc<Templates>,
    name: String,
    template: Template,
    /// The index of the open question; past the last one when all are answered.
    position: usize,
    /// Kept across templates and when going back.
    answers: Values,
    /// The answers from the command line, which are not asked for again.
    preset: Vec<String>,
    trail: Vec<(String, usize)>,
    picked: Vec<Authority>,
    level: char,
    /// Why the interview changed to another template.
    pub note: Option<Text>,
}

impl Interview {
    /// Without a name it begins by asking what is to be described.
    pub fn start(
        templates: Rc<Templates>,
        name: Option<&str>,
        preset: &[(String, String)],
        level: char,
    ) -> Fallible<Interview> {
        let name = name.unwrap_or(START).to_owned();
        let template = templates.get(&name)?;
        let mut answers = Values::new();
        for (key, value) in preset {
            let keys = || template.questions.iter().map(|question| &*question.key);
            let question = template
                .questions
                .iter()
                .find(|question| question.key == *key)
                .ok_or_else(|| super::answer::none_of(key, keys()).at("--set"))?;
            answers.insert(
                key.clone(),
                checked(question, value).map_err(|problem| problem.at(format_args!("--set {key}")))?,
            );
        }
        let preset = answers.keys().cloned().collect();
        let mut interview = Interview {
            templates,
            name,
            template,
            position: 0,
            answers,
            preset,
            trail: Vec::new(),
            picked: Vec::new(),
            level,
            note: None,
        };
        for question in interview.template.questions.iter().filter(|question| interview.preset.contains(&question.key))
        {
            let key = &question.key;
            interview
                .check_order(question, &interview.answers[key])
                .map_err(|problem| problem.at(format_args!("--set {key}")))?;
        }
        interview.skip()?;
        Ok(interview)
    }

    fn check_order(&self, question: &Question, end: &str) -> Fallible<()> {
        let Some(start) =
            question.after.as_ref().and_then(|key| self.values(self.template.questions.len()).remove(key))
        else {
            return Ok(());
        };
        if Date::parse(end).zip(Date::parse(&start)).is_some_and(|(end, start)| end.is_before(start)) {
            return Err(super::answer::reversed(&start, end));
        }
        Ok(())
    }

    /// For those who do not see the record grow.
    pub fn doubts(&self, record: &Record) -> Vec<Text> {
        let answered =
            self.template.questions.iter().filter_map(|question| Some((question, self.answers.get(&question.key)?)));
        let mut doubts: Vec<Text> =
            answered.flat_map(|(question, answer)| super::answer::doubts(question, answer)).collect();
        let left_out = self.answers.get("name").map(|name| super::left_out::words_of(name, record)).unwrap_or_default();
        if !left_out.is_empty() {
            let words = left_out.join(", ");
            doubts.push(text!("Aus dem Namen nicht übernommen: {words}", "Not taken over from the name: {words}"));
        }
        let is_unanswered = self.answers.get("country").is_none_or(String::is_empty);
        if is_unanswered && record.has(Tag::COUNTRY, 'a', UNKNOWN_COUNTRY) {
            doubts.push(text!(
                "Das Land ist unbekannt (ZZ); --set country=… nennt es.",
                "The country is unknown (ZZ); --set country=… gives it."
            ));
        }
        if self.answers.get("born").is_some_and(|born| born.contains('.'))
            && record.relations(Tag::TIME, "datx").next().is_none()
        {
            doubts.push(text!(
                "Der Geburtstag entfällt, solange die Person leben kann; --set dead=ja behält ihn.",
                "The birthday is left out while the person may be alive; --set dead=yes keeps it."
            ));
        }
        doubts
    }

    pub fn title(&self) -> &Text {
        &self.template.title
    }

    pub fn question(&self) -> Option<&Question> {
        self.template.questions.get(self.position)
    }

    /// The number of the open question, and how many the template has at most.
    pub fn progress(&self) -> (usize, usize) {
        (self.position + 1, self.template.questions.len())
    }

    fn default_of(question: &Question, values: &Values) -> String {
        let mut defaults = question.default.iter().map(|default| fill(default, values, 0));
        let default = defaults.find(|value| !value.is_empty()).unwrap_or_default();
        // A date that was taken from another answer is as its writer had it.
        if matches!(question.kind, Kind::Date | Kind::Period) {
            checked(question, &default).unwrap_or(default)
        } else {
            default
        }
    }

    /// What the questions before `end` come to. An answer to one that no longer applies does not count.
    fn values(&self, end: usize) -> Values {
        let mut values = Values::from([("level".to_owned(), self.level.to_string())]);
        for (index, question) in self.template.questions.iter().enumerate() {
            if self.preset.contains(&question.key) || index < end && holds(&question.when, &values) {
                let answer = self.answers.get(&question.key).filter(|answer| !answer.is_empty()).cloned();
                values.insert(question.key.clone(), answer.unwrap_or_else(|| Self::default_of(question, &values)));
            }
        }
        values
    }

    /// What was answered to the open question before, if anything.
    pub fn earlier_answer(&self) -> &str {
        self.question().and_then(|question| self.answers.get(&question.key)).map_or("", String::as_str)
    }

    /// What an empty answer to the open question means.
    pub fn default(&self) -> String {
        let Some(question) = self.question() else { return String::new() };
        let default = Self::default_of(question, &self.values(self.position));
        if question.key == "country"
            && default == UNKNOWN_COUNTRY
            && let Some(country) = derived_country(&self.record(None, None), None)
        {
            return country.values('a').collect::<Vec<_>>().join(";");
        }
        default
    }

    pub fn needs_answer(&self) -> bool {
        let is_required = match self.question().and_then(|question| question.required.as_ref()) {
            Some(Required::When(condition)) => holds(condition, &self.values(self.position)),
            required => matches!(required, Some(Required::Always(true))),
        };
        is_required && self.default().is_empty()
    }

    pub fn answer(&mut self, typed: &str) -> Fallible<()> {
        let Some(question) = self.question() else { return Ok(()) };
        let key = question.key.clone();
        let answer = checked(question, typed)?;
        if answer.is_empty() && self.needs_answer() {
            return Err(text!("Diese Frage braucht eine Antwort.", "This question needs an answer."));
        }
        self.check_order(question, &answer)?;
        self.answers.insert(key, answer);
        self.trail.push((self.name.clone(), self.position));
        self.note = None;
        self.advance().and_then(|()| self.skip())
    }

    /// Leaves the open question, for the next or for another template.
    fn advance(&mut self) -> Fallible<()> {
        let Some(question) = self.question().cloned() else { return Ok(()) };
        let values = self.values(self.position + 1);
        let chosen = question
            .choices()
            .into_iter()
            .find(|choice| Some(&choice.value) == values.get(&question.key))
            .and_then(|choice| choice.goto);
        let detour = question.detour.filter(|detour| holds(&detour.when, &values));
        self.position += 1;
        if let Some(name) = chosen.or(detour.as_ref().map(|detour| detour.goto.clone())) {
            self.template = self.templates.get(&name)?;
            self.name = name;
            self.position = 0;
        }
        if let Some(detour) = detour {
            self.answers.extend(
                detour
                    .carry
                    .iter()
                    .map(|(key, value)| (key.clone(), fill(value, &values, 0).trim_end_matches(['.', ' ']).to_owned())),
            );
            self.note = Some(detour.note);
        }
        Ok(())
    }

    fn skip(&mut self) -> Fallible<()> {
        // The bound ends a circle of detours.
        for _ in 0..1000 {
            match self.question() {
                Some(question) if self.preset.contains(&question.key) => self.advance()?,
                Some(question) if !holds(&question.when, &self.values(self.position)) => self.position += 1,
                _ => break,
            }
        }
        Ok(())
    }

    /// Keeps what was typed for the open question without going on.
    pub fn keep_typed(&mut self, typed: &str) {
        if let Some((question, answer)) =
            self.question().and_then(|question| Some((question, checked(question, typed).ok()?)))
        {
            self.answers.insert(question.key.clone(), answer);
        }
    }

    /// False at the first question.
    pub fn back(&mut self) -> bool {
        let Some((name, position)) = self.trail.pop() else { return false };
        if let Ok(template) = self.templates.get(&name) {
            self.template = template;
            self.name = name;
            self.position = position;
            self.note = None;
        }
        true
    }

    /// Takes the default or the carried answer for each open question.
    pub fn finish_unasked(&mut self) -> Fallible<()> {
        let note = self.note.take();
        while let Some(question) = self.question()
            && self.trail.len() < 1000
        {
            let key = question.key.clone();
            let ask = question.ask.clone();
            let answer = self.earlier_answer().to_owned();
            self.answer(&answer)
                .map_err(|_| text!("Es fehlt --set {key}=… ({})", "--set {key}=… is missing ({})", ask))?;
        }
        self.note = note;
        Ok(())
    }

    /// Remembers a record from the GND for its link, and returns its name as an answer.
    pub fn pick(&mut self, target: Authority) -> String {
        let answer = Dialect::content(&Dialect::Pica3.line(&target.name.name_as(target.name.tag), &Record::default()))
            .to_owned();
        self.picked.push(target);
        answer
    }

    /// The record so far, with `typed` as the answer to the open question.
    pub fn record(&self, typed: Option<&str>, lookup: Option<&dyn Lookup>) -> Record {
        let mut values = self.values(self.position);
        if let Some((question, typed)) = self.question().zip(typed) {
            let answer = checked(question, typed).ok().filter(|answer| !answer.is_empty());
            values.insert(question.key.clone(), answer.unwrap_or_else(|| self.default()));
        }
        let mut record = Record::default();
        for line in &self.template.fields {
            let (line, when) = line.parts();
            if holds(when, &values) {
                for field in fill_line(line, &values) {
                    record.insert(self.linked(field, lookup));
                }
            }
        }
        let fixes: Vec<_> = self.template.fixes.iter().filter_map(|id| rules::rule(id).ok()).collect();
        let checker = Checker::default().only(&fixes);
        // One at a time, since several may concern the heading.
        for _ in 0..MOST_FIXES {
            let findings = checker.in_rule_order(&record, Dialect::Pica3, lookup);
            let text = Dialect::Pica3.write(&record);
            let read = Dialect::Pica3.parse(&text);
            let gate = Gate { checker: &checker, dialect: Dialect::Pica3, lookup, text: &text, record: &read };
            let mut remedies = findings.iter().filter_map(Finding::remedy);
            let Some(remedy) = remedies.find(|remedy| gate.pass(&[*remedy]).is_some()) else { break };
            // The text lacks the GND numbers that other dialects link by, so the record itself is edited.
            record = record.edited(&remedy.fix.edits);
        }
        // The index may know where a place lies that is not built in.
        let is_unanswered = self.answers.get("country").is_none_or(String::is_empty);
        let unknown = record.enumerated(Tag::COUNTRY).find(|(_, field)| field.get('a') == Some(UNKNOWN_COUNTRY));
        if is_unanswered
            && let Some((index, _)) = unknown
            && let Some(country) = derived_country(&record, lookup)
        {
            return record.edited(&[Edit::Replace(index, country)]);
        }
        record
    }

    /// A relation with its link, if its target was picked or is the only record of that name in the index.
    fn linked(&self, field: Field, lookup: Option<&dyn Lookup>) -> Field {
        if !field.tag.is_relation() || !field.tag.is_name() || field.link.is_some() || field.key().is_empty() {
            return field;
        }
        let is_target =
            |target: &&Authority| target.name.tag == field.tag.as_heading() && target.name.key() == field.key();
        match self.picked.iter().rfind(is_target) {
            Some(target) => target.linked_from(&field),
            None => lookup.and_then(|lookup| lookup.linked(&field)).unwrap_or(field),
        }
    }

    pub fn offers(&self, record: &Record) -> Vec<Offer> {
        let values = self.values(self.position);
        let sources: Vec<String> = self
            .template
            .sources
            .iter()
            .filter_map(|key| values.get(key))
            .filter(|form| !form.is_empty())
            .cloned()
            .collect();
        variants::offers(record, &sources)
    }

    /// The finished record with its required and recommended variants.
    pub fn complete_record(&self, lookup: Option<&dyn Lookup>) -> Record {
        let mut record = self.record(None, lookup);
        for offer in self.offers(&record) {
            if offer.rank != Rank::Optional {
                record.insert(offer.field);
            }
        }
        record
    }
}
