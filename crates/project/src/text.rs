//! Reads text as editors save it: UTF-8 or UTF-16, with or without a byte order mark.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf8WithMark,
    Utf16 {
        big_endian: bool,
        mark: bool,
    },
}

impl Encoding {
    fn detect(bytes: &[u8]) -> (Self, &[u8]) {
        match bytes {
            [0xEF, 0xBB, 0xBF, rest @ ..] => (Self::Utf8WithMark, rest),
            [0xFF, 0xFE, rest @ ..] => (Self::Utf16 { big_endian: false, mark: true }, rest),
            [0xFE, 0xFF, rest @ ..] => (Self::Utf16 { big_endian: true, mark: true }, rest),
            [1..=127, 0, 1..=127, 0, ..] => (Self::Utf16 { big_endian: false, mark: false }, bytes),
            [0, 1..=127, 0, 1..=127, ..] => (Self::Utf16 { big_endian: true, mark: false }, bytes),
            _ => (Self::Utf8, bytes),
        }
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8WithMark => format!("\u{feff}{text}").into(),
            Self::Utf16 { big_endian, mark } => {
                let units = mark.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                units.flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
            }
        }
    }
}

/// A file's bytes with `addition` put in at an offset of its text. Every other byte stays, be it text or not.
pub(crate) fn insert(bytes: &[u8], text: &str, offset: usize, addition: &str) -> Vec<u8> {
    let (encoding, body) = Encoding::detect(bytes);
    let (length, addition) = if let Encoding::Utf16 { big_endian, .. } = encoding {
        (2 * text[..offset].encode_utf16().count(), Encoding::Utf16 { big_endian, mark: false }.encode(addition))
    } else {
        let (mut length, mut left) = (0, offset);
        for chunk in body.utf8_chunks() {
            if left <= chunk.valid().len() {
                break;
            }
            length += chunk.valid().len() + chunk.invalid().len();
            left = left.saturating_sub(chunk.valid().len() + char::REPLACEMENT_CHARACTER.len_utf8());
        }
        (length + left, addition.into())
    };
    let (before, after) = bytes.split_at((bytes.len() - body.len() + length).min(bytes.len()));
    [before, &addition, after].concat()
}

#[derive(Debug, Default)]
pub struct Text {
    pub content: String,
    pub encoding: Encoding,
    /// Whether some bytes were not text, and now read as U+FFFD.
    pub is_lossy: bool,
}

pub(crate) fn decode(mut bytes: Vec<u8>) -> Text {
    let (encoding, body) = Encoding::detect(&bytes);
    let decoded = if let Encoding::Utf16 { big_endian, .. } = encoding {
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let units: Vec<u16> = body.chunks(2).map(|pair| unit([pair[0], *pair.get(1).unwrap_or(&0xD8)])).collect();
        String::from_utf16(&units).map_err(|_| String::from_utf16_lossy(&units))
    } else {
        bytes.drain(..bytes.len() - body.len());
        String::from_utf8(bytes).map_err(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    };
    Text { is_lossy: decoded.is_err(), content: decoded.unwrap_or_else(|lossy| lossy), encoding }
}

/// Reads JSON that may have comments and trailing commas, as the compiler does.
pub(crate) fn parse_json(text: &str) -> Result<serde_json::Value, serde_json::Error> {
    if let Ok(strict) = serde_json::from_str(text) {
        return Ok(strict);
    }
    let mut text = text.to_owned();
    // Whatever this leaves in place, the parser then reports with its line.
    let _ = json_strip_comments::strip(&mut text);
    serde_json::from_str(if text.trim().is_empty() { "{}" } else { &text })
}
