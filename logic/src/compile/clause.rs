//! A clause to code.

use ahash::{AHashMap, AHashSet};

use super::code::{Definition, Op, Operand, Slot};
use super::database::Database;
use crate::error::{Error, Result};
use crate::term::{Cell, Functor, Store, Tag, atom};

/// Where a goal stands.
#[derive(Clone, Copy)]
struct Position {
    is_last: bool,
    in_branch: bool,
    /// The mark that a cut goes back to, inside a condition.
    local_cut: Option<Slot>,
}

enum Task {
    Goal(Cell, Position),
    Emit(Op),
    /// Ends the first branch of the `Try` at this position, and starts the second.
    Otherwise(usize, Cell, Position),
    /// Aims the `Jump` at this position here.
    Join(usize),
}

struct Compiler<'a> {
    store: &'a Store,
    database: &'a mut Database,
    variables: AHashMap<Cell, Slot>,
    ground: AHashSet<Cell>,
    slots: Slot,
    tasks: Vec<Task>,
}

/// Appends the code of a clause, and returns how many slots it needs.
pub(super) fn compile(
    store: &Store,
    database: &mut Database,
    head: Cell,
    body: Cell,
) -> Result<usize> {
    let mut ground = AHashSet::new();
    let subterms: Vec<_> = store.subterms(head).chain(store.subterms(body)).collect();
    for &term in subterms.iter().rev() {
        let is_ground = |part: &Cell| part.is_atomic() || ground.contains(part);
        // A lexicon makes `{a, b}` a set that can narrow, so each use needs a copy of its own.
        let may_change = term.is_bindable() || store.arguments::<1>(term, atom::BRACES).is_some();
        if !may_change && store.parts(term).iter().all(is_ground) {
            ground.insert(term);
        }
    }
    let arguments = store.parts(head);
    let whole = Position { is_last: true, in_branch: false, local_cut: None };
    let (slots, tasks) = (arguments.len() as Slot, vec![Task::Goal(body, whole)]);
    let mut compiler =
        Compiler { store, database, variables: AHashMap::new(), ground, slots, tasks };
    for (slot, &argument) in (0..).zip(arguments) {
        compiler.unify(slot, argument);
    }
    while let Some(task) = compiler.tasks.pop() {
        compiler.perform(task)?;
    }
    Ok(compiler.slots as usize)
}

