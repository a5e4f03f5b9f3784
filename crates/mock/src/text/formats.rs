//! For each `@format`, patterns whose every match is of that format.

/// The first is what a made-up value looks like, and uses only the syntax of a mask. The second is wider, for when
/// other rules stand beside the format.
pub(super) fn patterns_of(format: &str) -> Option<[String; 2]> {
    const WORD: &str = "(amber|cedar|delta|ember|lotus|mango|olive|river)";
    const DATE: &str = "202[3-5]-(01|02|03|04|05|06|07|08|09|10|11|12)-(0|1|2)[1-8]";
    const TIME: &str = "(08|09|10|11|12|13|14|15|16|17):[0-5][0-9]:[0-5][0-9]";
    const ANY_DATE: &str = r"[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])";
    const ANY_TIME: &str = r"([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)";
    const HOST: &str = r"([a-zA-Z\d]{1,24}(-[a-zA-Z\d]{1,24})?\.)*[a-zA-Z]{1,12}";
    const PATH: &str = r"(/[\w.~@:+-]*)*(\?[\w=&.-]*)?(#[\w-]*)?";
    const IPV4: &str = r"((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)";
    const IPV6: &str = r"([\da-f]{1,4}:){7}[\da-f]{1,4}|(([\da-f]{1,4}:){1,3}|:):([\da-f]{1,4}(:[\da-f]{1,4}){0,3})?";
    let page = format!(r"https://example\.com/{WORD}/[1-9][0-9]{{2}}");
    let address = format!(r"[a-z][a-z\d+]*:(//{HOST}(:[1-9]\d{{0,3}})?{PATH}|[\w.@:+-]+{PATH})");
    let fixed = |usual: &str, wide: &str| [usual.to_owned(), wide.to_owned()];
    Some(match format {
        "email" | "idn-email" => [
            r"(ada|alan|grace|jose|lea|mei|noor|omar)[1-9][0-9]{3}@example\.com".into(),
            format!(r"[\w+-]{{1,20}}(\.[\w+-]{{1,20}})?@{HOST}"),
        ],
        "url" => [page, format!(r"https?://{HOST}(:[1-9]\d{{0,3}})?{PATH}")],
        "uri" | "iri" => [page, address],
        "uri-reference" | "iri-reference" => {
            [format!("/{WORD}/[1-9][0-9]{{2}}"), format!(r"{address}|(?!//)[\w.-]*{PATH}")]
        }
        "uri-template" => [format!(r"/{WORD}/\{{id\}}"), r"([\w/:.?=&-]|\{[a-z]+\})*".into()],
        "uuid" => fixed(
            "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}",
            r"[\da-fA-F]{8}(-[\da-fA-F]{4}){3}-[\da-fA-F]{12}",
        ),
        "date" => fixed(DATE, ANY_DATE),
        "time" => [format!("{TIME}Z"), ANY_TIME.into()],
        "date-time" => [format!(r"{DATE}T{TIME}\.000Z"), format!("{ANY_DATE}T{ANY_TIME}")],
        "duration" => fixed(
            "PT[1-9]H[1-5][0-9]M",
            r"P(\d+W|\d+Y(\d+M(\d+D)?)?|(\d+M)?\d+D|\d+M|(\d+D)?T(\d+H(\d+M(\d+S)?)?|(\d+M)?\d+S|\d+M))",
        ),
        "ipv4" => fixed(r"(192\.0\.2|198\.51\.100|203\.0\.113)\.[1-9][0-9]", IPV4),
        "ipv6" => fixed("2001:db8::[1-9a-f][0-9a-f]{3}", IPV6),
        "cidr" => [
            r"10\.[1-9][0-9]\.[1-9]\.0/24".into(),
            format!(r"{IPV4}/(3[0-2]|[12]?\d)|({IPV6})/(1[01]\d|12[0-8]|[1-9]?\d)"),
        ],
        "hostname" | "idn-hostname" => [format!(r"{WORD}[1-9][0-9]\.example\.com"), HOST.into()],
        "base64" => fixed("[A-Za-z0-9]{12}", r"([A-Za-z\d+/]{4})*([A-Za-z\d+/][AQgw]==|[A-Za-z\d+/]{2}[AEIM]=)?"),
        "json" => [
            format!(r#"\{{"{WORD}":[1-9][0-9]\}}"#),
            r#"[1-9]\d*|true|false|null|"[\w ]*"|\[([1-9](,[1-9])*|"[\w ]*")?\]|\{("\w*":([1-9]\d*|"[\w ]*"))?\}"#
                .into(),
        ],
        "jwt" => fixed(
            r"eyJhbGciOiJIUzI1NiJ9\.eyJzdWIiOiJhZGEifQ\.[A-Za-z0-9]{42}A",
            r"eyJ[\w-]([\w-]{4})*\.([\w-]{4})*[\w-]{2,4}\.(([\w-]{4})*[\w-]{2,4})?",
        ),
        "mime-type" => {
            fixed("(text/plain|text/html|image/png|application/json)", r"[a-z]{1,60}/[a-z\d][a-z\d.+-]{0,100}")
        }
        "semver" => {
            fixed(r"[0-3]\.[0-9]\.[0-9]", r"((0|[1-9]\d*)\.){2}(0|[1-9]\d*)(-[a-z][a-z\d]*(\.[1-9])?)?(\+[a-z\d]+)?")
        }
        "phone" => fixed(r"\+1[2-9][0-8][0-9]55501[0-9]{2}", r"\+[1-9]\d{1,14}"),
        "object-id" => fixed("[0-9a-f]{24}", r"[\da-fA-F]{24}"),
        "numeric" => fixed(r"[1-9][0-9]\.[0-9][1-9]", r"[+-]?\d+(\.\d+)?"),
        "ulid" => fixed("01[0-9A-HJKMNP-TV-Z]{24}", r"[0-7][\dA-HJKMNP-TV-Z]{25}"),
        "hex" => fixed("[0-9a-f]{8}", r"[\da-fA-F]+"),
        "regex" => [format!(r"\^{WORD}\$"), r"\^?[\w .]*\$?".into()],
        "json-pointer" => [format!("/{WORD}/[0-9]"), r"(/[\w.-]*)*".into()],
        "relative-json-pointer" => [format!("[0-2]/{WORD}"), r"(0|[1-9]\d*)(#|(/[\w.-]*)*)".into()],
        _ => return None,
    })
}

/// A limit that its patterns leave out, as counting would multiply their states.
pub(super) fn max_length(format: &str) -> Option<usize> {
    matches!(format, "email" | "idn-email" | "hostname" | "idn-hostname").then_some(253)
}

#[cfg(test)]
mod tests {
    #[test]
    fn knows_every_format() {
        for format in bagsakan_shape::FORMATS {
            assert!(super::patterns_of(format).is_some(), "{format}");
        }
    }
}
