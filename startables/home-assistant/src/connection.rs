//! One WebSocket to Home Assistant, from the address to a signed-in connection.

use std::{
    error::Error,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    str::FromStr,
    time::Duration,
};

use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::TcpStream,
    time::timeout,
};
use tokio_rustls::rustls::pki_types::ServerName;
use tokio_tungstenite::{
    WebSocketStream, client_async_with_config,
    tungstenite::{Message, http::Uri, protocol::WebSocketConfig},
};

use crate::tls;

pub type Failure = Box<dyn Error + Send + Sync>;

pub const LONGEST_CONNECT: Duration = Duration::from_secs(10);
pub const WRONG_TOKEN: &str = "Home Assistant refused the token";
const LONGEST_TOKEN: u64 = 8192;
/// All states come in one frame, which in a large home has several megabytes.
const LARGEST_FRAME: usize = 64 << 20;

#[derive(Clone)]
pub struct Address {
    /// All that follows the scheme, with no slash at its end.
    place: String,
    host: String,
    port: u16,
    pub is_secure: bool,
}

impl FromStr for Address {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let uri = Uri::from_str(text)?;
        let (is_secure, usual_port) = match uri.scheme_str() {
            Some("ws" | "http") => (false, 80),
            Some("wss" | "https") => (true, 443),
            _ => return Err("it must start with http://, https://, ws:// or wss://".into()),
        };
        let authority = uri.authority().ok_or("it names no host")?;
        let base = uri.path().trim_end_matches('/').trim_end_matches("/api/websocket");
        Ok(Self {
            place: format!("{authority}{base}"),
            host: authority.host().trim_matches(['[', ']']).to_owned(),
            port: authority.port_u16().unwrap_or(usual_port),
            is_secure,
        })
    }
}

impl Address {
    /// `scheme` is `ws` or `http`, and gains its `s` if the address is secure.
    pub fn with_scheme(&self, scheme: &str) -> String {
        format!("{scheme}{}://{}", if self.is_secure { "s" } else { "" }, self.place)
    }
}

/// Where Home Assistant is, and whom to trust there.
pub struct Server {
    pub address: Address,
    pub ca_file: Option<PathBuf>,
}

impl Server {
    /// `None` if the token is refused.
    pub async fn connect(&self, token: &Token) -> Result<Option<Connection>, Failure> {
        let opening = async {
            let mut connection = Connection::open(&self.address, self.ca_file.as_deref()).await?;
            Ok::<_, Failure>(connection.sign_in(token).await?.then_some(connection))
        };
        let late = |_| Err(format!("no answer within {LONGEST_CONNECT:?}").into());
        let opened = timeout(LONGEST_CONNECT, opening).await.unwrap_or_else(late);
        Ok(opened.map_err(|error| format!("Home Assistant cannot be reached: {error}"))?)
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
        Self::new(&text).ok_or_else(|| "the token file is empty".into())
    }

    pub fn new(text: &str) -> Option<Self> {
        let token = text.trim_start_matches('\u{feff}').trim();
        (!token.is_empty()).then(|| Self(token.to_owned()))
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

trait Transport: AsyncRead + AsyncWrite + Unpin + Send {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send> Transport for T {}

pub struct Connection {
    socket: WebSocketStream<Box<dyn Transport>>,
    last_id: u64,
}

impl Connection {
    async fn open(address: &Address, ca_file: Option<&Path>) -> Result<Self, Failure> {
        let tcp = TcpStream::connect((&*address.host, address.port)).await?;
        tcp.set_nodelay(true)?;
        let transport: Box<dyn Transport> = match address.is_secure {
            true => Box::new(
                tls::connector(ca_file)?
                    .connect(ServerName::try_from(address.host.clone())?, tcp)
                    .await?,
            ),
            false => Box::new(tcp),
        };
        let config = WebSocketConfig::default().max_frame_size(Some(LARGEST_FRAME));
        let url = address.with_scheme("ws") + "/api/websocket";
        let (socket, _) = client_async_with_config(url, transport, Some(config)).await?;
        Ok(Self { socket, last_id: 0 })
    }

    /// Returns whether the token was accepted. The server's words are dropped, as they may quote it.
    async fn sign_in(&mut self, token: &Token) -> Result<bool, Failure> {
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
