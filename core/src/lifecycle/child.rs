//! Child scopes: opened with values, and supervised like a small shell until they close.

use std::{
    any::type_name,
    future::pending,
    marker::PhantomData,
    sync::{
        Arc, Weak,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use tokio::{select, sync::oneshot};
use tracing::instrument::WithSubscriber;

use super::{Lifecycle, LifecycleError, Shell, StartableStatus};
use crate::{
    Binding, ChildScope, Graph, Sees, SysUi, WiringError,
    graph::{Declaration, Registry},
    text::short_type_name,
};

/// Opens the child scope `S`. Inject it as `Arc<Scopes<S>>`.
pub struct Scopes<S> {
    root: Weak<Registry>,
    lifecycle: Arc<Lifecycle>,
    openings: AtomicU64,
    scope: PhantomData<fn(S)>,
}

impl<S: ChildScope> Binding for Scopes<S> {
    type Scope = SysUi;

    fn declaration() -> Declaration<Self> {
        Declaration::here().function(|inject| {
            inject.registry.sketch_unopened::<S>();
            Self {
                root: Arc::downgrade(&inject.registry),
                lifecycle: inject.get(),
                openings: AtomicU64::new(0),
                scope: PhantomData,
            }
        })
    }
}

impl<S: ChildScope> Scopes<S> {
    /// Builds the scope's services around `values`, and returns once each runs or has failed.
    ///
    /// It errs if they do not fit together, if a critical one fails, or if one injects a service of
    /// the shell that has never started. Any number of scopes can be open at once.
    pub async fn open(&self, values: S) -> Result<OpenScope<S>, LifecycleError> {
        let name = short_type_name(type_name::<S>());
        let refusal = |cause: String| LifecycleError(format!("`{name}` cannot open: {cause}"));
        let stopping = || refusal("the shell is stopping".into());
        let root = self.root.upgrade().ok_or_else(stopping)?;
        let registry = root.child(values);
        let lifecycle = Arc::new(self.lifecycle.child());
        let shell = Shell::supervised_by(Graph { registry: registry.clone() }, lifecycle.clone())
            .map_err(|error| refusal(error.to_string()))?;
        root.sketch(&registry);
        let services = registry.outer_services();
        self.lifecycle
            .await_services(&services)
            .await
            .map_err(|why| refusal(format!("it {why}")))?;

        let name = format!("{name}#{}", self.openings.fetch_add(1, Relaxed) + 1);
        let adoption = Adoption::new(&self.lifecycle, Child { name, lifecycle: lifecycle.clone() });
        if self.lifecycle.is_shutting_down() {
            return Err(stopping());
        }
        let scope = OpenScope {
            registry: Arc::downgrade(&registry),
            parent: self.lifecycle.clone(),
            lifecycle,
            scope: PhantomData,
        };
        let (booted, outcome) = oneshot::channel();
        let life = live(shell, adoption, booted).with_current_subscriber();
        tokio::spawn(self.lifecycle.track(life));
        outcome.await.map_err(|_| stopping())?.map_err(|error| refusal(error.0))?;
        Ok(scope)
    }
}

/// A task of its own, so that the scope stops in order even when its handle is just dropped.
async fn live(
    shell: Shell,
    adoption: Adoption,
    booted: oneshot::Sender<Result<(), LifecycleError>>,
) {
    let run = async {
        let running = shell.start().await;
        booted.send(running.as_ref().map(drop).map_err(Clone::clone)).ok();
        if let Ok(mut running) = running
            && let Err(error) = running.stopped().await
        {
            tracing::warn!("a scope has closed: {error}");
        }
    };
    let follow_parent = async {
        adoption.parent.shutting_down().await;
        adoption.child.shut_down();
        pending().await
    };
    select! {
        () = run => {}
        () = follow_parent => {}
    }
}

/// One opening of the child scope `S`. Dropping it closes the scope, without waiting.
#[must_use = "the scope closes when this is dropped"]
pub struct OpenScope<S> {
    /// Weak, because whoever holds this may be injected into the scope.
    registry: Weak<Registry>,
    parent: Arc<Lifecycle>,
    lifecycle: Arc<Lifecycle>,
    scope: PhantomData<fn(S)>,
}

impl<S: ChildScope> OpenScope<S> {
    /// This opening's one instance of `I`, built now if nothing has injected it yet.
    pub fn get<I: Binding + ?Sized>(&self) -> Result<Arc<I>, WiringError>
    where
        S: Sees<I::Scope>,
    {
        Graph { registry: Registry::upgrade(&self.registry)? }.get()
    }

    /// Returns when the scope begins to close, with an error if a critical service is the cause.
    pub fn closed(&self) -> impl Future<Output = Result<(), LifecycleError>> + use<S> {
        let lifecycle = self.lifecycle.clone();
        async move {
            lifecycle.shutting_down().await;
            lifecycle.outcome()
        }
    }

    /// Stops the scope's services in reverse, and returns once they have stopped.
    pub async fn close(self) {
        self.lifecycle.shut_down();
        let is_gone = |open: &Vec<Child>| !open.iter().any(|child| child.is(&self.lifecycle));
        self.parent.children.subscribe().wait_for(is_gone).await.ok();
    }
}

impl<S> Drop for OpenScope<S> {
    fn drop(&mut self) {
        self.lifecycle.shut_down();
    }
}

/// An open scope, as the shell's lifecycle knows it.
pub(super) struct Child {
    name: String,
    lifecycle: Arc<Lifecycle>,
}

impl Child {
    pub fn status(&self) -> impl Iterator<Item = StartableStatus> {
        let qualify = |status: StartableStatus| StartableStatus {
            name: format!("{}/{}", self.name, status.name),
            ..status
        };
        self.lifecycle.status().into_iter().map(qualify)
    }

    /// Its lifecycle and the startable's own name, if `name` is one of those in its status.
    pub fn owner_of<'a>(&self, name: &'a str) -> Option<(Arc<Lifecycle>, &'a str)> {
        Some((self.lifecycle.clone(), name.strip_prefix(&self.name)?.strip_prefix('/')?))
    }

    fn is(&self, lifecycle: &Arc<Lifecycle>) -> bool {
        Arc::ptr_eq(&self.lifecycle, lifecycle)
    }
}

/// Keeps a child on its parent's list until it is dropped.
struct Adoption {
    parent: Arc<Lifecycle>,
    child: Arc<Lifecycle>,
}

impl Adoption {
    fn new(parent: &Arc<Lifecycle>, child: Child) -> Self {
        let adoption = Self { parent: parent.clone(), child: child.lifecycle.clone() };
        parent.children.send_modify(|open| open.push(child));
        adoption
    }
}

impl Drop for Adoption {
    fn drop(&mut self) {
        self.parent.children.send_modify(|open| open.retain(|child| !child.is(&self.child)));
    }
}

impl Lifecycle {
    fn child(&self) -> Self {
        let (configuration, activity) = (self.configuration.clone(), self.activity.clone());
        Self { configuration, activity, ..Self::default() }
    }

    pub(super) fn open_children(&self) -> Vec<Arc<Self>> {
        self.children.borrow().iter().map(|child| child.lifecycle.clone()).collect()
    }

    pub(super) async fn children_closed(&self) {
        self.children.subscribe().wait_for(Vec::is_empty).await.ok();
    }
}
