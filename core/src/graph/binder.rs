//! What modules write their bindings into.

use std::{
    any::{TypeId, type_name},
    panic::Location,
    sync::Arc,
};

use shaku::{Component, Interface, Provider};

use super::{
    Binding, Factory, Implements, Injector, Optional, Scope, SysUi,
    error::Origin,
    injector::registry::{Eager, Key, Recipe},
    modules::{ModuleId, Modules, ROOT},
    scope,
};
use crate::{CoreStartable, StartOptions};

/// A group of bindings: one feature, or a whole device.
pub trait Module: 'static {
    /// Registers the module's parts. For a module without fields it runs once, however often it is included.
    fn configure(&self, binder: &mut Binder);
}

/// Collects the bindings of a root module and everything that it includes.
///
/// Where several modules bind or replace one thing, the one that includes all the others wins. If
/// there is no such module, building the graph fails.
pub struct Binder {
    pub(super) modules: Modules,
    pub(super) registrations: Vec<Registration>,
    /// Pairs of sets: a member of the first yields when its namesake in the second does.
    pub(super) companions: Vec<(TypeId, TypeId)>,
    current: ModuleId,
    /// The modules that are being configured, outermost first.
    open: Vec<ModuleId>,
    is_yielding: bool,
    is_repeat: bool,
}

pub(super) struct Registration {
    pub module: ModuleId,
    pub yields: bool,
    /// Whether it comes from a second value of its module.
    pub is_repeat: bool,
    pub entry: Entry,
}

pub(super) enum Entry {
    Bind(TypeId, &'static str, Recipe),
    Eager(Eager),
    Add(Key, Recipe, Option<Box<StartOptions>>),
    Replace(Key, Recipe),
    Remove(Key, Origin),
}

impl Binder {
    pub(super) fn configured_by<M: Module>(root: M) -> Self {
        let mut binder = Self {
            modules: Modules::default(),
            registrations: Vec::new(),
            companions: Vec::new(),
            current: ROOT,
            open: Vec::new(),
            is_yielding: false,
            is_repeat: false,
        };
        binder.visit(root);
        binder.include_fallback(crate::CoreCommands);
        binder
    }

    /// Adds a module. Including one twice is harmless.
    ///
    /// Each value of a module with fields counts. Where two register the same name or binding, the
    /// first wins, and `sysui check` warns.
    pub fn include(&mut self, module: impl Module) {
        let child = self.visit(module);
        self.modules.include(self.current, child);
    }

    /// Adds a module whose bindings give way to those of any other module, related or not.
    pub fn include_fallback(&mut self, module: impl Module) {
        let child = self.visit(module);
        self.modules.fall_back(self.current, child, None);
    }

    /// Like [`include_fallback`](Self::include_fallback), but only on a device that also has `other`.
    #[doc(hidden)]
    pub fn include_along_with<Other: Module>(&mut self, _other: Other, module: impl Module) {
        let child = self.visit(module);
        self.modules.fall_back(self.current, child, Some(TypeId::of::<Other>()));
    }

    /// Makes each name that this module registers from here on give way to the same name from any
    /// other module. Call it before taking a name that a released program may have as its own.
    ///
    /// The modules that this one includes each say so for themselves.
    #[doc(hidden)]
    pub fn yield_names(&mut self) {
        self.is_yielding = true;
    }

    /// Whether this module has called [`yield_names`](Self::yield_names).
    #[doc(hidden)]
    pub fn is_yielding(&self) -> bool {
        self.is_yielding
    }

    /// Says that a member of `Part` is of no use without the member of `Whole` that has its name, and
    /// so gives way whenever that one does.
    #[doc(hidden)]
    pub fn yield_together<Part: Interface + ?Sized, Whole: Interface + ?Sized>(&mut self) {
        self.companions.push((TypeId::of::<Part>(), TypeId::of::<Whole>()));
    }

