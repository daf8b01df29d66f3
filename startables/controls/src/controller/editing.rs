//! Adding, removing and moving favourites.

use sysui_core::text::unknown_name;

use crate::{
    ControlId, ControlsError, DeviceControls,
    checked::Checked,
    controller::Outcome,
    favorites::{Favorite, Stored},
};

const EDITS: &str = "controls-unlocking-edits";

impl DeviceControls {
    /// Adds a favourite at the end of its structure. One that is there already stays where it is.
    pub async fn add(&self, id: &ControlId) -> Outcome {
        let (this, id) = (self.clone(), id.clone());
        self.when_unlocked(EDITS, async move {
            let favorite = Favorite::of(&id.provider, &this.listed(&id).await?.control);
            this.store(|stored| stored.add(favorite)).await
        })
        .await
    }

    /// Removes a favourite.
    pub async fn remove(&self, id: &ControlId) -> Outcome {
        self.edit(id, |stored, id| stored.favorites.retain(|it| it.id != *id)).await
    }

    /// Moves a favourite to a zero-based position within its structure.
    pub async fn move_to(&self, id: &ControlId, position: usize) -> Outcome {
        self.edit(id, move |stored, id| stored.move_to(id, position)).await
    }

    async fn edit(
        &self,
        id: &ControlId,
        edit: impl FnOnce(&mut Stored, &ControlId) + Send + 'static,
    ) -> Outcome {
        let (this, id) = (self.clone(), id.clone());
        self.when_unlocked(EDITS, async move {
            let stored = this.stored();
            let names = stored.favorites.iter().map(|it| it.id.to_string());
            stored.find(&id).ok_or_else(|| {
                ControlsError::Refused(unknown_name("favorite", &id.to_string(), names))
            })?;
            this.store(|stored| edit(stored, &id)).await
        })
        .await
    }

    /// A control as its provider lists it. The open picker already has the list.
    pub(crate) async fn listed(&self, id: &ControlId) -> Result<Checked, ControlsError> {
        let find = |list: &[Checked]| {
            let unknown =
                || unknown_name("control", &id.id, list.iter().map(|listed| &listed.control.id));
            let found = list.iter().find(|listed| listed.control.id == id.id);
            found.cloned().ok_or_else(|| ControlsError::Refused(unknown()))
        };
        if let Some(Ok(list)) = self.lists.borrow().get(&id.provider) {
            return find(list);
        }
        find(&self.load_all(&self.peer(&id.provider)?).await.map_err(ControlsError::Failed)?)
    }
}
