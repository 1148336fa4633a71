//! Pictures, the static site and the server.

mod api;
mod limits;
mod peers;
mod pictures;
mod server;
mod site;
mod sparql;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use oxigraph::model::Literal;
use serde_json::Value;

use crate::support::{Sandbox, recipe, types};

/// Text that would break out of each language that it is written into.
const HOSTILE: &str = "</script><img src=x onerror=alert(1)> \"]; a & b \\ <!-- %%{init}";

/// A foreign recipe, `soup`, and one with minted IRIs, `onion-soup`, that is derived from it.
fn soups() -> String {
    let types = types(&[
        "vegetable < food",
        "carrot < vegetable",
        "onion < vegetable",
        "raw carrot < carrot",
        "chopped carrot < carrot",
        "raw onion < onion",
        "soup < food",
        "chop < action",
        "boil < action",
    ]);
    let soup = recipe(
        "soup",
        &[
            "c1:raw carrot -> a1:chop -> c2:chopped carrot",
            "c2 -> a2:boil -> c3:soup",
        ],
    );
    format!(
        "{types}{soup}<soup> rdfs:label \"Carrot soup\" .
        @prefix : <https://cookbook.invalid/recipe/onion-soup#> .
        @prefix minted: <https://cookbook.invalid/type/onion/> .
        t:carrot rdfs:subClassOf <http://purl.obolibrary.org/obo/FOODON_00001687> .
        minted:chopped-onion rdfs:label \"chopped onion\" ; rdfs:subClassOf t:onion .
        minted:pickled-onion rdfs:label \"pickled onion\" ; rdfs:subClassOf t:onion .
        <https://cookbook.invalid/recipe/onion-soup> a rg:Recipe ; rdfs:label \"Onion soup\" ;
            rg:step :a1, :a2 ; rg:operation \"substitute\" ;
            <http://www.w3.org/ns/prov#wasDerivedFrom> <soup> ;
            rg:primary [ rg:node :c1 ; rg:from t:raw-carrot ; rg:to t:raw-onion ] ;
            rg:secondary [ rg:node :c2 ; rg:from t:chopped-carrot ; rg:to minted:chopped-onion ] .
        :a1 rg:type t:chop ; rg:input :c1 ; rg:output :c2 .
        :a2 rg:type t:boil ; rg:input :c2 ; rg:output :c3 .
        :c1 rg:type t:raw-onion . :c2 rg:type minted:chopped-onion . :c3 rg:type t:soup .
        [] a rg:Tuple ; rg:inputType t:raw-onion ; rg:actionType t:chop ; rg:outputType minted:chopped-onion .
        [] a rg:Tuple ; rg:inputType minted:chopped-onion ; rg:actionType t:boil ; rg:outputType t:soup .\n"
    )
}

/// One more recipe over the types of [`soups`], with this IRI.
fn another(iri: &str) -> String {
    recipe(iri, &["c1:raw carrot -> a1:boil -> c2:soup"])
}

/// [`soups`], and the recipe `hostile`, whose every text is [`HOSTILE`].
fn hostile() -> String {
    let text = Literal::from(HOSTILE);
    format!(
        "{}{}<hostile> rdfs:label {text} ; <http://purl.org/dc/terms/description> {text} ;
            <http://purl.org/dc/terms/source> \"javascript:alert(1)\" ;
            rg:operation {text} ; <http://www.w3.org/ns/prov#wasDerivedFrom> <javascript:alert(2)> .
        <hostile#a1> rg:text {text} ; rg:input <hostile#c3> .
        <hostile#c3> rg:type <javascript:alert(3)> .
        <javascript:alert(3)> rdfs:label {text} ; rdfs:subClassOf rg:Comestible, <javascript:alert(4)> .\n",
        soups(),
        another("hostile")
    )
}

/// `mirepoix serve` on a free port.
struct Served {
    child: Child,
    /// With its closing `/`.
    url: String,
    sandbox: Sandbox,
}

#[derive(Debug)]
struct Reply {
    status: u16,
    headers: ureq::http::HeaderMap,
    text: String,
}

impl Served {
    fn start(sandbox: Sandbox, flags: &[&str]) -> Self {
        let arguments = [&["serve", "--bind", "127.0.0.1:0"], flags].concat();
        let mut child = sandbox.command(&arguments).spawn().unwrap();
        let mut line = String::new();
        let mut output = BufReader::new(child.stdout.as_mut().unwrap());
        output.read_line(&mut line).unwrap();
        let Some(url) = line.trim().strip_prefix("Serving at ") else {
            panic!("{:?}", child.wait_with_output());
        };
        Self {
            url: url.to_owned(),
            child,
            sandbox,
        }
    }

    fn soups(flags: &[&str]) -> Self {
        Self::start(Sandbox::holding(&soups()), flags)
    }

    fn get(&self, path: &str, accept: &str) -> Reply {
        send(
            "GET",
            &format!("{}{path}", self.url),
            ("accept", accept),
            "",
        )
    }

    fn post(&self, path: &str, media_type: &str, body: &str) -> Reply {
        send(
            "POST",
            &format!("{}{path}", self.url),
            ("content-type", media_type),
            body,
        )
    }

    fn query(&self, query: &str) -> Reply {
        self.post("sparql", "application/sparql-query", query)
    }

    fn connect(&self) -> TcpStream {
        TcpStream::connect(self.url.trim_start_matches("http://").trim_end_matches('/')).unwrap()
    }

    /// The whole reply to a request that a client library would mend or refuse to send.
    fn raw(&self, request_line: &str, host: &str) -> String {
        let mut stream = self.connect();
        let request =
            format!("{request_line} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n");
        stream.write_all(request.as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn send(method: &str, url: &str, (name, value): (&str, &str), body: &str) -> Reply {
    let config = ureq::Agent::config_builder().proxy(None);
    let agent: ureq::Agent = config.http_status_as_error(false).build().into();
    let request = ureq::http::Request::builder()
        .method(method)
        .uri(url)
        .header(name, value);
    let mut response = match method {
        "POST" | "PUT" => agent.run(request.body(body).unwrap()),
        _ => agent.run(request.body(()).unwrap()),
    }
    .unwrap();
    Reply {
        status: response.status().as_u16(),
        text: String::from_utf8_lossy(&response.body_mut().read_to_vec().unwrap()).into_owned(),
        headers: response.headers().clone(),
    }
}

fn encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

impl Reply {
    #[track_caller]
    fn is(self, status: u16, text: &str) -> Self {
        assert_eq!(self.status, status, "{}", self.text);
        assert!(self.text.contains(text), "no {text:?} in {}", self.text);
        self
    }

    #[track_caller]
    fn header(&self, name: &str) -> &str {
        self.headers[name].to_str().unwrap()
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.is(200, "").text).unwrap()
    }
}
