//! Lays out the tree: on one line where that fits, or else a part to a line.

use super::quote::{is_plain_name, write_quoted};
use super::simplify::simplify;
use super::stmt::mentions;
use super::{Expr, Function, Loop, Operator, Prefix, Stmt};

pub(crate) const WIDTH: usize = 100;

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Lowest,
    Logical,
    BitAnd,
    Equality,
    Relation,
    Sum,
    Product,
    Unary,
    Primary,
}

fn spelling(operator: Operator) -> (&'static str, Precedence) {
    match operator {
        Operator::Equal => ("===", Precedence::Equality),
        Operator::NotEqual => ("!==", Precedence::Equality),
        Operator::Size(text, _) | Operator::Relation(text) => (text, Precedence::Relation),
        Operator::Add => ("+", Precedence::Sum),
        Operator::Subtract => ("-", Precedence::Sum),
        Operator::Multiply => ("*", Precedence::Product),
        Operator::Divide => ("/", Precedence::Product),
        Operator::Remainder => ("%", Precedence::Product),
        Operator::BitAnd => ("&", Precedence::BitAnd),
        Operator::Coalesce => ("??", Precedence::Logical),
    }
}

fn precedence(expression: &Expr) -> Precedence {
    match expression {
        Expr::Conditional(_) | Expr::Arrow(..) => Precedence::Lowest,
        Expr::And(_) | Expr::Or(_) => Precedence::Logical,
        Expr::Binary(operator, _) => spelling(*operator).1,
        Expr::Sum(_) => Precedence::Sum,
        Expr::Cast(..) => Precedence::Relation,
        Expr::Prefix(Prefix::Not | Prefix::TypeOf, _) => Precedence::Unary,
        _ => Precedence::Primary,
    }
}

pub(crate) fn print_function(mut function: Function) -> String {
    simplify(&mut function.body);
    let mut printer = Printer::default();
    printer.push_all([if function.is_exported { "export function " } else { "function " }, &function.name, "("]);
    for (at, (name, type_text)) in function.parameters.iter().enumerate() {
        let unless_used = if mentions(&function.body, name.trim_end_matches('?')) { "" } else { "_" };
        printer.push_all([if at == 0 { "" } else { ", " }, unless_used, name, ": ", type_text]);
    }
    printer.push_all(["): ", &function.result, " "]);
    printer.block(&function.body);
    printer.out + "\n"
}

/// `head` is all that stands before the `=`.
pub(crate) fn print_constant(head: &str, value: &Expr) -> String {
    let mut printer = Printer::default();
    printer.push_all([head, " = "]);
    printer.fitted(value, 0);
    printer.out + "\n"
}

/// Items in braces between two texts, as in an import.
pub(crate) fn print_list(before: &str, items: &[String], after: &str) -> String {
    let line = format!("{before} {{ {} }} {after}\n", items.join(", "));
    if line.len() <= WIDTH + 1 { line } else { format!("{before} {{\n  {},\n}} {after}\n", items.join(",\n  ")) }
}

#[derive(Default)]
struct Printer {
    out: String,
    line_start: usize,
    indent: usize,
    /// While one line is being tried, the length of `out` past which the rest need not be written.
    limit: Option<usize>,
}

impl Printer {
    fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn push_all<const N: usize>(&mut self, texts: [&str; N]) {
        texts.into_iter().for_each(|text| self.push(text));
    }

    fn new_line(&mut self) {
        self.out.push('\n');
        self.line_start = self.out.len();
        (0..self.indent).for_each(|_| self.push("  "));
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.indent += 1;
        write(self);
        self.indent -= 1;
    }

    /// Keeps what `write` adds to the line if that leaves `spare` columns, and tells whether it did.
    fn try_line(&mut self, spare: usize, write: impl FnOnce(&mut Self)) -> bool {
        let (start, limit) = (self.out.len(), self.line_start + WIDTH - spare);
        self.limit = Some(limit);
        write(self);
        self.limit = None;
        let fits = self.out.len() <= limit;
        if !fits {
            self.out.truncate(start);
        }
        fits
    }

    fn separated<T>(&mut self, items: &[T], separator: &str, write: impl Fn(&mut Self, &T)) {
        for (at, item) in items.iter().enumerate() {
            if self.limit.is_some_and(|limit| self.out.len() > limit) {
                return;
            }
            self.push(if at == 0 { "" } else { separator });
            write(self, item);
        }
    }

