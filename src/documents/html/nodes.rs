//! A tree in which nodes know only their parents, so that what is closed is freed.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::elements::Role;

/// The inside of an element.
pub(super) struct Node {
    pub(super) parent: RefCell<Option<Rc<Node>>>,
    pub(super) role: Cell<Role>,
    /// It tells one element from another.
    pub(super) id: Cell<usize>,
    pub(super) depth: Cell<usize>,
    /// Its setting, and the round in which that was worked out.
    known: Cell<Option<(usize, Setting)>>,
}

/// What all the elements around some text mean for it.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    /// The ids of the nearest block, and of the nearest inset.
    pub(super) block: usize,
    pub(super) inset: usize,
    pub(super) is_skipped: bool,
    /// The page itself hides it.
    pub(super) is_hidden: bool,
    pub(super) is_code: bool,
    pub(super) is_raised: bool,
    is_pointer: bool,
}

impl Node {
    pub(super) fn new(role: Role, id: usize) -> Rc<Self> {
        let (parent, depth, known) = Default::default();
        Rc::new(Self { parent, role: Cell::new(role), id: Cell::new(id), depth, known })
    }

    pub(super) fn parent(&self) -> Option<Rc<Self>> {
        self.parent.borrow().clone()
    }

    pub(super) fn attach(&self, parent: Rc<Self>) {
        self.depth.set(parent.depth.get() + 1);
        self.parent.replace(Some(parent));
    }

    /// No node may move between two calls with the same `round`.
    pub(super) fn setting(self: &Rc<Self>, round: usize) -> Setting {
        let known = |node: &Self| node.known.get().filter(|&(known, _)| known == round);
        let (mut unknown, mut next) = (Vec::new(), Some(self.clone()));
        while let Some(node) = next.take_if(|node| known(node).is_none()) {
            next = node.parent();
            unknown.push(node);
        }
        let mut setting = next.and_then(|node| known(&node)).unwrap_or_default().1;
        for node in unknown.iter().rev() {
            setting.enter(node.role.get(), node.id.get());
            node.known.set(Some((round, setting)));
        }
        setting
    }
}

impl Drop for Node {
    /// A long chain of parents must not be freed by recursion.
    fn drop(&mut self) {
        let mut parent = self.parent.take();
        while let Some(node) = parent.and_then(Rc::into_inner) {
            parent = node.parent.take();
        }
    }
}

impl Setting {
    fn enter(&mut self, role: Role, id: usize) {
        match role {
            Role::Block => {
                (self.block, self.is_code) = (id, false);
                (self.is_raised, self.is_pointer) = (false, false);
            }
            Role::Inset => self.inset = id,
            Role::Code => self.is_code = true,
            Role::Superscript => self.is_raised = true,
            Role::Pointer => self.is_pointer = true,
            Role::Hidden => self.is_hidden = true,
            _ => {}
        }
        self.is_skipped |= !role.shows_content();
    }

    /// A raised link within the page is the mark of a footnote.
    pub(super) fn is_shown(self) -> bool {
        !(self.is_skipped || self.is_raised && self.is_pointer)
    }
}
