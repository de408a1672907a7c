//! The types of Lexical Action Grammar: an arena, feature sets, patterns and their notation.
//!
//! ```
//! use lexact_types::Types;
//!
//! let mut types = Types::new();
//! types.declare_primitive("NP")?;
//! types.declare_primitive("NVP")?;
//! let with = types.read("<NVP/NP")?;
//! assert_eq!(types.show(with).to_string(), "(←NVP)/NP");
//! assert_eq!(types.show(types.rrf(with.basic)).to_string(), "←NVP");
//! # Ok::<(), lexact_types::TypeError>(())
//! ```

mod arena;
mod error;
mod features;
mod pattern;
mod print;
mod read;

pub use arena::{MAX_DEPTH, MAX_SIZE, Shape, Type, TypeId, Types};
pub use error::TypeError;
pub use features::{Features, MAX_FEATURES};
pub use pattern::{Bindings, Pattern};
pub use read::{NotationError, Reader};
