//! What may be typed at the cursor.
//!
//! The text there is unfinished, so the choice rests on the line up to the cursor. The reading only
//! says which section this is, and whether the place is in code or a comment.

use super::markdown::markup;
use super::variables;
use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::declarations::Declarations;
use crate::commands::lsp::reading::{Reading, covers, touches};
use crate::commands::lsp::vocabulary::{calls, options, properties, syntax};
use crate::lexemes::is_word_byte;
use lexgen_core::internal::diagnostic::{Span, one_line};
use lexgen_core::internal::spec::{Dialect, Part};
use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionTextEdit, Documentation, Position,
    TextEdit,
};

pub fn at(analysis: &Analysis, position: Position) -> Vec<CompletionItem> {
    let (reading, offset) = (analysis.reading(), analysis.offset(position));
    let file = reading.source.range_of(analysis.file());
    let before = &reading.source.bytes[file.start..offset];
    let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or(before);
    let is_in_code = reading.code_at(offset).is_some();
    let in_word = |byte: &&u8| is_word_byte(**byte) || (**byte == b'-' && !is_in_code);
    let length = line.iter().rev().take_while(in_word).count();

    let spot = Spot { reading, offset, lead: &line[..line.len() - length], word_length: length };
    let is_comment = |part: &Part| matches!(part, Part::Comment(it) if it.start < offset && touches(*it, offset));
    let mut items = match is_in_code {
        _ if reading.parts.iter().any(is_comment) => Vec::new(),
        true => spot.in_code(),
        false => spot.outside_code(),
    };
    let range = reading.range(Span::new(offset - length, offset));
    for item in &mut items {
        let text = item.insert_text.take().unwrap_or_else(|| item.label.clone());
        item.text_edit = Some(CompletionTextEdit::Edit(TextEdit::new(range, text)));
        analysis.workspace.abilities.fit_completion(item);
    }
    items
}

struct Spot<'a> {
    reading: &'a Reading,
    offset: usize,
    /// The line before the word that is being typed.
    lead: &'a [u8],
    word_length: usize,
}

