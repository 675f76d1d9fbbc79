//! The `#[param]` attribute.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{
    Attribute, Error, Expr, ExprRange, Ident, LitInt, LitStr, Member, Path, RangeLimits, Result,
    Type, parse_quote,
};

use crate::syntax::{
    doc_text, item_type, last_segment, located_at, option_name, parse_list, parse_once, set_once,
    snake_case,
};

pub(crate) struct Parameter {
    pub(crate) name: LitStr,
    help: String,
    meaning: Option<Meaning>,
    range: Option<ExprRange>,
    via: Option<Type>,
}

/// What the field's type alone does not say.
enum Meaning {
    Angle,
    Length,
    Color,
    Choice(Vec<Ident>),
}

impl Parameter {
    pub(crate) fn parse(
        field: &syn::Field,
        attribute: &Attribute,
        id: &mut Option<LitInt>,
    ) -> Result<Self> {
        let (mut name, mut meaning, mut range, mut via) = (None, None, None, None);
        attribute.parse_nested_meta(|meta| match option_name(&meta).as_str() {
            "id" => parse_once(id, &meta),
            "name" => parse_once(&mut name, &meta),
            "range" => parse_once(&mut range, &meta),
            "via" => parse_once(&mut via, &meta),
            "angle" => set_once(&mut meaning, &meta, Meaning::Angle),
            "length" => set_once(&mut meaning, &meta, Meaning::Length),
            "color" => set_once(&mut meaning, &meta, Meaning::Color),
            "choices" => set_once(&mut meaning, &meta, Meaning::Choice(parse_list(&meta)?)),
            _ => Err(meta.error(
                "`#[param]` takes id, name, range, angle, length, color, choices(..) and via",
            )),
        })?;
        if matches!(meaning, Some(Meaning::Choice(_))) && (range.is_some() || via.is_some()) {
            return Err(Error::new_spanned(
                attribute,
                "a choice takes no `range` or `via`",
            ));
        }
        let own_name = |name: &Ident| LitStr::new(&name.unraw().to_string(), name.span());
        let name = name.or_else(|| field.ident.as_ref().map(own_name));
        let advice = "this field has no name: add `name = \"..\"`";
        Ok(Self {
            name: name.ok_or_else(|| Error::new_spanned(attribute, advice))?,
            help: doc_text(&field.attrs),
            meaning,
            range: range.map(closed_range).transpose()?,
            via,
        })
    }

