//! flex's flags: what each means here, or why it means nothing.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use lexgen_core::internal::diagnostic::{Diagnostic, Lint};
use std::ffi::OsString;
use std::path::Path;

#[derive(Clone, Copy)]
enum Meaning {
    /// The same as this `%option`.
    Option(&'static str),
    /// None, for this reason.
    Nothing(&'static str),
}

use Meaning::{Nothing, Option as Same};

const SHAPES_C: Meaning = Nothing("it shapes the C that flex writes");
const NEEDS_NO_FLAG: Meaning = Nothing("a scanner has the calls that its actions use");
const INTERACTIVE: Meaning = Nothing("a stream never reads when its token is already certain");

/// Letter, long name and meaning. A name that ends in `=` takes a value.
const FLAGS: &[(Option<char>, &str, Meaning)] = &[
    (Some('7'), "7bit", Same("7bit")),
    (Some('8'), "8bit", Same("8bit")),
    (Some('f'), "full", Same("direct")),
    (Some('F'), "fast", Same("direct")),
    (Some('l'), "lex-compat", Same("lex-compat")),
    (Some('X'), "posix-compat", Same("posix-compat")),
    (None, "ecs", Same("tables")),
    (None, "meta-ecs", Same("tables")),
    (None, "default", Same("default")),
    (None, "main", Same("main")),
    (None, "nomain", Same("nomain")),
    (None, "reject", Same("reject")),
    (None, "stack", Same("stack")),
    (None, "noreject", Same("noreject")),
    (None, "nodebug", Same("nodebug")),
    (None, "posix", Same("posix-compat")),
    (None, "noecs", Nothing("characters are always put in classes")),
    (None, "nometa-ecs", Nothing("characters are always put in classes")),
    (None, "hex", Nothing("a trace shows bytes in hex already")),
    (None, "backup-file=", Nothing("`-b` writes no file; it prints the states that back up")),
    (None, "yywrap", Nothing("an `<<EOF>>` rule can go on with `yy.push_input(reader)`")),
    (Some('B'), "batch", INTERACTIVE),
    (Some('I'), "interactive", INTERACTIVE),
    (None, "always-interactive", INTERACTIVE),
    (None, "never-interactive", INTERACTIVE),
    (Some('p'), "perf-report", Nothing("`-b` and `lexgen explain` show what a rule costs")),
    (Some('T'), "trace", Nothing("`lexgen automaton` shows each stage of the automaton")),
    (Some('L'), "noline", Nothing("Rust has no `#line`")),
    (Some('R'), "reentrant", Nothing("every scanner is reentrant")),
    (Some('c'), "posix-c", Nothing("flex ignores it too")),
    (Some('n'), "posix-n", Nothing("flex ignores it too")),
    (Some('+'), "c++", SHAPES_C),
    (Some('S'), "skel=", SHAPES_C),
    (None, "header-file=", SHAPES_C),
    (None, "tables-file=", SHAPES_C),
    (None, "yyclass=", SHAPES_C),
    (None, "align", SHAPES_C),
    (None, "array", SHAPES_C),
    (None, "pointer", SHAPES_C),
    (None, "read", SHAPES_C),
    (None, "stdinit", SHAPES_C),
    (None, "nounistd", SHAPES_C),
    (None, "noyywrap", SHAPES_C),
    (None, "bison-bridge", SHAPES_C),
    (None, "bison-locations", SHAPES_C),
    (None, "tables-verify", SHAPES_C),
    (None, "noalign", SHAPES_C),
    (None, "nostdinit", SHAPES_C),
    (None, "noreentrant", SHAPES_C),
    (None, "line", SHAPES_C),
    (None, "preproc=", SHAPES_C),
    (None, "noansi-definitions", SHAPES_C),
    (None, "noansi-prototypes", SHAPES_C),
    (None, "unsafe-no-m4-sect3-escape", SHAPES_C),
    (None, "yylineno", NEEDS_NO_FLAG),
    (None, "yymore", NEEDS_NO_FLAG),
];

/// Each leaves a function out of flex's C.
const LEFT_OUT: &str = "noinput nounput noyylineno noyymore noyy_push_state noyy_pop_state \
    noyy_top_state noyy_scan_buffer noyy_scan_bytes noyy_scan_string noyyget_extra noyyset_extra \
    noyyget_leng noyyget_text noyyget_lineno noyyset_lineno noyyget_column noyyset_column noyyget_in \
    noyyset_in noyyget_out noyyset_out noyyget_lval noyyset_lval noyyget_lloc noyyset_lloc";

fn all_flags() -> impl Iterator<Item = (Option<char>, &'static str, Meaning)> {
    FLAGS.iter().copied().chain(LEFT_OUT.split(' ').map(|name| (None, name, NEEDS_NO_FLAG)))
}

const COMPRESSION: &str = "compression";

/// What the flags of the table above, and `-C`, come to.
#[derive(Debug, Default)]
pub struct FlexFlags {
    pub options: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

impl FlexFlags {
    fn add(&mut self, flag: &str, meaning: Meaning) {
        match meaning {
            Same(option) => self.options.push(option.into()),
            Nothing(reason) => self.warnings.push(
                Diagnostic::warning(
                    Lint::IgnoredOption,
                    format!("flex's {flag} has no meaning here"),
                )
                .note(reason),
            ),
        }
    }

    /// As in flex, the letters of several `-C` add up, and asking for speed wins.
    fn add_compression(&mut self, letters: &str) {
        if letters.contains(['f', 'F']) {
            self.add("`-Cf`", Same("direct"));
        } else if letters.contains(['e', 'm']) {
            self.add("`-C`", Same("tables"));
        }
        for letter in ['a', 'r'].into_iter().filter(|letter| letters.contains(*letter)) {
            self.add(&format!("`-C{letter}`"), SHAPES_C);
        }
    }
}

impl Args for FlexFlags {
    fn augment_args(command: Command) -> Command {
        let hidden = all_flags().map(|(letter, name, _)| {
            let action = if name.ends_with('=') { ArgAction::Set } else { ArgAction::SetTrue };
            Arg::new(name).short(letter).long(name.trim_end_matches('=')).action(action).hide(true)
        });
        let letters = |text: &str| match text.chars().all(|letter| "aefFmr".contains(letter)) {
            true => Ok(text.to_owned()),
            false => Err("the letters are a, e, f, F, m and r"),
        };
        let compression = Arg::new(COMPRESSION)
            .short('C')
            .value_name("LETTERS")
            .action(ArgAction::Append)
            .value_parser(letters)
            .help("`-Cf` and `-CF` force direct code; `-C`, `-Ce` and `-Cm` force compact tables");
        command.args(hidden).arg(compression)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for FlexFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        for (letter, name, meaning) in all_flags() {
            if matches.value_source(name) == Some(clap::parser::ValueSource::CommandLine) {
                let long = || format!("`--{}`", name.trim_end_matches('='));
                flags.add(&letter.map_or_else(long, |letter| format!("`-{letter}`")), meaning);
            }
        }
        if let Some(letters) = matches.get_many::<String>(COMPRESSION) {
            flags.add_compression(&letters.map(String::as_str).collect::<String>());
        }
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// Respells the flags of flex that clap cannot be told of.
pub fn respell(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut arguments, mut respelt) = (arguments.peekable(), Vec::<OsString>::new());
    while let Some(argument) = arguments.next_if(|argument| argument != "--") {
        match argument.to_str() {
            // clap would take the next argument for its letters.
            Some("-C") => respelt.push("-Cem".into()),
            Some("-?") => respelt.push("--help".into()),
            // flex's `--warn` takes no name, and only undoes `-w`.
            Some("--warn") if !arguments.peek().is_some_and(could_name_a_warning) => {
                respelt.retain(|earlier| earlier != "-w" && earlier != "--nowarn");
            }
            _ => respelt.push(argument),
        }
    }
    respelt.extend(arguments);
    respelt
}

/// A misspelt name counts, so that clap can list the right ones.
fn could_name_a_warning(argument: &OsString) -> bool {
    let text = argument.to_string_lossy();
    let is_known = |name: &str| name == "warnings" || Lint::ALL.iter().any(|lint| lint.1 == name);
    is_known(&text)
        || !(text.starts_with('-') || text.contains(['.', '/']) || Path::new(argument).is_file())
}
