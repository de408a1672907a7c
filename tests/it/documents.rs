//! Documents, records and streams.
