//! Reading the spec and writing the scanner.

use crate::command::folder::{Folder, WORDS};

#[test]
fn the_scanner_is_the_same_by_every_route() {
    let folder = Folder::with_spec(WORDS);
    let code = folder.run("x.l").quiet();
    assert!(code.contains("@generated") && code.contains("struct Lexer"));
    for call in ["-t x.l", "x.l -o -", "./x.l"] {
        assert_eq!(folder.run(call).quiet(), code, "{call}");
    }
    assert_eq!(folder.run("x.l -ox.rs").quiet(), "");
    assert_eq!(folder.read("x.rs"), code);
    assert_eq!(folder.feed("-", WORDS).quiet().replace("<stdin>", "x.l"), code);
}

#[test]
fn the_encoding_of_the_spec_does_not_matter() {
    let folder = Folder::with_spec(WORDS);
    let code = folder.run("x.l").quiet();
    let marked = format!("\u{FEFF}{}", WORDS.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    for saved in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        folder.write("x.l", saved);
        assert_eq!(folder.run("x.l").quiet(), code);
    }
}

#[test]
fn check_fails_on_a_stale_file_and_leaves_it() {
    let folder = Folder::with_spec(WORDS);
    folder.run("x.l -o x.rs --check").says(1, "cannot read `x.rs`: no such file");
    folder.run("x.l -o x.rs").quiet();
    let code = folder.read("x.rs").replace('\n', "\r\n");
    folder.write("x.rs", &code);
    folder.run("x.l -o x.rs --check").quiet();
    folder.run("x.l -i -o x.rs --check").says(1, "`x.rs` is out of date with `x.l`");
    assert_eq!(folder.read("x.rs"), code);
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let folder = Folder::with_spec("%%\n[ 1\n");
    folder.write("x.rs", "old");
    folder.run("x.l -o x.rs").says(1, "x.l:2:1");
    assert_eq!(folder.read("x.rs"), "old");
    assert_eq!(folder.path(".").read_dir().unwrap().count(), 2);
}

#[test]
fn files_that_cannot_be_used_get_a_plain_message() {
    let folder = Folder::with_spec(WORDS);
    folder.run("y.l").says(1, "error: cannot read `y.l`: no such file or folder\n");
    folder.run("scan x.l y").says(1, "error: cannot read `y`: no such file or folder\n");
    folder.run("x.l -o no/x.rs").says(1, "error: cannot write `no/x.rs`: no such file or folder\n");
    folder.run("x.l -o ./x.l").says(1, "it is the spec itself");
    assert_eq!(folder.read("x.l"), WORDS);
}

#[cfg(unix)]
mod unix {
    use crate::command::folder::{Folder, Run, WORDS};
    use std::fs::{self, File, Permissions};
    use std::io::Write;
    use std::os::unix::fs::{PermissionsExt, symlink};

    #[test]
    fn a_folder_is_neither_spec_nor_output() {
        let folder = Folder::with_spec(WORDS);
        folder.run(".").says(1, "cannot read `.`: it is a folder");
        folder.run("x.l -o .").says(1, "cannot write `.`: it is a folder");
    }

    #[test]
    fn the_spec_is_safe_under_any_name() {
        let folder = Folder::with_spec(WORDS);
        symlink("x.l", folder.path("soft")).unwrap();
        fs::hard_link(folder.path("x.l"), folder.path("hard")).unwrap();
        for call in ["x.l -o soft", "x.l -o hard", "soft -o x.l", "- -o x.l"] {
            let stdin = File::open(folder.path("x.l")).unwrap();
            Run::of(folder.command(call).stdin(stdin), b"").says(1, "it is the spec itself");
        }
        assert_eq!(folder.read("x.l"), WORDS);
    }

    #[test]
    fn links_and_permissions_survive() {
        let folder = Folder::with_spec(WORDS);
        symlink("real.rs", folder.path("link.rs")).unwrap();
        folder.run("x.l -o link.rs").quiet();
        fs::set_permissions(folder.path("real.rs"), Permissions::from_mode(0o640)).unwrap();
        folder.run("x.l -P Other -o link.rs").quiet();
        assert!(
            folder.path("link.rs").is_symlink() && folder.read("real.rs").contains("struct Other")
        );
        assert_eq!(folder.path("real.rs").metadata().unwrap().permissions().mode() & 0o777, 0o640);

        symlink("loop", folder.path("loop")).unwrap();
        folder.run("x.l -o loop").says(1, "form a loop");
    }

    #[test]
    fn devices_are_written_to() {
        let folder = Folder::with_spec(WORDS);
        let code = folder.run("x.l").quiet();
        assert_eq!(folder.run("x.l -o /dev/null").quiet(), "");
        assert_eq!(folder.run("x.l -o /dev/stderr").stderr, code);

        let mut log = File::create(folder.path("log")).unwrap();
        log.write_all(b"before\n").unwrap();
        Run::of(folder.command("x.l -o /dev/stdout").stdout(log.try_clone().unwrap()), b"").quiet();
        log.write_all(b"after\n").unwrap();
        assert_eq!(folder.read("log"), format!("before\n{code}after\n"));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_is_named() {
        let folder = Folder::with_spec(WORDS);
        folder.run("x.l -o /dev/full").says(1, "cannot write `/dev/full`: the disk is full");
        let full = File::options().write(true).open("/dev/full").unwrap();
        Run::of(folder.command("x.l").stdout(full), b"").says(1, "the disk is full");
    }
}
