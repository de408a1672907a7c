//! The arena that interns types, and the names declared over it.

use ahash::RandomState;
use std::collections::HashMap;

use crate::read::is_name;
use crate::{Features, MAX_FEATURES, TypeError};

/// The deepest nesting of operators or brackets in one type.
pub const MAX_DEPTH: usize = 64;

/// The most primitives and operators in one type, with its aliases written out.
pub const MAX_SIZE: usize = 512;

/// A basic type (one without features) in a [`Types`] arena. Equal types have equal ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(u32);

impl TypeId {
    /// The position in its arena, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The outermost operator of a basic type. Definition 1 has these five cases and no others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A declared name.
    Primitive,
    /// `result/argument`
    Right {
        /// What the reduction leaves.
        result: TypeId,
        /// What is taken from the right.
        argument: TypeId,
    },
    /// `argument\result`
    Left {
        /// What is taken from the left.
        argument: TypeId,
        /// What the reduction leaves.
        result: TypeId,
    },
    /// `→target`, which stands to the left of what it modifies.
    LeftModifier(TypeId),
    /// `←target`, which stands to the right of what it modifies.
    RightModifier(TypeId),
}

impl Shape {
    /// Whether this is `→α` or `←α`.
    pub fn is_modifier(self) -> bool {
        matches!(self, Self::LeftModifier(_) | Self::RightModifier(_))
    }
}

/// A basic type with its features: `α&K`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type {
    /// `α`
    pub basic: TypeId,
    /// `K`
    pub features: Features,
}

impl From<TypeId> for Type {
    fn from(basic: TypeId) -> Self {
        Self { basic, features: Features::empty() }
    }
}

#[derive(Debug, Clone)]
struct Node {
    shape: Shape,
    depth: usize,
    size: usize,
    name: Option<Box<str>>,
}

/// An arena of types with the names of its primitives, aliases and features.
///
/// An id means something only to the arena that made it; another arena may panic on it.
#[derive(Debug, Clone, Default)]
pub struct Types {
    nodes: Vec<Node>,
    ids: HashMap<Shape, TypeId, RandomState>,
    names: HashMap<Box<str>, Type, RandomState>,
    features: Vec<Box<str>>,
}

impl Types {
    /// An arena with nothing declared.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a primitive type.
    pub fn declare_primitive(&mut self, name: &str) -> Result<TypeId, TypeError> {
        check_name(name, self.names.contains_key(name))?;
        let node = Node { shape: Shape::Primitive, depth: 0, size: 1, name: Some(name.into()) };
        let id = self.push(node)?;
        self.names.insert(name.into(), id.into());
        Ok(id)
    }

    /// Names a type. The first alias without features is how its type is printed.
    pub fn declare_alias(&mut self, name: &str, meaning: Type) -> Result<(), TypeError> {
        check_name(name, self.names.contains_key(name))?;
        self.names.insert(name.into(), meaning);
        if meaning.features.is_empty() {
            self.nodes[meaning.basic.index()].name.get_or_insert_with(|| name.into());
        }
        Ok(())
    }

    /// Adds a feature, and gives the set that holds it alone.
    pub fn declare_feature(&mut self, name: &str) -> Result<Features, TypeError> {
        check_name(name, self.feature(name).is_some())?;
        if self.features.len() == MAX_FEATURES {
            return Err(TypeError::TooManyFeatures);
        }
        self.features.push(name.into());
        Ok(bit(self.features.len() - 1))
    }

    /// The primitive or alias with this name.
    pub fn named(&self, name: &str) -> Option<Type> {
        self.names.get(name).copied()
    }

    /// The set that holds the feature with this name alone.
    pub fn feature(&self, name: &str) -> Option<Features> {
        self.features.iter().position(|known| **known == *name).map(bit)
    }

    /// The names of these features, in the order of their declaration.
    pub fn feature_names(&self, features: Features) -> impl Iterator<Item = &str> {
        let named = self.features.iter().enumerate();
        named.filter(move |&(index, _)| features.contains(bit(index))).map(|(_, name)| &**name)
    }

    /// The id of a compound type. Ill-formed and oversized types are refused.
    pub fn intern(&mut self, shape: Shape) -> Result<TypeId, TypeError> {
        if let Some(&id) = self.ids.get(&shape) {
            return Ok(id);
        }
        let (depth, size) = match shape {
            Shape::Primitive => return Err(TypeError::BadName(String::new())),
            Shape::Right { result, argument } | Shape::Left { argument, result } => {
                let [result, argument] = [result, argument].map(|id| &self.nodes[id.index()]);
                if argument.shape.is_modifier() {
                    return Err(TypeError::ModifierArgument);
                }
                (result.depth.max(argument.depth), result.size + argument.size)
            }
            Shape::LeftModifier(target) | Shape::RightModifier(target) => {
                (self.nodes[target.index()].depth, self.nodes[target.index()].size)
            }
        };
        if depth >= MAX_DEPTH {
            return Err(TypeError::TooDeep);
        }
        if size >= MAX_SIZE {
            return Err(TypeError::TooLarge);
        }
        let id = self.push(Node { shape, depth: depth + 1, size: size + 1, name: None })?;
        self.ids.insert(shape, id);
        Ok(id)
    }

    /// The outermost operator of a type.
    #[inline]
    pub fn shape(&self, id: TypeId) -> Shape {
        self.nodes[id.index()].shape
    }

    /// The right-final form: `α` of `(α/β)/γ`.
    pub fn rrf(&self, mut id: TypeId) -> TypeId {
        while let Shape::Right { result, .. } = self.shape(id) {
            id = result;
        }
        id
    }

    /// The left-modification-final form: `α` of `→→α`.
    pub fn lmf(&self, mut id: TypeId) -> TypeId {
        while let Shape::LeftModifier(target) = self.shape(id) {
            id = target;
        }
        id
    }

    /// [`rrf`](Self::rrf) and [`lmf`](Self::lmf) applied until neither changes the type.
    pub fn final_form(&self, mut id: TypeId) -> TypeId {
        while let Shape::Right { result: inner, .. } | Shape::LeftModifier(inner) = self.shape(id) {
            id = inner;
        }
        id
    }

    pub(crate) fn name(&self, id: TypeId) -> Option<&str> {
        self.nodes[id.index()].name.as_deref()
    }

    fn push(&mut self, node: Node) -> Result<TypeId, TypeError> {
        let id = u32::try_from(self.nodes.len()).map_err(|_| TypeError::TooManyTypes)?;
        self.nodes.push(node);
        Ok(TypeId(id))
    }
}

fn bit(index: usize) -> Features {
    Features::from_bits_retain(1 << index)
}

fn check_name(name: &str, taken: bool) -> Result<(), TypeError> {
    match (is_name(name), taken) {
        (false, _) => Err(TypeError::BadName(name.into())),
        (_, true) => Err(TypeError::Redeclared(name.into())),
        _ => Ok(()),
    }
}
