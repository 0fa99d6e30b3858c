//! `Rules`, through the public interface alone.

use lexgen_core::{Rules, Scan};
use std::ops::Range;

fn found(scan: Scan) -> Vec<(Option<usize>, Range<usize>)> {
    scan.map(|found| (found.rule, found.span)).collect()
}

fn fault(patterns: &[&str]) -> String {
    Rules::new(patterns).unwrap_err().to_string()
}

#[test]
fn patterns_have_the_syntax_of_a_spec() {
    let rules = Rules::new([r"^#", r"\p{L}+/\(", r"\p{L}+", r#""/*"{..}"*/""#, "!$"]).unwrap();
    let expected = [
        (Some(0), 0..1),
        (Some(1), 1..3),
        (None, 3..4),
        (Some(3), 4..9),
        (None, 9..10),
        (Some(4), 10..11),
    ];
    assert_eq!(found(rules.scan("#é(/*a*/#!")), expected);
    assert_eq!(found(rules.scan("")), []);
    assert_eq!(found(Rules::new([""; 0]).unwrap().scan("é")), [(None, 0..2)]);
}

#[test]
fn errors_show_their_place() {
    assert!(fault(&["a", "b[9-0]"]).contains("<patterns>:2:3"));
    assert!(fault(&["a", "", "b"]).contains("this pattern is empty\n --> <patterns>:2:1"));
    assert!(fault(&["a b"]).contains("<patterns>:1:2"));
    assert!(fault(&["a\nb"]).contains("<patterns>:1:2"));
    assert!(fault(&["a{99999}"]).contains("max-repeat"));
    assert!(fault(&[&("(".repeat(100_000) + "a")]).contains("<patterns>:1:"));
    let of_spec = |text| Rules::from_spec("x.l", text).unwrap_err().to_string();
    assert!(of_spec("%option max-states=9\n%%\n[ab]*a[ab]{5} ;\n").contains("x.l:3:1"));
    assert!(of_spec("%include \"y.l\"\n%%\na ;\n").contains("x.l:1:"));
}

#[test]
fn begin_holds_from_the_next_token() {
    let spec = "%option merge-unmatched\n%x B\n%%\na ;\n<<EOF>> ;\n<B>a+ ;\nx*/b ;\n<B>b ;\n";
    let rules = Rules::from_spec("x.l", spec).unwrap();
    // The token that ends a run of unmatched input has been read already, and an empty one leaves
    // its character to the new condition.
    for (input, expected) in [("??aa", (Some(1), 2..4)), ("\u{feff}b", (Some(3), 3..4))] {
        let mut scan = rules.scan(input);
        scan.next();
        assert!(scan.begin("C").unwrap_err().to_string().contains("they have INITIAL, B"));
        scan.begin("B").unwrap();
        assert_eq!(found(scan), [expected]);
    }
    let mut scan = rules.scan("\u{feff}aa");
    scan.begin("B").unwrap();
    assert_eq!(found(scan), [(Some(1), 3..5)]);
}

#[test]
fn any_bytes_can_be_scanned() {
    let bytes = Rules::from_spec("x.l", "%option bytes\n%%\n[\\x80-\\xff]+ ;\n").unwrap();
    assert_eq!(found(bytes.scan_bytes(b"\xff\xc3a")), [(Some(0), 0..2), (None, 2..3)]);
    let text = Rules::new([".+$", ".+"]).unwrap();
    let expected = [(Some(1), 0..1), (None, 1..2), (None, 2..4), (Some(0), 4..6)];
    assert_eq!(found(text.scan_bytes(b"a\xff\xe2\x82\xc3\xa9")), expected);
    assert_eq!(found(text.scan_bytes(b"\xf0")), [(None, 0..1)]);
}

#[test]
fn threads_share_the_rules() {
    fn sent<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    // Each `a` would read to the end, were the time not linear.
    let (rules, text) = (sent(Rules::new(["a", "a*b"]).unwrap()), "a".repeat(100_000));
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(rules.scan(&text).count(), text.len()));
        }
    });
}
