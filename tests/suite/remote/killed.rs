//! A server that dies in the middle of a push.

use mirepoix::remote::{Remote, RemoteOptions};

use super::servers::Server;
use super::stores::plain;
use crate::support::Run;

#[test]
fn oxigraph_is_killed_in_a_push() {
    Server::oxigraph().inspect(killed_in_a_push);
}

#[test]
fn virtuoso_is_killed_in_a_push() {
    Server::virtuoso().inspect(killed_in_a_push);
}

fn killed_in_a_push(server: &Server) {
    const RECIPES: usize = 600;
    let sandbox = plain(&Vec::from_iter(
        (0..RECIPES).map(|number| format!("é{number}寿")),
    ));
    let command = |port: u16, base: &str, retries: &str| {
        let url = server.store_at(port);
        let arguments = [
            "push",
            &url,
            "--base",
            base,
            "--part",
            &base[8..9],
            "--retries",
            retries,
            "--json",
        ];
        server.command(&sandbox, &arguments)
    };
    let is_whole = |base: &str| {
        let triples = format!("GRAPH ?g {{ ?s ?p ?o }} FILTER STRSTARTS(STR(?g), '{base}')");
        assert_eq!(server.count(&triples), RECIPES * 7);
    };

    // The push fails, and the next goes on from the last batch that was finished.
    let base = "https://a.example/";
    let stopped: Run = command(server.doomed(400), base, "0")
        .output()
        .unwrap()
        .into();
    stopped.exits(2).says(&["the same command goes on"]);
    server.await_death();
    server.start();
    let resumed = Run::from(command(server.port, base, "0").output().unwrap())
        .ok()
        .json();
    assert_eq!(resumed["sent"].as_array().unwrap().len(), RECIPES - 256);
    is_whole(base);
    // They are more than Virtuoso gives in one reply.
    let remote = Remote::new(&server.endpoint(), RemoteOptions::default()).unwrap();
    assert_eq!(remote.recipes().unwrap().len(), RECIPES);

    // With retries, the push outlives the server.
    let base = "https://b.example/";
    let patient = command(server.doomed(100), base, "12").spawn().unwrap();
    server.await_death();
    server.start();
    Run::from(patient.wait_with_output().unwrap()).ok();
    is_whole(base);
}
