//! Writing a type in the notation.

use std::fmt;

use crate::{Shape, Type, TypeId, Types};

impl Types {
    /// The type in a notation that [`read`](Self::read) takes back, with aliases where there are any.
    pub fn show(&self, shown: impl Into<Type>) -> impl fmt::Display + '_ {
        let Type { basic, features } = shown.into();
        fmt::from_fn(move |f| {
            if features.is_empty() {
                return self.write(f, basic, |_| false);
            }
            self.write(f, basic, |shape| !shape.is_modifier())?;
            for (index, name) in self.feature_names(features).enumerate() {
                write!(f, "{}{name}", if index == 0 { "&{" } else { "," })?;
            }
            f.write_str("}")
        })
    }

    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        id: TypeId,
        bracketed: fn(Shape) -> bool,
    ) -> fmt::Result {
        if let Some(name) = self.name(id) {
            return f.write_str(name);
        }
        let shape = self.shape(id);
        let (open, close) = if bracketed(shape) { ("(", ")") } else { ("", "") };
        f.write_str(open)?;
        match shape {
            Shape::Primitive => {}
            Shape::Right { result: left, argument: right }
            | Shape::Left { argument: left, result: right } => {
                self.write(f, left, |_| true)?;
                f.write_str(if matches!(shape, Shape::Right { .. }) { "/" } else { "\\" })?;
                self.write(f, right, |_| true)?;
            }
            Shape::LeftModifier(target) | Shape::RightModifier(target) => {
                f.write_str(if matches!(shape, Shape::LeftModifier(_)) { "→" } else { "←" })?;
                self.write(f, target, |shape| !shape.is_modifier())?;
            }
        }
        f.write_str(close)
    }
}
