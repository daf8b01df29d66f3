//! How a feature claims its part of each manifest.

use std::{any::Any, fmt, marker::PhantomData, sync::Arc};

use futures_util::future::BoxFuture;
use serde::{
    Deserialize, Deserializer,
    de::{DeserializeOwned, IgnoredAny, MapAccess, Visitor},
};
use sysui_core::Binder;

use crate::{Exam, IconName, ProvidersModule, source::Source};

/// A kind of service, as the type that its part of a manifest is read into.
///
/// Check it while it is deserialized, and a mistake is reported with its file and line.
pub trait Kind: DeserializeOwned + Send + Sync + 'static {
    /// The key of its table, or tables, in a manifest. Its methods start with this and a slash.
    const NAME: &'static str;
    /// The most bytes that a provider of this kind may send in one line.
    const LONGEST_LINE: usize = sysui_sdk::wire::LONGEST_LINE;

    /// Every icon that it names, for [`Provider::icon`](crate::Provider::icon).
    fn icons(&self) -> Vec<&IconName>;

    /// Its part of `sysui providers test`: takes a provider through its methods.
    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()>;
}

/// A [`Kind`] whose type is known only to its feature.
pub(crate) trait AnyKind: Any + Send + Sync {
    fn longest_line(&self) -> usize;
    fn icons(&self) -> Vec<&IconName>;
    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()>;
}

impl<K: Kind> AnyKind for K {
    fn longest_line(&self) -> usize {
        K::LONGEST_LINE
    }

    fn icons(&self) -> Vec<&IconName> {
        Kind::icons(self)
    }

    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()> {
        Kind::examine(self, exam)
    }
}

/// Lets a module declare a kind of service.
pub trait ProvidersBinder {
    /// Has `K` read from each manifest, and includes the [`ProvidersModule`].
    fn provider_kind<K: Kind>(&mut self);
}

impl ProvidersBinder for Binder {
    #[track_caller]
    fn provider_kind<K: Kind>(&mut self) {
        self.include(ProvidersModule);
        let read = |source: &Source| Ok(Arc::new(source.parse::<Only<K>>()?.0) as Declaration);
        self.contribute_with(K::NAME, move |_| Arc::new(KindReader(read)));
    }
}

pub(crate) type Declaration = Arc<dyn AnyKind>;

pub(crate) struct KindReader(pub fn(&Source) -> Result<Declaration, String>);

/// A manifest, with every key but one skipped.
struct Only<K>(K);

impl<'de, K: Kind> Deserialize<'de> for Only<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(OnlyVisitor(PhantomData))
    }
}

struct OnlyVisitor<K>(PhantomData<K>);

impl<'de, K: Kind> Visitor<'de> for OnlyVisitor<K> {
    type Value = Only<K>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a manifest")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Only<K>, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key == K::NAME {
                return map.next_value().map(Only);
            }
            map.next_value::<IgnoredAny>()?;
        }
        Err(serde::de::Error::missing_field(K::NAME))
    }
}
