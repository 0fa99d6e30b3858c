//! The ratios that lexgen aims at, printed beside those that were measured.

use crate::contender::Team;
use crate::generating::{SLOW, Timing};
use crate::parts::Part;

/// The times of the teams on one input.
pub struct Row {
    pub part: Part,
    pub language: String,
    pub input: String,
    pub seconds: Vec<(Team, f64)>,
}

#[derive(Default)]
pub struct Results {
    pub rows: Vec<Row>,
    pub generating: Vec<Timing>,
}

/// An input, and how many times faster one team is on it than another.
type Ratio<'a> = (&'a str, f64);

impl Results {
    /// Leaves out the targets for which nothing was measured.
    pub fn print_targets(&self) {
        use Team::{FlexFast, FlexFull, Lexgen, Logos, Re2cC, Stream, Tables};
        println!("\n{:<62}{:>9}{:>9}\n", "Targets", "measured", "target");
        for (part, setting, share) in [
            (Part::Throughput, "", 1.0),
            (Part::Branching, ", branching consumer", 0.85),
            (Part::Plain, ", no LTO", 0.85),
        ] {
            for (input, ratio) in self.ratios(part, Lexgen, Logos, |language| language != "json") {
                at_least(&format!("against logos{setting}: {input}"), ratio, 1.8 * share);
            }
            let json = self.ratios(part, Lexgen, Logos, |language| language == "json");
            mean(&format!("against logos{setting}, JSON"), &json, 1.5 * share);
            worst(&format!("against logos{setting}, JSON"), &json, 1.1 * share);
        }
        let all = |part, ours, theirs| self.ratios(part, ours, theirs, |_| true);
        mean("against re2c's C", &all(Part::Throughput, Lexgen, Re2cC), 1.15);
        worst("against re2c's C", &all(Part::Throughput, Lexgen, Re2cC), 1.0);
        worst("against flex -CF", &all(Part::Throughput, Lexgen, FlexFast), 2.5);
        worst("100 bytes against logos", &all(Part::Short, Lexgen, Logos), 1.0);
        worst("a stream against memory", &all(Part::Throughput, Stream, Lexgen), 0.8);
        worst("tables against flex -Cf", &all(Part::Throughput, Tables, FlexFull), 1.0);
        worst("compiling against logos", &all(Part::Compiling, Lexgen, Logos), 1.0);
        self.print_generating_targets();
    }

    fn print_generating_targets(&self) {
        let slow = self.generating.iter().filter(|timing| timing.flex > SLOW);
        let slow = Vec::from_iter(slow.map(|timing| (&*timing.spec, timing.flex / timing.lexgen)));
        worst("generating against flex", &slow, 1.0);
        if let Some(timing) = self.generating.iter().max_by(|a, b| a.flex.total_cmp(&b.flex)) {
            at_least("generating against flex, its slowest spec", timing.flex / timing.lexgen, 5.0);
        }
        if let Some(timing) = self.generating.iter().max_by(|a, b| a.rustc.total_cmp(&b.rustc)) {
            let what = format!("rustc -O, worst: {}", timing.spec);
            print_line(&what, [timing.rustc, 30.0], 's', timing.rustc < 30.0);
        }
    }

    fn ratios(
        &self,
        part: Part,
        ours: Team,
        theirs: Team,
        language: fn(&str) -> bool,
    ) -> Vec<Ratio<'_>> {
        let rows = self.rows.iter().filter(|row| row.part == part && language(&row.language));
        rows.filter_map(|row| {
            let time = |team| row.seconds.iter().find(|entry| entry.0 == team).map(|entry| entry.1);
            Some((row.input.as_str(), time(theirs)? / time(ours)?))
        })
        .collect()
    }
}

fn mean(what: &str, ratios: &[Ratio], target: f64) {
    if !ratios.is_empty() {
        let logarithms: f64 = ratios.iter().map(|ratio| ratio.1.ln()).sum();
        at_least(
            &format!("{what}, geometric mean"),
            (logarithms / ratios.len() as f64).exp(),
            target,
        );
    }
}

fn worst(what: &str, ratios: &[Ratio], target: f64) {
    if let Some((input, ratio)) = ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1)) {
        at_least(&format!("{what}, worst: {input}"), *ratio, target);
    }
}

fn at_least(what: &str, ratio: f64, target: f64) {
    print_line(what, [ratio, target], 'x', ratio >= target);
}

fn print_line(what: &str, [measured, target]: [f64; 2], unit: char, met: bool) {
    let verdict = if met { "met" } else { "MISSED" };
    println!("{what:<62}{measured:8.2}{unit}{target:8.2}{unit}  {verdict}");
}
