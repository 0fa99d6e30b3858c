//! Reads a spec into a form that the peers can be given.

use anyhow::{Context as _, Result, anyhow, bail, ensure};
use lexgen_core::internal::diagnostic::{self, Diagnostic};
use lexgen_core::internal::pattern::{Anchor, CharSet, Context, Pattern, Unit};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Dialect, Shape, Spec};

/// The place of a start condition in its spec. `INITIAL` is 0.
pub type ConditionId = usize;

/// The place of a variant in `enum Token`. The kind after the last stands for an error.
pub type Kind = usize;

pub struct Rules {
    pub variants: Vec<Variant>,
    /// The last is for unmatched input.
    pub rules: Vec<Rule>,
    /// For each start condition, the token of its `<<EOF>>` rule.
    pub at_end: Vec<Option<Kind>>,
}

pub struct Variant {
    pub name: String,
    pub carries_text: bool,
}

pub struct Rule {
    pub conditions: Vec<ConditionId>,
    pub line_start: bool,
    pub pattern: Pattern,
    pub action: Action,
}

#[derive(Clone, Copy, Default)]
pub struct Action {
    pub change: Option<Change>,
    /// `None` skips the text.
    pub kind: Option<Kind>,
}

#[derive(Clone, Copy)]
pub enum Change {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

impl Rules {
    pub fn read(name: &str, text: &str) -> Result<Self> {
        let source = Source::verbatim(format!("{name}.l"), text);
        let mut faults = Vec::new();
        let spec = spec::read(&source, Dialect::Lexgen, &[], &mut faults);
        if faults.iter().any(Diagnostic::is_error) {
            bail!(diagnostic::render(&faults, &source, false));
        }
        ensure!(spec.options.unit == Unit::Char, "the benchmark scans text, not bytes");
        let variants = variants(&spec).context("it must declare `enum Token` in `%{ %}`")?;
        let mut all =
            Self { variants, rules: Vec::new(), at_end: vec![None; spec.conditions.len()] };

        for rule in &spec.rules {
            let refusal = || anyhow!("the peers cannot be given the rule `{}`", rule.text);
            ensure!(matches!(rule.pattern.context, Context::None), refusal());
            all.rules.push(Rule {
                conditions: rule.conditions.iter().map(|condition| condition.index()).collect(),
                line_start: rule.pattern.anchor != Anchor::None,
                pattern: rule.pattern.head.clone(),
                action: all.action(&spec, rule.action.index()).ok_or_else(refusal)?,
            });
        }
        all.rules.push(Rule {
            conditions: (0..spec.conditions.len()).collect(),
            line_start: false,
            pattern: Pattern::Set(CharSet::all(Unit::Char)),
            action: Action { change: None, kind: Some(all.error()) },
        });
        for rule in &spec.eof_rules {
            let kind = all.action(&spec, rule.action.index()).and_then(|action| action.kind);
            ensure!(kind.is_some(), "an `<<EOF>>` rule must give a token");
            rule.conditions.iter().for_each(|condition| all.at_end[condition.index()] = kind);
        }
        ensure!(all.at_end[0].is_none(), "the peers cannot be given an `<<EOF>>` rule for INITIAL");
        Ok(all)
    }

    pub fn error(&self) -> Kind {
        self.variants.len()
    }

    pub fn carries_text(&self, kind: Kind) -> bool {
        self.variants.get(kind).is_some_and(|variant| variant.carries_text)
    }

    /// What follows `Token` in its type.
    pub fn lifetime(&self) -> &'static str {
        if self.variants.iter().any(|variant| variant.carries_text) { "<'a>" } else { "" }
    }

    /// What the harness in Rust needs to know about `Token`.
    pub fn rust_items(&self) -> String {
        let carriers = self.variants.iter().filter(|variant| variant.carries_text);
        let mut arm =
            String::from_iter(carriers.map(|variant| format!("| Token::{}(text) ", variant.name)));
        if !arm.is_empty() {
            arm += "=> Some(text.as_ref()),";
        }
        include_str!("../workers/token.rs")
            .replace("TOKEN_TYPE", &format!("Token{}", self.lifetime()))
            .replace("ERROR_KIND", &self.error().to_string())
            .replace("// TEXTS", &arm)
    }

    /// Understands a change of start condition, a token or an error, and the first before the others.
    fn action(&self, spec: &Spec, index: usize) -> Option<Action> {
        let (code, mut action) = (&spec.actions[index], Action::default());
        if code.shape == Shape::Empty {
            return Some(action);
        }
        let condition = |name: &str| spec.conditions.iter().position(|known| known.name == name);
        let statements = code.text.split(['{', ';', '}']).map(str::trim);
        for statement in statements.filter(|statement| !statement.is_empty()) {
            let statement = statement.trim_start_matches("return ").trim_end_matches([')', ',']);
            match (statement.split_once('(').unwrap_or((statement, "")), action) {
                (_, Action { kind: Some(_), .. }) => return None,
                (("Err", _), _) => action.kind = Some(self.error()),
                ((path, "" | "yytext"), _) if path.starts_with("Token::") => {
                    let named = |variant: &Variant| variant.name == path["Token::".len()..];
                    action.kind = Some(self.variants.iter().position(named)?);
                }
                (_, Action { change: Some(_), .. }) => return None,
                (("yy.begin", name), _) => action.change = Some(Change::Begin(condition(name)?)),
                (("yy.push_state", name), _) => {
                    action.change = Some(Change::Push(condition(name)?))
                }
                (("yy.pop_state", ""), _) => action.change = Some(Change::Pop),
                _ => return None,
            }
        }
        Some(action)
    }
}

fn variants(spec: &Spec) -> Option<Vec<Variant>> {
    let files = spec.code.header.iter().filter_map(|code| syn::parse_file(&code.text).ok());
    let variant = |variant: &syn::Variant| Variant {
        name: variant.ident.to_string(),
        carries_text: !variant.fields.is_empty(),
    };
    files.flat_map(|file| file.items).find_map(|item| match item {
        syn::Item::Enum(item) if item.ident == "Token" => {
            Some(item.variants.iter().map(variant).collect())
        }
        _ => None,
    })
}
