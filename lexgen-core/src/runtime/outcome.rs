//! What the value of an action means.
#![cfg(not(skeleton))]

use super::*;

// `next` takes these from here, since the user may have given their names to something else.
pub use core::prelude::v1::{Err, From, None, Ok, Some};

/// A token, nothing (scanning goes on), or an error.
pub type Step<T, E> = Result<Option<T>, E>;

/// Holds the token and error types, so that a wrong value is blamed, and not the code around it.
pub type Types<T, E> = core::marker::PhantomData<(T, E)>;

/// `Kind` only keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "an action cannot have a value of type `{Self}`",
    label = "expected a token of type `{T}`",
    note = "an action gives a token, `Some(token)`, `Ok(token)`, `None`, `()` or an `Err` of `{E}`"
)]
pub trait IntoToken<T, E, Kind>: Sized {
    fn into_step(self) -> Step<T, E>;

    #[inline(always)]
    fn of<R: From<Step<T, E>>>(_: Types<T, E>, value: Self) -> R {
        value.into_step().into()
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 0]> for T {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(Some(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 1]> for Option<T> {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 2]> for Result<T, E> {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        self.map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> IntoToken<T, E, [(); 3]> for () {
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

#[cfg(any(prologue, main))]
/// Runs the loop of `next` at the end of the code before the first rule, which is like an action.
#[inline(always)]
pub fn after_prologue<T, E>(next: impl FnOnce() -> Option<Result<T, E>>) -> Step<T, E> {
    next().transpose()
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
