//! What `sysui providers test` asks of a provider's controls.

use std::{collections::BTreeMap, time::Duration};

use futures_util::{FutureExt, future::BoxFuture};
use serde_json::{Value, json};
use sysui_core::text::unknown_name;
use sysui_providers::{Exam, IconName, Kind, Response, check_sent_icon};
use sysui_sdk::{
    Error, Result,
    controls::{self, Action, AddResult, DeviceType, Status, wire},
    wire::decode,
};
use tokio::time::Instant;

use crate::{
    checked::Checked,
    manifest::Declaration,
    peer::{MOST_CONTROLS, nameless, no_control},
};

/// The streams that it opens.
const ALL: u64 = 1;
const SUGGESTED: u64 = 2;
const FIRST_ALONE: u64 = 3;
const STATES: u64 = 4;

const UNKNOWN_ID: &str = "no-such-control";
/// What the shell allows unless its config says otherwise.
const LONGEST_LOAD: Duration = Duration::from_secs(20);
const LATE_STATE: Duration = Duration::from_secs(2);

/// By id.
type Controls = BTreeMap<String, Checked>;

impl Kind for Declaration {
    const NAME: &'static str = wire::KIND;

    fn icons(&self) -> Vec<&IconName> {
        self.icon.iter().collect()
    }

    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()> {
        exam.listen(wire::KIND, answer);
        examine(exam).map(drop).boxed()
    }
}

fn answer(method: &str) -> Result<Response> {
    match method {
        wire::NEXT | wire::END => Ok(Response::DONE),
        wire::REQUEST_ADD => Ok(Response::Now(json!(AddResult::NOT_ADDED))),
        _ => Err(Error::unknown_method(method)),
    }
}

/// `None` once a mistake has made the rest pointless.
async fn examine(exam: &Exam) -> Option<()> {
    let all = load(exam, wire::LOAD_ALL, ALL, MOST_CONTROLS).await?;
    exam.note(format_args!("it lists {} controls", all.len()));
    let suggested = load(exam, wire::LOAD_SUGGESTED, SUGGESTED, MOST_CONTROLS).await;
    for id in suggested.unwrap_or_default().keys().filter(|id| !all.contains_key(*id)) {
        exam.mistake(format_args!("it suggests `{id}`, which `controls/load_all` does not list"));
    }
    for (id, Checked { control, .. }) in &all {
        for other in control.related.iter().filter(|other| !all.contains_key(*other)) {
            let unknown = unknown_name("id", other, all.keys());
            exam.mistake(format_args!("the control `{id}`: in `related`, {unknown}"));
        }
    }
    if all.len() > 1 {
        load(exam, wire::LOAD_ALL, FIRST_ALONE, 1).await;
    }

    let ids = all.keys().cloned().chain([UNKNOWN_ID.to_owned()]).collect();
    exam.require(wire::SUBSCRIBE, wire::Open { stream: STATES, demand: 100_000, ids }).await?;
    let mut states = Controls::new();
    let deadline = Instant::now() + LONGEST_LOAD;
    let lacks = |states: &Controls, id: &str| {
        states.get(id).is_none_or(|state| state.control.status == Status::Unknown)
    };
    while let Some(id) = all.keys().find(|id| lacks(&states, id)) {
        let Some(more) = next(exam, STATES, deadline).await else {
            let what =
                if states.contains_key(id) { "`status` other than `unknown`" } else { "state" };
            exam.mistake(format_args!(
                "it sent no {what} for `{id}` after `controls/subscribe`, within {LONGEST_LOAD:?}"
            ));
            break;
        };
        states.extend(more.into_iter().map(|state| (state.control.id.clone(), state)));
    }
    exam.catch_up().await;
    while let Some(more) = next(exam, STATES, Instant::now()).await {
        states.extend(more.into_iter().map(|state| (state.control.id.clone(), state)));
    }
    if states.get(UNKNOWN_ID).is_none_or(|state| state.control.status != Status::NotFound) {
        exam.warning(
            "for an id that it does not know, it should send a control with the status `not_found`",
        );
    }
    for (id, state) in states.iter().filter(|(id, _)| all.contains_key(*id) && exam.may_act_on(id))
    {
        act(exam, id, state).await;
    }
    exam.notify(wire::CANCEL, json!({ "stream": STATES }));
    Some(())
}

async fn load(exam: &Exam, method: &str, stream: u64, demand: u64) -> Option<Controls> {
    match exam.call(method, wire::Open { stream, demand, ids: Vec::new() }).await {
        Err(error) if error.is_unknown_method() && stream == SUGGESTED => return None,
        Err(error) => {
            exam.mistake(format_args!("it refused `{method}`: {error}"));
            return None;
        }
        Ok(_) => {}
    }
    let deadline = Instant::now() + LONGEST_LOAD;
    let mut loaded = Controls::new();
    let mut count = 0;
    while count < demand {
        let Some(more) = next(exam, stream, deadline).await else {
            if Instant::now() >= deadline {
                exam.mistake(format_args!(
                    "it did not send `controls/end` for the stream of `{method}`, within {LONGEST_LOAD:?}"
                ));
            }
            return Some(loaded);
        };
        count += more.len() as u64;
        for checked in more {
            if let Some(twin) = loaded.insert(checked.control.id.clone(), checked) {
                exam.mistake(format_args!("two controls have the id `{}`", twin.control.id));
            }
        }
    }
    if count > demand {
        exam.warning(format_args!(
            "it sent {count} controls for a demand of {demand}; the shell drops the rest"
        ));
    }
    exam.notify(wire::CANCEL, json!({ "stream": stream }));
    Some(loaded)
}

