//! A field, and how it is stored.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Fields, LitInt, Member, Path, Result, Type};

use crate::parameter::Parameter;
use crate::syntax::{located_at, option_name, parse_once};

pub(crate) struct Field<'a> {
    member: Member,
    field_type: &'a Type,
    role: Role,
}

enum Role {
    Parameter(Id, Box<Parameter>),
    Stored(Id),
    Skipped,
}

#[derive(Clone, Copy)]
struct Id {
    number: u32,
    span: Span,
}

impl<'a> Field<'a> {
    pub(crate) fn parse_all(fields: &'a Fields) -> Result<Vec<Self>> {
        let mut parsed: Vec<Self> = Vec::new();
        for (field, member) in fields.iter().zip(fields.members()) {
            let next = Self {
                member,
                field_type: &field.ty,
                role: Role::parse(field)?,
            };
            parsed
                .iter()
                .try_for_each(|earlier| next.check_against(earlier))?;
            parsed.push(next);
        }
        Ok(parsed)
    }

    fn check_against(&self, earlier: &Self) -> Result<()> {
        if let Some((id, taken)) = self.id().zip(earlier.id())
            && id.number == taken.number
        {
            let holder = earlier.name();
            let advice = format!("id {} already belongs to field `{holder}`", id.number);
            return Err(Error::new(id.span, advice));
        }
        if let (Role::Parameter(_, own), Role::Parameter(_, other)) = (&self.role, &earlier.role)
            && own.name.value() == other.name.value()
        {
            return Err(Error::new_spanned(
                &own.name,
                "two parameters have this name",
            ));
        }
        Ok(())
    }

    fn id(&self) -> Option<Id> {
        match self.role {
            Role::Parameter(id, _) | Role::Stored(id) => Some(id),
            Role::Skipped => None,
        }
    }

    /// A statement that writes the field of `self` to `out`.
    pub(crate) fn save(&self, root: &Path, out: &TokenStream) -> Option<TokenStream> {
        let (id, member) = (self.id()?.number, &self.member);
        let span = located_at(self.field_type);
        let mut stored = quote_spanned!(span=> this.#member);
        if let Role::Parameter(_, parameter) = &self.role {
            stored = parameter.stored_form(root, self.field_type, stored);
        }
        Some(quote_spanned!(span=> #root::derive_support::save(#out, #id, &#stored)?;))
    }

    /// A statement that reads the field of `this` from `input`, if it is there.
    pub(crate) fn load(&self, root: &Path, input: &TokenStream) -> Option<TokenStream> {
        let (id, member) = (self.id()?.number, &self.member);
        let span = located_at(self.field_type);
        let (stored_type, name) = (self.stored_type(), self.name());
        let place = quote_spanned!(span=> this.#member);
        let assignment = match &self.role {
            Role::Parameter(_, parameter) => parameter.load(root, self.field_type, &place, input),
            _ => quote_spanned!(span=> #place = value;),
        };
        Some(quote_spanned! {span=>
            if let ::core::option::Option::Some(value) =
                #root::derive_support::load::<#stored_type>(#input, #id, #name)?
            {
                #assignment
            }
        })
    }

    /// The field's entry in the class's table of stored fields.
    pub(crate) fn layout(&self, root: &Path) -> Option<TokenStream> {
        let (id, stored_type) = (self.id()?.number, self.stored_type());
        let span = located_at(self.field_type);
        Some(quote_spanned!(span=> #root::derive_support::stored_field::<#stored_type>(#id)))
    }

    fn stored_type(&self) -> Type {
        match &self.role {
            Role::Parameter(_, parameter) => parameter.exposed_type(self.field_type),
            _ => self.field_type.clone(),
        }
    }

    fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        }
    }

    /// A statement that shows `visitor` the handles in the field. A parameter holds none.
    pub(crate) fn visit(&self, root: &Path, visitor: &TokenStream) -> Option<TokenStream> {
        let (member, span) = (&self.member, located_at(self.field_type));
        match self.role {
            Role::Parameter(..) => None,
            Role::Stored(_) => Some(quote_spanned! {span=>
                #root::derive_support::visit(&mut this.#member, #visitor);
            }),
            Role::Skipped => Some(quote::quote! {{
                use #root::derive_support::{Skipped, VisitOpaque as _, VisitStored as _};
                (&Skipped::of(&this.#member)).visit(&mut this.#member, #visitor);
            }}),
        }
    }

    pub(crate) fn is_parameter(&self) -> bool {
        matches!(self.role, Role::Parameter(..))
    }

    /// An expression for whether the field is equal in `self` and `other`, if its type can say.
    pub(crate) fn comparison(&self, root: &Path) -> TokenStream {
        let member = &self.member;
        quote::quote!((&#root::derive_support::Pair(&self.#member, &other.#member)).compare())
    }

    /// The field's entry in the class's table of parameters.
    pub(crate) fn parameter(&self, root: &Path) -> Option<TokenStream> {
        let Role::Parameter(id, parameter) = &self.role else {
            return None;
        };
        Some(parameter.entry(root, id.number, &self.member, self.field_type))
    }
}

impl Role {
    fn parse(field: &syn::Field) -> Result<Self> {
        let is_ours =
            |attr: &&Attribute| attr.path().is_ident("param") || attr.path().is_ident("field");
        let mut attributes = field.attrs.iter().filter(is_ours);
        let Some(attribute) = attributes.next() else {
            let advice =
                "mark this field `#[param(id = N)]`, `#[field(id = N)]` or `#[field(skip)]`";
            let span = field
                .ident
                .as_ref()
                .map_or(field.ty.span(), |name| name.span());
            return Err(Error::new(span, advice));
        };
        if let Some(second) = attributes.next() {
            let advice = "a field takes one `#[param]` or `#[field]`: a parameter is stored too";
            return Err(Error::new_spanned(second, advice));
        }
        let mut id: Option<LitInt> = None;
        if attribute.path().is_ident("param") {
            let parameter = Parameter::parse(field, attribute, &mut id)?;
            return Ok(Self::Parameter(Id::of(id, attribute)?, Box::new(parameter)));
        }
        let mut is_skipped = false;
        attribute.parse_nested_meta(|meta| {
            match option_name(&meta).as_str() {
                "id" if !is_skipped => parse_once(&mut id, &meta)?,
                "skip" if id.is_none() => is_skipped = true,
                _ => return Err(meta.error("`#[field]` takes either `id = N` or `skip`")),
            }
            Ok(())
        })?;
        if is_skipped {
            return Ok(Self::Skipped);
        }
        Id::of(id, attribute).map(Self::Stored)
    }
}

impl Id {
    fn of(literal: Option<LitInt>, attribute: &Attribute) -> Result<Self> {
        let advice = "files know a field by a number that never changes: add `id = N`";
        let literal = literal.ok_or_else(|| Error::new_spanned(attribute, advice))?;
        Ok(Self {
            number: literal.base10_parse()?,
            span: literal.span(),
        })
    }
}
