//! HTTP on 127.0.0.1, for one page.
//!
//! Other users of the machine and other sites in the browser can reach that address too. So every
//! path begins with a random token, and a request that names another host or origin is refused.

use super::answer::Playground;
use super::disk::Disk;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pipeline::on_big_stack;
use oxhttp::model::header::{HOST, ORIGIN};
use oxhttp::model::{Body, Method, Request, Response, StatusCode};
use oxhttp::{ListeningServer, Server};
use serde_json::Value;
use std::io::{self, Read};
use std::net::{Ipv4Addr, TcpListener};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// Room for the largest spec and input, even if JSON spells each byte as an escape.
const LARGEST_BODY: u64 = 12 << 20;
const MOST_CONNECTIONS: usize = 32;
const TIMEOUT: Duration = Duration::from_secs(30);

/// The page may load its own files and ask its own server, and nothing else.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

macro_rules! page {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("page/", $name)))),*] };
}

const PAGE: &[(&str, &str)] = &page![
    "index.html",
    "style.css",
    "app.js",
    "automaton.js",
    "documents.js",
    "dom.js",
    "editor.js",
    "lane.js",
    "problems.js",
    "tokens.js",
];

struct Site {
    /// With the port.
    host: String,
    token: String,
    playground: Playground,
    disk: Disk,
}

/// Gives the page's address. Port 0 stands for any that is free.
pub fn start(
    port: u16,
    playground: Playground,
    disk: Disk,
) -> Result<(String, ListeningServer), Diagnostic> {
    let mut random = [0; 16];
    getrandom::fill(&mut random)
        .map_err(|error| Diagnostic::error(format!("cannot get a random token: {error}")))?;
    let token = format!("{:032x}", u128::from_ne_bytes(random));
    let refused = |error: io::Error| {
        Diagnostic::error(format!("cannot listen on port {port}: {error}"))
            .help("without `--port`, lexgen takes any that is free")
    };
    // The server cannot tell which port it was given, so one is found for it.
    let free = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).and_then(|it| it.local_addr());
    let socket = free.map_err(refused)?;
    let address = format!("http://{socket}/{token}/");
    // A browser leaves out the port that HTTP has by default.
    let host = if socket.port() == 80 { socket.ip().to_string() } else { socket.to_string() };
    let site = Site { host, token, playground, disk };
    let server = Server::new(move |request| site.respond(request))
        .bind(socket)
        .with_global_timeout(TIMEOUT)
        .with_max_concurrent_connections(MOST_CONNECTIONS);
    Ok((address, server.spawn().map_err(refused)?))
}

type Refusal = (StatusCode, String);

impl Site {
    fn respond(&self, request: &mut Request<Body>) -> Response<Body> {
        let (status, kind, body) = match self.route(request) {
            Ok((kind, body)) => (StatusCode::OK, kind, body),
            Err((status, reason)) => (status, "text/plain", reason),
        };
        let response = Response::builder()
            .status(status)
            .header("Content-Type", format!("{kind}; charset=utf-8"))
            .header("Content-Security-Policy", POLICY)
            .header("X-Content-Type-Options", "nosniff")
            .header("Referrer-Policy", "same-origin")
            .header("Cache-Control", "no-store");
        response.body(body.into()).expect("the headers are valid")
    }

    /// The type and the text of the response.
    fn route(&self, request: &mut Request<Body>) -> Result<(&'static str, String), Refusal> {
        let name = self.admit(request)?;
        match (request.method().clone(), &*name) {
            (Method::POST, "answer") => {
                let (question, includes) = (read_json(request.body_mut())?, self.disk.includes());
                // A bug that one text brings out must not end the service for the next.
                let answer = || on_big_stack(|| self.playground.answer(&question, &includes));
                let answer = catch_unwind(AssertUnwindSafe(answer)).map_err(|_| {
                    (StatusCode::INTERNAL_SERVER_ERROR, "lexgen has a bug here".into())
                })?;
                Ok(("application/json", answer.to_string()))
            }
            (Method::POST, "files") => {
                let known = read_json(request.body_mut())?["version"].as_u64();
                Ok(("application/json", self.disk.news(known).to_string()))
            }
            (Method::GET, name) => {
                let name = if name.is_empty() { "index.html" } else { name };
                let (_, text) = PAGE.iter().find(|file| file.0 == name).ok_or_else(not_found)?;
                let kind = match name.rsplit('.').next() {
                    Some("html") => "text/html",
                    Some("css") => "text/css",
                    _ => "text/javascript",
                };
                Ok((kind, (*text).into()))
            }
            _ => Err(not_found()),
        }
    }

    /// The path after the token, if the request may be answered.
    fn admit(&self, request: &Request<Body>) -> Result<String, Refusal> {
        let forbidden = |reason: &str| (StatusCode::FORBIDDEN, reason.to_owned());
        let (headers, origin) = (request.headers(), format!("http://{}", self.host));
        if !headers.get_all(HOST).iter().eq([&self.host])
            || request.uri().authority().is_none_or(|authority| *authority != *self.host)
            || headers.get_all(ORIGIN).iter().any(|named| *named != origin)
        {
            return Err(forbidden("only the playground's own page may ask"));
        }
        let path = request.uri().path().strip_prefix('/').and_then(|path| path.split_once('/'));
        match path.filter(|(token, _)| is_same_secret(token, &self.token)) {
            Some((_, name)) => Ok(name.into()),
            None => Err(forbidden("open the whole address that `lexgen play` has printed")),
        }
    }
}

fn not_found() -> Refusal {
    (StatusCode::NOT_FOUND, "there is no such page".into())
}

/// Looks at every byte, so that its time does not tell how many were right.
fn is_same_secret(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).fold(0, |all, (a, b)| all | (a ^ b)) == 0
}

fn read_json(body: &mut Body) -> Result<Value, Refusal> {
    let bad = |error: &dyn ToString| (StatusCode::BAD_REQUEST, error.to_string());
    let mut bytes = Vec::new();
    body.take(LARGEST_BODY + 1).read_to_end(&mut bytes).map_err(|error| bad(&error))?;
    if bytes.len() as u64 > LARGEST_BODY {
        return Err((StatusCode::PAYLOAD_TOO_LARGE, "the texts are too large".into()));
    }
    serde_json::from_slice(&bytes).map_err(|error| bad(&error))
}
