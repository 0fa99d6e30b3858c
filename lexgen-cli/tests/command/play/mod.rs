//! `lexgen play`

mod answers;
mod browser;
mod page;
mod server;

use crate::command::folder::Folder;
use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

/// A running playground, which ends with this value.
pub struct Play {
    process: Child,
    pub address: String,
    /// With the port.
    pub host: String,
    /// The token, between slashes.
    pub root: String,
}

impl Play {
    pub fn start(folder: &Folder, arguments: &str) -> Self {
        let mut command = folder.command(&format!("play --no-open {arguments}"));
        let mut process = command.stderr(Stdio::null()).spawn().unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let address = lines.map(Result::unwrap).next().expect("the address is printed");
        let rest = address.strip_prefix("http://").unwrap();
        let (host, root) = rest.split_at(rest.find('/').unwrap());
        Self { host: host.into(), root: root.into(), process, address }
    }

    pub fn post(&self, name: &str, question: &Value) -> Value {
        let head = format!("POST {}{name} HTTP/1.1\r\nHost: {}", self.root, self.host);
        let reply = request(&self.host, &head, &question.to_string());
        assert_eq!(reply.status, 200, "{}", reply.body);
        reply.body.parse().unwrap()
    }
}

impl Drop for Play {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

pub struct Reply {
    pub status: u16,
    /// In lower case.
    pub headers: String,
    pub body: String,
}

/// One exchange of HTTP. `head` is the first line and any headers.
pub fn request(host: &str, head: &str, body: &str) -> Reply {
    let mut stream = TcpStream::connect(host).unwrap();
    let message = format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len());
    stream.write_all(message.as_bytes()).unwrap();
    let (mut reader, mut headers) = (BufReader::new(stream), String::new());
    while !headers.ends_with("\r\n\r\n") {
        assert_ne!(reader.read_line(&mut headers).unwrap(), 0, "{headers}");
    }
    let headers = headers.to_lowercase();
    let length = headers.lines().find_map(|line| line.strip_prefix("content-length:"));
    let mut body = vec![0; length.map_or(0, |length| length.trim().parse().unwrap())];
    reader.read_exact(&mut body).unwrap();
    Reply {
        status: headers[9..12].parse().unwrap(),
        headers,
        body: String::from_utf8(body).unwrap(),
    }
}