    /// Leaves a module out, whoever includes it, along with the modules that only it includes.
    pub fn exclude<M: Module>(&mut self, _module: M) {
        self.modules.exclude(self.current, TypeId::of::<M>());
    }

    /// Makes the component `C` what every consumer of its interface gets.
    #[track_caller]
    pub fn bind<C>(&mut self)
    where
        C: Component<Injector<SysUi>, Interface: Binding>,
        C: Component<Injector<ScopeOf<C>>, Interface = InterfaceOf<C>>,
    {
        let build = Injector::<ScopeOf<C>>::build::<C>;
        self.push_binding::<InterfaceOf<C>>(Recipe::new(type_name::<C>(), build));
    }

    /// Binds `I` to what a function builds. The function runs when `I` is first injected.
    #[track_caller]
    pub fn bind_with<I: Binding + ?Sized>(
        &mut self,
        build: impl Fn(&Injector<I::Scope>) -> Arc<I> + Send + Sync + 'static,
    ) {
        self.push_binding::<I>(Recipe::new(type_name::<I>(), build));
    }

    /// Binds `I` to a value that already exists.
    #[track_caller]
    pub fn bind_value<I: Binding + ?Sized>(&mut self, value: impl Implements<I>) {
        let name = std::any::type_name_of_val(&value);
        let shared = value.into_shared();
        self.push_binding::<I>(Recipe::new(name, move |_: &Injector<I::Scope>| shared.clone()));
    }

    /// Says that the device lacks some hardware, as in `binder.absent::<dyn Battery>()`.
    #[track_caller]
    pub fn absent<I: Optional + ?Sized>(&mut self) {
        self.bind_with(|_| I::absent());
    }

    /// Lets components inject a [`Factory`] for the interface of the shaku provider `P`.
    #[track_caller]
    pub fn provider<P: Provider<Injector<SysUi>>>(&mut self) {
        self.bind_with(|injector| Arc::new(Factory::<P::Interface>::of::<P>(injector)));
    }

    /// Builds `I` with the shell even if nothing injects it, or only through a `Lazy`.
    pub fn eager<I: Binding + ?Sized>(&mut self) {
        self.push(Entry::Eager((scope::child::<I::Scope>(), |registry| {
            drop(registry.resolve::<I>())
        })));
    }

    /// Adds `C` to the set of its interface, under a key that no other member has.
    ///
    /// A consumer injects [`Members`](crate::Members), or, to wait for all of them to be ready,
    /// `Vec<Arc<dyn Trait>>` or `HashMap<String, Arc<dyn Trait>>`.
    #[track_caller]
    pub fn contribute<C: Component<Injector<SysUi>>>(&mut self, key: &str) {
        self.push(Entry::Add(Key::of::<C::Interface>(key), component::<C>(), None));
    }

    /// Adds what a function builds to the set of `I`.
    #[track_caller]
    pub fn contribute_with<I: Interface + ?Sized>(
        &mut self,
        key: &str,
        build: impl Fn(&Injector<SysUi>) -> Arc<I> + Send + Sync + 'static,
    ) {
        self.push(Entry::Add(Key::of::<I>(key), Recipe::new(type_name::<I>(), build), None));
    }

    /// Puts `C` in the place of the member `key` of its interface's set. Startables count as a set.
    #[track_caller]
    pub fn replace<C: Component<Injector<SysUi>>>(&mut self, key: &str) {
        self.push(Entry::Replace(Key::of::<C::Interface>(key), component::<C>()));
    }

    /// Puts what a function builds in the place of the member `key` of the set of `I`.
    #[track_caller]
    pub fn replace_with<I: Interface + ?Sized>(
        &mut self,
        key: &str,
        build: impl Fn(&Injector<SysUi>) -> Arc<I> + Send + Sync + 'static,
    ) {
        self.push(Entry::Replace(Key::of::<I>(key), Recipe::new(type_name::<I>(), build)));
    }

