//! What reaches what: the services behind a member, and the shell behind a child scope.

use std::{
    any::{TypeId, type_name},
    collections::HashSet,
    panic::Location,
    sync::{Arc, Weak},
};

use super::registry::{NodeId, Opening, Registry};
use crate::{
    Binding, ChildScope, WiringError, WiringErrorKind,
    graph::{error::Origin, scope},
    text::short_type_name,
};

impl Registry {
    pub(crate) fn upgrade(registry: &Weak<Self>) -> Result<Arc<Self>, WiringError> {
        let message = "the graph has been dropped, or its scope has closed";
        registry.upgrade().ok_or_else(|| WiringError::new(WiringErrorKind::Unbound, message))
    }

    /// A registry for one opening of `S`, which has only `values` so far.
    pub(crate) fn child<S: ChildScope>(self: &Arc<Self>, values: S) -> Arc<Self> {
        let (scope, name) = (TypeId::of::<S>(), type_name::<S>());
        let opening = Some(Opening { scope, name, root: Arc::downgrade(self) });
        let child = Self { tables: self.tables.clone(), opening, ..Self::default() };
        let origin = Origin { type_name: name, site: Location::caller() };
        child.construct((scope, None), name, name, origin, Box::new(|| Box::new(Arc::new(values))));
        Arc::new(child)
    }

    /// The registry that owns `I`, if this one does not.
    pub(super) fn other_owner<I: Binding + ?Sized>(&self) -> Option<Arc<Self>> {
        match (scope::child::<I::Scope>(), &self.opening) {
            (None, None) => None,
            (None, Some(opening)) => {
                Some(Self::upgrade(&opening.root).unwrap_or_else(|it| it.raise()))
            }
            (Some(owner), Some(opening)) if owner == opening.scope => None,
            (Some(_), _) => self.out_of_scope(type_name::<I>(), scope::name::<I::Scope>()).raise(),
        }
    }

    fn out_of_scope(&self, wanted: &str, scope: &str) -> WiringError {
        let (wanted, scope) = (short_type_name(wanted), short_type_name(scope));
        let chain = self.built.lock().borrow().injectors();
        let message = format!(
            "`{wanted}` lives only while a `{scope}` is open, so a part that lives longer cannot inject it{chain}\n\
             put that part in the scope too, or have it inject `Scopes<{scope}>` and ask the scope that it opens"
        );
        WiringError::new(WiringErrorKind::Scope, message)
    }

    /// Notes that the part under construction has injected the root's binding `id`.
    pub(super) fn record_outer(&self, root: &Self, id: TypeId) {
        let outer = root.built.lock().borrow().index[&(id, None)];
        self.edit_newest(|node| node.outer.push(outer));
    }

    /// Says that whoever injects the part under construction does not wait for what that injects.
    pub(crate) fn detach(&self) {
        self.edit_newest(|node| node.is_detached = true);
    }

    pub(crate) fn services_of_member(&self, set: TypeId, position: usize) -> Vec<TypeId> {
        let member = self.built.lock().borrow().index[&(set, Some(position))];
        self.services_behind(vec![member])
    }

    /// The services of the shell that this opening's parts inject.
    pub(crate) fn outer_services(&self) -> Vec<TypeId> {
        let root = self.opening.as_ref().and_then(|opening| opening.root.upgrade());
        let outer =
            self.built.lock().borrow().nodes.iter().flat_map(|it| it.outer.clone()).collect();
        root.map(|root| root.services_behind(outer)).unwrap_or_default()
    }

    /// Only the nearest, since a service starts after those that it injects.
    fn services_behind(&self, mut pending: Vec<NodeId>) -> Vec<TypeId> {
        let built = self.built.lock();
        let built = built.borrow();
        let (mut seen, mut services) = (HashSet::new(), Vec::new());
        while let Some(id) = pending.pop() {
            let node = &built.nodes[id];
            match node.slot {
                _ if !seen.insert(id) => {}
                (service, None) if self.started.contains(&service) => services.push(service),
                _ => pending.extend(node.awaited()),
            }
        }
        services
    }
}
