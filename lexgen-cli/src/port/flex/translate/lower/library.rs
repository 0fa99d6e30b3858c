//! The parts of the C and C++ libraries that actions commonly use.

use super::assignments::{self, apart_from, append, discard};
use super::expressions::{self, index, typed};
use super::operators::{as_text, negation};
use super::pointers::{self, Base};
use super::variables::{self, Storage, Variable};
use super::{Scope, printing, stubs};
use crate::port::flex::c::Expr;
use crate::port::flex::translate::rust::Rust;
use crate::port::flex::translate::value::{DOUBLE, INT, LONG, SIZE, Ty, Value};
use crate::port::flex::translate::{Sure, require};

/// A use of these that has no translation is left to do: most write through a pointer, which no
/// stub could. Any other function of the libraries is a stub.
const KNOWN: &str = "atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof \
    strdup _strdup xstrdup strndup strlen strcmp strncmp strcasecmp strcpy strncpy strcat \
    sscanf malloc calloc realloc free memcpy memmove memset bcopy strtok fopen fclose perror \
    abs exit abort assert toupper tolower \
    isalpha isdigit isalnum isupper islower isspace isxdigit ispunct isprint iscntrl \
    printf fprintf sprintf snprintf puts fputs putchar putc fputc fwrite fflush string";

/// The name without `std::` and the arguments, if `expr` calls a function that the port knows.
pub fn call<'e>(scope: &Scope, expr: &'e Expr) -> Option<(&'static str, &'e [Expr])> {
    let (name, arguments) = expr.call().filter(|call| !scope.redefines(call.0))?;
    let name = match name.trim_start_matches("new ").trim_start_matches("std::") {
        "make_unique<std::string>" | "make_shared<std::string>" => "string",
        name => name,
    };
    Some((KNOWN.split(' ').find(|&known| known == name)?, arguments))
}

/// A `sscanf` of one number.
pub struct Scan<'e> {
    pub text: &'e Expr,
    pub target: &'e Expr,
    /// The call that gives the number, if there is one.
    pub value: Expr,
    /// `None` for a floating-point number.
    base: Option<&'static str>,
    bits: u32,
}

impl<'e> Scan<'e> {
    pub fn of(arguments: &'e [Expr]) -> Option<Self> {
        let [text, Expr::Text(format), Expr::Prefix("&", target)] = arguments else { return None };
        let format = str::from_utf8(format).ok()?.strip_prefix('%')?;
        let bits = if format.starts_with('l') { 64 } else { 32 };
        let (function, base) = match format.trim_start_matches('l') {
            "d" => ("strtol", Some("10")),
            "i" => ("strtol", Some("0")),
            "u" => ("strtoul", Some("10")),
            "o" => ("strtoul", Some("8")),
            "x" => ("strtoul", Some("16")),
            "f" | "g" | "e" => (if bits == 64 { "strtod" } else { "strtof" }, None),
            _ => return None,
        };
        let arguments = [text.clone(), Expr::number("0")].into_iter().chain(base.map(Expr::number));
        let mut value = Expr::Call(Expr::Name(function.into()).into(), arguments.collect());
        if bits == 32 && base.is_some() {
            let name = if function == "strtol" { "int" } else { "unsigned" };
            value = Expr::Cast(crate::port::flex::c::Type::named(name), value.into());
        }
        Some(Self { text, target, value, base, bits })
    }

    /// The target keeps its value unless the text begins with a number.
    fn translate(&self, scope: &Scope) -> Sure<Rust> {
        let text = typed(scope, self.text, Ty::Text)?;
        let fits =
            |ty: Ty| ty.bits() == self.bits && matches!(ty, Ty::Float(_)) == self.base.is_none();
        let target = variables::find(scope, self.target).transpose()?;
        require(target.is_none_or(|it| fits(it.ty)), "the format does not fit the variable")?;
        require(!text.code.has_effect(), "its text would be computed twice")?;
        let found = match self.base {
            Some(base) => Rust::call("c::integer", [text.argument(), base.into()]),
            None => Rust::call("c::float", [text.argument()]),
        };
        let store = assignments::assign(scope, "", self.target, &self.value)?;
        Ok(Rust::If(found.method("is_some", []).into(), vec![store], Vec::new()))
    }
}

