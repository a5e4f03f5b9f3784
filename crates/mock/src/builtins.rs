//! The built-in classes that can be constructed, and with what.

use bagsakan_shape::{Binding, Rule};
use serde_json::json;

use crate::recipe::{Count, Recipe, Steps};
use crate::text::usual_mask;

fn of_format<'g>(format: &str) -> Option<Recipe<'g>> {
    Some(Recipe::Masks(vec![usual_mask(format)?], usize::MAX))
}

fn global<'g>(name: &str, arguments: Vec<Recipe<'g>>) -> Recipe<'g> {
    Recipe::Built(Binding::global(&[name]), None, arguments)
}

pub(crate) fn bytes<'g>() -> Recipe<'g> {
    global("Uint8Array", vec![small_numbers(false)])
}

fn small_numbers<'g>(are_big: bool) -> Recipe<'g> {
    let steps = Steps { origin: 0, size: 1, least: Some(0), most: Some(100), width: 100 };
    Recipe::Tuple(vec![if are_big { Recipe::BigInt(steps) } else { Recipe::Number(steps, 1) }; 4], 4)
}

/// `rules` are those on a blob.
pub(crate) fn recipe<'g>(class: &Binding, rules: &[&Rule]) -> Option<Recipe<'g>> {
    let words = || Recipe::Words(Count::default());
    let from = |text: Recipe<'g>| Some(Recipe::Built(class.clone(), Some("from"), vec![text]));
    let mask = |mask: &str| Recipe::Masks(vec![mask.into()], usize::MAX);
    let path: Vec<&str> = class.path.iter().map(String::as_str).collect();
    let arguments = match path[..] {
        _ if class.module.is_some() => return None,
        ["Promise"] => return Some(Recipe::Built(class.clone(), Some("resolve"), Vec::new())),
        ["Buffer"] => return from(words()),
        ["Error" | "EvalError" | "RangeError" | "ReferenceError" | "SyntaxError" | "TypeError" | "URIError"]
        | ["RegExp" | "String" | "DOMException" | "Event" | "Response"] => vec![words()],
        ["AggregateError"] => vec![Recipe::Json(json!([])), words()],
        ["URL" | "Request"] => vec![of_format("url")?],
        ["ArrayBuffer" | "SharedArrayBuffer"] => vec![Recipe::Json(json!(8))],
        ["DataView"] => vec![global("ArrayBuffer", vec![Recipe::Json(json!(8))])],
        ["WeakRef"] => vec![Recipe::Json(json!({}))],
        ["WeakMap" | "WeakSet" | "Number" | "Boolean" | "URLSearchParams" | "FormData" | "Headers" | "EventTarget"]
        | [
            "ReadableStream" | "WritableStream" | "TransformStream" | "AbortController" | "TextEncoder" | "TextDecoder",
        ] => Vec::new(),
        ["AbortSignal"] => return Some(Recipe::Built(class.clone(), Some("any"), vec![Recipe::Json(json!([]))])),
        ["BigInt64Array" | "BigUint64Array"] => vec![small_numbers(true)],
        [name] if name.ends_with("Array") && ["Int", "Uint", "Float"].iter().any(|it| name.starts_with(it)) => {
            vec![small_numbers(false)]
        }
        ["Blob"] => vec![contents(rules), Recipe::Json(json!({ "type": mime_type(rules)? }))],
        ["File"] => {
            let options = json!({ "type": mime_type(rules)?, "lastModified": 1_700_000_000_000_u64 });
            vec![contents(rules), mask("upload-[1-9][0-9]"), Recipe::Json(options)]
        }
        ["Intl", "DisplayNames"] => vec![Recipe::Json(json!("en")), Recipe::Json(json!({ "type": "region" }))],
        ["Intl", _] => vec![mask("(en|fil|ja)")],
        ["Temporal", "Instant"] => return from(of_format("date-time")?),
        ["Temporal", "Duration"] => return from(of_format("duration")?),
        ["Temporal", "PlainTime"] => return from(mask("1[0-9]:[0-5]0")),
        ["Temporal", "ZonedDateTime"] => return from(mask(&format!(r"{}T1[0-9]:00\[UTC]", usual_mask("date")?))),
        ["Temporal", _] => return from(of_format("date")?),
        _ => return None,
    };
    Some(Recipe::Built(class.clone(), None, arguments))
}

fn contents<'g>(rules: &[&Rule]) -> Recipe<'g> {
    let sizes = rules.iter().filter_map(|it| if let Rule::MaxSize(bytes, _) = it { Some(*bytes) } else { None });
    let most = sizes.min().and_then(|it| usize::try_from(it).ok());
    Recipe::Tuple(vec![Recipe::Words(Count { least: 0, most })], 1)
}

/// One that each `@mimeType` takes.
fn mime_type(rules: &[&Rule]) -> Option<String> {
    let lists = || rules.iter().filter_map(|it| if let Rule::MimeType(types) = it { Some(types) } else { None });
    let named = lists().flatten().filter(|it| !it.ends_with('*')).cloned();
    let usual =
        ["text/plain", "image/png", "audio/mpeg", "video/mp4", "application/pdf", "font/woff2"].map(String::from);
    let made = lists().flatten().map(|it| it.replace('*', "example"));
    let takes =
        |pattern: &String, it: &str| pattern.split_once('*').map_or(pattern == it, |(start, _)| it.starts_with(start));
    named.chain(usual).chain(made).find(|it| lists().all(|list| list.iter().any(|pattern| takes(pattern, it))))
}
