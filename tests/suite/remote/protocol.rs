//! Logins, redirects, retries, HTTPS and broken replies.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use super::mock::{Mock, header, reply};
use super::servers::free_port;
use crate::support::{Run, Sandbox, program, python_with};

const JSON: &str = "Content-Type: application/sparql-results+json\r\n";
const YES: &str = r#"{"head": {}, "boolean": true}"#;
const ROWS: &str = r#"{"head": {"vars": ["s"]}, "results": {"bindings": [{"s": {"type": "uri", "value": "urn:a"}}]}}"#;
/// With `FROM`, a query is the only request.
const ASK: &str = "ASK FROM <urn:g> {}";
const SELECT: &str = "SELECT ?s FROM <urn:g> { ?s ?p ?o }";
const CONSTRUCT: &str = "CONSTRUCT FROM <urn:g> WHERE { ?s ?p ?o }";

const PASSWORD: [(&str, &str); 2] = [
    ("MIREPOIX_REMOTE_USER", "cook"),
    ("MIREPOIX_REMOTE_PASSWORD", "s3cret"),
];
const BASIC: &str = "Basic Y29vazpzM2NyZXQ=";
const TOKEN: [(&str, &str); 1] = [("MIREPOIX_REMOTE_TOKEN", "s3cret\n")];

fn query(url: &str, arguments: &[&str], environment: &[(&str, &str)]) -> Run {
    let sandbox = Sandbox::with_store("none.trig");
    let mut command = sandbox.command(&[&["query", "--endpoint", url], arguments].concat());
    let run: Run = command
        .envs(environment.iter().copied())
        .output()
        .unwrap()
        .into();
    let printed = format!("{}{}", run.stdout, run.stderr);
    assert!(
        !printed.contains("s3cret") && !printed.contains(&BASIC[6..]),
        "{printed}"
    );
    run
}

fn logins(mock: &Mock) -> Vec<String> {
    let login = |request: &String| {
        header(request, "authorization")
            .unwrap_or("none")
            .to_owned()
    };
    mock.requests().iter().map(login).collect()
}

#[test]
fn a_password_waits_for_the_challenge_and_a_token_does_not() {
    let mock = Mock::new(|request, _| match header(request, "authorization") {
        Some(BASIC | "Bearer s3cret") => reply(200, JSON, YES),
        _ => reply(401, "WWW-Authenticate: Basic realm=\"store\"\r\n", ""),
    });
    query(&mock.url, &[ASK], &PASSWORD).ok().says(&["true"]);
    query(&mock.url, &[ASK], &TOKEN).ok();
    assert_eq!(logins(&mock), ["none", BASIC, "Bearer s3cret"]);

    // A wrong password is tried once, lest it lock the account.
    query(&mock.url, &[ASK], &[PASSWORD[0]])
        .exits(2)
        .says(&["401", "check MIREPOIX_REMOTE_USER"]);
    assert_eq!(mock.requests().len(), 5);
    query(&mock.url, &[ASK], &[PASSWORD[1]])
        .exits(2)
        .says(&["MIREPOIX_REMOTE_USER is not"]);
    query(&mock.url, &[ASK], &[PASSWORD[0], TOKEN[0]])
        .exits(2)
        .says(&["not both"]);
}

#[test]
fn digest_is_preferred_and_a_stale_nonce_is_renewed() {
    let mock = Mock::new(|_, count| match count {
        0 | 1 => {
            let digest = format!(
                "Digest realm=\"r\", qop=\"auth\", nonce=\"n{count}\", stale={}",
                count == 1
            );
            reply(
                401,
                &format!("WWW-Authenticate: Basic realm=\"r\"\r\nWWW-Authenticate: {digest}\r\n"),
                "",
            )
        }
        _ => reply(200, JSON, YES),
    });
    query(&mock.url, &[ASK], &PASSWORD).ok();
    let last = &logins(&mock)[2];
    assert!(
        last.starts_with("Digest ") && last.contains("nonce=\"n1\""),
        "{last}"
    );
}

#[test]
fn no_message_shows_a_secret() {
    let mock = Mock::new(|request, _| match header(request, "authorization") {
        Some(login) => reply(400, "", &format!("I dislike {login}, that is s3cret")),
        None => reply(403, "", ""),
    });
    for credentials in [&PASSWORD[..], &TOKEN] {
        let url = format!("{}?key=s3cret", mock.url);
        query(&url, &[ASK], credentials)
            .exits(2)
            .says(&["status 400: I dislike"]);
    }
    for url in [
        mock.url.replace("//", "//cook:s3cret@"),
        "cook:s3cret@ not a URL".to_owned(),
    ] {
        query(&url, &[ASK], &[]).exits(2).says(&["URL"]);
    }
}

#[test]
fn a_redirect_is_followed_only_within_the_server() {
    let other = Mock::new(|_, _| reply(200, JSON, YES));
    let elsewhere = format!("Location: {}\r\n", other.url);
    let mock = Mock::new(move |request, _| match request.split(' ').nth(1).unwrap() {
        "/service/near" => reply(301, "Location: /service\r\n", ""),
        "/service/far" => reply(307, &elsewhere, ""),
        "/service/round" => reply(302, "Location: round\r\n", ""),
        _ => reply(200, JSON, YES),
    });
    let ask = |path: &str| query(&format!("{}/{path}", mock.url), &[ASK], &TOKEN);
    ask("near").ok();
    assert!(
        mock.requests()[1].starts_with("POST /service ")
            && mock.requests()[1].contains("query=ASK")
    );
    ask("far").exits(2).says(&["another server", &other.url]);
    ask("round").exits(2).says(&["circle"]);
    assert_eq!(other.requests(), [""; 0]);
}

