//! What a feature holds of one provider.

use std::{any::Any, path::Path, sync::Arc, time::Duration};

use futures_util::{FutureExt, future::BoxFuture};
use serde::{Serialize, de::DeserializeOwned};
use sysui_core::text::shorten;
use sysui_resources::Icon;
use sysui_sdk::wire::{decode, encode};
use tokio::{
    select,
    sync::{oneshot, watch},
    time::sleep,
};

use crate::{Bond, CallError, CommandLine, IconName, Kind, Receiver, Status, link::Link};

/// One provider, as the feature that owns the kind `K` sees it. Cheap to clone.
pub struct Provider<K> {
    link: Arc<Link>,
    declaration: Arc<K>,
}

impl<K: Kind> Provider<K> {
    pub(crate) fn of(link: &Arc<Link>) -> Option<Self> {
        let declaration: Arc<dyn Any + Send + Sync> =
            link.manifest.declarations.get(K::NAME)?.clone();
        let declaration = declaration.downcast().ok()?;
        Some(Self { link: link.clone(), declaration })
    }

    /// The name of its manifest, without `.toml`.
    pub fn id(&self) -> &str {
        &self.link.manifest.id
    }

    /// Its name for people.
    pub fn name(&self) -> &str {
        &self.link.manifest.name
    }

    /// The manifest's path, for messages.
    pub fn origin(&self) -> &str {
        &self.link.manifest.origin
    }

    /// The folder that paths in the manifest are relative to.
    pub fn folder(&self) -> &Path {
        &self.link.manifest.folder
    }

    /// Its part of the manifest.
    pub fn declaration(&self) -> &K {
        &self.declaration
    }

    /// An icon of the manifest, or else the Lucide icon `fallback`.
    pub fn icon(&self, name: &Option<IconName>, fallback: &'static str) -> Icon {
        name.as_ref().and_then(|name| self.link.manifest.icons.get(name)).unwrap_or(fallback.into())
    }

    /// A command from the manifest, ready to launch.
    pub fn resolve(&self, command: &CommandLine) -> Vec<String> {
        command.resolve(self.folder())
    }

    /// How the connection stands, and each change to that.
    pub fn status(&self) -> watch::Receiver<Status> {
        self.link.status.subscribe()
    }

    /// Starts or connects to the provider, and binds it again if it fails, while the bond lives.
    pub fn bind(&self) -> Bond {
        Bond::new(&self.link)
    }

    /// Gives the provider's messages of this kind to `receiver`, for as long as you keep that alive.
    pub fn receive_with(&self, receiver: &Arc<impl Receiver>) {
        self.link.receivers.lock().insert(K::NAME, Arc::downgrade(receiver) as _);
    }

    /// Queues a notification. It is dropped if nothing holds a bond, or the provider is down.
    pub fn notify(&self, method: &str, params: impl Serialize) {
        match encode(params) {
            Ok(params) => self.link.send(method, params, None),
            Err(error) => tracing::warn!("`{method}` cannot be sent: {error}"),
        }
    }

    /// Queues a request at once, and holds a bond until it is answered.
    ///
    /// The [`Receiver`] has by then had all that the provider sent before the answer. No answer
    /// within the configured time-out, counted from the handshake, is a failure of the provider.
    pub fn call<T: DeserializeOwned + 'static>(
        &self,
        method: &str,
        params: impl Serialize,
    ) -> BoxFuture<'static, Result<T, CallError>> {
        self.call_within(self.link.config.get().timeout(), method, params)
    }

    /// Like [`call`](Self::call), with a time-out of its own.
    pub fn call_within<T: DeserializeOwned + 'static>(
        &self,
        deadline: Duration,
        method: &str,
        params: impl Serialize,
    ) -> BoxFuture<'static, Result<T, CallError>> {
        call(&self.link, deadline, method, params)
    }
}

pub(crate) fn call<T: DeserializeOwned + 'static>(
    link: &Arc<Link>,
    deadline: Duration,
    method: &str,
    params: impl Serialize,
) -> BoxFuture<'static, Result<T, CallError>> {
    let bond = Bond::new(link);
    let link = link.clone();
    let method = method.to_owned();
    let (sender, answer) = oneshot::channel();
    let sent = encode(params).map(|params| link.send(&method, params, Some(sender)));
    async move {
        let _bond = bond;
        let invalid = |error: sysui_sdk::Error| {
            CallError::Invalid(format!("`{method}`: {}", shorten(&error.message, 300)))
        };
        sent.map_err(invalid)?;
        let overdue = async {
            link.status.subscribe().wait_for(|it| matches!(it, Status::Bound(_))).await.ok();
            sleep(deadline).await;
            link.fail(format!("it did not answer `{method}` within {deadline:?}"));
            // The failure comes back as the answer, once the status shows it.
            std::future::pending().await
        };
        let answer = select! { biased; answer = answer => answer, never = overdue => never };
        let gone = |_| CallError::Down("it was unbound".to_owned());
        decode(answer.map_err(gone)??).map_err(invalid)
    }
    .boxed()
}

impl<K> Clone for Provider<K> {
    fn clone(&self) -> Self {
        Self { link: self.link.clone(), declaration: self.declaration.clone() }
    }
}

impl<K> PartialEq for Provider<K> {
    fn eq(&self, other: &Self) -> bool {
        self.link == other.link
    }
}
