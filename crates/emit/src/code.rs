//! Lays out statements and conditions.

use std::ops::Not;

pub(crate) const WIDTH: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    /// `left === right`, or with another pair of operators: the one that holds, and its opposite.
    Compare(String, [&'static str; 2], String),
    /// A call, and whether it must give true.
    Call(String, bool),
    /// `in`, `instanceof` or a comparison that `NaN` fails both ways, which need parentheses to be negated.
    Operation(String, bool),
    And(Vec<Test>),
    Or(Vec<Test>),
}

impl Test {
    pub fn equal(left: impl Into<String>, right: impl Into<String>) -> Self {
        Self::Compare(left.into(), [" === ", " !== "], right.into())
    }

    pub fn at_least(left: impl Into<String>, right: impl ToString) -> Self {
        Self::Compare(left.into(), [" >= ", " < "], right.to_string())
    }

    pub fn at_most(left: impl Into<String>, right: impl ToString) -> Self {
        Self::Compare(left.into(), [" <= ", " > "], right.to_string())
    }

    pub fn type_of(place: &str, name: &str) -> Self {
        Self::equal(["typeof ", place].concat(), ["'", name, "'"].concat())
    }

    pub fn call(function: &str, arguments: &str) -> Self {
        Self::Call([function, "(", arguments, ")"].concat(), true)
    }

    pub fn all(tests: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        tests
            .into_iter()
            .for_each(|test| if let Self::And(inner) = test { flat.extend(inner) } else { flat.push(test) });
        <[Self; 1]>::try_from(flat).map_or_else(Self::And, |[only]| only)
    }

    pub fn any(tests: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(tests.into_iter().map(Not::not))
    }

    /// The tests that must all hold.
    pub fn into_parts(self) -> Vec<Self> {
        if let Self::And(parts) = self { parts } else { vec![self] }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, " ");
        text
    }

    /// `gap` follows each operator at the top level.
    fn write(&self, out: &mut String, gap: &str) {
        match self {
            Self::Compare(left, [operator, _], right) => out.extend([left, *operator, right]),
            Self::Call(text, true) | Self::Operation(text, true) => out.push_str(text),
            Self::Call(text, false) => out.extend(["!", text]),
            Self::Operation(text, false) => out.extend(["!(", text, ")"]),
            Self::And(tests) | Self::Or(tests) => {
                for (at, test) in tests.iter().enumerate() {
                    if at > 0 {
                        out.extend([if matches!(self, Self::And(_)) { " &&" } else { " ||" }, gap]);
                    }
                    let is_group = matches!(test, Self::And(_) | Self::Or(_));
                    out.extend(is_group.then_some('('));
                    test.write(out, " ");
                    out.extend(is_group.then_some(')'));
                }
            }
        }
    }
}

impl Not for Test {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Compare(left, [holds, fails], right) => Self::Compare(left, [fails, holds], right),
            Self::Call(text, holds) => Self::Call(text, !holds),
            Self::Operation(text, holds) => Self::Operation(text, !holds),
            Self::And(tests) => Self::Or(tests.into_iter().map(Not::not).collect()),
            Self::Or(tests) => Self::And(tests.into_iter().map(Not::not).collect()),
        }
    }
}

/// The characters of some code that are not in a string, with their positions.
pub(crate) fn outside_strings(code: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut in_string, mut is_escaped) = (false, false);
    code.char_indices().filter(move |&(_, c)| {
        in_string ^= c == '\'' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        !in_string
    })
}

/// `x = f(a, b)` as `x = f(` and its arguments, if there are several.
fn split_call(statement: &str) -> Option<(&str, Vec<&str>)> {
    let (mut depth, mut cuts) = (0, Vec::new());
    for (at, c) in outside_strings(statement.strip_suffix(')')?) {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        match (c, depth) {
            ('(', 1) => cuts = vec![at],
            (',', 1) => cuts.push(at),
            _ => {}
        }
    }
    let start = &statement[..=*cuts.first().filter(|_| cuts.len() > 1)?];
    cuts.push(statement.len() - 1);
    Some((start, cuts.windows(2).map(|it| statement[it[0] + 1..it[1]].trim()).collect()))
}

