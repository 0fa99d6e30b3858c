//! Random specs whose literals hide under another rule, of any kind.

use fastrand::Rng;

/// A rule, a text that its matches begin with, and characters that they may go on with.
const HOSTS: &[(&str, &str, &str)] = &[
    ("[a-z]+", "", "abe"),
    ("[0-9]+", "", "012"),
    ("[A-Za-z_][A-Za-z0-9_]*", "a", "aB_1"),
    (r"\p{L}+", "", "aAéß"),
    (r"[^ \n]+", "", "a@`[{\u{1}!"),
    ("[-+<=>]+", "", "-+<="),
    (r"[\x00-\x08]+", "", "\0\u{1}\u{2}"),
    ("[a-f]{1,9}", "", "abc"),
    (r##""#".*"##, "#", "ab \t"),
    (r"'[^']*'?", "'", "a \n"),
    ("[x-z]+/[.]", "", "xy"),
    ("[0-9a-f]+$", "", "0a"),
    ("^[A-Z]+", "", "AB"),
    (r"[ \t]+", "", " \t"),
    (".", "", ";,(."),
];

fn scope(rng: &mut Rng) -> &'static str {
    ["", "", "", "", "", "", "<A>", "<*>"][rng.usize(..8)]
}

fn literal(rng: &mut Rng, (_, first, alphabet): (&str, &str, &str)) -> String {
    let length = if rng.bool() { rng.usize(1..4) } else { rng.usize(1..13) };
    let rest = (0..length).map(|_| rng.choice(Vec::from_iter(alphabet.chars())).unwrap());
    let escape = |symbol: char| match symbol.is_ascii() && !symbol.is_ascii_alphanumeric() {
        true => format!("\\x{:02x}", symbol as u8),
        false => symbol.to_string(),
    };
    let text = String::from_iter(first.chars().chain(rest).map(escape));
    match rng.usize(..20) {
        0..3 => format!("(?i:{text})"),
        3 => format!("^{text}"),
        4 => format!("{text}/[ (]"),
        5 => format!("{text}s?"),
        6 => format!(r"\A{text}"),
        _ => text,
    }
}

/// So many specs in a row have every host between them.
pub const ROUND: usize = HOSTS.len().div_ceil(2);

pub fn spec(seed: usize) -> String {
    let mut rng = Rng::with_seed(seed as u64);
    let hosts =
        [2 * seed, 2 * seed + 1, rng.usize(..HOSTS.len())].map(|at| HOSTS[at % HOSTS.len()]);
    let mut rules = Vec::new();
    for host in hosts {
        for _ in 0..rng.usize(2..9) {
            rules.push(format!("{}{}", scope(&mut rng), literal(&mut rng, host)));
        }
    }
    rng.shuffle(&mut rules);
    for host in hosts {
        // A literal after its host never wins.
        let at = rules.len() - usize::from(rng.usize(..4) == 0);
        rules.insert(at, format!("{}{}", ["", "<*>"][rng.usize(..2)], host.0));
    }
    let mut action = || ["1", "1", "1", "1", "1", "1", "|", ";"][rng.usize(..8)];
    let rules = String::from_iter(rules.iter().map(|rule| format!("{rule}  {}\n", action())));
    let is_text = !rules.is_ascii() || rules.contains(r"\p");
    let options = match rng.usize(..4) {
        0 if !is_text => "%option bytes\n",
        1 => "%option caseless\n",
        2 => "%option newline=any\n",
        3 if seed.is_multiple_of(2) => "%option newline=unicode\n",
        _ => "",
    };
    let last = ["<*>.|\\n  1\n", ""][rng.usize(..2)];
    format!("{options}%x A\n%%\n{rules}<*>[ \\n]+  ;\n{last}")
}
