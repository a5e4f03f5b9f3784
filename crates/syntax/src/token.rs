//! The tokens of the rough tokenizer. Each is one byte, as every token of every file passes through the survey.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Token {
    LineComment,
    /// A block comment or a piece of a template: text that can span lines.
    Block,
    /// A regular expression, a tag of JSX, or the end of a template.
    Value,

    OpenParen,
    OpenBracket,
    OpenBrace,
    /// `)`, `]` or `}`.
    Close,
    Less,
    Greater,
    Comma,
    Semicolon,
    Dot,
    Equals,
    Star,
    OtherMark,

    /// A string literal. It and all below can spell a name.
    Text,
    /// A word that is none of those below.
    Word,
    Using,
    /// A keyword whose parentheses another statement follows, such as `if`. `await` is one in `for await (…)`.
    Condition,
    Else,
    Require,
    /// `const`, `let` or `var`.
    Variable,

    /// It and all below can be part of an import, an export or a global block.
    Export,
    From,
    Global,

    /// `class`, `enum` or `function`. It and all below can stand before the name that they declare.
    Declaring,
    As,
    Import,
    Interface,
    Module,
    Namespace,
    Type,
}

impl Token {
    #[inline]
    pub fn of_word(word: &[u8]) -> Self {
        match word {
            b"const" | b"let" | b"var" => Self::Variable,
            b"class" | b"enum" | b"function" => Self::Declaring,
            b"if" | b"for" | b"while" | b"with" | b"await" => Self::Condition,
            b"as" => Self::As,
            b"else" => Self::Else,
            b"export" => Self::Export,
            b"from" => Self::From,
            b"global" => Self::Global,
            b"import" => Self::Import,
            b"interface" => Self::Interface,
            b"module" => Self::Module,
            b"namespace" => Self::Namespace,
            b"require" => Self::Require,
            b"type" => Self::Type,
            b"using" => Self::Using,
            _ => Self::Word,
        }
    }

    /// What a byte starts, taken alone. Letters beyond ASCII are the scanner's business.
    #[inline]
    pub fn of_byte(byte: u8) -> Self {
        static TABLE: [Token; 256] = {
            let mut table = [Token::OtherMark; 256];
            let mut byte = 0;
            while byte < 128 {
                table[byte as usize] = match byte {
                    b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'$' => Token::Word,
                    b'(' => Token::OpenParen,
                    b'[' => Token::OpenBracket,
                    b'{' => Token::OpenBrace,
                    b')' | b']' | b'}' => Token::Close,
                    b'<' => Token::Less,
                    b'>' => Token::Greater,
                    b',' => Token::Comma,
                    b';' => Token::Semicolon,
                    b'.' => Token::Dot,
                    b'=' => Token::Equals,
                    b'*' => Token::Star,
                    _ => Token::OtherMark,
                };
                byte += 1u8;
            }
            table
        };
        TABLE[byte as usize]
    }

    #[inline]
    pub fn is_comment_or_block(self) -> bool {
        self <= Self::Block
    }

    #[inline]
    pub fn may_be_name(self) -> bool {
        self >= Self::Text
    }

    #[inline]
    pub fn may_lead_clause(self) -> bool {
        self >= Self::Export
    }

    #[inline]
    pub fn is_declaring(self) -> bool {
        self >= Self::Declaring || self == Self::Star
    }
}
