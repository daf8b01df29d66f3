//! One scope as shaku sees it: a module that can supply every binding in reach.

mod binding;
mod deferred;
mod reach;
pub(super) mod registry;

use std::{
    any::{Any, TypeId},
    collections::HashMap,
    error::Error,
    sync::Arc,
};

use elsa::sync::FrozenVec;
use parking_lot::Mutex;
use shaku::{
    Component, HasComponent, HasComponentMap, HasComponents, HasProvider, Interface,
    ModuleBuildContext, ModuleBuilder,
};

use super::{Scope, Sees, SysUi};
pub use binding::{Binding, Declaration, FromValue, Implements, Optional, probe};
pub use deferred::{Factory, Lazy};
use registry::Registry;

/// What a binding function gets, to inject with from the scope `S`.
//
// Each construction has an injector of its own, and so its own shaku context. A shared context would
// be locked while a constructor runs, and a constructor that forced a `Lazy` would deadlock.
pub struct Injector<S: Scope> {
    pub(crate) registry: Arc<Registry>,
    context: Mutex<ModuleBuildContext<Self>>,
    lent: FrozenVec<Box<dyn Any + Send + Sync>>,
}

impl<S: Scope> Injector<S> {
    pub(crate) fn new(registry: &Arc<Registry>) -> Self {
        ModuleBuilder::with_submodules(registry.clone()).build()
    }

    /// The one instance of `I`.
    pub fn get<I: Binding + ?Sized>(&self) -> Arc<I>
    where
        S: Sees<I::Scope>,
    {
        self.registry.resolve()
    }

    /// The one instance of `I`, or `None` if its module is excluded or was never included.
    pub fn optional<I: Binding + ?Sized>(&self) -> Option<Arc<I>>
    where
        S: Sees<I::Scope>,
    {
        self.registry.can_build(&I::declaration()).then(|| self.get())
    }

    /// A new instance of the component `C`. Use it to wrap one component in another.
    pub fn build<C: Component<Self>>(&self) -> Arc<C::Interface> {
        C::build(&mut self.context.lock(), Default::default()).into()
    }

    /// The names in the set of `I` that a built-in member has given up to another module's.
    #[doc(hidden)]
    pub fn yielded<I: Interface + ?Sized>(&self) -> Vec<String> {
        let yielded = self.registry.yielded.iter().filter(|key| key.set == TypeId::of::<I>());
        yielded.map(|key| key.name.clone()).collect()
    }

    /// A set whose members inject nothing, and which any scope may therefore read.
    #[doc(hidden)]
    pub fn constants<I: Interface + ?Sized>(&self) -> Vec<(String, Arc<I>)> {
        self.registry.members()
    }

    fn lend<T: Interface>(&self, value: T) -> &T {
        self.lent.push_get(Box::new(value)).downcast_ref().expect("it was just stored as a T")
    }
}

impl Injector<SysUi> {
    /// Every member of the set of `I` with its key, in the order they were contributed.
    pub fn members<I: Interface + ?Sized>(&self) -> Vec<(String, Arc<I>)> {
        self.registry.members()
    }
}

impl<S: Scope> shaku::Module for Injector<S> {
    type Submodules = Arc<Registry>;

    fn build(context: ModuleBuildContext<Self>) -> Self {
        let registry = context.submodules().clone();
        Self { registry, context: Mutex::new(context), lent: FrozenVec::new() }
    }
}

impl<S: Sees<I::Scope>, I: Binding + ?Sized> HasComponent<I> for Injector<S> {
    fn build_component(context: &mut ModuleBuildContext<Self>) -> Arc<I> {
        context.submodules().resolve()
    }

    fn resolve(&self) -> Arc<I> {
        self.get()
    }

    fn resolve_ref(&self) -> &I {
        self.lend::<Arc<I>>(self.get())
    }
}

impl<I: Interface + ?Sized> HasComponents<I> for Injector<SysUi> {
    fn build_components(context: &mut ModuleBuildContext<Self>) -> Vec<Arc<I>> {
        without_keys(context.submodules().members())
    }

    fn resolve_all(&self) -> &[Arc<I>] {
        self.lend::<Vec<_>>(without_keys(self.members()))
    }
}

impl<I: Interface + ?Sized> HasComponentMap<String, I> for Injector<SysUi> {
    fn build_component_map(context: &mut ModuleBuildContext<Self>) -> HashMap<String, Arc<I>> {
        context.submodules().members().into_iter().collect()
    }

    fn resolve_map(&self) -> &HashMap<String, Arc<I>> {
        self.lend(self.members().into_iter().collect::<HashMap<_, _>>())
    }
}

impl<I: ?Sized + 'static> HasProvider<I> for Injector<SysUi> {
    fn provide(&self) -> Result<Box<I>, Box<dyn Error>> {
        self.get::<Factory<I>>().create()
    }
}

fn without_keys<T>(members: Vec<(String, T)>) -> Vec<T> {
    members.into_iter().map(|(_, member)| member).collect()
}
