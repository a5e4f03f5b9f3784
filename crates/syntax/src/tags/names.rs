//! The names that tags are known by.

pub(super) const OURS: &[&str] = &[
    "after",
    "atLeastOne",
    "before",
    "default",
    "encode",
    "excludes",
    "exclusiveMaximum",
    "exclusiveMinimum",
    "flags",
    "format",
    "integer",
    "maxItems",
    "maxLength",
    "maxProperties",
    "maxSize",
    "maximum",
    "message",
    "mimeType",
    "minItems",
    "minLength",
    "minProperties",
    "minimum",
    "multipleOf",
    "pattern",
    "refine",
    "rename",
    "renameAll",
    "requiredIf",
    "requires",
    "split",
    "strict",
    "timeZone",
    "unchecked",
    "uniqueItems",
];

/// Those of JSDoc, TSDoc, TypeDoc and Closure that may stand on a type or a key, and the annotations of a schema.
const STANDARD: &str = "abstract access alias alpha async author beta category const constant copyright decoder \
    defaultValue define deprecated desc description encoder enum example examples exclude experimental extends group \
    hidden ignore implements inheritDoc internal license link module name nullable optional override param private \
    privateRemarks prop property protected public readOnly readonly remarks required return returns sealed see since \
    static summary template throws title todo type typeParam typedef validate version virtual writeOnly";

pub(super) fn is_standard(name: &str) -> bool {
    STANDARD.split(' ').any(|it| it == name)
}
