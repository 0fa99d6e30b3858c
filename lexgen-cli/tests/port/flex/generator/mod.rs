//! A seeded generator of whole flex programs, over all that the porter translates.

mod numbers;
mod templates;

use fastrand::Rng;
use numbers::{Class, Leaf, Numbers, TYPES};
use templates::*;

const LEAVES: [Leaf; 21] = [
    ("c1", Class::Int, 8),
    ("u8", Class::Int, 8),
    ("s8", Class::Int, 8),
    ("s16", Class::Int, 16),
    ("u16", Class::Int, 16),
    ("i32", Class::Int, 32),
    ("on", Class::Int, 32),
    ("truth", Class::Int, 1),
    ("count", Class::Int, 20),
    ("STEP", Class::Int, 6),
    ("u32", Class::Unsigned, 32),
    ("colour", Class::Unsigned, 32),
    ("i64", Class::Long, 64),
    ("size", Class::UnsignedLong, 64),
    ("totals.sum", Class::Long, 64),
    ("table[u8 & 7]", Class::Int, 32),
    ("strlen(name)", Class::UnsignedLong, 64),
    // The rest need a token.
    ("yyleng", Class::Int, 12),
    ("yyleng", Class::Int, 12),
    ("*yytext", Class::Int, 8),
    ("yytext[yyleng - 1]", Class::Int, 8),
];

struct Generator {
    rng: Rng,
    /// The code is an action that may read the token.
    has_token: bool,
}

/// The text of a program.
pub fn program(seed: u64) -> String {
    Generator { rng: Rng::with_seed(seed), has_token: false }.program()
}

/// Text for any of the programs to read.
pub fn input(rng: &mut Rng, words: usize) -> String {
    let all = "a b ab abc abcd n AB Word 1 42 -7 0x1f 2.5 017 \" \" ( ) = # é \n \n \n".split(' ');
    let all = Vec::from_iter(all.chain([" "; 7]));
    String::from_iter((0..words).map(|_| *rng.choice(&all).unwrap()))
}

impl Generator {
    fn pick(&mut self, templates: &[&str], depth: u32) -> String {
        let template = *self.rng.choice(templates).unwrap();
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &self.hole(piece.as_bytes()[0], depth);
            text += &piece[1..];
        }
        text
    }

    fn hole(&mut self, letter: u8, depth: u32) -> String {
        let leaves = &LEAVES[..LEAVES.len() - if self.has_token { 0 } else { 4 }];
        let mut numbers = Numbers { rng: &mut self.rng, leaves };
        match letter {
            b'I' => format!("({})", numbers.integer(3).c),
            b'i' => format!("(int) ({})", numbers.integer(2).at_most(10).c),
            b'P' => {
                let number =
                    if numbers.rng.u8(..8) == 0 { numbers.real(2) } else { numbers.integer(4) };
                format!("\"{} \", {}", self.rng.choice(number.class.formats()).unwrap(), number.c)
            }
            b'V' => self.pick(&VARIABLES, 0),
            b'Y' => self.rng.choice(TYPES).unwrap().0.into(),
            b'S' if depth == 0 => self.pick(&STATEMENTS[..6], 0),
            b'S' => {
                let reads_token = self.has_token && self.rng.u8(..5) == 0;
                let templates = if reads_token { TOKEN_STATEMENTS } else { STATEMENTS };
                format!("{{ {} }}", self.pick(templates, depth - 1))
            }
            b'T' if self.has_token && numbers.rng.bool() => {
                self.pick(&["yytext", "yytext + $K"], 0)
            }
            b'T' => self.pick(&["name", "\"12ab\"", "\" -0x1F\"", "(count & 1 ? \"\" : name)"], 0),
            b'U' => self.pick(&["$T", "$T", "buffer"], 0),
            b'K' => format!("(unsigned) ({}) % yyleng", numbers.integer(1).c),
            b'C' => self.pick(&["INITIAL", "INITIAL", "SOFT", "HARD", "0"], 0),
            _ => unreachable!("no such hole"),
        }
    }

    fn sometimes(&mut self, one_in: u8, templates: &[&str]) -> String {
        if self.rng.u8(..one_in) == 0 { self.pick(templates, 1) } else { String::new() }
    }

    fn program(&mut self) -> String {
        let options = self.sometimes(2, &["%option yylineno\n"])
            + &self.sometimes(20, &["%option nodefault\n"]);
        let hooks = self.sometimes(3, &HOOKS[..1]) + &self.sometimes(4, &HOOKS[1..2]);
        let mut text = options + HEADER + &hooks + &self.sometimes(4, &HOOKS[2..]) + "%}\n%%\n";
        text += &self.sometimes(3, &["    int fresh = count & 3; printf(\"%d:\", fresh);\n"]);
        // Programs differ in which of flex's calls they mix, since some rule out reading `yytext`.
        let endings = Vec::from_iter((0..7).map(|_| *self.rng.choice(ENDINGS).unwrap()));
        let is_risky = self.rng.u8(..8) == 0;
        self.has_token = true;
        for _ in 0..self.rng.usize(6..14) {
            let prefix = self.pick(&["", "", "<*>", "<*>", "<HARD>", "<INITIAL>"], 0);
            let pattern = *self.rng.choice(PATTERNS).unwrap();
            let body = self.pick(&["$S $S", "$S $S $S"], 2);
            let ending = if is_risky && self.rng.u8(..4) == 0 {
                self.pick(RISKS, 0)
            } else {
                self.pick(&endings, 1)
            };
            text += &format!("{prefix}{pattern} {{ {body} {ending} }}\n");
            text += &self.sometimes(12, &["%{\n#undef STEP\n#define STEP 9\n%}\n"]);
        }
        text += &self.sometimes(2, &["<*>\\n { putchar('/'); BEGIN(0); }\n"]);
        let function = self.pick(&[RANDOM_FUNCTION], 2);
        self.has_token = false;
        for prefix in ["<HARD>", ""] {
            let action = self.sometimes(2, AT_END);
            if !action.is_empty() {
                text += &format!("{prefix}<<EOF>> {action}\n");
            }
        }
        text + "%%"
            + &self.sometimes(4, &["\n#undef STEP\n#define STEP 21"])
            + FUNCTIONS
            + &function
            + &self.pick(MAINS, 2)
            + "\n"
    }
}
