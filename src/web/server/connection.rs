//! HTTP/1.1 connections, and the limits on what they may hold up.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{sleep, timeout};

use super::call::State;
use super::message::{Refusal, Reply, Request, WARNING};
use super::routes;
use crate::web::pages::CONTENT_SECURITY_POLICY;

pub(super) const MOST_CONNECTIONS: usize = 256;

/// Connections past the limit get a 503, and those past as many again are closed.
const MOST_TURNED_AWAY: usize = 256;

const MOST_HEAD_BYTES: usize = 128 << 10;
const MOST_BODY_BYTES: usize = 1 << 20;

/// The most mebibytes of large replies that may be waiting for their clients to read them.
const MOST_UNSENT_MEBIBYTES: usize = 512;

/// The time that a client has to send a request's head, and again its body.
const TIME_TO_SEND: Duration = Duration::from_secs(10);

/// The time for which a connection takes new requests, and the further time for its last reply.
const LIFE: Duration = Duration::from_secs(60);
const GRACE: Duration = Duration::from_secs(300);

pub(super) async fn accept(listener: TcpListener, state: Arc<State>) {
    let open = Arc::new(Semaphore::new(MOST_CONNECTIONS + MOST_TURNED_AWAY));
    let admitted = Arc::new(Semaphore::new(MOST_CONNECTIONS));
    let unsent = Arc::new(Semaphore::new(MOST_UNSENT_MEBIBYTES));
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Most likely there is no file descriptor to spare.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        if let Ok(place) = Arc::clone(&open).try_acquire_owned() {
            let admission = Arc::clone(&admitted).try_acquire_owned().ok();
            let state = admission.is_some().then(|| Arc::clone(&state));
            let unsent = Arc::clone(&unsent);
            tokio::spawn(async move {
                converse(stream, state, unsent).await;
                drop((place, admission));
            });
        }
    }
}

/// Answers one connection's requests, or with no `state` turns it away.
async fn converse(stream: TcpStream, state: Option<Arc<State>>, unsent: Arc<Semaphore>) {
    let _ = stream.set_nodelay(true);
    let is_admitted = state.is_some();
    let service = service_fn(move |request| {
        let (state, unsent) = (state.clone(), Arc::clone(&unsent));
        async move {
            let reply = answer(request, state)
                .await
                .and_then(|r| metered(r, unsent));
            Ok::<_, Infallible>(response(reply.unwrap_or_else(|refusal| refusal.as_text())))
        }
    });
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(TIME_TO_SEND)
        .max_buf_size(MOST_HEAD_BYTES)
        .keep_alive(is_admitted)
        .half_close(true)
        .serve_connection(TokioIo::new(stream), service);
    let mut connection = std::pin::pin!(connection);
    if timeout(LIFE, connection.as_mut()).await.is_err() {
        connection.as_mut().graceful_shutdown();
        let _ = timeout(GRACE, connection).await;
    }
}

async fn answer(
    request: hyper::Request<Incoming>,
    state: Option<Arc<State>>,
) -> Result<Reply, Refusal> {
    let state = state.ok_or_else(Refusal::busy)?;
    let (head, body) = request.into_parts();
    let too_slow = |_| {
        let message = format!("the body did not arrive within {TIME_TO_SEND:?}");
        Refusal::new(StatusCode::REQUEST_TIMEOUT, message)
    };
    let waits_for_leave = head.headers.contains_key(header::EXPECT);
    let body = timeout(TIME_TO_SEND, read(body, waits_for_leave));
    let path = head.uri.path();
    let request = Request {
        body: body.await.map_err(too_slow)??,
        path: path.strip_prefix('/').unwrap_or(path).to_owned(),
        query: head.uri.query().unwrap_or_default().to_owned(),
        method: head.method,
        headers: head.headers,
    };
    let reply = tokio::task::spawn_blocking(move || routes::respond(&state, request)).await;
    reply.map_err(|_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "the request failed"))
}

async fn read(mut body: Incoming, waits_for_leave: bool) -> Result<Bytes, Refusal> {
    let mut bytes = Vec::new();
    while bytes.len() as u64 + body.size_hint().lower() <= MOST_BODY_BYTES as u64 {
        let Some(frame) = body.frame().await else {
            return Ok(bytes.into());
        };
        let frame = frame.map_err(|error| Refusal::bad(format!("the body is damaged: {error}")))?;
        bytes.extend_from_slice(&frame.into_data().unwrap_or_default());
    }
    if !waits_for_leave || !bytes.is_empty() {
        // A client that is still sending would see a reset, and not the reason.
        let discard = async { while let Some(Ok(_)) = body.frame().await {} };
        let _ = timeout(Duration::from_secs(1), discard).await;
    }
    let message = format!(
        "the body is over the limit of {} MiB",
        MOST_BODY_BYTES >> 20
    );
    Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, message))
}

/// Counts a large reply against `unsent` until its last byte has gone.
fn metered(reply: Reply, unsent: Arc<Semaphore>) -> Result<Reply, Refusal> {
    struct Metered {
        body: Bytes,
        _share: OwnedSemaphorePermit,
    }
    impl AsRef<[u8]> for Metered {
        fn as_ref(&self) -> &[u8] {
            &self.body
        }
    }
    let mebibytes = (reply.body.len() >> 20).min(MOST_UNSENT_MEBIBYTES);
    let share = unsent.try_acquire_many_owned(mebibytes as u32);
    let body = Bytes::from_owner(Metered {
        body: reply.body,
        _share: share.map_err(|_| Refusal::busy())?,
    });
    Ok(Reply { body, ..reply })
}

fn response(reply: Reply) -> Response<Full<Bytes>> {
    let charset = match reply.media_type.starts_with("text/") {
        true => "; charset=utf-8",
        false => "",
    };
    let policy = format!("{CONTENT_SECURITY_POLICY}; frame-ancestors 'self'");
    let mut headers = vec![
        (
            header::CONTENT_TYPE,
            format!("{}{charset}", reply.media_type),
        ),
        (header::CONTENT_SECURITY_POLICY, policy),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff".to_owned()),
        (header::REFERRER_POLICY, "same-origin".to_owned()),
        (header::CACHE_CONTROL, "no-cache".to_owned()),
        (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*".to_owned()),
        (
            header::ACCESS_CONTROL_EXPOSE_HEADERS,
            format!("etag, {WARNING}"),
        ),
    ];
    headers.extend(reply.warnings.into_iter().map(|warning| (WARNING, warning)));
    if reply.status == StatusCode::SERVICE_UNAVAILABLE {
        headers.push((header::RETRY_AFTER, "5".to_owned()));
    }
    let mut response = Response::new(Full::new(reply.body));
    *response.status_mut() = reply.status;
    for (name, value) in headers.into_iter().chain(reply.headers) {
        if let Ok(value) = HeaderValue::try_from(value) {
            response.headers_mut().append(name, value);
        }
    }
    response
}
