//! Walks a component's markup, just closely enough to tell its scripts and expressions from text that looks like them.

use std::path::Path;

use crate::scanner::Scanner;
use crate::token::Token;
use crate::{Dialect, MAX_NESTING, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framework {
    Vue,
    Svelte,
    Astro,
}

impl Framework {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "vue" => Some(Self::Vue),
            "svelte" => Some(Self::Svelte),
            "astro" => Some(Self::Astro),
            _ => None,
        }
    }

    /// The element inside which a `<script>` is plain HTML, and none of the component's own.
    fn enclosure(self) -> Option<&'static str> {
        match self {
            Self::Vue => Some("template"),
            Self::Svelte => Some("svelte:head"),
            Self::Astro => None,
        }
    }
}

#[derive(Debug)]
pub(super) struct Script {
    pub span: Span,
    /// Its `lang`.
    pub language: String,
    /// Whether it is Vue's `setup`, Svelte's instance script or Astro's frontmatter.
    pub serves_template: bool,
}

#[derive(Default)]
pub(super) struct Markup {
    pub scripts: Vec<Script>,
    pub expressions: Vec<Span>,
}

impl Markup {
    pub fn read(text: &str, framework: Framework) -> Self {
        let mut reader = Reader { text, framework, at: 0, found: Self::default(), enclosures: 0, misses: 0 };
        if framework == Framework::Astro {
            reader.frontmatter();
        }
        while let Some(length) = reader.rest().find(['<', '{']) {
            reader.at += length;
            match reader.rest().as_bytes() {
                [b'{', ..] => reader.expression_in_text(),
                [b'<', b'!', b'-', b'-', ..] => reader.at = reader.find("-->").unwrap_or(reader.at + 1),
                [b'<', letter, ..] if letter.is_ascii_alphabetic() => reader.element(),
                _ => {
                    let closed = reader.rest().strip_prefix("</").zip(framework.enclosure());
                    let ends = closed.is_some_and(|(rest, name)| rest.starts_with(name));
                    reader.enclosures = reader.enclosures.saturating_sub(ends.into());
                    reader.at += 1;
                }
            }
        }
        reader.found
    }
}

struct Tag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    is_closed: bool,
}

impl<'a> Tag<'a> {
    fn get(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| *value)
    }
}

struct Reader<'a> {
    text: &'a str,
    framework: Framework,
    at: usize,
    found: Markup,
    /// How many of the framework's enclosures are open.
    enclosures: usize,
    /// How many searches for a closing mark have failed. Each costs the rest of the file, so they are limited.
    misses: usize,
}

const MAX_MISSES: usize = 16;

fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn search(&mut self, find: impl FnOnce(&'a str) -> Option<usize>) -> Option<usize> {
        let found = (self.misses < MAX_MISSES).then(|| find(self.rest()))?;
        self.misses += usize::from(found.is_none());
        Some(self.at + found?)
    }

    fn find(&mut self, mark: &str) -> Option<usize> {
        self.search(|rest| rest.find(mark))
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(holds).len()];
        self.at += taken.len();
        taken
    }

    /// The code between two `---`, which only comments may precede.
    fn frontmatter(&mut self) {
        self.take_while(char::is_whitespace);
        while let Some(end) = self.rest().starts_with("<!--").then(|| self.find("-->")).flatten() {
            self.at = end + "-->".len();
            self.take_while(char::is_whitespace);
        }
        let Some(code) = self.rest().strip_prefix("---") else { return };
        // Tokens, since a template literal or a comment may hold such a line too.
        let mut scanner = Scanner::new(code);
        let mut tokens = std::iter::from_fn(|| scanner.next().map(|token| (token, scanner.start)));
        let fence = tokens.find(|&(token, at)| token == Token::OtherMark && code.as_bytes()[at..].starts_with(b"---"));
        let start = self.at + "---".len();
        self.at = start + fence.map(|(_, at)| at).or_else(|| code.find("\n---")).unwrap_or(code.len());
        self.found.scripts.push(Script { span: span(start, self.at), language: "ts".into(), serves_template: true });
    }

    /// At a `{`, notes the code up to its `}`, and tells where that ends.
    fn braces(&mut self) -> Option<usize> {
        let dialect = if self.framework == Framework::Astro { Dialect::Jsx } else { Dialect::TypeScript };
        let end = self.search(|rest| {
            let (mut scanner, mut depth) = (Scanner::of(rest, dialect), 0);
            while let Some(token) = scanner.next().filter(|_| depth < MAX_NESTING) {
                match (token, rest.as_bytes().get(scanner.start)) {
                    (Token::OpenBrace, _) => depth += 1,
                    (Token::Close, Some(b'}')) if depth == 1 => return Some(scanner.start + 1),
                    (Token::Close, Some(b'}')) => depth -= 1,
                    _ => {}
                }
            }
            None
        })?;
        if self.found.expressions.last().is_none_or(|outer| outer.end as usize <= self.at) {
            self.found.expressions.push(span(self.at, end));
        }
        Some(end)
    }

    fn expression_in_text(&mut self) {
        let rest = self.rest();
        let is_nested = self.found.expressions.last().is_some_and(|outer| outer.end as usize > self.at);
        let end = match self.framework {
            Framework::Vue if rest.starts_with("{{") && self.enclosures > 0 => {
                self.find("}}").inspect(|&end| self.found.expressions.push(span(self.at, end)))
            }
            // `{/if}` would read as a regular expression.
            Framework::Svelte if !rest.starts_with("{/") || rest.starts_with("{/*") => self.braces(),
            // Its expressions hold elements, and so may hold scripts.
            Framework::Astro if !is_nested => self.braces().and(None),
            _ => None,
        };
        self.at = end.unwrap_or(self.at + 1);
    }

    fn element(&mut self) {
        let tag = self.tag();
        let is_block = self.framework == Framework::Vue && self.enclosures == 0;
        let is_markup = Some(tag.name) == self.framework.enclosure() && tag.get("lang").is_none_or(|it| it == "html");
        if tag.is_closed {
            return;
        }
        if is_markup {
            self.enclosures += 1;
        } else if is_block || matches!(tag.name, "script" | "style") || tag.get("is:raw").is_some() {
            let start = self.at;
            self.at = self.find(&format!("</{}", tag.name)).unwrap_or(self.text.len());
            if tag.name == "script" && (is_block || self.is_compiled(&tag)) {
                let language = if self.framework == Framework::Astro { Some("ts") } else { tag.get("lang") };
                let serves_template = match self.framework {
                    Framework::Vue => tag.get("setup").is_some(),
                    Framework::Svelte => tag.get("module").is_none() && tag.get("context") != Some("module"),
                    Framework::Astro => false,
                };
                let (span, language) = (span(start, self.at), language.unwrap_or_default().to_owned());
                self.found.scripts.push(Script { span, language, serves_template });
            }
        }
    }

    /// Whether the framework compiles a script, or leaves it to the browser as it is.
    fn is_compiled(&self, script: &Tag) -> bool {
        match self.framework {
            Framework::Vue => false,
            Framework::Astro => script.attributes.is_empty(),
            Framework::Svelte => self.enclosures == 0 && script.get("type").is_none_or(|it| it.ends_with("script")),
        }
    }

    /// From a `<` to past its `>`.
    fn tag(&mut self) -> Tag<'a> {
        let is_name = |it: char| !it.is_whitespace() && !matches!(it, '>' | '/' | '=' | '{');
        self.at += 1;
        let mut tag = Tag { name: self.take_while(is_name), attributes: Vec::new(), is_closed: false };
        loop {
            self.take_while(char::is_whitespace);
            match self.rest().as_bytes() {
                [] => return tag,
                [b'>', ..] => {
                    tag.is_closed = self.text[..self.at].ends_with('/');
                    self.at += 1;
                    return tag;
                }
                [b'{', ..] => self.at = self.braces().unwrap_or(self.at + 1),
                [b'/' | b'=', ..] => self.at += 1,
                _ => {
                    let name = self.take_while(is_name);
                    self.take_while(char::is_whitespace);
                    let value = if self.rest().starts_with('=') { self.value() } else { Span::empty(0) };
                    let is_directive = name.starts_with([':', '@']) || name.starts_with("v-");
                    if self.framework == Framework::Vue && is_directive {
                        self.found.expressions.push(value);
                    }
                    tag.attributes.push((name, value.source_text(self.text)));
                }
            }
        }
    }

    /// From an attribute's `=` to past its value, which is given without quotes.
    fn value(&mut self) -> Span {
        self.at += 1;
        self.take_while(char::is_whitespace);
        let Some(quote) = self.rest().chars().next().filter(|it| matches!(it, '"' | '\'' | '`')) else {
            let start = self.at;
            self.take_while(|it| !it.is_whitespace() && !matches!(it, '>' | '{'));
            return span(start, self.at);
        };
        self.at += 1;
        let (start, has_holes) = (self.at, self.framework == Framework::Svelte);
        loop {
            self.take_while(|it| it != quote && !(has_holes && it == '{'));
            if !self.rest().starts_with('{') {
                break;
            }
            self.at = self.braces().unwrap_or(self.at + 1);
        }
        let value = span(start, self.at);
        self.at = (self.at + 1).min(self.text.len());
        value
    }
}
