//! `{name}`: entering and leaving a definition.

use super::group::{Group, Last};
use super::{Reading, Step};
use crate::diagnostic::Span;
use crate::pattern::input::{DefinitionId, Expansion};
use crate::pattern::node::Node;
use crate::pattern::token::{Cursor, Token};
use crate::pattern::{CharSet, errors};

impl Reading<'_, '_> {
    pub(super) fn enter_definition(&mut self, name: &str, usage: Span) -> Step {
        let Some(&id) = self.parser.names.get(name) else {
            let suggest = self.parser.suggestions_left > 0;
            self.parser.suggestions_left -= usize::from(suggest);
            let known = if suggest { &self.parser.definitions[..] } else { &[] };
            self.report(errors::undefined(
                usage,
                name,
                known.iter().map(|known| known.name.as_str()),
            ));
            return self.stand_in(usage);
        };
        let (flags, pasted) = (self.group.flags, self.is_pasted(id));
        let definition = &mut self.parser.definitions[id.0];
        let used_before = std::mem::replace(&mut definition.used, true);
        if !used_before {
            self.parser.unchecked.push(id);
        }
        if !pasted
            && let Some((_, node)) = definition.meanings.iter().find(|known| known.0 == flags)
        {
            let node = node.clone();
            return self.atom(node, Last::Atom, usage);
        }
        if definition.broken {
            return self.stand_in(usage);
        }
        let value = definition.value;
        if let Some(first) = self.input.expansions.iter().position(|open| open.definition == id) {
            let name_of =
                |open: &Expansion| self.parser.definitions[open.definition.0].name.as_str();
            let cycle: Vec<&str> = self.input.expansions[first..].iter().map(name_of).collect();
            return Err(errors::circular(usage, &cycle).into());
        }
        if used_before {
            self.parser.sets.budget.spend(value.end - value.start);
            self.check_size(0, usage)?;
        }
        self.check_depth(self.input.expansions.len() + 1, usage)?;
        let mut cursor = Cursor::new(self.parser.source, value, self.parser.syntax);
        if !pasted {
            match cursor.implied_group(flags) {
                Some(Token::Open(inner)) => self.open(Group::new(usage, inner, Some(id)))?,
                // The comment has taken the opening parenthesis, and perhaps the closing one too.
                Some(_) if !cursor.text[value.start..].contains(&b')') => return Ok(()),
                Some(_) => {}
                None => self.open(Group::new(usage, flags, Some(id)))?,
            }
        }
        self.input.expansions.push(Expansion { definition: id, usage, flags, pasted, cursor });
        Ok(())
    }

    /// Whether flex leaves out the parentheses round this use.
    fn is_pasted(&self, id: DefinitionId) -> bool {
        let Span { start, end } = self.parser.definitions[id.0].value;
        let value = &self.parser.source[start..end];
        let ends_context =
            || self.head.is_some() && !self.group.flags.extended && self.input.at_blank();
        self.parser.syntax.is_flex()
            && (self.parser.syntax.lex_compat
                || value.starts_with(b"^")
                || value.ends_with(b"$")
                || ends_context())
    }

    /// Takes the place of a definition whose error has been reported, so that reading can go on.
    fn stand_in(&mut self, usage: Span) -> Step {
        self.failed = true;
        for expansion in &self.input.expansions {
            self.parser.definitions[expansion.definition.0].broken = true;
        }
        self.atom(Node::set(CharSet::default()), Last::Class { negated: false }, usage)
    }

    pub(super) fn leave_definition(&mut self, end: Span) -> Step {
        let Some(&Expansion { definition, usage, flags, pasted, .. }) =
            self.input.expansions.last()
        else {
            return Ok(());
        };
        if pasted {
            self.input.expansions.pop();
            return Ok(());
        }
        // flex puts real parentheses round the text, so there `a)|(b` is a good value.
        let balanced = self.group.definition == Some(definition);
        let value = &self.parser.source[self.parser.definitions[definition.0].value.start..];
        if !balanced && !self.parser.syntax.is_flex() && !value.starts_with(b"?#") {
            return Err(errors::unclosed_group(self.group.opener, None).into());
        }
        let (node, _) = self.close(end)?;
        let definition = &mut self.parser.definitions[definition.0];
        if balanced && !definition.broken {
            definition.meanings.push((flags, node.clone()));
        }
        self.input.expansions.pop();
        self.operand(node, Last::Atom, usage)
    }

    pub(super) fn blank_in_definition(&mut self, blank: Span) -> Step {
        let Some(expansion) = self.input.expansions.last_mut() else { return Ok(()) };
        let outside_groups =
            expansion.pasted || self.group.definition == Some(expansion.definition);
        let (pasted, cursor) = (expansion.pasted, &mut expansion.cursor);
        let comment = outside_groups && cursor.at_last_comments();
        let flex = self.parser.syntax.is_flex();
        if comment && (!flex || pasted && !self.group.flags.extended) {
            cursor.at += cursor.rest().len();
            // In flex the blank ends the rule's pattern, and the comment becomes part of the action.
            if !flex || self.input.at_blank() {
                return Ok(());
            }
        } else if self.group.flags.extended {
            return Ok(());
        }
        Err(if comment {
            errors::comment_in_definition(blank)
        } else {
            errors::blank(blank, "definition")
        }
        .into())
    }
}
