//! The scoped object graph. shaku builds each component; this layer decides which one, and
//! remembers who injected whom.

mod binder;
mod dot;
mod error;
mod injector;
mod modules;
mod plan;
mod scope;
mod yielding;

use std::sync::Arc;

pub use binder::{Binder, Module};
pub use error::{WiringError, WiringErrorKind};
pub(crate) use injector::registry::{NodeId, Registry, StartableNode};
pub use injector::{
    Binding, Declaration, Factory, FromValue, Implements, Injector, Lazy, Optional, probe,
};
pub use scope::{ChildScope, Global, Scope, Sees, SysUi, WindowManager};
use shaku::Interface;

use crate::text::short_type_name;

/// A root module's bindings, and every object built from them so far.
#[derive(Clone)]
pub struct Graph {
    pub(crate) registry: Arc<Registry>,
}

impl Graph {
    /// Settles which binding wins for each trait. Builds nothing yet.
    pub fn new(root: impl Module) -> Result<Self, WiringError> {
        let tables = Arc::new(plan::settle(Binder::configured_by(root))?);
        Ok(Self { registry: Arc::new(Registry { tables, ..Registry::default() }) })
    }

    /// The one instance of `I`, built now if nothing has injected it yet.
    pub fn get<I: Binding + ?Sized>(&self) -> Result<Arc<I>, WiringError> {
        error::catch(|| self.registry.resolve::<I>())
    }

    /// Every member of the set of `I` with its key, in the order they were contributed.
    pub fn members<I: Interface + ?Sized>(&self) -> Result<Vec<(String, Arc<I>)>, WiringError> {
        error::catch(|| self.registry.members())
    }

    /// What is wired as it probably was not meant. The shell logs these when it boots.
    #[doc(hidden)]
    pub fn warnings(&self) -> &[String] {
        &self.registry.warnings
    }

    /// The set and the key of each member, and whether it would yield that name.
    #[doc(hidden)]
    pub fn names(&self) -> Vec<(String, String, bool)> {
        let members = self.registry.sets.values().flatten();
        members
            .map(|member| {
                (short_type_name(member.key.set_name), member.key.name.clone(), member.yields)
            })
            .collect()
    }
}
