//! A daemon's objects. A property that is missing or of the wrong type reads as `None`.

use std::collections::{BTreeMap, HashMap};

use zbus::{Message, OwnedObjectPath, OwnedVariant, Variant};

use super::{OBJECT_MANAGER, PROPERTIES, Source};

/// The properties of one interface, by name.
pub type Properties = BTreeMap<String, OwnedVariant>;
type Interfaces = HashMap<String, Properties>;
type ByInterface = HashMap<&'static str, BTreeMap<String, Properties>>;

/// Empty while the daemon is absent or has not answered yet.
#[derive(Default)]
pub struct Objects {
    /// The unique bus name of the process that these came from.
    pub(super) owner: Option<String>,
    by_interface: ByInterface,
    /// What has been removed since anything was last added, as it was then.
    departed: ByInterface,
}

/// One interface of one object.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    /// The path of the object.
    pub path: &'a str,
    pub(crate) properties: &'a Properties,
}

/// What a signal did to the objects.
pub(super) enum Effect {
    None,
    Changed,
    /// A value changed, and the signal does not say to what.
    Outdated,
    /// It is not about objects or properties.
    Event,
}

impl Objects {
    /// Differs from one run of the daemon to the next.
    pub fn owner(&self) -> Option<String> {
        self.owner.clone()
    }

    /// The objects that have an interface, in the order of their paths.
    pub fn all(&self, interface: &str) -> impl Iterator<Item = Object<'_>> + use<'_> {
        each(&self.by_interface, interface)
    }

    /// The objects that have lost an interface since anything was last added, as they were then.
    pub fn departed(&self, interface: &str) -> impl Iterator<Item = Object<'_>> + use<'_> {
        each(&self.departed, interface)
    }

    /// An object that is there, or else has [departed](Self::departed).
    pub fn last_seen(&self, path: &str, interface: &str) -> Option<Object<'_>> {
        self.at(path, interface).or_else(|| self.departed(interface).find(|it| it.path == path))
    }

    /// The first object that has an interface.
    pub fn first(&self, interface: &str) -> Option<Object<'_>> {
        self.all(interface).next()
    }

    /// The object at a path, if it has the interface.
    pub fn at(&self, path: &str, interface: &str) -> Option<Object<'_>> {
        let (path, properties) = self.by_interface.get(interface)?.get_key_value(path)?;
        Some(Object { path, properties })
    }

    /// Reads the answer to `GetManagedObjects` or `GetAll`.
    pub(super) fn load(source: &Source, reply: &Message) -> zbus::Result<Self> {
        let owner = reply.header().sender().map(ToString::to_string);
        let mut objects = Self { owner, ..Self::default() };
        match *source {
            Source::Manager { interfaces: wanted, .. } => {
                let listed: HashMap<OwnedObjectPath, Interfaces> = reply.body().deserialize()?;
                listed.into_iter().for_each(|(path, it)| objects.add(wanted, path.as_str(), it));
            }
            Source::Single { path, interface } => {
                let only = (path.to_owned(), reply.body().deserialize()?);
                objects.by_interface.insert(interface, [only].into());
            }
        }
        Ok(objects)
    }

    pub(super) fn apply(&mut self, source: &Source, signal: &Message) -> zbus::Result<Effect> {
        let (header, body) = (signal.header(), signal.body());
        let interface = header.interface().map_or("", |it| it.as_str());
        match (interface, header.member().map_or("", |it| it.as_str()), source) {
            (PROPERTIES, "PropertiesChanged", _) => {
                let (interface, changed, dropped): (&str, Properties, Vec<&str>) =
                    body.deserialize()?;
                let path = header.path().map_or("", |it| it.as_str());
                let objects = self.by_interface.get_mut(interface);
                let Some(properties) = objects.and_then(|it| it.get_mut(path)) else {
                    return Ok(Effect::None);
                };
                properties.extend(changed);
                // To BlueZ a dropped property is gone. To systemd it is too costly to send.
                if matches!(source, Source::Single { .. }) && !dropped.is_empty() {
                    return Ok(Effect::Outdated);
                }
                properties.retain(|key, _| !dropped.contains(&key.as_str()));
            }
            (OBJECT_MANAGER, "InterfacesAdded", Source::Manager { interfaces: wanted, .. }) => {
                let (path, interfaces): (OwnedObjectPath, Interfaces) = body.deserialize()?;
                self.add(wanted, path.as_str(), interfaces);
            }
            (OBJECT_MANAGER, "InterfacesRemoved", Source::Manager { interfaces: wanted, .. }) => {
                let (path, interfaces): (OwnedObjectPath, Vec<&str>) = body.deserialize()?;
                for &interface in wanted.iter().filter(|it| interfaces.contains(it)) {
                    let removed =
                        self.by_interface.entry(interface).or_default().remove_entry(path.as_str());
                    self.departed.entry(interface).or_default().extend(removed);
                }
            }
            _ => return Ok(Effect::Event),
        }
        Ok(Effect::Changed)
    }

    fn add(&mut self, wanted: &[&'static str], path: &str, mut interfaces: Interfaces) {
        for &interface in wanted {
            if let Some(properties) = interfaces.remove(interface) {
                self.departed.clear();
                self.by_interface.entry(interface).or_default().insert(path.to_owned(), properties);
            }
        }
    }
}

