//! What `sysui check` says of overlay views.

use std::sync::Arc;

use sysui_core::{Binder, Check, Findings, Injector, Module, SysUi};
use sysui_toolkit::{View, slot};

use crate::controller::{Views, lacks_controller};

pub(super) struct ViewsCheck;

impl Module for ViewsCheck {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.contribute_with::<dyn Check>("overlay", |it| Arc::new(Uncontrolled::new(it)));
    }
}

/// The names of the views that can never show.
struct Uncontrolled(Vec<String>);

impl Uncontrolled {
    fn new(inject: &Injector<SysUi>) -> Self {
        let views = inject.get::<Views>();
        let names = inject.members::<dyn View<slot::Overlay>>().into_iter().map(|(name, _)| name);
        Self(names.filter(|name| views.controller(name).is_none()).collect())
    }
}

impl Check for Uncontrolled {
    fn check(&self, findings: &mut Findings) {
        findings.warnings.extend(self.0.iter().map(|name| lacks_controller(name)));
    }
}
