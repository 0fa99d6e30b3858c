//! How long lexgen, flex and rustc take over specs that were written for flex.

use crate::race::median;
use crate::shell::{self, time};
use crate::targets::{Target, Targets};
use crate::team::Builder;
use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Command;

/// Below this many seconds, flex's time is mostly that of starting its processes.
const SLOW: f64 = 0.1;

/// Seconds spent on one spec.
struct Timing {
    spec: String,
    flex: f64,
    lexgen: f64,
    /// `rustc -O` on lexgen's skeleton scanner.
    rustc: f64,
}

pub fn measure(builder: &Builder, folder: &Path, targets: &mut Targets) -> Result<()> {
    let folder = folder.canonicalize()?;
    // Specs have many endings, so try every file.
    let specs = shell::files(&folder, &[""])?;
    ensure!(!specs.is_empty(), "{} holds no flex specs", folder.display());

    let lexgen = builder.generator.command()?;
    // A spec can make flex write a header, so the tools run where that does no harm.
    let scratch = builder.cache.folder("generating/scratch")?;
    let tool = |program: &Path, arguments: &[&str], file: &Path| {
        time(Command::new(program).args(arguments).arg(file).current_dir(&scratch))
    };
    let thrice = |program: &Path, arguments: &[&str], file: &Path| -> Result<f64> {
        Ok(median((0..3).map(|_| tool(program, arguments, file)).collect::<Result<_>>()?))
    };

    println!("\nSeconds to generate and to compile, for the slowest flex specs\n");
    println!("{:>9}{:>9}{:>9}{:>10}", "flex", "lexgen", "", "rustc -O");
    let mut timings = Vec::new();
    for path in &specs {
        let spec = path.strip_prefix(&folder)?.display().to_string();
        let Ok(flex) = thrice("flex".as_ref(), &["-t"], path) else {
            println!("{:>37}  {spec}", "flex fails: left out");
            continue;
        };
        let lexgen = thrice(&lexgen, &["--flex", "--skeleton", "-o", "scanner.rs"], path)?;
        let rustc = tool("rustc".as_ref(), &["-O"], "scanner.rs".as_ref())?;
        if flex > SLOW || lexgen > SLOW || rustc > 5.0 {
            println!("{flex:9.3}{lexgen:9.3}{:8.1}x{rustc:10.1}  {spec}", flex / lexgen);
        }
        timings.push(Timing { spec, flex, lexgen, rustc });
    }
    let total = |of: fn(&Timing) -> f64| timings.iter().map(of).sum::<f64>();
    let (flex, lexgen, rustc) = (total(|t| t.flex), total(|t| t.lexgen), total(|t| t.rustc));
    println!("{flex:9.3}{lexgen:9.3}{:8.1}x{rustc:10.1}  all {}", flex / lexgen, timings.len());
    add_targets(&timings, targets);
    Ok(())
}

fn add_targets(timings: &[Timing], targets: &mut Targets) {
    let ratio = |timing: &Timing| timing.flex / timing.lexgen;
    let slow = timings.iter().filter(|timing| timing.flex > SLOW);
    if let Some(timing) = slow.min_by(|a, b| ratio(a).total_cmp(&ratio(b))) {
        let what = format!("lexgen/flex in generating, worst: {}", timing.spec);
        targets.add(&what, ratio(timing), Target::AtLeast(1.0));
    }
    if let Some(timing) = timings.iter().max_by(|a, b| a.flex.total_cmp(&b.flex)) {
        let what = "lexgen/flex in generating, flex's slowest spec";
        targets.add(what, ratio(timing), Target::AtLeast(5.0));
    }
    if let Some(timing) = timings.iter().max_by(|a, b| a.rustc.total_cmp(&b.rustc)) {
        let what = format!("seconds in rustc -O, worst: {}", timing.spec);
        targets.add(&what, timing.rustc, Target::AtMost(30.0));
    }
}
