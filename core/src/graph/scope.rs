//! The scopes, and which may inject from which.

use std::any::{TypeId, type_name};

use shaku::Interface;

/// The scope of process-wide services: settings, config, the platform. Sees only itself.
pub enum Global {}

/// The scope of the window manager. Sees itself and [`Global`].
pub enum WindowManager {}

/// The scope of features. Sees the other two, and is the only one that can inject sets.
pub enum SysUi {}

/// A scope that [`Scopes`](crate::Scopes) opens at run time. It sees itself and the three fixed scopes.
///
/// The type is both the scope's name, as in `binding!(…, in Session)`, and the values that it is opened
/// with, which its parts inject as `Arc<Session>`.
pub trait ChildScope: Interface + Sized {}

/// One of [`Global`], [`WindowManager`] and [`SysUi`], or a [`ChildScope`].
pub trait Scope: sealed::Sealed + Sized + Send + Sync + 'static {}

/// Holds when a component in this scope may inject from the scope `Owner`.
#[diagnostic::on_unimplemented(
    message = "a component in scope `{Self}` cannot inject from scope `{Owner}`",
    label = "wrong scope",
    note = "the scopes are `Global`, `WindowManager`, `SysUi` and any child scope; each injects only from itself and those that outlive it"
)]
pub trait Sees<Owner: Scope>: Scope {}

impl Sees<Global> for Global {}
impl Sees<Global> for WindowManager {}
impl Sees<WindowManager> for WindowManager {}
// Any owner, so that generic code needs no bound. Building the graph refuses a child scope.
impl<Owner: Scope> Sees<Owner> for SysUi {}

#[diagnostic::do_not_recommend]
impl<S: ChildScope> Sees<Global> for S {}
#[diagnostic::do_not_recommend]
impl<S: ChildScope> Sees<WindowManager> for S {}
#[diagnostic::do_not_recommend]
impl<S: ChildScope> Sees<SysUi> for S {}
#[diagnostic::do_not_recommend]
impl<S: ChildScope> Sees<S> for S {}

pub(super) mod sealed {
    pub trait Sealed {
        const IS_CHILD: bool = false;
    }
}

impl Scope for Global {}
impl Scope for WindowManager {}
impl Scope for SysUi {}
impl<S: ChildScope> Scope for S {}

impl sealed::Sealed for Global {}
impl sealed::Sealed for WindowManager {}
impl sealed::Sealed for SysUi {}
impl<S: ChildScope> sealed::Sealed for S {
    const IS_CHILD: bool = true;
}

pub(super) fn fixed() -> [&'static str; 3] {
    [name::<Global>(), name::<WindowManager>(), name::<SysUi>()]
}

pub(super) fn name<S: Scope>() -> &'static str {
    type_name::<S>()
}

/// The id of `S`, if it is a child scope.
pub(super) fn child<S: Scope>() -> Option<TypeId> {
    S::IS_CHILD.then(TypeId::of::<S>)
}
