//! Who we are to a server, and answering its challenges.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use http_auth::basic::encode_credentials;
use http_auth::{PasswordClient, PasswordParams};

use crate::{Error, Result};

pub(super) const USER: &str = "MIREPOIX_REMOTE_USER";
pub(super) const PASSWORD: &str = "MIREPOIX_REMOTE_PASSWORD";
pub(super) const TOKEN: &str = "MIREPOIX_REMOTE_TOKEN";

/// What a server is told. No error, warning or `Debug` output shows it.
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Credentials {
    /// Nothing.
    #[default]
    None,
    /// For Digest or Basic authentication, whichever the server asks for.
    Password {
        /// The user's name.
        user: String,
        /// The password.
        password: String,
    },
    /// A bearer token, sent with each request.
    Token(String),
}

impl fmt::Debug for Credentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::None => "None",
            Self::Password { .. } => "Password { .. }",
            Self::Token(_) => "Token(..)",
        })
    }
}

impl Credentials {
    /// From `MIREPOIX_REMOTE_USER` and `MIREPOIX_REMOTE_PASSWORD`, or from `MIREPOIX_REMOTE_TOKEN`.
    pub fn from_env() -> Result<Self> {
        let read = |name: &str| match std::env::var_os(name).map(|value| value.into_string()) {
            None => Ok(None),
            Some(Err(_)) => Err(Error::Request(format!("{name} is not UTF-8"))),
            // A secret that was read from a file often keeps the end of its line.
            Some(Ok(value)) => {
                let value = value.trim_end_matches(['\r', '\n']);
                Ok((!value.is_empty()).then(|| value.to_owned()))
            }
        };
        match (read(USER)?, read(PASSWORD)?, read(TOKEN)?) {
            (None, None, None) => Ok(Self::None),
            (None, None, Some(token)) => Ok(Self::Token(token)),
            (Some(user), password, None) => Ok(Self::Password {
                user,
                password: password.unwrap_or_default(),
            }),
            (None, Some(_), None) => Err(Error::Request(format!(
                "{PASSWORD} is set, but {USER} is not"
            ))),
            (_, _, Some(_)) => Err(Error::Request(format!(
                "set either {TOKEN}, or {USER} and {PASSWORD}, and not both"
            ))),
        }
    }
}

/// Credentials, with the server's last challenge.
pub(super) struct Login {
    credentials: Credentials,
    challenge: Mutex<Option<PasswordClient>>,
}

impl Login {
    pub(super) fn new(credentials: Credentials) -> Result<Self> {
        if let Credentials::Token(token) = &credentials
            && !token.bytes().all(|byte| byte.is_ascii_graphic())
        {
            let cause = "the token has a space or a character that HTTP cannot carry";
            return Err(Error::Request(cause.to_owned()));
        }
        Ok(Self {
            credentials,
            challenge: Mutex::new(None),
        })
    }

    fn challenge(&self) -> MutexGuard<'_, Option<PasswordClient>> {
        (self.challenge.lock()).unwrap_or_else(PoisonError::into_inner)
    }

    /// The `Authorization` header. A password is not used until the server has asked for it.
    pub(super) fn header(&self, method: &str, target: &str, body: &[u8]) -> Result<Option<String>> {
        let (user, password) = match &self.credentials {
            Credentials::None => return Ok(None),
            Credentials::Token(token) => return Ok(Some(format!("Bearer {token}"))),
            Credentials::Password { user, password } => (user, password),
        };
        let request = PasswordParams {
            username: user,
            password,
            uri: target,
            method,
            body: Some(body),
        };
        let mut challenge = self.challenge();
        let header = challenge.as_mut().map(|client| client.respond(&request));
        header.transpose().map_err(|_| {
            Error::Request("the server's Digest login cannot carry this user's name".to_owned())
        })
    }

    /// Takes up the challenges of a refusal, and says whether to ask again. Once a request has
    /// answered a challenge of its own, only a stale nonce is a reason to.
    pub(super) fn accept(&self, challenges: &[&str], has_answered: bool) -> bool {
        if !matches!(self.credentials, Credentials::Password { .. }) {
            return false;
        }
        let mut known = self.challenge();
        // Some servers refuse a stranger without saying what they want.
        let challenges = match challenges {
            [] if known.is_none() => &["Basic realm=\"\""],
            given => given,
        };
        let offers = (challenges.iter()).fold(PasswordClient::builder(), |offers, challenge| {
            offers.challenges(challenge)
        });
        let Ok(client) = offers.build() else {
            return false;
        };
        let is_stale = matches!(&client, PasswordClient::Digest(digest) if digest.stale());
        *known = Some(client);
        is_stale || !has_answered
    }

    /// Whether the secret itself has been sent, which Digest avoids.
    pub(super) fn is_sent_plainly(&self) -> bool {
        matches!(self.credentials, Credentials::Token(_))
            || matches!(*self.challenge(), Some(PasswordClient::Basic(_)))
    }

    /// What to do about a 401 or a 403.
    pub(super) fn advice(&self) -> String {
        match self.credentials {
            Credentials::None => format!("set {USER} and {PASSWORD}, or {TOKEN}"),
            Credentials::Password { .. } => {
                format!("check {USER} and {PASSWORD}, and that user's rights")
            }
            Credentials::Token(_) => format!("check {TOKEN}, and its rights"),
        }
    }

    /// A server's words without the secrets, which an error page may repeat.
    pub(super) fn redact(&self, text: &str) -> String {
        let secrets = match &self.credentials {
            Credentials::None => Vec::new(),
            Credentials::Token(token) => vec![token.clone()],
            Credentials::Password { user, password } => {
                let basic = encode_credentials(user, password).replace("Basic ", "");
                vec![basic, password.clone()]
            }
        };
        let secrets = secrets.iter().filter(|secret| !secret.is_empty());
        secrets.fold(text.to_owned(), |text, secret| text.replace(secret, "***"))
    }
}