fn each<'a>(
    objects: &'a ByInterface,
    interface: &str,
) -> impl Iterator<Item = Object<'a>> + use<'a> {
    objects
        .get(interface)
        .into_iter()
        .flatten()
        .map(|(path, properties)| Object { path, properties })
}

impl<'a> Object<'a> {
    /// Properties that a call has returned.
    pub fn of(properties: &'a Properties) -> Self {
        Self { path: "", properties }
    }

    /// A number, a flag or a `&str`.
    pub fn get<T: TryFrom<&'a Variant<'a>>>(self, key: &str) -> Option<T> {
        T::try_from(self.value(key)?).ok()
    }

    /// Whether a flag is there and set.
    pub fn is(self, key: &str) -> bool {
        self.get(key) == Some(true)
    }

    /// The path of another object. By custom `/` stands for none.
    pub fn link(self, key: &str) -> Option<&'a str> {
        let Variant::ObjectPath(path) = self.value(key)? else { return None };
        Some(path.as_str())
    }

    /// An array of bytes.
    pub fn bytes(self, key: &str) -> Option<Vec<u8>> {
        bytes(self.value(key)?)
    }

    /// An array of arrays of bytes, which is empty if it is missing.
    pub fn byte_strings(self, key: &str) -> Vec<Vec<u8>> {
        let Some(Variant::Array(array)) = self.value(key) else { return Vec::new() };
        array.inner().iter().filter_map(bytes).collect()
    }

    /// A string, or each of an array of them.
    pub fn texts(self, key: &str) -> Vec<&'a str> {
        match self.value(key) {
            Some(Variant::Array(array)) => {
                array.inner().iter().flat_map(TryFrom::try_from).collect()
            }
            _ => self.get(key).into_iter().collect(),
        }
    }

    /// A dictionary of further properties, which is empty if it is missing.
    pub fn nested(self, key: &str) -> Properties {
        let dictionary = self.value(key).and_then(|value| value.try_clone().ok());
        let pairs =
            dictionary.and_then(|value| HashMap::<String, OwnedVariant>::try_from(value).ok());
        pairs.into_iter().flatten().collect()
    }

    /// The first field of a struct.
    pub fn head<T: TryFrom<&'a Variant<'a>>>(self, key: &str) -> Option<T> {
        let Variant::Structure(structure) = self.value(key)? else { return None };
        T::try_from(structure.fields().first()?).ok()
    }

    fn value(self, key: &str) -> Option<&'a Variant<'a>> {
        let mut value: &Variant<'_> = self.properties.get(key)?;
        while let Variant::Variant(inner) = value {
            value = inner;
        }
        Some(value)
    }
}

fn bytes(value: &Variant<'_>) -> Option<Vec<u8>> {
    let Variant::Array(array) = value else { return None };
    array.inner().iter().map(|byte| u8::try_from(byte).ok()).collect()
}
