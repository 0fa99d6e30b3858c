//! Whole programs in C, judged by flex and a C compiler.

use super::generator;
use super::judge::{Judge, difference};
use fastrand::Rng;

/// How many random programs are tried at a time. `LEXGEN_SEEDS=50` tries 50 times as many.
const ROUND: u64 = 16;

/// The notes that allow a port to print something else.
const EXCUSES: [&str; 3] =
    ["`yylineno` is the true line", "`yytext` stays as matched", "after an end of input"];

#[test]
#[ignore = "needs flex and a C compiler"]
fn no_port_of_a_random_program_differs_in_silence() {
    let number = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let (first, rounds) =
        (number("LEXGEN_FIRST_ROUND").unwrap_or(0), number("LEXGEN_SEEDS").unwrap_or(1));
    let (mut alike, mut stopped, mut noted, mut faults) = (0, 0, 0, 0);
    for round in first..first + rounds {
        let specs = Vec::from_iter((round * ROUND..(round + 1) * ROUND).map(generator::program));
        let judge = Judge::new("flex-random", &specs);
        for (index, port) in judge.ports.iter().enumerate() {
            let mut rng = Rng::with_seed(round);
            for words in [0, 1, 3, 10, 30, 30, 100, 300] {
                let input = generator::input(&mut rng, words);
                let (theirs, ours) = judge.run(index, input.as_bytes());
                // flex 2.6.4 trips over itself if it scans on after `yymore` has met the end.
                if theirs.errors.contains("internal error") {
                    continue;
                } else if theirs.is_like(&ours) {
                    alike += 1;
                } else if ours.errors.contains("not yet implemented")
                    && theirs.output.starts_with(&ours.output)
                {
                    stopped += 1;
                } else if port
                    .notes
                    .iter()
                    .any(|note| EXCUSES.iter().any(|it| note.starts_with(it)))
                {
                    noted += 1;
                } else {
                    let kept = judge.folder.join(format!("fault-{round}-{index}.flex"));
                    std::fs::write(&kept, &specs[index]).unwrap();
                    println!("{kept:?} on {input:?} {}", difference(&theirs, &ours));
                    faults += 1;
                    break;
                }
            }
        }
        println!(
            "round {round}: {alike} runs alike, {stopped} alike up to a `todo!`, {noted} differ as noted"
        );
    }
    assert_eq!(faults, 0);
    assert!(alike > 2 * (stopped + noted), "too few ports run to the end to prove anything");
}

/// `port` must translate them with nothing left over.
const PROGRAMS: [&str; 7] = [
    include_str!("programs/counts.l"),
    include_str!("programs/steering.l"),
    include_str!("programs/strings.l"),
    include_str!("programs/tokens.l"),
    include_str!("programs/corners.l"),
    include_str!("programs/ends.l"),
    include_str!("programs/objects.l"),
];

#[test]
#[ignore = "needs flex, and compilers for C and C++"]
fn a_port_prints_what_the_flex_program_prints() {
    let judge = Judge::new("flex-ports", &PROGRAMS.map(String::from));
    let words = "a b abc abcd n XY 1 42 -7 0x1f 2.5 1.e-2 \" \" \\ ( ) # é \n \n".split(' ');
    let (words, mut rng) = (Vec::from_iter(words.chain([" "; 6])), Rng::with_seed(0));
    for (index, port) in judge.ports.iter().enumerate() {
        assert!(port.stubs == 0 && !port.text.contains("todo!"), "{}", port.text);
        for length in [0, 5, 30, 30, 300, 300, 3000] {
            let input =
                String::from_iter((0..length).map(|_| words[rng.usize(..words.len())])) + "\n\n";
            let (theirs, ours) = judge.run(index, input.as_bytes());
            assert!(theirs.is_like(&ours), "p{index} on {input:?} {}", difference(&theirs, &ours));
        }
    }
}
