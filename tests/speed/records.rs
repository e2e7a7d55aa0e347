//! Made-up records with the mix of types, the size, the links and the skew of real ones: a few names are very
//! common, and a few bodies have thousands of departments. The same on every run.

use std::fmt::Write;
use std::sync::LazyLock;

const SYLLABLES: &str = "al an bach ber berg bri burg ca da del dorf ein el en fa feld fried ga gen hard hau heim hof in ja \
    ka kö la lin lo ma mann mar mi mül na ner no o pe ra rich ro sa schmi sen son stein ta ter to u va wal wei zé";
const BODIES: [&str; 6] = ["Verein", "Universität", "Institut für Geschichte", "Museum", "Gesellschaft", "Archiv"];
const DEPARTMENTS: [&str; 5] = ["Amt", "Institut für", "Abteilung", "Ortsverein", "Fakultät für"];
/// Links go to the first million records.
const TENS: u64 = 100_000;

pub struct Generator {
    state: u64,
}

/// The digits followed by their check digit, which IDNs and old GND numbers compute differently.
fn checked(digits: u64, is_idn: bool) -> String {
    let text = if is_idn { format!("{digits:08}") } else { digits.to_string() };
    let sum: u32 = text.bytes().rev().zip(2..).map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    let check = char::from(b"0123456789X"[if is_idn { (11 - sum % 11) % 11 } else { sum % 11 } as usize]);
    if is_idn { format!("{text}{check}") } else { format!("{text}-{check}") }
}

/// The word of that rank: the same for the same rank, and mostly another for another.
fn word_of(rank: u64) -> String {
    static ALL: LazyLock<Vec<&str>> = LazyLock::new(|| SYLLABLES.split_whitespace().collect());
    let mut generator = Generator::at(rank);
    let mut word = String::new();
    for _ in 0..2 + generator.below(3) {
        word.push_str(ALL[generator.below(ALL.len() as u64) as usize]);
    }
    word[..1].to_uppercase() + &word[1..]
}

/// Type, entity code, the end of its tags, and the codes of its period and its places.
fn kind_of(number: u64) -> (char, &'static str, &'static str, &'static str, &'static str) {
    match number % 10 {
        0..=4 => ('p', "piz", "00", "datl", "ortg"),
        5 => ('b', "kiz", "10", "datb", "orta"),
        6 => ('d', "kiz", "10", "datb", "orta"),
        7 => ('f', "vie", "11", "datv", "ortv"),
        8 => ('g', "gik", "51", "datb", "obpa"),
        _ => ('s', "saz", "50", "datb", "geoa"),
    }
}

/// The heading of the record with that number, and the number of its parent.
pub fn heading_of(number: u64) -> (String, Option<u64>) {
    let mut generator = Generator::at(number + (1 << 40));
    match kind_of(number).0 {
        'd' => {
            let parent = generator.target(5);
            let department = DEPARTMENTS[generator.below(DEPARTMENTS.len() as u64) as usize];
            (format!("{}$b{department} {}", heading_of(parent).0, generator.word()), Some(parent))
        }
        'g' | 's' => (word_of(number / 10) + if number % 10 == 9 { "kunde" } else { "" }, None),
        kind => {
            let main = generator.word();
            (generator.name(kind, &main), None)
        }
    }
}

fn idn_of(number: u64) -> String {
    checked(10_000_000 + number, true)
}

impl Generator {
    pub fn new() -> Generator {
        Generator { state: 588 }
    }

    fn at(seed: u64) -> Generator {
        let mixed = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Generator { state: mixed ^ mixed >> 31 }
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) % limit
    }

    /// By Zipf's law: each rank below `limit` comes about as often as one over the rank.
    fn rank(&mut self, limit: u64) -> u64 {
        (limit as f64).powf(self.below(1 << 30) as f64 / f64::from(1 << 30)) as u64 - 1
    }

    /// The commonest word makes one in eighteen.
    pub fn word(&mut self) -> String {
        word_of(self.rank(300_000))
    }

    /// The number of a record of the kind that `last_digit` stands for.
    pub fn target(&mut self, last_digit: u64) -> u64 {
        self.rank(TENS) * 10 + last_digit
    }

    fn name(&mut self, kind: char, main: &str) -> String {
        let second = self.word();
        let number = 1 + self.below(40);
        match kind {
            'p' => format!("{main}, {}", word_of(1_000_000 + self.rank(5000))),
            'b' | 'd' => format!("{} {main}$g{second}", BODIES[number as usize % BODIES.len()]),
            'f' => format!("Tagung {main}$n{number}.$d{}$c{second}", 1980 + number),
            _ => format!("{main}$g{second}"),
        }
    }

    /// One record in PICA3, with an empty line behind it.
    pub fn record(&mut self, number: u64) -> String {
        let (kind, entity, tag, period, place) = kind_of(number);
        let letter = if kind == 'd' { 'b' } else { kind };
        let gnd = checked(4_000_000 + number, false);
        let year = 1700 + self.below(250);
        let (heading, parent) = heading_of(number);
        let mut text = format!(
            "001 1250:01-07-88\n002 9999:02-10-22 14:42:48.000\n005 T{letter}1\n006 http://d-nb.info/gnd/{gnd}\n008 {entity}\n\
             011 s;f\n035 gnd/{gnd}\n039 swd/{gnd}$vzg\n040 $erda\n043 XA-DE\n065 16.5\n1{tag} {heading}\n"
        );
        let main = heading.rsplit(' ').next().and_then(|last| last.split('$').next()).filter(|_| kind != 'p');
        let main = main.or(heading.split(',').next()).unwrap_or_default();
        for _ in 0..self.below(7) {
            let _ = writeln!(text, "4{tag} {}", self.name(kind, main));
        }
        let link = |target: u64| format!("!{}!{}", idn_of(target), heading_of(target).0);
        if let Some(parent) = parent {
            let _ = writeln!(text, "510 {}$4adue", link(parent));
        }
        let _ = writeln!(text, "548 {year}$b{}$4{period}", year + 60);
        for (tag, last_digit, code) in [(550, 9, "obal"), (550, 9, "obal"), (551, 8, place), (551, 8, place)] {
            let _ = writeln!(text, "{tag} {}$4{code}", link(self.target(last_digit)));
        }
        let _ = writeln!(text, "670 Homepage$bStand: 01.02.2020$uhttps://example.org/{number}");
        let _ = writeln!(text, "678 $b{} und {}", self.word(), self.word());
        text + &format!("797 {}\n903 $eDE-101\n903 $rDE-101\n\n", idn_of(number))
    }
}
