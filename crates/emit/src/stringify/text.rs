//! Text that is put together piece by piece, with as few joins at run time as can be.

use crate::js::{Expr, Stmt, string};
use crate::writer::Writer;

/// More pieces than this go into the variable, so that a long function can be split.
const MAX_PIECES: usize = 40;

enum Piece {
    Fixed(String),
    Computed(Expr),
    /// A boolean, with the fixed text before and after it.
    Flag(Expr, String, String),
}

#[derive(Default)]
pub(super) struct Text {
    /// Holds what has been written so far, once there is need of it.
    variable: Option<Expr>,
    /// What comes after that.
    pieces: Vec<Piece>,
}

impl Text {
    pub fn is_empty(&self) -> bool {
        self.variable.is_none() && self.pieces.is_empty()
    }

    pub fn fixed(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Fixed(last) | Piece::Flag(.., last)) => last.push_str(text),
            _ => self.pieces.push(Piece::Fixed(text.into())),
        }
    }

    pub fn computed(&mut self, text: Expr) {
        self.pieces.push(Piece::Computed(text));
    }

    pub fn quoted(&mut self, text: Expr) {
        self.fixed("\"");
        self.computed(text);
        self.fixed("\"");
    }

    pub fn flag(&mut self, place: Expr) {
        let before = match self.pieces.pop_if(|it| matches!(it, Piece::Fixed(_))) {
            Some(Piece::Fixed(text)) => text,
            _ => String::new(),
        };
        self.pieces.push(Piece::Flag(place, before, String::new()));
    }

    /// All of the text. Its pieces are then no longer pending.
    pub fn joined(&mut self, w: &mut Writer) -> Expr {
        let piece = |piece| match piece {
            Piece::Fixed(text) => string(&text),
            Piece::Computed(text) => text,
            Piece::Flag(place, before, after) => {
                let [yes, no] = [true, false].map(|it| string(&format!("{before}{it}{after}")));
                w.call("booleanText", [place, yes, no])
            }
        };
        let parts: Vec<Expr> = self.variable.clone().into_iter().chain(self.pieces.drain(..).map(piece)).collect();
        <[Expr; 1]>::try_from(parts).map_or_else(Expr::Sum, |[only]| only)
    }

    /// Moves the pending pieces into the variable, and gives that.
    pub fn flush(&mut self, w: &mut Writer) -> Expr {
        let (is_pending, text) = (!self.pieces.is_empty(), self.joined(w));
        match &self.variable {
            Some(variable) if is_pending => w.push(Stmt::Assign(variable.clone(), text)),
            Some(_) => {}
            None => {
                let variable = w.local("text");
                w.push(Stmt::Variable(variable.clone(), text));
                self.variable = Some(variable);
            }
        }
        self.joined(w)
    }

    pub fn flush_if_long(&mut self, w: &mut Writer) {
        if self.pieces.len() > MAX_PIECES {
            self.flush(w);
        }
    }

    /// Writes what is added only if a test holds.
    pub fn under(&mut self, w: &mut Writer, test: Expr, write: impl FnOnce(&mut Writer, &mut Self)) {
        self.flush(w);
        w.under(test, |w| {
            write(w, self);
            self.flush(w);
        });
    }
}
