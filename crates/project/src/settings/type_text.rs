//! A type as a user writes it outside the sources: `Stripe.Event`, `Page<User>`.

/// The words of a type run together, for the name of its function: `Page<User[]>` gives `PageUserArray`.
pub fn joined_name(text: &str) -> String {
    let text = text.replace("[]", " Array ");
    let words = text.split(|c: char| !super::pattern::is_name_part(c));
    words.flat_map(|word| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))).collect()
}
