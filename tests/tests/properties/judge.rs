//! What the manual says a scanner does, done as plainly as possible: every rule is tried at every
//! token, by walking its tree. Nothing here comes from the product.

/// A character, or in byte mode a byte.
pub type Symbol = char;

#[derive(Clone)]
pub enum Regex {
    Text(Vec<Symbol>),
    Class {
        ranges: Vec<(Symbol, Symbol)>,
        negated: bool,
    },
    /// `\p{L}`
    Letter,
    Caseless(Box<Regex>),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, usize, Option<usize>),
    Minus(Box<Regex>, Box<Regex>),
    Both(Box<Regex>, Box<Regex>),
    Not(Box<Regex>),
    UpTo(Box<Regex>),
}

#[derive(Clone)]
pub enum Context {
    None,
    LineEnd,
    Regex(Regex),
    NotBefore(Regex),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Steer {
    Stay,
    Begin(usize),
    Push(usize),
    Pop,
    /// Keep only the first symbol of the token.
    Less,
    /// Add the next symbol to it.
    Input,
    /// Leave the text to the next best match.
    Reject,
}

#[derive(Clone)]
pub struct Rule {
    /// Empty for a rule without a prefix.
    pub prefix: Vec<usize>,
    pub line_start: bool,
    pub head: Regex,
    pub context: Context,
    pub steer: Steer,
    pub yields: bool,
}

pub struct Scanner {
    pub bytes: bool,
    pub caseless: bool,
    /// For each condition, `INITIAL` first.
    pub exclusive: Vec<bool>,
    pub rules: Vec<Rule>,
}

/// The symbol's other case, among those that the tests use. Bytes fold only in ASCII.
pub fn other_case(symbol: Symbol) -> Symbol {
    match symbol {
        'ж' => 'Ж',
        'Ж' => 'ж',
        _ if symbol.is_ascii_lowercase() => symbol.to_ascii_uppercase(),
        _ => symbol.to_ascii_lowercase(),
    }
}

impl Regex {
    /// Every place where a match can end, if it starts at one of `starts`. Both are ascending.
    pub fn ends(&self, input: &[Symbol], starts: &[usize], fold: bool) -> Vec<usize> {
        if starts.is_empty() {
            return Vec::new();
        }
        let either_case = |symbol, test: &dyn Fn(Symbol) -> bool| {
            test(symbol) || fold && test(other_case(symbol))
        };
        let step = |starts: &[usize], test: &dyn Fn(Symbol) -> bool| -> Vec<usize> {
            starts
                .iter()
                .filter(|&&at| at < input.len() && test(input[at]))
                .map(|at| at + 1)
                .collect()
        };
        let from = |regex: &Regex, start| regex.ends(input, &[start], fold);
        let each_start = |ends: &dyn Fn(usize) -> Vec<usize>| {
            sorted(starts.iter().flat_map(|&start| ends(start)).collect())
        };
        let filter = |left: Vec<usize>, right: Vec<usize>, wanted: bool| {
            Vec::from_iter(
                left.into_iter().filter(|end| right.binary_search(end).is_ok() == wanted),
            )
        };
        match self {
            Self::Text(text) => {
                let mut places = starts.to_vec();
                for &wanted in text {
                    places = step(&places, &|symbol| either_case(symbol, &|it| it == wanted));
                    if places.is_empty() {
                        break;
                    }
                }
                places
            }
            Self::Class { ranges, negated } => {
                let listed =
                    |symbol| ranges.iter().any(|&(low, high)| low <= symbol && symbol <= high);
                step(starts, &|symbol| either_case(symbol, &listed) != *negated)
            }
            Self::Letter => step(starts, &char::is_alphabetic),
            Self::Caseless(inner) => inner.ends(input, starts, true),
            Self::Sequence(parts) => {
                parts.iter().fold(starts.to_vec(), |places, part| part.ends(input, &places, fold))
            }
            Self::Choice(parts) => {
                sorted(parts.iter().flat_map(|part| part.ends(input, starts, fold)).collect())
            }
            Self::Repeat(body, min, max) => {
                let mut frontier = starts.to_vec();
                for _ in 0..*min {
                    frontier = body.ends(input, &frontier, fold);
                }
                let (mut all, mut count) = (frontier.clone(), *min);
                while !frontier.is_empty() && Some(count) != *max {
                    frontier = body.ends(input, &frontier, fold);
                    frontier.retain(|&end| match all.binary_search(&end) {
                        Ok(_) => false,
                        Err(index) => {
                            all.insert(index, end);
                            true
                        }
                    });
                    count += 1;
                }
                all
            }
            Self::Minus(a, b) => each_start(&|at| filter(from(a, at), from(b, at), false)),
            Self::Both(a, b) => each_start(&|at| filter(from(a, at), from(b, at), true)),
            Self::Not(a) => {
                each_start(&|at| filter((at..=input.len()).collect(), from(a, at), false))
            }
            Self::UpTo(end) => {
                let ends = Vec::from_iter(
                    (starts[0]..=input.len()).map(|at| from(end, at).first().copied()),
                );
                each_start(&|at| {
                    Vec::from_iter(ends[at - starts[0]..].iter().flatten().min().copied())
                })
            }
        }
    }
}

fn sorted(mut places: Vec<usize>) -> Vec<usize> {
    places.sort_unstable();
    places.dedup();
    places
}

impl Scanner {
    /// Where each match of the rule at `start` ends, context included, and where its token does.
    fn matches(&self, rule: &Rule, input: &[Symbol], start: usize) -> Vec<(usize, usize)> {
        let heads = rule.head.ends(input, &[start], self.caseless);
        let with_context = heads.into_iter().flat_map(|head| {
            let after = |tail: &Regex| tail.ends(input, &[head], self.caseless);
            let ends = match (&rule.context, &input[head..]) {
                (Context::None, _) => vec![head],
                (Context::LineEnd, [] | ['\n', ..] | ['\r', '\n', ..]) => vec![head + 1],
                (Context::Regex(tail), _) => after(tail),
                (Context::NotBefore(tail), _) if after(tail).is_empty() => vec![head],
                (Context::LineEnd | Context::NotBefore(_), _) => Vec::new(),
            };
            ends.into_iter().map(move |end| (end, head))
        });
        with_context.collect()
    }

