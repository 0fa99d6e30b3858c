// logos has an enum for each mode. They list the same variants, so that both the lexer and its token
// can be cast from one to another: a change of mode costs less than `morph` and a `match` would.

#[derive(Default)]
struct Modes {
    mode: u32,
    stack: Vec<u32>,
}

struct Scanner<'a>(Lexer<'a, Item<'a>>);

#[inline(always)]
fn open(text: &str) -> Scanner<'_> {
    let modes = Modes { mode: FIRST_MODE, stack: Vec::new() };
    Scanner(Lexer::with_extras(AsRef::<Source>::as_ref(text), modes))
}

#[inline(always)]
fn after_newline(text: &Source) -> u32 {
    (AsRef::<[u8]>::as_ref(text).last() == Some(&b'\n')) as u32
}

/// For a skipped match after which the mode may be another.
#[inline(always)]
fn skip_if(same_mode: bool) -> Filter<()> {
    if same_mode { Filter::Skip } else { Filter::Emit(()) }
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn next(&mut self) -> Option<Result<Item<'a>, ()>> {
        macro_rules! next_of {
            ($mode:ty) => {
                unsafe {
                    let lexer = &mut *(&raw mut self.0).cast::<Lexer<'a, $mode>>();
                    std::mem::transmute::<_, Option<Result<Item<'a>, ()>>>(lexer.next())
                }
            };
        }
        loop {
            let token = match self.0.extras.mode {
                // DISPATCH
            };
            match token {
                Some(Ok(Token::Switch_)) => {}
                Some(_) => return token,
                None => return at_end(std::mem::take(&mut self.0.extras.mode)).map(Ok),
            }
        }
    }

    #[inline(always)]
    fn span(&self) -> std::ops::Range<usize> {
        self.0.span()
    }
}
