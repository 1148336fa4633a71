use std::thread;

use super::Served;

/// A join of `tables` lists of 100 numbers, which never reads the store.
fn product(tables: usize) -> String {
    let numbers: String = (0..100).map(|number| format!("{number} ")).collect();
    (0..tables)
        .map(|table| format!("VALUES ?v{table} {{ {numbers} }} "))
        .collect()
}

fn endless() -> String {
    format!("SELECT (COUNT(*) AS ?n) {{ {} }}", product(7))
}

/// The ids of the server's worker processes.
#[cfg(target_os = "linux")]
fn workers(served: &Served) -> Vec<String> {
    let parent = format!("\nPPid:\t{}\n", served.child.id());
    let processes = std::fs::read_dir("/proc").unwrap().flatten();
    let status =
        |process: &std::fs::DirEntry| std::fs::read_to_string(process.path().join("status"));
    let children =
        processes.filter(|process| status(process).is_ok_and(|text| text.contains(&parent)));
    children
        .map(|process| process.file_name().into_string().unwrap())
        .collect()
}

#[test]
fn a_query_that_runs_out_of_time_is_ended() {
    let served = Served::soups(&["--timeout", "1", "--max-memory", "4000"]);
    served.query("ASK {}").is(200, "true");
    #[cfg(target_os = "linux")]
    assert_eq!(workers(&served).len(), 1);
    assert_eq!(
        served
            .query(&endless())
            .is(503, "time limit of 1s")
            .header("retry-after"),
        "5"
    );
    #[cfg(target_os = "linux")]
    assert_eq!(workers(&served), [""; 0]);
    served.query("ASK {}").is(200, "true");
}

#[test]
fn no_query_takes_the_server_down() {
    let served = Served::soups(&["--timeout", "60", "--max-memory", "64", "--max-result", "1"]);
    let doubled: String = (0..29)
        .map(|n| format!("BIND (CONCAT(?s{n}, ?s{n}) AS ?s{}) ", n + 1))
        .collect();
    served
        .query(&format!(
            "SELECT (STRLEN(?s29) AS ?n) {{ BIND ('x' AS ?s0) {doubled} }}"
        ))
        .is(503, "memory limit of 64 MiB");
    served
        .query(&format!("SELECT * {{ {} }}", product(3)))
        .is(422, "limit of 1 MiB");
    let nested = format!(
        "ASK {{ FILTER {}1{} }}",
        "(".repeat(50_000),
        ")".repeat(50_000)
    );
    served.query(&nested).is(400, "levels of brackets");
    served.query(&" ".repeat(2 << 20)).is(413, "1 MiB");
    served
        .post("api/compare", "application/json", &"[".repeat(50_000))
        .is(400, "cannot be read");
    served
        .post(
            "api/validate",
            "application/ld+json",
            &"[{\"a\":".repeat(50_000),
        )
        .is(400, "");
    assert!(
        served
            .raw(&format!("GET /?{}", "x".repeat(70_000)), "localhost")
            .starts_with("HTTP/1.1 414")
    );
    served.query("ASK {}").is(200, "true");
}

#[test]
fn queries_past_the_queue_are_turned_away_while_pages_go_on() {
    let mut served = Served::soups(&["--timeout", "300", "--workers", "1"]);
    let (sender, replies) = std::sync::mpsc::channel();
    let request = format!(
        "GET /sparql?query={} HTTP/1.0\r\n\r\n",
        super::encoded(&endless())
    );
    for _ in 0..40 {
        let (mut stream, sender) = (served.connect(), sender.clone());
        std::io::Write::write_all(&mut stream, request.as_bytes()).unwrap();
        thread::spawn(move || sender.send(std::io::read_to_string(stream).unwrap_or_default()));
    }
    let first = replies.recv().unwrap();
    assert!(
        first.contains(" 503 ") && first.contains("requests at once"),
        "{first}"
    );
    served
        .get("recipe/soup", "text/html")
        .is(200, "Carrot soup");

    // A worker does not outlive its server, even in the middle of a query.
    #[cfg(target_os = "linux")]
    {
        let pause = || thread::sleep(std::time::Duration::from_millis(20));
        let worker = (0..1000).find_map(|_| {
            pause();
            workers(&served).pop()
        });
        let status = format!("/proc/{}/status", worker.unwrap());
        served.child.kill().unwrap();
        let is_gone =
            || !std::fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"));
        assert!((0..1000).any(|_| {
            pause();
            is_gone()
        }));
    }
}

#[test]
fn connections_past_the_limit_are_turned_away() {
    let served = Served::soups(&[]);
    let _idle: Vec<_> = (0..256).map(|_| served.connect()).collect();
    served.get("", "*/*").is(503, "at once");
}
