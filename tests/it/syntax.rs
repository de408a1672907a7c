//! Walking, enhancing and searching trees.
