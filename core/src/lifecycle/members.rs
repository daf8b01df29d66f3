//! A set whose consumer does not wait for its members.

use std::{
    any::{TypeId, type_name},
    sync::Arc,
};

use shaku::Interface;

use crate::{Binding, Changes, Lifecycle, SysUi, graph::Declaration, text::short_type_name};

/// The set of `I`, for a consumer that starts at once. Inject it as `Arc<Members<dyn Trait>>`.
///
/// A member is *ready* once each service that it injects has started. It stays ready when one restarts.
pub struct Members<I: ?Sized> {
    members: Vec<Member<I>>,
    lifecycle: Arc<Lifecycle>,
}

struct Member<I: ?Sized> {
    key: String,
    object: Arc<I>,
    services: Vec<TypeId>,
}

impl<I: Interface + ?Sized> Members<I> {
    /// The ready members with their keys, in the order they were contributed.
    pub fn ready(&self, changes: &Changes) -> Vec<(&str, &Arc<I>)> {
        let ready = self.members.iter().filter(|member| self.awaited(member, changes).is_none());
        ready.map(|member| (member.key.as_str(), &member.object)).collect()
    }

    /// The member with this key, if it is ready.
    pub fn get(&self, key: &str, changes: &Changes) -> Option<&Arc<I>> {
        let member = self.find(key).filter(|member| self.awaited(member, changes).is_none())?;
        Some(&member.object)
    }

    /// Every member, ready or not.
    pub fn all(&self) -> impl Iterator<Item = (&str, &Arc<I>)> {
        self.members.iter().map(|member| (member.key.as_str(), &member.object))
    }

    /// The name of a service that keeps this member from being ready.
    pub fn waits_for(&self, key: &str, changes: &Changes) -> Option<String> {
        self.awaited(self.find(key)?, changes)
    }

    /// Waits a little for a member whose services are still starting, or says why it is not ready.
    pub(crate) async fn await_ready(&self, key: &str) -> Result<(), String> {
        let services = self.find(key).map_or(&[][..], |member| &member.services);
        self.lifecycle.await_services(services).await.map_err(|why| format!("`{key}` {why}"))
    }

    fn find(&self, key: &str) -> Option<&Member<I>> {
        self.members.iter().find(|member| member.key == key)
    }

    fn awaited(&self, member: &Member<I>, changes: &Changes) -> Option<String> {
        self.lifecycle.unstarted_among(&member.services, changes)
    }
}

impl<I: Interface + ?Sized> Binding for Members<I> {
    type Scope = SysUi;

    fn declaration() -> Declaration<Self> {
        Declaration::here().function(|inject| {
            let lifecycle: Arc<Lifecycle> = inject.get();
            inject.registry.detach();
            let set = short_type_name(type_name::<I>());
            let describe = |(position, (key, object)): (usize, (String, _))| {
                let services = inject.registry.services_of_member(TypeId::of::<I>(), position);
                let set = set.trim_start_matches("dyn ");
                lifecycle.note_dependent(&services, format!("{set} `{key}`"));
                Member { key, object, services }
            };
            let members = inject.members::<I>().into_iter().enumerate().map(describe).collect();
            Self { members, lifecycle }
        })
    }
}
