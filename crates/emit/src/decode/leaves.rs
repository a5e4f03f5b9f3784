//! Reads dates, URLs and bytes from the text that stands for them in data.

use bagsakan_shape::{Mode, Revived, Rule, ShapeId};

use super::{mismatch, refuse};
use crate::issue::Issue;
use crate::js::{UNDEFINED, VALUE, call, new};
use crate::writer::Writer;

pub(super) fn from_text(w: &mut Writer, id: ShapeId, revived: Revived, mode: Mode) {
    let (copy, helper, format) = match revived {
        Revived::Date => (new("Date", [VALUE.method("getTime", [])]), "dateFromText", "date-time"),
        Revived::Url => (new("URL", [VALUE.get("href")]), "urlFromText", "uri"),
        Revived::Buffer => (call("Buffer.from", [VALUE]), "bytesFromText", "base64"),
        _ => (new("Uint8Array", [VALUE]), "bytesFromText", "base64"),
    };
    let is_ready = w.spelled_out(id, &VALUE);
    w.give_if(is_ready, copy);
    if revived == Revived::Date && mode == Mode::Coerce {
        let date = w.call("dateFromEpoch", [VALUE]);
        let date = w.hold(date, "date");
        w.give_if(!date.is(UNDEFINED), date);
    }
    let no_text = mismatch(w, id, "type", &VALUE);
    w.give_if(!VALUE.has_type("string"), no_text);
    let read = w.call(helper, [VALUE]);
    let read = w.hold(read, "read");
    w.give_if(!read.is(UNDEFINED), if revived == Revived::Buffer { call("Buffer.from", [read]) } else { read });
    let malformed = refuse(w, &VALUE, Issue::of_rule(&w.words, &Rule::Format(format)));
    w.give(malformed);
}
