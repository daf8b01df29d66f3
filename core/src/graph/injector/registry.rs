//! Builds each object once, and records who injected whom.

use std::{
    any::{Any, TypeId, type_name},
    cell::RefCell,
    collections::{BTreeMap, HashMap, HashSet},
    fmt,
    ops::Deref,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Weak},
};

use parking_lot::{Mutex, ReentrantMutex};
use shaku::Interface;

use crate::graph::{
    Binding, Declaration, Injector, SysUi, WiringError, WiringErrorKind,
    error::{self, Origin},
    scope,
};
use crate::{
    CoreStartable, Dumpable, StartOptions,
    text::{panic_message, short_type_name},
};

/// An `Arc<I>` for some interface `I`.
type Erased = Box<dyn Any + Send + Sync>;
type Build = Box<dyn Fn(&Arc<Registry>) -> Erased + Send + Sync>;
pub(crate) type NodeId = usize;
/// What to build with the shell, or with each opening of a child scope.
pub(crate) type Eager = (Option<TypeId>, fn(&Arc<Registry>));

pub(crate) struct Recipe {
    pub origin: Origin,
    pub build: Build,
}

/// Names one member of one set.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub set: TypeId,
    pub set_name: &'static str,
    pub name: String,
}

impl Key {
    pub fn of<I: ?Sized + 'static>(name: &str) -> Self {
        Self { set: TypeId::of::<I>(), set_name: type_name::<I>(), name: name.to_owned() }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.set == TypeId::of::<dyn CoreStartable>() {
            return write!(f, "the startable `{}`", self.name);
        }
        write!(f, "the key `{}` of `{}`", self.name, short_type_name(self.set_name))
    }
}

pub(crate) struct Member {
    pub key: Key,
    pub recipe: Recipe,
    pub options: Option<Box<StartOptions>>,
    /// Whether it would give way to another module's member of the same name.
    pub yields: bool,
}

/// A binding, or the member of a set at some position.
type Slot = (TypeId, Option<usize>);

pub(crate) struct Node {
    pub slot: Slot,
    pub origin: Origin,
    pub interface: &'static str,
    pub scope: &'static str,
    pub injects: Vec<NodeId>,
    /// For a `Lazy`, the binding that it will build.
    pub promises: Option<TypeId>,
    /// For a part of a child scope, the root's nodes that it injects.
    pub outer: Vec<NodeId>,
    /// Whether its consumers start without waiting for what it injects.
    pub is_detached: bool,
    value: Option<Erased>,
}

impl Node {
    pub fn awaited(&self) -> &[NodeId] {
        if self.is_detached { &[] } else { &self.injects }
    }
}

#[derive(Default)]
pub(crate) struct Built {
    pub nodes: Vec<Node>,
    pub index: HashMap<Slot, NodeId>,
    under_construction: Vec<NodeId>,
    dumpables: Vec<(&'static str, Arc<dyn Dumpable>)>,
}

/// A built startable, as the lifecycle needs it.
pub(crate) struct StartableNode {
    pub name: String,
    pub origin: Origin,
    pub options: StartOptions,
    pub object: Arc<dyn CoreStartable>,
    /// The node that others inject when they depend on it.
    pub node: NodeId,
}

/// What the modules have settled on.
#[doc(hidden)]
#[derive(Default)]
pub struct Tables {
    pub(crate) bindings: HashMap<TypeId, Recipe>,
    /// The services of a child scope are a set under the scope's own id.
    pub(crate) sets: HashMap<TypeId, Vec<Member>>,
    pub(crate) eager: Vec<Eager>,
    /// Services that are registered as startables.
    pub(crate) started: HashSet<TypeId>,
    /// Bindings and services of excluded modules, with the module's name.
    pub(crate) excluded: HashMap<TypeId, &'static str>,
    /// The built-in members that have given way.
    pub(crate) yielded: HashSet<Key>,
    /// What is wired as it probably was not meant.
    pub(crate) warnings: Vec<String>,
}

/// The objects of a shell, or of one opening of a child scope.
#[doc(hidden)]
#[derive(Default)]
pub struct Registry {
    pub(crate) tables: Arc<Tables>,
    pub(crate) opening: Option<Opening>,
    /// The DOT lines of each child scope.
    pub(crate) sketches: Mutex<BTreeMap<&'static str, Vec<String>>>,
    // Reentrant, because constructors inject. No borrow is held while one runs.
    pub(crate) built: ReentrantMutex<RefCell<Built>>,
}

/// What makes a registry one opening of a child scope.
pub(crate) struct Opening {
    pub scope: TypeId,
    pub name: &'static str,
    pub root: Weak<Registry>,
}

impl Deref for Registry {
    type Target = Tables;

