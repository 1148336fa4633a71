//! Virtuoso and oxigraph's server, each in a scratch folder and on a free port.

use std::fs;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::support::{Run, Sandbox, program};

/// Virtuoso's `ResultSetMaxRows`.
pub const ROW_LIMIT: usize = 300;

pub struct Server {
    pub is_virtuoso: bool,
    pub port: u16,
    program: PathBuf,
    process: Arc<Mutex<Option<Child>>>,
    folder: tempfile::TempDir,
}

pub fn free_port() -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.local_addr().unwrap().port()
}

fn kill(process: &Mutex<Option<Child>>) {
    if let Some(mut child) = process.lock().unwrap().take() {
        let _ = child.kill();
        let _ = child.wait();
    }
}

impl Server {
    pub fn oxigraph() -> Option<Self> {
        Some(Self::new(program("MIREPOIX_OXIGRAPH", "oxigraph")?, false))
    }

    pub fn virtuoso() -> Option<Self> {
        Some(Self::new(program("MIREPOIX_VIRTUOSO", "virtuoso-t")?, true))
    }

    fn new(program: PathBuf, is_virtuoso: bool) -> Self {
        let server = Self {
            is_virtuoso,
            port: free_port(),
            program,
            process: Arc::default(),
            folder: tempfile::tempdir().unwrap(),
        };
        server.start();
        server
    }

    pub fn start(&self) {
        let (folder, port) = (self.folder.path(), self.port);
        let mut command = Command::new(&self.program);
        if self.is_virtuoso {
            let _ = fs::remove_file(folder.join("virtuoso.lck"));
            let settings = format!(
                "[Database]\nDatabaseFile = virtuoso.db\nErrorLogFile = virtuoso.log\n\
                 LockFile = virtuoso.lck\nTransactionFile = virtuoso.trx\n\
                 [Parameters]\nServerPort = 127.0.0.1:{}\nDisableUnixSocket = 1\nCaseMode = 2\n\
                 [HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 20\nMaxKeepAlives = 20\n\
                 [SPARQL]\nResultSetMaxRows = {ROW_LIMIT}\n",
                free_port()
            );
            fs::write(folder.join("virtuoso.ini"), settings).unwrap();
            command.args(["-f", "-c", "virtuoso.ini"]);
        } else {
            command.args([
                "serve",
                "--location",
                "data",
                "--bind",
                &format!("127.0.0.1:{port}"),
            ]);
        }
        let log = fs::File::create(folder.join("output")).unwrap();
        command.current_dir(folder).stdin(Stdio::null());
        command.stdout(log.try_clone().unwrap()).stderr(log);
        *self.process.lock().unwrap() = Some(command.spawn().unwrap());
        let began = Instant::now();
        while self.try_rows("ASK {}").is_err() {
            let output = fs::read_to_string(folder.join("output")).unwrap();
            assert!(
                began.elapsed() < Duration::from_secs(180),
                "no start:\n{output}"
            );
            std::thread::sleep(Duration::from_millis(100));
        }
    }

    pub fn store_at(&self, port: u16) -> String {
        let path = if self.is_virtuoso {
            "sparql-graph-crud-auth"
        } else {
            "store"
        };
        format!("http://127.0.0.1:{port}/{path}")
    }

    pub fn store(&self) -> String {
        self.store_at(self.port)
    }

    pub fn endpoint(&self) -> String {
        let path = if self.is_virtuoso { "sparql" } else { "query" };
        format!("http://127.0.0.1:{}/{path}", self.port)
    }

    fn try_rows(&self, query: &str) -> Result<String, ureq::Error> {
        let agent = ureq::Agent::config_builder()
            .proxy(None)
            .build()
            .new_agent();
        let request = agent.post(self.endpoint()).header("accept", "text/csv");
        request
            .send_form([("query", query)])?
            .body_mut()
            .read_to_string()
    }

    /// The rows of a query as CSV without quotes, asked without the product.
    pub fn rows(&self, query: &str) -> Vec<String> {
        let text = self.try_rows(query).unwrap();
        text.lines()
            .skip(1)
            .map(|row| row.replace('"', ""))
            .collect()
    }

    pub fn count(&self, pattern: &str) -> usize {
        let rows = self.rows(&format!("SELECT (COUNT(*) AS ?n) {{ {pattern} }}"));
        rows[0].parse().unwrap()
    }

    /// Changes the data without the product.
    pub fn update(&self, update: &str) {
        if self.is_virtuoso {
            let settings = fs::read_to_string(self.folder.path().join("virtuoso.ini")).unwrap();
            let address = settings
                .lines()
                .find_map(|line| line.strip_prefix("ServerPort = "));
            let beside = |name| self.program.parent().unwrap_or(Path::new("")).join(name);
            let run = |name| {
                let statement = format!("exec=SPARQL {update};");
                Command::new(beside(name))
                    .args([address.unwrap(), "dba", "dba", &statement])
                    .output()
            };
            let output = run("isql-vt").or_else(|_| run("isql")).unwrap();
            assert!(
                output.status.success() && output.stderr.is_empty(),
                "{output:?}"
            );
        } else {
            let agent = ureq::Agent::config_builder()
                .proxy(None)
                .build()
                .new_agent();
            let request = agent.post(format!("http://127.0.0.1:{}/update", self.port));
            request.send_form([("update", update)]).unwrap();
        }
    }

    /// The binary, with the login of a new Virtuoso.
    pub fn command(&self, sandbox: &Sandbox, arguments: &[&str]) -> Command {
        let mut command = sandbox.command(arguments);
        command.env("MIREPOIX_REMOTE_USER", "dba");
        command.env("MIREPOIX_REMOTE_PASSWORD", "dba");
        command
    }

    pub fn run(&self, sandbox: &Sandbox, arguments: &[&str]) -> Run {
        self.command(sandbox, arguments).output().unwrap().into()
    }

    /// A port that relays to the server, and kills it as it is handed its `nth` `PUT`.
    pub fn doomed(&self, nth: usize) -> u16 {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let (own, port) = (listener.local_addr().unwrap().port(), self.port);
        let (puts, process) = (Arc::new(AtomicUsize::new(0)), Arc::clone(&self.process));
        std::thread::spawn(move || {
            for mut client in listener.incoming().flatten() {
                let Ok(mut server) = TcpStream::connect(("127.0.0.1", port)) else {
                    continue;
                };
                let (mut from, mut to) = (server.try_clone().unwrap(), client.try_clone().unwrap());
                let _ = (server.set_nodelay(true), client.set_nodelay(true));
                std::thread::spawn(move || {
                    let _ = std::io::copy(&mut from, &mut to);
                    to.shutdown(Shutdown::Both)
                });
                let (puts, process) = (Arc::clone(&puts), Arc::clone(&process));
                std::thread::spawn(move || {
                    let mut bytes = vec![0; 1 << 16];
                    while let Ok(length @ 1..) = client.read(&mut bytes) {
                        let _ = server.write_all(&bytes[..length]);
                        if bytes.starts_with(b"PUT ")
                            && puts.fetch_add(1, Ordering::SeqCst) + 1 == nth
                        {
                            kill(&process);
                        }
                    }
                    server.shutdown(Shutdown::Both)
                });
            }
        });
        own
    }

    /// Waits until a server that is doomed has died.
    pub fn await_death(&self) {
        let began = Instant::now();
        while self.process.lock().unwrap().is_some() {
            assert!(
                began.elapsed() < Duration::from_secs(120),
                "the server was not killed"
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        kill(&self.process);
    }
}
