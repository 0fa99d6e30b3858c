//! `lexgen inputs`

use crate::command::folder::Folder;
use crate::command::follow::QUOTES;
use std::fs;

fn contents(folder: &Folder, name: &str) -> Vec<Vec<u8>> {
    let mut paths =
        Vec::from_iter(fs::read_dir(folder.path(name)).unwrap().map(|it| it.unwrap().path()));
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

#[test]
fn the_inputs_reach_every_rule() {
    let folder = Folder::with_spec(QUOTES);
    let said = folder.run("inputs x.l -o new/cases").quiet();
    assert!(said.ends_with("reaching 5 of 5 rules and 7 of 7 edges\n"), "{said}");
    assert!(folder.run("scan --coverage x.l new").quiet().contains("5 of 5 rules matched"));
}

#[test]
fn a_rule_that_is_out_of_reach_is_named() {
    let folder = Folder::with_spec("%x A\n%%\na if f() { yy.begin(A) }\n<A>b 1\na 2\n");
    let run = folder.run("inputs x.l -o cases");
    assert!(run.stdout.contains("1 of 3 rules and 1 of 2 edges"), "{}", run.stdout);
    run.says(0, "it wins on \"b\" in A, but no way there was found");
    run.says(0, "it can never win");
    run.says(0, "rule 1 may change the condition");
}

#[test]
fn random_sequences_are_valid_and_repeatable() {
    let folder = Folder::with_spec(format!("{QUOTES}[0-9] Err(Digit)\n"));
    for call in ["-o a --seed 1", "-o b --seed 1", "-o c --seed 2"] {
        folder.run(&format!("inputs x.l --random 20 {call}")).quiet();
    }
    let inputs = contents(&folder, "a");
    assert!(
        inputs.len() == 20 && inputs == contents(&folder, "b") && inputs != contents(&folder, "c")
    );
    assert!(folder.run("scan --coverage x.l a").quiet().contains("5 of 6 rules matched"));
    let quotes = |input: &Vec<u8>| input.iter().filter(|&&byte| byte == b'"').count();
    assert!(inputs.iter().all(|input| !input.is_empty() && quotes(input) % 2 == 0));
}

#[test]
fn no_file_is_written_over() {
    let folder = Folder::with_spec(QUOTES);
    folder.run("inputs x.l -o cases").quiet();
    folder.run("inputs x.l -o cases").quiet();
    folder.write("other/cover-0002.txt", "mine");
    folder.run("inputs x.l -o other").says(1, "has other contents");
    assert_eq!(contents(&folder, "other"), [b"mine"]);
    folder.run("inputs x.l -o x.l").says(1, "x.l");
    folder.run("inputs x.l -o cases --seed 1").says(2, "--random");
}
