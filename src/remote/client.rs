//! HTTP: logins, redirects and retries.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use ureq::Agent;
use ureq::http::{Method, Request, StatusCode};
use ureq::tls::{RootCerts, TlsConfig};

use super::address::Address;
use super::credentials::{Credentials, Login};
use super::reply::Reply;
use crate::{Error, Result, limits};

const FIRST_WAIT: Duration = Duration::from_millis(500);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
/// A server that has never answered is more likely mistyped than down.
const RETRIES_BEFORE_CONTACT: u32 = 2;
/// The most redirects and challenges for one request.
const MOST_TURNS: usize = 8;
const LONGEST_MESSAGE: usize = 400;

/// How to talk to a server.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RemoteOptions {
    /// Who we are.
    pub credentials: Credentials,
    /// How often a request is repeated after a fault that may pass. The waits double from half a second.
    pub retries: u32,
    /// How long the server may be silent.
    pub timeout: Duration,
    /// Is told of each wait, and of credentials that are sent without encryption.
    pub warn: fn(&str),
}

impl Default for RemoteOptions {
    fn default() -> Self {
        Self {
            credentials: Credentials::None,
            retries: 5,
            timeout: Duration::from_secs(300),
            warn: |_| {},
        }
    }
}

/// A triple store elsewhere.
pub struct Remote {
    pub(super) address: Address,
    pub(super) warn: fn(&str),
    agent: Agent,
    login: Login,
    retries: u32,
    has_answered: AtomicBool,
    has_warned: AtomicBool,
}

/// One request. Repeating it must do no harm.
pub(super) struct Call<'a> {
    pub method: Method,
    pub address: Address,
    pub accept: &'a str,
    /// The media type and the text.
    pub body: Option<(&'a str, &'a str)>,
    pub is_write: bool,
}

enum Failure {
    /// It may pass, perhaps after the time that the server named.
    Passing(Error, Option<Duration>),
    Lasting(Error),
}

impl Remote {
    /// The server with this Graph Store or query service. Nothing is sent yet.
    ///
    /// To read, the Graph Store URL of oxigraph, Virtuoso, Fuseki, RDF4J or GraphDB stands for the
    /// query service beside it.
    pub fn new(url: &str, options: RemoteOptions) -> Result<Self> {
        let address = Address::parse(url)?;
        // ring has no post-quantum key exchange, but aws-lc takes minutes to compile.
        #[allow(deprecated)]
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
        let timeout = Some(options.timeout.min(Duration::from_secs(u32::MAX.into())));
        let mut config = Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .max_idle_connections(32)
            .max_idle_connections_per_host(32)
            .user_agent(concat!("mirepoix/", env!("CARGO_PKG_VERSION")))
            .timeout_connect(timeout.min(Some(Duration::from_secs(30))))
            .timeout_per_read(timeout)
            .timeout_per_write(timeout)
            .tls_config(tls.build());
        if address.is_loopback() {
            config = config.proxy(None);
        }
        Ok(Self {
            address,
            warn: options.warn,
            agent: config.build().new_agent(),
            login: Login::new(options.credentials)?,
            retries: options.retries,
            has_answered: AtomicBool::new(false),
            has_warned: AtomicBool::new(false),
        })
    }

    /// Its URL without the query, which may hold a key.
    pub fn url(&self) -> String {
        self.address.to_string()
    }

    pub(super) fn fault(&self, cause: impl AsRef<str>) -> Error {
        Error::Remote {
            url: self.url(),
            cause: self.login.redact(cause.as_ref()),
        }
    }

    /// The reply, if its status is one of success.
    pub(super) fn send(&self, call: &Call<'_>) -> Result<Reply> {
        let mut retried = 0;
        loop {
            let (error, asked) = match self.attempt(call) {
                Ok(reply) => return Ok(reply),
                Err(Failure::Lasting(error)) => return Err(error),
                Err(Failure::Passing(error, asked)) => (error, asked),
            };
            let is_known = self.has_answered.load(Ordering::Relaxed);
            if retried >= self.retries || (!is_known && retried >= RETRIES_BEFORE_CONTACT) {
                return Err(error);
            }
            let wait = FIRST_WAIT * (1 << retried.min(10));
            let wait = wait.max(asked.unwrap_or_default()).min(LONGEST_WAIT);
            // A connection that the server closed while it was idle is not worth a word.
            if retried > 0 || asked.is_some() {
                (self.warn)(&format!("{error}; trying again in {wait:?}"));
            }
            std::thread::sleep(wait);
            retried += 1;
        }
    }

