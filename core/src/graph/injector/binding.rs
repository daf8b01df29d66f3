//! How a trait declares its scope and its default component.

use std::{any::type_name, panic::Location, sync::Arc};

use shaku::{Component, Interface};

use crate::Dumpable;
use crate::graph::{ChildScope, Injector, Scope};

/// Something that can be injected. Implement it with [`binding!`](crate::binding).
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no binding",
    label = "nothing says what to inject here",
    note = "declare one beside its definition: `binding!(dyn MyTrait => MyComponent, in SysUi);`"
)]
pub trait Binding: Interface {
    /// The scope that owns the one instance.
    type Scope: Scope;

    #[doc(hidden)]
    fn declaration() -> Declaration<Self>;
}

#[diagnostic::do_not_recommend]
impl<S: ChildScope> Binding for S {
    type Scope = S;

    fn declaration() -> Declaration<Self> {
        Declaration::here()
    }
}

/// Hardware that a device may lack. See [`Binder::absent`](crate::Binder::absent).
#[diagnostic::on_unimplemented(message = "`{Self}` is no hardware that a device can lack")]
pub trait Optional: Binding {
    /// One that has no state, and refuses every request.
    fn absent() -> Arc<Self>;
}

/// Makes a trait or a struct injectable, in `Global`, `WindowManager`, `SysUi` or a child scope.
///
/// | Form | What is injected unless a module binds something else |
/// |---|---|
/// | `binding!(dyn Trait => MyComponent, in SysUi)` | that shaku component |
/// | `binding!(MyStruct = \|inject\| MyStruct::new(inject.get()), in Global)` | the function's result |
/// | `binding!(dyn Trait, in Global)` | nothing: some module must bind it |
///
/// To qualify a binding, give the trait a type parameter and declare each use, or wrap the value in
/// a newtype. What implements [`Dumpable`](crate::Dumpable) is registered for `dump` once built.
#[macro_export]
macro_rules! binding {
    (dyn $interface:path $(=> $component:ty)?, in $scope:ident) => {
        $crate::binding!(@declare dyn $interface, $scope, $(.component::<$component>())?);

        impl<Value: $interface> $crate::internal::FromValue<Value> for dyn $interface {
            fn from_value(value: Value) -> ::std::sync::Arc<Self> {
                ::std::sync::Arc::new(value)
            }
        }
    };
    (@scope Global) => { $crate::Global };
    (@scope WindowManager) => { $crate::WindowManager };
    (@scope SysUi) => { $crate::SysUi };
    (@scope $child:ident) => { $child };
    (@declare $target:ty, $scope:ident, $($default:tt)*) => {
        impl $crate::Binding for $target {
            type Scope = $crate::binding!(@scope $scope);

            fn declaration() -> $crate::internal::Declaration<Self> {
                use $crate::internal::probe::*;
                $crate::internal::Declaration::<Self>::here()
                    .roles(Probe::<Self>::STARTABLE, Probe::<Self>::DUMPABLE)
                    $($default)*
            }
        }
    };
    ($target:ty $(= $build:expr)?, in $scope:ident) => {
        $crate::binding!(@declare $target, $scope, $(.function($build))?);
    };
}

type Build<I> = Box<dyn FnOnce(&Injector<<I as Binding>::Scope>) -> Arc<I>>;
type AsDumpable<I> = Option<fn(Arc<I>) -> Arc<dyn Dumpable>>;

/// What `binding!` says about one type.
#[doc(hidden)]
pub struct Declaration<I: Binding + ?Sized> {
    pub(crate) site: &'static Location<'static>,
    pub(crate) default: Option<(&'static str, Build<I>)>,
    /// What to do when no module binds it.
    pub(crate) advice: Option<String>,
    pub(crate) startable: bool,
    pub(crate) dumpable: AsDumpable<I>,
}

impl<I: Binding + ?Sized> Declaration<I> {
    #[track_caller]
    pub fn here() -> Self {
        Self {
            site: Location::caller(),
            default: None,
            advice: None,
            startable: false,
            dumpable: None,
        }
    }

    pub fn advice(self, advice: String) -> Self {
        Self { advice: Some(advice), ..self }
    }

    pub fn roles(self, startable: bool, dumpable: AsDumpable<I>) -> Self {
        Self { startable, dumpable, ..self }
    }

    pub fn component<C: Component<Injector<I::Scope>, Interface = I>>(self) -> Self {
        Self { default: Some((type_name::<C>(), Box::new(Injector::build::<C>))), ..self }
    }

    pub fn function(self, build: fn(&Injector<I::Scope>) -> I) -> Self
    where
        I: Sized,
    {
        let build = move |injector: &Injector<I::Scope>| Arc::new(build(injector));
        Self { default: Some((type_name::<I>(), Box::new(build))), ..self }
    }
}

/// A value that can stand for the binding `I`: any implementation of the trait, or the struct itself.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be bound as `{I}`")]
pub trait Implements<I: ?Sized> {
    #[doc(hidden)]
    fn into_shared(self) -> Arc<I>;
}

impl<T, I: FromValue<T> + ?Sized> Implements<I> for T {
    fn into_shared(self) -> Arc<I> {
        I::from_value(self)
    }
}

/// [`Implements`] turned round, because the orphan rule lets `binding!` implement only this one.
#[doc(hidden)]
pub trait FromValue<T> {
    fn from_value(value: T) -> Arc<Self>;
}

impl<T> FromValue<T> for T {
    fn from_value(value: T) -> Arc<T> {
        Arc::new(value)
    }
}

/// Finds out which roles a type has. An inherent constant hides the trait's wherever its bound holds.
#[doc(hidden)]
pub mod probe {
    use std::{marker::PhantomData, sync::Arc};

    use super::AsDumpable;
    use crate::{CoreStartable, Dumpable};

    pub struct Probe<I: ?Sized>(PhantomData<I>);

    impl<I: CoreStartable + ?Sized> Probe<I> {
        pub const STARTABLE: bool = true;
    }

    impl<I: Dumpable + ?Sized> Probe<I> {
        pub const DUMPABLE: AsDumpable<I> = Some(|object| Arc::new(object));
    }

    pub trait NoRole<I: ?Sized> {
        const STARTABLE: bool = false;
        const DUMPABLE: AsDumpable<I> = None;
    }

    impl<I: ?Sized> NoRole<I> for Probe<I> {}
}
