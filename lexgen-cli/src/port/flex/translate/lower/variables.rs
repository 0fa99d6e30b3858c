//! Variables: locals stay locals, and globals and statics become members of the scanner's state.

use super::assignments::stored;
use super::pointers::{self, Base};
use super::{Role, Scope, expressions, flex, stubs, yylval};
use crate::port::flex::c::{Declaration, Expr, Type, Unit};
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::analysis::pointers::Source;
use crate::port::flex::translate::rust::{Field, Item, Local, Rust};
use crate::port::flex::translate::value::{Form, INT, LONG, Origin, Ty, Value};
use crate::port::flex::translate::{Sure, require};
use std::rc::Rc;

pub const MOST_LOCALS: usize = 200;
/// The longest array of numbers that is kept.
const MOST_ELEMENTS: i128 = 1 << 24;

#[derive(Debug, Clone)]
pub enum Storage {
    /// A number, a `std::string`, or a value of an unseen type.
    Plain,
    /// A `char *` that is only read through, so that a copy of its text serves as well.
    Text(Form, Origin),
    /// An array of `char`, or new memory that is written to.
    Buffer,
    /// A `char *` into some other text, kept as an offset.
    Cursor(Base),
    /// An array of numbers.
    Table(i128),
}

#[derive(Debug, Clone)]
pub struct Variable {
    pub place: Rust,
    pub ty: Ty,
    pub storage: Storage,
    /// The name of its type in C.
    pub c_type: String,
    /// It keeps its value from one token to the next.
    pub is_lasting: bool,
    /// It stands for the same memory all its life, so other pointers can be offsets into it.
    pub is_fixed: bool,
}

impl Variable {
    pub fn local(name: &str, ty: Ty, storage: Storage) -> Self {
        let place = Item::Local(Rc::new(Local(name.into()))).into();
        Self { place, ty, storage, c_type: name.into(), is_lasting: false, is_fixed: true }
    }

    pub fn is_local(&self) -> bool {
        matches!(self.place, Rust::Item(Item::Local(_)))
    }

    pub fn rust_type(&self) -> String {
        match self.storage {
            Storage::Table(_) => format!("Box<[{}]>", self.ty.rust()),
            Storage::Buffer => "c::Buffer".into(),
            _ => self.ty.rust().into(),
        }
    }

    pub fn read(&self) -> Sure<Value> {
        let (form, origin) = match &self.storage {
            Storage::Plain if self.ty == Ty::Text => {
                (Form::Stored, Origin::Buffer(self.place.clone()))
            }
            Storage::Plain => (Form::Stored, Origin::Constant),
            Storage::Text(form, origin) => (*form, origin.clone()),
            Storage::Buffer => (Form::Stored, Origin::Buffer(self.place.clone())),
            Storage::Cursor(_) | Storage::Table(_) => {
                return Err("an array is used as a pointer".into());
            }
        };
        let is_object = matches!(self.storage, Storage::Plain);
        Ok(Value { form, origin, is_object, ..Value::new(self.place.clone(), self.ty) })
    }

    /// `let`, for a local.
    pub fn declaration(&self, value: Rust) -> Rust {
        match &self.place {
            Rust::Item(Item::Local(local)) => {
                Rust::Let(local.clone(), Some(self.rust_type()), value.bare().into())
            }
            place => place.clone().assign("", value),
        }
    }

    fn zero(&self) -> Rust {
        match (Value::integer(0, INT).to(self.ty), &self.storage) {
            (Ok(zero), Storage::Table(length)) => Rust::Filled(zero.code.bare().into(), *length),
            (Ok(zero), _) => zero.code.bare(),
            (_, Storage::Buffer) => "c::Buffer::default()".into(),
            _ => "Vec::new()".into(),
        }
    }
}

/// `Opaque` for a type that the port does not know. `Text` is a `char *` or a `std::string`.
pub fn type_of(unit: &Unit, of: &Type) -> Ty {
    let of = unit.resolve(of);
    match (of.name.as_str(), of.pointers) {
        ("char", 1) | ("std::string" | "string", 0) => Ty::Text,
        (name, 0) => Ty::of_number(name).unwrap_or(Ty::Opaque),
        _ => Ty::Opaque,
    }
}

/// The variable that an expression names; `None` if it is none that the port keeps.
pub fn find(scope: &Scope, named: &Expr) -> Option<Sure<Variable>> {
    by_path(scope, &named.path()?)
}

