const GROUPS: [&str; 1] = [r"(-)?([0-9]+)(?:\.([0-9]+))?(?:[eE]([+-]?[0-9]+))?"];

#[derive(Logos)]
#[logos(utf8 = false, extras = Groups)]
#[logos(skip(r"(?-u)[^0-9-]+", priority = 2))]
#[logos(skip(r"-", priority = 1))]
enum Token {
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| parts(lex, 0), priority = 3)]
    Parts(u32),
}
