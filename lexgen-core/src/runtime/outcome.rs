//! What the value of an action means.

use super::core::convert::Infallible;
use super::{LexerError, *};

/// A token, nothing (scanning goes on), or an error.
pub type Step<T, E> = Result<Option<T>, E>;

/// Holds the token and error types, so that a wrong value is blamed, and not the code around it.
pub type Types<T, E> = PhantomData<(T, E)>;

/// `Kind` only keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "an action cannot have a value of type `{Self}`",
    label = "expected a token of type `{T}`",
    note = "an action gives a token, `Some(token)`, `Ok(token)`, `None`, `()` or an `Err` of `{E}`"
)]
pub trait IntoToken<T, E, Kind>: Sized {
    /// `()` if such a value may let scanning go on, and otherwise a type that has no values.
    type Nothing;

    fn into_step(self) -> Step<T, E>;

    #[inline(always)]
    fn of<R: From<Step<T, E>>>(_: Types<T, E>, value: Self) -> R {
        value.into_step().into()
    }

    /// As `of`. The type beside the step tells the borrow checker whether scanning can go on.
    #[inline(always)]
    fn sort(_: Types<T, E>, value: Self) -> (Step<T, E>, PhantomData<Self::Nothing>) {
        (value.into_step(), PhantomData)
    }
}

/// Called where an action has given nothing. If its type rules that out, the call cannot return, so
/// a variable that the action has moved into a token is not missed in the next round.
#[inline(always)]
pub fn go_on<N: Nothing>(_: PhantomData<N>) -> N {
    N::nothing()
}

pub trait Nothing {
    fn nothing() -> Self;
}

impl Nothing for () {
    fn nothing() {}
}

impl Nothing for Infallible {
    fn nothing() -> Self {
        core::unreachable!("a token is an item")
    }
}

/// Where Rust cannot tell the type of a value, as of `text.parse().unwrap()`, it takes the inherent
/// method, and so the token's type. Any other value goes through `Unhinted`.
pub struct Hint<T, E, V>(pub Types<T, E>, pub V);

impl<T, E> Hint<T, E, T> {
    #[inline(always)]
    pub fn yy_value(self) -> T {
        self.1
    }
}

pub trait Unhinted<V> {
    fn yy_value(self) -> V;
}

impl<T, E, V> Unhinted<V> for Hint<T, E, V> {
    #[inline(always)]
    fn yy_value(self) -> V {
        self.1
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 0]> for T {
    type Nothing = Infallible;

    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(Some(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 1]> for Option<T> {
    type Nothing = ();

    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 2]> for Result<T, E> {
    type Nothing = Infallible;

    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        self.map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 3]> for () {
    type Nothing = ();

    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(None)
    }
}

/// Stable Rust can name `!`, the type of an action that never ends, only as a function's output.
pub trait Function {
    type Output;
}

impl<R> Function for fn() -> R {
    type Output = R;
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 4]> for <fn() -> ! as Function>::Output {
    type Nothing = Infallible;

    fn into_step(self) -> Step<T, E> {
        self
    }
}

/// Gives `return` and `?` in actions something to leave.
#[inline(always)]
pub fn act<T, E>(_: Types<T, E>, actions: impl FnOnce() -> Step<T, E>) -> Option<Result<T, E>> {
    actions().transpose()
}

/// The item for one of the scanner's own errors.
#[inline(always)]
pub fn failure<T, E: From<LexerError>>(error: LexerError) -> Option<Result<T, E>> {
    Some(Err(error.into()))
}

/// Gives `return` in the loop of `next` something to leave, where more is to be done after it.
#[inline(always)]
pub fn scan<T, E>(
    _: Types<T, E>,
    next: impl FnOnce() -> Option<Result<T, E>>,
) -> Option<Result<T, E>> {
    next()
}

/// In a `Step` the token shares its bytes with the error, and the compiler can make no table of it.
pub struct Constant<T, E>(pub Option<T>, pub Option<E>);

impl<T, E> From<Step<T, E>> for Constant<T, E> {
    #[inline(always)]
    fn from(step: Step<T, E>) -> Self {
        match step {
            Ok(token) => Self(token, None),
            Err(error) => Self(None, Some(error)),
        }
    }
}

/// Runs the `match` on constant actions.
#[inline(always)]
pub fn look_up<T, E>(
    _: Types<T, E>,
    actions: impl FnOnce() -> Constant<T, E>,
) -> Option<Result<T, E>> {
    let constant = actions();
    // No instruction, but it makes the arms join here: a table of tokens, and not one of jumps.
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    match constant {
        Constant(Some(token), _) => Some(Ok(token)),
        Constant(None, error) => error.map(Err),
    }
}
