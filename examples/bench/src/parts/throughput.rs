//! Races on every input, as a table of ratios with their geometric means.

use super::{Bench, geometric_mean, print_head, print_row};
use crate::language::Group;
use crate::race::{Consumer, race_teams};
use crate::targets::{self, Pairing, Target, Targets};
use anyhow::Result;

struct Row<'a> {
    input: &'a str,
    group: Group,
    /// For each pairing, one for each consumer.
    ratios: Vec<Vec<f64>>,
}

pub fn measure(
    bench: &Bench,
    pairings: &[Pairing],
    consumers: &[Consumer],
    targets: &mut Targets,
) -> Result<()> {
    let is_present = |&(ours, theirs): &Pairing| bench.present(&[ours, theirs]).len() == 2;
    let pairings = Vec::from_iter(pairings.iter().copied().filter(is_present));
    let Some(&(first, _)) = pairings.first() else { return Ok(()) };
    let mut teams = bench.teams.clone();
    teams.retain(|&team| pairings.iter().any(|&(ours, theirs)| team == ours || team == theirs));
    let workers = bench.cases.iter().map(|case| bench.workers(&teams, case));
    let workers = workers.collect::<Result<Vec<_>>>()?;

    let uses = Vec::from_iter(consumers.iter().map(|consumer| consumer.label()));
    println!("\nHow many times faster, {}\n", uses.join(" / "));
    let labels =
        Vec::from_iter(pairings.iter().map(|(a, b)| format!("{}/{}", a.label(), b.label())));
    // Only the worker knows how many bytes its pieces have.
    let has_speed = consumers[0] != Consumer::Pieces;
    print_head(has_speed.then(|| "MB/s".into()).into_iter().chain(labels.iter().cloned()));
    let print = |name: &str, speed: &str, ratio: &dyn Fn(usize, usize) -> f64| {
        let cell = |column| {
            Vec::from_iter((0..consumers.len()).map(|it| format!("{:.2}", ratio(column, it))))
                .join(" / ")
        };
        print_row(
            name,
            has_speed.then(|| speed.into()).into_iter().chain((0..labels.len()).map(cell)),
        );
    };

    let mut rows = Vec::new();
    for (case, workers) in bench.cases.iter().zip(&workers) {
        let input = &case.inputs[0];
        let races =
            consumers.iter().map(|&consumer| race_teams(workers, input, consumer, bench.rounds));
        let races = races.collect::<Result<Vec<_>>>()?;
        let place = |team| teams.iter().position(|&known| known == team).expect("it ran");
        let ratios = Vec::from_iter(pairings.iter().map(|&(ours, theirs)| {
            Vec::from_iter(
                races.iter().map(|seconds| seconds[place(theirs)] / seconds[place(ours)]),
            )
        }));
        let speed = format!("{:.0}", input.megabytes()? / races[0][place(first)]);
        let mark = if case.group == Group::HeldOut { " \\*" } else { "" };
        print(&format!("{}{mark}", input.name), &speed, &|column, it| ratios[column][it]);
        rows.push(Row { input: &input.name, group: case.group, ratios });
    }

    let mean = |group: Option<Group>, column: usize, it: usize| {
        let rows = rows.iter().filter(|row| group.is_none_or(|group| row.group == group));
        geometric_mean(rows.map(|row| row.ratios[column][it]))
    };
    let worst = |column: usize, it: usize| {
        let ratios = rows.iter().map(|row| (row.input, row.ratios[column][it]));
        ratios.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is an input")
    };
    if rows.iter().any(|row| row.group == Group::HeldOut) {
        print("mean of \\*", "", &|column, it| mean(Some(Group::HeldOut), column, it));
    }
    print("**mean of all**", "", &|column, it| mean(None, column, it));
    print("worst", "", &|column, it| worst(column, it).1);

    for (column, &pairing) in pairings.iter().enumerate() {
        for (it, &consumer) in consumers.iter().enumerate() {
            let what = format!("{} {}", labels[column], consumer.label());
            let (least_mean, least) = targets::of_race(pairing, consumer);
            if let Some(bound) = least_mean {
                targets.add(
                    &format!("{what}, mean"),
                    mean(None, column, it),
                    Target::AtLeast(bound),
                );
            }
            if let Some(bound) = least {
                let (input, ratio) = worst(column, it);
                targets.add(&format!("{what}, worst: {input}"), ratio, Target::AtLeast(bound));
            }
        }
    }
    Ok(())
}
