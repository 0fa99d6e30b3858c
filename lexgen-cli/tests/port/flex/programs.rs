//! Whole programs in C, judged by flex and a C compiler.

use fastrand::Rng;
use lexgen_tests::{Program, scratch, succeed};
use std::process::Command;

/// `port` must translate them with nothing left over.
const PROGRAMS: [(&str, &str); 4] = [
    ("counts", include_str!("programs/counts.l")),
    ("steering", include_str!("programs/steering.l")),
    ("strings", include_str!("programs/strings.l")),
    ("tokens", include_str!("programs/tokens.l")),
];

#[test]
#[ignore = "needs flex and a C compiler"]
fn a_port_prints_what_the_flex_program_prints() {
    let (mut program, mut arms) = (Program::new("flex-ports"), String::new());
    for (name, spec) in PROGRAMS {
        let port = super::port(spec);
        assert!(port.stubs == 0 && !port.text.contains("todo!"), "{}", port.text);
        program.scanner(name, &port.text, &[]).file(&format!("{name}.flex"), spec);
        arms += &format!("\"{name}\" => {name}::main(),\n");
    }
    let driver = format!(
        "fn main() {{ match &*std::env::var(\"PROGRAM\").unwrap() {{ {arms} _ => unreachable!() }} }}"
    );
    let ours = program.flags(&["-Dwarnings"]).build(&driver);

    let words = "a b abc abcd n XY 1 42 -7 0x1f 2.5 1.e-2 \" \" \\ ( ) # é \n \n".split(' ');
    let words: Vec<&str> = words.chain([" "; 6]).collect();
    let (mut rng, folder) = (Rng::with_seed(0), scratch("flex-ports"));
    for (name, _) in PROGRAMS {
        let flex = format!("{name}.flex");
        succeed(Command::new("flex").args(["-o", "scanner.c", &flex]).current_dir(&folder), b"");
        succeed(Command::new("cc").args(["scanner.c", "-o", name]).current_dir(&folder), b"");
        for length in [5, 30, 30, 300, 300, 3000] {
            let input = String::from_iter((0..length).map(|_| words[rng.usize(..words.len())]));
            let expected = succeed(&mut Command::new(folder.join(name)), input.as_bytes());
            let found = succeed(Command::new(ours.path()).env("PROGRAM", name), input.as_bytes());
            assert_eq!(found, expected, "{name} on {input:?}");
        }
    }
}
