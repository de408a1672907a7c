//! Which web pages may ask, through their visitors' browsers.

use std::net::SocketAddr;

use hyper::StatusCode;
use hyper::header::{self, HeaderMap, HeaderValue};

use super::METHODS;
use crate::http::{self, Response, loopback_port};

pub(crate) struct Origins {
    /// Where the server listens.
    pub(crate) address: SocketAddr,
    /// Each is an origin, or `*`.
    pub(crate) allowed: Vec<String>,
}

impl Origins {
    /// The headers that let the page read the answer, if a page asked.
    pub(super) fn check(&self, headers: &HeaderMap) -> Result<HeaderMap, &'static str> {
        let own = self.address.to_string();
        // A site that rebinds its name to loopback sends no Origin with a GET, but is named here.
        let is_own = |host: &str| host == own || loopback_port(host).is_some();
        let mut hosts = headers.get_all(header::HOST).iter();
        if self.address.ip().is_loopback() && !hosts.all(|host| host.to_str().is_ok_and(is_own)) {
            return Err("the Host header names another server");
        }
        let mut grant = HeaderMap::new();
        for origin in headers.get_all(header::ORIGIN) {
            let name = origin.to_str().unwrap_or_default();
            let allows = |allowed: &String| allowed == "*" || allowed.eq_ignore_ascii_case(name);
            if name.strip_prefix("http://") != Some(&own) && !self.allowed.iter().any(allows) {
                return Err("the request comes from another site, which --allow-origin can let in");
            }
            grant.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin.clone());
        }
        Ok(grant)
    }
}

/// The answer to a browser that asks what it may send. No header means anything here, so any may come.
pub(super) fn preflight(asked: &HeaderMap) -> Response {
    let mut response = http::ok("text/plain", "");
    *response.status_mut() = StatusCode::NO_CONTENT;
    let headers = response.headers_mut();
    headers.insert(header::ACCESS_CONTROL_ALLOW_METHODS, HeaderValue::from_static(METHODS));
    if let Some(names) = asked.get(header::ACCESS_CONTROL_REQUEST_HEADERS) {
        headers.insert(header::ACCESS_CONTROL_ALLOW_HEADERS, names.clone());
    }
    response
}