    fn operand(&mut self, expression: &Expr, least: Precedence) {
        let needs_parentheses = precedence(expression) < least;
        self.push(if needs_parentheses { "(" } else { "" });
        self.flat(expression);
        self.push(if needs_parentheses { ")" } else { "" });
    }

    fn flat(&mut self, expression: &Expr) {
        match expression {
            Expr::Name(text) | Expr::Atom(text) => self.push(text),
            Expr::String(text) => write_quoted(&mut self.out, text),
            Expr::Member { object, key, is_optional } => {
                self.operand(object, Precedence::Primary);
                if is_plain_name(key) {
                    return self.push_all([if *is_optional { "?." } else { "." }, key]);
                }
                self.push(if *is_optional { "?.[" } else { "[" });
                write_quoted(&mut self.out, key);
                self.push("]");
            }
            Expr::Index(parts) => {
                self.operand(&parts[0], Precedence::Primary);
                self.enclosed("[", &parts[1..], "]");
            }
            Expr::Call(function, arguments) => {
                self.operand(function, Precedence::Primary);
                self.enclosed("(", arguments, ")");
            }
            Expr::Prefix(prefix, inner) => {
                self.prefix(*prefix);
                self.operand(inner, Precedence::Unary);
            }
            Expr::Binary(operator, sides) => {
                let (text, own) = spelling(*operator);
                // `??` does not mix with `&&` and `||` without parentheses.
                self.operand(&sides[0], own.max(Precedence::BitAnd));
                self.push_all([" ", text, " "]);
                self.operand(&sides[1], own.max(Precedence::BitAnd));
            }
            Expr::Sum(parts) => self.separated(parts, " + ", |this, it| this.operand(it, Precedence::Product)),
            Expr::And(tests) => self.separated(tests, " && ", |this, it| this.operand(it, Precedence::BitAnd)),
            Expr::Or(tests) => self.separated(tests, " || ", |this, it| this.operand(it, Precedence::BitAnd)),
            Expr::Conditional(parts) => {
                self.operand(&parts[0], Precedence::Logical);
                self.push(" ? ");
                self.separated(&parts[1..], " : ", Self::flat);
            }
            Expr::Cast(inner, type_text) => {
                self.operand(inner, Precedence::Relation);
                self.push_all([" as ", type_text]);
            }
            Expr::Array(items) => self.enclosed("[", items, "]"),
            Expr::Object(entries) if entries.is_empty() => self.push("{}"),
            Expr::Object(entries) => {
                self.push("{ ");
                self.separated(entries, ", ", |this, entry| this.entry(entry, Self::flat));
                self.push(" }");
            }
            Expr::Arrow(parameter, body) => {
                self.push_all(["(", parameter.unwrap_or_default(), ") => "]);
                self.arrow_body(body, Self::flat);
            }
        }
    }

    /// Without parentheses, an object would be read as a block.
    fn arrow_body(&mut self, body: &Expr, write: fn(&mut Self, &Expr)) {
        let is_object = matches!(body, Expr::Object(_));
        self.push(if is_object { "(" } else { "" });
        write(self, body);
        self.push(if is_object { ")" } else { "" });
    }

    /// A sum in which each fixed text starts a line, so that a key stands beside its value.
    fn filled(&mut self, parts: &[Expr]) {
        self.indented(|this| {
            for (at, part) in parts.iter().enumerate() {
                let write = |this: &mut Self, before: &str| {
                    this.push(before);
                    this.operand(part, Precedence::Product);
                };
                if at == 0 {
                    write(this, "");
                } else if matches!(part, Expr::String(_)) || !this.try_line(2, |this| write(this, " + ")) {
                    this.push(" +");
                    this.new_line();
                    if precedence(part) < Precedence::Product { write(this, "") } else { this.fitted(part, 2) }
                }
            }
        });
    }

    fn enclosed(&mut self, open: &str, items: &[Expr], close: &str) {
        self.push(open);
        self.separated(items, ", ", Self::flat);
        self.push(close);
    }

    fn prefix(&mut self, prefix: Prefix) {
        self.push(match prefix {
            Prefix::Not => "!",
            Prefix::TypeOf => "typeof ",
            Prefix::New => "new ",
            Prefix::Spread => "...",
            Prefix::Pure => "/* @__PURE__ */ ",
        });
    }

