//! How much the server takes on at once. What is too much is refused, and never waits.

use std::sync::Arc;
use std::time::Duration;

use hyper::StatusCode;
use hyper::body::{Body, Incoming};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use crate::http::{self, Limits, PATIENCE, Refusal};

pub(super) const LIMITS: Limits = Limits { connections: 256, unread: PATIENCE };
const MAX_QUEUED: usize = 128;
const MAX_BODY_BYTES: usize = 4 << 20;
/// A body takes room in blocks of this size. The first is free, so large ones cannot keep out small.
const BLOCK_BYTES: usize = 64 << 10;
const SHARED_BLOCKS: usize = (32 << 20) / BLOCK_BYTES;
const LONGEST_UPLOAD: Duration = Duration::from_secs(60);

pub(super) struct Admission {
    blocks: Arc<Semaphore>,
    places: Arc<Semaphore>,
}

/// What one request has taken. Dropping it gives all of that back.
pub(super) struct Ticket(Vec<OwnedSemaphorePermit>);

impl Ticket {
    fn take(&mut self, from: &Arc<Semaphore>, cause: &str) -> Result<(), Refusal> {
        let busy = |_| Refusal::new(StatusCode::SERVICE_UNAVAILABLE, cause);
        self.0.push(from.clone().try_acquire_owned().map_err(busy)?);
        Ok(())
    }
}

impl Admission {
    pub(super) fn new() -> Self {
        let [blocks, places] = [SHARED_BLOCKS, MAX_QUEUED].map(Semaphore::new).map(Arc::new);
        Self { blocks, places }
    }

    /// Room is taken as the bytes arrive, so that a client cannot hold it with a promise alone.
    pub(super) async fn read(&self, incoming: Incoming) -> Result<(Vec<u8>, Ticket), Refusal> {
        check_length(incoming.size_hint().lower())?;
        let mut ticket = Ticket(Vec::new());
        let admit = |length: usize| {
            check_length(length as u64)?;
            while length > (1 + ticket.0.len()) * BLOCK_BYTES {
                ticket.take(&self.blocks, "there are too many large requests")?;
            }
            Ok(())
        };
        let slow = |_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "the request came too slowly");
        let body =
            timeout(LONGEST_UPLOAD, http::read_body(incoming, admit)).await.map_err(slow)??;
        Ok((body, ticket))
    }

    pub(super) fn queue(&self, ticket: &mut Ticket) -> Result<(), Refusal> {
        ticket.take(&self.places, "the queue is full")
    }
}

fn check_length(length: u64) -> Result<(), Refusal> {
    if length > MAX_BODY_BYTES as u64 {
        let cause = format!("a request may take {} MiB; split the text", MAX_BODY_BYTES >> 20);
        return Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, cause));
    }
    Ok(())
}