fn helper(scope: &Scope, name: &str, arguments: &[(&Expr, Ty)], result: Ty) -> Sure<Value> {
    let values = arguments.iter().map(|&(expr, ty)| typed(scope, expr, ty));
    Ok(Value::call(&format!("c::{name}"), values.collect::<Sure<_>>()?, result))
}

fn first(scope: &Scope, text: &Expr, count: &Expr) -> Sure<Value> {
    helper(scope, "first", &[(text, Ty::Text), (count, SIZE)], Ty::Text)
}

pub fn value(scope: &Scope, name: &str, arguments: &[Expr]) -> Sure<Value> {
    const TEXT: Ty = Ty::Text;
    let is_null = |end: &Expr| end.is_null() || end.uncast().is_zero();
    match (name, arguments) {
        ("atoi", [text]) => helper(scope, name, &[(text, TEXT)], INT),
        ("atol" | "atoll", [text]) => {
            helper(scope, "strtol", &[(text, TEXT), (&Expr::number("10"), INT)], LONG)
        }
        ("strtol" | "strtoll", [text, end, base]) if is_null(end) => {
            helper(scope, "strtol", &[(text, TEXT), (base, INT)], LONG)
        }
        ("strtoul" | "strtoull", [text, end, base]) if is_null(end) => {
            helper(scope, "strtoul", &[(text, TEXT), (base, INT)], Ty::Int("u64"))
        }
        ("atof" | "strtod" | "strtof", [text, end @ ..]) if end.iter().all(is_null) => {
            let ty = if name == "strtof" { Ty::Float("f32") } else { DOUBLE };
            helper(scope, "atof", &[(text, TEXT)], DOUBLE)?.to(ty)
        }
        ("strdup" | "_strdup" | "xstrdup", [text]) => {
            Ok(Value { is_object: false, ..typed(scope, text, TEXT)?.owned().fresh() })
        }
        ("strndup", [text, count]) => Ok(first(scope, text, count)?.owned().fresh()),
        // The buffer grows as it is written.
        ("malloc" | "calloc", _) => {
            let sizes =
                arguments.iter().map(|size| typed(scope, size, SIZE)).collect::<Sure<Vec<_>>>()?;
            require(!sizes.iter().any(|size| size.code.has_effect()), "the size has an effect")?;
            Ok(Value::text(b""))
        }
        ("string", [] | [_] | [_, _]) => {
            let text = match arguments {
                [text] => as_text(typed(scope, text, TEXT)?)?,
                [text, count] if Base::of(scope, text).is_some() => first(scope, text, count)?,
                [] => Value::text(b""),
                _ => return Err("this constructor of `std::string` has no translation".into()),
            };
            Ok(Value { is_object: true, ..text.owned().fresh() })
        }
        ("strlen", [text]) => helper(scope, name, &[(text, TEXT)], SIZE),
        ("strcmp" | "strcasecmp", [one, other]) => {
            helper(scope, name, &[(one, TEXT), (other, TEXT)], INT)
        }
        ("strncmp", [one, other, count]) => {
            helper(scope, name, &[(one, TEXT), (other, TEXT), (count, SIZE)], INT)
        }
        ("abs", [number]) => {
            let number = expressions::value(scope, number, Some(INT))?;
            require(number.ty.common(INT) == Some(INT), "C and C++ differ on `abs` of this type")?;
            Ok(Value::call("i32::abs", vec![number.to(INT)?], INT))
        }
        ("toupper" | "tolower", [letter]) => helper(scope, name, &[(letter, INT)], INT),
        ("isspace" | "isprint", [letter]) => helper(scope, name, &[(letter, Ty::Char)], Ty::Truth),
        (_, [letter]) if name.starts_with("is") => {
            let method = match name {
                "isalpha" => "is_ascii_alphabetic",
                "isalnum" => "is_ascii_alphanumeric",
                "isupper" => "is_ascii_uppercase",
                "islower" => "is_ascii_lowercase",
                "isxdigit" => "is_ascii_hexdigit",
                "ispunct" => "is_ascii_punctuation",
                "iscntrl" => "is_ascii_control",
                _ => "is_ascii_digit",
            };
            Ok(typed(scope, letter, Ty::Char)?.method(method, Ty::Truth))
        }
        _ => Err(format!("this use of `{name}` has no translation")),
    }
}

