use std::{
    fs,
    io::{BufRead, BufReader, Write},
    os::unix::{fs::PermissionsExt, net::UnixStream},
};

use serde_json::{Value, json};

use crate::process::Home;

fn request(args: &[&str]) -> String {
    format!(
        "{}\n",
        json!({ "jsonrpc": "2.0", "id": 7, "method": "run", "params": { "args": args } })
    )
}

fn exchange(home: &Home, bytes: &[u8]) -> Value {
    let mut stream = UnixStream::connect(home.socket()).unwrap();
    // The shell hangs up in the middle of an oversized request.
    stream.write_all(bytes).ok();
    serde_json::from_str(&BufReader::new(stream).lines().next().unwrap().unwrap()).unwrap()
}

#[test]
fn the_socket_is_for_its_owner_and_for_one_shell() {
    let home = Home::new();
    let _shell = home.boot();
    assert_eq!(fs::metadata(home.socket()).unwrap().permissions().mode() & 0o777, 0o600);
    home.run("run --state-dir elsewhere").fails(1, "another shell is already running");
    home.run("run --socket other.sock").fails(1, "another shell is using the state folder");
    home.run("restart ipc").succeeds();
    home.run("status").succeeds();
}

#[test]
fn a_killed_shells_child_may_hold_its_lock_for_a_moment() {
    let home = Home::new();
    drop(home.boot());
    let folder = fs::File::open(home.database().parent().unwrap()).unwrap();
    folder.lock().unwrap();
    std::thread::spawn(move || {
        std::thread::sleep(std::time::Duration::from_millis(200));
        drop(folder);
    });
    let _shell = home.boot();
    home.run("status").succeeds();
}

#[test]
fn a_file_in_the_sockets_place_is_left_alone() {
    let home = Home::new();
    home.write("notes.txt", "precious");
    home.run("run --socket notes.txt").fails(1, "not a socket");
    assert_eq!(fs::read_to_string(home.path("notes.txt")).unwrap(), "precious");
}

#[test]
fn a_bad_request_gets_an_error_and_harms_nobody() {
    let home = Home::new();
    let _shell = home.boot();
    let line = |message: Value| format!("{message}\n").into_bytes();
    for (bytes, code) in [
        (b"{not json\n".to_vec(), -32700),
        (b"\xff\xfe\n".to_vec(), -32700),
        ([b"[".repeat(100_000), b"\n".to_vec()].concat(), -32700),
        (vec![b'x'; 3 << 20], -32700),
        (b"{\"id\":1}\n".to_vec(), -32600),
        (b"{\"id\":1,\"method\":\"run\"}\n".to_vec(), -32600),
        (line(json!({ "jsonrpc": "2.0", "id": 1, "result": 3 })), -32600),
        (line(json!({ "jsonrpc": "2.0", "id": 1, "method": "walk" })), -32601),
        (
            line(json!({ "jsonrpc": "2.0", "id": 1, "method": "run", "params": { "args": 3 } })),
            -32602,
        ),
        (request(&["nothing"]).into_bytes(), 2),
    ] {
        assert_eq!(exchange(&home, &bytes)["error"]["code"], code);
    }
    let answer = exchange(&home, request(&["settings", "get", "locale"]).as_bytes());
    assert_eq!(
        answer,
        json!({ "jsonrpc": "2.0", "id": 7, "result": { "text": "en", "json": "en" } })
    );
}

#[test]
fn a_client_that_never_reads_holds_up_nobody() {
    let home = Home::new();
    let _shell = home.boot();
    let mut deaf = UnixStream::connect(home.socket()).unwrap();
    deaf.write_all(request(&["graph"]).repeat(500).as_bytes()).unwrap();
    for _ in 0..20 {
        home.run("tiles click flashlight").succeeds();
    }
}
