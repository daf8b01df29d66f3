//! The scoped object graph. shaku builds each component; this layer decides which one, and
//! remembers who injected whom.

mod binder;
mod binding;
mod deferred;
mod dot;
mod error;
mod injector;
mod modules;
mod plan;
mod registry;
mod scope;

use std::sync::Arc;

pub use binder::{Binder, Module};
pub use binding::{Binding, Declaration, FromValue, Implements, probe};
pub use deferred::{Factory, Lazy};
pub use error::{WiringError, WiringErrorKind};
pub use injector::Injector;
pub(crate) use registry::{NodeId, Registry, StartableNode};
pub use scope::{Global, Scope, Sees, SysUi, WindowManager};
use shaku::Interface;

use crate::text::short_type_name;
use registry::Member;

/// A root module's bindings, and every object built from them so far.
#[derive(Clone)]
pub struct Graph {
    pub(crate) registry: Arc<Registry>,
}

impl Graph {
    /// Settles which binding wins for each trait. Builds nothing yet.
    pub fn new(root: impl Module) -> Result<Self, WiringError> {
        Ok(Self { registry: Arc::new(plan::settle(Binder::configured_by(root))?) })
    }

    /// The one instance of `I`, built now if nothing has injected it yet.
    pub fn get<I: Binding + ?Sized>(&self) -> Result<Arc<I>, WiringError> {
        error::catch(|| self.registry.resolve::<I>())
    }

    /// Every member of the set of `I` with its key, in the order they were contributed.
    pub fn members<I: Interface + ?Sized>(&self) -> Result<Vec<(String, Arc<I>)>, WiringError> {
        error::catch(|| self.registry.members())
    }

    /// The set and the key of each member that no other module may register again.
    #[doc(hidden)]
    pub fn reserved_names(&self) -> Vec<(String, String)> {
        let members = self.registry.sets.values().flatten();
        members
            .map(|Member { key, .. }| (short_type_name(key.set_name), key.name.clone()))
            .collect()
    }
}