    fn deref(&self) -> &Tables {
        &self.tables
    }
}

impl Registry {
    pub(crate) fn resolve<I: Binding + ?Sized>(self: &Arc<Self>) -> Arc<I> {
        let slot = (TypeId::of::<I>(), None);
        if let Some(root) = self.other_owner::<I>() {
            let object = root.resolve();
            self.record_outer(&root, slot.0);
            return object;
        }
        let built = self.built.lock();
        if let Some(id) = self.cached(slot) {
            return self.object(id);
        }
        let declared = I::declaration();
        let (origin, build): (_, Box<dyn FnOnce() -> Erased>) = match self.bindings.get(&slot.0) {
            Some(recipe) => (recipe.origin, Box::new(|| (recipe.build)(self))),
            None => {
                self.require(&declared);
                let (type_name, build) = declared.default.expect("it was just required");
                let origin = Origin { type_name, site: declared.site };
                (origin, Box::new(|| Box::new(build(&Injector::new(self)))))
            }
        };
        let id = self.construct(slot, type_name::<I>(), scope::name::<I::Scope>(), origin, build);
        let object = self.object::<I>(id);
        if let Some(as_dumpable) = declared.dumpable {
            built.borrow_mut().dumpables.push((type_name::<I>(), as_dumpable(object.clone())));
        }
        object
    }

    pub(crate) fn members<I: Interface + ?Sized>(self: &Arc<Self>) -> Vec<(String, Arc<I>)> {
        self.members_of(TypeId::of::<I>())
    }

    fn members_of<I: Interface + ?Sized>(self: &Arc<Self>, set: TypeId) -> Vec<(String, Arc<I>)> {
        let _building = self.built.lock();
        let scope = self.opening.as_ref().map_or(scope::name::<SysUi>(), |opening| opening.name);
        let members = self.sets.get(&set).into_iter().flatten();
        let build = |(position, Member { key, recipe, .. }): (usize, &Member)| {
            let slot = (set, Some(position));
            let id = self.cached(slot).unwrap_or_else(|| {
                let build = Box::new(|| (recipe.build)(self));
                self.construct(slot, key.set_name, scope, recipe.origin, build)
            });
            (key.name.clone(), self.object(id))
        };
        members.enumerate().map(build).collect()
    }

    /// Checks now that a `Lazy` under construction will find its target later.
    pub(crate) fn promise<I: Binding + ?Sized>(&self) {
        self.require(&I::declaration());
        self.edit_newest(|lazy| lazy.promises = Some(TypeId::of::<I>()));
    }

    /// Edits the node whose constructor is running.
    pub(super) fn edit_newest(&self, edit: impl FnOnce(&mut Node)) {
        let built = self.built.lock();
        let mut built = built.borrow_mut();
        if let Some(&newest) = built.under_construction.last() {
            edit(&mut built.nodes[newest]);
        }
    }

    pub(crate) fn is_constructing(&self) -> bool {
        !self.built.lock().borrow().under_construction.is_empty()
    }

    /// Builds every startable and everything eager.
    pub(crate) fn build_startables(self: &Arc<Self>) -> Result<Vec<StartableNode>, WiringError> {
        let set = self.opening.as_ref().map_or(TypeId::of::<dyn CoreStartable>(), |it| it.scope);
        let objects = error::catch(|| {
            let objects = self.members_of::<dyn CoreStartable>(set);
            let scope = self.opening.as_ref().map(|opening| opening.scope);
            let eager = self.eager.iter().filter(|(owner, _)| *owner == scope);
            eager.for_each(|(_, build)| build(self));
            objects
        })?;
        let built = self.built.lock();
        let built = built.borrow();
        let members = self.sets.get(&set).into_iter().flatten().zip(objects).enumerate();
        let describe = |(position, (member, (name, object))): (usize, (&Member, _))| {
            let options = member.options.as_deref().cloned().unwrap_or_default();
            let slot = options.service.map_or((set, Some(position)), |service| (service, None));
            StartableNode {
                name,
                origin: member.recipe.origin,
                options,
                object,
                node: built.index[&slot],
            }
        };
        Ok(members.map(describe).collect())
    }

    /// For each node, the nodes that it injects and waits for.
    pub(crate) fn edges(&self) -> Vec<Vec<NodeId>> {
        self.built.lock().borrow().nodes.iter().map(|node| node.awaited().to_vec()).collect()
    }

    pub(crate) fn dumpables(&self) -> Vec<(String, Arc<dyn Dumpable>)> {
        let named = |(name, object): &(&str, Arc<dyn Dumpable>)| {
            (short_type_name(name).trim_start_matches("dyn ").to_owned(), object.clone())
        };
        self.built.lock().borrow().dumpables.iter().map(named).collect()
    }

