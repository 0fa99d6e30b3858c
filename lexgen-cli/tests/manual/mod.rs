//! The manual shows what the command really does. After a change to its output, run
//! `UPDATE_MANUAL=1 cargo test -p lexgen-cli --test all manual`, and read the difference in `docs/`.

mod terminal;

use anstyle_svg::{Palette, Term};
use std::fs;
use std::path::{Path, PathBuf};
use terminal::Terminal;

/// A terminal's eight colours, from black to white. The default blue cannot be read on black.
const COLORS: [u32; 8] =
    [0x1c1f26, 0xff7070, 0x80d080, 0xf0c860, 0x70b0ff, 0xe090f0, 0x60d0d0, 0xe0e0e0];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap().replace("\r\n", "\n")
}

#[track_caller]
fn assert_current(name: &str, real: &str) {
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        fs::write(path(name), real).unwrap();
    }
    let shown = read(name);
    for (number, (shown, real)) in (1..).zip(shown.lines().zip(real.lines())) {
        assert_eq!(shown, real, "docs/{name}:{number}; UPDATE_MANUAL=1 rewrites it");
    }
    assert_eq!(shown.lines().count(), real.lines().count(), "docs/{name}");
}

/// Does what a reader does: saves each block that names its file in a first comment, and types
/// each command. Gives the page with what the commands printed.
fn follow(page: &str, terminal: &mut Terminal) -> String {
    let parts = page.split("```").enumerate().map(|(index, part)| {
        let Some((language, body)) = part.split_once('\n').filter(|_| index % 2 == 1) else {
            return part.into();
        };
        if language == "console" {
            let steps = format!("\n{body}");
            let steps = steps.trim_end().split("\n$ ").skip(1);
            return steps
                .fold("console\n".into(), |text: String, step| text + &take(step, terminal));
        }
        if let Some(("//" | "#", file)) = body.lines().next().and_then(|line| line.split_once(' '))
        {
            terminal.write(file, body);
        }
        part.into()
    });
    Vec::from_iter(parts).join("```")
}

/// A step is a command and the output that is shown. What `cat` shows is the file's content.
fn take(step: &str, terminal: &mut Terminal) -> String {
    let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
    if let Some(file) = command.strip_prefix("cat ") {
        terminal.write(file, &format!("{shown}\n"));
        return format!("$ {step}\n");
    }
    format!("$ {command}\n{}", terminal.run(command)).trim_end().to_owned() + "\n"
}

#[test]
fn the_tutorial_works_from_an_empty_folder() {
    let mut terminal = Terminal::new("tutorial");
    assert_current("tutorial.md", &follow(&read("tutorial.md"), &mut terminal));
    assert!(terminal.run("cargo run -q good.conf").starts_with("width: Number(80)\n"));
}

#[test]
fn the_warnings_are_as_shown() {
    let mut terminal = Terminal::new("warnings");
    assert_current("warnings.md", &follow(&read("warnings.md"), &mut terminal));
    assert_current("warning.svg", &picture("lexgen check keyword.l", &mut terminal));
}

#[test]
fn a_spec_runs_as_shown() {
    let mut terminal = Terminal::new("running");
    assert_current("running.md", &follow(&read("running.md"), &mut terminal));
}

#[test]
fn formatting_is_as_shown() {
    assert_current("fmt.md", &follow(&read("fmt.md"), &mut Terminal::new("fmt")));
}

#[test]
fn the_picture_of_scan_is_current() {
    let mut terminal = Terminal::new("scan");
    terminal.write("words.l", include_str!("../../../examples/words.l"));
    let command = "echo 'let größe = 42?' | lexgen scan words.l";
    assert_current("scan.svg", &picture(command, &mut terminal));
}

#[test]
fn the_picture_of_the_dfa_is_current() {
    let (mut terminal, page) = (Terminal::new("dfa"), read("tools.md"));
    let spec = page.split_once("$ cat calc.l\n").and_then(|(_, rest)| rest.split("```").next());
    terminal.write("calc.l", spec.unwrap());
    assert_current("dfa.svg", &terminal.run("lexgen automaton calc.l --format svg"));
}

/// A command and its output, in the colours of a terminal.
fn picture(command: &str, terminal: &mut Terminal) -> String {
    let output = terminal.run(&format!("{command} --color always"));
    assert!(output.contains('\x1b'), "{output}");
    let color = |[_, red, green, blue]: [u8; 4]| anstyle::RgbColor(red, green, blue);
    let palette = Palette(std::array::from_fn(|index| color(COLORS[index % 8].to_be_bytes())));
    Term::new().palette(palette).render_svg(&format!("$ {command}\n{}", output.trim_end()))
}