impl Compiler<'_> {
    fn emit(&mut self, op: Op) -> usize {
        self.database.code.push(op);
        self.database.code.len() - 1
    }

    fn new_slot(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    /// The operand for a variable or a ground term.
    fn simple(&mut self, term: Cell) -> Option<Operand> {
        if term.is_atomic() || self.ground.contains(&term) {
            Some(Operand::Term(term))
        } else if let Some(&slot) = self.variables.get(&term) {
            Some(Operand::Slot(slot))
        } else {
            term.is_variable().then(|| {
                let slot = self.new_slot();
                self.variables.insert(term, slot);
                Operand::Fresh(slot)
            })
        }
    }

    fn is_unseen(&self, term: Cell) -> bool {
        term.is_variable() && !self.variables.contains_key(&term)
    }

    /// Unifies a slot with a term, from the outside in.
    fn unify(&mut self, slot: Slot, term: Cell) {
        let store = self.store;
        let mut agenda = vec![(slot, store.resolve(term))];
        while let Some((slot, term)) = agenda.pop() {
            if self.is_unseen(term) {
                self.variables.insert(term, slot);
            } else if term.is_bindable() || term.is_atomic() || self.ground.contains(&term) {
                let operand = self.build(term);
                self.emit(Op::Unify(slot, operand));
            } else {
                let mut operands = Vec::new();
                for part in store.parts(term).iter().map(|&part| store.resolve(part)) {
                    operands.push(self.simple(part).unwrap_or_else(|| {
                        let inner = self.new_slot();
                        agenda.push((inner, part));
                        Operand::Fresh(inner)
                    }));
                }
                self.emit(match term.tag() {
                    Tag::List => Op::MatchList(slot, [operands[0], operands[1]]),
                    _ => Op::MatchCompound(slot, store.heap[term.payload()], operands.into()),
                });
            }
        }
    }

    /// Builds the compound parts of these terms, from the inside out, and gives their operands.
    fn operands(&mut self, terms: &[Cell]) -> Box<[Operand]> {
        let store = self.store;
        let (mut agenda, mut compounds) = (terms.to_vec(), Vec::new());
        while let Some(term) = agenda.pop().map(|term| store.resolve(term)) {
            if !store.parts(term).is_empty() && !self.ground.contains(&term) {
                compounds.push(term);
                agenda.extend(store.parts(term));
            }
        }
        let mut built = AHashMap::new();
        let operand = |compiler: &mut Self, built: &AHashMap<_, _>, term| {
            let term = store.resolve(term);
            compiler.simple(term).unwrap_or_else(|| Operand::Slot(built[&term]))
        };
        for term in compounds.into_iter().rev() {
            let header = match term.tag() {
                Tag::List => None,
                Tag::Compound => Some(store.heap[term.payload()]),
                _ => Some(Cell::count(store.parts(term).len())),
            };
            let cells = header.iter().chain(store.parts(term));
            let operands = cells.map(|&cell| operand(self, &built, cell)).collect();
            let slot = self.new_slot();
            self.emit(Op::Build(slot, term.tag(), operands));
            built.insert(term, slot);
        }
        terms.iter().map(|&term| operand(self, &built, term)).collect()
    }

    fn build(&mut self, term: Cell) -> Operand {
        self.operands(&[term])[0]
    }

    /// The slot that holds a term.
    fn place(&mut self, term: Cell) -> Slot {
        let (slot, operand) = match self.build(term) {
            Operand::Slot(slot) => return slot,
            fresh @ Operand::Fresh(slot) => (slot, fresh),
            ground => (self.new_slot(), ground),
        };
        self.emit(Op::Set(slot, operand));
        slot
    }

    fn perform(&mut self, task: Task) -> Result<()> {
        match task {
            Task::Goal(goal, position) => self.goal(self.store.resolve(goal), position)?,
            Task::Emit(op) => _ = self.emit(op),
            Task::Otherwise(choice, goal, position) => {
                let jump = self.emit(Op::Fail);
                self.database.code[choice] = Op::Try(jump + 1);
                self.tasks.extend([Task::Join(jump), Task::Goal(goal, position)]);
            }
            Task::Join(jump) => self.database.code[jump] = Op::Jump(self.database.code.len()),
        }
        Ok(())
    }

    fn goal(&mut self, goal: Cell, position: Position) -> Result<()> {
        let store = self.store;
        if goal.is_variable() {
            self.call(Functor::new(atom::CALL, 1), &[goal], false, position);
            return Ok(());
        }
        let not_a_goal = || Error::new(format_args!("{} is not a goal", store.quote(goal)));
        let functor =
            store.functor(goal).filter(|f| f.name != atom::CONS).ok_or_else(not_a_goal)?;
        match (functor.name, store.parts(goal)) {
            (atom::COMMA, &[first, rest]) => {
                let inner = Position { is_last: false, ..position };
                self.tasks.extend([Task::Goal(rest, position), Task::Goal(first, inner)]);
            }
            (atom::OR | atom::BAR, &[either, or]) => self.branch(goal, either, or, position),
            (atom::IF | atom::SOFT_IF, [_, _]) => {
                self.branch(goal, goal, atom::FAIL.cell(), position)
            }
            (atom::NEGATION, &[negated]) => {
                let position = self.enter_branches(goal, position);
                self.conditional([negated, atom::FAIL.cell(), atom::TRUE.cell()], false, position);
            }
            (atom::NONTERMINAL, &[category, input, rest])
                if let Some(f) = store.functor(category) =>
            {
                let arguments = [store.parts(category), &[input, rest]].concat();
                self.call(Functor::new(f.name, f.arity + 2), &arguments, true, position);
            }
            (atom::FAIL, []) => _ = self.emit(Op::Fail),
            (atom::TRUE, []) => self.finish(position),
            (atom::CUT, []) => {
                self.emit(position.local_cut.map_or(Op::Cut, |mark| Op::CutTo(mark, 1)));
                self.finish(position);
            }
            (atom::EQUALS, &[a, b]) => {
                let (a, b) = (store.resolve(a), store.resolve(b));
                let (source, pattern) =
                    if a.is_variable() && !self.is_unseen(a) { (a, b) } else { (b, a) };
                let slot = self.place(source);
                self.unify(slot, pattern);
                self.finish(position);
            }
            (_, arguments) => self.call(functor, arguments, false, position),
        }
        Ok(())
    }

    fn finish(&mut self, position: Position) {
        if position.is_last {
            self.emit(Op::Return);
        }
    }

    /// Gives every variable of a construct a value first, so that its branches agree on the slots.
    fn enter_branches(&mut self, construct: Cell, position: Position) -> Position {
        if !position.in_branch {
            for variable in self.store.variables(construct) {
                self.place(variable);
            }
        }
        Position { in_branch: true, ..position }
    }

    fn branch(&mut self, whole: Cell, either: Cell, or: Cell, position: Position) {
        let position = self.enter_branches(whole, position);
        if let Some([condition, then]) = self.store.arguments(either, atom::IF) {
            self.conditional([condition, then, or], false, position);
        } else if let Some([condition, then]) = self.store.arguments(either, atom::SOFT_IF) {
            self.conditional([condition, then, or], true, position);
        } else {
            let choice = self.emit(Op::Fail);
            self.tasks
                .extend([Task::Otherwise(choice, or, position), Task::Goal(either, position)]);
        }
    }

    fn conditional(&mut self, [condition, then, or]: [Cell; 3], is_soft: bool, position: Position) {
        let mark = self.new_slot();
        self.emit(Op::Mark(mark));
        let choice = self.emit(Op::Fail);
        self.tasks.extend([
            Task::Otherwise(choice, or, position),
            Task::Goal(then, position),
            Task::Emit(if is_soft { Op::SoftCut(mark) } else { Op::CutTo(mark, 0) }),
            Task::Goal(
                condition,
                Position { is_last: false, in_branch: true, local_cut: Some(mark) },
            ),
        ]);
    }

    fn call(
        &mut self,
        functor: Functor,
        arguments: &[Cell],
        is_nonterminal: bool,
        position: Position,
    ) {
        let operands = self.operands(arguments);
        let index = self.database.find_or_add(functor);
        let callee = &mut self.database.predicates[index];
        callee.is_nonterminal |= is_nonterminal;
        let predicate = index as u32;
        if matches!(callee.definition, Definition::Builtin) && !is_nonterminal {
            self.emit(Op::Builtin { predicate, operands });
            return self.finish(position);
        }
        // A clause of the file stays on the stack while the library works, to be named in errors.
        let is_last = position.is_last && (callee.is_own || self.database.is_loading_library);
        self.emit(Op::Call { predicate, is_last, is_nonterminal, operands });
        if !is_last {
            self.finish(position);
        }
    }
}
