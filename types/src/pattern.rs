//! Patterns: sets of types, written like types with gaps.

use crate::{Features, Shape, Type, TypeError, TypeId, Types};

pub(crate) const MAX_VARIABLES: usize = 4;

/// What the variables of a pattern stand for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Bindings([Option<TypeId>; MAX_VARIABLES]);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Node {
    Any,
    Variable(usize),
    Exact(TypeId),
    /// Result, then argument.
    Right(Box<[Node; 2]>),
    /// Argument, then result.
    Left(Box<[Node; 2]>),
    LeftModifier(Box<Node>),
    RightModifier(Box<Node>),
    /// The inner pattern with any number of `/` arguments.
    Pending(Box<Node>),
}

/// A set of types. In the notation, `_` is any basic type, `?X` is the same one each time, `α/...`
/// is `α` with any number of `/` arguments, and `&{a, !b}` asks for `a` and forbids `b`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) node: Node,
    pub(crate) required: Features,
    pub(crate) forbidden: Features,
}

impl Pattern {
    /// The features that a type must have.
    pub fn required(&self) -> Features {
        self.required
    }

    /// The features that a type must lack.
    pub fn forbidden(&self) -> Features {
        self.forbidden
    }

    /// Whether the pattern covers the type.
    pub fn matches(&self, types: &Types, candidate: Type) -> bool {
        self.bind(types, candidate, Bindings::default()).is_some()
    }

    /// If the pattern covers the type under these bindings, them and any that the match added.
    #[inline]
    pub fn bind(&self, types: &Types, candidate: Type, mut bound: Bindings) -> Option<Bindings> {
        let fits = candidate.features.contains(self.required)
            && !candidate.features.intersects(self.forbidden)
            && self.node.bind(types, candidate.basic, &mut bound);
        fits.then_some(bound)
    }

    /// The one type that the pattern spells under these bindings.
    pub fn instantiate(&self, types: &mut Types, bound: Bindings) -> Result<Type, TypeError> {
        if !self.forbidden.is_empty() {
            return Err(TypeError::NotAType);
        }
        Ok(Type { basic: self.node.instantiate(types, bound)?, features: self.required })
    }
}

impl Node {
    fn bind(&self, types: &Types, mut id: TypeId, bound: &mut Bindings) -> bool {
        match (self, types.shape(id)) {
            (Self::Any, _) => true,
            (Self::Exact(exact), _) => *exact == id,
            (Self::Variable(slot), _) => *bound.0[*slot].get_or_insert(id) == id,
            (Self::Right(parts), Shape::Right { result: left, argument: right })
            | (Self::Left(parts), Shape::Left { argument: left, result: right }) => {
                parts[0].bind(types, left, bound) && parts[1].bind(types, right, bound)
            }
            (Self::LeftModifier(inner), Shape::LeftModifier(target))
            | (Self::RightModifier(inner), Shape::RightModifier(target)) => {
                inner.bind(types, target, bound)
            }
            (Self::Pending(inner), _) => loop {
                let mut attempt = *bound;
                if inner.bind(types, id, &mut attempt) {
                    *bound = attempt;
                    return true;
                }
                let Shape::Right { result, .. } = types.shape(id) else { return false };
                id = result;
            },
            _ => false,
        }
    }

    fn instantiate(&self, types: &mut Types, bound: Bindings) -> Result<TypeId, TypeError> {
        let mut part = |node: &Self| node.instantiate(types, bound);
        let shape = match self {
            Self::Any | Self::Pending(_) => return Err(TypeError::NotAType),
            Self::Variable(slot) => return bound.0[*slot].ok_or(TypeError::NotAType),
            Self::Exact(id) => return Ok(*id),
            Self::Right(p) => Shape::Right { result: part(&p[0])?, argument: part(&p[1])? },
            Self::Left(p) => Shape::Left { argument: part(&p[0])?, result: part(&p[1])? },
            Self::LeftModifier(inner) => Shape::LeftModifier(part(inner)?),
            Self::RightModifier(inner) => Shape::RightModifier(part(inner)?),
        };
        types.intern(shape)
    }
}
