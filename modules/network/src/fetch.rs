//! One probe: an uncached GET that follows no redirect.

use std::{io, sync::Arc, time::Duration};

use sysui_platform::Verdict;
use tokio::{
    io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt},
    net::TcpStream,
    sync::OnceCell,
    task::spawn_blocking,
    time::timeout,
};
use tokio_rustls::{
    TlsConnector,
    rustls::{ClientConfig, RootCertStore, crypto::ring, pki_types::ServerName},
};

use crate::{config::WebUrl, model::Finding};

const LONGEST_ANSWER: u64 = 32 * 1024;
/// Proxies answer 200 with a body like `OK`, in which nobody can sign in.
const SHORTEST_PAGE: u64 = 5;

enum Answer {
    NoContent,
    Page { status: u16, location: Option<String> },
}

pub(crate) async fn fetch(url: &WebUrl, limit: Duration) -> Finding {
    let late = |_| Err(io::Error::other(format!("no answer in {} s", limit.as_secs())));
    match timeout(limit, get(url)).await.unwrap_or_else(late) {
        Ok(Answer::NoContent) => Finding::new(Verdict::Validated, format!("{url} answered 204")),
        Ok(Answer::Page { status, location }) => Finding {
            verdict: Verdict::Portal,
            reason: format!("a captive portal answered for {url} with {status}"),
            // Opened in a browser, the probe's own URL meets the portal too.
            sign_in_url: location.and_then(|it| url.follow(&it)).or(Some(url.to_string())),
        },
        Err(error) => Finding::new(Verdict::Failed, format!("{url} failed: {error}")),
    }
}

async fn get(url: &WebUrl) -> io::Result<Answer> {
    let stream = TcpStream::connect((url.host(), url.port())).await?;
    if !url.is_secure() {
        return exchange(stream, url).await;
    }
    let name = ServerName::try_from(url.host().to_owned()).map_err(io::Error::other)?;
    exchange(tls().await?.connect(name, stream).await?, url).await
}

/// Most devices never probe over HTTPS, so the roots are read only when one does.
async fn tls() -> io::Result<&'static TlsConnector> {
    static CONNECTOR: OnceCell<TlsConnector> = OnceCell::const_new();
    let build = || async {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(
            spawn_blocking(rustls_native_certs::load_native_certs).await?.certs,
        );
        if roots.is_empty() {
            return Err(io::Error::other("the system has no root certificates"));
        }
        #[allow(deprecated, reason = "ring lacks post-quantum keys, and a probe holds no secret")]
        let config = ClientConfig::builder_with_provider(ring::default_provider().into())
            .with_safe_default_protocol_versions()
            .map_err(io::Error::other)?;
        Ok(Arc::new(config.with_root_certificates(roots).with_no_client_auth()).into())
    };
    CONNECTOR.get_or_try_init(build).await
}

async fn exchange(
    mut stream: impl AsyncRead + AsyncWrite + Unpin,
    url: &WebUrl,
) -> io::Result<Answer> {
    let request = format!(
        "GET {} HTTP/1.1\r\nHost: {}\r\nUser-Agent: sysui\r\nCache-Control: no-cache\r\nConnection: close\r\n\r\n",
        url.target(),
        url.authority(),
    );
    stream.write_all(request.as_bytes()).await?;
    stream.flush().await?;
    let (mut stream, mut received) = (stream.take(LONGEST_ANSWER), Vec::with_capacity(1024));
    while stream.read_buf(&mut received).await? > 0 {
        if let Some(answer) = parse(&received)? {
            return Ok(answer);
        }
    }
    Err(io::Error::other("the answer is empty, cut short or too long"))
}

/// `None` until enough of the answer is there.
fn parse(received: &[u8]) -> io::Result<Option<Answer>> {
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut response = httparse::Response::new(&mut headers);
    let parsed =
        response.parse(received).map_err(|_| io::Error::other("the answer is not HTTP"))?;
    let httparse::Status::Complete(head) = parsed else { return Ok(None) };
    let header = |name: &str| {
        let found = response.headers.iter().find(|it| it.name.eq_ignore_ascii_case(name))?;
        str::from_utf8(found.value).ok().map(str::trim)
    };
    let (status, body) = (response.code.unwrap_or(0), &received[head..]);
    let chunked_nothing = header("transfer-encoding").is_some() && body.starts_with(b"0\r");
    let length =
        header("content-length").and_then(|it| it.parse().ok()).or(chunked_nothing.then_some(0));
    match (status, length) {
        (204, _) => Ok(Some(Answer::NoContent)),
        (200, Some(..SHORTEST_PAGE)) => Err(io::Error::other("it answered 200 with no page")),
        (200, None) if body.len() < 2 => Ok(None),
        // 511 is a portal that says what it is (RFC 6585).
        (200..400 | 511, _) => {
            Ok(Some(Answer::Page { status, location: header("location").map(str::to_owned) }))
        }
        _ => Err(io::Error::other(format!("it answered {status}"))),
    }
}