pub fn by_path(scope: &Scope, path: &str) -> Option<Sure<Variable>> {
    if let Some(local) = scope.local(path) {
        return Some(local.clone().ok_or_else(|| format!("`{path}` has no translation")));
    }
    let unit = scope.unit();
    let Some((owner, member)) = path.split_once('.') else {
        return scope
            .program
            .globals
            .get(path)
            .filter(|_| scope.own_macro(path).is_none())
            .cloned()
            .map(Ok);
    };
    let record = match (owner, unit.variables.get(owner)) {
        _ if scope.local(owner).is_some() || yylval::is_token_value(scope, owner) => return None,
        // bison's own type of location begins at line 1, column 1.
        ("yylloc", _)
            if ["first_line", "first_column", "last_line", "last_column"].contains(&member) =>
        {
            return global(scope, path, &Declaration::of_int(member, "1")).ok().map(Ok);
        }
        ("yyextra", _) => Type::named(scope.program.input.extra_type.as_ref()?),
        (_, Some(Some(whole))) if whole.value.is_none() && whole.length.is_none() => {
            whole.of.clone()
        }
        _ => return None,
    };
    let record = Some(unit.resolve(&record)).filter(|it| it.pointers == 0 || owner == "yyextra")?;
    let record = unit.records.get(&record.name)?;
    if record.is_union {
        return Some(Err("the members of a union share their memory".into()));
    }
    let is_extern =
        unit.variables.get(owner).and_then(Option::as_ref).is_none_or(|it| it.is_extern);
    let declared = record.members.iter().find(|found| found.name == member)?;
    // Whoever makes `yyextra` clears its texts, or they could not be used.
    let is_extern = is_extern
        && (owner != "yyextra"
            || type_of(unit, &declared.of).is_number() && declared.length.is_none());
    global(scope, path, &Declaration { is_extern, ..declared.clone() }).ok().map(Ok)
}

/// A variable at the top of the file, whose uses may be anywhere.
pub fn global(scope: &Scope, path: &str, declared: &Declaration) -> Sure<Variable> {
    let is_shared = yylval::is_token_value(scope, path)
        || path.starts_with("yy") && flex::is_name(scope.unit(), path);
    require(!is_shared, "it belongs to flex or to the parser")?;
    let uses = scope.program.analysis.uses.clone();
    field(&Scope { locals: Rc::default(), uses, ..scope.clone() }, path, path, declared)
}

/// A member of the state, if its type and first value are known.
pub fn field(scope: &Scope, key: &str, path: &str, declared: &Declaration) -> Sure<Variable> {
    let variable = shape(scope, path, declared, true)?;
    require(variable.ty != Ty::Opaque, "its type is not in the spec")?;
    let is_number = variable.ty.is_number() && matches!(variable.storage, Storage::Plain);
    require(is_number || !declared.is_extern, "another file gives it its value")?;
    let first_value =
        match declared.value.as_ref().filter(|value| !is_null_pointer(&variable, value)) {
            Some(value) => stored(scope, &variable, value)?.bare(),
            None => variable.zero(),
        };
    let varies = |part: &Rust| matches!(part, Rust::Item(Item::Local(_)));
    require(
        !first_value.uses_scanner() && !first_value.any(&varies),
        "its first value is not constant",
    )?;
    if let Storage::Cursor(Base::Variable(base)) = &variable.storage {
        require(!base.is_local(), "a pointer outlives what it points into")?;
    }
    let (key, name, rust_type) = (key.into(), declared.name.clone(), variable.rust_type());
    let field = Field { key, name, rust_type, first_value, is_extern: declared.is_extern };
    Ok(Variable { place: Item::Field(field.into()).into(), ..variable })
}

/// A pointer may begin as null, since a test of it is left to do.
fn is_null_pointer(variable: &Variable, value: &Expr) -> bool {
    matches!(variable.storage, Storage::Text(..) | Storage::Buffer | Storage::Cursor(_))
        && (value.is_null() || value.uncast().is_zero())
}

/// The local that a declaration makes.
pub fn shape(
    scope: &Scope,
    path: &str,
    declared: &Declaration,
    is_lasting: bool,
) -> Sure<Variable> {
    let (unit, usage) = (scope.unit(), scope.uses.get(path));
    let is_pointer = unit.resolve(&declared.of).pointers > 0;
    let (ty, storage) = match (type_of(unit, &declared.of), &declared.length) {
        (Ty::Char, Some(_)) => (Ty::Text, Storage::Buffer),
        (ty, Some(Some(length))) if ty.is_number() && declared.value.is_none() => {
            let length = expressions::value(scope, length, Some(INT))?.known;
            let length = length.filter(|length| (1..MOST_ELEMENTS).contains(length));
            (ty, Storage::Table(length.ok_or("the length of an array is unknown or huge")?))
        }
        (Ty::Void, _) | (_, Some(_)) => return Err("such an array has no translation".into()),
        (Ty::Text, _) if is_pointer => match pointers::common_base(scope, usage, is_lasting) {
            Some(base) => (LONG, Storage::Cursor(base)),
            None if usage.is_written && usage.sources.iter().eq([&Source::Fresh]) => {
                (Ty::Text, Storage::Buffer)
            }
            None => {
                let is_own =
                    is_lasting || !usage.sources.iter().any(|it| matches!(it, Source::Into(_)));
                (
                    Ty::Text,
                    Storage::Text(
                        Form::Stored,
                        if is_own { Origin::Constant } else { Origin::Borrowed },
                    ),
                )
            }
        },
        (ty, None) => (ty, Storage::Plain),
    };
    require(
        !declared.of.is_reference || declared.is_const || ty == Ty::Opaque,
        "it declares a reference",
    )?;
    let is_fixed = declared.length.is_some() || !usage.is_reassigned && !usage.moves;
    let c_type = declared.of.name.clone();
    Ok(Variable { c_type, is_lasting, is_fixed, ..Variable::local(&declared.name, ty, storage) })
}

