//! `lexact serve`: UDPipe's REST protocol.
//!
//! A request passes `origins` and `admission`, and its `parameters` become `options`. Then `work`
//! answers it a job at a time, through `input` and `output`, so that long texts hold up no others.

mod admission;
mod input;
mod models;
mod options;
mod origins;
mod output;
mod parameters;
mod work;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use hyper::body::Incoming;
use hyper::{Method, Request, StatusCode};
use tokio::runtime::{Builder, Runtime};

use crate::http::{self, Refusal, Response};
use admission::{Admission, LIMITS};
pub(crate) use models::{Models, Served};
use options::Options;
pub(crate) use origins::Origins;
use parameters::Parameters;
use work::Work;

const JSON: &str = "application/json; charset=utf-8";
const METHODS: &str = "GET, HEAD, POST";

/// A server that is ready to run. From its making on, SIGTERM no longer ends the process at once.
pub(crate) struct Server {
    runtime: Runtime,
    #[cfg(unix)]
    terminate: tokio::signal::unix::Signal,
    service: Arc<Service>,
}

struct Service {
    models: Models,
    origins: Origins,
    admission: Admission,
}

impl Server {
    pub(crate) fn new(models: Models, origins: Origins, threads: usize) -> io::Result<Self> {
        // Jobs wait for these threads in the order that they came.
        let runtime =
            Builder::new_current_thread().max_blocking_threads(threads).enable_all().build()?;
        Ok(Self {
            #[cfg(unix)]
            terminate: {
                use tokio::signal::unix::{SignalKind, signal};
                runtime.block_on(async { signal(SignalKind::terminate()) })?
            },
            runtime,
            service: Arc::new(Service { models, origins, admission: Admission::new() }),
        })
    }

    /// Answers requests until SIGTERM, and then finishes those that are open.
    pub(crate) fn run(self, listener: TcpListener) -> io::Result<()> {
        #[cfg(unix)]
        let stop = async move { _ = { self.terminate }.recv().await };
        #[cfg(not(unix))]
        let stop = std::future::pending();
        let respond = move |request| self.service.clone().respond(request);
        self.runtime.block_on(http::serve(listener, LIMITS, respond, stop))
    }
}

impl Service {
    async fn respond(self: Arc<Self>, request: Request<Incoming>) -> Response {
        let grant = match self.origins.check(request.headers()) {
            Ok(grant) => grant,
            Err(cause) => return http::refuse(StatusCode::FORBIDDEN, cause),
        };
        let mut response = self.route(request).await.unwrap_or_else(Response::from);
        response.headers_mut().extend(grant);
        response
    }

    async fn route(&self, request: Request<Incoming>) -> Result<Response, Refusal> {
        let path = request.uri().path();
        if !matches!(path, "/models" | "/process") {
            return Err(Refusal::new(StatusCode::NOT_FOUND, "use /models or /process"));
        }
        match *request.method() {
            Method::GET | Method::HEAD | Method::POST => {}
            Method::OPTIONS => return Ok(origins::preflight(request.headers())),
            _ => return Ok(http::wrong_method(METHODS)),
        }
        if path == "/models" {
            return Ok(http::ok(JSON, self.models.listing()));
        }
        let (head, incoming) = request.into_parts();
        let (body, mut ticket) = self.admission.read(incoming).await?;
        let parameters = Parameters::read(&head, body).await?;
        let model = self.models.find(parameters.model.as_deref().unwrap_or_default())?;
        let options = Options::read(&parameters)?;
        let data =
            parameters.data.ok_or(Refusal::bad_request("the parameter `data` is missing"))?;
        self.admission.queue(&mut ticket)?;
        Work::answer(model, options, data, ticket).await
    }
}
