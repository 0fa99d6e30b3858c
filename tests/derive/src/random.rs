//! The enums that `build.rs` makes up.

/// Short texts of the characters that those enums name, and of some with the same first byte.
pub fn inputs(seed: u64) -> Vec<String> {
    let characters = Vec::from_iter("aaabbABéÉüß→←1.\" \nz".chars());
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut input =
        |length| (0..length).map(|_| characters[rng.usize(..characters.len())]).collect();
    (0..600).map(|index| input(index % 24)).collect()
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));
