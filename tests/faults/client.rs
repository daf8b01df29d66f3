//! One connection to the control socket.

use std::{
    io::{self, BufRead, BufReader, Write},
    os::unix::net::UnixStream,
    time::Duration,
};

use serde_json::{Value, json};

use crate::process::Home;

/// A command that takes longer than this has hung.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Client(BufReader<UnixStream>);

impl Client {
    pub fn new(home: &Home) -> Self {
        let stream = UnixStream::connect(home.socket()).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(BufReader::new(stream))
    }

    /// The whole response. Each PIN is 1234, and files are thrown away.
    pub fn ask(&mut self, line: &str) -> io::Result<Value> {
        let args: Vec<_> = line.split(' ').collect();
        let mut message = json!({ "id": 1, "method": "run", "params": { "args": args } });
        loop {
            message["jsonrpc"] = "2.0".into();
            self.0.get_mut().write_all(format!("{message}\n").as_bytes())?;
            let mut text = String::new();
            self.0.read_line(&mut text)?;
            let answer: Value = serde_json::from_str(&text)?;
            if answer["method"].is_null() {
                return Ok(answer);
            }
            message = json!({ "id": answer["id"], "result": "1234" });
        }
    }

    #[track_caller]
    pub fn run(&mut self, line: &str) -> Value {
        let answer = self.ask(line).unwrap();
        assert!(answer["error"].is_null(), "`{line:.100}`: {answer}");
        answer["result"]["json"].clone()
    }

    #[track_caller]
    pub fn refused(&mut self, line: &str, part: &str) {
        let answer = self.ask(line).unwrap();
        let message = answer["error"]["message"].as_str().unwrap_or_default();
        assert!(message.contains(part), "`{line:.100}`: {answer}");
    }
}
