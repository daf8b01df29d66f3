//! Injections that are built later: once (`Lazy`) or on every call (`Factory`).

use std::{
    error::Error,
    sync::{Arc, Weak},
};

use once_cell::sync::OnceCell;
use shaku::Provider;

use crate::graph::{Binding, Declaration, Injector, Registry, SysUi, WiringError, error};

/// `I`, built on first use. Inject it as `Arc<Lazy<dyn Trait>>`.
///
/// It breaks a cycle, and the holder does not wait for `I` to start.
pub struct Lazy<I: ?Sized> {
    registry: Weak<Registry>,
    /// Weak, because the graph owns it, and it may well hold whoever holds this.
    built: OnceCell<Weak<I>>,
}

impl<I: Binding + ?Sized> Lazy<I> {
    /// The one instance of `I`.
    ///
    /// # Panics
    /// If `I` cannot be built. Inside a constructor that becomes the graph's error instead.
    pub fn get(&self) -> Arc<I> {
        self.try_get().unwrap_or_else(|error| match self.registry.upgrade() {
            Some(registry) if registry.is_constructing() => error.raise(),
            _ => panic!("{error}"),
        })
    }

    /// The one instance of `I`, or why it cannot be built.
    pub fn try_get(&self) -> Result<Arc<I>, WiringError> {
        if let Some(built) = self.built.get().and_then(Weak::upgrade) {
            return Ok(built);
        }
        // Built outside the cell's lock, so that a cycle is reported and does not deadlock.
        let registry = Registry::upgrade(&self.registry)?;
        let built = error::catch(|| registry.resolve::<I>())?;
        self.built.get_or_init(|| Arc::downgrade(&built));
        Ok(built)
    }
}

impl<I: Binding + ?Sized> Binding for Lazy<I> {
    type Scope = I::Scope;

    fn declaration() -> Declaration<Self> {
        Declaration::here().function(|injector| {
            injector.registry.promise::<I>();
            Self { registry: Arc::downgrade(&injector.registry), built: OnceCell::new() }
        })
    }
}

type Created<I> = Result<Box<I>, Box<dyn Error>>;

/// Makes a new `I` on every call, with the shaku provider given to
/// [`Binder::provider`](crate::Binder::provider). Inject it as `Arc<Factory<dyn Trait>>`.
pub struct Factory<I: ?Sized> {
    registry: Weak<Registry>,
    provide: fn(&Injector<SysUi>) -> Created<I>,
}

impl<I: ?Sized + 'static> Factory<I> {
    pub(crate) fn of<P: Provider<Injector<SysUi>, Interface = I>>(from: &Injector<SysUi>) -> Self {
        Self { registry: Arc::downgrade(&from.registry), provide: P::provide }
    }

    /// A new instance, with its dependencies injected.
    pub fn create(&self) -> Result<Box<I>, Box<dyn Error>> {
        let injector = Injector::new(&Registry::upgrade(&self.registry)?);
        error::catch(|| (self.provide)(&injector))?
    }
}

impl<I: ?Sized + 'static> Binding for Factory<I> {
    type Scope = SysUi;

    fn declaration() -> Declaration<Self> {
        Declaration::here()
    }
}
