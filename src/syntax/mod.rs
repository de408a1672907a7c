//! What users do with a tree: walk it, enhance it and search it.
