//! "Did you mean ...?"

/// The known name that `word` is most likely a slip for, if any is close.
pub fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let short = known.filter(|name| name.len().max(word.len()) <= 60);
    let scored = short.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    let (distance, name) = scored.min_by_key(|(distance, _)| *distance)?;
    (distance <= word.len().div_ceil(3) && distance < word.len()).then_some(name)
}
