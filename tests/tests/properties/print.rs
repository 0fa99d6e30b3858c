//! Writes one of the judge's scanners as a spec.

use crate::properties::judge::{Context, Regex, Rule, Scanner, Steer, Symbol};

pub fn spec(scanner: &Scanner) -> String {
    let variants = String::from_iter((1..=scanner.rules.len()).map(|n| format!("R{n} = {n}, ")));
    let mut text = format!(
        "%option token=Token\n%{{\n#[derive(Clone, Copy)]\npub enum Token {{ {variants}}}\n%}}\n"
    );
    for (wanted, option) in [(scanner.bytes, "bytes"), (scanner.caseless, "caseless")] {
        if wanted {
            text += &format!("%option {option}\n");
        }
    }
    for (index, &exclusive) in scanner.exclusive.iter().enumerate().skip(1) {
        text += &format!("%{} {}\n", if exclusive { 'x' } else { 's' }, condition(index));
    }
    text += "%%\n";
    for (rule, number) in scanner.rules.iter().zip(1..) {
        text +=
            &format!("{}  {}\n", pattern(rule, scanner.bytes), action(rule, number, scanner.bytes));
    }
    text
}

fn condition(index: usize) -> String {
    if index == 0 { "INITIAL".into() } else { format!("C{index}") }
}

fn pattern(rule: &Rule, bytes: bool) -> String {
    let prefix = Vec::from_iter(rule.prefix.iter().map(|&index| condition(index))).join(",");
    let prefix = if prefix.is_empty() { prefix } else { format!("<{prefix}>") };
    let context = match &rule.context {
        Context::None => String::new(),
        Context::LineEnd => "$".into(),
        Context::Regex(tail) => format!("/{}", regex(tail, bytes)),
        Context::NotBefore(tail) => format!("/{{!}}{}", regex(tail, bytes)),
    };
    format!(
        "{prefix}{}{}{context}",
        if rule.line_start { "^" } else { "" },
        regex(&rule.head, bytes)
    )
}

/// The same effect is spelt in several ways, since the generator treats plain actions apart.
fn action(rule: &Rule, number: usize, bytes: bool) -> String {
    let token = format!("Token::R{number}");
    let steer = match rule.steer {
        Steer::Stay => {
            return match (rule.yields, number % 9) {
                (true, 0) => format!("{{ assert!(!yytext.is_empty()); {token} }}"),
                (true, 4) => format!("{{ return {token}; }}"),
                (true, 7) => format!("Some({token})"),
                (true, _) => token,
                (false, 8) => "{ assert_eq!(yy.span().len(), yytext.len()); }".into(),
                (false, 2) => "{}".into(),
                (false, _) => ";".into(),
            };
        }
        Steer::Begin(next) => format!("yy.begin({});", condition(next)),
        Steer::Push(next) => format!("yy.push_state({});", condition(next)),
        Steer::Pop => "yy.pop_state();".into(),
        Steer::Less if bytes => "yy.less(1);".into(),
        Steer::Less => "yy.less(yytext.chars().next().unwrap().len_utf8());".into(),
        Steer::Reject => return "yy.reject();".into(),
        Steer::Input => "yy.input();".into(),
    };
    if rule.yields { format!("{{ {steer} {token} }}") } else { steer }
}

fn regex(tree: &Regex, bytes: bool) -> String {
    let symbol = |&symbol: &Symbol| match u32::from(symbol) {
        _ if symbol.is_ascii_alphanumeric() => symbol.to_string(),
        code if bytes || code < 0x80 => format!(r"\x{code:02x}"),
        _ => symbol.to_string(),
    };
    let inner = |tree: &Regex| regex(tree, bytes);
    match tree {
        Regex::Text(text) => format!("\"{}\"", String::from_iter(text.iter().map(symbol))),
        Regex::Class { ranges, negated } => {
            let members = ranges.iter().map(|(low, high)| match low == high {
                true => symbol(low),
                false => format!("{}-{}", symbol(low), symbol(high)),
            });
            format!("[{}{}]", if *negated { "^" } else { "" }, String::from_iter(members))
        }
        Regex::Letter => r"\p{L}".into(),
        Regex::Caseless(tree) => format!("(?i:{})", inner(tree)),
        Regex::Sequence(parts) => parts.iter().map(inner).collect(),
        Regex::Choice(parts) => format!("({})", Vec::from_iter(parts.iter().map(inner)).join("|")),
        Regex::Repeat(body, min, max) => match (min, max) {
            (0, None) => format!("({})*", inner(body)),
            (1, None) => format!("({})+", inner(body)),
            (0, Some(1)) => format!("({})?", inner(body)),
            (_, None) => format!("({}){{{min},}}", inner(body)),
            (_, Some(max)) => format!("({}){{{min},{max}}}", inner(body)),
        },
        Regex::Minus(a, b) => format!("(({}){{-}}({}))", inner(a), inner(b)),
        Regex::Both(a, b) => format!("(({}){{&}}({}))", inner(a), inner(b)),
        Regex::Not(tree) => format!("({{~}}({}))", inner(tree)),
        Regex::UpTo(tree) => format!("({{..}}({}))", inner(tree)),
    }
}
