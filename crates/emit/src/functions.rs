//! The exported functions, each of which calls on one or more back ends.

use bagsakan_shape::{Function, Kind, Mode, Side};

use crate::helpers::BackEnds;
use crate::js::{self, Expr, FALSE, Prefix, Stmt, TRUE, VALUE, any, name, object, string};
use crate::standard::standard_schema;
use crate::wire_types::wire_type;
use crate::writer::Writer;
use crate::{decode, encode, guard, issues, stringify};

/// `signature` is the function's type, as the file spells it.
pub(crate) fn exported(w: &mut Writer, back_ends: &BackEnds, function: &Function, signature: &str) -> String {
    let &Function { kind, shape: id, ref type_name, .. } = function;
    let mode = kind.mode().unwrap_or(Mode::Parse);
    let (parameter, result) = match kind {
        Kind::Validate => ("unknown", format!("value is {signature}")),
        Kind::Assert => ("unknown", format!("asserts value is {signature}")),
        Kind::Check | Kind::SafeParse | Kind::SafeCoerce => {
            ("unknown", format!("{}<{signature}>", w.runtime("ValidationResult")))
        }
        Kind::Parse | Kind::Coerce => ("unknown", signature.to_owned()),
        Kind::Serialize => (signature, wire_type(w, id, Side::Output)),
        Kind::Stringify => (signature, "string".into()),
        Kind::Mock => return back_ends.mocks.exported(w, function, signature),
        Kind::Schema | Kind::CoerceSchema | Kind::ToolSchema => {
            return standard_schema(w, &back_ends.schemas, function, signature);
        }
    };
    let has_no_data = result == "never";
    let parameters = vec![("value".into(), parameter.into())];
    let head = js::Function { is_exported: true, name: function.name.clone(), parameters, result, body: Vec::new() };
    w.function(head, |w| {
        let result = match kind {
            Kind::Validate | Kind::Assert | Kind::Check => return judge(w, function, signature),
            Kind::Serialize => {
                let data = encode::encoding(w, id, type_name);
                if has_no_data { data.cast("never") } else { data }
            }
            Kind::Stringify => {
                let data = encode::encoding(w, id, type_name);
                stringify::stringifying(w, id, data)
            }
            Kind::Parse | Kind::Coerce => {
                let copy = decode::decoding(w, id, mode);
                w.call("copyOrThrow", [copy, string(type_name)])
            }
            Kind::Schema | Kind::CoerceSchema | Kind::ToolSchema | Kind::Mock => return,
            Kind::SafeParse | Kind::SafeCoerce => {
                let mut copy = decode::decoding(w, id, mode);
                if decode::copies_alike(w, id, mode) {
                    copy = w.hold(copy, "copy");
                    let is_refusal = decode::is_refusal(w, id, mode, &copy);
                    w.give_if(!is_refusal, success(copy.clone()));
                }
                w.call("resultOfCopy", [copy])
            }
        };
        w.give(result);
    })
}

fn success(data: Expr) -> Expr {
    object([("success", TRUE), ("data", data)])
}

/// Each of these kinds asks the guard first, so they all give one verdict and valid data costs no more.
fn judge(w: &mut Writer, function: &Function, signature: &str) {
    let id = function.shape;
    let trusted = w.options.short_circuit.as_ref().map(|it| name(&format!("({it})")));
    let fits = any(trusted.into_iter().chain([guard::verdict(w, id)]));
    if function.kind == Kind::Validate && !w.options.debug {
        return w.give(fits);
    }
    let issues = issues::issues_of(w, id);
    match function.kind {
        Kind::Validate => {
            w.give_if(fits, TRUE);
            let logged = w.call("logRefusal", [string(&function.name), issues]);
            w.give(logged);
        }
        Kind::Assert => {
            w.when(fits, Stmt::Return(None));
            let error = w.call("ValidationError", [issues, string(&function.type_name)]);
            w.push(Stmt::Throw(error.prefixed(Prefix::New)));
        }
        _ => {
            // An inline test would narrow `value` to something that cannot be cast to every type.
            let data = if matches!(fits, Expr::Call(..)) && w.is_compound(id) { VALUE } else { VALUE.cast("unknown") };
            w.give_if(fits, success(data.cast(signature)));
            w.give(object([("success", FALSE), ("issues", issues)]));
        }
    }
}
