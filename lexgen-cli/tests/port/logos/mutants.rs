//! Damaged files give a port or an error, and never a panic.

use lexgen_cli::port::logos;
use lexgen_core::internal::diagnostic;
use lexgen_core::internal::source::Source;

/// Blanks divide it into the pieces that are moved about. Those with a bracket stay where they are.
const FILE: &str = r##"
use logos :: { Lexer , Skip as S , * } ; use a :: { self , b as _ } ;
#[ cfg_attr ( a , derive ( Logos ) ) ]
#[ logos ( subpattern d = "é" , skip " " , extras = & 's X , type N = & str , error ( E , | l | l . span ( ) ) ) ]
enum T < 'a , N > {
    #[ regex ( r"(?x: a | [ ^ b - c é && \d ] + (?i) ſ \x41 {2} ? (?&d) * . | \. $ )" , f , priority = 3 ) ] A ( N ) ,
    #[ token ( b"k" , | lex | { lex . extras += 1 ; m :: g ( lex ) } , ignore ( case ) ) ] B ,
    #[ token = ".*" ] #[ callback = "f" ] #[ error ] #[ end ] C ,
}
fn f < 's , K > ( lex : & mut Lexer < 's , K > ) -> Option < u8 > where K : Logos < 's > { return T :: h ( lex . slice ( ) ) ? ; }
mod m { use super :: * ; pub fn g ( l : & mut Lexer < T > ) -> logos :: Skip { l . bump ( 1 ) ; S } }
impl T { fn h ( ) { n ! ( ) } } impl Default for E { } struct E ; macro_rules ! n { }
"##;

const ROUNDS: usize = 150;

#[test]
fn no_mutant_panics() {
    let mut state = 0x2545_F491_4F6C_DD1D_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let whole: Vec<&str> = FILE.split(' ').collect();
    let loose: Vec<usize> = (0..whole.len())
        .filter(|&at| !whole[at].contains(['(', ')', '[', ']', '{', '}']))
        .collect();
    let mut ported = 0;
    for _ in 0..ROUNDS {
        let mut pieces = whole.clone();
        for _ in 0..=below(2) {
            let [at, other] = [(); 2].map(|()| loose[below(loose.len())]);
            match below(4) {
                0 => pieces[at] = "",
                1 => loose
                    .iter()
                    .filter(|&&near| near >= at)
                    .take(below(5))
                    .for_each(|&near| pieces[near] = ""),
                _ => pieces[at] = whole[other],
            }
        }
        let source = Source::verbatim("token.rs", pieces.join(" "));
        let (port, errors) = logos::port(&source, None, &[]);
        assert_eq!(port.is_none(), !diagnostic::render(&errors, &source, false).is_empty());
        ported += usize::from(port.is_some());
    }
    assert!(ported > ROUNDS / 10, "only {ported} mutants reach the later steps");
}
