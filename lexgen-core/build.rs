//! Chooses the parts of `src/runtime` that the generator itself runs.

fn main() {
    for name in [
        "alloc", "captures", "context", "far", "keywords", "late", "matcher", "search", "steps",
        "tool", "wide",
    ] {
        println!("cargo::rustc-cfg={name}");
    }
    println!("cargo::rustc-check-cfg=cfg({})", include_str!("src/runtime/conditions.txt").trim());
    println!("cargo::rerun-if-changed=src/runtime/conditions.txt");
}
