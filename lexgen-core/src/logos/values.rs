//! What the value of a callback means. rustc chooses the meaning by the value's type.

/// Bytes of the input.
pub type Span = ::core::ops::Range<usize>;

/// A callback gives this to drop its match.
pub struct Skip;

/// A callback gives a value, or drops its match.
pub enum Filter<T> {
    /// The value.
    Emit(T),
    /// No token.
    Skip,
}

/// A callback gives a value, drops its match, or fails.
pub enum FilterResult<T, E> {
    /// The value.
    Emit(T),
    /// No token.
    Skip,
    /// An error.
    Error(E),
}

/// The callback that drops its match.
pub fn skip<L>(_: &mut L) -> Skip {
    Skip
}

/// Runs a closure, whose parameter gets its type from this call.
#[inline(always)]
pub fn call<L, V>(lexer: &mut L, callback: impl FnOnce(&mut L) -> V) -> V {
    callback(lexer)
}

/// The token of a variant's callback, if any. `None` and `false` give the error that `error` makes.
#[inline(always)]
pub fn token<V: Value<F, T, Kept<E>, Kind>, F, T, E, Kind>(
    value: V,
    variant: impl FnOnce(F) -> T,
    error: impl FnOnce() -> E,
) -> Result<Option<T>, E> {
    value.meaning(variant).map_err(|own| own.map_or_else(error, |own| own.0))
}

/// The same where every error is one token.
#[inline(always)]
pub fn token_or<V: Value<F, T, (), Kind>, F, T, Kind>(
    value: V,
    variant: impl FnOnce(F) -> T,
    error: T,
) -> Option<T> {
    value.meaning(variant).unwrap_or(Some(error))
}

/// The error of a `skip`'s callback, if any.
#[inline(always)]
pub fn skipped<V: Value<(), NoToken, Kept<E>, Kind>, E, Kind>(
    value: V,
    error: impl FnOnce() -> E,
) -> Result<(), E> {
    token(value, |()| NoToken, error).map(drop)
}

/// The token type of a `skip`.
pub struct NoToken;

/// A callback's own error, as the scanner's type of error.
pub struct Kept<E>(E);

/// What becomes of a callback's error `X`: it is converted, or dropped.
pub trait Failure<X> {
    fn of(error: X) -> Self;
}

impl<X: Into<E>, E> Failure<X> for Kept<E> {
    fn of(error: X) -> Self {
        Kept(error.into())
    }
}

impl<X> Failure<X> for () {
    fn of(_: X) {}
}

/// `F` is the variant's field and `T` the token. `Kind` only keeps the `impl`s from overlapping.
#[diagnostic::on_unimplemented(
    message = "a callback cannot give `{Self}` here",
    label = "expected `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "for a variant without a field, a callback may also give a `bool`, `Skip` or a whole token"
)]
pub trait Value<F, T, E, Kind> {
    /// A token, nothing, or a failure with or without an error of its own.
    fn meaning(self, variant: impl FnOnce(F) -> T) -> Result<Option<T>, Option<E>>;
}

macro_rules! meanings {
    ($(
        $kind:tt [$($own:ident)?] $field:ty, $value:ty $(where $error:ident)?:
        |$this:ident, $variant:tt| $meaning:expr;
    )*) => {$(
        impl<$($own,)? T, E $(: Failure<$error>, $error)?> Value<$field, T, E, [(); $kind]> for $value {
            #[inline(always)]
            fn meaning(self, $variant: impl FnOnce($field) -> T) -> Result<Option<T>, Option<E>> {
                let $this = self;
                $meaning
            }
        }
    )*};
}

// In each line: its kind, the variant's field, the callback's value, and what that means.
meanings! {
    0 [F] F, F: |field, variant| Ok(Some(variant(field)));
    1 [F] F, Option<F>: |field, variant| field.map(variant).map(Some).ok_or(None);
    2 [F] F, Result<F, X> where X: |field, variant| field.map(variant).map(Some).map_err(fail);
    3 [F] F, Filter<F>: |field, variant| Ok(field.emitted().map(variant));
    4 [F] F, FilterResult<F, X> where X: |field, variant| Ok(field.emitted()?.map(variant));
    5 [F] F, Skip: |_skip, _| Ok(None);
    6 [] (), Result<Skip, X> where X: |skip, _| skip.map(|_| None).map_err(fail);
    7 [] (), bool: |holds, variant| if holds { Ok(Some(variant(()))) } else { Err(None) };
    8 [] (), T: |token, _| Ok(Some(token));
    9 [] (), Result<T, X> where X: |token, _| token.map(Some).map_err(fail);
    10 [] (), Filter<T>: |token, _| Ok(token.emitted());
    11 [] (), FilterResult<T, X> where X: |token, _| token.emitted();
}

fn fail<X, E: Failure<X>>(error: X) -> Option<E> {
    Some(E::of(error))
}

impl<T> Filter<T> {
    fn emitted(self) -> Option<T> {
        if let Self::Emit(value) = self { Some(value) } else { None }
    }
}

impl<T, X> FilterResult<T, X> {
    fn emitted<E: Failure<X>>(self) -> Result<Option<T>, Option<E>> {
        match self {
            Self::Emit(value) => Ok(Some(value)),
            Self::Skip => Ok(None),
            Self::Error(error) => Err(fail(error)),
        }
    }
}
