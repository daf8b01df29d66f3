//! One WebSocket to Home Assistant, from the address to a signed-in connection.

use std::{error::Error, fs::File, io::Read, path::Path, str::FromStr, sync::Arc};

use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::TcpStream,
};
use tokio_rustls::{
    TlsConnector,
    rustls::{
        ClientConfig, RootCertStore,
        crypto::ring,
        pki_types::{CertificateDer, ServerName, pem::PemObject},
    },
};
use tokio_tungstenite::{
    WebSocketStream, client_async_with_config,
    tungstenite::{Message, http::Uri, protocol::WebSocketConfig},
};

pub type Failure = Box<dyn Error + Send + Sync>;

const LONGEST_TOKEN: u64 = 8192;
/// All states come in one frame, which in a large home has several megabytes.
const LARGEST_FRAME: usize = 64 << 20;

#[derive(Clone)]
pub struct Address {
    url: String,
    host: String,
    port: u16,
    is_secure: bool,
}

impl FromStr for Address {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let uri = Uri::from_str(text)?;
        let (scheme, usual_port) = match uri.scheme_str() {
            Some("ws" | "http") => ("ws", 80),
            Some("wss" | "https") => ("wss", 443),
            _ => return Err("it must start with ws:// or wss://".into()),
        };
        let authority = uri.authority().ok_or("it names no host")?;
        let base = uri.path().trim_end_matches('/').trim_end_matches("/api/websocket");
        Ok(Self {
            url: format!("{scheme}://{authority}{base}/api/websocket"),
            host: authority.host().trim_matches(['[', ']']).to_owned(),
            port: authority.port_u16().unwrap_or(usual_port),
            is_secure: scheme == "wss",
        })
    }
}

/// It has neither `Debug` nor `Display`, so it cannot end up in a log.
#[derive(PartialEq)]
pub struct Token(String);

impl Token {
    /// An error does not name the file, in case the token itself was given as its name.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let mut text = String::new();
        let read =
            File::open(path).and_then(|file| file.take(LONGEST_TOKEN).read_to_string(&mut text));
        read.map_err(|error| format!("the token file cannot be read: {error}"))?;
        match text.trim_start_matches('\u{feff}').trim() {
            "" => Err("the token file is empty".into()),
            token => Ok(Self(token.to_owned())),
        }
    }
}

trait Transport: AsyncRead + AsyncWrite + Unpin + Send {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send> Transport for T {}

pub struct Connection {
    socket: WebSocketStream<Box<dyn Transport>>,
    last_id: u64,
}

impl Connection {
    pub async fn open(address: &Address, ca_file: Option<&Path>) -> Result<Self, Failure> {
        let tcp = TcpStream::connect((&*address.host, address.port)).await?;
        tcp.set_nodelay(true)?;
        let transport: Box<dyn Transport> = match address.is_secure {
            true => Box::new(
                tls(ca_file)?.connect(ServerName::try_from(address.host.clone())?, tcp).await?,
            ),
            false => Box::new(tcp),
        };
        let config = WebSocketConfig::default().max_frame_size(Some(LARGEST_FRAME));
        let (socket, _) = client_async_with_config(&address.url, transport, Some(config)).await?;
        Ok(Self { socket, last_id: 0 })
    }

    /// Returns whether the token was accepted. The server's words are dropped, as they may quote it.
    pub async fn sign_in(&mut self, token: &Token) -> Result<bool, Failure> {
        if self.receive().await?["type"] != "auth_required" {
            return Err("the server is not Home Assistant".into());
        }
        self.send(json!({ "type": "auth", "access_token": token.0 })).await?;
        Ok(self.receive().await?["type"] == "auth_ok")
    }

    /// Sends a command, and returns the id that its result will have.
    pub async fn command(&mut self, mut command: Value) -> Result<u64, Failure> {
        self.last_id += 1;
        command["id"] = self.last_id.into();
        self.send(command).await.map(|()| self.last_id)
    }

    /// Cancelling it loses no message.
    pub async fn receive(&mut self) -> Result<Value, Failure> {
        loop {
            match self.socket.next().await.transpose()? {
                Some(Message::Text(text)) => return Ok(serde_json::from_str(&text)?),
                None | Some(Message::Close(_)) => return Err("it closed the connection".into()),
                Some(_) => {}
            }
        }
    }

    async fn send(&mut self, message: Value) -> Result<(), Failure> {
        Ok(self.socket.send(Message::text(message.to_string())).await?)
    }
}

fn tls(ca_file: Option<&Path>) -> Result<TlsConnector, Failure> {
    let certificates = match ca_file {
        Some(path) => CertificateDer::pem_file_iter(path)
            .and_then(Iterator::collect)
            .map_err(|error| format!("{}: {error}", path.display()))?,
        None => rustls_native_certs::load_native_certs().certs,
    };
    let mut roots = RootCertStore::empty();
    if roots.add_parsable_certificates(certificates).0 == 0 {
        return Err("there is no certificate to trust".into());
    }
    #[allow(deprecated, reason = "ring lacks post-quantum keys, but needs only a C compiler")]
    let config = ClientConfig::builder_with_provider(ring::default_provider().into());
    let config = config.with_safe_default_protocol_versions()?.with_root_certificates(roots);
    Ok(Arc::new(config.with_no_client_auth()).into())
}
