//! The three scopes, and which may inject from which.

/// The scope of process-wide services: settings, config, the platform. Sees only itself.
pub enum Global {}

/// The scope of the window manager. Sees itself and [`Global`].
pub enum WindowManager {}

/// The scope of features. Sees every scope, and is the only one that can inject sets.
pub enum SysUi {}

/// One of [`Global`], [`WindowManager`] and [`SysUi`].
pub trait Scope: sealed::Sealed + Sized + Send + Sync + 'static {}

/// Holds when a component in this scope may inject from the scope `Owner`.
#[diagnostic::on_unimplemented(
    message = "a component in scope `{Self}` cannot inject from scope `{Owner}`",
    label = "wrong scope",
    note = "the scopes are `Global`, `WindowManager` and `SysUi`; each injects only from itself and earlier ones"
)]
pub trait Sees<Owner: Scope>: Scope {}

impl Sees<Global> for Global {}
impl Sees<Global> for WindowManager {}
impl Sees<WindowManager> for WindowManager {}
impl<Owner: Scope> Sees<Owner> for SysUi {}

pub(super) mod sealed {
    pub trait Sealed {
        const NAME: &'static str;
    }
}

macro_rules! scopes {
    ($($scope:ident),*) => {$(
        impl Scope for $scope {}
        impl sealed::Sealed for $scope {
            const NAME: &'static str = stringify!($scope);
        }
    )*};
}
scopes!(Global, WindowManager, SysUi);

pub(super) const NAMES: [&str; 3] = {
    use sealed::Sealed;
    [Global::NAME, WindowManager::NAME, SysUi::NAME]
};

pub(super) fn name<S: Scope>() -> &'static str {
    S::NAME
}
