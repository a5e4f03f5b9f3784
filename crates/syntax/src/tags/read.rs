//! Cuts the text of one comment into tags.

use super::names::{OURS, is_standard};
use super::tag::{Misplacement, Tag};
use crate::Span;

/// How far to either side of an `@` its line is looked at, which keeps a very long one linear.
const REACH: usize = 200;

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// Unlike `str::lines`, this ends a line wherever the compiler does.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|it| it.split(is_line_end))
}

/// `body` is the comment without its delimiters, and starts at `offset` in the file.
pub(super) fn read_tags(body: &str, offset: usize) -> Vec<Tag> {
    let (mut starts, mut misplaced) = (Vec::<usize>::new(), Vec::new());
    // The last tag so far, and where its line ends.
    let (mut owner, mut owner_end) = ("", 0);
    for at in memchr::memchr_iter(b'@', body.as_bytes()) {
        let (before, name) = (&body[..at], name_at(&body[at + 1..]));
        let after = &body[at + 1 + name.len()..];
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || in_code_span(body.as_bytes(), at) {
            continue;
        }
        let owner_here = if at < owner_end { owner } else { "" };
        if !before.ends_with(char::is_whitespace) && !is_line_start(before) {
            let stands_alone = !before.ends_with(['"', '\'', '`']) && !goes_on_as_address(after);
            if stands_alone && OURS.contains(&name) && !OURS.contains(&stem(owner_here)) {
                misplaced.push((at, Misplacement::InWord));
            }
        } else if name == "unchecked" && is_in_sentence(before, after) {
            misplaced.push((at, Misplacement::InSentence));
        } else if !is_text(name, after, owner_here) {
            starts.push(at);
            if at >= owner_end {
                owner_end = at + body[at..].find(is_line_end).unwrap_or(body.len() - at);
            }
            owner = name;
        }
    }
    let end_of = |at: usize| starts.get(starts.partition_point(|&it| it <= at)).copied().unwrap_or(body.len());
    let counted = starts.iter().map(|&at| {
        let tag = read_tag(&body[at..end_of(at)], offset + at);
        Tag { is_in_sentence: is_in_sentence(&body[..at], &tag.text), ..tag }
    });
    let others = misplaced.iter().map(|&(at, why)| {
        let text = &body[at..body.floor_char_boundary(end_of(at).min(at + REACH))];
        let text = text.split([')', ']']).next().unwrap_or(text);
        Tag { misplacement: Some(why), ..read_tag(text, offset + at) }
    });
    counted.chain(others).collect()
}

/// `text` starts with the `@`, and ends before the next tag.
fn read_tag(text: &str, offset: usize) -> Tag {
    let mut lines = lines(&text[1..]);
    let line = lines.next().unwrap_or_default().trim_end();
    let more = lines.map(|line| line.trim_start().trim_start_matches('*').trim()).take_while(|line| !line.is_empty());
    let name = name_at(line);
    Tag {
        name: name.into(),
        text: line[name.len()..].trim().into(),
        continuation: more.collect::<Vec<_>>().join(" ").into(),
        span: Span::sized(offset as u32, line.len() as u32 + 1),
        is_in_sentence: false,
        misplacement: None,
    }
}

/// A word, or `message.` and a word.
fn name_at(text: &str) -> &str {
    let has_code = text.strip_prefix("message.").is_some_and(|it| it.starts_with(char::is_alphabetic));
    let start = if has_code { "message.".len() } else { 0 };
    let length = text[start..].find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    &text[..length.map_or(text.len(), |it| start + it)]
}

/// `message` for `message.pattern`.
fn stem(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

/// As after the first word of `@scope/name` or `@example.com`.
fn goes_on_as_address(after: &str) -> bool {
    after.strip_prefix(['/', '.']).is_some_and(|it| it.starts_with(char::is_alphanumeric))
}

/// Whether `@name` belongs to the prose, or to the text of `owner`, the tag before it on its line.
fn is_text(name: &str, after: &str, owner: &str) -> bool {
    let is_ours = OURS.contains(&stem(name));
    match stem(owner) {
        "pattern" => !after.is_empty() && !after.starts_with(char::is_whitespace),
        "message" | "description" | "title" => goes_on_as_address(after) || !(is_ours || is_standard(name)),
        _ => !is_ours && goes_on_as_address(after),
    }
}

/// Whether a sentence has begun on this line, and goes on after the word between `before` and `after`.
fn is_in_sentence(before: &str, after: &str) -> bool {
    let last = before.trim_end_matches([' ', '\t']);
    let last_word = last.rsplit(char::is_whitespace).next().unwrap_or_default();
    let has_begun = !is_line_start(before) && !last.ends_with(['.', '!', '?']) && !last_word.starts_with('@');
    let next = after.trim_start_matches([' ', '\t']);
    has_begun && !next.is_empty() && !next.starts_with(|c| c == '@' || c == '*' || is_line_end(c))
}

fn is_line_start(before: &str) -> bool {
    let before = before.trim_end_matches(['*', ' ', '\t']);
    before.is_empty() || before.ends_with(is_line_end)
}

/// Prose may quote a tag in backticks without meaning it.
fn in_code_span(bytes: &[u8], at: usize) -> bool {
    let ticks = |side: &mut dyn Iterator<Item = &u8>| {
        side.take(REACH).take_while(|&&it| it != b'\n' && it != b'\r').filter(|&&it| it == b'`').count()
    };
    ticks(&mut bytes[..at].iter().rev()) % 2 == 1 && ticks(&mut bytes[at..].iter()) % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::read_tags;

    fn read(body: &str) -> Vec<String> {
        let mark = |is_misplaced: bool| if is_misplaced { "!" } else { "" };
        read_tags(body, 0)
            .iter()
            .map(|it| format!("{}{}={}", mark(it.misplacement.is_some()), it.name, it.text))
            .collect()
    }

    #[test]
    fn tells_tags_from_text() {
        for (body, tags) in [
            (" Mail a@b.c, not `a @unchecked`.\n * @minimum 1 @integer\n * prose ", &["minimum=1", "integer="][..]),
            (
                "@pattern ^a$\r * @message.pattern Ask @ana or @scope/kit @since 2",
                &["pattern=^a$", "message.pattern=Ask @ana or @scope/kit", "since=2"],
            ),
            ("From @scope/kit (@minimum 0) or me@format.example", &["!minimum=0"]),
            ("Never put @unchecked here", &["!unchecked=here"]),
            ("Old. @unchecked for now", &["unchecked=for now"]),
        ] {
            assert_eq!(read(body), tags, "{body}");
        }
    }
}