/// Adds a variable to the scope. `word` is where its declaration stands in the code.
pub fn declare(scope: &mut Scope, declared: &Declaration, word: usize) -> Sure<Vec<Rust>> {
    let name = &declared.name;
    require(scope.locals.len() < MOST_LOCALS, "there are too many variables")?;
    if declared.is_extern || declared.is_static {
        require(
            scope.role != Role::Before || declared.is_extern,
            "each rule has its own copy of this `static`",
        )?;
        let variable = match scope.program.globals.get(name) {
            Some(known) if declared.is_extern => known.clone(),
            _ if declared.is_extern => global(scope, name, declared)?,
            _ => field(
                scope,
                &format!("{} {} {word} {name}", scope.label, scope.number),
                name,
                declared,
            )?,
        };
        scope.add_local(name, Some(variable));
        return Ok(Vec::new());
    }
    let is_lasting = matches!(scope.role, Role::Prologue | Role::Main);
    let mut variable = shape(scope, name, declared, is_lasting)?;
    let usage = scope.uses.get(name);
    let value = match (&declared.value, &variable.storage) {
        (Some(value), _) if is_null_pointer(&variable, value) => variable.zero(),
        (Some(value), _) if declared.of.name == "auto" && !declared.of.is_reference => {
            let value = expressions::value(scope, value, None)?;
            let is_plain = value.ty.is_number() || value.ty == Ty::Opaque;
            require(
                is_plain && !matches!(value.ty, Ty::Char | Ty::Condition),
                "`auto` hides its type",
            )?;
            variable.ty = value.ty;
            value.code
        }
        (Some(value), Storage::Text(..)) if usage.moves && !usage.is_reassigned => {
            let (text, offset) = pointers::split(scope, value)?;
            let copy = variable.declaration(pointers::copied(scope, &variable, text)?.code);
            return Ok(vec![copy, add_cursor(scope, name, variable, offset.to(LONG)?.code)]);
        }
        (Some(value), _) => stored(scope, &variable, value)?,
        (None, _) if variable.ty != Ty::Opaque => variable.zero(),
        (None, _) if declared.of.pointers > 0 => "Opaque {}".into(),
        (None, _) => stubs::construct(scope, &variable.c_type, Vec::new())?.code,
    };
    // Another name for a whole text needs no variable.
    if let (Storage::Cursor(_), Rust::Number(offset, _)) = (&variable.storage, &value)
        && variable.is_fixed
        && offset == "0"
    {
        scope.add_local(name, Some(Variable { place: value, ..variable }));
        return Ok(Vec::new());
    }
    let statement = variable.declaration(value);
    scope.add_local(name, Some(variable));
    Ok(vec![statement])
}

/// Makes `name` an offset into `text`, for a pointer that steps through a text of its own.
pub fn add_cursor(scope: &mut Scope, name: &str, text: Variable, offset: Rust) -> Rust {
    let is_lasting = text.is_lasting;
    let base = Base::Variable(Variable { is_fixed: true, ..text }.into());
    let cursor = Variable::local(&format!("{name} offset"), LONG, Storage::Cursor(base));
    let statement = cursor.declaration(offset);
    scope.add_local(name, Some(Variable { is_lasting, ..cursor }));
    statement
}

/// Gives an action that writes to `yytext` a buffer in its place, where the scanner need not see
/// what is written.
pub fn copy_token_text(scope: &mut Scope) -> Option<Rust> {
    let needs_original = Deeds::SHORTENS | Deeds::KEEPS | Deeds::REJECTS | Deeds::AT_END;
    if !scope.uses.get("yytext").is_written || (scope.past | scope.all_deeds()).has(needs_original)
    {
        return None;
    }
    let copy = Variable::local("own text", Ty::Text, Storage::Buffer);
    (scope.text_copy, scope.past) = (Some(copy.place.clone()), scope.past | Deeds::WRITES_TEXT);
    Some(copy.declaration(Rust::call("c::Buffer::new", ["yytext".into()])))
}
