//! Keeps one copy of each name and string, so that tokens are small and compare as numbers.

use std::collections::HashMap;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(usize);

#[derive(Debug, Default)]
pub struct Interner {
    symbols: HashMap<Rc<[u8]>, Symbol>,
    texts: Vec<Rc<[u8]>>,
}

impl Interner {
    pub fn intern(&mut self, text: &[u8]) -> Symbol {
        if let Some(&symbol) = self.symbols.get(text) {
            return symbol;
        }
        let (symbol, text) = (Symbol(self.texts.len()), Rc::from(text));
        self.symbols.insert(Rc::clone(&text), symbol);
        self.texts.push(text);
        symbol
    }

    /// Bytes, because a Lua string need not be UTF-8.
    pub fn text(&self, symbol: Symbol) -> &[u8] {
        &self.texts[symbol.0]
    }
}
