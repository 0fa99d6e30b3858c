//! The outline: the definitions, and then each start condition with the rules that name it.
//!
//! A rule without a prefix is listed under `INITIAL`, and one for `<*>` under that.

use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::reading::Reading;
use lexgen_core::internal::diagnostic::{Span, one_line};
use lexgen_core::internal::spec::Part;
use lsp_types::{DocumentSymbol, Location, SymbolInformation, SymbolKind};
use std::collections::{BTreeSet, HashMap};

/// A rule is listed under each of its conditions, so there can be far more entries than rules.
const MOST_ENTRIES: usize = 20_000;

struct Rule {
    pattern: Span,
    /// With the prefix and the action.
    whole: Span,
    number: Option<usize>,
}

pub fn nested(analysis: &Analysis) -> Vec<DocumentSymbol> {
    let reading = analysis.reading();
    let is_here = |span: Span| reading.source.file_at(span.start) == analysis.file();
    let symbol = |name: &str, kind, detail, whole, selected| {
        #[expect(deprecated, reason = "the type has no other constructor")]
        DocumentSymbol {
            // An editor refuses a name of only blanks.
            name: if name.trim().is_empty() { format!("{name:?}") } else { one_line(name) },
            detail,
            kind,
            tags: None,
            deprecated: None,
            range: reading.range(whole),
            selection_range: reading.range(selected),
            children: None,
        }
    };

    let mut symbols = Vec::new();
    for (name, value) in reading.definitions().filter(|(name, _)| is_here(*name)) {
        let (detail, whole) = (one_line(&reading.text(value)), Span::new(name.start, value.end));
        symbols.push(symbol(&reading.text(name), SymbolKind::CONSTANT, Some(detail), whole, name));
    }
    let (rules, mut groups) = rules_by_condition(reading);
    let declared = reading.spec.conditions.iter().map(|it| (it.name.as_str(), it.span));
    for (name, declaration) in declared.chain([("*", Span::default())]) {
        let members = groups.remove(name).unwrap_or_default();
        let members: Vec<&Rule> = members
            .iter()
            .map(|&index| &rules[index])
            .filter(|rule| is_here(rule.pattern))
            .collect();
        let (whole, selected) = match (members.first(), members.last()) {
            (Some(first), Some(last)) => {
                (Span::new(first.whole.start, last.whole.end), first.pattern)
            }
            _ if declaration != Span::default() && is_here(declaration) => {
                (declaration, declaration)
            }
            _ => continue,
        };
        let child = |rule: &&Rule| {
            let detail = rule.number.map(|number| format!("rule {number}"));
            symbol(
                &reading.text(rule.pattern),
                SymbolKind::FUNCTION,
                detail,
                rule.whole,
                rule.pattern,
            )
        };
        let name = if name == "*" { "<*>" } else { name };
        let children = Some(members.iter().map(child).collect());
        symbols.push(DocumentSymbol {
            children,
            ..symbol(name, SymbolKind::NAMESPACE, None, whole, selected)
        });
    }
    symbols
}

/// For an editor that takes no tree.
pub fn flat(analysis: &Analysis) -> Vec<SymbolInformation> {
    let entry = |symbol: &DocumentSymbol, container: Option<&String>| {
        #[expect(deprecated, reason = "the type has no other constructor")]
        SymbolInformation {
            name: symbol.name.clone(),
            kind: symbol.kind,
            tags: None,
            deprecated: None,
            location: Location::new(analysis.document.uri.clone(), symbol.range),
            container_name: container.cloned(),
        }
    };
    let mut entries = Vec::new();
    for symbol in nested(analysis) {
        entries.push(entry(&symbol, None));
        entries
            .extend(symbol.children.iter().flatten().map(|child| entry(child, Some(&symbol.name))));
    }
    entries
}

/// All rules, and the indices of those under each name. It goes by the text and not by the spec,
/// so that a rule stays in the outline while its pattern is half typed.
fn rules_by_condition(reading: &Reading) -> (Vec<Rule>, HashMap<String, Vec<usize>>) {
    let mut numbers = reading.patterns().map(|(_, _, number)| number);
    let (mut rules, mut groups) = (Vec::<Rule>::new(), HashMap::<String, Vec<usize>>::new());
    // The names of the open scopes and then of the prefix, and how many of them each scope ends.
    let (mut names, mut scopes) = (Vec::<String>::new(), Vec::new());
    let (mut prefix_start, mut entries) = (None, 0);
    for part in &reading.parts {
        match part {
            Part::Prefix { whole, names: listed } => {
                prefix_start = Some(whole.start);
                names.extend(listed.iter().map(|&name| reading.text(name).into()));
                names.extend(listed.is_empty().then(|| "*".into()));
                continue;
            }
            Part::Open(_) => scopes.push(names.len()),
            Part::Close(_) => _ = scopes.pop(),
            Part::Pattern { .. } if entries > MOST_ENTRIES => break,
            &Part::Pattern { span, .. } => {
                let mut under: BTreeSet<&str> = names.iter().map(String::as_str).collect();
                under.extend(names.is_empty().then_some("INITIAL"));
                entries += names.len().max(1);
                under
                    .into_iter()
                    .for_each(|name| groups.entry(name.into()).or_default().push(rules.len()));
                let whole = Span::new(prefix_start.unwrap_or(span.start), span.end);
                rules.push(Rule { pattern: span, whole, number: numbers.next().flatten() });
            }
            Part::Action { whole, .. } | Part::Bar(whole) => {
                rules
                    .last_mut()
                    .into_iter()
                    .for_each(|rule| rule.whole.end = rule.whole.end.max(whole.end));
                continue;
            }
            _ => continue,
        }
        names.truncate(scopes.last().copied().unwrap_or(0));
        prefix_start = None;
    }
    (rules, groups)
}
