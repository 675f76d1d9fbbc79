//! The `impl Class` of a parsed struct.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::class::Class;

pub(crate) fn class(class: &Class<'_>) -> TokenStream {
    let Class { input, root, .. } = class;
    let name = &input.ident;
    let slot_constants = class
        .slots
        .iter()
        .map(|slot| slot.constant(root, &input.vis));
    let parts = [constants, creation, storage, comparison, hooks].map(|part| part(class));
    quote! {
        impl #name {
            #(#slot_constants)*
        }

        #[automatically_derived]
        #[allow(unused_imports, unused_mut, unused_variables, unused_parens, clippy::all)]
        impl #root::Class for #name {
            #(#parts)*
        }
    }
}

fn constants(class: &Class<'_>) -> TokenStream {
    let Class { root, options, .. } = class;
    let [high, low] = &class.id;
    let own_name = || class.input.ident.unraw().to_string();
    let name = options
        .name
        .as_ref()
        .map_or_else(own_name, |name| name.value());
    let (super_id, version) = (options.super_id.iter(), options.version.iter());
    let is_attachment = options.is_attachment;
    let kinds = class
        .slots
        .iter()
        .filter_map(|slot| slot.initial_kind(root));
    let slots = class.slots.iter().map(|slot| slot.info(root));
    let parameters = class
        .fields
        .iter()
        .filter_map(|field| field.parameter(root));
    // What a hand-written `save` stores is not known.
    let saved = class
        .fields
        .iter()
        .filter(|_| options.hook("save").is_none());
    let layouts = saved.filter_map(|field| field.layout(root));
    let more_parameters = &options.parameters;
    let interfaces = options
        .interfaces
        .iter()
        .map(|interface| quote_spanned!(interface.span()=> .offer::<#interface>(|this| this)));
    quote! {
        const ID: #root::ClassId = #root::ClassId(#high, #low);
        const NAME: &'static str = #name;
        #(const SUPER_ID: #root::SuperClassId = #super_id;)*
        #(const VERSION: u32 = #version;)*
        const IS_ATTACHMENT: bool = #is_attachment;
        const SLOTS: &'static [#root::LinkKind] = &[#(#kinds),*];
        const NAMED_SLOTS: &'static [#root::SlotInfo] = &[#(#slots),*];
        const STORED_FIELDS: &'static [#root::derive_support::StoredField] = &[#(#layouts),*];
        const PARAMETERS: &'static [#root::Parameter<Self>] =
            &[#(#parameters,)* #(#more_parameters),*];

        fn interfaces(interfaces: &mut #root::Interfaces<'_, Self>) {
            #(interfaces #interfaces;)*
        }
    }
}

fn default_object(class: &Class<'_>) -> TokenStream {
    let name = &class.input.ident;
    match class.options.hook("default") {
        Some(function) => quote!(#function()),
        None => quote_spanned!(name.span()=> <#name as ::core::default::Default>::default()),
    }
}

fn creation(class: &Class<'_>) -> TokenStream {
    let (root, default) = (&class.root, default_object(class));
    let visitor = quote!(visitor);
    let visits = class
        .fields
        .iter()
        .filter_map(|field| field.visit(root, &visitor));
    quote! {
        fn create_default() -> ::core::option::Option<Self> {
            ::core::option::Option::Some(#default)
        }

        #[inline(never)]
        fn __erase(object: Self) -> #root::AnyObject {
            #root::derive_support::erase(object)
        }

        fn visit_handles(&mut self, visitor: &mut #root::HandleVisitor<'_>) {
            let this = self;
            #(#visits)*
        }
    }
}

fn storage(class: &Class<'_>) -> TokenStream {
    let Class { root, options, .. } = class;
    let (out, input) = (quote!(out), quote!(input));
    let save = options.hook("save").map(|save| quote!(#save(self, out)));
    let save = save.unwrap_or_else(|| {
        let fields = class
            .fields
            .iter()
            .filter_map(|field| field.save(root, &out));
        let extra = options.hook("save_extra").into_iter();
        quote! {
            let this = self;
            #(#fields)*
            #(#extra(this, out)?;)*
            ::core::result::Result::Ok(())
        }
    });
    let load = options.hook("load").map(|load| quote!(#load(input)));
    let load = load.unwrap_or_else(|| {
        let fields = class
            .fields
            .iter()
            .filter_map(|field| field.load(root, &input));
        let (default, migrate) = (default_object(class), options.hook("migrate").into_iter());
        quote! {
            let mut this: Self = #default;
            #(#migrate(&mut this, input)?;)*
            #(#fields)*
            #root::derive_support::add_missing_slots(input, <Self as #root::Class>::SLOTS)?;
            ::core::result::Result::Ok(this)
        }
    });
    quote! {
        fn save(
            &self,
            out: &mut #root::ChunkWriter<'_>,
        ) -> ::core::result::Result<(), #root::PayloadError> {
            #save
        }

        fn load(
            input: &mut #root::ChunkReader<'_>,
        ) -> ::core::result::Result<Self, #root::PayloadError> {
            #load
        }
    }
}

/// Objects are the same if all their fields are equal and they save the same bytes.
fn comparison(class: &Class<'_>) -> TokenStream {
    let root = &class.root;
    // Parameters are small, so they go first.
    let mut fields: Vec<_> = class.fields.iter().collect();
    fields.sort_by_key(|field| !field.is_parameter());
    let comparisons = fields.iter().map(|field| {
        let comparison = field.comparison(root);
        // The derived `save` shows all there is to a parameter.
        let is_covered = field.is_parameter() && class.options.hook("save").is_none();
        quote! {
            match #comparison {
                ::core::option::Option::Some(false) => return ::core::option::Option::Some(false),
                equal => is_known &= equal.is_some() || #is_covered,
            }
        }
    });
    let body = match class.options.hook("same_data") {
        Some(same_data) => quote!(::core::convert::Into::into(#same_data(self, other))),
        None => quote! {
            use #root::derive_support::{CompareEq as _, CompareOpaque as _};
            let mut is_known = true;
            #(#comparisons)*
            is_known.then(|| #root::derive_support::saves_same(self, other))?
        },
    };
    quote! {
        fn same_data(&self, other: &Self) -> ::core::option::Option<bool> {
            #body
        }
    }
}

/// The methods that only call a function of the user's.
fn hooks(class: &Class<'_>) -> TokenStream {
    let root = &class.root;
    let hook = |name| class.options.hook(name).into_iter();
    let (notify, specify) = (hook("notify"), hook("specify_save_references"));
    let (remap, after_clone) = (hook("remap"), hook("after_clone"));
    let (label, class_info) = (hook("label"), hook("class_info"));
    quote! {
        #(fn notify(&mut self, notice: &mut #root::Notice<'_>) -> #root::Flow {
            #notify(self, notice)
        })*
        #(fn specify_save_references(
            &self,
            manager: &mut #root::ReferenceSaveManager<'_>,
        ) -> ::core::result::Result<(), #root::PayloadError> {
            #specify(self, manager)
        })*
        #(fn remap(&self, slot: #root::Slot, kind: #root::LinkKind) -> #root::Remap {
            #remap(self, slot, kind)
        })*
        #(fn after_clone(
            dir: &mut #root::RemapDir<'_>,
            original: #root::Handle<Self>,
            clone: #root::Handle<Self>,
        ) -> ::core::result::Result<(), #root::GraphError> {
            #after_clone(dir, original, clone)
        })*
        #(fn label(&self) -> ::core::option::Option<::std::string::String> {
            #label(self)
        })*
        #(fn class_info(&self) -> #root::ClassInfo<'_> {
            #class_info(self)
        })*
    }
}
