//! Takes note of what html5ever's tree builder does.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, ExpandedName, QualName, ns};

use super::elements::Role;
use super::nodes::Node;

pub(super) struct Element {
    name: QualName,
    holds_html: bool,
    inside: RefCell<Rc<Node>>,
}

pub(super) type Handle = Rc<Element>;

impl Element {
    fn new(name: QualName, holds_html: bool, inside: Rc<Node>) -> Handle {
        Rc::new(Self { name, holds_html, inside: RefCell::new(inside) })
    }

    fn nameless() -> Handle {
        Self::new(QualName::new(None, ns!(), "".into()), false, Node::new(Role::Inline, 0))
    }

    pub(super) fn inside(&self) -> Rc<Node> {
        self.inside.borrow().clone()
    }
}

pub(super) struct Sink {
    document: Handle,
    comment: Handle,
    count: Cell<usize>,
    /// The elements made since these were last taken.
    pub(super) made: RefCell<Vec<Handle>>,
    /// Where text was last put.
    pub(super) text_parent: Cell<Option<Rc<Node>>>,
    /// The depth of whatever was last put anywhere.
    pub(super) depth: Cell<usize>,
}

impl Default for Sink {
    fn default() -> Self {
        let (count, made, text_parent, depth) = Default::default();
        Self {
            document: Element::nameless(),
            comment: Element::nameless(),
            count,
            made,
            text_parent,
            depth,
        }
    }
}

impl Sink {
    fn put(&self, parent: Rc<Node>, child: NodeOrText<Handle>) {
        self.depth.set(parent.depth.get() + 1);
        match child {
            NodeOrText::AppendNode(element) => element.inside().attach(parent),
            NodeOrText::AppendText(_) => self.text_parent.set(Some(parent)),
        }
    }
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = ();
    type ElemName<'a> = ExpandedName<'a>;

    fn get_document(&self) -> Handle {
        self.document.clone()
    }

    fn elem_name<'a>(&'a self, element: &'a Handle) -> ExpandedName<'a> {
        element.name.expanded()
    }

    fn same_node(&self, one: &Handle, other: &Handle) -> bool {
        Rc::ptr_eq(one, other)
    }

    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<Attribute>,
        flags: ElementFlags,
    ) -> Handle {
        self.count.update(|count| count + 1);
        let inside = Node::new(Role::of(&name, &attributes), self.count.get());
        let element = Element::new(name, flags.mathml_annotation_xml_integration_point, inside);
        self.made.borrow_mut().push(element.clone());
        element
    }

    fn is_mathml_annotation_xml_integration_point(&self, element: &Handle) -> bool {
        element.holds_html
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.put(parent.inside(), child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.append_based_on_parent_node(sibling, &self.document, child);
    }

    fn append_based_on_parent_node(
        &self,
        sibling: &Handle,
        otherwise: &Handle,
        child: NodeOrText<Handle>,
    ) {
        self.put(sibling.inside().parent().unwrap_or_else(|| otherwise.inside()), child);
    }

    fn remove_from_parent(&self, element: &Handle) {
        element.inside().parent.take();
    }

    /// The children cannot be found, but `new` is empty and not yet placed, so the two trade insides.
    fn reparent_children(&self, old: &Handle, new: &Handle) {
        let (full, empty) = (old.inside(), new.inside());
        full.parent.swap(&empty.parent);
        full.role.swap(&empty.role);
        full.id.swap(&empty.id);
        full.depth.swap(&empty.depth);
        old.inside.swap(&new.inside);
    }

    fn get_template_contents(&self, template: &Handle) -> Handle {
        template.clone()
    }

    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }

    fn create_comment(&self, _: StrTendril) -> Handle {
        self.comment.clone()
    }

    fn create_pi(&self, _: StrTendril, _: StrTendril) -> Handle {
        self.comment.clone()
    }

    fn add_attrs_if_missing(&self, _: &Handle, _: Vec<Attribute>) {}

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn finish(self) {}
}
