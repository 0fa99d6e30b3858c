//! Races on every input, as a table of ratios with their geometric means.

use super::{Bench, geometric_mean, print_row};
use crate::language::Group;
use crate::race::{Consumer, race_teams};
use crate::targets::{self, Pairing, Target, Targets};
use anyhow::Result;

struct Row<'a> {
    input: &'a str,
    group: Group,
    /// One for each pairing.
    ratios: Vec<f64>,
}

pub fn measure(
    bench: &Bench,
    pairings: &[Pairing],
    consumer: Consumer,
    targets: &mut Targets,
) -> Result<()> {
    let is_present = |&(ours, theirs): &Pairing| bench.present(&[ours, theirs]).len() == 2;
    let pairings = Vec::from_iter(pairings.iter().copied().filter(is_present));
    let Some(&(first, _)) = pairings.first() else { return Ok(()) };
    let mut teams = bench.teams.clone();
    teams.retain(|&team| pairings.iter().any(|&(ours, theirs)| team == ours || team == theirs));
    let workers = bench.cases.iter().map(|language| bench.workers(&teams, language));
    let workers = workers.collect::<Result<Vec<_>>>()?;

    println!("\nHow many times faster, {}\n", consumer.label());
    let labels =
        Vec::from_iter(pairings.iter().map(|(a, b)| format!("{}/{}", a.label(), b.label())));
    // Only the worker knows how many bytes its pieces have.
    let has_speed = consumer != Consumer::Pieces;
    print_row(
        "",
        labels.iter().cloned().chain(has_speed.then(|| format!("{} MB/s", first.label()))),
    );
    let mut rows = Vec::new();
    for (language, workers) in bench.cases.iter().zip(&workers) {
        for input in &language.inputs {
            let seconds = race_teams(workers, input, consumer, bench.rounds)?;
            let time =
                |team| seconds[teams.iter().position(|&known| known == team).expect("it ran")];
            let ratios =
                Vec::from_iter(pairings.iter().map(|&(ours, theirs)| time(theirs) / time(ours)));
            let megabytes = input.megabytes()?;
            let speed = has_speed.then(|| format!("{:.0}", megabytes / time(first)));
            let mark = if language.group == Group::HeldOut { " *" } else { "" };
            let cells = ratios.iter().map(|ratio| format!("{ratio:.2}")).chain(speed);
            print_row(&format!("{}, {megabytes:.1} MB{mark}", input.name), cells);
            rows.push(Row { input: &input.name, group: language.group, ratios });
        }
    }

    let columns = 0..pairings.len();
    let mean =
        |rows: &[&Row], column: usize| geometric_mean(rows.iter().map(|row| row.ratios[column]));
    let all = Vec::from_iter(&rows);
    let (tuned, held_out) = all.iter().partition::<Vec<&Row>, _>(|row| row.group == Group::Tuned);
    let mut groups = vec![("tuned", &tuned), ("held out *", &held_out), ("all", &all)];
    groups.retain(|(_, rows)| !rows.is_empty());
    groups.dedup_by(|_, _| tuned.is_empty() || held_out.is_empty());
    println!();
    for (name, rows) in &groups {
        print_row(
            &format!("mean, {name}"),
            columns.clone().map(|column| format!("{:.2}", mean(rows, column))),
        );
    }
    let worst = |column: usize| {
        let least = rows.iter().min_by(|a, b| a.ratios[column].total_cmp(&b.ratios[column]));
        least.map(|row| (row.input, row.ratios[column])).expect("there is an input")
    };
    print_row("worst", columns.clone().map(|column| format!("{:.2}", worst(column).1)));
    print_row("", columns.clone().map(|column| worst(column).0));

    let (widest, _) = groups[groups.len() - 1];
    for column in columns {
        let what = format!("{} {}", labels[column], consumer.label());
        let (least_mean, least) = targets::of_race(pairings[column], consumer);
        if let Some(bound) = least_mean {
            targets.add(
                &format!("{what}, mean of {widest}"),
                mean(&all, column),
                Target::AtLeast(bound),
            );
        }
        if let Some(bound) = least {
            let (input, ratio) = worst(column);
            targets.add(&format!("{what}, worst: {input}"), ratio, Target::AtLeast(bound));
        }
    }
    Ok(())
}
