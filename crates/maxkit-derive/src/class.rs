//! A struct and its `#[class]` attribute.

use std::collections::BTreeMap;

use syn::meta::ParseNestedMeta;
use syn::{Data, DeriveInput, Error, Expr, ExprPath, LitStr, Path, Result, Type};

use crate::field::Field;
use crate::root;
use crate::slot::Slot;
use crate::syntax::{option_name, parse_list, parse_once};

/// The options whose value is a function of the user's.
const HOOKS: [&str; 12] = [
    "default",
    "notify",
    "migrate",
    "save_extra",
    "save",
    "load",
    "specify_save_references",
    "remap",
    "after_clone",
    "same_data",
    "label",
    "class_info",
];

pub(crate) struct Class<'a> {
    pub(crate) input: &'a DeriveInput,
    pub(crate) root: Path,
    pub(crate) id: [Expr; 2],
    pub(crate) options: Options,
    pub(crate) slots: Vec<Slot>,
    pub(crate) fields: Vec<Field<'a>>,
}

#[derive(Default)]
pub(crate) struct Options {
    id: Option<Expr>,
    root: Option<Path>,
    pub(crate) name: Option<LitStr>,
    pub(crate) super_id: Option<Expr>,
    pub(crate) version: Option<Expr>,
    pub(crate) is_attachment: bool,
    pub(crate) interfaces: Vec<Type>,
    pub(crate) parameters: Vec<Expr>,
    hooks: BTreeMap<String, Option<ExprPath>>,
}

impl<'a> Class<'a> {
    pub(crate) fn parse(input: &'a DeriveInput) -> Result<Self> {
        let Data::Struct(data) = &input.data else {
            let advice = "a class is a struct: keep this type in one of its fields";
            return Err(Error::new_spanned(&input.ident, advice));
        };
        if !input.generics.params.is_empty() {
            let advice = "a class has one id, so it cannot be generic";
            return Err(Error::new_spanned(&input.generics, advice));
        }
        let mut options = Options::default();
        for attribute in input
            .attrs
            .iter()
            .filter(|attr| attr.path().is_ident("class"))
        {
            attribute.parse_nested_meta(|meta| options.parse(&meta))?;
        }
        for (whole, part) in [("load", "migrate"), ("save", "save_extra")] {
            if let (Some(_), Some(unused)) = (options.hook(whole), options.hook(part)) {
                let advice = format!("`{whole}` replaces the code that would call `{part}`");
                return Err(Error::new_spanned(unused, advice));
            }
        }
        let advice =
            "a class needs two random numbers: `#[class(id = (0x1234_5678, 0x9abc_def0))]`";
        let id = match options.id.take() {
            Some(Expr::Tuple(id)) if id.elems.len() == 2 => [0, 1].map(|at| id.elems[at].clone()),
            Some(other) => return Err(Error::new_spanned(other, advice)),
            None => return Err(Error::new_spanned(&input.ident, advice)),
        };
        Ok(Self {
            input,
            root: options.root.take().unwrap_or_else(root::find),
            id,
            options,
            slots: Slot::parse_all(&input.attrs)?,
            fields: Field::parse_all(&data.fields)?,
        })
    }
}

impl Options {
    pub(crate) fn hook(&self, name: &str) -> Option<&ExprPath> {
        self.hooks.get(name)?.as_ref()
    }

    fn parse(&mut self, meta: &ParseNestedMeta) -> Result<()> {
        match option_name(meta).as_str() {
            "id" => parse_once(&mut self.id, meta)?,
            "crate" => parse_once(&mut self.root, meta)?,
            "name" => parse_once(&mut self.name, meta)?,
            "super_id" => parse_once(&mut self.super_id, meta)?,
            "version" => parse_once(&mut self.version, meta)?,
            "attachment" => self.is_attachment = true,
            "offers" => self.interfaces.extend(parse_list(meta)?),
            "parameters" => self.parameters.extend(parse_list(meta)?),
            hook if HOOKS.contains(&hook) => {
                parse_once(self.hooks.entry(hook.to_owned()).or_default(), meta)?;
            }
            _ => {
                return Err(meta.error(format!(
                    "`#[class]` takes id, name, super_id, version, offers, parameters, \
                     attachment, crate, {}",
                    HOOKS.join(", ")
                )));
            }
        }
        Ok(())
    }
}