    /// An expression for what a file holds of `field`.
    pub(crate) fn stored_form(&self, root: &Path, held: &Type, field: TokenStream) -> TokenStream {
        if self.choices().is_none() && self.via.is_none() {
            return field;
        }
        let exposed = self.exposed(held, field);
        let Some(_) = self.choices() else {
            return exposed;
        };
        let name = &self.name;
        quote! {
            ::core::option::Option::Some(#exposed)
                .filter(|choice| !choice.is_empty())
                .ok_or_else(|| #root::derive_support::field_error(#name, "a listed choice"))?
        }
    }

    /// A statement that sets `place` from the `value` that a file holds.
    pub(crate) fn load(
        &self,
        root: &Path,
        held: &Type,
        place: &TokenStream,
        input: &TokenStream,
    ) -> TokenStream {
        let (name, span) = (&self.name, located_at(held));
        let support = quote_spanned!(span=> #root::derive_support);
        match self.conversion(root, held) {
            Some(converted) if self.choices().is_some() => quote_spanned! {span=>
                match #converted {
                    ::core::result::Result::Ok(choice) => #place = choice,
                    _ => #support::note_unknown_choice(#input, <Self as #root::Class>::NAME, #name, &value),
                }
            },
            Some(converted) => quote_spanned! {span=>
                #place = #converted.map_err(|expected| #support::field_error(#name, &expected))?;
            },
            None => quote_spanned!(span=> #place = value;),
        }
    }

    pub(crate) fn entry(&self, root: &Path, id: u32, member: &Member, held: &Type) -> TokenStream {
        let (name, help, span) = (&self.name, &self.help, located_at(held));
        let support = quote_spanned!(span=> #root::derive_support);
        let exposed_type = self.exposed_type(held);
        let item_type = item_type(&exposed_type);
        let item_kind = match self.meaning {
            None => quote_spanned!(span=> #support::item_kind::<#exposed_type>()),
            Some(Meaning::Angle) => {
                quote_spanned!(span=> #support::measure::<#item_type>(#root::ParameterKind::Angle))
            }
            Some(Meaning::Length) => {
                quote_spanned!(span=> #support::measure::<#item_type>(#root::ParameterKind::Length))
            }
            Some(Meaning::Color) => quote_spanned!(span=> #support::color::<#item_type>()),
            Some(Meaning::Choice(_)) => quote!(#root::ParameterKind::Choice),
        };
        let kind = match self.meaning {
            Some(_) if std::ptr::eq(item_type, &exposed_type) => item_kind.clone(),
            _ => quote_spanned!(span=> #support::kind::<#exposed_type>()),
        };
        let bound_type = match last_segment(item_type) {
            Some(segment) if segment.ident == "Time" => quote!(f64),
            _ => quote!(#item_type),
        };
        let range = self.range.as_ref().map(|range| {
            let bound = |end: Option<&Expr>, open| {
                end.map_or(
                    open,
                    |end| quote_spanned!(end.span()=> { let end: #bound_type = #end; end as f64 }),
                )
            };
            let least = bound(range.start.as_deref(), quote!(f64::NEG_INFINITY));
            let most = bound(range.end.as_deref(), quote!(f64::INFINITY));
            quote_spanned! {range.span()=> .with_range({
                let (least, most) = (#least, #most);
                assert!(least <= most, "the range is empty");
                least..=most
            })}
        });
        let choices = self
            .choices()
            .map(|(_, names)| quote!(.with_choices(&[#(#names),*])));
        let exposed = self.exposed(held, quote_spanned!(span=> this.#member));
        let converted = self.conversion(root, held);
        let value = converted.map_or(
            quote_spanned!(span=> value),
            |converted| quote!(#converted?),
        );
        quote_spanned! {span=>
            #root::Parameter::<Self>::new(
                #root::ParameterInfo::new(#root::ParameterId(#id), #name, #kind)
                    .with_item_kind(#item_kind).with_help(#help) #range #choices,
                |this| #support::to_value::<#exposed_type>(#exposed),
                |this, value| {
                    let value = #support::from_value::<#exposed_type>(value)?;
                    this.#member = #value;
                    ::core::result::Result::Ok(())
                },
            )
        }
    }

    fn choices(&self) -> Option<(&[Ident], Vec<String>)> {
        let Some(Meaning::Choice(variants)) = &self.meaning else {
            return None;
        };
        let names = variants
            .iter()
            .map(|name| snake_case(&name.unraw().to_string()));
        Some((variants, names.collect()))
    }

    /// The type that panels and files see.
    pub(crate) fn exposed_type(&self, held: &Type) -> Type {
        match self.choices() {
            Some(_) => parse_quote!(::std::string::String),
            None => self.via.as_ref().unwrap_or(held).clone(),
        }
    }

    /// An expression for `field` as the exposed type. A choice that is not listed has no name.
    fn exposed(&self, held: &Type, field: TokenStream) -> TokenStream {
        if let Some((variants, names)) = self.choices() {
            return quote! {{
                type Held = #held;
                ::std::string::String::from(
                    #(if ::core::matches!(#field, Held::#variants) { #names } else)* { "" }
                )
            }};
        }
        let copy = quote_spanned!(located_at(held)=> ::core::clone::Clone::clone(&#field));
        match &self.via {
            Some(via) => {
                quote_spanned!(located_at(via)=> ::core::convert::Into::<#via>::into(#copy))
            }
            None => copy,
        }
    }

    /// An expression for an exposed `value` as a `Result` of the field's type, if the two differ.
    fn conversion(&self, root: &Path, held: &Type) -> Option<TokenStream> {
        let span = located_at(held);
        let Some((variants, names)) = self.choices() else {
            let via = self.via.as_ref()?;
            return Some(
                quote_spanned!(span=> #root::derive_support::convert::<#via, #held>(value)),
            );
        };
        let expected = format!("one of {}", names.join(", "));
        Some(quote_spanned! {span=> (match value.as_str() {
            #(#names => ::core::result::Result::Ok(<#held>::#variants),)*
            _ => ::core::result::Result::Err(::std::string::String::from(#expected)),
        })})
    }
}

fn closed_range(range: Expr) -> Result<ExprRange> {
    match range {
        Expr::Range(range) if matches!(range.limits, RangeLimits::Closed(_)) => Ok(range),
        Expr::Range(range) if range.end.is_none() && range.start.is_some() => Ok(range),
        other => Err(Error::new_spanned(
            other,
            "a range includes its ends: write `a..=b`, `a..` or `..=b`",
        )),
    }
}
