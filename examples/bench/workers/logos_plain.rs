type Scanner<'a> = Lexer<'a, Item<'a>>;

#[inline(always)]
fn open(text: &str) -> Scanner<'_> {
    Lexer::new(AsRef::<Source>::as_ref(text))
}