    fn attempt(&self, call: &Call<'_>) -> Result<Reply, Failure> {
        let (mut address, mut has_logged_in) = (call.address.clone(), false);
        for turn in 1..=MOST_TURNS {
            let reply = self.exchange(call, &address)?;
            let challenges = reply.headers.get_all("www-authenticate").iter();
            let challenges: Vec<&str> = challenges.filter_map(|text| text.to_str().ok()).collect();
            match reply.status.as_u16() {
                200..=299 => return Ok(reply),
                401 | 403 if turn < MOST_TURNS && self.login.accept(&challenges, has_logged_in) => {
                    has_logged_in = true;
                }
                301 | 302 | 307 | 308 => {
                    let location = reply.header("location");
                    let Some(next) = location.and_then(|location| address.follow(location)) else {
                        return Err(Failure::Lasting(self.refusal(&reply)));
                    };
                    if !address.trusts(&next) {
                        return Err(Failure::Lasting(self.fault(format!(
                            "it redirects to another server, and nothing was sent there. If you trust {next}, give that URL"
                        ))));
                    } else if address.has("graph") && !next.has("graph") {
                        return Err(Failure::Lasting(self.fault(format!(
                            "it redirects to {next} without the graph's name; check the URL"
                        ))));
                    }
                    address = next;
                }
                // Most servers answer a faulty query with 500, and Virtuoso a deadlock between writers.
                500 if !call.is_write && call.method != Method::GET => {
                    return Err(Failure::Lasting(self.refusal(&reply)));
                }
                408 | 429 | 500 | 502 | 503 | 504 => {
                    let asked = reply.header("retry-after").and_then(|s| s.parse().ok());
                    let asked = asked.map(Duration::from_secs);
                    return Err(Failure::Passing(self.refusal(&reply), asked));
                }
                _ => return Err(Failure::Lasting(self.refusal(&reply))),
            }
        }
        Err(Failure::Lasting(self.fault("it redirects in a circle")))
    }

    fn exchange(&self, call: &Call<'_>, address: &Address) -> Result<Reply, Failure> {
        let (media_type, body) = call.body.unzip();
        let bytes = body.unwrap_or_default().as_bytes();
        let login = (self.login).header(call.method.as_str(), &address.target(), bytes);
        let mut request = Request::builder()
            .method(&call.method)
            .uri(address.url())
            .header("accept", call.accept);
        if let Some(login) = login.map_err(Failure::Lasting)? {
            request = request.header("authorization", login);
            if address.is_exposed()
                && self.login.is_sent_plainly()
                && !self.has_warned.swap(true, Ordering::Relaxed)
            {
                (self.warn)("the credentials are sent without encryption; use https");
            }
        }
        let response = match media_type {
            Some(media_type) => (request.header("content-type", media_type).body(bytes))
                .map(|request| self.agent.run(request)),
            None => request.body(()).map(|request| self.agent.run(request)),
        };
        let response = response.unwrap_or_else(|error| Err(error.into()));
        let (head, body) = (response.map_err(|error| self.failure(error))?).into_parts();
        self.has_answered.store(true, Ordering::Relaxed);
        let mut reply = Reply {
            url: call.address.to_string(),
            status: head.status,
            headers: head.headers,
            body: Vec::new(),
        };
        let mut body = body.into_reader().take(limits::INPUT_BYTES);
        match body.read_to_end(&mut reply.body) {
            Err(error) if reply.status.is_success() => {
                let cause = format!("the connection broke ({error})");
                Err(Failure::Passing(reply.cut_short(cause), None))
            }
            _ if body.limit() == 0 => Err(Failure::Lasting(
                self.fault("its reply is larger than the limit on one input; ask for less"),
            )),
            _ => Ok(reply),
        }
    }

    fn failure(&self, error: ureq::Error) -> Failure {
        let tls = |error: &dyn std::fmt::Display| {
            Failure::Lasting(self.fault(format!(
                "there is no secure connection: {error}. SSL_CERT_FILE names the authorities to trust"
            )))
        };
        let passing = |cause: String| {
            Failure::Passing(
                Error::Unreachable {
                    url: self.url(),
                    cause,
                },
                None,
            )
        };
        match error {
            ureq::Error::Rustls(error) => tls(&error),
            ureq::Error::Io(error) if error.kind() == io::ErrorKind::InvalidData => tls(&error),
            ureq::Error::Io(error) => passing(format!("the connection failed: {error}")),
            ureq::Error::Timeout(_) => passing("it did not answer in time".to_owned()),
            ureq::Error::ConnectionFailed | ureq::Error::HostNotFound => passing(error.to_string()),
            // These would repeat the URL.
            ureq::Error::BadUri(_) | ureq::Error::Http(_) => {
                Failure::Lasting(self.fault("HTTP cannot carry this URL or these credentials"))
            }
            other => Failure::Lasting(self.fault(other.to_string())),
        }
    }

    fn refusal(&self, reply: &Reply) -> Error {
        let text = self.login.redact(&String::from_utf8_lossy(&reply.body));
        let text = if reply.media_type() == "text/html" {
            let page = scraper::Html::parse_document(&text);
            let words: Vec<&str> = page.root_element().text().collect();
            self.login.redact(&words.join(" "))
        } else {
            // Virtuoso repeats the query after its message.
            let message = text.split("\nSPARQL query:").next();
            message.unwrap_or_default().to_owned()
        };
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut message: String = text.chars().take(LONGEST_MESSAGE).collect();
        if matches!(
            reply.status,
            StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN
        ) {
            message = self.login.advice();
        }
        Error::Refused {
            url: reply.url.clone(),
            status: reply.status.as_u16(),
            message,
        }
    }
}
