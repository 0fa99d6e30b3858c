//! The variables that captures give an action.

use crate::diagnostic::Span;
use crate::spec::Spec;
use rustc_hash::FxHashMap;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    /// The first place of the name.
    pub span: Span,
    /// Some match that runs the action lacks the group, so the variable is an `Option`.
    pub optional: bool,
}

/// For each action, the groups of all the rules that share it, in written order.
pub fn variables(spec: &Spec) -> Vec<Vec<Variable>> {
    let mut variables = vec![Vec::new(); spec.actions.len()];
    let mut sharers = vec![0; spec.actions.len()];
    spec.eof_rules.iter().for_each(|rule| sharers[rule.action.index()] += 1);
    // For an action and a name, how many of its rules always bind that name.
    let mut binders: FxHashMap<(usize, &str), usize> = FxHashMap::default();
    for rule in &spec.rules {
        let action = rule.action.index();
        sharers[action] += 1;
        for group in rule.pattern.captures.iter().flat_map(|captures| &captures.groups) {
            let count = binders.entry((action, &group.name)).or_insert_with(|| {
                variables[action].push(group);
                0
            });
            *count += usize::from(!group.optional);
        }
    }
    let of_action = |action: usize| {
        let groups = variables[action].iter().map(|group| Variable {
            name: group.name.clone(),
            span: group.span,
            optional: binders[&(action, &*group.name)] < sharers[action],
        });
        groups.collect()
    };
    (0..spec.actions.len()).map(of_action).collect()
}
