//! What the value of an action means.
#![cfg(not(skeleton))]

// The user may have given the usual names to something else.
pub use core::convert::From as YyFrom;
pub use core::option::Option::{None as YyNone, Some as YySome};
pub use core::result::Result::{Err as YyErr, Ok as YyOk};

/// A token, nothing (scanning goes on), or an error.
pub type Step<T, E> = Result<Option<T>, E>;

/// `Kind` only keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "an action cannot have a value of type `{Self}`",
    label = "expected a token of type `{T}`",
    note = "an action gives a token, `Some(token)`, `Ok(token)`, `None`, `()` or an `Err` of `{E}`"
)]
pub trait Outcome<T, E, Kind> {
    fn into_step(self) -> Step<T, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome<T, E, [(); 0]> for T {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(Some(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome<T, E, [(); 1]> for Option<T> {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome<T, E, [(); 2]> for Result<T, E> {
    #[inline(always)]
    fn into_step(self) -> Step<T, E> {
        self.map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome<T, E, [(); 3]> for () {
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
impl<T, E> Outcome<T, E, [(); 4]> for <fn() -> ! as Function>::Output {
    fn into_step(self) -> Step<T, E> {
        self
    }
}

#[inline(always)]
pub fn yy_outcome<T, E, Kind>(value: impl Outcome<T, E, Kind>) -> Step<T, E> {
    value.into_step()
}

/// Gives `return` and `?` in actions something to leave.
#[inline(always)]
pub fn act<T, E>(actions: impl FnOnce() -> Step<T, E>) -> Step<T, E> {
    actions()
}

#[cfg(any(prologue, main))]
/// Runs the loop of `next` at the end of the code before the first rule, which is like an action.
#[inline(always)]
pub fn after_prologue<T, E>(next: impl FnOnce() -> Option<Result<T, E>>) -> Step<T, E> {
    next().transpose()
}

/// What a constant action gives. In a `Step` the token would share its bytes with the error, and
/// the compiler could not make a table of it.
pub type Constant<T, E> = (Option<T>, Option<E>);

#[inline(always)]
pub fn yy_constant<T, E, Kind>(value: impl Outcome<T, E, Kind>) -> Constant<T, E> {
    match value.into_step() {
        Ok(token) => (token, None),
        Err(error) => (None, Some(error)),
    }
}

/// Runs the `match` on constant actions.
#[inline(always)]
pub fn look_up<T, E>(actions: impl FnOnce() -> Constant<T, E>) -> Option<Result<T, E>> {
    let constant = actions();
    // This compiles to nothing. Without it the arms may join only in the caller's code, and then
    // they become a table of jumps, not one of tokens.
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    match constant {
        (Some(token), _) => Some(Ok(token)),
        (None, error) => error.map(Err),
    }
}