impl Spot<'_> {
    fn in_code(&self) -> Vec<CompletionItem> {
        let is_rust = self.reading.spec.dialect == Dialect::Lexgen;
        let lead = self.lead.trim_ascii_end();
        let takers = ["begin(", "push_state(", "Condition::", "BEGIN", "BEGIN("];
        if takers.iter().any(|taker| lead.ends_with(taker.as_bytes())) {
            self.conditions()
        } else if is_rust && calls::follows_yy(self.lead) {
            let call = |(name, signature, meaning): (&str, String, &str)| CompletionItem {
                detail: Some(signature.clone()),
                ..item(
                    name,
                    if signature.contains('(') { Kind::METHOD } else { Kind::FIELD },
                    meaning,
                )
            };
            calls::all().map(call).collect()
        } else if let Some(path) = lead.strip_suffix(b"::") {
            self.variants(path)
        } else if lead.ends_with(b".") {
            Vec::new()
        } else if self.word_length > 0 || lead.ends_with(b"span_of(") {
            let variables =
                if is_rust { variables::at(self.reading, self.offset) } else { Vec::new() };
            let variables =
                variables.iter().map(|(name, meaning)| item(name, Kind::VARIABLE, meaning));
            variables.chain(self.conditions()).collect()
        } else {
            Vec::new()
        }
    }

    /// Of the enum that ends `path`, if the spec declares it.
    fn variants(&self, path: &[u8]) -> Vec<CompletionItem> {
        let name = path.trim_ascii_end().rsplit(|&byte| !is_word_byte(byte)).next();
        let name = String::from_utf8_lossy(name.unwrap_or_default());
        let declarations = Declarations::new(self.reading);
        let variants = declarations.variants(&name, self.offset);
        variants.map(|variant| item(variant.name, Kind::ENUM_MEMBER, "")).collect()
    }

    fn outside_code(&self) -> Vec<CompletionItem> {
        let is_past = |part: &Part| matches!(part, Part::Separator(it) if it.end <= self.offset);
        let among_rules = self.reading.parts.iter().any(is_past);
        let is_native = self.reading.spec.dialect == Dialect::Lexgen;
        let listed = |table: &[(&str, &str)], kind| -> Vec<_> {
            table.iter().map(|(text, meaning)| item(text, kind, meaning)).collect()
        };
        match self.lead.trim_ascii_start() {
            [b'%'] if !among_rules => listed(syntax::directives(is_native), Kind::KEYWORD),
            [b'%', rest @ ..] if !among_rules => self.options(rest),
            [b'<', list @ ..]
                if among_rules
                    && list.iter().all(|&it| is_word_byte(it) || b"-, \t".contains(&it)) =>
            {
                self.conditions()
            }
            [.., b'\\', b'p' | b'P', b'{'] => self
                .closing(properties::all().map(|(name, meaning)| item(name, Kind::CLASS, meaning))),
            [.., b'\\', b'{'] | [.., b'\\', b'u', b'{'] => Vec::new(),
            [.., b'{'] if !self.opens_scope() && !self.is_in_literal() => {
                let definitions = self.reading.definitions().map(|(name, value)| CompletionItem {
                    label: self.reading.text(name).into(),
                    kind: Some(Kind::CONSTANT),
                    detail: Some(one_line(&self.reading.text(value))),
                    ..Default::default()
                });
                let operators = syntax::braced_operators(is_native, self.lead.ends_with(b"/{"));
                self.closing(definitions.chain(listed(&operators, Kind::OPERATOR)))
            }
            [.., b'(', b'?'] => listed(syntax::groups(is_native), Kind::OPERATOR),
            _ => Vec::new(),
        }
    }

    /// Whether the line is so far only `<A>{`, after which Enter must not pick a definition.
    fn opens_scope(&self) -> bool {
        self.word_length == 0 && matches!(self.lead.trim_ascii_start(), [b'<', .., b'>', b'{'])
    }

    /// Whether the `{` before the word is in a string or a class, where it is a character.
    fn is_in_literal(&self) -> bool {
        let brace = self.offset - self.word_length - 1;
        let patterns = self.reading.patterns().map(|(span, ..)| span);
        let values = self.reading.definitions().map(|(_, value)| value);
        let pattern = patterns.chain(values).find(|&span| covers(span, brace));
        let tokens = pattern.map(|pattern| self.reading.tokens(pattern)).unwrap_or_default();
        let opener = |token: &Span| self.reading.source.bytes[token.start];
        tokens.iter().any(|token| covers(*token, brace) && b"\"[".contains(&opener(token)))
    }

    /// `rest` follows the `%` of the line.
    fn options(&self, rest: &[u8]) -> Vec<CompletionItem> {
        let rest = String::from_utf8_lossy(rest).to_ascii_lowercase();
        if !rest.starts_with("option") || rest.matches('"').count() % 2 == 1 {
            return Vec::new();
        }
        let last = rest.rsplit([' ', '\t']).next().unwrap_or_default();
        if let Some((name, _)) = last.rsplit_once('=') {
            let values = options::values(name.rsplit(',').next().unwrap_or(name));
            if last.ends_with('=') || values.contains(&"warnings") {
                return values.iter().map(|value| item(value, Kind::ENUM_MEMBER, "")).collect();
            }
        }
        options::offered().map(|(name, meaning)| item(&name, Kind::PROPERTY, &meaning)).collect()
    }

    fn conditions(&self) -> Vec<CompletionItem> {
        self.reading
            .spec
            .conditions
            .iter()
            .map(|it| item(&it.name, Kind::ENUM_MEMBER, ""))
            .collect()
    }

    /// Adds the `}`, unless the editor has.
    fn closing(&self, items: impl Iterator<Item = CompletionItem>) -> Vec<CompletionItem> {
        let mut rest = self.reading.source.bytes[self.offset..].iter();
        let is_closed = rest.find(|&&byte| !is_word_byte(byte)) == Some(&b'}');
        let close = |item: CompletionItem| CompletionItem {
            insert_text: (!is_closed).then(|| format!("{}}}", item.label)),
            ..item
        };
        items.map(close).collect()
    }
}

fn item(label: &str, kind: Kind, meaning: &str) -> CompletionItem {
    let documentation =
        (!meaning.is_empty()).then(|| Documentation::MarkupContent(markup(meaning)));
    CompletionItem { label: label.into(), kind: Some(kind), documentation, ..Default::default() }
}
