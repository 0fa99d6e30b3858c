//! How long lexgen, flex and rustc take over specs that were written for flex.

use crate::parts::Part;
use crate::race::median;
use crate::shell::{self, run, time};
use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Command;

/// Below this many seconds, flex's time is mostly that of starting its processes.
pub const SLOW: f64 = 0.1;

/// Seconds spent on one spec.
pub struct Timing {
    pub spec: String,
    pub flex: f64,
    pub lexgen: f64,
    /// `rustc -O` on lexgen's skeleton scanner.
    pub rustc: f64,
}

pub fn measure(folder: &Path) -> Result<Vec<Timing>> {
    let folder = folder.canonicalize()?;
    // Specs have many endings, so try every file.
    let specs = shell::files(&folder, &[""])?;
    ensure!(!specs.is_empty(), "{} holds no flex specs", folder.display());

    let target = shell::repository().join("target");
    let build = ["build", "--quiet", "--release", "--package", "lexgen-cli", "--target-dir"];
    run(Command::new(env!("CARGO")).args(build).arg(&target).current_dir(shell::repository()))?;
    let lexgen = target.join("release/lexgen");
    // A spec can make flex write a header, so the tools run where that does no harm.
    let scratch = shell::work_folder("generating/scratch")?;
    let tool = |program: &Path, arguments: &[&str], file: &Path| {
        time(Command::new(program).args(arguments).arg(file).current_dir(&scratch))
    };
    let thrice = |program: &Path, arguments: &[&str], file: &Path| -> Result<f64> {
        Ok(median((0..3).map(|_| tool(program, arguments, file)).collect::<Result<_>>()?))
    };

    println!("\n{}\n", Part::Generating.title());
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
    Ok(timings)
}