pub fn effect(scope: &Scope, name: &str, arguments: &[Expr]) -> Sure<Vec<Rust>> {
    let statement = match (name, arguments) {
        ("sscanf", _) => {
            Scan::of(arguments).ok_or("`sscanf` reads more than one number")?.translate(scope)?
        }
        ("strcpy" | "strcat", [target, text]) => {
            write(scope, name, target, typed(scope, text, Ty::Text)?, None)?
        }
        ("sprintf", [target, rest @ ..]) => {
            write(scope, name, target, printing::formatted(scope, rest)?, None)?
        }
        ("snprintf", [target, count, rest @ ..]) => write(
            scope,
            name,
            target,
            printing::formatted(scope, rest)?,
            Some(index(scope, count)?),
        )?,
        ("strncpy", [target, text, count]) => {
            write(scope, name, target, typed(scope, text, Ty::Text)?, Some(index(scope, count)?))?
        }
        // A text is freed when its variable goes.
        ("free", [pointer])
            if pointer.uncast().path().is_some() && Base::of(scope, pointer.uncast()).is_some() =>
        {
            return Ok(Vec::new());
        }
        ("free", [pointer]) => stubs::assign(scope, "free", pointer, None)?,
        ("exit", [status]) => Rust::call("std::process::exit", [typed(scope, status, INT)?.code]),
        ("abort", []) => Rust::call("std::process::abort", []),
        ("assert", [test]) => {
            require(
                scope.unit().macros.all("NDEBUG").next().is_none(),
                "`NDEBUG` may switch it off",
            )?;
            let fails = negation(typed(scope, test, Ty::Bool)?).code;
            Rust::If(fails.into(), vec![Rust::call("c::fail_assertion", [])], Vec::new())
        }
        (
            "printf" | "fprintf" | "puts" | "fputs" | "putchar" | "putc" | "fputc" | "fwrite"
            | "fflush",
            _,
        ) => printing::print(scope, name, arguments)?,
        _ => discard(value(scope, name, arguments)?),
    };
    Ok(vec![statement])
}

/// One of the functions that write `text` to the address `target`.
fn write(
    scope: &Scope,
    name: &str,
    target: &Expr,
    text: Value,
    count: Option<Value>,
) -> Sure<Rust> {
    let Some(base) = Base::of(scope, target) else {
        require(count.is_none(), "it writes through a pointer")?;
        return stubs::assign(scope, name, target, Some(text.into()));
    };
    let (buffer, at) = (base.to_write(scope)?, pointers::offset(scope, target)?.into_index()?);
    let numbers = Vec::from_iter(count.into_iter().chain([at]).map(|number| number.code));
    let text = if numbers.iter().any(Rust::takes_scanner) { text.detached() } else { text };
    let arguments = [apart_from(&buffer, text)].into_iter().chain(numbers).chain([buffer]);
    Ok(Rust::call(&*format!("c::{name}"), arguments))
}

/// A method of `std::string` that changes nothing.
pub fn string_value(scope: &Scope, text: &Expr, method: &str, arguments: &[Expr]) -> Sure<Value> {
    let text = typed(scope, text, Ty::Text)?;
    match (method, arguments, text.is_object) {
        ("c_str" | "data", [], true) => Ok(Value { is_object: false, ..text }),
        ("size" | "length", [], true) => Ok(text.method("len", SIZE)),
        ("empty", [], true) => Ok(text.method("is_empty", Ty::Bool)),
        _ => Err(format!("the method `{method}` has no translation")),
    }
}

pub fn string_effect(
    scope: &Scope,
    text: &Variable,
    method: &str,
    arguments: &[Expr],
) -> Sure<Rust> {
    let other = || value(scope, "string", arguments);
    match (method, &text.storage, arguments) {
        ("clear", Storage::Plain, []) => Ok(text.place.clone().assign("", "Vec::new()".into())),
        ("push_back", Storage::Plain, [byte]) => append(text, typed(scope, byte, Ty::Char)?),
        ("append", Storage::Plain, _) => append(text, other()?),
        ("assign", Storage::Plain, _) => Ok(text.place.clone().assign("", other()?.code)),
        _ => Err(format!("the method `{method}` has no translation")),
    }
}
