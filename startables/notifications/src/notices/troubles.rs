//! The system's daemons that have gone away, hang or refuse.

use std::sync::Arc;

use sysui_core::Changes;
use sysui_linux::Troubles;
use sysui_resources::Catalogue;

use super::{Source, notice};
use crate::{Notification, Urgency};

pub(super) struct DaemonTroubles(pub Arc<Troubles>);

impl Source for DaemonTroubles {
    fn notices(&self, changes: &Changes, text: &Catalogue) -> Vec<(String, Notification)> {
        let describe = |sentence: String| {
            let notice = notice(text, "system", "triangle-alert", text.text("notice-trouble"));
            (format!("notice-trouble {sentence}"), notice.body(sentence).urgency(Urgency::Low))
        };
        self.0.lasting(changes).into_iter().map(describe).collect()
    }
}
