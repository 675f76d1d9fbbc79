//! What the parsers of all attributes share.

use syn::meta::ParseNestedMeta;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Expr, ExprLit, GenericArgument, Lit, PathArguments, PathSegment, Result, Token,
    Type, parenthesized,
};

/// Keeps an option's value, unless the option was given before.
pub(crate) fn set_once<T>(place: &mut Option<T>, meta: &ParseNestedMeta, value: T) -> Result<()> {
    match place.replace(value) {
        Some(_) => Err(meta.error("this repeats or contradicts an earlier option")),
        None => Ok(()),
    }
}

/// Reads the `value` of `option = value`.
pub(crate) fn parse_once<T: Parse>(place: &mut Option<T>, meta: &ParseNestedMeta) -> Result<()> {
    set_once(place, meta, meta.value()?.parse()?)
}

/// Reads the items of `option(a, b)`.
pub(crate) fn parse_list<T: Parse>(meta: &ParseNestedMeta) -> Result<Vec<T>> {
    let items;
    parenthesized!(items in meta.input);
    let items = Punctuated::<T, Token![,]>::parse_terminated(&items)?;
    Ok(items.into_iter().collect())
}

/// The option's name, or nothing if it is a longer path.
pub(crate) fn option_name(meta: &ParseNestedMeta) -> String {
    let name = meta.path.get_ident();
    name.map(ToString::to_string).unwrap_or_default()
}

/// A doc comment as plain text, with each paragraph on one line.
pub(crate) fn doc_text(attributes: &[Attribute]) -> String {
    let docs = attributes.iter().filter(|attr| attr.path().is_ident("doc"));
    let lines = docs.filter_map(|attr| match &attr.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit {
            lit: Lit::Str(line),
            ..
        }) => Some(line.value().trim().to_owned()),
        _ => None,
    });
    let lines: Vec<_> = lines.collect();
    let paragraphs = lines
        .split(String::is_empty)
        .filter(|lines| !lines.is_empty());
    let paragraphs: Vec<_> = paragraphs.map(|lines| lines.join(" ")).collect();
    paragraphs.join("\n\n")
}

/// `ShrinkWrap` as `shrink_wrap`, and `UVMap` as `uv_map`.
pub(crate) fn snake_case(name: &str) -> String {
    let letters: Vec<_> = name.chars().collect();
    let mut snake = String::new();
    for (index, letter) in letters.iter().enumerate() {
        let follows_word = index > 0 && letters[index - 1] != '_' && {
            let next_is_lower = letters
                .get(index + 1)
                .is_some_and(|next| next.is_lowercase());
            !letters[index - 1].is_uppercase() || next_is_lower
        };
        if letter.is_uppercase() && follows_word {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// A span whose errors point at `tokens`, and whose names are the derive's own. The two differ
/// where a `macro_rules!` macro writes the struct.
pub(crate) fn located_at(tokens: &impl syn::spanned::Spanned) -> proc_macro2::Span {
    proc_macro2::Span::call_site().located_at(tokens.span())
}

/// The last part of a type's path, such as `Vec<f32>` of `std::vec::Vec<f32>`.
pub(crate) fn last_segment(of: &Type) -> Option<&PathSegment> {
    match of {
        Type::Path(path) => path.path.segments.last(),
        Type::Group(group) => last_segment(&group.elem),
        _ => None,
    }
}

/// What an `Option` or a `Vec` holds, or else the type itself.
pub(crate) fn item_type(of: &Type) -> &Type {
    if let Some(PathSegment { ident, arguments }) = last_segment(of)
        && (ident == "Option" || ident == "Vec")
        && let PathArguments::AngleBracketed(arguments) = arguments
        && let Some(GenericArgument::Type(item)) = arguments.args.first()
    {
        return item_type(item);
    }
    of
}
