//! Between paths and `file:` URIs.

use lsp_types::Uri;
use serde_json::Value;
use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A document that is no file, such as `untitled:1`, gets a path at which there is none.
pub fn to_path(uri: &Uri) -> PathBuf {
    if !uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file")) {
        return uri.as_str().replace('/', "%2F").into();
    }
    let path = uri.path().as_estr().decode().into_string_lossy();
    if !cfg!(windows) {
        return path.as_ref().into();
    }
    match uri.authority().map(|authority| authority.as_str()) {
        None | Some("" | "localhost") => path.trim_start_matches('/').into(),
        Some(host) => format!("//{host}{path}").into(),
    }
}

pub fn from_path(path: &Path) -> Uri {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "").replace('\\', "/");
    }
    let mut uri = String::from("file://");
    if !path.starts_with('/') {
        uri.push('/');
    }
    for byte in path.strip_prefix("//").filter(|_| cfg!(windows)).unwrap_or(&path).bytes() {
        match byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) {
            true => uri.push(byte.into()),
            false => _ = write!(uri, "%{byte:02X}"),
        }
    }
    uri.parse().expect("every byte that a URI could refuse is escaped")
}

/// Some editors leave characters in a URI that the standard wants escaped, such as `[` or a blank.
/// The server works with the standard form, and gives each editor its own back.
#[derive(Clone, Default)]
pub struct Spellings(Arc<Mutex<HashMap<String, String>>>);

impl Spellings {
    pub fn to_standard(&self, message: &mut Value) {
        let mut known = self.known();
        for_each_uri(message, &mut |uri| {
            let standard = escaped(uri);
            if standard != *uri {
                known.insert(standard.clone(), std::mem::replace(uri, standard));
            }
        });
    }

    pub fn to_editors(&self, message: &mut Value) {
        let known = self.known();
        for_each_uri(message, &mut |uri| {
            known.get(uri).into_iter().for_each(|it| uri.clone_from(it))
        });
    }

    fn known(&self) -> MutexGuard<'_, HashMap<String, String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// In a `file:` URI, `?` and `#` are taken for a part of the name.
fn escaped(uri: &str) -> String {
    let marks: &[u8] = if uri.starts_with("file:") { b"" } else { b"?#" };
    let mut standard = String::new();
    for (at, byte) in uri.bytes().enumerate() {
        let digits = uri.as_bytes().get(at + 1..at + 3);
        let is_escape =
            byte == b'%' && digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
        let is_allowed = byte.is_ascii_alphanumeric() || b"-._~/:@!$&'()*+,;=".contains(&byte);
        match is_escape || is_allowed || marks.contains(&byte) {
            true => standard.push(byte.into()),
            false => _ = write!(standard, "%{byte:02X}"),
        }
    }
    standard
}

fn for_each_uri(value: &mut Value, change: &mut impl FnMut(&mut String)) {
    if let Value::Array(items) = value {
        items.iter_mut().for_each(|item| for_each_uri(item, change));
    }
    for (key, field) in value.as_object_mut().into_iter().flatten() {
        match (key.as_str(), field) {
            ("uri" | "rootUri", Value::String(uri)) => change(uri),
            ("changes", Value::Object(edits_by_uri)) => {
                for (mut uri, edits) in std::mem::take(edits_by_uri) {
                    change(&mut uri);
                    edits_by_uri.insert(uri, edits);
                }
            }
            (_, field) => for_each_uri(field, change),
        }
    }
}
