//! Adds statements to the function that is being written.

use bagsakan_shape::Literal;

use crate::js::quote::is_plain_name;
use crate::js::{self, Block, Expr, FALSE, Loop, Prefix, Stmt, TRUE, VALUE, any, array, name};
use crate::role::Role;
use crate::writer::Writer;

/// Up to so many literals are compared one by one, and up to so many in a `switch`. More go into a set.
pub(crate) const MAX_COMPARED: usize = 4;
pub(crate) const MAX_SWITCHED: usize = 24;

impl Writer<'_> {
    pub fn push(&mut self, statement: Stmt) {
        self.body.statements.push(statement);
    }

    pub fn run(&mut self, call: Expr) {
        self.push(Stmt::Run(call));
    }

    pub fn give(&mut self, result: Expr) {
        self.push(Stmt::returning(result));
    }

    pub fn when(&mut self, test: Expr, statement: Stmt) {
        if test != FALSE {
            self.push(if test == TRUE { statement } else { Stmt::If(test, vec![statement], Vec::new()) });
        }
    }

    pub fn give_if(&mut self, test: Expr, result: Expr) {
        self.when(test, Stmt::returning(result));
    }

    /// Returns false unless a test holds.
    pub fn require(&mut self, test: Expr) {
        self.give_if(!test, FALSE);
    }

    /// The statements that `write` adds. The names of their variables are free again afterwards.
    pub fn block(&mut self, write: impl FnOnce(&mut Self)) -> Block {
        let outer = std::mem::take(&mut self.body.statements);
        self.scoped(write);
        std::mem::replace(&mut self.body.statements, outer)
    }

    /// For the variables of a loop, which are named before its block starts.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self)) {
        let count = self.body.locals.len();
        write(self);
        for (_, stem) in self.body.locals.drain(count..) {
            self.body.namesakes.entry(stem).and_modify(|count| *count -= 1);
        }
    }

    pub fn under(&mut self, test: Expr, write: impl FnOnce(&mut Self)) {
        if test == TRUE {
            return write(self);
        }
        let then = self.block(write);
        self.push(Stmt::If(test, then, Vec::new()));
    }

    /// `if (test) statement else …`
    pub fn when_else(&mut self, test: Expr, statement: Stmt, write: impl FnOnce(&mut Self)) {
        if test == FALSE {
            return write(self);
        }
        let otherwise = self.block(write);
        self.push(Stmt::If(test, vec![statement], otherwise));
    }

    pub fn repeat(&mut self, head: Loop, write: impl FnOnce(&mut Self)) {
        let body = self.block(write);
        self.push(Stmt::For(head, body));
    }

    /// A local variable, named as close to `wanted` as it can be without hiding anything.
    pub fn local(&mut self, wanted: &str) -> Expr {
        let mut stem = if is_plain_name(wanted) {
            wanted.to_owned()
        } else {
            wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "")
        };
        if !is_plain_name(&stem) || stem.len() > 40 {
            stem = "field".into();
        }
        stem[..1].make_ascii_lowercase();
        // Helpers are named as they are needed, but none ends in an underscore.
        let prefixes = Role::callable().map(|it| it.prefix().unwrap_or(&self.names.helper_prefix));
        let like_helper = prefixes
            .filter_map(|it| stem.strip_prefix(it))
            .any(|rest| rest.starts_with(|c: char| !c.is_ascii_lowercase()));
        let suffix = if like_helper || !self.names.is_free(&stem) { "_" } else { "" };
        let count = self.body.namesakes.entry(stem.clone()).or_default();
        *count += 1;
        let mut candidates =
            (*count..).map(|n| if n == 1 { format!("{stem}{suffix}") } else { format!("{stem}{n}{suffix}") });
        let text =
            candidates.find(|it| !self.body.locals.contains_key(it) && self.names.is_free(it)).unwrap_or_default();
        let variable = name(&text);
        self.body.locals.insert(text, stem);
        variable
    }

    /// The counter of a loop: `i`, or `j` inside another.
    pub fn index(&mut self) -> Expr {
        self.local(["i", "j", "k"].into_iter().find(|it| !self.body.locals.contains_key(*it)).unwrap_or("i"))
    }

    pub fn declare(&mut self, hint: &str, type_text: Option<&str>, value: Expr) -> Expr {
        let variable = self.local(hint);
        self.push(Stmt::Const(variable.clone(), type_text.map(String::from), value));
        variable
    }

    /// Puts a value into a variable, unless it is one.
    pub fn hold(&mut self, value: Expr, hint: &str) -> Expr {
        if let Expr::Name(_) = value { value } else { self.declare(hint, None, value) }
    }

    /// Runs a statement that jumps if the value at `place` is one of some literals.
    pub fn when_among(&mut self, values: Vec<Expr>, place: &Expr, statement: Stmt) {
        match values.len() {
            0 => {}
            1..=MAX_COMPARED => self.when(any(values.into_iter().map(|it| place.is(it))), statement),
            count if count <= MAX_SWITCHED => self.push(Stmt::Switch(place.clone(), vec![(values, vec![statement])])),
            _ => {
                let test = self.is_in_set(values, place);
                self.when(test, statement);
            }
        }
    }

    /// In a loop over keys, goes on to the next if this is one of `keys`.
    pub fn skip_keys<'k>(&mut self, keys: impl IntoIterator<Item = &'k str>, key: &Expr) {
        self.when_among(keys.into_iter().map(js::string).collect(), key, Stmt::Continue);
    }

    pub fn is_in_set(&mut self, values: Vec<Expr>, place: &Expr) -> Expr {
        let wanted = format!("{}_{}", self.body.name, if *place == VALUE { "values" } else { "keys" });
        let set = js::new("Set<unknown>", [array(values)]).prefixed(Prefix::Pure);
        self.constant(wanted, set).method("has", [place.clone()])
    }
}

/// A literal that `===` and `switch` can find. `NaN` equals nothing.
pub(crate) fn is_comparable(value: &Literal) -> bool {
    !matches!(value, Literal::Number(text) if text == "NaN")
}
