const GROUPS: [&str; 2] = [
    r"([a-zA-Z0-9_/-]+): ([a-z]+): ([A-Z]+)([^A-Z\n].*)?\n",
    r"([A-Z][a-z]{2} +[0-9]+) ([0-9:]+) ([^ \n]+) ([^ \n:\[]+)(?:\[([0-9]+)\])?: (.*)\n",
];

#[derive(Logos)]
#[logos(utf8 = false, extras = Groups)]
#[logos(skip(r"(?-u).*\n", priority = 2, allow_greedy = true))]
#[logos(skip(r"(?-u).", priority = 1))]
enum Token {
    #[regex(r"(?-u)[a-zA-Z0-9_/-]+: [a-z]+: [A-Z]+([^A-Z\n].*)?\n", |lex| parts(lex, 0), priority = 4, allow_greedy = true)]
    #[regex(r"(?-u)[A-Z][a-z]{2} +[0-9]+ [0-9:]+ [^ \n]+ [^ \n:\[]+(\[[0-9]+\])?: .*\n", |lex| parts(lex, 1), priority = 3, allow_greedy = true)]
    Parts(u32),
}
