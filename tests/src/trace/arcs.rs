//! Holds compiled scanners to the interpreter on every arc of their unoptimised DFAs.
//!
//! Only the patterns of a spec count. An action that skips still does, and any other gives its
//! number, so that the spec may be flex's, or need types from elsewhere.

use super::probes::{Probe, Prober};
use crate::{Program, scratch};
use lexgen_core::internal::captures::Finders;
use lexgen_core::internal::diagnostic;
use lexgen_core::internal::pattern::{Context, Unit};
use lexgen_core::internal::pipeline::{self, Compiled, Settings};
use lexgen_core::internal::scan::{Interpreter, Restart};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{
    Backend, Code, ConditionId, Dialect, Options, Sample, Shape, UserCode,
};
use std::path::PathBuf;

/// The option with which a scanner is generated.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Variant {
    Default,
    Tables,
    Simd,
    Sample,
}

impl Variant {
    pub const ALL: [Self; 4] = [Self::Default, Self::Tables, Self::Simd, Self::Sample];
}

/// Scanners that are compiled together, each with a file of probes and of the tokens expected.
pub struct Comparison {
    program: Program,
    folder: PathBuf,
    entries: Vec<String>,
    probes: usize,
}

impl Comparison {
    pub fn new(name: &str) -> Self {
        Self { program: Program::new(name), folder: scratch(name), entries: Vec::new(), probes: 0 }
    }

    /// Adds a scanner for each variant. Gives the spec as it is compiled, or its errors.
    pub fn add(
        &mut self,
        source: &Source,
        dialect: Dialect,
        variants: &[Variant],
    ) -> Result<Compiled, String> {
        let settings = Settings { dialect, analyse: false, ..Settings::default() };
        let (compiled, faults) = pipeline::compile(source, &settings);
        let mut compiled = compiled.ok_or_else(|| diagnostic::render(&faults, source, false))?;
        keep_only_patterns(&mut compiled);

        let probes = Prober::probes(&compiled.automaton);
        let file = self.folder.join(format!("probes{}", self.entries.len()));
        std::fs::write(&file, with_tokens(&compiled, &probes)).unwrap();
        for &variant in variants {
            compiled.spec.options.backend = (variant == Variant::Tables).then_some(Backend::Tables);
            compiled.spec.options.simd = variant == Variant::Simd;
            compiled.spec.options.sample = (variant == Variant::Sample).then(|| sample(&probes));
            let module = format!("scanner{}", self.entries.len());
            let name = format!("{} ({variant:?}, {module}.rs)", source.name);
            self.program.module(&module, &(compiled.emit(source).into_file() + &entry(&compiled)));
            self.entries.push(format!("({name:?}, {file:?}, {module}::scan)"));
            self.probes += probes.len();
        }
        Ok(compiled)
    }

    /// The number of probes that were scanned, or the first few differences of each scanner.
    pub fn run(self) -> Result<usize, String> {
        let (driver, entries) = (include_str!("../../drivers/arcs.rs"), self.entries.join(",\n"));
        let driver = format!("{driver}\nconst SCANNERS: &[(&str, &str, Scan)] = &[\n{entries}];");
        let printed = self.program.build(&driver).run(&[], b"");
        if printed == format!("{} agree", self.probes) { Ok(self.probes) } else { Err(printed) }
    }
}

fn keep_only_patterns(Compiled { spec, automaton, finders }: &mut Compiled) {
    let (dfa, alphabet) = (&automaton.dfa, &automaton.alphabet);
    let mut skips = Vec::from_iter(spec.actions.iter().map(|code| code.shape == Shape::Empty));
    if spec.dialect != Dialect::Lexgen {
        // Of C, one can only guess: an action for a blank that returns nothing.
        skips.fill(false);
        for (&start, blank) in dfa.starts.iter().flat_map(|start| b" \t\n".map(|b| (start, b))) {
            if let Some(label) = dfa.winner(dfa.next(start, alphabet.class_of(blank.into()))) {
                let action = spec.rule(automaton.rule_of(label)).action.index();
                skips[action] = !spec.actions[action].text.contains("return");
            }
        }
    }
    for rule in &mut spec.rules {
        rule.pattern.captures = None;
        // An empty token that is skipped would be found for ever.
        skips[rule.action.index()] &= rule.pattern.context == Context::None;
    }
    let action = |(skips, number): (bool, u32)| match skips {
        true => Code::default(),
        false => Code { text: number.to_string(), shape: Shape::Plain, ..Code::default() },
    };
    spec.actions = skips.into_iter().zip(1..).map(action).collect();
    (spec.dialect, spec.code, spec.eof_rules) = (Dialect::Lexgen, UserCode::default(), Vec::new());
    for (index, condition) in spec.conditions.iter_mut().enumerate().skip(1) {
        condition.name = format!("C{index}");
    }
    let Options { unit, newline, limits, .. } = spec.options.clone();
    spec.options = Options { unit, newline, limits, keep_bom: true, ..Options::default() };
    *finders = Finders::new(spec).expect("there are no captures");
}

fn entry(Compiled { spec, .. }: &Compiled) -> String {
    let text =
        if spec.options.unit == Unit::Char { "str::from_utf8(input).unwrap()" } else { "input" };
    let conditions = spec.conditions.iter().map(|it| format!("LexerCondition::{}, ", it.name));
    format!(
        "\npub fn scan(input: &[u8], probe: [usize; 3], out: &mut Vec<u8>) {{
            scan!(Lexer::new({text}), [{}], probe, out)
        }}",
        String::from_iter(conditions)
    )
}

/// The file that `drivers/arcs.rs` reads.
fn with_tokens(Compiled { spec, automaton, .. }: &Compiled, probes: &[Probe]) -> Vec<u8> {
    let interpreter = Interpreter::new(spec, automaton);
    let push = |out: &mut Vec<u8>, numbers: &[usize]| {
        numbers.iter().for_each(|&number| out.extend_from_slice(&(number as u32).to_le_bytes()));
    };
    let (mut file, mut tokens) = (Vec::new(), Vec::new());
    for Probe { condition, lead, input, tokens: most } in probes {
        let (mut at, mut count) = (*lead, 0);
        tokens.clear();
        while at < input.len() && count < *most {
            let mut rest = interpreter.tokens(input, ConditionId::INITIAL);
            rest.restart(at, ConditionId(*condition as u32));
            let token = rest.next().unwrap();
            if token.rule.is_none_or(|rule| spec.action(rule).shape != Shape::Empty) {
                let number = token.rule.map_or(0, |rule| spec.rule(rule).action.index() + 1);
                push(&mut tokens, &[number, at, token.end]);
                count = if token.end == at { *most } else { count + 1 };
            }
            at = token.end;
        }
        push(&mut file, &[*condition, *lead, *most, input.len(), tokens.len()]);
        file.extend_from_slice(input);
        file.extend_from_slice(&tokens);
    }
    file
}

/// Some of the probes, each so often that it counts. The others are then unlike the sample.
fn sample(probes: &[Probe]) -> Sample {
    let some = probes.iter().step_by(probes.len() / 50 + 1);
    Sample { text: some.flat_map(|probe| probe.input.repeat(20)).collect(), ..Sample::default() }
}
