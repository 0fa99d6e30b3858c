//! `%option sample`.

use crate::command::folder::Folder;

const RULES: &str = "%x QUOTED\n%%\nif 1\nelse 2\nwhile 3\n[a-z]+ 4\n[0-9]+ 5\n[ \\n]+ ;\n\
    \\\" yy.begin(QUOTED);\n<QUOTED>[^\"]+ 6\n<QUOTED>\\\" yy.begin(INITIAL);\n<QUOTED><<EOF>> ;\n";

fn with_sample(text: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::with_spec(format!("%option sample=\"in/typical.txt\"\n{RULES}"));
    folder.write("in/typical.txt", text);
    folder
}

#[test]
fn verbose_says_what_the_sample_has_changed() {
    let said = with_sample("abc \"de\"\n".repeat(500)).run("-v x.l").stderr;
    for note in [
        "3000 tokens in 4500 bytes",
        "the loop on [a-z] goes by bytes",
        // This one is seen only by following the conditions.
        "the loop on [^\"] goes by bytes",
        "hashing keywords: in the sample, states find them sooner",
        "INITIAL tests first for blanks, then ",
    ] {
        assert!(said.contains(note), "{note}\n{said}");
    }
}

#[test]
fn lengths_that_cannot_be_predicted_go_by_words() {
    let mut rng = fastrand::Rng::with_seed(1);
    let numbers = String::from_iter((0..2000).map(|_| "7".repeat(rng.usize(1..9)) + " "));
    let said = with_sample(numbers).run("-v x.l").stderr;
    assert!(said.contains("the loop on [0-9] goes by words"), "{said}");
}

#[test]
fn the_output_depends_only_on_the_start_of_the_sample() {
    let start = "abc ".repeat(64 << 10);
    let folder = with_sample(&start);
    let code = folder.run("x.l").quiet();
    assert_ne!(folder.run("x.l -O nosample").quiet(), code);

    folder.write("in/other.txt", start + &"12 ".repeat(100_000));
    let mut elsewhere = folder.command("../x.l -O sample=in/other.txt");
    let output = elsewhere.current_dir(folder.path("in")).output().unwrap();
    assert!(output.stdout == code.as_bytes());
}

#[test]
fn any_bytes_will_do() {
    let folder = with_sample("");
    assert_eq!(folder.run("x.l").quiet(), folder.run("x.l -O nosample").quiet());
    folder.write("in/typical.txt", b"a\xff\"\xe2\x82");
    folder.run("x.l").quiet();

    // Every attempt reads to the end, and one rule never gets any further.
    folder.write("in/typical.txt", "a".repeat(200_000));
    for rules in ["a 1\na+b 2\n", "a yy.less(0);\n"] {
        folder.write("y.l", format!("%option sample=in/typical.txt\n%%\n{rules}"));
        folder.run("-w y.l").quiet();
    }
}

#[test]
fn the_path_starts_at_the_file_that_has_it() {
    let folder = with_sample("abc");
    folder.write("in/tuning.l", "%option sample=typical.txt\n");
    folder.write("y.l", "%include \"in/tuning.l\"\n%%\n[a-z] 1\n");
    assert!(folder.run("-v y.l").stderr.contains("3 tokens in 3 bytes"));
}

#[test]
fn a_sample_that_cannot_be_used_is_an_error() {
    let folder = with_sample("abc");
    folder.run("x.l -O sample=absent").says(1, "cannot read the sample `absent`: no such file");
    folder.run("x.l -O sample=in").says(1, "it is not a regular file");
    folder.run("x.l -O sample").says(2, "option `sample` needs a value");
    folder.run("x.l -o in/typical.txt").says(1, "it is the spec's sample");
    assert_eq!(folder.read("in/typical.txt"), "abc");

    let refusal = lexgen_core::compile("x.l", &folder.read("x.l")).unwrap_err().to_string();
    assert!(
        refusal.contains("needs a spec that is read from a file") && refusal.contains("x.l:1:9")
    );
}
