//! Between paths and `file:` URIs.

use lsp_types::Uri;
use std::fmt::Write;
use std::path::{Path, PathBuf};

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
