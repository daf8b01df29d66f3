//! Sign in to a network, for as long as a captive portal is in the way.

use std::{future::ready, sync::Arc};

use sysui_core::Changes;
use sysui_network::NetworkValidation;
use sysui_platform::Verdict;
use sysui_resources::Catalogue;

use super::{Source, notice};
use crate::{DEFAULT_ACTION, Notification};

/// `None` on a device that does not check its networks.
pub(super) struct SignIn(pub Option<Arc<dyn NetworkValidation>>);

impl Source for SignIn {
    fn notices(&self, changes: &Changes, text: &Catalogue) -> Vec<(String, Notification)> {
        let Some(validation) = self.0.clone() else { return Vec::new() };
        let portal = changes.read(&validation.state()).filter(|it| it.verdict == Verdict::Portal);
        let Some(network) = portal else { return Vec::new() };
        let accepter = validation.clone();
        let notice = notice(text, "network", "wifi", text.text("notice-sign-in"))
            .body(text.text("notice-sign-in-body"))
            .resident()
            .action(DEFAULT_ACTION, text.text("notice-sign-in"), move || {
                ready(validation.sign_in())
            })
            .action("accept", text.text("notice-use-as-is"), move || ready(accepter.accept()));
        vec![(format!("notice-sign-in {}", network.id), notice)]
    }
}
