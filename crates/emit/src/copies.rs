//! What reading and writing share: putting a new object together, counting the depth, and calling the user's functions.

use bagsakan_shape::{Refinement, ShapeId, ValueKind};

use crate::js::{Expr, Stmt, VALUE, name, string};
use crate::writer::Writer;

impl Writer<'_> {
    pub fn declare_object(&mut self, entries: Vec<(Expr, Expr)>) -> Expr {
        let untrusted = self.untrusted();
        self.declare("copy", Some(untrusted), Expr::Object(entries))
    }

    pub fn declare_list(&mut self) -> Expr {
        self.declare("copy", Some("unknown[]"), Expr::Array(Vec::new()))
    }

    /// Sets a key that the type names.
    pub fn assignment(&mut self, copy: &Expr, key: Expr, value: Expr) -> Stmt {
        if key == string("__proto__") { self.set_key(copy, key, value) } else { Stmt::Assign(copy.at(key), value) }
    }

    /// Sets a key that comes from the data.
    pub fn set_key(&mut self, copy: &Expr, key: Expr, value: Expr) -> Stmt {
        Stmt::Run(self.call("setKey", [copy.clone(), key, value]))
    }

    /// At a gate, hands the value to the tracker if the data has turned out to be deep or cyclic.
    pub fn track_gate(&mut self, id: ShapeId) {
        if self.recursion.is_gate(id) {
            let (must_track, own) = (self.call("mustTrack", [VALUE, self.depth()]), name(&self.body.name));
            let tracked = self.call("track", [own, VALUE, self.depth()]);
            self.give_if(must_track, tracked);
            self.body.depth = Some(self.depth().plus(1));
        }
    }

    /// Calls the user's function on the value at `place`, or gives `otherwise` if it takes no such value.
    pub fn hook_call(&mut self, hook: &Refinement, kinds: &[ValueKind], place: &Expr, otherwise: Expr) -> Expr {
        let function = self.refer(&hook.function);
        let call = self.call("runHook", [function, place.clone()]);
        self.is_spared(hook, kinds, place).choose(otherwise, call)
    }
}
