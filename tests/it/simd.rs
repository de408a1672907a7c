//! Every instruction set gives the same bytes.
