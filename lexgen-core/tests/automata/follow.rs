//! What actions certainly do.

use crate::automata::read_as;
use lexgen_core::internal::analysis::follow::{Courses, Step};
use lexgen_core::internal::spec::{Dialect, RuleId};

/// Each case is an action, `==>`, its certain steps, and any doubt.
fn check(dialect: Dialect, definitions: &str, helpers: &str, cases: &str) {
    for case in cases.trim().lines() {
        let (action, expected) = case.split_once("==>").unwrap();
        let action = action.replace("\\n", "\n");
        let text = format!("%x A B\n{definitions}\n%%\na {{ {action} }}\n%%\n{helpers}");
        let spec = read_as(&text, dialect);
        let courses = Courses::new(&spec);
        let course = courses.of(Some(RuleId(0)));
        let steps = course.steps.iter().map(|step| match step {
            Step::Begin(id) => spec.conditions[id.index()].name.clone(),
            Step::Push(id) => format!("+{}", spec.conditions[id.index()].name),
            other => format!("{other:?}"),
        });
        let found = Vec::from_iter(steps.chain(course.doubt.map(|doubt| format!("{doubt:?}?"))));
        assert_eq!(found.join(" "), expected.trim(), "{action}");
    }
}

#[test]
fn actions_in_rust() {
    let helpers = "
        fn open(lexer: &mut Lexer<'_>) -> i32 { lexer.push_state(LexerCondition::A); return 1; }
        fn count(n: i32, yy: &mut Lexer) { if n > 0 { count(n - 1, yy) } }
        fn sometimes(yy: &mut Lexer) { if yy.line() > 1 { again(yy) } }
        fn again(yy: &mut Lexer) { sometimes(yy); yy.pop_state() }
        fn generic<T>(it: T) {}
        impl Lexer<'_> { fn close(&mut self) { self.pop_state(); } }
        impl State { fn begin(&mut self, n: i32) {} }";
    let cases = r#"
        yy.begin(A); 1                                          ==> A
        yy.begin(A); yy.begin(LexerCondition::B);               ==> B
        yy.pop_state(); { yy.push_state(B) }                    ==> Pop +B
        return yy.begin(A);                                     ==> A
        return 1; yy.begin(A);                                  ==>
        /* yy.begin(A); */ "yy.begin(A)"; yy.state.begin(1);    ==>
        if x { f() } else if y { g() } yy.begin(A);             ==> A
        for x in y { if x { break } } yy.begin(A);              ==> A
        match x { _ => {} } yy.begin(A);                        ==> A
        if x { yy.begin(A); 1 } else { yy.begin(A); 2 }         ==> A
        yy.begin(A); if x { return 1; } f()?; 2                 ==> A
        println!("{}", 1); yy.begin(A);                         ==> A
        if x { yy.begin(A); }                                   ==> Condition?
        if let P { x } = y { yy.begin(A); }                     ==> Condition?
        if match x { _ => true } { yy.begin(A); }               ==> Condition?
        while let P { x } = y { yy.begin(A); }                  ==> Condition?
        if x { return 1; } yy.begin(A);                         ==> Condition?
        f()?; yy.begin(A);                                      ==> Condition?
        bail!(x); yy.begin(A);                                  ==> Condition?
        let Some(x) = y else { return }; yy.begin(A);           ==> Condition?
        x.then(|| yy.begin(A));                                 ==> Condition?
        x && open(yy) > 0;                                      ==> Condition?
        yy.begin(yy.state.saved);                               ==> Condition?
        yy.begin(A); if x { yy.push_state(B) }                  ==> A Condition?
        yy.less(0); yy.begin(A);                                ==> Keep(0) A
        yy.less(yytext.len() - 2); yy.more(); yy.terminate();   ==> GiveBack(2) More Terminate
        yy.less(n); yy.begin(A);                                ==> A Position?
        yy.bump(1);                                             ==> Position?
        yy.reject();                                            ==> Position?
        let n = Some(open(yy)); yy.close(); yy.begin(B);        ==> +A Pop B
        count(3, yy); yy.emit(1);                               ==>
        sometimes(yy);                                          ==> Condition?
        generic(yy);                                            ==> UnseenCode?
        let other = &mut *yy; other.begin(A);                   ==> UnseenCode?
        yy.elsewhere();                                         ==> UnseenCode?"#;
    check(Dialect::Lexgen, "", helpers, cases);
    check(Dialect::Lexgen, "%before{\nyy.pop_state();\n}", "", "yy.push_state(A); ==> Pop +A");
}

#[test]
fn actions_in_c() {
    let definitions = "%{
        #define OPEN(x) do { note(x); \\\n BEGIN(A); } while (0)
        #define GIVE(x) return (x)
        #define ENTER(x) BEGIN(x)
        #ifdef X\n#define EITHER BEGIN A\n#else\n#define EITHER BEGIN B\n#endif
        static void close(void);\n%}";
    let helpers = "
        static void close(void) { if (x) y(); yy_pop_state(); return; }
        void old(n) int n; { BEGIN B; }
        int walk(int n) { return n ? walk(n - 1) : 0; }
        void skip() { while (input() != '}'); }";
    let cases = r#"
        BEGIN(A);                                               ==> A
        BEGIN A; return X;                                      ==> A
        BEGIN 0;                                                ==> INITIAL
        yy_push_state(B, yyscanner);                            ==> +B
        /* BEGIN A; */ puts("\"BEGIN A;"); c = '"'; p->input(); ==>
        if (x) f(); else g(); BEGIN(A);                         ==> A
        if (x) BEGIN(A); else BEGIN(A);                         ==> A
        switch (c) { case 1: break; } n = a ? b : c; BEGIN(A);  ==> A
        for (;;) if (x) f(); else BEGIN(A);                     ==> Condition?
        if (x) BEGIN(A);                                        ==> Condition?
        if (x) break; BEGIN(A);                                 ==> Condition?
        if (x) GIVE(1); BEGIN(A);                               ==> Condition?
        x ? BEGIN(A) : 0;                                       ==> Condition?
        BEGIN(saved);                                           ==> Condition?
        ENTER(A);                                               ==> Condition?
        EITHER;                                                 ==> Condition?
        goto elsewhere;                                         ==> Condition?
        \n#if X\n BEGIN(A);\n#endif\n                           ==> Condition?
        OPEN(1); close(); old(1); walk(2);                      ==> A Pop B
        yyless(yyleng - 1); yyterminate(); BEGIN(A);            ==> GiveBack(1) Terminate
        unput('a'); BEGIN(A);                                   ==> A Position?
        skip();                                                 ==> Position?
        REJECT;                                                 ==> Position?"#;
    check(Dialect::Flex, definitions, helpers, cases);
    check(Dialect::Flex, "%{\n#define YY_USER_ACTION BEGIN(B);\n%}", "", "f(); ==> B");
}

#[test]
fn deep_or_long_code_is_in_doubt() {
    let nested = format!("{}BEGIN(A);{} ==> Condition?", "{".repeat(9000), "}".repeat(9000));
    let chained = format!("{}BEGIN(A); ==> Condition?", "if (x) f(); else ".repeat(9000));
    let forked = format!("{} ==> Condition?", "if (x) yy_push_state(A);".repeat(100));
    check(Dialect::Flex, "", "", &[nested, chained, forked].join("\n"));
}
