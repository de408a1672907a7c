//! Where sentences and words end.
