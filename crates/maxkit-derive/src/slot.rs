//! The `#[slot]` attribute.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Path, Result, Token, Type, Visibility};

use crate::syntax::{option_name, set_once};

const OPTIONS: &str = "`#[slot]` takes `NAME:`, then strong, weak, persistent_weak, indirect or \
                       persistent_indirect, and perhaps `class = Type`, `offers = dyn Trait` and many";

pub(crate) struct Slot {
    name: Ident,
    kind: Kind,
    /// Its position in its own list.
    index: usize,
    limit: Option<Limit>,
    repeats: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Strong,
    Weak,
    PersistentWeak,
    Indirect,
    PersistentIndirect,
}

enum Limit {
    Class(Type),
    Interface(Type),
}

impl Slot {
    pub(crate) fn parse_all(attributes: &[Attribute]) -> Result<Vec<Self>> {
        let mut slots: Vec<Self> = Vec::new();
        for attribute in attributes
            .iter()
            .filter(|attr| attr.path().is_ident("slot"))
        {
            let mut slot = Self::parse(attribute)?;
            if slots.iter().any(|earlier| earlier.name == slot.name) {
                return Err(Error::new_spanned(&slot.name, "two slots have this name"));
            }
            let in_list = |earlier: &&Self| earlier.is_direct() == slot.is_direct();
            if let Some(last) = slots.iter().rfind(in_list) {
                if last.repeats {
                    let advice = format!("`{}` takes all later slots: put it last", last.name);
                    return Err(Error::new_spanned(&slot.name, advice));
                }
                slot.index = last.index + 1;
            }
            slots.push(slot);
        }
        Ok(slots)
    }

    fn parse(attribute: &Attribute) -> Result<Self> {
        let (name, options) = attribute.parse_args_with(|input: ParseStream<'_>| {
            let name: Ident = input.parse()?;
            input
                .parse::<Token![:]>()
                .map_err(|_| input.error(OPTIONS))?;
            Ok((name, input.parse::<TokenStream>()?))
        })?;
        let (mut kind, mut limit, mut repeats) = (None, None, false);
        let parser = syn::meta::parser(|meta| {
            match option_name(&meta).as_str() {
                "strong" => set_once(&mut kind, &meta, Kind::Strong)?,
                "weak" => set_once(&mut kind, &meta, Kind::Weak)?,
                "persistent_weak" => set_once(&mut kind, &meta, Kind::PersistentWeak)?,
                "indirect" => set_once(&mut kind, &meta, Kind::Indirect)?,
                "persistent_indirect" => set_once(&mut kind, &meta, Kind::PersistentIndirect)?,
                "class" => set_once(&mut limit, &meta, Limit::Class(meta.value()?.parse()?))?,
                "offers" => set_once(&mut limit, &meta, Limit::Interface(meta.value()?.parse()?))?,
                "many" => repeats = true,
                _ => return Err(meta.error(OPTIONS)),
            }
            Ok(())
        });
        parser.parse2(options)?;
        let kind = kind.ok_or_else(|| Error::new_spanned(attribute, OPTIONS))?;
        Ok(Self {
            name,
            kind,
            index: 0,
            limit,
            repeats,
        })
    }

    /// The kind of the null slot that a new object gets. A list starts empty.
    pub(crate) fn initial_kind(&self, root: &Path) -> Option<TokenStream> {
        let kind = format_ident!("{}", format!("{:?}", self.kind));
        (!self.repeats).then(|| quote!(#root::LinkKind::#kind))
    }

    pub(crate) fn constant(&self, root: &Path, visibility: &Visibility) -> TokenStream {
        let (name, index) = (&self.name, self.index);
        let list = if self.is_direct() {
            quote!(Direct)
        } else {
            quote!(Indirect)
        };
        let which = if self.repeats {
            "The first slot of"
        } else {
            "The slot for"
        };
        let doc = format!("{which} the {}.", self.shown_name().replace('_', " "));
        quote! {
            #[doc = #doc]
            #visibility const #name: #root::Slot = #root::Slot::#list(#index);
        }
    }

    pub(crate) fn info(&self, root: &Path) -> TokenStream {
        let (constant, name) = (&self.name, self.shown_name());
        let limit = self.limit.as_ref().map(|limit| match limit {
            Limit::Class(class) => quote!(.of_class::<#class>()),
            Limit::Interface(interface) => quote!(.offering::<#interface>()),
        });
        let repeats = self.repeats.then(|| quote!(.repeating()));
        quote!(#root::SlotInfo::new(Self::#constant, #name) #limit #repeats)
    }

    fn shown_name(&self) -> String {
        self.name.to_string().to_lowercase()
    }

    fn is_direct(&self) -> bool {
        !matches!(self.kind, Kind::Indirect | Kind::PersistentIndirect)
    }
}
