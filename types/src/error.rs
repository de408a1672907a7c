//! Why a type or a declaration is refused.

use crate::{MAX_DEPTH, MAX_FEATURES, MAX_SIZE};

/// Why a type, a pattern or a declaration is refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TypeError {
    /// The name is already in use.
    #[error("`{0}` is already declared")]
    Redeclared(String),
    /// The text cannot be a name.
    #[error("`{0}` cannot be a name; use letters, digits, `_`, `-` and `'`")]
    BadName(String),
    /// No primitive or alias has this name.
    #[error("unknown type `{0}`; declare it with `primitive` or `type`")]
    UnknownType(String),
    /// No feature has this name.
    #[error("unknown feature `{0}`; declare it with `feature`")]
    UnknownFeature(String),
    /// Definition 1 allows only primitive and reduction types as arguments.
    #[error("a modifier type cannot be an argument")]
    ModifierArgument,
    /// Features were written on a part of a type.
    #[error("features belong to a whole type, not to a part of one")]
    InnerFeatures,
    /// A pattern stands where one type is needed.
    #[error("one type is needed here, not a pattern")]
    NotAType,
    /// More than [`MAX_FEATURES`] features.
    #[error("more than the limit of {MAX_FEATURES} features")]
    TooManyFeatures,
    /// Deeper than [`MAX_DEPTH`].
    #[error("the type nests deeper than the limit of {MAX_DEPTH}")]
    TooDeep,
    /// Larger than [`MAX_SIZE`].
    #[error("the type has more than the limit of {MAX_SIZE} primitives and operators")]
    TooLarge,
    /// The arena has no more ids.
    #[error("too many distinct types")]
    TooManyTypes,
    /// The text does not follow the notation.
    #[error("{0}")]
    Syntax(String),
}
