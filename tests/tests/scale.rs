//! Scanners use no stack in proportion to their input, even unoptimised, and no heap for each token.

const SPEC: &str = r#"
%%
[a-z]+                  1
\"([^"\\]|\\.)*\"       2
([0-9]"-")+             3
"<"{..}">>"             4
\p{Greek}+/"!"+"?"      5
" "                     ;
";"                     { let _ = yy.span(); }
"#;

#[test]
fn huge_tokens_and_long_runs_of_skipped_ones() {
    let driver = r#"
        macro_rules! show {
            ($lexer:expr) => {{
                let mut lexer = $lexer;
                let token = lexer.next().unwrap().unwrap();
                println!("{token} {:?}", lexer.span());
            }};
        }

        fn main() {
            let inputs = [
                "a".repeat(10_000_000),
                format!("\"{}\"", "ab\\\"".repeat(2_500_000)),
                "1-".repeat(500_000),
                format!("<{}>", " >".repeat(500_000)),
                "λ".repeat(500_000) + "!!?",
                " ;".repeat(1_000_000) + "a",
            ];
            let small_stack = std::thread::Builder::new().stack_size(256 << 10);
            let scan = move || {
                inputs.iter().for_each(|input| show!(direct::Lexer::new(input)));
                inputs.iter().for_each(|input| show!(tables::Lexer::new(input)));
                for input in inputs {
                    show!(stream::Lexer::from_reader(std::io::Cursor::new(input)));
                }
            };
            small_stack.spawn(scan).unwrap().join().unwrap();
        }
    "#;
    let scanners: [(_, _, &[&str]); 3] = [
        ("direct", SPEC, &["direct"]),
        ("tables", SPEC, &["tables"]),
        ("stream", SPEC, &["stream"]),
    ];
    let expected = "1 0..10000000\n2 0..10000002\n3 0..1000000\n4 0..1000002\n5 0..1000000\n1 2000000..2000001\n";
    assert_eq!(lexgen_tests::run("scale", &scanners, driver), expected.repeat(3));
}

#[test]
fn the_c_scanner_never_allocates() {
    let driver = r#"
        use std::alloc::{GlobalAlloc, Layout, System};
        use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

        static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

        struct Counting;

        unsafe impl GlobalAlloc for Counting {
            unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
                ALLOCATIONS.fetch_add(1, Relaxed);
                unsafe { System.alloc(layout) }
            }

            unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
                unsafe { System.dealloc(pointer, layout) }
            }
        }

        #[global_allocator]
        static ALLOCATOR: Counting = Counting;

        fn main() {
            let source = "static int f(void) { /* é */ return x[1.5e3] @ \"s\"; } // end\n".repeat(1000);
            let before = ALLOCATIONS.load(Relaxed);
            assert!(before > 0, "the allocator counts");
            let mut lexer = c::Lexer::new(&source);
            let (mut tokens, mut line) = (0, 0);
            while lexer.next().is_some() {
                (tokens, line) = (tokens + 1, lexer.line());
            }
            let allocations = ALLOCATIONS.load(Relaxed) - before;
            print!("{tokens} tokens, {line} lines, {allocations} allocations");
        }
    "#;
    let scanners: [(_, _, &[&str]); 1] = [("c", include_str!("../../examples/c/src/c.l"), &[])];
    let output = lexgen_tests::run("allocations", &scanners, driver);
    assert_eq!(output, "16000 tokens, 1000 lines, 0 allocations");
}
