//! Feature sets.

/// The most features that one grammar can name.
pub const MAX_FEATURES: usize = 128;

bitflags::bitflags! {
    /// A set of features. [`Types::declare_feature`](crate::Types::declare_feature) names the bits.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Features: u128 {
        const _ = !0;
    }
}
