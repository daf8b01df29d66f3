//! The verdicts, against servers on 127.0.0.1.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    time::Duration,
};

use sysui_core::{Binder, Graph, Module, RunningShell, Shell};
use sysui_network::{
    CAPTIVE_PORTAL_MODE, CaptivePortalMode, CheckedNetwork, NetworkModule, NetworkValidation,
};
use sysui_platform::{
    Connectivity, DefaultNetwork, FakeConnectivity, FakeLauncher, Launcher, Transport, Verdict,
};
use sysui_settings::{ConfigLoader, Settings};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpListener,
    sync::watch,
    time::timeout,
};

const NO_CONTENT: &str = "HTTP/1.1 204 No Content\r\n\r\n";
const REDIRECT: &str = "HTTP/1.1 302 Found\r\nLocation: /login?a=1&b=$(c)\r\n\r\n";
const BROKEN: &str = "HTTP/1.1 503 Unavailable\r\n\r\n";
/// Not an answer: the server keeps the connection open in silence.
const SILENCE: &str = "silence";

struct Server {
    address: String,
    answer: watch::Sender<String>,
    requests: Arc<AtomicUsize>,
}

impl Server {
    async fn new(answer: &str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let server =
            Self { address, answer: watch::Sender::new(answer.into()), requests: Arc::default() };
        let (answer, requests) = (server.answer.subscribe(), server.requests.clone());
        tokio::spawn(async move {
            let mut held = Vec::new();
            while let Ok((mut stream, _)) = listener.accept().await {
                stream.read_buf(&mut Vec::with_capacity(4096)).await.ok();
                requests.fetch_add(1, SeqCst);
                let answer = answer.borrow().clone();
                match answer.as_str() {
                    SILENCE => held.push(stream),
                    _ => _ = stream.write_all(answer.as_bytes()).await,
                }
            }
        });
        server
    }

    fn url(&self) -> String {
        format!("http://{}/check", self.address)
    }

    fn config(&self) -> String {
        format!("http_url = '{}'\n", self.url())
    }

    /// It speaks no TLS, so every probe fails.
    fn blocked_https(&self) -> String {
        format!("https_url = 'https://{}/'\n", self.address)
    }
}

#[derive(Clone, Default)]
struct Fakes {
    connectivity: FakeConnectivity,
    launcher: FakeLauncher,
}

impl Module for Fakes {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NetworkModule);
        binder.bind_value::<dyn Connectivity>(self.connectivity.clone());
        binder.bind_value::<dyn Launcher>(self.launcher.clone());
    }
}

fn load(graph: &Graph, config: &str) -> Result<(), String> {
    let loader = graph.get::<ConfigLoader>().unwrap();
    loader.load("test", &format!("[network]\n{config}")).map_err(|error| error.to_string())
}

struct Device {
    fakes: Fakes,
    validation: Arc<dyn NetworkValidation>,
    shell: RunningShell,
}

impl Device {
    /// It starts offline.
    async fn new(config: &str) -> Self {
        let fakes = Fakes::default();
        fakes.connectivity.report(None);
        let graph = Graph::new(fakes.clone()).unwrap();
        load(&graph, config).unwrap();
        let validation = graph.get().unwrap();
        Self { fakes, validation, shell: Shell::new(graph).unwrap().boot().await.unwrap() }
    }

    async fn join(&self, id: &str, verdict: Option<Verdict>) -> CheckedNetwork {
        self.fakes.connectivity.report(DefaultNetwork::new(id, Transport::Wifi, verdict));
        self.until(|it| it.id == id && !it.reason.contains("not finished")).await
    }

    async fn until(&self, reached: impl Fn(&CheckedNetwork) -> bool) -> CheckedNetwork {
        let mut state = self.validation.state();
        let wait = state.wait_for(|it| it.as_ref().is_some_and(&reached));
        timeout(Duration::from_secs(60), wait).await.unwrap().unwrap().clone().unwrap()
    }

    async fn set_mode(&self, mode: CaptivePortalMode) {
        let settings = self.shell.graph().get::<Settings>().unwrap();
        settings.put(&CAPTIVE_PORTAL_MODE, mode).await.unwrap();
        self.shell.lifecycle().settle().await;
    }
}

async fn probed(config: &str) -> CheckedNetwork {
    Device::new(config).await.join("cafe", None).await
}

#[tokio::test]
async fn each_answer_has_its_verdict() {
    let endless_head = format!("HTTP/1.1 204 OK\r\nX: {}", "x".repeat(40_000));
    for (answer, verdict, reason) in [
        (NO_CONTENT, Verdict::Validated, "answered 204"),
        (REDIRECT, Verdict::Portal, "with 302"),
        ("HTTP/1.1 511 Network Authentication Required\r\n\r\n", Verdict::Portal, "with 511"),
        ("HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello", Verdict::Portal, "with 200"),
        ("HTTP/1.0 200 OK\r\n\r\n<html>", Verdict::Portal, "with 200"),
        ("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nOK\r\n", Verdict::Failed, "no page"),
        (
            "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
            Verdict::Failed,
            "no page",
        ),
        ("HTTP/1.0 200 OK\r\n\r\n", Verdict::Failed, "empty"),
        (BROKEN, Verdict::Failed, "answered 503"),
        ("SSH-2.0\r\n\r\n", Verdict::Failed, "not HTTP"),
        (&endless_head, Verdict::Failed, "too long"),
    ] {
        let network = probed(&Server::new(answer).await.config()).await;
        assert_eq!(network.verdict, verdict, "{}", network.reason);
        assert!(network.reason.contains(reason), "{}", network.reason);
    }
}