    /// The rule number, start and end of each token, in symbols. Without `actions` nothing is skipped
    /// and the condition stays.
    pub fn scan(&self, input: &[Symbol], mut condition: usize, actions: bool) -> Vec<[usize; 3]> {
        let (mut tokens, mut stack, mut start) = (Vec::new(), Vec::new(), 0);
        while start < input.len() {
            let (mut number, mut best, mut end) = (0, start, start + 1);
            for (index, rule) in self.rules.iter().enumerate() {
                let active = rule.prefix.contains(&condition)
                    || rule.prefix.is_empty() && !self.exclusive[condition];
                let anchored = !rule.line_start || start == 0 || input[start - 1] == '\n';
                if active
                    && anchored
                    && !(actions && rule.steer == Steer::Reject)
                    && let Some((length, head)) = self.matches(rule, input, start).into_iter().max()
                    && length > best
                {
                    (number, best, end) = (index + 1, length, head);
                }
            }
            let rule = self.rules.get(number.wrapping_sub(1)).filter(|_| actions);
            match rule.map_or(Steer::Stay, |rule| rule.steer) {
                Steer::Stay | Steer::Reject => {}
                Steer::Begin(next) => condition = next,
                Steer::Push(next) => stack.push(std::mem::replace(&mut condition, next)),
                Steer::Pop => condition = stack.pop().unwrap_or(0),
                Steer::Less => end = start + 1,
                Steer::Input => end = input.len().min(end + 1),
            }
            if rule.is_none_or(|rule| rule.yields) {
                tokens.push([number, start, end]);
            }
            start = end;
        }
        tokens
    }

    pub fn encode(&self, input: &[Symbol]) -> Vec<u8> {
        if self.bytes {
            input.iter().map(|&symbol| u8::try_from(symbol).unwrap()).collect()
        } else {
            String::from_iter(input).into_bytes()
        }
    }
}