    /// Takes the member `key` out of the set of `I`. Startables are the set of `dyn CoreStartable`.
    #[track_caller]
    pub fn remove<I: Interface + ?Sized>(&mut self, key: &str) {
        let origin = Origin { type_name: type_name::<I>(), site: Location::caller() };
        self.push(Entry::Remove(Key::of::<I>(key), origin));
    }

    /// Starts the component `C` with the shell, under a name that no other startable has.
    #[track_caller]
    pub fn startable<C>(&mut self, name: &str) -> &mut StartOptions
    where
        C: Component<Injector<SysUi>, Interface = dyn CoreStartable>,
    {
        self.push_startable(name, component::<C>(), None)
    }

    /// Starts what a function builds with the shell.
    #[track_caller]
    pub fn startable_with<S: CoreStartable>(
        &mut self,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> S + Send + Sync + 'static,
    ) -> &mut StartOptions {
        let build = move |injector: &_| Arc::new(build(injector)) as Arc<dyn CoreStartable>;
        self.push_startable(name, Recipe::new(type_name::<S>(), build), None)
    }

    /// Starts whatever is bound as `I` with the shell, before everything that injects it.
    ///
    /// If `I` is in a child scope, each opening starts one of its own.
    #[track_caller]
    pub fn service<I: Binding + CoreStartable + ?Sized>(
        &mut self,
        name: &str,
    ) -> &mut StartOptions {
        let build =
            |injector: &Injector<SysUi>| Arc::new(injector.get::<I>()) as Arc<dyn CoreStartable>;
        let recipe = Recipe::new(type_name::<I>(), build);
        let options = self.push_startable(name, recipe, Some(TypeId::of::<I>()));
        options.child_scope = scope::child::<I::Scope>();
        options
    }

    fn visit<M: Module>(&mut self, module: M) -> ModuleId {
        let (id, is_new) = self.modules.intern(TypeId::of::<M>(), type_name::<M>());
        let may_differ = size_of::<M>() > 0 && !self.open.contains(&id);
        if is_new || may_differ {
            let parent = (self.current, self.is_yielding, self.is_repeat);
            (self.current, self.is_yielding, self.is_repeat) = (id, false, !is_new);
            self.open.push(id);
            module.configure(self);
            self.open.pop();
            (self.current, self.is_yielding, self.is_repeat) = parent;
        }
        id
    }

    fn push(&mut self, entry: Entry) {
        self.registrations.push(Registration {
            module: self.current,
            yields: self.is_yielding,
            is_repeat: self.is_repeat,
            entry,
        });
    }

    fn push_binding<I: ?Sized + 'static>(&mut self, recipe: Recipe) {
        self.push(Entry::Bind(TypeId::of::<I>(), type_name::<I>(), recipe));
    }

    fn push_startable(
        &mut self,
        name: &str,
        recipe: Recipe,
        service: Option<TypeId>,
    ) -> &mut StartOptions {
        let options = Box::new(StartOptions::for_service(service));
        self.push(Entry::Add(Key::of::<dyn CoreStartable>(name), recipe, Some(options)));
        match self.registrations.last_mut().map(|last| &mut last.entry) {
            Some(Entry::Add(_, _, Some(options))) => options,
            _ => unreachable!("the startable was just pushed"),
        }
    }
}

type InterfaceOf<C> = <C as Component<Injector<SysUi>>>::Interface;
type ScopeOf<C> = <InterfaceOf<C> as Binding>::Scope;

#[track_caller]
fn component<C: Component<Injector<SysUi>>>() -> Recipe {
    Recipe::new(type_name::<C>(), Injector::build::<C>)
}

impl Recipe {
    #[track_caller]
    fn new<S: Scope, I: Interface + ?Sized>(
        type_name: &'static str,
        build: impl Fn(&Injector<S>) -> Arc<I> + Send + Sync + 'static,
    ) -> Self {
        Self {
            origin: Origin { type_name, site: Location::caller() },
            build: Box::new(move |registry| Box::new(build(&Injector::new(registry)))),
        }
    }
}