    fn entry(&mut self, (key, value): &(Expr, Expr), write: impl FnOnce(&mut Self, &Expr)) {
        match key {
            // Unless it is computed, `__proto__` would set the prototype.
            Expr::String(text) if text != "__proto__" => match value {
                Expr::Name(name) if name == text && is_plain_name(name) => return self.push(name),
                _ if is_plain_name(text) => self.push(text),
                _ => self.flat(key),
            },
            _ => self.enclosed("[", std::slice::from_ref(key), "]"),
        }
        self.push(": ");
        write(self, value);
    }

    /// An expression after which `spare` columns are needed.
    fn fitted(&mut self, expression: &Expr, spare: usize) {
        if !self.try_line(spare, |this| this.flat(expression)) {
            self.broken(expression);
        }
    }

    fn broken(&mut self, expression: &Expr) {
        match expression {
            Expr::Call(function, arguments) if !arguments.is_empty() => {
                self.operand(function, Precedence::Primary);
                self.broken_arguments(arguments);
            }
            Expr::Array(items) if !items.is_empty() => {
                self.one_to_a_line("[", items, "]", |this, it| this.fitted(it, 1))
            }
            Expr::Object(entries) if !entries.is_empty() => {
                self.one_to_a_line("{", entries, "}", |this, entry| this.entry(entry, |this, it| this.fitted(it, 1)))
            }
            Expr::Prefix(prefix, inner) if precedence(inner) == Precedence::Primary => {
                self.prefix(*prefix);
                self.broken(inner);
            }
            Expr::Arrow(parameter, body) => {
                self.push_all(["(", parameter.unwrap_or_default(), ") => "]);
                self.arrow_body(body, Self::broken);
            }
            Expr::Sum(parts) => self.filled(parts),
            Expr::Binary(Operator::Coalesce, sides) => {
                self.operand(&sides[0], Precedence::BitAnd);
                self.push(" ??");
                self.indented(|this| {
                    this.new_line();
                    this.operand(&sides[1], Precedence::BitAnd);
                });
            }
            Expr::And(_) | Expr::Or(_) => self.broken_test(expression),
            Expr::Conditional(parts) => {
                self.operand(&parts[0], Precedence::Logical);
                self.indented(|this| {
                    for (mark, part) in ["? ", ": "].into_iter().zip(&parts[1..]) {
                        this.new_line();
                        this.push(mark);
                        this.fitted(part, 0);
                    }
                });
            }
            _ => self.flat(expression),
        }
    }

    /// If just one argument is an array or an object, it alone is broken: `f(a, {`, its entries, and `}, b)`.
    fn broken_arguments(&mut self, arguments: &[Expr]) {
        let is_long = |it: &Expr| match it {
            Expr::Array(items) => items.len() > 1,
            Expr::Call(_, inner) => inner.iter().any(|it| matches!(it, Expr::Object(_) | Expr::Call(..))),
            other => matches!(other, Expr::Object(_)),
        };
        let mut long = (0..arguments.len()).filter(|&at| is_long(&arguments[at]));
        if let (Some(at), None) = (long.next(), long.next())
            && self.try_line(3, |this| this.enclosed("(", &arguments[..at], if at == 0 { "" } else { ", " }))
        {
            self.broken(&arguments[at]);
            return self.enclosed(if at + 1 == arguments.len() { "" } else { ", " }, &arguments[at + 1..], ")");
        }
        self.one_to_a_line("(", arguments, ")", |this, it| this.fitted(it, 1));
    }

    fn one_to_a_line<T>(&mut self, open: &str, items: &[T], close: &str, write: impl Fn(&mut Self, &T)) {
        self.push(open);
        self.indented(|this| {
            for item in items {
                this.new_line();
                write(this, item);
                this.push(",");
            }
        });
        self.new_line();
        self.push(close);
    }

    /// A test in parentheses, with an operand to a line.
    fn broken_test(&mut self, test: &Expr) {
        let (Expr::And(parts) | Expr::Or(parts)) = test else {
            self.push("(");
            self.fitted(test, 1);
            return self.push(")");
        };
        self.push("(");
        self.indented(|this| {
            let operator = if matches!(test, Expr::And(_)) { " &&" } else { " ||" };
            this.separated(parts, operator, |this, part| {
                this.new_line();
                this.operand(part, Precedence::BitAnd);
            });
        });
        self.new_line();
        self.push(")");
    }

    fn statements(&mut self, block: &[Stmt]) {
        self.indented(|this| {
            for statement in block {
                this.new_line();
                this.statement(statement, |this, it| this.fitted(it, 0));
            }
        });
    }

