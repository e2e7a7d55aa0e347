//! Made-up records with the mix of types, the size and the links of real ones. The same on every run.

use std::fmt::Write;

const SYLLABLES: &str = "al an bach ber berg bri burg ca da del dorf ein el en fa feld fried ga gen hard hau heim hof in ja \
    ka kö la lin lo ma mann mar mi mül na ner no o pe ra rich ro sa schmi sen son stein ta ter to u va wal wei zé";
const BODIES: [&str; 6] = ["Verein", "Universität", "Institut für Geschichte", "Museum", "Gesellschaft", "Archiv"];

pub struct Generator {
    state: u64,
    syllables: Vec<&'static str>,
}

/// The digits followed by their check digit, which IDNs and old GND numbers compute differently.
fn checked(digits: u64, is_idn: bool) -> String {
    let text = if is_idn { format!("{digits:08}") } else { digits.to_string() };
    let sum: u32 = text.bytes().rev().zip(2..).map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    let check = char::from(b"0123456789X"[if is_idn { (11 - sum % 11) % 11 } else { sum % 11 } as usize]);
    if is_idn { format!("{text}{check}") } else { format!("{text}-{check}") }
}

impl Generator {
    pub fn new() -> Generator {
        Generator { state: 588, syllables: SYLLABLES.split_whitespace().collect() }
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) % limit
    }

    pub fn word(&mut self) -> String {
        let mut word = String::new();
        for _ in 0..2 + self.below(3) {
            let index = self.below(self.syllables.len() as u64);
            word.push_str(self.syllables[index as usize]);
        }
        word[..1].to_uppercase() + &word[1..]
    }

    /// The names of one record have their main word in common.
    fn name(&mut self, kind: char, first: &str) -> String {
        let second = self.word();
        let number = 1 + self.below(40);
        match kind {
            'p' => format!("{first}, {second}"),
            'b' if number < 5 => format!("{first}$bAmt {second}"),
            'b' => format!("{} {first}$g{second}", BODIES[number as usize % BODIES.len()]),
            'f' => format!("Tagung {first}$n{number}.$d{}$c{second}", 1980 + number),
            _ => format!("{first}$g{second}"),
        }
    }

    /// One record in PICA3, with an empty line behind it.
    pub fn record(&mut self, number: u64) -> String {
        let (kind, entity, tag, period, place) = match number % 10 {
            0..=4 => ('p', "piz", "00", "datl", "ortg"),
            5 | 6 => ('b', "kiz", "10", "datb", "orta"),
            7 => ('f', "vie", "11", "datv", "ortv"),
            8 => ('g', "gik", "51", "datb", "obpa"),
            _ => ('s', "saz", "50", "datb", "geoa"),
        };
        let gnd = checked(4_000_000 + number, false);
        let year = 1700 + self.below(250);
        let main = self.word();
        let mut text = format!(
            "001 1250:01-07-88\n002 9999:02-10-22 14:42:48.000\n005 T{kind}1\n006 http://d-nb.info/gnd/{gnd}\n008 {entity}\n\
             011 s;f\n035 gnd/{gnd}\n039 swd/{gnd}$vzg\n040 $erda\n043 XA-DE\n065 16.5\n1{tag} {}\n",
            self.name(kind, &main)
        );
        for _ in 0..self.below(7) {
            let _ = writeln!(text, "4{tag} {}", self.name(kind, &main));
        }
        let _ = writeln!(text, "548 {year}$b{}$4{period}", year + 60);
        for (tag, code) in [(550, "obal"), (550, "obal"), (551, place), (551, place)] {
            // Most links go to a few common targets.
            let range = [1000, 1000, 20_000, 20_000, 1_000_000][self.below(5) as usize];
            let target = checked(10_000_000 + self.below(range), true);
            let _ = writeln!(text, "{tag} !{target}!{}$4{code}", self.word());
        }
        let _ = writeln!(text, "670 Homepage$bStand: 01.02.2020$uhttps://example.org/{number}");
        let _ = writeln!(text, "678 $b{} und {}", self.word(), self.word());
        text + &format!("797 {}\n903 $eDE-101\n903 $rDE-101\n\n", checked(10_000_000 + number, true))
    }
}
