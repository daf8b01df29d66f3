//! The wallet with real child processes: the sample, and the provider in docs/wallet.md.

use serde_json::{Value, json};
use sysui_test_support::{column, repository::block, row};

use crate::{process::Home, providers::eventually};

fn sample_status(home: &Home) -> Value {
    row(&home.json("providers list"), "id", "sample-wallet")["state"].clone()
}

#[tokio::test]
async fn the_sample_goes_from_opening_to_a_payment_and_leaves_no_child() {
    let home = Home::new();
    let _shell = home.boot();
    assert_eq!(sample_status(&home), "unbound");
    let cards = home.json("wallet list");
    assert_eq!(column(&cards, "id"), ["debit", "credit", "transit", "travel"]);

    home.run("wallet open").succeeds();
    let state = home.json("state wallet");
    assert_eq!((&state["cards"], &state["selected"]), (&cards, &json!("debit")));
    assert_eq!(home.json("state overlay")["shown"], json!(["wallet"]));
    home.run("wallet select transit").succeeds();
    home.run("wallet select transt").fails(1, "transit");
    assert_eq!(
        row(&home.json("tiles list"), "spec", "wallet")["subtitle"],
        cards[2]["description"]
    );

    home.run("wallet simulate-payment").succeeds();
    eventually("the child goes", async || sample_status(&home) == "unbound").await;
    assert_eq!(home.json("state wallet")["screen"], "closed");
    assert_eq!(home.json("state overlay")["shown"], json!([]));

    // Only the provider remembers the card.
    home.run("tiles click wallet").succeeds();
    eventually("the cards", async || home.json("state wallet")["selected"] == "transit").await;
    home.run("wallet disable").succeeds();
    home.run("wallet list").fails(1, "not enabled");
}

#[test]
fn touches_turn_the_carousel_and_close_it() {
    let home = Home::new();
    let _shell = home.boot();
    home.run("wallet open").succeeds();
    for (input, selected) in
        [("swipe 330 400 80 400 300", "credit"), ("tap 400 400", "transit"), ("key left", "credit")]
    {
        home.run(&format!("input {input}")).succeeds();
        assert_eq!(home.json("state wallet")["selected"], selected, "after {input}");
    }
    home.run("input tap 206 400").succeeds();
    assert_eq!(home.json("state overlay")["shown"], json!([]));
}

#[tokio::test]
async fn the_documented_transcript_is_the_whole_flow() {
    let (home, transcript) = (Home::new(), block("wallet", "text", 0));
    // It replays the transcript, and keeps what it is sent.
    let replay = r#"
        read -r line
        echo '{"jsonrpc":"2.0","id":0,"result":{"version":1}}'
        while read -r arrow message <&3; do
            if [ "$arrow" = ← ]; then printf '%s\n' "$message"; continue; fi
            read -r line
            printf '→ %s\n' "$line" >>heard
        done 3<transcript
        cat >>heard"#;
    home.provide("canteen.toml", block("wallet", "toml", 0));
    home.provide("canteen.sh", replay);
    home.provide("transcript", &transcript);
    let device = home.device("").await;
    device.run("wallet use canteen").await;
    device.run("tiles click wallet").await;
    eventually("the dismissal", async || home.provided("heard").contains("dismissed")).await;
    let sent = |lines: &str| -> Vec<Value> {
        let sent = lines.lines().filter_map(|line| line.strip_prefix("→ "));
        sent.map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    assert_eq!(sent(&home.provided("heard")), sent(&transcript));
    assert_eq!(device.run("state overlay").await["shown"], json!([]));
}

#[test]
fn the_documented_commands_run() {
    Home::new().script(&block("wallet", "sh", 0).replace("sysui ", "")).succeeds();
}

#[test]
fn a_child_that_is_silent_or_exits_gives_the_error_state() {
    let greet = r#"read -r line; echo '{"jsonrpc":"2.0","id":0,"result":{"version":1}}'"#;
    for (then, reason) in [("cat >heard", "within 300ms"), ("read -r line; exit 3", "exit")] {
        let home = Home::new();
        home.write(".config/sysui/config.toml", "[wallet]\ntimeout_ms = 300");
        let command = json!(["sh", "-c", format!("{greet}; {then}")]);
        home.provide("bad.toml", format!("command = {command}\n[wallet]"));
        let _shell = home.boot();
        home.run("wallet use bad").succeeds();
        home.run("wallet open").fails(1, reason);
        assert!(home.run("dump wallet").succeeds().contains("last error: it"));
    }
}