    fn block(&mut self, block: &[Stmt]) {
        self.push("{");
        self.statements(block);
        self.new_line();
        self.push("}");
    }

    /// `write` lays out the expression that a simple statement ends in.
    fn statement(&mut self, statement: &Stmt, write: fn(&mut Self, &Expr)) {
        let last = match statement {
            Stmt::Const(variable, type_text, value) => {
                self.push("const ");
                self.flat(variable);
                type_text.iter().for_each(|it| self.push_all([": ", it]));
                self.push(" = ");
                value
            }
            Stmt::Let(variable, type_text) => {
                self.push("let ");
                self.flat(variable);
                return self.push_all([": ", type_text]);
            }
            Stmt::Variable(variable, value) => {
                self.enclosed("let ", std::slice::from_ref(variable), " = ");
                value
            }
            Stmt::Assign(place, value) => {
                self.flat(place);
                self.push(" = ");
                value
            }
            Stmt::Run(value) => value,
            Stmt::Return(Some(value)) | Stmt::Throw(value) => {
                self.push(if let Stmt::Throw(_) = statement { "throw " } else { "return " });
                value
            }
            Stmt::Return(None) => return self.push("return"),
            Stmt::Break => return self.push("break"),
            Stmt::Continue => return self.push("continue"),
            Stmt::If(test, then, otherwise) => return self.if_statement(test, then, otherwise, true),
            Stmt::For(head, body) => {
                self.loop_head(head);
                return self.block(body);
            }
            Stmt::Switch(subject, cases) => return self.switch(subject, cases),
        };
        write(self, last);
    }

    fn if_statement(&mut self, test: &Expr, then: &[Stmt], otherwise: &[Stmt], may_be_bare: bool) {
        let only = match (then, otherwise) {
            ([only], []) if may_be_bare && only.blocks().next().is_none() && only.declared().is_none() => Some(only),
            _ => None,
        };
        self.push("if ");
        let flat_test = |this: &mut Self| this.enclosed("(", std::slice::from_ref(test), ") ");
        let on_one_line = |this: &mut Self, only: &Stmt| {
            this.try_line(0, |this| {
                flat_test(this);
                this.statement(only, Self::flat);
            })
        };
        if only.is_some_and(|only| on_one_line(self, only)) {
            return;
        }
        // A word or two needs no block, even after a long test.
        let brief = only.filter(|it| it.operands().all(|it| matches!(it, Expr::Atom(_))));
        if brief.is_some() || !self.try_line(1, flat_test) {
            self.broken_test(test);
            self.push(" ");
        }
        match (brief, otherwise) {
            (Some(brief), _) => self.statement(brief, Self::flat),
            (_, []) => self.block(then),
            _ => {
                self.block(then);
                self.push(" else ");
                match otherwise {
                    [Stmt::If(test, then, otherwise)] => self.if_statement(test, then, otherwise, false),
                    _ => self.block(otherwise),
                }
            }
        }
    }

    fn loop_head(&mut self, head: &Loop) {
        match head {
            Loop::Count { index, start, end, end_variable } => {
                self.push("for (let ");
                self.flat(index);
                self.push_all([" = ", &start.to_string()]);
                if let Some(variable) = end_variable {
                    self.enclosed(", ", std::slice::from_ref(variable), " = ");
                    self.flat(end);
                }
                self.enclosed("; ", std::slice::from_ref(index), " < ");
                self.flat(end_variable.as_ref().unwrap_or(end));
                self.enclosed("; ", std::slice::from_ref(index), "++");
            }
            Loop::Of(variable, source) | Loop::In(variable, source) => {
                let keyword = if let Loop::Of(..) = head { " of " } else { " in " };
                self.enclosed("for (const ", std::slice::from_ref(variable), keyword);
                self.flat(source);
            }
        }
        self.push(") ");
    }

    fn switch(&mut self, subject: &Expr, cases: &[(Vec<Expr>, Vec<Stmt>)]) {
        self.enclosed("switch (", std::slice::from_ref(subject), ") {");
        self.indented(|this| {
            for (values, body) in cases {
                for value in values {
                    this.new_line();
                    this.enclosed("case ", std::slice::from_ref(value), ":");
                }
                if body.iter().any(|it| it.declared().is_some()) {
                    this.push(" ");
                    this.block(body);
                } else {
                    this.statements(body);
                }
            }
        });
        self.new_line();
        self.push("}");
    }
}