/// The next controls of a stream, or `None` at its end or at the deadline.
async fn next(exam: &Exam, stream: u64, deadline: Instant) -> Option<Vec<Checked>> {
    loop {
        let (method, params) = exam.hear(deadline).await?;
        let read = || match &*method {
            wire::NEXT => {
                decode(params).map(|wire::Next { stream, controls }| (stream, Ok(controls)))
            }
            wire::END => decode(params).map(|wire::End { stream, error }| (stream, Err(error))),
            wire::REQUEST_ADD => {
                let checked = Checked::read(&params["control"], false).ok_or_else(no_control)?;
                checked.problem.map_or(Ok((0, Err(None))), |problem| Err(problem.into()))
            }
            _ => answer(&method).map(|_| (0, Err(None))),
        };
        match read() {
            Err(error) => exam.mistake(format_args!("`{method}`: {error}")),
            Ok((other, _)) if other != stream => {}
            Ok((_, Ok(controls))) => {
                return Some(
                    controls
                        .iter()
                        .filter_map(|control| check(exam, control, stream == STATES))
                        .collect(),
                );
            }
            Ok((_, Err(error))) => {
                match error {
                    Some(reason) => exam.mistake(format_args!("it ended a stream with an error: {reason}")),
                    None if stream == STATES => exam.mistake("it ended the stream of `controls/subscribe`, which stays open until `controls/cancel`"),
                    None => {}
                }
                return None;
            }
        }
    }
}

fn check(exam: &Exam, sent: &Value, with_state: bool) -> Option<Checked> {
    let Some(checked) = Checked::read(sent, with_state) else {
        exam.mistake(nameless());
        return None;
    };
    let control = &checked.control;
    let is_unknown = |key: &str| sent[key].as_str().filter(|word| *word != "unknown");
    let status = is_unknown("status").filter(|_| with_state && control.status == Status::Unknown);
    let status = status
        .map(|word| format!("unknown status `{word}`; expected ok, not_found, error or disabled"));
    for problem in
        [checked.problem.clone(), check_sent_icon(sent).err(), status].into_iter().flatten()
    {
        exam.mistake(format_args!("the control `{}`: {problem}", control.id));
    }
    let passed_over = [
        ("color", control.color.is_none(), "be [red, green, blue]"),
        ("related", !sent["related"].is_array(), "be a list of ids"),
    ];
    for (key, _, rule) in
        passed_over.iter().filter(|(key, is_lost, _)| *is_lost && !sent[key].is_null())
    {
        exam.warning(format_args!("the control `{}`: `{key}` must {rule}", control.id));
    }
    if sent["title"].is_null() {
        exam.warning(format_args!(
            "the control `{}` has no `title`, so it shows its id",
            control.id
        ));
    }
    if let Some(word) = is_unknown("device_type")
        .filter(|_| control.device_type == DeviceType::Unknown && checked.problem.is_none())
    {
        let known =
            DeviceType::ALL.iter().filter_map(|known| json!(known).as_str().map(String::from));
        exam.warning(unknown_name("device type", word, known));
    }
    Some(checked)
}

/// A toggle is flipped, a range is set to the value that it has, and anything else is run.
async fn act(exam: &Exam, id: &str, Checked { parts, .. }: &Checked) {
    let action = match (parts.checked, &parts.range) {
        (Some(is_on), _) => Action::Boolean(!is_on),
        (_, Some(range)) => Action::Float(range.snap(range.value)),
        _ if parts.runs => Action::Command,
        _ => return exam.note(format_args!("`{id}` has nothing to act on")),
    };
    let request = wire::Perform { id: id.to_owned(), action, challenge: None };
    let Some(result) = exam.require(wire::PERFORM, request).await else { return };
    exam.note(format_args!("`{id}` was acted on, with the result {result}"));
    match decode(result) {
        Ok(controls::Response::Unknown) | Err(_) => {
            exam.mistake(r#"the result of `controls/perform` must be "ok", "fail" or a challenge"#);
        }
        Ok(controls::Response::Ok) if parts.checked.is_some() => {
            let deadline = Instant::now() + LATE_STATE;
            while let Some(states) = next(exam, STATES, deadline).await {
                if states
                    .iter()
                    .any(|state| state.control.id == id && state.parts.checked != parts.checked)
                {
                    return;
                }
            }
            exam.mistake(format_args!("it sent no new state for `{id}` after `controls/perform`"));
        }
        Ok(_) => {}
    }
}
