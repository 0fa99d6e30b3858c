//! Patterns, priorities, and how far an error reaches.

both! {
    language<'a>, str, [
        "let lettuce = 1.5e3...x; /* a * b */ SELECT ſelect größe",
        "\u{feff}a .. 1. 1e \"a\\\"b\" \"open",
        "/* open *",
        "#end #end",
        "if ifx if",
        "",
    ];
    #[logos(skip r"[ \t\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", subpattern digits = "[0-9]+")]
    pub enum Token<'a> {
        #[token("let")]
        Let,
        #[token("select", ignore(case))]
        Select,
        #[regex(r"if(?-u:\b)", priority = 9)]
        If,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name(&'a str),
        #[regex(r"(?&digits)(\.(?&digits))?(e(?&digits))?")]
        Number(&'a str),
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text(&'a str),
        #[token("=")]
        #[token(";")]
        #[token("...")]
        Sign,
        #[regex("#end$")]
        End,
    }
}

both! {
    bytes<'a>, [u8], [&b"\xCA\xFE\x01\x02ab\xCA\xCA\xFE\xFF"[..], "é\u{feff}è".as_bytes()];
    #[logos(utf8 = false)]
    pub enum Token<'a> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[\x00-\x08]+")]
        Low(&'a [u8]),
        #[regex("[a-zé]+")]
        Word,
    }
}
