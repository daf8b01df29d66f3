//! Stand-in apps. Whatever is launched gets a window, and no program runs.

use clap::Parser;
use sysui_core::{Binder, CommandError, CommandResult, Reply};
use tokio::sync::watch;

use super::command::Toggle;
use crate::{
    AppLaunch, DeviceError, Fake, FakeLauncher, Launched, Launcher, SimBinder, Task, TaskList,
    TaskRequest, Tasks,
};

pub(super) fn contribute(binder: &mut Binder) {
    let apps = StandIns::default();
    binder.sim_field("launched", &apps.launcher, Fake::current);
    binder.bind_value::<dyn Launcher>(apps.clone());
    binder.bind_value::<dyn Tasks>(apps.clone());
    binder.sim_command("app", &apps, AppArgs::apply);
}

#[derive(Clone, Default)]
struct StandIns {
    launcher: FakeLauncher,
    list: Fake<TaskList>,
}

impl StandIns {
    /// An app has one window, which comes to the front.
    fn open(&self, app_id: &str, title: &str) {
        self.list.edit(|list| {
            list.switches += 1;
            let known = list.tasks.extract_if(.., |task| task.app_id == app_id).next();
            let id = known.map_or(list.switches, |task| task.id);
            let (app_id, title) = (app_id.to_owned(), title.to_owned());
            list.tasks.insert(0, Task { id, app_id, title, ..Task::default() });
        });
    }
}

impl Launcher for StandIns {
    fn launch(&self, command: &[String]) -> Result<(), DeviceError> {
        self.launcher.launch(command)?;
        self.open(command.first().map_or("", String::as_str), &command.join(" "));
        Ok(())
    }

    fn launch_app(&self, launch: &AppLaunch) -> Result<Launched, DeviceError> {
        self.open(&launch.id, &launch.name);
        self.launcher.launch_app(launch)
    }

    fn state(&self) -> watch::Receiver<Option<Vec<String>>> {
        self.launcher.subscribe()
    }
}

impl Tasks for StandIns {
    fn state(&self) -> watch::Receiver<Option<TaskList>> {
        self.list.subscribe()
    }

    fn request(&self, request: TaskRequest) {
        self.list.edit(|list| obey(list, request));
    }
}

fn obey(list: &mut TaskList, request: TaskRequest) {
    let TaskList { tasks, switches } = list;
    match request {
        TaskRequest::Activate(id) => {
            let Some(task) = tasks.extract_if(.., |task| task.id == id).next() else { return };
            tasks.insert(0, Task { is_minimized: false, ..task });
            *switches += 1;
        }
        TaskRequest::Close(id) => tasks.retain(|task| task.id != id),
        TaskRequest::SetFullscreen(id, wanted) => {
            let task = tasks.iter_mut().filter(|task| task.id == id);
            task.for_each(|task| task.is_fullscreen = wanted);
        }
        // A stand-in has one screen, so Back leaves its fullscreen, and then the app.
        TaskRequest::Back => match tasks.first_mut() {
            Some(front) if front.is_fullscreen => front.is_fullscreen = false,
            _ => tasks.iter_mut().for_each(|task| task.is_minimized = true),
        },
    }
}

/// Act as an app would
#[derive(Parser)]
enum AppArgs {
    /// Open a window
    Open { app_id: String, title: Option<String> },
    /// Give the window in front the whole screen, or take that away
    Fullscreen { state: Toggle },
}

impl AppArgs {
    fn apply(self, apps: &StandIns) -> CommandResult {
        match self {
            Self::Open { app_id, title } => apps.open(&app_id, title.as_ref().unwrap_or(&app_id)),
            Self::Fullscreen { state } => {
                let front = apps.list.current().and_then(|list| Some(list.front()?.id));
                let front = front.ok_or(CommandError::failed("no app is in front"))?;
                apps.request(TaskRequest::SetFullscreen(front, state == Toggle::On));
            }
        }
        Ok(Reply::done())
    }
}
