//! The parts of the C and C++ libraries that actions commonly use.

use super::assignments::discard;
use super::operators::{apply, as_text};
use super::value::{DOUBLE, Form, INT, LONG, SIZE, Ty, Value};
use super::variables::{Storage, Variable};
use super::{Lines, Translator};
use crate::port::flex::c::Expr;

/// A use of these that has no translation is left to do: most write through a pointer, which no
/// stub could. Any other function of the libraries is a stub.
const KNOWN: &str = "atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof \
    strdup _strdup xstrdup strndup strlen strcmp strncmp strcasecmp strcpy strncpy strcat \
    sscanf malloc calloc realloc free memcpy memmove memset bcopy strtok fopen fclose perror \
    abs exit abort assert toupper tolower \
    isalpha isdigit isalnum isupper islower isspace isxdigit ispunct isprint iscntrl \
    printf fprintf sprintf snprintf puts fputs putchar putc fputc fwrite fflush string";

/// The function's name without `std::`, if it is one that the port knows.
pub fn known(name: &str) -> Option<&'static str> {
    let name = name.trim_start_matches("new ").trim_start_matches("std::");
    let makes_string = ["make_unique<std::string>", "make_shared<std::string>"].contains(&name);
    KNOWN.split(' ').find(|&known| known == if makes_string { "string" } else { name })
}

/// The result of a function that is a stub, because what it throws has no translation.
pub fn result_of(name: &str) -> Ty {
    match name.trim_start_matches("std::") {
        "stoi" => INT,
        "stol" | "stoll" => LONG,
        "stof" => Ty::Float("f32"),
        "stod" => DOUBLE,
        _ => Ty::Void,
    }
}

/// Whether it gives memory that nothing else points to.
pub fn allocates(name: &str) -> bool {
    name.ends_with("dup") && known(name).is_some() || ["malloc", "calloc"].contains(&name)
}

fn call(name: &str, arguments: &[&Expr]) -> Expr {
    Expr::Call(Expr::Name(name.into()).into(), arguments.iter().map(|&it| it.clone()).collect())
}

/// The assignment that `strcpy`, or a `sscanf` of one number, amounts to.
pub fn as_assignment(name: &str, arguments: &[Expr]) -> Option<(Expr, Expr)> {
    let (null, base) = (Expr::Name("NULL".into()), |base: &str| Expr::Number(base.into()));
    match (name, arguments) {
        ("strcpy", [target, text]) => Some((target.clone(), call("strdup", &[text]))),
        ("sscanf", [text, Expr::Text(format), Expr::Prefix("&", target)]) => {
            let value = match &format[..] {
                b"%d" => call("atoi", &[text]),
                b"%ld" | b"%lld" => call("atol", &[text]),
                b"%i" | b"%li" => call("strtol", &[text, &null, &base("0")]),
                b"%u" | b"%lu" | b"%llu" => call("strtoul", &[text, &null, &base("10")]),
                b"%o" | b"%lo" | b"%llo" => call("strtoul", &[text, &null, &base("8")]),
                b"%x" | b"%lx" | b"%llx" => call("strtoul", &[text, &null, &base("16")]),
                b"%f" | b"%g" | b"%e" => call("strtof", &[text, &null]),
                b"%lf" | b"%lg" | b"%le" => call("atof", &[text]),
                _ => return None,
            };
            Some(((**target).clone(), value))
        }
        _ => None,
    }
}

