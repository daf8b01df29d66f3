//! The simulated device's sample providers, inside the test's own process.

use std::{path::Path, sync::Arc};

use sysui::{Builder, Phone, providers::InProcess, testing::TestDevice, wallet::DefaultWallet};
use sysui_providers::{Sample, Samples};

/// Gives a device the sample home, wallet and tiles. They keep their state in `folder`.
pub fn with_samples(device: TestDevice, folder: &Path) -> TestDevice {
    let phone = Builder::new(Phone).configure(|binder| binder.include(Samples)).build().unwrap();
    let samples = phone.graph().members::<Sample>().unwrap();
    let default_wallet = DefaultWallet(phone.graph().get::<DefaultWallet>().unwrap().0.clone());
    let folder: Arc<Path> = folder.into();
    device.configure(move |binder| {
        binder.bind_value::<DefaultWallet>(default_wallet);
        for (id, sample) in samples {
            let folder = folder.clone();
            let Sample { manifest, create, .. } = *sample;
            let provider = InProcess::new(manifest, move || create(&folder));
            binder.contribute_with(&id, move |_| provider.clone());
        }
    })
}