#[derive(Default)]
pub(crate) struct Code {
    pub text: String,
    depth: usize,
    /// Whether a long statement that ends in a call gets a line for each argument.
    pub breaks_calls: bool,
}

impl Code {
    pub fn line(&mut self, parts: &[&str]) {
        if self.breaks_calls && 2 * self.depth + parts.iter().map(|it| it.len()).sum::<usize>() > WIDTH {
            let statement = parts.concat();
            let (call, end) = statement.strip_suffix(',').map_or((&statement[..], ")"), |call| (call, "),"));
            if let Some((start, arguments)) = split_call(call) {
                self.open(&[start]);
                arguments.iter().for_each(|argument| self.line(&[argument, ","]));
                self.outdent();
                return self.line(&[end]);
            }
        }
        self.text.extend(std::iter::repeat_n("  ", self.depth).chain(parts.iter().copied()).chain(["\n"]));
    }

    pub fn open(&mut self, parts: &[&str]) {
        self.line(parts);
        self.indent();
    }

    pub fn indent(&mut self) {
        self.depth += 1;
    }

    pub fn outdent(&mut self) {
        self.depth -= 1;
    }

    pub fn close(&mut self) {
        self.outdent();
        self.line(&["}"]);
    }

    /// Writes a test between two texts: on one line if it fits, or else an operand to a line.
    fn around(&mut self, test: &Test, short: [&str; 2], long: [&str; 2]) {
        let mut text = String::with_capacity(WIDTH);
        test.write(&mut text, " ");
        if 2 * self.depth + short[0].len() + text.len() + short[1].len() <= WIDTH
            || !matches!(test, Test::And(_) | Test::Or(_))
        {
            return self.line(&[short[0], &text, short[1]]);
        }
        self.open(&[long[0]]);
        text.clear();
        test.write(&mut text, &format!("\n{}", "  ".repeat(self.depth)));
        self.line(&[&text]);
        self.outdent();
        self.line(&[long[1]]);
    }

    /// `if (test) statement`. A statement that would make the line long gets a block.
    pub fn when(&mut self, test: &Test, statement: &str) {
        let closing = [") ", statement].concat();
        if statement.len() <= "return false".len() {
            return self.around(test, ["if (", &closing], ["if (", &closing]);
        }
        let text = test.text();
        if 2 * self.depth + "if (".len() + text.len() + closing.len() <= WIDTH {
            return self.line(&["if (", &text, &closing]);
        }
        self.open_if(test);
        self.line(&[statement]);
        self.close();
    }

    /// The statement, under a test if there is one.
    pub fn when_any(&mut self, test: Option<Test>, statement: &str) {
        match test {
            Some(test) => self.when(&test, statement),
            None => self.line(&[statement]),
        }
    }

    pub fn otherwise(&mut self) {
        self.outdent();
        self.open(&["} else {"]);
    }

    pub fn otherwise_if(&mut self, test: &Test) {
        self.outdent();
        self.around(test, ["} else if (", ") {"], ["} else if (", ") {"]);
        self.indent();
    }

    pub fn require(&mut self, test: Test) {
        self.when(&!test, "return false");
    }

    pub fn open_if(&mut self, test: &Test) {
        self.around(test, ["if (", ") {"], ["if (", ") {"]);
        self.indent();
    }

    pub fn return_test(&mut self, test: &Test) {
        self.around(test, ["return ", ""], ["return (", ")"]);
    }

    /// Writes items between two texts: on one line if they fit, or else one to a line.
    pub fn list(&mut self, short: [&str; 2], items: &[String]) {
        let joined = items.join(", ");
        if 2 * self.depth + short[0].len() + joined.len() + short[1].len() <= WIDTH {
            return self.line(&[short[0], &joined, short[1]]);
        }
        self.open(&[short[0].trim_end()]);
        items.iter().for_each(|item| self.line(&[item, ","]));
        self.outdent();
        self.line(&[short[1].trim_start()]);
    }
}