impl Translator<'_> {
    fn helper(&mut self, name: &str, arguments: &[(&Expr, Ty)], result: Ty) -> Option<Value> {
        let values = arguments.iter().map(|&(expr, ty)| self.typed(expr, ty));
        Some(Value::call(&format!("c::{name}"), values.collect::<Option<_>>()?, result))
    }

    fn first(&mut self, text: &Expr, count: &Expr) -> Option<Value> {
        self.helper("first", &[(text, Ty::Text), (count, SIZE)], Ty::Text)
    }

    pub(super) fn library_value(
        &mut self,
        name: &str,
        arguments: &[Expr],
        wish: Option<Ty>,
    ) -> Option<Value> {
        let is_null = |end: &Expr| end.is_null() || end.uncast().is_zero();
        let (text_type, ten) = (Ty::Text, Expr::Number("10".into()));
        match (name, arguments) {
            ("atoi", [text]) => self.helper(name, &[(text, text_type)], INT),
            ("atol" | "atoll", [text]) => {
                self.helper("strtol", &[(text, text_type), (&ten, INT)], LONG)
            }
            ("strtol" | "strtoll", [text, end, base]) if is_null(end) => {
                self.helper("strtol", &[(text, text_type), (base, INT)], LONG)
            }
            ("strtoul" | "strtoull", [text, end, base]) if is_null(end) => {
                self.helper("strtoul", &[(text, text_type), (base, INT)], Ty::Int("u64"))
            }
            ("atof" | "strtod" | "strtof", [text, end @ ..]) if end.iter().all(is_null) => {
                let ty = if name == "strtof" { Ty::Float("f32") } else { DOUBLE };
                self.helper("atof", &[(text, text_type)], DOUBLE)?.to(ty)
            }
            ("strdup" | "_strdup" | "xstrdup", [text]) => {
                Some(Value { is_object: false, ..self.typed(text, text_type)?.owned() })
            }
            ("strndup", [text, count]) => Some(self.first(text, count)?.owned()),
            // The buffer grows as it is written.
            ("malloc" | "calloc", _) => {
                let sizes = arguments
                    .iter()
                    .map(|size| self.typed(size, SIZE).filter(|it| !it.effects.changes));
                let is_length = |size: &Value| size.code.contains("len(");
                let is_for_text = sizes.collect::<Option<Vec<_>>>()?.iter().any(is_length)
                    || wish == Some(Ty::Text);
                is_for_text.then(|| Value::new("Vec::<u8>::new()", Ty::Text).in_form(Form::Owned))
            }
            ("string", _) => {
                let text = match arguments {
                    [] => Value::text(b""),
                    [text] => self.typed(text, text_type)?,
                    [text, count] => self.first(text, count)?,
                    _ => return None,
                };
                Some(Value { is_object: true, ..text.owned() })
            }
            ("strlen", [text]) => self.helper(name, &[(text, text_type)], SIZE),
            ("strcmp" | "strcasecmp", [one, other]) => {
                self.helper(name, &[(one, text_type), (other, text_type)], INT)
            }
            ("strncmp", [one, other, count]) => {
                let texts = vec![self.first(one, count)?, self.first(other, count)?];
                Some(Value::call("c::strcmp", texts, INT)).filter(|it| !it.effects.changes)
            }
            ("abs", [number]) => Some(Value::call("i32::abs", vec![self.typed(number, INT)?], INT)),
            ("toupper" | "tolower", [letter]) => self.helper(name, &[(letter, INT)], INT),
            (_, [letter]) if name.starts_with("is") => {
                let byte = self.typed(letter, Ty::Char)?;
                let class = match name {
                    "isspace" | "isprint" => {
                        return Some(Value::call(&format!("c::{name}"), vec![byte], Ty::Bool));
                    }
                    "isalpha" => "alphabetic",
                    "isalnum" => "alphanumeric",
                    "isupper" => "uppercase",
                    "islower" => "lowercase",
                    "isxdigit" => "hexdigit",
                    "ispunct" => "punctuation",
                    "iscntrl" => "control",
                    _ => "digit",
                };
                Some(byte.method(&format!("is_ascii_{class}()"), Ty::Bool))
            }
            _ => None,
        }
    }

    pub(super) fn library_effect(&mut self, name: &str, arguments: &[Expr]) -> Option<Lines> {
        let line = match (name, arguments) {
            ("sscanf", _) => {
                let (target, value) = as_assignment(name, arguments)?;
                return self.assign("", &target, &value);
            }
            ("strcpy" | "strcat", [target, text]) => {
                let text = self.typed(text, Ty::Text)?;
                return self.write_buffer(name, target, text);
            }
            ("sprintf", [target, rest @ ..]) => {
                let text = self.formatted(rest)?;
                return self.write_buffer("strcpy", target, text);
            }
            ("snprintf", [target, size, rest @ ..]) => {
                let room = apply("-", self.typed(size, SIZE)?, Value::integer(1, SIZE))?;
                let text = Value::call("c::first", vec![self.formatted(rest)?, room], Ty::Text);
                return self.write_buffer("strcpy", target, text);
            }
            ("strncpy", [target, text, count]) => {
                let buffer = self.variable(target).filter(|it| it.storage == Storage::Buffer)?;
                let (text, count) = (self.typed(text, Ty::Text)?.owned(), self.typed(count, SIZE)?);
                format!(
                    "c::strncpy({}, {}, &mut {});",
                    text.argument(),
                    count.code,
                    self.changed(&buffer)
                )
            }
            ("free", [pointer]) => match self.variable(pointer).filter(|it| it.ty == Ty::Text) {
                Some(text) => format!("{}.clear();", self.changed(&text)),
                None => return self.assign_unseen("free", pointer, super::stubs::Argument::None),
            },
            ("exit", [status]) => format!("std::process::exit({});", self.typed(status, INT)?.code),
            ("abort", []) => "std::process::abort();".into(),
            ("assert", [test]) => format!("assert!({});", self.typed(test, Ty::Bool)?.code),
            (
                "printf" | "fprintf" | "puts" | "fputs" | "putchar" | "putc" | "fputc" | "fwrite"
                | "fflush",
                _,
            ) => {
                return self.print(name, arguments);
            }
            _ => return discard(self.library_value(name, arguments, None)?),
        };
        Some(vec![line])
    }

    /// `strcpy` or `strcat`.
    fn write_buffer(&mut self, name: &str, target: &Expr, text: Value) -> Option<Lines> {
        match self.variable(target).filter(|it| it.ty != Ty::Opaque) {
            None => self.assign_unseen(name, target, text.into()),
            Some(other) if other.storage != Storage::Buffer => None,
            Some(buffer) if name == "strcat" => self.append(&buffer, text),
            Some(buffer) => {
                Some(vec![format!("{} = {};", self.changed(&buffer), text.owned().code)])
            }
        }
    }

    /// A method of `std::string` that changes nothing.
    pub(super) fn string_value(
        &mut self,
        text: &Expr,
        method: &str,
        arguments: &[Expr],
    ) -> Option<Value> {
        let text = self.typed(text, Ty::Text).filter(|it| it.is_object)?;
        match (method, arguments) {
            ("c_str" | "data", []) => Some(Value { is_object: false, ..text }),
            ("size" | "length", []) => Some(text.method("len()", SIZE)),
            ("empty", []) => Some(text.method("is_empty()", Ty::Bool)),
            ("front", []) => {
                Some(Value::call("c::at", vec![text, Value::integer(0, SIZE)], Ty::Char))
            }
            ("back", []) => Some(text.method("last().copied().unwrap_or(0)", Ty::Char)),
            ("at", [index]) => {
                Some(Value::call("c::at", vec![text, self.typed(index, SIZE)?], Ty::Char))
            }
            ("substr", [start, count @ ..]) if count.len() < 2 => {
                let mut part =
                    Value::call("c::from", vec![text, self.typed(start, SIZE)?], Ty::Text);
                if let [count] = count {
                    part = Value::call("c::first", vec![part, self.typed(count, SIZE)?], Ty::Text);
                }
                Some(Value { is_object: true, ..part.owned() })
            }
            _ => None,
        }
    }

    pub(super) fn string_effect(
        &mut self,
        text: &Variable,
        method: &str,
        arguments: &[Expr],
    ) -> Option<Lines> {
        (text.storage == Storage::Plain).then_some(())?;
        let place = self.changed(text);
        let other = match (method, arguments) {
            ("clear" | "erase", []) => return Some(vec![format!("{place}.clear();")]),
            ("pop_back", []) => return Some(vec![format!("{place}.pop();")]),
            ("push_back", [byte]) => as_text(self.typed(byte, Ty::Char)?)?,
            ("append" | "assign", _) => self.library_value("string", arguments, None)?,
            _ => return None,
        };
        match method {
            "assign" => Some(vec![format!("{place} = {};", other.code)]),
            _ => self.append(text, Value { is_object: true, ..other }),
        }
    }
}
