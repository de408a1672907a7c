//! Grammar formalisms on one unification engine.
