// The driver of `tests/calls`. Its argument is the name of a function to run.
#![allow(unused)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

static BYTES_ALLOCATED: AtomicUsize = AtomicUsize::new(0);

fn add(counter: &AtomicUsize, count: usize) {
    counter.fetch_add(count, Relaxed);
}

fn growth(counter: &AtomicUsize, work: impl FnOnce()) -> usize {
    let before = counter.load(Relaxed);
    work();
    counter.load(Relaxed) - before
}

struct Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        add(&BYTES_ALLOCATED, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<Vec<u8>>>);

impl std::io::Write for Shared {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

macro_rules! tests {
    ($(fn $name:ident() $body:block)*) => {
        fn main() {
            match &*std::env::args().nth(1).unwrap() {
                $(stringify!($name) => $body)*
                name => panic!("no test {name}"),
            }
            print!("passed");
        }
    };
}

tests! {
    fn a_generated_scanner_has_parameters() {
        use generic::Lexer;
        interning::check_interning!();
    }

    fn the_users_own_names_come_first() {
        let mut lexer = own::Lexer::new("ab!");
        assert_eq!(Vec::from_iter(lexer.by_ref()), [Ok(1), Ok(2)]);
        assert_eq!(own::call_all(&lexer), [own::LexerCheckpoint("own").0; 14]);
        assert_eq!((*lexer).source(), "ab!");
    }

    fn spanned_clones() {
        let mut tokens = words::Lexer::new("a bc def").spanned();
        tokens.next();
        let rest = [Ok((2, 1, 4)), Ok((5, 1, 8))];
        assert_eq!(Vec::from_iter(tokens.clone()), rest);
        assert_eq!(Vec::from_iter(tokens), rest);
    }

    fn spellings_are_those_of_the_first_literal_rules() {
        use spelt::Token::*;
        let spelt = [Semicolon, Arrow, Select, Quote].map(|token| spelt::Lexer::spelling(&token));
        assert_eq!(spelt, [";", "->", "SELECT", "\"\\"].map(Some));
        assert_eq!([Name, Number(0), Unused].map(|token| spelt::Lexer::spelling(&token)), [None; 3]);
    }

    fn unmatched_input_is_merged() {
        // `-` and `=` begin rules that do not match here.
        let errors = spelt::Lexer::new("?é-=->a\n!-").filter_map(Result::err);
        let errors = errors.map(|error| (error.span(), error.to_string()));
        assert_eq!(Vec::from_iter(errors), [
            (0..5, "unexpected character '?' at line 1, column 1".into()),
            (8..11, "unexpected character '\\n' at line 1, column 8".into()),
        ]);
    }

    fn output_goes_where_it_is_set() {
        let (mut lexer, output) = (filter::Lexer::new("\u{feff}a 12 é"), Shared::default());
        lexer.set_output(output.clone());
        assert_eq!(lexer.count(), 0);
        assert_eq!(str::from_utf8(&output.0.lock().unwrap()), Ok("\u{feff}a1212é"));

        let mut lexer = filter::Lexer::new("abc");
        lexer.set_output(std::io::Cursor::new([0; 2]));
        let kinds = Vec::from_iter(lexer.map(|item| item.unwrap_err().kind()));
        assert_eq!(kinds, [filter::LexerErrorKind::Echo(std::io::ErrorKind::WriteZero)]);
    }

    fn a_stream_can_be_sent() {
        let mut output = Vec::new();
        let mut lexer = sent::Lexer::from_reader(&b"a 12 b"[..]);
        lexer.set_output(&mut output);
        std::thread::scope(|scope| assert_eq!(scope.spawn(move || lexer.count()).join().unwrap(), 0));
        assert_eq!(output, b"a1212b");
    }

    fn a_mark_does_not_move_what_is_rejected() {
        let tokens = Vec::from_iter(rejecting::Lexer::new("<ab").spanned().flatten());
        assert_eq!(tokens, [(0, 1, 3), (1, 2, 2), (2, 2, 3)]);
    }

    fn a_parser_can_reject_wherever_it_has_moved() {
        let mut lexer = emitting::Lexer::new("ab");
        assert_eq!(lexer.next(), Some(Ok(9)));
        lexer.less(0);
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(1)), 0..1));
        assert!(lexer.next().unwrap().is_err());
        lexer.reject();
        assert_eq!(lexer.next(), None);
    }

    fn a_checkpoint_allocates_nothing() {
        let input = "aab\nc\n".repeat(2000);
        let (mut lexer, mut count) = (busy::Lexer::new(&input), 0);
        // What was counted last is then far ahead.
        lexer.locate(input.len());
        while lexer.next().is_some() {
            let allocated = growth(&BYTES_ALLOCATED, || {
                let saved = lexer.checkpoint();
                lexer.rewind(&saved);
            });
            assert_eq!(allocated, 0);
            count += 1;
        }
        assert!(count > 4000 && BYTES_ALLOCATED.load(Relaxed) > 0);
    }

    fn a_checkpoint_from_another_text() {
        macro_rules! check {
            ($module:ident) => {{
                let mut text = String::from("ab\ncd ef gh");
                let mut lexer = $module::Lexer::new(&text);
                lexer.nth(1);
                lexer.locate(11);
                let saved = lexer.checkpoint();
                // An editor changes what follows, in place.
                text.replace_range(5..6, "\n");
                let mut lexer = $module::Lexer::new(&text);
                lexer.rewind(&saved);
                assert_eq!((lexer.next(), lexer.slice(), lexer.line(), lexer.column()), (Some(Ok(1)), "ef", 3, 1));

                let mut lexer = $module::Lexer::new("abc");
                lexer.rewind(&saved);
                assert_eq!(lexer.next().unwrap().unwrap_err().kind(), $module::LexerErrorKind::BadOffset);
                assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(1)), "abc"));
            }};
        }
        check!(words);
        check!(bare);
    }

    fn renumbering_stays_linear_beside_checkpoints() {
        let input = String::from_iter((0..2000).map(|number| format!("#{}\nword\n", 10 * number)));
        let (mut lexer, mut number) = (directives::Lexer::new(&input), 0);
        let allocated = growth(&BYTES_ALLOCATED, || loop {
            let saved = lexer.checkpoint();
            lexer.nth(1);
            lexer.rewind(&saved);
            let Some(_) = lexer.next() else { break };
            assert_eq!(lexer.line(), 10 * number + 1);
            number += 1;
        });
        assert_eq!((number, lexer.locate(8)), (2000, (10, 1)));
        assert!(allocated < 100 * number, "{allocated} bytes");
    }
}