#[tokio::test]
async fn a_silent_server_fails_at_the_time_out() {
    let network = probed(&(Server::new(SILENCE).await.config() + "timeout_seconds = 1")).await;
    assert_eq!(network.verdict, Verdict::Failed);
    assert!(network.reason.ends_with("no answer in 1 s"), "{}", network.reason);
}

#[tokio::test]
async fn without_https_the_other_probes_tell_partial_from_portal_and_failed() {
    for (http, fallback, verdict) in [
        (NO_CONTENT, NO_CONTENT, Verdict::Partial),
        (REDIRECT, BROKEN, Verdict::Portal),
        (NO_CONTENT, REDIRECT, Verdict::Portal),
        (BROKEN, NO_CONTENT, Verdict::Failed),
    ] {
        let (http, fallback) = (Server::new(http).await, Server::new(fallback).await);
        let fallbacks = format!("fallback_urls = ['{}']", fallback.url());
        let network = probed(&(http.config() + &http.blocked_https() + &fallbacks)).await;
        assert_eq!(network.verdict, verdict, "{}", network.reason);
    }
}

#[tokio::test]
async fn a_failed_network_is_probed_again_unasked() {
    let server = Server::new(BROKEN).await;
    let device = Device::new(&server.config()).await;
    assert_eq!(device.join("cafe", None).await.verdict, Verdict::Failed);
    server.answer.send_replace(NO_CONTENT.into());
    device.until(|it| it.verdict == Verdict::Validated).await;
}

#[tokio::test]
async fn signing_in_opens_the_portals_page_and_a_recheck_sees_the_result() {
    let server = Server::new(REDIRECT).await;
    let device = Device::new(&(server.config() + "browser = ['web', '--new']")).await;
    device.join("cafe", None).await;
    device.validation.sign_in().unwrap();
    let page = format!("http://{}/login?a=1&b=$(c)", server.address);
    assert_eq!(device.fakes.launcher.current().unwrap(), ["web", "--new", &page]);

    server.answer.send_replace(NO_CONTENT.into());
    device.validation.recheck().await.unwrap();
    assert_eq!(device.validation.state().borrow().as_ref().unwrap().verdict, Verdict::Validated);
    assert!(device.validation.sign_in().unwrap_err().to_string().contains("no portal"));
}

#[tokio::test]
async fn the_browser_gets_only_web_pages() {
    for location in ["file:///notes.txt", "--version", "javascript:void(0)", "http://a b/"] {
        let server =
            Server::new(&format!("HTTP/1.1 302 Found\r\nLocation: {location}\r\n\r\n")).await;
        assert_eq!(probed(&server.config()).await.sign_in_url, Some(server.url()));
    }
    let device = Device::new("").await;
    device.join("cafe", Some(Verdict::Portal)).await;
    device.fakes.connectivity.edit(|it| it.sign_in_url = Some("file:///notes.txt".into()));
    device.until(|it| it.sign_in_url.is_some()).await;
    assert!(device.validation.sign_in().unwrap_err().to_string().contains("not an http"));
    assert!(device.fakes.launcher.current().unwrap().is_empty());
}

#[tokio::test]
async fn nothing_is_probed_where_the_platform_checks_or_portals_are_ignored() {
    let server = Server::new(REDIRECT).await;
    let device = Device::new(&server.config()).await;
    assert_eq!(device.join("cafe", Some(Verdict::Failed)).await.verdict, Verdict::Failed);
    device.validation.recheck().await.unwrap();
    device.set_mode(CaptivePortalMode::Ignore).await;
    assert_eq!(device.join("hotel", None).await.verdict, Verdict::Validated);
    device.validation.recheck().await.unwrap();
    assert_eq!(server.requests.load(SeqCst), 0);

    device.set_mode(CaptivePortalMode::Prompt).await;
    device.until(|it| it.verdict == Verdict::Portal).await;
    assert_eq!(server.requests.load(SeqCst), 1);
}

#[tokio::test]
async fn a_network_that_nothing_checks_counts_as_validated() {
    assert_eq!(probed("").await.verdict, Verdict::Validated);
}

#[tokio::test]
async fn acceptance_lasts_until_the_device_leaves_the_network() {
    let device = Device::new("").await;
    device.join("cafe", Some(Verdict::Partial)).await;
    device.validation.accept().unwrap();
    device.until(|it| it.verdict == Verdict::Validated).await;
    device.join("hotel", Some(Verdict::Failed)).await;
    assert!(device.validation.accept().is_err());
    assert_eq!(device.join("cafe", Some(Verdict::Partial)).await.verdict, Verdict::Partial);
}

#[tokio::test]
async fn avoiding_leaves_only_portals() {
    let device = Device::new("").await;
    device.join("cafe", Some(Verdict::Failed)).await;
    device.set_mode(CaptivePortalMode::Avoid).await;
    assert!(device.fakes.connectivity.current().is_some());
    device.fakes.connectivity.edit(|it| it.verdict = Some(Verdict::Portal));
    device.shell.lifecycle().settle().await;
    assert_eq!(device.fakes.connectivity.current(), None);
}

#[test]
fn a_probe_url_must_be_a_web_address() {
    let graph = Graph::new(Fakes::default()).unwrap();
    for url in ["", "localhost/check", "ftp://localhost/", "http://", "http://localhost:99999/"] {
        let error = load(&graph, &format!("http_url = '{url}'")).unwrap_err();
        assert!(error.contains("is not an http:// or https:// URL"), "{error}");
    }
    load(&graph, "http_url = 'http://[::1]:8080'").unwrap();
}
