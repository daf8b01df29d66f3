//! Passes BlueZ's questions on to the user. The shell is its agent only during a pairing that the
//! user has begun, and refuses any other device meanwhile.

use std::time::Duration;

use sysui_linux::{
    dbus::{Mirror, Objects},
    radios::bluetooth::{ADAPTER, DEVICE},
};
use sysui_platform::DeviceError;
use tokio::{select, sync::broadcast};
use zbus::{Message, OwnedObjectPath, message::Type};

use crate::{device::DECLINED, model::Question, questions::Questions};

const AGENTS: &str = "org.bluez.AgentManager1";
const AGENTS_PATH: &str = "/org/bluez";
const OWN_PATH: &str = "/sysui/agent";
const LONGEST_PAIRING: Duration = Duration::from_secs(120);

pub(super) async fn pair(
    bluez: &Mirror,
    device: &str,
    user: &Questions,
) -> Result<(), DeviceError> {
    let own = OwnedObjectPath::try_from(OWN_PATH.to_owned()).map_err(DeviceError::new)?;
    let calls = bluez.events();
    // It is refused if an earlier pairing was cut short, and the agent is still there.
    bluez.call(AGENTS_PATH, (AGENTS, "RegisterAgent"), &(&own, "KeyboardDisplay")).await.ok();
    let outcome = select! {
        paired = bluez.call_within(LONGEST_PAIRING, device, (DEVICE, "Pair"), &()) => paired.map(drop),
        error = answer_until_declined(bluez, device, calls, user) => Err(error),
    };
    if outcome.is_err() {
        bluez.call(device, (DEVICE, "CancelPairing"), &()).await.ok();
    }
    bluez.call(AGENTS_PATH, (AGENTS, "UnregisterAgent"), &own).await.ok();
    outcome
}

async fn answer_until_declined(
    bluez: &Mirror,
    pairing: &str,
    mut events: broadcast::Receiver<Message>,
    user: &Questions,
) -> DeviceError {
    loop {
        if let Ok(call) = events.recv().await
            && call.message_type() == Type::MethodCall
            && let Err(error) = answer(bluez, pairing, &call, user).await
        {
            return error;
        }
    }
}

async fn answer(
    bluez: &Mirror,
    pairing: &str,
    call: &Message,
    user: &Questions,
) -> Result<(), DeviceError> {
    let header = call.header();
    let method = header.member().map_or("", |name| name.as_str());
    let reply = || Message::method_return(&header);
    let refusal = || Message::error(&header, "org.bluez.Error.Rejected").build(&"not allowed");
    let is_expected = |(device, _): &(OwnedObjectPath, _)| {
        bluez.peek(|objects| belongs_to(objects, pairing, device.as_str()))
    };
    let Some((device, question)) = question(method, call).filter(is_expected) else {
        let is_news = matches!(method, "Cancel" | "Release");
        return bluez.answer(if is_news { reply().build(&()) } else { refusal() }).await;
    };
    let name =
        bluez.peek(|objects| objects.at(device.as_str(), DEVICE)?.get("Alias").map(str::to_owned));
    let awaits_answer = !matches!(question, Question::TypeThere(_));
    if !awaits_answer {
        bluez.answer(reply().build(&())).await?;
    }
    let Some(code) = user.ask(&name.unwrap_or_default(), question).await else {
        if awaits_answer {
            bluez.answer(refusal()).await?;
        }
        return Err(DeviceError::new(DECLINED));
    };
    let answer = match method {
        "RequestPinCode" => reply().build(&code),
        "RequestPasskey" => {
            code.parse::<u32>().map_or_else(|_| refusal(), |key| reply().build(&key))
        }
        _ => reply().build(&()),
    };
    bluez.answer(answer).await
}

/// Whether it is the device being paired, or, where that is another adapter of this machine, its view of ours.
fn belongs_to(objects: &Objects, pairing: &str, device: &str) -> bool {
    let address = |path, interface| objects.at(path, interface)?.get::<&str>("Address");
    let is_other_end = || {
        let its_adapter = objects.at(device, DEVICE)?.link("Adapter")?;
        Some(address(its_adapter, ADAPTER)? == address(pairing, DEVICE)?)
    };
    device == pairing || is_other_end() == Some(true)
}

fn question(method: &str, call: &Message) -> Option<(OwnedObjectPath, Question)> {
    let body = call.body();
    let digits = |code: u32| format!("{code:06}");
    let asked = match method {
        "RequestAuthorization" => body.deserialize().map(|device| (device, Question::Permit)),
        "RequestPinCode" | "RequestPasskey" => {
            body.deserialize().map(|device| (device, Question::TypeHere))
        }
        "RequestConfirmation" => {
            body.deserialize().map(|(device, code)| (device, Question::Compare(digits(code))))
        }
        "DisplayPinCode" => {
            body.deserialize().map(|(device, code)| (device, Question::TypeThere(code)))
        }
        "DisplayPasskey" => body
            .deserialize()
            .map(|(device, code, _): (_, _, u16)| (device, Question::TypeThere(digits(code)))),
        _ => return None,
    };
    asked.ok()
}
