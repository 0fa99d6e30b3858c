// Uses of a scanner that must take linear time, on the scanners of tests/linear.rs. For each it
// prints the steps for two sizes of input, and its name.

/// Words on short lines, and on one long line.
fn texts(size: usize) -> [String; 2] {
    ["abcdefghijklmnopqrs\tabcdefghijklmnopqrs é\n", "abcdefghijklmnopqrs abcdefghijklmnopqrs é "]
        .map(|piece| piece.repeat(size / 6))
}

/// Runs `$ask` after each token.
macro_rules! at_each_token {
    ($module:ident, |$lexer:ident| $ask:expr) => {
        |size| {
            for text in texts(size) {
                let mut $lexer = $module::Lexer::new(&text);
                while $lexer.next().is_some() {
                    $ask;
                }
            }
        }
    };
}

macro_rules! places {
    ($module:ident) => {{
        let name = |what: &str| format!("{what}, in {}", stringify!($module));
        measure(&name("each place"), at_each_token!($module, |lexer| (lexer.line(), lexer.column())));
        measure(&name("places on clones"), at_each_token!($module, |lexer| {
            let mut ahead = lexer.clone();
            (ahead.line(), ahead.column(), ahead.next(), ahead.end_column())
        }));
        measure(&name("places after rewind"), at_each_token!($module, |lexer| {
            let saved = lexer.checkpoint();
            (lexer.nth(2), lexer.end_line());
            lexer.rewind(&saved);
            (lexer.line(), lexer.column())
        }));
        // So must a struct that owns its text.
        measure(&name("a new scanner for each token"), |size| {
            for text in texts(size) {
                let mut saved = Some($module::Lexer::new(&text).checkpoint());
                while let Some(checkpoint) = saved {
                    let mut lexer = $module::Lexer::new(&text);
                    lexer.rewind(&checkpoint);
                    saved = lexer.next().map(|_| (lexer.line(), lexer.checkpoint()).1);
                }
            }
        });
    }};
}

macro_rules! gather {
    ($module:ident) => {
        measure(concat!("both ends of a growing token, in ", stringify!($module)), |size| {
            for text in texts(size / 6).into_iter().chain(["a".repeat(size)]) {
                assert_eq!($module::Lexer::new(&text).count(), 0);
            }
        })
    };
}

fn measure(name: &str, work: fn(usize)) {
    let [short, long] = TIMES.map(|size| steps::of(|| work(size)));
    println!("{short} {long} {name}");
}

fn main() {
    places!(words);
    places!(words_no_std);
    gather!(gathering);
    gather!(gathering_no_std);
    gather!(gathering_stream);
    measure("far places in any order", |size| {
        for text in texts(size) {
            let lexer = words::Lexer::new(&text);
            (0..size / 10).for_each(|step| _ = lexer.locate(step * 17_389 % text.len()));
        }
    });
}
