//! The command line: runs a shell, or talks to one.

mod args;
mod check;
#[cfg(target_env = "gnu")]
mod heap;
mod new;
mod paths;
mod remote;
mod run;
mod script;
mod state_folder;
mod terminal;

use std::{process::ExitCode, sync::Arc, time::Instant};

use args::{Action, Args, Naming, RunArgs};
use state_folder::{DeviceName, name_of_type};
use sysui_config::ConfigFile;
use sysui_core::{CommandError, Module, text::unknown_name};
use sysui_providers::{DefaultFolders, Sample, Samples};
use terminal::Terminal;

use crate::{Builder, Platform};

/// The whole `sysui` command line, for the device that `root` describes.
///
/// `name` names the device's state folder, which has its settings and PINs, so it must stay the same.
/// A folder that [`main`] has made for the same root is still found.
pub fn main_named<Root: Module>(name: &str, root: Root) -> ExitCode {
    Variants::of(DeviceName::stated(name, &root, true), root).main()
}

/// Like [`main_named`], with the name of the root's type in lower case. Prefer to state the name.
///
/// So that renaming the type does not lose a PIN, a device with no state folder of its own takes
/// over one beside it that has a PIN.
pub fn main<Root: Module>(root: Root) -> ExitCode {
    Variants::of(DeviceName::Derived(name_of_type(&root)), root).main()
}

/// A program's devices, of which `--variant` chooses one.
#[must_use]
pub struct Variants {
    devices: Vec<(DeviceName, Builder)>,
    naming: Naming,
}

impl Variants {
    /// The default variant. Its name also names its state folder.
    pub fn new(name: &str, root: impl Module) -> Self {
        Self::of(DeviceName::stated(name, &root, false), root)
    }

    fn of(name: DeviceName, root: impl Module) -> Self {
        Self { devices: vec![(name, Builder::new(root))], naming: Naming::default() }
    }

    /// Another variant.
    pub fn or(mut self, name: &str, root: impl Module) -> Self {
        let name = DeviceName::stated(name, &root, false);
        self.devices.push((name, Builder::new(root)));
        self
    }

    /// Gives the process this name in the place of `sysui`: in its help and its version, in the folders of
    /// its socket, config, providers and state, and in `NAME_SOCKET` and `NAME_STATE_DIR`.
    ///
    /// A state folder that a variant has under `sysui` is still found.
    pub fn product(mut self, name: &str, version: &'static str) -> Self {
        sysui_core::text::name_program(name);
        self.naming.version = version;
        self
    }

    /// Adds the command `new`.
    #[doc(hidden)]
    pub fn with_new(mut self) -> Self {
        self.naming.offers_new = true;
        self
    }

    /// Does what the process's arguments say.
    pub fn main(self) -> ExitCode {
        if let Some((id, folder)) = Sample::requested() {
            let served =
                self.sample(&id).is_some_and(|sample| (sample.create)(&folder).run().is_ok());
            return if served { ExitCode::SUCCESS } else { ExitCode::FAILURE };
        }
        let began = Instant::now();
        sysui_settings::adopt_process_locale();
        let args =
            Args::from_process(self.devices.iter().map(|(name, _)| name.as_str()), self.naming);
        let terminal = Terminal::new(args.json);
        match self.dispatch(args, terminal, began) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                terminal::report("error", &error.to_string());
                error.exit_code().into()
            }
        }
    }

    /// The sample provider with this id, from the first variant that has it.
    fn sample(self, id: &str) -> Option<Arc<Sample>> {
        self.devices.into_iter().find_map(|(_, builder)| {
            let graph = builder.configure(|binder| binder.include(Samples)).graph().ok()?;
            let mut samples = graph.members::<Sample>().ok()?.into_iter();
            samples.find_map(|(key, sample)| (key == id).then_some(sample))
        })
    }

    fn dispatch(self, args: Args, terminal: Terminal, began: Instant) -> Result<(), CommandError> {
        let Args { places, action, run, .. } = args;
        let (variant, naming) = (run.variant.clone(), self.naming);
        if let Some(Action::Remote(words)) = &action
            && remote::needs_no_shell(words)
        {
            return remote::run_here(self.choose(&run)?.1, words, terminal);
        }
        match action.unwrap_or(Action::Run(run)) {
            Action::Run(run) => {
                let (name, builder) = self.choose(&run)?;
                run::run(builder, &name, &run, &places, terminal, began)
            }
            Action::Check(run) => check::check(self.choose(&run)?.1, terminal),
            Action::Completions { shell } => {
                remote::completions(self.pick(&variant)?.1, shell, naming)
            }
            Action::New(new) => Ok(terminal.finish(&new.create()?)?),
            Action::Help { command } => {
                remote::help(self.pick(&variant)?.1, &places, &command, naming, terminal)
            }
            Action::Remote(words) => {
                remote::send(self.pick(&variant)?.1, &places, &words, terminal)
            }
        }
    }

    fn pick(mut self, variant: &Option<String>) -> Result<(DeviceName, Builder), CommandError> {
        let position = variant.as_ref().map_or(Ok(0), |wanted| {
            let names = || self.devices.iter().map(|(name, _)| name.as_str());
            let unknown = || CommandError::usage(unknown_name("variant", wanted, names()));
            names().position(|name| name == wanted).ok_or_else(unknown)
        })?;
        Ok(self.devices.swap_remove(position))
    }

    /// The variant, with its platform and its config.
    fn choose(self, run: &RunArgs) -> Result<(DeviceName, Builder), CommandError> {
        let (name, mut builder) = self.pick(&run.variant)?;
        if let Some(path) = run.config.clone().or_else(paths::default_config) {
            builder = builder.config_from(ConfigFile { path, is_optional: run.config.is_none() });
        }
        let folders = DefaultFolders(paths::provider_folders());
        builder = builder.configure(|binder| binder.bind_value::<DefaultFolders>(folders));
        if run.platform == Platform::Simulated {
            builder = builder.configure(|binder| binder.include(Samples));
        }
        Ok((name, builder.platform(run.platform)))
    }
}
