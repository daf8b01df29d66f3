//! The stored list of users.

use serde::{Deserialize, Serialize};

use crate::{Json, Setting, UserId};

pub(crate) const ROSTER: Setting<Json<UsersModel>> = Setting::global("users", || {
    let owner = User { id: UserId(0), name: "Owner".to_owned() };
    Json(UsersModel { current: owner.id, users: vec![owner], last_id: 0 })
})
.private();

/// Who can use the device: `sysui state users`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct UsersModel {
    /// Everyone, oldest first.
    pub users: Vec<User>,
    /// Whose settings are in force.
    pub current: UserId,
    pub(crate) last_id: u32,
}

/// One user.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct User {
    /// It is never given to anyone else.
    pub id: UserId,
    /// No other user has it.
    pub name: String,
}
