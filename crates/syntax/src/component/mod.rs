//! Vue, Svelte and Astro components.
//!
//! A component is read as its scripts with all else blanked, so that every offset in the code is true of the file.

mod markup;

pub use self::markup::Framework;
use self::markup::{Markup, Script};
use crate::dotted_names::dotted_names;
use crate::module::{DeclarationKind, Link, Module, Use};
use crate::{Dialect, NameFilter, ScopeId, Span};

#[derive(Debug)]
pub struct Component {
    framework: Framework,
    /// All the scripts as one module, as long as the file.
    pub code: String,
    pub dialect: Dialect,
    /// Whether no script is in TypeScript, so that its types are in JSDoc.
    pub is_javascript: bool,
    scripts: Vec<Script>,
    /// The code in the template.
    expressions: Vec<Span>,
}

impl Component {
    pub fn read(text: &str, framework: Framework) -> Self {
        let Markup { scripts, expressions } = Markup::read(text, framework);
        let has_language = |names: &[&str]| scripts.iter().any(|it| names.contains(&it.language.as_str()));
        let is_plain_typescript = has_language(&["ts", "typescript"]) && !has_language(&["tsx", "jsx"]);
        Self {
            framework,
            code: blank_around(text, &scripts),
            dialect: if is_plain_typescript { Dialect::TypeScript } else { Dialect::Jsx },
            is_javascript: !has_language(&["ts", "typescript", "tsx"]),
            scripts,
            expressions,
        }
    }

    /// The script that holds an offset. For one in the template, it is the script whose names the template sees.
    pub fn script_for(&self, offset: u32) -> Option<Span> {
        let holder = self.scripts.iter().find(|it| it.span.contains_inclusive(Span::empty(offset)));
        let seen = || self.scripts.iter().find(|it| it.serves_template);
        // Astro's other scripts run in the browser, and the template sees nothing of them.
        let only = || self.scripts.first().filter(|_| self.framework != Framework::Astro);
        holder.or_else(seen).or_else(only).map(|it| it.span)
    }

    /// Whether two offsets lie in scripts that have a scope each, though `code` holds both.
    pub fn are_apart(&self, one: u32, other: u32) -> bool {
        self.framework != Framework::Vue && self.script_for(one) != self.script_for(other)
    }

    /// The template's uses of validators: those that it takes from an imported namespace, and the undeclared ones.
    pub fn template_uses(&self, text: &str, module: &Module, is_validator: NameFilter) -> Vec<Use> {
        let names = self.expressions.iter().flat_map(|&span| dotted_names(text, span));
        let as_use = |name: Vec<Span>| {
            let words: Vec<&str> = name.iter().map(|it| it.source_text(text)).collect();
            let declared = module.scope(ScopeId::FILE).named(words[0]).first().map(|&id| &module.declaration(id).kind);
            let (from, mut path) = match declared {
                None if is_validator(words[0]) => {
                    return Some(Use { span: name[0], scope: ScopeId::FILE, from: None, path: vec![words[0].into()] });
                }
                Some(DeclarationKind::Import(Link::Namespace(from))) => (from, Vec::new()),
                Some(DeclarationKind::Import(Link::Named { from, name, .. })) => (from, vec![name.clone()]),
                _ => return None,
            };
            let last = 1 + words[1..].iter().position(|it| is_validator(it))?;
            path.extend(words[1..=last].iter().map(|&it| it.into()));
            Some(Use { span: name[last], scope: ScopeId::FILE, from: Some(from.clone()), path })
        };
        names.filter_map(as_use).collect()
    }
}

fn blank_around(text: &str, scripts: &[Script]) -> String {
    let mut code = String::with_capacity(text.len());
    let blank_until = |code: &mut String, end: usize| {
        // A script may end in a line comment, or in a statement that the next script would continue. After a
        // bare semicolon, a `@typedef` at its end would stand before no statement, and the compiler would miss it.
        if !code.is_empty() && end - code.len() >= 3 {
            code.push_str("\n0;");
        }
        code.extend(std::iter::repeat_n(' ', end - code.len()));
    };
    for script in scripts {
        blank_until(&mut code, script.span.start as usize);
        code.push_str(script.span.source_text(text));
    }
    blank_until(&mut code, text.len());
    code
}

#[cfg(test)]
mod tests {
    use super::Framework::{Astro, Svelte, Vue};
    use super::*;

    /// The scripts of each case stand between « and ».
    #[test]
    fn finds_the_scripts_and_nothing_else() {
        let cases = [
            (Vue, "<template><p :a='1 > 2'>{{ '<script>' }}</p></template><script setup lang=ts>«a»</script >"),
            (Vue, "<template><template><script>no</script></template></template><script>«a»</script>"),
            (Vue, "<docs>\n<script>no</script></docs><!-- <script>no</script> --><script>«é»</script><script/>"),
            (Vue, "<script setup generic=\"T extends A<B>\">«'<template>'»</script><style>a > b {}</style>"),
            (Vue, "<template lang='pug'>\np a <b c=\"\n</template><script>«a»</script>"),
            (Svelte, "{@html '<script>no</script>'}{#if a < b}it's{/if}{/each}<script>«a»</script>"),
            (Svelte, "<svelte:head><script>no</script></svelte:head><script module>«a»</script><script>«b»</script>"),
            (Svelte, "<a b={c > `<script>${d}`} e=\"{f ? \"<script>\" : 1}\" /><script>«a»</script>"),
            (Svelte, "<script type='application/ld+json'>{}</script><scripts>no</scripts><!-- { <script>«a»"),
            (Astro, "<!-- é -->\n---«\nconst a = `\n---\n`\n»---\n<p>---</p><script>«b»</script>"),
            (Astro, "---«\r\n»---\r\n<script is:inline>no</script>{a && <p>it's<script>«b»</script></p>}"),
            (Astro, "<h1>a</h1>\n---\nno\n---\n<pre is:raw><script>no</script></pre>"),
        ];
        for (framework, case) in cases {
            let text = case.replace(['«', '»'], "");
            let component = Component::read(&text, framework);
            let found: Vec<&str> = component.scripts.iter().map(|it| it.span.source_text(&component.code)).collect();
            let expected: Vec<&str> = case.split(['«', '»']).skip(1).step_by(2).collect();
            assert_eq!((found, component.code.len()), (expected, text.len()), "{case}");
            for end in (0..text.len()).filter(|&end| text.is_char_boundary(end)) {
                assert_eq!(Component::read(&text[..end], framework).code.len(), end, "{}", &text[..end]);
            }
        }
    }
}
