//! Takes the place of a conference out of the parts of its title.

use super::area::{self, Area};
use super::naming;
use super::parts::{Kind, Part};
use super::vocabulary::Role;
use crate::gazetteer::CountryCode;
use crate::name::place;

const ONLINE: &str = "Online";
const JOINTS: [&str; 5] = [" und ", " and ", " et ", " & ", "/"];

#[derive(Default)]
pub struct Venue {
    /// As a heading has them.
    pub places: Vec<String>,
    pub country: Option<CountryCode<'static>>,
    /// What the title says on the place and `places` does not.
    pub left_out: Vec<String>,
}

impl Venue {
    /// Removes from `parts` what it has taken. `name` is cut short if the town stands at its end.
    pub fn take(parts: &mut Vec<Part>, name: &mut String, is_dated: bool) -> Venue {
        let mut venue = Venue::default();
        let mut towns = match town_position(parts, name) {
            Some(position) => venue.towns_in(parts.remove(position).text),
            None => Vec::new(),
        };
        let mut areas: Vec<String> =
            parts.extract_if(.., |part| part.kind == Kind::Area).map(|part| part.text).collect();
        let is_online = parts.extract_if(.., |part| part.kind == Kind::Online).count() > 0;
        if towns.is_empty()
            && is_dated
            && let Some((shorter, town)) = naming::before_town(name, !areas.is_empty())
        {
            towns.push(town.to_owned());
            *name = shorter.to_owned();
        }
        let names: Vec<&str> = areas.iter().map(String::as_str).collect();
        let area = Area::of(&names, towns.first().map_or("", String::as_str));
        for town in &towns {
            venue.places.push(if Role::Online.has(town) { ONLINE.to_owned() } else { area::heading_of(town, area) });
        }
        if is_online {
            venue.places.push(ONLINE.to_owned());
        } else if towns.is_empty() && !areas.is_empty() {
            let only = areas.remove(0);
            venue.places.push(place::heading_for(&only).unwrap_or(&only).to_owned());
        }
        // The country behind `Virtual Event` is where it would have been held.
        if !is_online || !towns.is_empty() {
            venue.country = area.map(|area| area.country);
        }
        venue.places.dedup();
        venue.left_out.extend(areas);
        venue
    }

    /// The towns in `Leipzig und Halle`, or in `Universität Leipzig`.
    fn towns_in(&mut self, text: String) -> Vec<String> {
        if let Some(towns) = listed_towns(&text) {
            return towns.into_iter().map(str::to_owned).collect();
        }
        match town_of_building(&text) {
            Some(town) => {
                let towns = vec![town.to_owned()];
                self.left_out.push(text);
                towns
            }
            None => vec![text],
        }
    }
}

/// `None` unless `text` is one or more known towns.
fn listed_towns(text: &str) -> Option<Vec<&str>> {
    if area::is_town(text) {
        return Some(vec![text]);
    }
    let is_known = |town: &&str| area::is_town(town) || Role::Online.has(town);
    JOINTS.iter().map(|joint| text.split(joint).collect::<Vec<_>>()).find(|towns| towns.iter().all(is_known))
}

/// The known town that ends the name of a university or a hall.
fn town_of_building(text: &str) -> Option<&str> {
    let (building, town) =
        text.match_indices(' ').map(|(at, _)| (&text[..at], &text[at + 1..])).find(|(_, town)| area::is_town(town))?;
    // `New London` and `Bad Homburg` are towns themselves.
    building.split(' ').any(|word| Role::Building.words().any(|end| word.to_lowercase().ends_with(end))).then_some(town)
}

fn town_position(parts: &[Part], name: &str) -> Option<usize> {
    let may_be_town = |part: &Part| matches!(part.kind, Kind::Words | Kind::Venue | Kind::Area);
    let is_known = |part: &Part| may_be_town(part) && listed_towns(&part.text).is_some();
    // A town stands before its country, and may be one itself: `Singapore`, `Hamburg, Germany`.
    if let Some(first) = parts.iter().position(|part| part.kind == Kind::Area) {
        let is_province = Area::all_called(&parts[first].text).iter().any(|area| area.province.is_some());
        let before = parts[..first].last().filter(|part| may_be_town(part));
        let is_town_before = before.is_some_and(|part| is_known(part) || naming::is_proper_name(&part.text));
        if is_known(&parts[first]) && !(is_province && is_town_before) {
            return Some(first);
        } else if is_town_before {
            return Some(first - 1);
        }
    }
    let is_building = |part: &Part| may_be_town(part) && town_of_building(&part.text).is_some();
    let is_announced = |part: &Part| part.kind == Kind::Venue && naming::is_proper_name(&part.text);
    let found = parts.iter().rposition(is_known).or_else(|| parts.iter().rposition(is_building));
    found.or_else(|| parts.iter().position(is_announced)).or_else(|| beside_date(parts, name))
}

/// A town that is not built in. Before the date it may as well be the last of the name's topics.
fn beside_date(parts: &[Part], name: &str) -> Option<usize> {
    let date = parts.iter().position(Part::is_date)?;
    let is_name = |part: &Part| part.kind == Kind::Words && naming::is_proper_name(&part.text);
    if parts.get(date + 1).is_some_and(is_name) {
        return Some(date + 1);
    }
    let before = date.checked_sub(1)?;
    let may_be_topic = before == 0 && Role::Topic.is_in(name) && parts[date].kind != Kind::Days;
    (is_name(&parts[before]) && parts[before].follows_comma && !may_be_topic).then_some(before)
}