#[test]
fn a_fault_that_may_pass_is_tried_again() {
    let mock = Mock::new(|_, count| match count {
        0 => String::new(),
        1 => reply(503, "Retry-After: 1\r\n", ""),
        2 => reply(200, JSON, YES),
        _ => reply(500, "", "division by zero"),
    });
    query(&mock.url, &[ASK], &[])
        .ok()
        .says(&["true", "trying again"]);
    query(&mock.url, &[ASK], &[])
        .exits(2)
        .says(&["division by zero"]);
    assert_eq!(mock.requests().len(), 4);

    let closed = format!("http://127.0.0.1:{}/", free_port());
    query(&closed, &[ASK, "--retries", "0"], &[])
        .exits(2)
        .says(&["connection failed"]);
    let silent = Mock::new(|_, _| {
        std::thread::sleep(std::time::Duration::from_secs(60));
        String::new()
    });
    query(&silent.url, &[ASK, "--retries", "0", "--timeout", "1"], &[])
        .exits(2)
        .says(&["in time"]);
}

#[test]
fn a_reply_that_is_cut_short_is_no_answer() {
    let triple = "<urn:a> <urn:b> <urn:c> .\n";
    let triples = "HTTP/1.1 200 OK\r\nContent-Type: application/n-triples\r\n";
    let xml = "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head><variable name='s'/></head>\
               <results><result><binding name='s'><uri>urn:a</uri></binding></result>";
    let in_xml = "Content-Type: application/sparql-results+xml\r\n";
    for (question, answer) in [
        (
            CONSTRUCT,
            format!("{triples}Content-Length: 99\r\n\r\n{triple}"),
        ),
        (
            CONSTRUCT,
            format!("{triples}Transfer-Encoding: chunked\r\n\r\n1a\r\n{triple}\r\n"),
        ),
        (CONSTRUCT, format!("{triples}\r\n{triple}")),
        (
            CONSTRUCT,
            reply(
                200,
                "Content-Type: text/turtle\r\n",
                &format!("{triple}Query timed out"),
            ),
        ),
        (
            SELECT,
            format!("HTTP/1.1 200 OK\r\n{JSON}\r\n{}", &ROWS[..ROWS.len() - 3]),
        ),
        (SELECT, reply(200, in_xml, xml)),
        (SELECT, reply(206, JSON, ROWS)),
        (
            SELECT,
            reply(200, &format!("{JSON}X-SQL-State: S1TAT\r\n"), ROWS),
        ),
        (
            SELECT,
            reply(200, &format!("{JSON}X-SPARQL-MaxRows: 1\r\n"), ROWS),
        ),
    ] {
        let mock = Mock::new(move |_, _| answer.clone());
        let run = query(&mock.url, &[question, "--retries", "0"], &[]);
        assert_eq!(run.exits(2).says(&["cut short"]).stdout, "");
    }
    let whole = Mock::new(move |_, _| reply(200, in_xml, &format!("{xml}</results></sparql>")));
    query(&whole.url, &[SELECT], &[])
        .ok()
        .says(&["urn:a", "(1 row)"]);
    let page = Mock::new(|_, _| reply(200, "Content-Type: text/html\r\n", "<p>Welcome"));
    query(&page.url, &[SELECT], &[])
        .exits(2)
        .says(&["text/html", "check the URL"]);
}

#[test]
fn https_needs_an_authority_that_is_trusted() {
    const SERVER: &str = r#"
import http.server, ssl
class Handler(http.server.BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(200)
        self.send_header("Content-Type", "application/sparql-results+json")
        self.send_header("Content-Length", "17")
        self.end_headers()
        self.wfile.write(b'{"boolean": true}')
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain("server.pem", "server.key")
server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
server.socket = context.wrap_socket(server.socket, server_side=True)
print(server.server_port, flush=True)
server.serve_forever()
"#;
    let (Some(mut python), Some(openssl)) =
        (python_with("ssl"), program("MIREPOIX_OPENSSL", "openssl"))
    else {
        return;
    };
    let folder = Sandbox::new();
    let signed = "-CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
    for (name, more) in [("ca", ""), ("server", signed)] {
        let arguments = format!(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 \
             -subj /CN={name} -keyout {name}.key -out {name}.pem {more}"
        );
        let made = Command::new(&openssl)
            .args(arguments.split_whitespace())
            .current_dir(folder.path(""))
            .output();
        assert!(made.as_ref().unwrap().status.success(), "{made:?}");
    }
    python.args(["-c", SERVER]).current_dir(folder.path(""));
    let mut server = python
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let port = BufReader::new(server.stdout.take().unwrap()).lines().next();
    let url = format!("https://127.0.0.1:{}/", port.unwrap().unwrap());
    let authority = folder.path("ca.pem");
    let trusting = query(
        &url,
        &[ASK],
        &[("SSL_CERT_FILE", authority.to_str().unwrap())],
    );
    let wary = query(&url, &[ASK], &[]);
    server.kill().unwrap();
    server.wait().unwrap();
    trusting.ok().says(&["true"]);
    wary.exits(2).says(&["no secure connection"]);
}
