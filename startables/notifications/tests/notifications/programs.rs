//! What real programs send.

use std::time::Duration;

use serde_json::{Value, json};
use sysui::testing::RunningDevice;
use sysui_test_support::{
    a_moment, phone, row,
    screen::{Screenshot, has},
};

use crate::list::{heads_up, listed, outcomes};

const MINUTE: Duration = Duration::from_secs(60);

async fn bounds(device: &RunningDevice, label: &str) -> Value {
    row(&device.ui_tree().await.into(), "label", label)["bounds"].clone()
}

#[tokio::test(start_paused = true)]
async fn a_tag_keeps_one_card_for_its_sender_and_pops_it_up_each_time() {
    let device = phone().await;
    for level in 0..=40 {
        device.run(&format!("sim notify Volume --tag vol --progress {level}")).await;
    }
    device.advance(MINUTE).await;
    device.run("sim notify Volume --tag vol --progress 45").await;
    assert_eq!(heads_up(&device).await, Some(1));
    assert!(has(&device, "45%").await, "the bar");
    device.run("sim notify Other --tag vol --app Radio").await;
    device.run("sim notify Bright --tag light").await;
    assert_eq!(listed(&device, "summary").await, ["Bright", "Other", "Volume"]);
}

#[tokio::test(start_paused = true)]
async fn a_sender_with_no_name_has_that_of_its_desktop_entry() {
    let device = phone().await;
    for entry in ["maps", "notes.desktop", "org.example.Gone"] {
        device.run(&format!("sim notify Hello --app '' --desktop-entry {entry}")).await;
    }
    assert_eq!(listed(&device, "app").await, ["org.example.Gone", "Notes", "Maps"]);
    assert_eq!(listed(&device, "channel").await, ["org.example.Gone", "notes", "maps"]);
    let model = device.get::<dyn sysui::notifications::Notifier>().model();
    assert_eq!(model.borrow().notifications[2].content.icon, "map".into());
}

#[tokio::test(start_paused = true)]
async fn only_real_markup_goes() {
    let device = phone().await;
    let texts = [
        "use Option<P> or List<U>",
        "Vec<u> and Box<b>",
        "cp <a> <b>",
        "a<b and c>d",
        "a<b and c=1>d",
        "if i<s && n==0 then j>2",
        "the <b> tag",
        "x <3 y",
    ];
    let markup = [
        ("<B>bold</B>, un<i>even</i>", "bold, uneven"),
        ("one<br/>two", "one\ntwo"),
        ("<b>cut sho", "cut sho"),
    ];
    for (sent, shown) in texts.map(|text| (text, text)).into_iter().chain(markup) {
        device.run(&format!("sim notify --replace 1 Summary '{sent}'")).await;
        a_moment(&device).await;
        assert_eq!(listed(&device, "body").await, [shown]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_blank_line_takes_no_room_in_a_heads_up() {
    let device = phone().await;
    device.run("sim notify Ada 'example.org<br><br>See you at eight by the gate'").await;
    let body = bounds(&device, "example.org\nSee you at eight by the gate").await;
    // The first line alone is under half of this.
    assert!(body["width"].as_f64().unwrap() > 170.0, "{body}");
    assert_eq!(device.ui_problems().await, Vec::<Value>::new());
}

#[tokio::test(start_paused = true)]
async fn isolates_are_kept_and_end_with_their_text() {
    let device = phone().await;
    let picture = async |summary: &str| {
        device.run(&format!("sim notify --replace 1 '{summary}'")).await;
        a_moment(&device).await;
        Screenshot::baseline(&device).await
    };
    let isolated = picture("\u{2068}שלום\u{2069} has joined").await;
    assert!(has(&device, "\u{2068}שלום\u{2069} has joined").await);
    assert!(
        isolated.difference(&picture("שלום has joined").await).is_some(),
        "that one turns round"
    );
    assert_eq!(isolated.difference(&picture("\u{200e}שלום has joined").await), None);

    device.run("sim notify --app '\u{2067}Open' '\u{2069}Stray'").await;
    assert_eq!(listed(&device, "app").await[0], "\u{2067}Open\u{2069}");
    assert_eq!(listed(&device, "summary").await[0], "Stray");
}

#[tokio::test(start_paused = true)]
async fn a_private_use_character_is_not_one_of_the_shells_icons() {
    let device = phone().await;
    let picture = async |summary: char| {
        device.run(&format!("sim notify --replace 1 {summary}")).await;
        a_moment(&device).await;
        Screenshot::baseline(&device).await
    };
    // Lucide has an icon at the first, and nobody has anything at the second.
    assert_eq!(picture('\u{e1b0}').await.difference(&picture('\u{10fff0}').await), None);
}

#[tokio::test(start_paused = true)]
async fn a_timeout_runs_only_while_it_can_be_seen_and_0_is_never() {
    let device = phone().await;
    device.run("keyguard lock").await;
    for line in ["Brief --timeout 3000", "Lasting --transient --timeout 0", "Passing --transient"] {
        device.run(&format!("sim notify {line}")).await;
    }
    device.advance(MINUTE).await;
    device.run("keyguard unlock").await;
    a_moment(&device).await;
    assert_eq!(listed(&device, "summary").await, ["Passing", "Lasting", "Brief"]);
    device.advance(MINUTE).await;
    assert_eq!(listed(&device, "summary").await, ["Lasting"]);
}

#[tokio::test(start_paused = true)]
async fn many_from_one_chat_are_one_group_that_opens_and_is_swiped_as_one() {
    const GROUP: &str = "Chat · 12 notifications";
    let device = phone().await;
    for number in 1..=12 {
        device.run(&format!("sim notify --app Chat 'Message {number}'")).await;
    }
    device.run("sim notify --app Chat Fire --urgency critical").await;
    device.run("statusbar expand-notifications").await;
    let has_card = async |label: &str| {
        device.ui_tree().await.iter().any(|node| node["label"] == label && node["role"] == "button")
    };
    assert!(has_card("Fire").await && !has_card("Message 12").await);
    device.tap(GROUP).await;
    assert!(has_card("Message 12").await && has_card("Message 11").await);
    device.tap(GROUP).await;
    assert!(!has_card("Message 12").await);

    let y = bounds(&device, GROUP).await["y"].as_f64().unwrap() as u32 + 30;
    device.run(&format!("input swipe 340 {y} 40 {y} 200")).await;
    assert_eq!(listed(&device, "summary").await, ["Fire"]);
    assert_eq!(outcomes(&device).await[11], json!([1, "dismissed"]));
}