    fn object<I: Interface + ?Sized>(&self, id: NodeId) -> Arc<I> {
        let built = self.built.lock();
        let built = built.borrow();
        let object = built.nodes[id].value.as_ref().and_then(|it| it.downcast_ref::<Arc<I>>());
        object.expect("a built node holds its own interface").clone()
    }

    fn cached(&self, slot: Slot) -> Option<NodeId> {
        let built = self.built.lock();
        let mut built = built.borrow_mut();
        let id = *built.index.get(&slot)?;
        if built.nodes[id].value.is_none() {
            built.cycle_through(id).raise();
        }
        built.record_injection_of(id);
        Some(id)
    }

    /// Not generic, or a program would hold a copy for each of its bindings.
    pub(super) fn construct(
        &self,
        slot: Slot,
        interface: &'static str,
        scope: &'static str,
        origin: Origin,
        build: Box<dyn FnOnce() -> Erased + '_>,
    ) -> NodeId {
        let built = self.built.lock();
        let node = Node {
            slot,
            origin,
            interface,
            scope,
            injects: vec![],
            promises: None,
            outer: vec![],
            is_detached: false,
            value: None,
        };
        let id = built.borrow_mut().begin(node);
        let outcome = panic::catch_unwind(AssertUnwindSafe(build));
        let mut built = built.borrow_mut();
        built.under_construction.pop();
        match outcome {
            Ok(value) => {
                built.record_injection_of(id);
                built.nodes[id].value = Some(value);
                id
            }
            Err(payload) => {
                built.index.remove(&slot);
                if payload.is::<WiringError>() {
                    panic::resume_unwind(payload);
                }
                let (cause, chain) = (panic_message(&*payload), built.injectors());
                // shaku's words for a field that it was not told how to fill.
                let advice = match cause.contains("There is no default value for") {
                    true => "; mark the field `#[shaku(force_default)]` or `#[shaku(inject)]`",
                    false => "",
                };
                let message =
                    format!("the constructor of {origin} panicked: {cause}{advice}{chain}");
                WiringError::new(WiringErrorKind::Panicked, message).raise()
            }
        }
    }

    /// A service's default counts only if something starts it.
    pub(crate) fn can_build<I: Binding + ?Sized>(&self, declared: &Declaration<I>) -> bool {
        let id = TypeId::of::<I>();
        let would_idle = declared.startable && !self.started.contains(&id);
        self.bindings.contains_key(&id) || declared.default.is_some() && !would_idle
    }

    fn require<I: Binding + ?Sized>(&self, declared: &Declaration<I>) {
        if self.can_build(declared) {
            return;
        }
        let (kind, problem) = match self.excluded.get(&TypeId::of::<I>()) {
            Some(module) => {
                let problem = format!("its module `{}` is excluded", short_type_name(module));
                (WiringErrorKind::Excluded, problem)
            }
            None if declared.startable => {
                let call = format!("binder.service::<{}>(NAME)", short_type_name(type_name::<I>()));
                (
                    WiringErrorKind::Unbound,
                    format!("nothing starts it; include its module, or call `{call}` in one"),
                )
            }
            None => {
                let advice = declared.advice.as_ref().map(|advice| format!("; {advice}"));
                (
                    WiringErrorKind::Unbound,
                    format!("no module binds it{}", advice.unwrap_or_default()),
                )
            }
        };
        let wanted = Origin { type_name: type_name::<I>(), site: declared.site };
        let chain = self.built.lock().borrow().injectors();
        WiringError::new(kind, format!("{wanted} is injected, but {problem}{chain}")).raise()
    }
}

impl Built {
    fn begin(&mut self, node: Node) -> NodeId {
        let id = self.nodes.len();
        self.index.insert(node.slot, id);
        self.nodes.push(node);
        self.under_construction.push(id);
        id
    }

    fn record_injection_of(&mut self, id: NodeId) {
        if let Some(&consumer) = self.under_construction.last() {
            self.nodes[consumer].injects.push(id);
        }
    }

    pub(super) fn injectors(&self) -> String {
        let consumers = self.under_construction.iter().rev();
        consumers.map(|&id| format!("\n  needed by {}", self.nodes[id].origin)).collect()
    }

    fn cycle_through(&self, id: NodeId) -> WiringError {
        let ring = self.under_construction.iter().skip_while(|&&other| other != id).chain([&id]);
        let chain: Vec<_> = ring.map(|&id| self.nodes[id].origin.to_string()).collect();
        let message = format!(
            "these inject each other in a cycle:\n  {}\ninject one of them through `Lazy`",
            chain.join("\n  -> ")
        );
        WiringError::new(WiringErrorKind::Cycle, message)
    }
}
