//! The codes that the rest of a record calls for. Fixes, the picker and completion all ask here.

use super::Context;
use crate::gazetteer;
use crate::name::vehicle::{Kind, is_general, qualifier_parts};
use crate::name::{Certainty, Class, Reading, displayed, place as places, words};
use crate::record::{Field, RecordType, Tag, date};
use crate::schema::{CodeList, targets};

const MOST_COUNTRIES: usize = 4;
const SHORTEST_USUAL_LIFE: i32 = 20;
const GERMAN_EMPIRE: &str = "XA-DXDE";

/// The likeliest first. Only the first of a likely reading follows from the record; the others are merely usual.
pub type Codes = Reading<Vec<String>>;

fn codes(follows: bool, list: &str) -> Codes {
    Certainty::likely_if(follows && !list.is_empty()).of(list.split_whitespace().map(str::to_owned).collect())
}

impl Context<'_> {
    /// For a subfield of `field` that takes its values from `list`.
    pub fn likely(&self, list: CodeList, field: &Field) -> Codes {
        let is_subject = self.kind == Some(RecordType::Subject);
        match list {
            CodeList::Type => {
                codes(true, &self.kind.map(|kind| format!("{}{}", kind.code(), self.level)).unwrap_or_default())
            }
            CodeList::Entity => self.likely_entity(),
            CodeList::Relation => self.likely_relation(field),
            CodeList::Subset => {
                codes(self.kind.is_some(), if is_subject || self.record.is_entity("gib") { "s" } else { "f s" })
            }
            CodeList::DescriptionRules => codes(self.kind.is_some(), if is_subject { "" } else { "rda" }),
            CodeList::SubjectRules => codes(is_subject, "rswk"),
            CodeList::Country => self.likely_countries(),
            CodeList::Category if self.may_be_vehicle() => codes(false, "10.6a 31.7 8.4"),
            CodeList::Category if self.is_military() => codes(false, "8.4"),
            CodeList::Language => codes(false, "ger eng fre"),
            _ => codes(false, ""),
        }
    }

    /// Whether a rule would object to a relation code that the GND's list allows here.
    pub fn rejects(&self, tag: Tag, code: &str) -> bool {
        self.may_be_vehicle() && super::vehicles::vehicle_relation::instead_of(tag, code, false).is_some()
    }

    fn may_be_vehicle(&self) -> bool {
        self.vehicle.is_some()
            || self.record.entity_codes().all(str::is_empty)
                && self.likely_entity().value.iter().any(|code| code == "sif")
    }

    fn is_military(&self) -> bool {
        self.body.as_ref().is_some_and(|body| body.is_unit() || body.is_force())
    }

    fn likely_entity(&self) -> Codes {
        let Some(heading) = self.record.heading().filter(|heading| !heading.is_blank()) else {
            return codes(false, "");
        };
        match self.kind {
            Some(RecordType::Body) => match &self.body {
                Some(body) if body.under_jurisdiction() == Some(true) => codes(true, "kio"),
                Some(body) if body.is_diocese() => codes(true, "kiv"),
                Some(body) if body.name.own.qualifiers.iter().any(|kind| words::is(kind, Class::Ensemble)) => {
                    codes(true, "kim")
                }
                Some(body) if body.name.own.qualifiers.iter().any(|kind| words::is(kind, Class::Firm)) => {
                    codes(true, "kif")
                }
                // Its heading is in doubt.
                Some(body)
                    if words::begins_with(&body.name.top().name, Class::StateCourt)
                        || places::heading_for(&body.name.top().name).is_some() && body.name.parents.is_empty() =>
                {
                    codes(false, "kio kiz")
                }
                // A parent that nothing tells about may be a town.
                Some(body) => {
                    codes(body.name.parents.is_empty() || body.jurisdiction.is_some_and(|top| !top.value), "kiz kio")
                }
                None => codes(false, "kiz"),
            },
            Some(RecordType::Conference) => codes("ndc".chars().any(|code| heading.has(code)), "vie vif"),
            Some(RecordType::Person) => likely_person(heading),
            Some(RecordType::Subject) => {
                let is_instance =
                    self.record.all(Tag::RELATED_SUBJECT).any(|term| term.get('a').and_then(Kind::of).is_some());
                let is_vehicle = qualifier_parts(heading).any(is_general);
                let is_told_apart = is_instance || qualifier_parts(heading).any(date::is_years);
                // Most aircraft in the GND are types.
                let may_be_other = words::is(heading.get('a').unwrap_or_default(), Class::VehiclePart)
                    || qualifier_parts(heading).any(|kind| kind == "Flugzeug");
                codes(
                    is_vehicle && (is_told_apart || !may_be_other),
                    if is_vehicle || is_instance { "sif saz sip" } else { "saz" },
                )
            }
            Some(RecordType::Place) => codes(false, "gik"),
            Some(RecordType::Work) => codes(false, "wit wim"),
            _ => codes(false, ""),
        }
    }

    fn likely_relation(&self, field: &Field) -> Codes {
        use RecordType::{Body, Conference, Person, Place, Subject, Work};
        let has = |code: &str| self.record.relations(field.tag, code).any(|other| other.span != field.span);
        let name = field.get('a').unwrap_or_default();
        let is_parent = || {
            self.body
                .as_ref()
                .and_then(|body| body.name.parent())
                .is_some_and(|parent| parent.to_field(field.tag).same_name(field))
        };
        let is_series = self.record.is_entity("vif");
        match (self.kind, field.tag) {
            (Some(Person), Tag::TIME) if field.name().any(|part| part.value.contains('.')) => {
                codes(!has("datx"), "datx datz")
            }
            (Some(Person), Tag::TIME) if has("datl") => codes(false, "datw datx"),
            (Some(Person), Tag::TIME) => {
                let is_short = field.has('b')
                    && date::years(field).is_some_and(|(first, last)| last - first < SHORTEST_USUAL_LIFE);
                codes(field.has('a') && !is_short, "datl datw")
            }
            (Some(Person), Tag::RELATED_SUBJECT) => codes(false, if has("berc") { "beru" } else { "berc beru" }),
            (Some(Person), Tag::RELATED_PLACE) => {
                codes(false, if has("ortg") { "ortw orts" } else { "ortg ortw orts" })
            }
            (Some(Person), Tag::RELATED_BODY) => codes(false, "affi"),
            (Some(Person), Tag::RELATED_PERSON) => codes(false, "bezf beza"),
            (Some(Conference), Tag::TIME) => codes(true, if is_series { "datb" } else { "datv" }),
            (Some(Conference), Tag::RELATED_PLACE) => {
                codes(self.venues().iter().any(|venue| venue.same_name(field)), "ortv")
            }
            (Some(Conference), Tag::RELATED_BODY) => codes(false, "vera"),
            (Some(Body), Tag::RELATED_BODY | Tag::RELATED_PLACE) if is_parent() => codes(true, "adue"),
            (Some(Body), Tag::RELATED_BODY) => codes(false, if has("adue") { "vorg nach" } else { "adue vorg nach" }),
            (Some(Body), Tag::RELATED_PLACE) => codes(
                false,
                if gazetteer::is_state(name) && !words::is(name, Class::Town) { "geow orta" } else { "orta geow" },
            ),
            (Some(Body | Place), Tag::TIME) => codes(field.has('a'), "datb"),
            (Some(Body | Conference | Place), Tag::RELATED_SUBJECT) => codes(false, "obin them"),
            (Some(Subject), _) if self.may_be_vehicle() => match field.tag {
                Tag::TIME if field.has('c') => codes(false, "dats datb"),
                Tag::TIME => codes(field.has('b'), "datb dats"),
                Tag::RELATED_SUBJECT => codes(Kind::of(name).is_some(), "obin"),
                Tag::RELATED_PLACE if has("punk") || Kind::of_record(self.record) == Kind::of("Zug") => {
                    codes(false, "punk geoa rela")
                }
                Tag::RELATED_PLACE => codes(false, "geoa punk rela"),
                Tag::RELATED_BODY | Tag::RELATED_PERSON => codes(false, "besi hers befr"),
                _ => codes(false, ""),
            },
            (Some(Subject), Tag::RELATED_SUBJECT) => codes(false, "obal vbal"),
            (Some(Place), Tag::RELATED_PLACE) => codes(false, "obpa adue orta"),
            (Some(Work), Tag::RELATED_PERSON) if self.record.creator().is_none() => codes(false, "aut1 kom1"),
            (Some(Work), Tag::TIME) => codes(false, "datj dats"),
            _ => codes(false, ""),
        }
    }

    /// The places in a conference's heading, as relations without a code.
    pub fn venues(&self) -> Vec<Field> {
        let written = self
            .record
            .values(Tag::CONFERENCE, 'c')
            .flat_map(|places| places.split(';'))
            .map(|name| name.trim().trim_end_matches(" u.a.").trim_end_matches(" u. a."));
        let is_place = |name: &&str| {
            !name.is_empty() && !name.eq_ignore_ascii_case("online") && date::years_in(name).next().is_none()
        };
        // `Berlin, Germany` is Berlin.
        let written = written.map(|name| match name.split_once(", ") {
            Some((town, state)) if places::state_around(town) == Some(places::heading_for(state).unwrap_or(state)) => {
                town
            }
            _ => name,
        });
        written.filter(is_place).map(|name| displayed::hierarchy(name).to_field(Tag::RELATED_PLACE)).collect()
    }

    /// By the index, or else by the built-in targets.
    fn country_of(&self, place: &Field) -> Option<String> {
        let indexed = self.lookup.and_then(|lookup| {
            let linked = if place.is_linked() { place.clone() } else { lookup.linked(place)? };
            lookup.target(linked.link.as_ref()?)?.countries.into_iter().next()
        });
        let built_in = || match place.link.as_ref().filter(|_| place.is_linked()) {
            Some(link) => [&link.idn, &link.gnd].into_iter().flatten().find_map(|number| targets::numbered(number)),
            None => targets::named_by(&place.name_as(Tag::RELATED_PLACE)),
        };
        let listed = || places::country_of_town(place.get('a').filter(|_| place.name().count() == 1)?);
        indexed.or_else(|| built_in()?.countries.first().cloned()).or_else(|| Some(listed()?.to_string()))
    }

    /// All of a likely reading follow: a conference may have met in two countries.
    fn likely_countries(&self) -> Codes {
        let related = |code: &str| self.record.relations(Tag::RELATED_PLACE, code).cloned().collect::<Vec<_>>();
        let mut places = match (self.kind, &self.body) {
            (_, Some(body)) if body.under_jurisdiction() == Some(true) => {
                let top = body.name.top();
                let place = crate::name::Hierarchy::single(top.clone()).to_field(Tag::RELATED_PLACE);
                // Hannover is a town, and was a state with an army.
                let as_town = self.country_of(&place).filter(|_| !self.is_military());
                let code = as_town.as_deref().or(top.country().map(|code| code.as_str())).unwrap_or_default();
                // So is Oldenburg, and there is a Baden in Aargau.
                let may_be_namesake = code == GERMAN_EMPIRE
                    && !self.is_military()
                    && !matches!(&*top.name, "Deutsches Reich" | "Preußen");
                return codes(!may_be_namesake, code);
            }
            (Some(RecordType::Body), _) => related("orta"),
            (Some(RecordType::Conference), _) if self.venues().is_empty() => related("ortv"),
            // A relation tells better which place of that name it is.
            (Some(RecordType::Conference), _) => self
                .venues()
                .into_iter()
                .map(|venue| {
                    related("ortv").into_iter().find(|own| own.key().starts_with(&venue.key())).unwrap_or(venue)
                })
                .collect(),
            (Some(RecordType::Place), _) => self
                .record
                .field(Tag::PLACE)
                .filter(|heading| related("obpa").is_empty() && self.country_of(heading).is_some())
                .map_or_else(|| related("obpa"), |heading| vec![heading.clone()]),
            _ => Vec::new(),
        };
        let follows = !places.is_empty();
        if !follows && self.vehicle.is_none() {
            let in_name = self.body.iter().flat_map(|body| {
                let top = body.name.top();
                top.qualifiers.iter().cloned().chain(places::at_either_end(&top.name))
            });
            let in_name = in_name.map(|name| Field::new(Tag::RELATED_PLACE).with('a', name));
            places = self.record.all(Tag::RELATED_PLACE).take(MOST_COUNTRIES).cloned().chain(in_name).collect();
        }
        let known: Vec<String> =
            places.iter().take(MOST_COUNTRIES).filter_map(|place| self.country_of(place)).collect();
        let mut distinct: Vec<&str> = Vec::new();
        for code in &known {
            if !distinct.contains(&code.as_str()) {
                distinct.push(code);
            }
        }
        codes(follows && known.len() == places.len(), &distinct.join(" "))
    }
}

fn likely_person(heading: &Field) -> Codes {
    let epithet = heading.get('l').unwrap_or_default();
    let says = |words: &[&str]| epithet.split([',', ':']).any(|part| words.contains(&part.trim()));
    match words::traits(epithet) {
        traits if traits.has(Class::Family) => codes(true, "pif"),
        _ if says(&["Gott", "Göttin"]) => codes(true, "pxg"),
        _ if says(&["Literarische Gestalt", "Fiktive Gestalt", "Sagengestalt"]) => codes(true, "pxl"),
        traits if traits.has(Class::Title) && !heading.has('d') => codes(false, "pik piz"),
        _ => codes(true, "piz"),
    }
}
