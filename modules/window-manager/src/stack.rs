//! Which windows are admitted, and their order.

use crate::{LayerPolicy, WindowParams, WindowType};

/// Why a window was not added or updated.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AddError {
    /// The type's number is in none of the three ranges.
    #[error("{0} is no window type; those are 1 to 99 and 1000 to 2999")]
    InvalidType(WindowType),
    /// Its type, or providing insets, needs [`WindowParams::system`].
    #[error("the window `{0}` needs the system privilege, for its type or to provide insets")]
    PermissionDenied(String),
    /// The name is taken.
    #[error("there already is a window named `{0}`")]
    Duplicate(String),
    /// A sub-window has no proper parent, or another kind of window has one.
    #[error("`{0}` has a wrong parent: sub-windows alone have one, an added top-level window")]
    BadParent(String),
    /// There can be only one window of this type.
    #[error("there already is a {0} window")]
    MultipleSingleton(WindowType),
    /// There is no window of this name to update.
    #[error("there is no window named `{0}`")]
    NotAdded(String),
    /// An update tried to change what decides the window's place in the stack.
    #[error("the window `{0}` cannot change its type, parent or privilege")]
    Restacked(String),
}

pub(crate) struct Window {
    pub params: WindowParams,
    pub layer: i32,
    sub_layer: i32,
}

/// The windows in the order they were added, so each parent comes before its sub-windows.
#[derive(Default)]
pub(crate) struct Stack(Vec<Window>);

impl Stack {
    pub fn add(&mut self, params: WindowParams, policy: &dyn LayerPolicy) -> Result<(), AddError> {
        let WindowParams { ref name, window_type, .. } = params;
        if !window_type.is_valid() {
            return Err(AddError::InvalidType(window_type));
        }
        check_privilege(&params)?;
        if self.position(name).is_some() {
            return Err(AddError::Duplicate(name.clone()));
        }
        let parent = self.parent_of(&params).map(|at| &self.0[at]);
        let (layer, sub_layer) = match (window_type.is_sub_window(), parent) {
            (true, Some(parent)) if parent.params.parent.is_none() => {
                (parent.layer, policy.sub_layer(window_type))
            }
            (false, _) if params.parent.is_none() => (policy.layer(window_type, params.system), 0),
            _ => return Err(AddError::BadParent(name.clone())),
        };
        let is_taken = self.0.iter().any(|other| other.params.window_type == window_type);
        if window_type.is_singleton() && is_taken {
            return Err(AddError::MultipleSingleton(window_type));
        }
        self.0.push(Window { params: params.with_forced_attributes(), layer, sub_layer });
        Ok(())
    }

    pub fn update(&mut self, new: WindowParams) -> Result<(), AddError> {
        let at = self.position(&new.name).ok_or_else(|| AddError::NotAdded(new.name.clone()))?;
        let old = &mut self.0[at].params;
        if (old.window_type, &old.parent, old.system) != (new.window_type, &new.parent, new.system)
        {
            return Err(AddError::Restacked(new.name));
        }
        check_privilege(&new)?;
        *old = new.with_forced_attributes();
        Ok(())
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|it| it.params.name != name && it.params.parent.as_deref() != Some(name));
    }

    pub fn windows(&self) -> &[Window] {
        &self.0
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|window| window.params.name == name)
    }

    pub fn parent_of(&self, params: &WindowParams) -> Option<usize> {
        self.position(params.parent.as_ref()?)
    }

    /// Sorts the window at this position from bottom to top.
    pub fn height_of(&self, at: usize) -> impl Ord + use<> {
        let Window { params, layer, sub_layer } = &self.0[at];
        let family = self.parent_of(params).unwrap_or(at);
        let rank = match self.0[family].params.window_type {
            WindowType::BASE_APPLICATION => -1,
            WindowType::APPLICATION_STARTING => 1,
            _ => 0,
        };
        // Among equals, the newcomer is the farthest from the parent.
        let arrival = if *sub_layer < 0 { usize::MAX - at } else { at };
        (*layer, rank, family, *sub_layer, arrival)
    }
}

fn check_privilege(params: &WindowParams) -> Result<(), AddError> {
    let is_needed = params.window_type.needs_privilege() || !params.provides.is_empty();
    if is_needed && !params.system {
        return Err(AddError::PermissionDenied(params.name.clone()));
    }
    Ok(())
}
