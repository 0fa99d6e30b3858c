//! One binary, so that the tests are linked once and keep all cores busy.

mod actions;
mod against_flex;
mod arcs;
mod calls;
mod captures;
mod cases;
mod docs;
mod generated_code;
mod linear;
mod model;
mod programs;
mod properties;
mod runtime;
mod scale;
mod streams;

/// Cargo finds no test by itself in these crates, so one that is not declared would never run.
#[test]
fn every_file_of_tests_is_declared() {
    for package in [".", "../lexgen-core", "../lexgen-cli"].map(std::path::Path::new) {
        let read = |name: &str| std::fs::read_to_string(package.join(name)).unwrap();
        let (modules, manifest) = (read("tests/all.rs"), read("Cargo.toml"));
        for path in package.join("tests").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let is_declared = modules.contains(&format!("mod {name};"))
                || manifest.contains(&format!("[[test]]\nname = \"{name}\""));
            assert!(is_declared || name.starts_with('.'), "{} never runs", path.display());
        }
    }
}
