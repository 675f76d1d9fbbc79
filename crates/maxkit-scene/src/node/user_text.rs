//! The lines `key = value` of a node's user text.

const LINE_BREAK: &str = "\r\n";

/// A line without `=` is a key with an empty value, as engines use it for a flag.
fn pair(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    Some((key.trim(), value.trim())).filter(|(key, _)| !key.is_empty())
}

pub(super) fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(['\r', '\n']).filter_map(pair)
}

/// The text with the first line of this key changed and its others gone. Other lines stay as they are.
pub(super) fn with_value(text: &str, key: &str, value: Option<&str>) -> String {
    let key = key.replace(['\r', '\n', '='], " ");
    let key = key.trim();
    let mut new_line = value
        .filter(|_| !key.is_empty())
        .map(|value| format!("{key} = {}", value.replace(['\r', '\n'], " ")));
    let mut result = String::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (line, after) = rest.split_at(rest.find(['\r', '\n']).unwrap_or(rest.len()));
        let ending = if after.starts_with(LINE_BREAK) { 2 } else { 1 };
        let (ending, next) = after.split_at(ending.min(after.len()));
        if !pair(line).is_some_and(|(own, _)| own.eq_ignore_ascii_case(key)) {
            result.extend([line, ending]);
        } else if let Some(line) = new_line.take() {
            result.extend([&line, ending]);
        }
        rest = next;
    }
    if let Some(line) = new_line {
        if !result.is_empty() && !result.ends_with(['\r', '\n']) {
            result.push_str(LINE_BREAK);
        }
        result.extend([&line, LINE_BREAK]);
    }
    result
}
